import fc from "fast-check";
import { xoroshiro128plus } from "pure-rand/generator/xoroshiro128plus";
import { expect, test } from "vitest";
import { audit, generate, inspect } from "../../../src/index.ts";
import { randomArborescence } from "../../../src/math/graph/random-arborescence.ts";
import { elections, holds } from "../../support/arbitraries.js";
import { BruteForce, keyOf } from "../../support/brute-force.js";
import { FOUR_VOTERS, ranked } from "../../support/examples.js";
import { fraction } from "../../support/fractions.js";
import { closeKnit, massOf, pointOf } from "../../support/polytopes.js";

/** Pearson's statistic must be within five standard deviations of its mean. */
function expectDistribution(drawn, chances) {
  const times = new Map([...chances.keys()].map((key) => [key, 0]));
  for (const key of drawn) times.set(key, times.get(key) + 1);
  expect(times.size).toBe(chances.size);
  let statistic = 0;
  for (const [key, chance] of chances)
    statistic += (times.get(key) - chance * drawn.length) ** 2 / (chance * drawn.length);
  expect(statistic).toBeLessThan(chances.size - 1 + 5 * Math.sqrt(2 * (chances.size - 1)));
}

/** A lopsided core, whose ways out have unequal numbers of trees, in a circle with a second one. */
const TWO_CORES = ranked({
  a: [["b", "c"], "e"],
  b: [["a", "c"]],
  c: ["a", "d"],
  d: ["e", "b"],
  e: ["d"],
  f: [["a", "d"]],
});

test("each option's share is that among the enumerated branchings", () =>
  holds(100, fc.oneof(elections(), closeKnit(5)), async (data) => {
    const { popular, ballots } = new BruteForce(data);
    fc.pre(popular.length > 0);
    const { shares, samples } = await inspect(data, { sample: 2 });
    for (const option of ballots.flat()) {
      const times = popular.filter((branching) => branching.includes(option)).length;
      expect(massOf(pointOf(shares), option).toFraction()).toBe(
        fraction(times).div(popular.length).toFraction(),
      );
    }
    expect(popular.map(keyOf)).toEqual(expect.arrayContaining(samples.map(keyOf)));
  }));

test.each(["face", "arborescence"])("samples of the %s are uniform", async (polytope) => {
  const data = polytope === "face" ? TWO_CORES : FOUR_VOTERS;
  const oracle = new BruteForce(data);
  const all = polytope === "face" ? oracle.popular : oracle.branchings;
  const { samples } = await inspect(data, { polytope, sample: 12_000, seed: "uniform" });
  expect(all.length).toBeGreaterThan(10);
  expectDistribution(samples.map(keyOf), new Map(all.map((branching) => [keyOf(branching), 1 / all.length])));
});

test("the method that takes over from long walks draws by weight too", () => {
  const graph = { size: 2, first: Int32Array.of(0, 2, 4), head: Int32Array.of(1, -1, 0, -1) };
  const random = xoroshiro128plus(7);
  const draw = () =>
    randomArborescence(
      graph,
      (arc) => [5, 1, 3, 2][arc],
      random,
      () => {},
      2,
    ).join();
  const chances = new Map([
    ["0,3", 10 / 15],
    ["1,2", 3 / 15],
    ["1,3", 2 / 15],
  ]);
  expectDistribution(Array.from({ length: 6000 }, draw), chances);
});

test("a graph on which walks take exponential time is sampled", async () => {
  const ladder = Array.from({ length: 60 }, (_, at) => [
    `v${at}`,
    [[`v${at + 1}`, "v0", "v1"].filter((name) => name !== `v${at}`)],
  ]);
  const data = ranked({ ...Object.fromEntries(ladder), v0: [["v1", "v2"]], v60: [] });
  const { samples } = await inspect(data, { sample: 2 });
  expect((await audit(data, samples[1])).popular).toBe(true);
});

test("the seed settles the samples, which are popular at any size", async () => {
  const data = generate("uniform", { voters: 500, ties: 0.5 });
  const [two, three, other] = await Promise.all(
    [
      [2, 5],
      [3, "5"],
      [2, 6],
    ].map(([sample, seed]) => inspect(data, { sample, seed })),
  );
  expect(three.samples.slice(0, 2)).toEqual(two.samples);
  expect(other.samples).not.toEqual(two.samples);
  expect((await audit(data, two.samples[0])).popular).toBe(true);
  expect((await inspect(data, { point: two.shares })).point.inside).toBe(true);
});

test("400 draws of 200 free choices span all 200 dimensions over GF(2)", async () => {
  const choosers = Array.from({ length: 200 }, (_, at) => [`v${at}`, [["a", "b"]]]);
  const { samples } = await inspect(ranked({ a: [], b: [], ...Object.fromEntries(choosers) }), {
    sample: 400,
  });
  const bitsOf = (sample) => BigInt(`0b${sample.map(({ delegate }) => Number(delegate === "a")).join("")}`);
  const basis = [];
  for (const sample of samples) {
    const reduced = basis.reduce(
      (bits, other) => ((bits ^ other) < bits ? bits ^ other : bits),
      bitsOf(sample),
    );
    if (reduced !== 0n) basis.push(reduced);
  }
  expect(basis).toHaveLength(200);
});

test("nothing is drawn where nothing is popular", async () => {
  expect(await inspect(FOUR_VOTERS, { sample: 3 })).toMatchObject({ samples: [], shares: [] });
});
