import { describe, expect, test } from "vitest";
import {
  approximate,
  convert,
  crosscheck,
  generate,
  inspect,
  lottery,
  model,
  parseElection,
  report,
  solve,
  verify,
} from "../../../src/index.ts";
import { printedNotes } from "../../support/advice.js";
import { FOUR_VOTERS } from "../../support/examples.js";
import { fraction } from "../../support/fractions.js";
import { workbook } from "../../support/workbook.js";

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
