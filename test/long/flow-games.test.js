import fc from "fast-check";
import { beforeEach, expect, test, vi } from "vitest";
import { generate, lottery, verify } from "../../src/index.ts";
import { holds, index } from "../support/arbitraries.js";

// With these sizes small elections take every route of a large one, and LP3 can still be held against them.
vi.mock("../../src/methods/lotteries/games/sizes.ts", () => ({ LARGE_GAME: 5, LARGE_SET: 5 }));

const seen = vi.hoisted(() => ({ mostCells: 0 }));
vi.mock("../../src/methods/lotteries/games/cells.ts", async (original) => {
  const real = await original();
  const rowsFor = (family) => {
    const rows = real.rowsFor(family);
    seen.mostCells = Math.max(seen.mostCells, rows.cells.length);
    return rows;
  };
  return { rowsFor };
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
