import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { approximate, readElection, solve, tradeoff, verify } from "../../src/index.ts";
import { ROOT } from "../support/examples.js";
import { fraction } from "../support/fractions.js";

const SHARED = join(ROOT, "../shared");
const CASES = join(SHARED, "optimise-cases.json");
const cases = existsSync(CASES) ? JSON.parse(readFileSync(CASES, "utf8")) : [];

describe.skipIf(cases.length === 0)("the next best, regrets and trade-offs", () => {
  test.each(cases)("$name: the five best, and the sensitivity", async ({ election, ...expected }) => {
    const result = await solve(election, { minimize: "cost", best: 5, sensitivity: true });
    expect(result.best.map(({ exactValue }) => exactValue)).toEqual(expected.fiveBest);
    expect(verify(election, result).valid).toBe(true);
    expect(result.sensitivity.withoutPopularity).toBe(expected.withoutPopularity);
    const cheapest = (wanted) =>
      election.delegations.map(({ voter, delegate, id }) => {
        const { used, regret } = result.sensitivity.options.find(
          (option) => option.voter === voter && option.delegate === delegate && option.id === id,
        );
        if (used === wanted) return result.exactValue;
        return regret && fraction(result.exactValue).add(fraction(regret)).toFraction();
      });
    expect(cheapest(true)).toEqual(expected.cheapestWith);
    expect(cheapest(false)).toEqual(expected.cheapestWithout);
  });

  test.each(cases)("$name: the corners", async ({ election, corners }) => {
    const result = await tradeoff(election, "cost", "travel");
    expect(result.corners.map(({ values }) => values)).toEqual(corners);
    expect(verify(election, result, { strict: true }).valid).toBe(true);
  });

  test.each(cases)(
    "$name: the cheapest of the least unpopular",
    async ({ election, cheapestLeastUnpopular }) => {
      const result = await approximate(election, { minimize: "cost" });
      expect(result).toMatchObject({ exactValue: cheapestLeastUnpopular, provedLeast: true });
      expect(verify(election, result).valid).toBe(true);
    },
  );

  test("on Bitcoin OTC a regret is what forcing or forbidding the option costs", async () => {
    const election = await readElection(join(SHARED, "data/soc-sign-bitcoinotc.csv"), { values: "score" });
    const asked = {
      minimize: "followers(35) + 3 followers(1) + 2 followers(7) + rank",
      method: "combinatorial",
    };
    const { value, sensitivity } = await solve(election, { ...asked, sensitivity: true });
    const costly = sensitivity.options.filter(({ regret }) => regret !== null && regret !== "0");
    expect(costly.length).toBeGreaterThan(20);
    for (const { used, regret, ...option } of costly.slice(0, 20)) {
      const opposite = await solve(election, { ...asked, [used ? "forbid" : "force"]: [option] });
      expect(String(opposite.value - value)).toBe(regret);
    }
  });
});
