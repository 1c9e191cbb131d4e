import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { approximate, readElection, verify } from "../../../src/index.ts";
import { summariseApproximate } from "../../../src/report/text/approximate.ts";
import { holds } from "../../support/arbitraries.js";
import { fraction } from "../../support/fractions.js";
import { attributedElections, bestBy, problemFrom, problemLots } from "../../support/problems.js";

const saved = (result) => JSON.parse(JSON.stringify(result));

test("the margin within the conditions, and then the value, are those of enumeration", () =>
  holds(
    120,
    fc.tuple(attributedElections(undefined, { least: 3, most: 4 }), problemLots),
    async ([{ data, brute }, lots]) => {
      if (brute.voters.length === 0) return;
      const { options, first, rows } = problemFrom(brute, brute.branchings, lots);
      const asked = {
        ...options,
        thenMinimize: undefined,
        thenMaximize: undefined,
        ...(lots[0] % 3 === 0 && { maxFollowers: 1 }),
      };
      if (rows.length === 0) asked.maxFollowers = 1;
      const plans = brute.branchings.filter(
        (own) => brute.meets(own, asked) && rows.every((row) => row.holds(own)),
      );
      const result = await approximate(data, asked);
      expect(verify(data, saved(result)).reason).toBeNull();
      if (plans.length === 0) {
        expect(result).toMatchObject({ status: "infeasible", margin: null, value: null });
        return;
      }

      const least = bestBy({ value: (own) => fraction(brute.margin(own)), side: 1 }, plans);
      expect(result).toMatchObject({ status: "optimal", margin: least.value.valueOf(), provedLeast: true });
      expect(result.exactValue).toBe(bestBy(first, least.branchings).value.toFraction());
      expect(least.branchings).toContain(brute.find(result.branching));
    },
  ));

describe("on the committee, within a budget that no popular branching meets", async () => {
  const election = await readElection("examples/committee.csv");
  const result = saved(await approximate(election, { minimize: "cost", subjectTo: "cost <= 4" }));
  const reasonFor = (changes) => verify(election, { ...result, ...changes }, { strict: true }).reason;

  test("the least margin and the value are proved", () => {
    expect(result).toMatchObject({ version: 5, status: "optimal", proof: "certificate", provedLeast: true });
    expect([result.margin > 1, reasonFor({})]).toEqual([true, null]);
    expect(summariseApproximate(result)).toMatch(/No branching within the conditions has a lower margin/);
  });

  test("the proofs hold for no looser budget, and not without their rivals", async () => {
    const { rows } = await approximate(election, { subjectTo: "cost <= 40" });
    const value = result.rows[0].value;
    const loose = {
      conditions: { subjectTo: ["cost <= 40"] },
      rows: [{ ...rows[0], value, slack: String(40 - value) }],
    };
    const { certificate } = result;
    const forgeries = [
      loose,
      { conditions: undefined, rows: undefined },
      { certificate: { ...certificate, leastMargin: undefined } },
      {
        certificate: {
          ...certificate,
          leastMargin: { ...certificate.leastMargin, rivals: certificate.leastMargin.rivals.map(() => []) },
        },
      },
      { version: 4 },
    ];
    expect(forgeries.filter((forgery) => reasonFor(forgery) === null)).toEqual([]);
  });

  test("a conflict is proved, and is no proof for a budget that can be met", async () => {
    const none = saved(await approximate(election, { subjectTo: "cost <= -1" }));
    expect(verify(election, none, { strict: true }).checked).toContain("no branching meets the conditions");
    const conditions = { subjectTo: ["cost <= 4"] };
    expect(verify(election, { ...none, conditions, conflict: conditions, rows: undefined }).valid).toBe(
      false,
    );
  });

  test("the factor is not minimised under conditions", () =>
    expect(approximate(election, { measure: "factor", maxFollowers: 1 })).rejects.toMatchObject({
      code: "conflicting-options",
    }));
});
