import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { generate, solve, verify } from "../../../src/index.ts";
import { holds, index, pick } from "../../support/arbitraries.js";
import { fraction } from "../../support/fractions.js";
import { attributedElections, bestBy, problemFrom, problemLots } from "../../support/problems.js";

const saved = (result) => JSON.parse(JSON.stringify(result));

/** A minimal conflict has no answer, and each smaller part of it has one. */
function expectMinimalConflict(brute, rows, { conflict }) {
  const parts = [
    ...(conflict.subjectTo ?? []).map((text) => rows.find((row) => row.text === text).holds),
    ...["force", "forbid", "maxFollowers"]
      .filter((name) => conflict[name] !== undefined)
      .map((name) => (branching) => brute.meets(branching, { [name]: conflict[name] })),
  ];
  const isMet = (own) => brute.popular.some((branching) => own.every((part) => part(branching)));
  expect(isMet(parts)).toBe(false);
  for (const part of parts) expect(isMet(parts.filter((other) => other !== part))).toBe(true);
}

function expectAttainable(brute, rows, options, result) {
  rows.forEach((row, at) => {
    const others = brute.popular.filter(
      (branching) =>
        brute.meets(branching, options) && rows.every((other) => other === row || other.holds(branching)),
    );
    const nearest = [1, -1]
      .filter((side) => others.length > 0 && row.relation !== (side > 0 ? ">=" : "<="))
      .map((side) => ({ side, value: bestBy({ ...row, side }, others).value }))
      .find(({ side, value }) => side * value.compare(row.rhs) > 0);
    expect(result.rows[at].attainable).toBe(nearest?.value.toFraction());
  });
}

describe("solve, with a problem of the user's own", () => {
  it("agrees with enumeration, and verifies strictly", async () => {
    const seen = { popular: 0, infeasible: 0, none: 0, trees: 0, rivals: 0 };
    await holds(250, attributedElections(), problemLots, index, async ({ data, brute }, lots, lot) => {
      fc.pre(brute.voters.length > 0);
      const { options, first, second, rows } = problemFrom(
        brute,
        brute.popular.length > 0 ? brute.popular : brute.branchings,
        lots,
      );
      const maxFollowers = pick([undefined, undefined, undefined, 1], lot);
      const result = await solve(data, { ...options, maxFollowers });
      expect(verify(data, saved(result), { strict: true })).toMatchObject({ valid: true });
      seen[result.status]++;
      seen.trees += Number(Boolean(result.certificate.sideRows?.kernel));
      seen.rivals += Number(Boolean(result.certificate.sideRows?.implied.length));
      const answers = brute.popular.filter(
        (branching) =>
          brute.meets(branching, { ...options, maxFollowers }) && rows.every((row) => row.holds(branching)),
      );
      if (answers.length === 0) {
        expect(result).toMatchObject({
          status: brute.popular.length > 0 ? "infeasible" : "none",
          exactValue: null,
        });
        if (result.status === "none") return;
        expectMinimalConflict(brute, rows, result);
        return expectAttainable(brute, rows, { ...options, maxFollowers }, result);
      }
      const best = bestBy(first, answers);
      const found = brute.find(result.branching);
      expect(result).toMatchObject({ status: "popular", exactValue: best.value.toFraction() });
      expect(best.branchings).toContain(found);
      expect(result.secondValue).toBe(second && bestBy(second, best.branchings).value.toFraction());
      expect(result.rows?.map(({ value }) => value) ?? []).toEqual(
        rows.map((row) => row.value(found).toFraction()),
      );
    });
    for (const count of Object.values(seen)) expect(count).toBeGreaterThan(0);
  });

  it("puts max-rank and max-weight before or after a sum, under rows and a limit on weight", async () => {
    await holds(80, attributedElections(), problemLots, index, async ({ data, brute }, lots, lot) => {
      fc.pre(brute.voters.length > 0 && brute.popular.length > 0);
      const { options, first, rows } = problemFrom(brute, brute.popular, lots);
      const name = pick(["max-rank", "max-weight"], lot);
      const largest = { text: name, side: 1, value: (branching) => fraction(brute.value(branching, name)) };
      const [a, b] = lot % 3 === 0 ? [first, largest] : [largest, first];
      const maxWeight = lot % 5 === 0 && !brute.stakes ? 3 : undefined;
      const result = await solve(data, {
        [a.side > 0 ? "minimize" : "maximize"]: a.text,
        [b.side > 0 ? "thenMinimize" : "thenMaximize"]: b.text,
        subjectTo: options.subjectTo,
        maxWeight,
      });
      expect(verify(data, saved(result)).valid).toBe(true);
      const answers = brute.popular.filter(
        (branching) => brute.meets(branching, { maxWeight }) && rows.every((row) => row.holds(branching)),
      );
      if (answers.length === 0) return void expect(result.status).toBe("infeasible");
      const best = bestBy(a, answers);
      expect([result.status, result.exactValue, result.secondValue]).toEqual([
        "popular",
        best.value.toFraction(),
        bestBy(b, best.branchings).value.toFraction(),
      ]);
    });
  });

  it("finds by the exact search what a solver finds on the explicit model", async () => {
    for (const seed of [1, 2, 3]) {
      const plain = generate("uniform", { voters: 150, ties: 0.5, seed });
      const delegations = plain.delegations.map((option, at) => ({
        ...option,
        attributes: { travel: (at * at * 7) % 53, time: (at * 31) % 47 },
      }));
      const data = { ...plain, version: 4, delegations };
      const free = await solve(data, { subjectTo: ["travel >= 0", "time >= 0"] });
      const subjectTo = [`travel <= ${free.rows[0].value} - 300`, `time <= ${free.rows[1].value} - 200`];
      const exact = await solve(data, { subjectTo, method: "combinatorial" });
      expect(exact).toMatchObject({ status: "popular", proof: "certificate", solver: null });
      expect(exact.value).toBeGreaterThan(free.value);
      // A solver's optimum that differed would be an internal error.
      const explicit = await solve(data, { subjectTo, method: "face" });
      expect(explicit).toMatchObject({ value: exact.value, solver: "highs" });
    }
  });
});
