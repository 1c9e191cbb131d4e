import fc from "fast-check";
import { expect, test } from "vitest";
import { approximate, lottery, report, solve, verify } from "../../src/index.ts";
import { elections, holds, index } from "../support/arbitraries.js";
import { BruteForce } from "../support/brute-force.js";
import { ranked } from "../support/examples.js";

const RING = ranked({ a: ["b"], b: ["c"], c: ["d"], d: ["e"], e: ["a"] });

test("with a seed, the order of the rows changes nothing", () =>
  holds(60, elections(undefined, { most: 8 }), index, fc.string(), async (data, shuffle, tieSeed) => {
    const shuffled = (list) =>
      list
        .map((item, at) => [Math.sin(shuffle + at), item])
        .sort(([a], [b]) => a - b)
        .map(([, item]) => item);
    const other = {
      voters: shuffled(data.voters),
      delegations: shuffled(data.delegations),
      prefer: shuffled(data.prefer),
    };
    for (const task of [solve, lottery, approximate]) {
      const result = await task(data, { tieSeed });
      expect(await task(other, { tieSeed })).toEqual(result);
      expect([result.tieSeed, verify(other, result).reason]).toEqual([tieSeed, null]);
    }
  }));

test.each([
  ["each voter of a ring wins", RING, ({ weights }) => weights[0].voter],
  [
    "each tied delegate is chosen",
    ranked({ v: [["a", "b", "c", "d", "e"]] }),
    ({ weights }) => weights[0].voter,
  ],
])("over many seeds %s about equally often", async (_, data, winnerOf) => {
  const wins = { a: 0, b: 0, c: 0, d: 0, e: 0 };
  for (let seed = 0; seed < 1000; seed++)
    wins[winnerOf(await solve(data, { tieSeed: String(seed), method: "combinatorial" }))]++;
  // The 99.9th percentile of chi-square with four degrees of freedom.
  expect(Object.values(wins).reduce((sum, count) => sum + (count - 200) ** 2 / 200, 0)).toBeLessThan(18.5);
});

test("solve knows whether another answer is as good", () =>
  holds(200, elections(), fc.constantFrom("cost", "rank", "max-rank"), async (data, minimize) => {
    const oracle = new BruteForce(data);
    const { value, equallyGood } = await solve(data, { minimize });
    const count = oracle.popular.filter((branching) => oracle.value(branching, minimize) === value).length;
    if (equallyGood !== "unknown" || data.prefer.length === 0)
      expect(equallyGood).toBe([undefined, "none", "some"][Math.min(count, 2)]);
  }));

test("the report says that there was a choice", async () =>
  expect(await report(RING)).toMatch(/are equally good.*--tie-seed/));

test("verify tells conditions apart that read alike, and leaves no field unaccounted for", async () => {
  const data = {
    delegations: [
      { voter: "p", delegate: "q", rank: 1, id: "k" },
      { voter: "p", delegate: "q (id k)", rank: 2 },
    ],
  };
  const result = await solve(data, { force: [{ voter: "p", delegate: "q (id k)" }] });
  expect(
    verify(data, { ...result, conditions: { force: [{ voter: "p", delegate: "q", id: "k" }] } }).reason,
  ).toMatch(/not among the conditions/);
  expect(verify(data, { ...result, winner: "p" }).uncheckedFields).toEqual([
    "notes",
    "steps",
    "methods",
    "solver",
    "solvers",
    "winner",
  ]);
  expect(verify(data, { ...(await approximate(data)), guarantee: "Perfect." }).reason).toMatch(/guarantee/);
});
