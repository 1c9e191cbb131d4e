import fc from "fast-check";
import { beforeEach, expect, test, vi } from "vitest";
import { generate, lottery, verify } from "../../src/index.ts";
import { holds, index } from "../support/arbitraries.js";

// With these sizes small elections take every route of a large one, and LP3 can still be held against them.
vi.mock("../../src/methods/lotteries/games/sizes.ts", () => ({
  LARGE_GAME: 5,
  LARGE_SET: 5,
  FEW_LARGE_SETS: 0,
  LARGE_PART: 1,
  WORK_FOR_SWAPS: { always: 0, perPair: 0 },
}));

const seen = vi.hoisted(() => ({ mostCells: 0 }));
vi.mock("../../src/methods/lotteries/games/cells.ts", async (original) => {
  const real = await original();
  const rowsFor = (family) => {
    const rows = real.rowsFor(family);
    seen.mostCells = Math.max(seen.mostCells, rows.cells.length);
    return rows;
  };
  return { ...real, rowsFor };
});

beforeEach(() => {
  seen.mostCells = 0;
});

const COSTS = {
  small: (cost) => cost,
  float: (cost, at) => 100 * Math.abs(Math.sin(cost + at)),
  negative: (cost) => cost - 50,
  wide: (cost) => Math.round(10 ** (cost / 8)),
};

function group(family, seed, costs, kind) {
  const data = generate(family, { voters: 14 + (seed % 12), degree: 2 + (seed % 2), seed, ...kind });
  const priced = (option, at) => ({ ...option, cost: COSTS[costs](option.cost ?? 0, at) });
  return { ...data, delegations: data.delegations.map(priced) };
}

const families = fc.constantFrom("friends", "friends", "club");
const costKinds = fc.constantFrom(...Object.keys(COSTS));

test.each([
  ["strict rankings", {}],
  ["ties", { ties: 0.3 }],
  ["stakes", { stakes: 3 }],
  ["ties, stakes and few present", { ties: 0.2, stakes: 6, present: 0.1 }],
])("with %s, a game with a flow finds the least cost of LP3", async (_, kind) => {
  await holds(12, families, index, costKinds, async (family, seed, costs) => {
    const data = group(family, seed, costs, kind);
    const games = await lottery(data, { minimize: "cost", method: "games" });
    const cuts = await lottery(data, { minimize: "cost", method: "cuts" });
    expect(games.expectedValue).toBe(cuts.expectedValue);
    expect(verify(data, await lottery(data, { method: "games" })).checked).toContain(
      "the lottery is popular",
    );
  });
  expect(seen.mostCells).toBeGreaterThan(2);
});

test("stakes that differ by billionths give the least cost of LP3", () =>
  holds(3, index, async (seed) => {
    const data = generate("friends", { voters: 11, degree: 2, stakes: 1, seed });
    const voters = data.voters.map((voter, at) => ({ ...voter, stake: 1e9 + ((seed + at * at) % 4) }));
    const near = { ...data, voters };
    const games = await lottery(near, { minimize: "cost", method: "games" });
    expect(games.expectedValue).toBe(
      (await lottery(near, { minimize: "cost", method: "cuts" })).expectedValue,
    );
  }));

test.each([
  ["strict rankings", {}],
  ["ties, stakes and few present", { ties: 0.2, stakes: 3, present: 0.2 }],
])("with %s, equations from the best replies lead to the proved even point", (_, kind) =>
  holds(15, families, index, fc.constantFrom(undefined, "rank"), async (family, seed, minimize) => {
    const data = group(family, seed, "small", kind);
    const even = await lottery(data, { minimize, even: true });
    expect(verify(data, even, { strict: true }).checked.join()).toMatch(/more even/);
  }),
);

test("a lottery that is alone in being cheapest is proved most even without a projection", async () => {
  const methods = new Set();
  await holds(6, index, async (seed) => {
    const data = group("friends", seed, "float", {});
    const even = await lottery(data, { minimize: "cost", even: true, method: "games" });
    expect(verify(data, even).checked).toContain("no popular lottery that is as cheap is more even");
    methods.add(even.methods.join());
  });
  expect(methods).toContain("games");
});

test("a rival that is given by its marginals is checked", async () => {
  const data = generate("friends", { voters: 300 });
  const result = await lottery(data, { minimize: "cost" });
  const { cheapest } = result.certificate;
  expect([result.version, cheapest.rival]).toEqual([5, []]);
  const withRival = (marginals) => ({
    ...result,
    certificate: { ...result.certificate, cheapest: { ...cheapest, marginals } },
  });
  const firstChoices = data.delegations
    .filter(({ rank }) => rank === 1)
    .map(({ voter, delegate }) => ({ voter, delegate, probability: "1" }));
  expect(verify(data, withRival(cheapest.marginals)).valid).toBe(true);
  expect(verify(data, withRival(firstChoices)).reason).toMatch(/left less than once/);
  expect(verify(data, withRival(result.marginals)).reason).toMatch(/no popular lottery is cheaper/);
});
