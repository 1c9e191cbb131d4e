import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { electorateOf } from "../../src/election/data/electorate.ts";
import {
  approximate,
  audit,
  convert,
  createElection,
  formulate,
  inspect,
  lottery,
  parseElection,
  solve,
  verify,
} from "../../src/index.ts";
import { writeElectionCsv } from "../../src/io/write/csv.ts";
import { existsByRisingLevels } from "../../src/methods/branchings/rising-levels.ts";
import { holds, index, KINDS, pick } from "../support/arbitraries.js";
import { asDelegation, keyOf } from "../support/brute-force.js";
import { cheapestStrategy, fraction, total } from "../support/fractions.js";
import { least, StakedBruteForce, stakedElections } from "../support/staked.js";

const saved = (result) => JSON.parse(JSON.stringify(result));

describe.each(KINDS)("against brute force, %s preferences", (kind) => {
  const small = stakedElections([kind]);
  const objective = fc.constantFrom("cost", "rank", "direct", "max-rank", "max-weight");
  const method = fc.constantFrom("auto", "auto", "extended", "combinatorial");

  test("solve, for every objective and condition", async () => {
    const seen = new Set();
    await holds(
      400,
      small,
      objective,
      method,
      fc.array(index, { minLength: 2, maxLength: 2 }),
      async (data, minimize, method, [lot, other]) => {
        const oracle = new StakedBruteForce(data);
        if (oracle.voters.length === 0) return;
        const option = asDelegation(pick(oracle.ballots.flat(), other));
        const cap = oracle.value(pick(oracle.branchings, other), "max-weight").add(0.5);
        const conditions = pick(
          [
            {},
            {},
            { force: [option] },
            { forbid: [option] },
            { maxFollowers: 1 },
            { maxWeight: cap.toFraction() },
          ],
          lot,
        );
        const fitting = oracle.popular.filter(
          (branching) =>
            oracle.meets(branching, { ...conditions, maxWeight: undefined }) &&
            (!conditions.maxWeight || oracle.value(branching, "max-weight").compare(cap) <= 0),
        );
        const best = least(fitting.map((branching) => oracle.value(branching, minimize)));
        const result = await solve(data, { minimize, method, ...conditions });
        seen.add(result.status);
        const refusal = oracle.popular.length > 0 ? "infeasible" : "none";
        const { cases, sideRows } = result.certificate;
        const withoutBounds = cases ? 3 : 2;
        expect(result).toMatchObject({
          version: sideRows ? expect.toBeOneOf([4, 5]) : withoutBounds,
          unrepresented: oracle.unrepresented,
          status: best ? "popular" : refusal,
          exactValue: best?.toFraction() ?? null,
        });
        expect(verify(data, saved(result)).reason).toBeNull();
        if (!best) return;
        const equals = fitting.filter((branching) => oracle.value(branching, minimize).equals(best));
        const found = oracle.find(result.branching);
        expect(equals).toContain(found);
        expect(oracle.levelsWithoutStake(found)).toBe(
          Math.min(...equals.map((branching) => oracle.levelsWithoutStake(branching))),
        );
        for (const { voter, exactWeight } of result.weights)
          expect(exactWeight).toBe(oracle.weight(found, voter).toFraction());
      },
    );
    expect(seen.size).toBe(3);
  });

  test("rising levels know whether a branching is popular", () =>
    holds(300, small, async (data) => {
      if (data.voters.some(({ stake }) => !["0", "1", "2", "3", "2.5"].includes(stake))) return;
      expect(existsByRisingLevels(electorateOf(createElection(data)), 1e8)).toBe(
        new StakedBruteForce(data).popular.length > 0,
      );
    }));

  test("the cheapest lottery is the full matrix game's", () =>
    holds(
      80,
      stakedElections([kind], { most: 4, degree: 2 }),
      fc.constantFrom("cost", "rank"),
      fc.constantFrom({}, {}, { solver: "glpk" }, { method: "cuts" }),
      async (data, minimize, way) => {
        const oracle = new StakedBruteForce(data);
        if (oracle.branchings.length > 30) return;
        const result = await lottery(data, { minimize, ...way, draw: "seed", expand: true });
        expect(result.expectedValue).toBe(
          cheapestStrategy(
            oracle.branchings,
            (own, rival) => oracle.lead(own, rival),
            (branching) => oracle.value(branching, minimize),
          ),
        );
        expect(total(result.weights.map(({ weight }) => fraction(weight)))).toEqual(total(oracle.stakes));
      },
    ));

  test("any lottery loses to no branching", () =>
    holds(150, small, async (data) => {
      const oracle = new StakedBruteForce(data);
      const outcomes = (await lottery(data, { expand: true })).outcomes.map(({ probability, branching }) => [
        fraction(probability),
        oracle.find(branching),
      ]);
      for (const rival of oracle.branchings)
        expect(
          total(outcomes.map(([chance, own]) => chance.mul(fraction(oracle.lead(rival, own))))).compare(0),
        ).toBeLessThanOrEqual(0);
    }));

  test("games and cuts agree on larger elections", () =>
    holds(25, stakedElections([kind], { least: 8, most: 12 }), async (data) => {
      expect((await lottery(data, { minimize: "rank" })).expectedValue).toBe(
        (await lottery(data, { minimize: "rank", method: "cuts" })).expectedValue,
      );
    }));

  test("audit", () =>
    holds(100, small, index, fc.constantFrom("combinatorial", "lp"), async (data, lot, method) => {
      const oracle = new StakedBruteForce(data);
      const branching = pick(oracle.branchings, lot);
      expect(await audit(data, branching.map(asDelegation), { method })).toMatchObject({
        exactMargin: oracle.margin(branching).toFraction(),
        factor: oracle.factor(branching),
      });
    }));

  test("approximate finds the least margin", () =>
    holds(100, stakedElections([kind], { least: 3, most: 4, paired: fc.constant(true) }), async (data) => {
      const oracle = new StakedBruteForce(data);
      expect(await approximate(data)).toMatchObject({
        status: "optimal",
        exactMargin: least(oracle.branchings.map((branching) => oracle.margin(branching))).toFraction(),
      });
      const { factor, branching } = await approximate(data, { measure: "factor" });
      expect(factor).toBe(oracle.factor(oracle.find(branching)));
    }));

  test("inspect, and the lottery polytope's whole points", () =>
    holds(60, stakedElections([kind], { most: 4 }), async (data) => {
      const oracle = new StakedBruteForce(data);
      const result = await inspect(data);
      expect(result.popularExists).toBe(oracle.popular.length > 0);
      if (result.count !== null)
        expect([result.count, keyOf(result.possible)]).toEqual([
          String(oracle.popular.length),
          keyOf([...new Set(oracle.popular.flat())]),
        ]);
      const { exactObjective } = await (
        await formulate(data, "lottery", { minimize: "rank" })
      ).solve({ integer: true });
      expect(exactObjective).toBe(
        least(oracle.popular.map((branching) => oracle.value(branching, "rank")))?.toFraction() ?? null,
      );
    }));

  test("verify accepts another branching in a result only if it is popular and as good", () =>
    holds(150, small, index, async (data, lot) => {
      const oracle = new StakedBruteForce(data);
      const result = await solve(data, { minimize: "rank" });
      const other = pick(oracle.branchings, lot);
      const { branching, weights, certificate } = await audit(data, other.map(asDelegation));
      const value = oracle.value(other, "rank");
      const numbers = {
        value: Number(value.toString(60)),
        bound: Number(value.toString(60)),
        exactValue: value.toFraction(),
        exactBound: value.toFraction(),
      };
      const forged = {
        ...result,
        ...numbers,
        status: "popular",
        proof: "certificate",
        obstructions: [],
        branching,
        weights,
        certificate: { ...result.certificate, ...certificate },
      };
      const isTrue = oracle.popular.includes(other) && result.exactValue === numbers.exactValue;
      if (!isTrue || result.proof === "certificate") expect(verify(data, forged).valid).toBe(isTrue);
      const none = {
        ...result,
        status: "none",
        proof: "certificate",
        value: null,
        exactValue: null,
        bound: null,
        exactBound: undefined,
        branching: null,
        weights: null,
      };
      if (oracle.popular.length > 0)
        expect(verify(data, { ...none, obstructions: [oracle.voters.slice(lot % 2)] }).valid).toBe(false);
    }));

  test("what convert writes reads back", () =>
    holds(40, small, async (data) => {
      const election = createElection(data);
      expect(convert(convert(data))).toEqual(convert(data));
      if (election.preferences !== "partial" && election.delegate.includes(-1))
        expect(convert(await parseElection([...writeElectionCsv(election)].join("")))).toEqual(convert(data));
    }));
});
