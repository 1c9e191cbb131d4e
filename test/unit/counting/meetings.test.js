import { describe, expect, test } from "vitest";
import {
  meeting,
  openMeeting,
  parseElection,
  parseVotes,
  reportTally,
  tally,
  verify,
} from "../../../src/index.ts";
import { parseMeeting } from "../../../src/counting/io/meeting/document.ts";
import { decided, meetingOn, MOTION } from "../../support/meetings.js";
import { workbook } from "../../support/workbook.js";

const DELEGATES = "voter,delegate\nAda,Ben\nBen,\nCy,\nDee,\nEd,";
const totalsOf = ({ questions }) =>
  questions.map(({ totals }) => totals.map(({ vote, weight }) => `${vote} ${weight}`).join(", ")).join("; ");

async function plainCount(votes, { delegates = DELEGATES, ...options } = {}) {
  const election = await parseElection(delegates, { ...options, awaitsPresence: true });
  return tally(election, await parseVotes(votes, { election, file: "v.csv" }), options);
}

async function draftedCount(votes, { delegates = DELEGATES, stakes, ...options } = {}) {
  const draft = await meeting(
    { file: "d", content: delegates },
    { file: "v", content: votes },
    { ...options, stakes: stakes && { file: "s", content: stakes } },
  );
  return tally(await openMeeting({ ...draft.meeting, confirm: [] }, { d: delegates, v: votes, s: stakes }));
}

describe("without a meeting file", () => {
  test.each([
    ["Zeitstempel;Wer;Dach\n20.05.2026 19:02;Ben;Ja\n20.05.2026 19:03;Cy;Nein", {}, "Ja 2, Nein 1"],
    [
      "Timestamp,Name,Roof,Comments\n5/20/2026 19:02:11,Ben,Yes,Good idea\n5/20/2026 19:04:00,Cy,No,",
      {},
      "Yes 2, No 1",
    ],
    [
      "Name,Start time,Best time\nBen,2026-05-20 19:02,18:00\nCy,2026-05-20 19:03,19:30",
      {},
      "18:00 2, 19:30 1",
    ],
    ['voter,vote\nBen,"Doe, Jane"\nCy,"Roe, Rick"', {}, "Doe, Jane 2, Roe, Rick 1"],
    ["voter,vote\nBen,NA\nCy,APAC", {}, "NA 2, APAC 1"],
    ['"voter","vote"\n"Ben",NA\n"Cy","No"', {}, "No 1"],
    [
      "time,voter,vote\n13/05/2026 10:00,Ben,No\n02/05/2026 10:00,Ben,Yes\n04/05/2026 10:00,Cy,Yes",
      { keepLast: true },
      "No 2, Yes 1",
    ],
    [
      "voter,vote\nBen,Yes\nCy,No",
      {
        keepLast: true,
        delegates: "Timestamp,Name,First choice\n2026-03-01 10:00,Ada,Cy\n2026-01-01 10:00,Ada,Ben",
      },
      "No 2, Yes 1",
    ],
    [
      "voter,vote\nBEN@x.org,Yes",
      {
        delegates:
          '{"delegations":[{"voter":"a@x.org","delegate":"Ben@X.org"},{"voter":"c@x.org","delegate":"ben@x.org"}]}',
      },
      "Yes 3",
    ],
    ["voter,vote\nBen,Yes\nCy,No", { stakes: "voter,stake\nAda,1/6\nBen,1/3\nCy,0.25" }, "Yes 1/2, No 1/4"],
    [
      "voter,vote\nBen,Yes\nCy,No",
      { stakes: "Name;Share\nAda;12,5 %\nBen;50%\nCy;37,5%" },
      "Yes 125/2, No 75/2",
    ],
  ])("%j is counted", async (votes, options, totals) =>
    expect(totalsOf(await plainCount(votes, options))).toBe(totals),
  );

  test.each([
    ["voter,vote,tokens\nBen,Yes,5\nCy,No,70", {}, /may be stakes/, "No 70, Yes 5"],
    ["Name,Ja,Nein\nBen,x,\nCy,,x", {}, /column for each/, "Ja 2, Nein 1"],
    ["Name,Projects\nBen,Lift; Roof\nCy,Roof", {}, /several answers/, "Roof 3, Lift 2"],
    ["Name,Site [Barn],Site [Mill]\nBen,2,1\nCy,1,2", {}, /column for each/, "Mill 2, Barn 1"],
    ["Name,Dach,Meinung\nBen,Ja,gut\nCy,Ja,teuer\nDee,Nein,später", {}, /all differ/, "Ja 3, Nein 1"],
    ["voter,vote\nBen,NA\nCy,No", {}, /an answer or a blank/, "No 1, Yes 0"],
    [
      "voter,vote\nBen,Yes\nCy,No",
      { delegates: "voter,delegate,state\nAda,Ben,cancelled\nDee,Cy,active" },
      /in force/,
      "No 2, Yes 1",
    ],
    [
      "voter,vote\nBen,Yes\nCy,No",
      { delegates: "date,voter,delegate\n2026-02-01,Ada,Cy\n2026-01-01,Ada,Ben" },
      /log of changed/,
      "No 2, Yes 1",
    ],
    [
      "voter,vote\nBen,Yes\nCy,No",
      { delegates: "voter,delegate,shares\nAda,Ben,1\nBen,,2\nCy,,9" },
      /may be stakes/,
      "No 9, Yes 3",
    ],
  ])("%j stops, and its draft counts it", async (votes, options, reason, totals) => {
    await expect(plainCount(votes, options)).rejects.toThrow(
      new RegExp(`${reason.source}.*popbranch meeting`),
    );
    expect(totalsOf(await draftedCount(votes, options))).toBe(totals);
  });

  test.each([
    [
      "voter,vote\nBen,Yes",
      { delegates: "voter,delegate,gültig bis\nAda,Ben,2025-01-01" },
      /when a delegation ends/,
    ],
    ["voter,Vote,Second motion?\nBen,Yes,No", {}, /another question/],
    [
      "time,voter,vote\n01/02/2026 10:00,Ben,No\n02/01/2026 10:00,Ben,Yes",
      { keepLast: true },
      /line 3.*do not tell which is the later/,
    ],
    ["voter,vote\nBen,Yes", { stakes: "voter,stake\nAda,2\nBen,3\nSumme,5" }, /line 4.*row of totals/],
    ["voter,vote\nBen,Yes", { stakes: "voter,stake\nAda,2\nBen,30%" }, /Some stakes are percentages/],
  ])("%j with %j is refused", (votes, options, reason) =>
    expect(plainCount(votes, options)).rejects.toThrow(reason),
  );

  test("an abstention never wins, and a count of version 2 that it won says so", async () => {
    const text = "voter,vote\nBen,Enthaltung\nCy,Ja";
    const result = await plainCount(text);
    expect([result.version, result.questions[0].winners]).toEqual([3, ["Ja"]]);
    const earlier = {
      ...result,
      version: 2,
      questions: [
        { ...result.questions[0], winners: ["Enthaltung"], procedure: undefined, quorate: undefined },
      ],
    };
    expect(verify(await parseElection(DELEGATES), earlier, { votes: await parseVotes(text) })).toMatchObject({
      valid: true,
      unchecked: [expect.stringContaining("abstention")],
    });
  });

  test("a page of totals withholds names and addresses that were taken for answers", async () => {
    const election = await parseElection(DELEGATES);
    const votes = ["Ben", "Cy"].flatMap((voter) => [
      { voter, question: "Mail", vote: `${voter}@x.org` },
      { voter, question: "Who", vote: `${voter === "Cy" ? "Cy" : "Ben Bel"}` },
    ]);
    expect(
      await reportTally(election, votes, await tally(election, votes), { totalsOnly: true }),
    ).not.toMatch(/x\.org|Ben|\bCy\b/);
  });
});

describe("a meeting file", () => {
  const files = { delegates: DELEGATES, ballots: "voter,Roof,Mood\nBen,Yes,fine\nCy,Maybe,fine" };
  const ignoring = { votes: { ignore: ["Mood"] } };
  test.each([
    [[MOTION], {}, /^m.json, line 6: The column "Mood" of v has no role/],
    [[MOTION], ignoring, /^v, line 3: "Maybe" is no answer to "Roof"/],
    [[{ ...MOTION, name: "Rof" }], ignoring, /^m.json, line 14: v has no column "Rof"/],
    [[{ ...MOTION, majority: "2/3" }], {}, /^m.json, line 22: "majority" must be > or >=/],
    [[{ ...MOTION, qorum: ">1/2" }], {}, /line 22: "qorum" is not a key here/],
    [[{ ...MOTION, seats: 2 }], {}, /line 22: "seats" has no meaning/],
    [[{ ...MOTION, against: ["yes"] }], {}, /listed twice/],
    [[MOTION, MOTION], {}, /Two questions are called/],
    [[MOTION], { votes: { file: "../v" } }, /line 7: .*stay within its folder/],
    [[MOTION], { votes: { voter: "Who" } }, /^m.json, line 8: .*no column "Who"/],
  ])("%j with %j is refused by line", (questions, settings, reason) =>
    expect(meetingOn(files, questions, settings)).rejects.toThrow(reason),
  );

  test("reads an answer that holds its separator, ties in a ranking, and a total of stakes", async () => {
    const question = {
      name: "Q",
      kind: "approval",
      answers: ["Roof, north", "Roof", "Lift"],
      separator: ",",
    };
    const texts = {
      delegates: DELEGATES,
      ballots: 'voter,Q\nBen,"Lift, Roof, north"\nCy,Roof',
      shares: "voter,stake\nBen,2\nCy,1\nTotal,3",
    };
    expect(
      totalsOf({ questions: [await decided(meetingOn(texts, [question], { stakes: { total: "Total" } }))] }),
    ).toBe("Lift 2, Roof, north 2, Roof 1");
    const ranking = { name: "Q", kind: "ranking", answers: ["A", "B", "C"], separator: ">" };
    expect(
      (await decided(meetingOn({ delegates: DELEGATES, ballots: "voter,Q\nBen,A = B > C" }, [ranking]))).tied,
    ).toEqual(["A", "B"]);
  });

  test("takes each topic's delegations for its questions", async () => {
    const texts = {
      delegates: "voter,delegate,topic\nAda,Ben,\nAda,Cy,tax",
      ballots: "voter,Roof,Levy\nBen,Yes,Yes\nCy,No,No",
    };
    expect(
      totalsOf(await tally(await meetingOn(texts, [MOTION, { ...MOTION, name: "Levy", topic: "tax" }]))),
    ).toBe("Yes 2, No 1; No 2, Yes 1");
  });

  test("its draft asks about names that may be spelt differently among the stakes", async () => {
    const doubtsWith = async (stakes) =>
      (
        await meeting(
          { file: "d.csv", content: "voter,delegate\nAda Okafor,Ben\n" },
          { file: "v.csv", content: "voter,vote\nBen,Yes\n" },
          { stakes: { file: "s.csv", content: `voter,stake\n${stakes},7\nBen,2\n` } },
        )
      ).doubts.slice(1);
    expect(await doubtsWith("ada okafor")).toEqual([]);
    expect(await doubtsWith("Okafor A.")).toEqual([
      expect.stringMatching(/"Ada Okafor" is not on the roll.*not settled/),
    ]);
  });

  test("its draft keeps users' text within its strings", async () => {
    const { text, meeting: data } = await meeting(
      { file: "d", content: DELEGATES },
      { file: "v", content: 'voter,"a\n*/ ""rule"": 1"\nBen,"x\u2028}"\nCy,"x\u2028}"' },
    );
    expect(parseMeeting(text).data).toEqual(data);
  });
});

describe("workbooks", () => {
  const styles = (code) => ({
    "xl/styles.xml": `<styleSheet><numFmts><numFmt numFmtId="164" formatCode="${code}"/></numFmts><cellXfs><xf numFmtId="0"/><xf numFmtId="164"/></cellXfs></styleSheet>`,
    "xl/_rels/workbook.xml.rels": `<Relationships>${[
      ["t", "sharedStrings", "sharedStrings.xml"],
      ["y", "styles", "styles.xml"],
      ["s1", "worksheet", "worksheets/sheet1.xml"],
    ]
      .map(([id, type, target]) => `<Relationship Id="${id}" Type="a/${type}" Target="${target}"/>`)
      .join("")}</Relationships>`,
  });
  const styled = (value) => ({ xml: ` s="1"><v>${value}</v>` });
  const IN_1904 = {
    "xl/workbook.xml":
      '<workbook><workbookPr date1904="1"/><sheets><sheet name="S" id="s1"/></sheets></workbook>',
  };
  test.each([
    ["0%", 0.125, "12.5%", {}],
    ["h:mm", 0.8125, "19:30", {}],
    ["d/m/yy", 366, "1905-01-01", IN_1904],
    ["0&quot;00&quot;", 7, "7", {}],
    ["000", 7, "007", {}],
  ])("the format %s reads %d as %s", async (code, value, vote, more) =>
    expect(
      (
        await parseVotes(
          workbook(
            {
              S: [
                ["voter", "vote"],
                ["Ben", styled(value)],
              ],
            },
            { ...styles(code), ...more },
          ),
        )
      ).votes[0].vote,
    ).toBe(vote),
  );

  const sheet = (rows, end = "") =>
    workbook(
      { S: [] },
      {
        "xl/worksheets/sheet1.xml": `<worksheet><sheetData>${rows.map(([mark, ...cells]) => `<row${mark}>${cells.map((cell) => `<c t="str"><v>${cell}</v></c>`).join("")}</row>`).join("")}</sheetData>${end}</worksheet>`,
      },
    );
  test("a merged stake is refused, and a hidden row gets a note", async () => {
    const rows = [
      ["", "voter", "stake"],
      ["", "Ada", 4],
      [' hidden="1"', "Ben", 1],
    ];
    await expect(
      parseElection(DELEGATES, { stakes: sheet(rows, '<mergeCell ref="B2:B3"/>') }),
    ).rejects.toThrow(/line 3: .*merged/);
    expect((await parseElection(DELEGATES, { stakes: sheet(rows) })).notes.join()).toMatch(
      /1 hidden row, as any other: 3/,
    );
  });
});
