import fc from "fast-check";
import { expect, it } from "vitest";
import { crosscheck, generate, solve, verify } from "../../../src/index.ts";
import { holds, index, pick } from "../../support/arbitraries.js";
import { BruteForce } from "../../support/brute-force.js";
import { attributedElections, bestBy, problemFrom, problemLots } from "../../support/problems.js";
import { StakedBruteForce } from "../../support/staked.js";

/** Attributes as a spreadsheet's formulas leave them. With a tiny `spread`, they tie in all the digits that a solver sees. */
function withLongNumbers(data, spread) {
  const long = (value, at) => Number((value + spread * Math.sin(at)).toFixed(14));
  const delegations = data.delegations.map((option, at) => ({
    ...option,
    attributes: {
      travel: long(option.attributes?.travel ?? (at * at * 7) % 53, 2 * at),
      time: long(option.attributes?.time ?? (at * 31) % 47, 3 * at),
    },
  }));
  return { ...data, version: 4, delegations };
}

it("long numbers get the optimum of enumeration, or show that there is none", async () => {
  let bySolver = 0;
  await holds(100, attributedElections(), problemLots, index, async (short, lots, lot) => {
    const data = withLongNumbers(short.data, pick([1, 1e-5, 1e-12], lot));
    const brute = new (short.brute instanceof StakedBruteForce ? StakedBruteForce : BruteForce)(data);
    fc.pre(brute.voters.length > 0 && brute.popular.length > 0);
    const { options, first, rows } = problemFrom(brute, brute.popular, lots);
    const result = await solve(data, {
      ...options,
      method: pick(["auto", "face"], lot >> 3),
      solver: pick(["glpk", "highs"], lot >> 2),
    });
    const answers = brute.popular.filter(
      (branching) => brute.meets(branching, options) && rows.every((row) => row.holds(branching)),
    );
    expect(result.exactValue).toBe(answers.length > 0 ? bestBy(first, answers).value.toFraction() : null);
    expect(verify(data, result, { strict: true }).valid).toBe(true);
    bySolver += Number(rows.length > 0 && result.methods.includes("integer-program"));
  });
  expect(bySolver).toBeGreaterThan(10);
});

it("a solver is asked about long numbers, and agrees with the exact search", async () => {
  const data = withLongNumbers(generate("uniform", { voters: 150, ties: 0.5, seed: 1 }), 0.5);
  const minimize = "cost - travel / 7";
  const free = await solve(data, { minimize, subjectTo: ["travel >= 0", "time >= 0"] });
  const subjectTo = [`travel <= ${free.rows[0].value} - 300`, `time <= ${free.rows[1].value} - 200`];
  const exact = await solve(data, { minimize, subjectTo, method: "combinatorial" });
  expect(exact).toMatchObject({ status: "popular", proof: "certificate", solver: null });
  expect(await solve(data, { minimize, subjectTo, method: "face" })).toMatchObject({
    exactValue: exact.exactValue,
    solver: "highs",
  });
});

it("crosscheck runs GLPK on rows of long numbers", async () => {
  const data = withLongNumbers(generate("uniform", { voters: 8, ties: 0.8, seed: 2 }), 0.5);
  const free = await solve(data, { subjectTo: ["travel >= 0"] });
  const { agree, runs } = await crosscheck(data, { subjectTo: [`travel <= ${free.rows[0].value} - 5`] });
  expect(agree).toBe(true);
  expect(runs).toContainEqual(
    expect.objectContaining({ task: "solve", method: "face", solver: "glpk", status: "answered" }),
  );
});
