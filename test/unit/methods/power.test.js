import { expect, test } from "vitest";
import { generate, solve, verify } from "../../../src/index.ts";

const least = (election, options) => solve(election, { minimize: "max-weight", ...options });

test.each([1, 2, 3, 4, 5, 6, 7, 8])(
  "the search on bundles agrees with the integer program, seed %i",
  async (seed) => {
    const election = generate("uniform", { voters: 90, ties: 0.5, seed });
    const [own, program] = [await least(election), await least(election, { method: "face" })];
    expect([own.status, own.value]).toEqual([program.status, program.value]);
    if (own.status === "none") return;
    const capped = async (maxWeight) => (await solve(election, { maxWeight, minimize: "rank" })).status;
    expect([await capped(own.value - 1), await capped(own.value)]).toEqual(["infeasible", "popular"]);
  },
);

test("a thousand voters with ties get a proved optimum, well above the flow bound of 18", async () =>
  expect(await least(generate("uniform", { voters: 1000, ties: 0.4, seed: 3 }))).toMatchObject({
    status: "popular",
    value: 24,
  }));

/** Seven voters who like the direct voters p and q equally. */
const TWO_DOORS = {
  delegations: [..."abcdefg"].flatMap((voter) =>
    ["p", "q"].map((delegate) => ({ voter, delegate, rank: 1 })),
  ),
};

test("gates prove the least max-weight, and wrong gates do not", async () => {
  const result = await least(TWO_DOORS);
  expect(result).toMatchObject({ value: 5, proof: "certificate", certificate: { gates: ["p", "q"] } });
  expect(verify(TWO_DOORS, result)).toMatchObject({ valid: true, unchecked: [] });
  for (const gates of [["p"], ["p", "q", "a"], ["p", "p"], []])
    expect(verify(TWO_DOORS, { ...result, certificate: { ...result.certificate, gates } }).valid).toBe(false);
});
