import { expect, test } from "vitest";
import { seededRandom } from "../../../src/election/build/families.ts";
import { NearestPoint } from "../../../src/math/exact/nearest-point.ts";
import { add, divide, less, min, multiply, sign, subtract, sum } from "../../../src/math/exact/rational.ts";
import { holds, index } from "../../support/arbitraries.js";

const PAIRS = 60;
const range = (length) => Array.from({ length }, (_, at) => at);
const valueAt = (terms, x) => sum(terms.map(([at, term]) => multiply(term, x[at])));

test.each([0, 8])(
  "under wide and narrow rows and %i equations, the point meets the conditions of optimality",
  (equationCount) =>
    holds(12, index, async (seed) => {
      const random = seededRandom(seed);
      const whole = (most) => Math.floor(most * random());
      const feasible = range(PAIRS).flatMap(() =>
        [whole(5)].flatMap((own) => [divide(own, 4), divide(4 - own, 4)]),
      );
      const rowOn = (pairs) =>
        pairs.map((pair) => [
          2 * pair + Number(less(feasible[2 * pair], random() < 0.8 ? divide(1, 2) : 2)),
          1 + whole(3),
        ]);
      const rows = [
        ...range(2).map(() => rowOn(range(PAIRS))),
        ...range(PAIRS).map((pair) => rowOn([pair]).map(([at, term]) => [at, -term])),
        ...range(20).map((pair) => rowOn([pair, pair + 1])),
      ];
      const x = feasible.map(() => divide(1, 2));
      const nearest = new NearestPoint(
        x,
        range(2 * PAIRS).map((at) => at >> 1),
        (pair) => [2 * pair, 2 * pair + 1],
        () => undefined,
      );
      const equations = range(equationCount).map((at) => rowOn([at, 2 * at + 1, 3 * at + 2]));
      nearest.confine(
        equations.map((terms) => new Map(terms)),
        feasible,
      );
      for (const row of rows.slice(0, 2)) nearest.require(row, 0, row, feasible);
      nearest.settle();
      for (const row of rows.slice(2)) nearest.require(row, 0, row, feasible);
      nearest.settle();

      for (const row of rows) expect(less(valueAt(row, x), valueAt(row, feasible))).toBe(false);
      const gradient = x.slice();
      for (const [row, multiplier] of nearest.binding()) {
        expect([sign(multiplier), valueAt(row, x)]).toEqual([1, valueAt(row, feasible)]);
        for (const [at, term] of row) gradient[at] = subtract(gradient[at], multiply(multiplier, term));
      }
      const multipliers = nearest.equationMultipliers();
      equations.forEach((row, place) => {
        expect(valueAt(row, x)).toEqual(valueAt(row, feasible));
        for (const [at, term] of row)
          gradient[at] = subtract(gradient[at], multiply(multipliers[place], term));
      });
      x.forEach((mass, at) => {
        expect([add(mass, x[at ^ 1]), sign(mass) < 0]).toEqual([1, false]);
        if (mass !== 0) expect(gradient[at]).toEqual(min(gradient[at], gradient[at ^ 1]));
      });
    }),
);
