import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { electorateOf } from "../../../src/election/data/electorate.ts";
import {
  approximate,
  audit,
  convert,
  createElection,
  crosscheck,
  formulate,
  generate,
  inspect,
  lottery,
  model,
  parseElection,
  report,
  solve,
  verify,
} from "../../../src/index.ts";
import { writeElectionCsv } from "../../../src/io/write/csv.ts";
import { existsByRisingLevels } from "../../../src/methods/branchings/rising-levels.ts";
import { printedNotes } from "../../support/advice.js";
import { holds, index, KINDS, pick } from "../../support/arbitraries.js";
import { asDelegation, keyOf } from "../../support/brute-force.js";
import { FOUR_VOTERS } from "../../support/examples.js";
import { cheapestStrategy, fraction, total } from "../../support/fractions.js";
import { least, StakedBruteForce, stakedElections } from "../../support/staked.js";
import { workbook } from "../../support/workbook.js";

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
        expect(result).toMatchObject({
          version: result.certificate.cases ? 3 : 2,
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

test.each([
  ["friends", 60, {}],
  ["spatial", 400, { present: 0.1 }],
  ["club", 120, { present: 0.02, ties: 0.3 }],
])("%s with stakes of many sizes get a lottery, and a bound for solve", async (family, voters, more) => {
  for (const stakes of [0, 3, 24]) {
    const data = generate(family, { voters, stakes, ...more });
    const [cheapest, solved] = [
      await lottery(data, { minimize: "rank" }),
      await solve(data, { minimize: "rank" }),
    ];
    expect(
      fraction(solved.exactValue ?? cheapest.expectedValue).compare(fraction(cheapest.expectedValue)),
    ).toBeGreaterThanOrEqual(0);
    expect([verify(data, cheapest).reason, verify(data, solved).reason]).toEqual([null, null]);
  }
});

describe("a small vote", () => {
  const BALLOTS = "voter,delegate,rank\nAnn,Bob,1\nAnn,Cy,2\nBob,Ann,1\nDi,Eve,1\nCy,Bob,1";
  const STAKES = "Member;Shares\nann;12,5\nBob;1\nCy;0\nDi;4\nFay;2";
  const read = (options) => parseElection(BALLOTS, options);

  test("loses the votes that reach nobody, and says why", async () => {
    const election = await read({ stakes: STAKES, present: "Cy\nFay\n" });
    const result = await solve(election, { maxWeight: "90%" });
    expect(result).toMatchObject({
      unrepresented: ["Di", "Eve"],
      exactValue: "28",
      conditions: { exactMaxWeight: "279/20" },
      weights: [
        { voter: "Cy", exactWeight: "27/2" },
        { voter: "Fay", weight: 2 },
      ],
    });
    expect(election.notes.join()).toMatch(/stake 0 to 1 voter without a row: "Eve"/);
    expect(await report(election)).toMatch(/Di: all their delegates stayed away/);
    expect((await crosscheck(election)).agree).toBe(true);
    for (const change of [
      { unrepresented: ["Di"] },
      { version: 1 },
      { weights: result.weights.with(1, { voter: "Fay", weight: 2, exactWeight: "3" }) },
    ])
      expect(verify(election, { ...result, ...change }).valid).toBe(false);
    await expect(model(election, "face")).rejects.toThrow(/do not apply.*lottery/);
  });

  test.each([
    ["no header", "Ann,12.5\nBob,1"],
    [
      "a workbook",
      workbook({
        Notes: [["Draft"]],
        Register: [["Shares of 2026"], ["Holder", "Balance"], ["Ann", 12.5], ["Bob", 1]],
      }),
    ],
    ["JSON", '{"Ann": 12.5, "Bob": "1"}'],
    ["UTF-16", Buffer.from("\ufeffvoter\ttokens\r\nAnn\t12.5\r\nBob\t1", "utf16le")],
  ])("takes stakes with %s", async (_, stakes) =>
    expect(
      convert(await read({ stakes }))
        .voters.map(({ stake }) => stake)
        .join(),
    ).toBe("12.5,1,0,0,0"),
  );

  test.each([
    "Cy",
    "Name\ncy",
    "voter,present\nAnn,no\nCy,yes",
    '["Cy"]',
    workbook({
      S: [
        ["Time", "Attendee"],
        ["9:00", "Cy"],
      ],
    }),
  ])("takes who is present from list %#", async (present) =>
    expect((await solve(await read({ present }))).weights).toEqual([
      { voter: "Cy", weight: 3, exactWeight: "3" },
    ]),
  );

  test("takes stakes from its own table only when asked", async () => {
    const table = "voter,delegate,shares\nAnn,Bob,3\nAnn,Cy,3\nBob,,2";
    const unasked = await parseElection(table);
    expect([unasked.version, unasked.notes[0]]).toEqual([1, 'Ignored the column "shares".']);
    expect(printedNotes(unasked)).toContain('"shares". Give --columns stake=3 if it holds stakes.');
    expect(
      (await solve(await parseElection(table, { columns: { stake: "shares" }, fallback: "abstain" })))
        .weights,
    ).toMatchObject([{ voter: "Bob", weight: 5 }]);
  });

  test("points out typos in both files", async () => {
    const { notes } = await read({ stakes: "voter,stake\nAnnn,1\nBob,1", present: "Bobb" });
    expect(notes.join("\n")).toMatch(
      /"Annn" is only among the stakes.*"Ann"[^]*"Bobb" is in no other file.*"Bob"/,
    );
  });

  test.each([
    [{ stakes: "voter,stake\nAnn,-1" }, /line 2.*negative/],
    [{ stakes: "voter,stake\nAnn," }, /line 2.*no stake/],
    [{ stakes: "voter,stake\nAnn,1\nann,1" }, /line 3.*already has a stake, on line 2/],
    [{ stakes: "voter,stake\nAnn,5 kg" }, /line 2.*not a number/],
    [{ stakes: "voter,age\nAnn,1" }, /no column of stakes/],
    [{ stakes: "Shares\n40\n25" }, /line 1.*must name the voters/],
    [{ present: "voter\n" }, /Nobody is present/],
    [{ present: "Ann, Bob" }, /more than one name/],
    [{ present: "voter,status\nAnn,absent" }, /may say who was absent/],
    [{ fallback: "abstain" }, /Nobody votes directly/],
  ])("refuses %j", (options, message) => expect(read(options)).rejects.toThrow(message));
});

test("equal stakes keep the paper's methods", async () => {
  const data = {
    ...FOUR_VOTERS,
    version: 2,
    voters: FOUR_VOTERS.voters.map((name) => ({ name, stake: "2.5" })),
  };
  expect(await approximate(data)).toMatchObject({
    exactMargin: "5/2",
    status: "optimal",
    methods: ["combinatorial"],
  });
  expect((await inspect(data)).safeSets).toHaveLength(2);
});

test("out of time, solve says limit", async () =>
  expect((await solve(generate("spatial", { voters: 300, stakes: 3 }), { timeLimit: 0 })).status).toBe(
    "limit",
  ));
