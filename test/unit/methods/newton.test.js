import fc from "fast-check";
import { expect, test } from "vitest";
import { NewtonSystem } from "../../../src/methods/lotteries/games/path/newton.ts";
import { FrontalLu } from "../../../src/math/linear/frontal-lu.ts";
import { PreciseNewtonSystem } from "../../../src/methods/lotteries/games/path/precise-newton.ts";
import { invert } from "../../../src/math/linear/dense.ts";
import { DoubleDoubles } from "../../../src/math/linear/double-doubles.ts";
import { FixedPoints } from "../../../src/math/linear/fixed-points.ts";
import { numerator } from "../../../src/math/exact/rational.ts";
import { seededRandom } from "../../../src/election/build/families.ts";
import { holds, index } from "../../support/arbitraries.js";

const range = (length) => Array.from({ length }, (_, at) => at);
const dot = (row, values) => row.reduce((total, entry, at) => total + entry * values[at], 0);

test("FrontalLu solves a sum of overlapping terms, and then another, as the dense matrix says", () =>
  holds(80, index, fc.integer({ min: 1, max: 30 }), async (seed, size) => {
    const random = seededRandom(seed);
    const density = 0.5 * random();
    const terms = range(size).map(() => {
      const unknowns = range(size).filter(() => random() < density);
      const kinds = 1 + Math.floor(3 * random());
      return { unknowns, kinds, kindOf: unknowns.map(() => Math.floor(kinds * random())) };
    });
    const lu = new FrontalLu(size, terms);
    for (let round = 0; round < 2; round++) {
      const diagonal = Float64Array.from(range(size), () => 0.5 + random());
      const dense = range(size).map((row) =>
        range(size).map((column) => (row === column ? diagonal[row] : 0)),
      );
      terms.forEach(({ unknowns, kinds, kindOf }, term) => {
        const drawn = range(kinds).map(() => range(kinds).map(random));
        const entry = (a, b) => drawn[a][b] - drawn[b][a] + (a === b ? drawn[a][a] : 0);
        lu.matrices.set(
          range(kinds).flatMap((a) => range(kinds).map((b) => entry(a, b))),
          lu.matrixOf(term),
        );
        unknowns.forEach((row, a) =>
          unknowns.forEach((column, b) => (dense[row][column] += entry(kindOf[a], kindOf[b]))),
        );
      });
      lu.factor(diagonal);
      const side = range(size).map(random);
      const solved = Float64Array.from(side);
      lu.byKind.fill(0);
      lu.solve(solved);
      dense.forEach((row, at) => expect(dot(row, solved)).toBeCloseTo(side[at], 8));
    }
  }));

test("a skew matrix with nothing on its diagonal is inverted", () => {
  const rows = [
    [0, 1, 1, 1],
    [-1, 0, 1, 1],
    [-1, -1, 0, 1],
    [-1, -1, -1, 0],
  ];
  const inverse = Float64Array.from(rows.flat());
  invert(inverse, 0, 4);
  expect(Array.from(inverse, (entry) => entry + 0)).toEqual([
    0, -1, 1, -1, 1, 0, -1, 1, -1, 1, 0, -1, 1, -1, 1, 0,
  ]);
});

test("double-doubles agree with whole numbers to 100 binary digits", () => {
  const whole = fc.integer({ min: 2 ** 52, max: 2 ** 53 - 1 });
  return holds(200, whole, whole, whole, async (a, b, c) => {
    const numbers = new DoubleDoubles(4);
    const errorAt = (at, right) =>
      Math.abs(Number(BigInt(Math.round(numbers.high[at])) + BigInt(Math.round(numbers.low[at])) - right));
    numbers.set(0, a);
    numbers.addMultiple(1, b, numbers, 0);
    expect(errorAt(1, BigInt(a) * BigInt(b))).toBe(0);
    numbers.set(2, c);
    numbers.subtractProduct(3, numbers, 1, numbers, 2);
    numbers.divide(3, numbers, 0);
    expect(errorAt(3, -BigInt(b) * BigInt(c))).toBeLessThan(2 ** (106 - 100));
  });
});

test.each([DoubleDoubles, FixedPoints])("%o tell every digit of a product of two floats", (Numbers) => {
  const whole = fc.integer({ min: -(2 ** 53) + 1, max: 2 ** 53 - 1 });
  return holds(100, whole, whole, async (a, b) => {
    const numbers = new Numbers(3);
    numbers.set(0, a);
    numbers.set(1, b);
    numbers.subtractMultipleOfRow(2, 0, 1, 1);
    expect(numerator(numbers.exact(2))).toBe(-BigInt(a) * BigInt(b));
  });
});

/** Voters with strict rankings, whose options each leave some of their sets. */
function randomGame(random) {
  const setCount = 1 + Math.floor(5 * random());
  const leaves = [];
  const players = range(2 + Math.floor(5 * random())).map(() => {
    const [from, size] = [leaves.length, 1 + Math.floor(4 * random())];
    const sets = range(setCount).filter(() => random() < 0.6);
    for (let at = 0; at < size; at++) leaves.push(sets.filter(() => random() < 0.5));
    const votes = range(size).flatMap((own) => range(size).map((other) => Math.sign(own - other)));
    return { from, to: from + size, sets, say: 1 + Math.floor(3 * random()), votes };
  });
  return {
    players,
    leaves,
    setCount,
    scales: range(setCount).map(() => 1),
    perturbations: leaves.map(() => 0),
  };
}

test.each([
  ["floats", (game) => new NewtonSystem(game)],
  ["double-doubles", (game) => new PreciseNewtonSystem(game, DoubleDoubles)],
  ["fixed points", (game) => new PreciseNewtonSystem(game, FixedPoints)],
])(
  "a step in %s meets the equations of docs/background/large-games.md, written out densely",
  (_, systemFor) =>
    holds(100, index, async (seed) => {
      const random = seededRandom(seed);
      const game = randomGame(random);
      const { players, leaves, setCount } = game;
      const [u, s, D, r, du] = range(5).map(() =>
        Float64Array.from(range(leaves.length + setCount), () => 0.1 + random()),
      );
      const system = systemFor(game);
      system.residuals(u, s, new Float64Array(u.length));
      system.factor(D);
      system.solve(r, du);
      for (const { from, to, say, votes } of players) {
        const own = du.subarray(from, to);
        expect(own.reduce((a, b) => a + b)).toBeCloseTo(0, 8);
        // What is left of each option's row is the change in its voter's α, and so the same for all.
        const alphas = range(to - from).map(
          (at) =>
            dot(votes.slice(at * own.length, (at + 1) * own.length), own) -
            leaves[from + at].reduce((total, set) => total + du[leaves.length + set] / say, 0) +
            D[from + at] * own[at] -
            r[from + at],
        );
        for (const alpha of alphas) expect(alpha).toBeCloseTo(alphas[0], 8);
      }
      for (const set of range(setCount)) {
        const at = leaves.length + set;
        expect(
          dot(
            leaves.map((left) => Number(left.includes(set))),
            du,
          ) +
            D[at] * du[at],
        ).toBeCloseTo(r[at], 8);
      }
    }),
);
