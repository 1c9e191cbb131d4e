// Meetings of version 4, and what older counts now stop at.
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import {
  applyChoice,
  compare,
  InputError,
  meeting,
  openMeeting,
  parseElection,
  parseVotes,
  queriesOf,
  tally,
  verify,
} from "../../../src/index.ts";
import { looksLikeMeeting } from "../../../src/counting/io/meeting/recognise.ts";
import { confirmed, countAnswering, decided, meetingOn, MOTION } from "../../support/meetings.js";
import { workbook } from "../../support/workbook.js";

const FILES = {
  m: "Name,Shares\nAnna Berg,10\nOmar Said,20\nIvo Kral,4\nLena Moor,5\nTom Ek,3",
  d: "From,To,Rank\nAnna Berg,Omar Said,1\nAnna Berg,Ivo Kral,2\nLena Moor,Ivo Kral,1",
  v: "Name,At,Roof\nOmar Said,2026-05-20 18:00,Yes\nIvo Kral,2026-05-20 18:01,No",
};
const MEETING = {
  version: 4,
  members: { file: "m", voter: "Name", stake: "Shares" },
  delegates: { file: "d", columns: { voter: "From", delegate: "To", rank: "Rank" } },
  votes: { file: "v", voter: "Name", time: "At" },
  questions: [MOTION],
};
const RIGHT = "Yes 30, No 9, lost 3";

const amended = ({ members, delegates, votes, ...others } = {}) => ({
  ...MEETING,
  members: { ...MEETING.members, ...members },
  delegates: { ...MEETING.delegates, ...delegates },
  votes: { ...MEETING.votes, ...votes },
  ...others,
});
const summary = ({ questions: [{ totals, unrepresented }] }) =>
  [...totals.map(({ vote, weight }) => `${vote} ${weight}`), `lost ${unrepresented}`].join(", ");
const opened = (files, changes) => openMeeting(amended(changes), { ...FILES, ...files });
const withColumn = (table, ...cells) =>
  table
    .split("\n")
    .map((row, at) => `${row},${cells[at] ?? ""}`)
    .join("\n");
const withVote = (row) => ({ v: `${FILES.v}\n${row}` });

describe("a meeting of version 4", () => {
  test("is counted from its roll, and verifies", async () => {
    const result = await tally(await opened());
    expect([result.version, summary(result), result.uncounted]).toEqual([4, RIGHT, []]);
    expect(verify(await opened(), result)).toMatchObject({ valid: true, unchecked: [] });
  });

  test("needs no delegations and no stakes", async () => {
    const data = { ...MEETING, members: { file: "m", voter: "Full name" }, delegates: undefined };
    const m = "Full name\nOmar Said\nIvo Kral\nBerg, Anna";
    expect(summary(await tally(await openMeeting(data, { ...FILES, m })))).toBe("No 1, Yes 1, lost 1");
  });

  const twice = withVote("Omar Said,2026-05-20 18:05,No");
  test.each([
    [
      "a misspelt voter",
      { v: FILES.v.replace("Omar Said", "O. Said") },
      {},
      /line 2: "O. Said" is not on the roll; the nearest member is "Omar Said"/,
      /It is "Omar/,
      RIGHT,
    ],
    [
      "one misspelt row of a ballot",
      { d: FILES.d.replace("Anna Berg,Ivo", "Ana Berg,Ivo") },
      {},
      /^d, line 3: "Ana Berg"/,
      /It is "Anna/,
      RIGHT,
    ],
    [
      "a guest's vote",
      withVote("Zoe Quist,2026-05-20 18:02,No"),
      {},
      /"Zoe Quist" is not on/,
      /Strike/,
      RIGHT,
    ],
    [
      "a lawyer as a delegate",
      { ...withVote("Dr Wu,2026-05-20 18:02,No"), d: `${FILES.d}\nTom Ek,Dr Wu,1` },
      {},
      /"Dr Wu"/,
      /Admit/,
      "Yes 30, No 12, lost 0",
    ],
    [
      "a status",
      { m: withColumn(FILES.m, "Status", "resigned", "active", "active", "active", "active") },
      {},
      /"Status" of m has no role/,
      /"active"/,
      "Yes 20, No 9, lost 3",
    ],
    [
      "a former member who is misspelt",
      {
        m: withColumn(`${FILES.m}\nTöm Eck,9`, "Status", "in", "in", "in", "in", "in", "out"),
        ...withVote("Tom Eck,2026-05-20 18:02,No"),
      },
      { members: { only: { Status: ["in"] } } },
      /the nearest name, which is left out, is "Töm Eck"/,
      /It is/,
      RIGHT,
    ],
    ...["active.", "ａｃｔｉｖｅ", "actve"].map((status) => [
      `the status ${status}`,
      { m: withColumn(FILES.m, "Status", status, "active", "active", "active", "inactive") },
      { members: { only: { Status: ["active"] } } },
      /much like "active"/,
      /the same/,
      "Yes 30, No 9, lost 0",
    ]),
    [
      "topics under an unknown heading",
      { d: withColumn(FILES.d, "Onderwerp", "", "", "Tuin") },
      {},
      /"Onderwerp" of d has no role.*"topic"/,
      /topics/,
      "Yes 30, No 4, lost 8",
    ],
    [
      "a column of the delegations",
      { d: withColumn(FILES.d, "Note", "by post") },
      {},
      /"Note" of d has no role/,
      /Ignore/,
      RIGHT,
    ],
    [
      "a column without a heading",
      { v: withColumn(FILES.v, "", "x") },
      {},
      /"4" of v has no role/,
      /Ignore/,
      RIGHT,
    ],
    [
      "unfinished responses",
      { v: withColumn(FILES.v, "Finished", "False", "True") },
      {},
      /"Finished"/,
      /"True"/,
      "No 19, Yes 0, lost 23",
    ],
    [
      "subtotals",
      { m: FILES.m.replace("Ivo", "North,30\nIvo") + "\nSouth,12" },
      {},
      /line 4: "North".*"South"/,
      /a total/,
      RIGHT,
    ],
    [
      "a member with two lots",
      { m: `${FILES.m}\nIvo Kral,4` },
      {},
      /line 7: "Ivo Kral" is also on line 4/,
      /add up/,
      "Yes 30, No 13, lost 3",
    ],
    ["a member listed twice", { m: `${FILES.m}\nTom  Ek,3` }, {}, /may be one person/, /Strike/, RIGHT],
    [
      "a member who voted under their second spelling",
      { m: `${FILES.m}\nTöm Ek,3`, ...withVote("Töm Ek,2026-05-20 18:02,No") },
      {},
      /may be one person.*"strike".*"aliases"/,
      /Strike/,
      "Yes 30, No 12, lost 0",
    ],
    [
      "thousands",
      { m: FILES.m.replace(",5", ",1.005") },
      {},
      /"1.005".*"decimal"/,
      /comma/,
      "No 1009, Yes 30, lost 3",
    ],
    [
      "a double vote",
      twice,
      {},
      /line 4: "Omar Said" voted twice.*"keepLast": true/,
      /latest/,
      "No 39, Yes 0, lost 3",
    ],
    ["a double vote, of which the first stands", twice, {}, /"skip"/, /line 4/, RIGHT],
    [
      "a row without a time",
      withVote("Tom Ek,,No"),
      {},
      /never have been submitted/,
      /Count them/,
      "Yes 30, No 12, lost 0",
    ],
    [
      "an answer that is not listed",
      withVote("Tom Ek,2026-05-20 18:02,Nope"),
      {},
      /"Nope" is no answer/,
      /against/,
      "Yes 30, No 9, Nope 3, lost 0",
    ],
    [
      "times without a zone",
      {},
      { votes: { closes: "2026-05-20T18:00:30Z" } },
      /not clear whether.*"zone"/,
      /UTC/,
      "Yes 30, No 0, lost 12",
    ],
    [
      "dates in either order",
      { v: "Name,At,Roof\nTom Ek,01/02/2026 10:00,No\nTom Ek,02/01/2026 10:00,Yes" },
      { votes: { keepLast: true } },
      /"dates"/,
      /month/,
      "Yes 3, No 0, lost 39",
    ],
    [
      "a topic for all",
      { d: withColumn(FILES.d, "Topic", "Any", "Any") },
      {},
      /"Topic" of d has no role/,
      /every topic/,
      RIGHT,
    ],
  ])("stops at %s, and its choice mends that", async (_, files, changes, cause, answer, totals) => {
    await expect(opened(files, changes)).rejects.toThrow(cause);
    expect(summary(await countAnswering(amended(changes), { ...FILES, ...files }, answer))).toBe(totals);
  });

  test.each([
    [{ confirm: ["Is Shares the stake?"] }, /1 open question.*Is Shares the stake\?/],
    [{ aliases: { "Tom Ek": "Ivo Kral" } }, /"Tom Ek" is on the roll/],
    [{ aliases: { Tom: "Tom Eck" } }, /"Tom Eck" is not on the roll; the nearest member is "Tom Ek"/],
    [{ votes: { skip: [{ line: 2, voter: "Ivo Kral" }] } }, /Line 2 of v is no row of "Ivo Kral"/],
    [{ votes: { closes: "2026-05-20" } }, /a date and a time/],
    [{ votes: { zone: "Europe/Atlantis" } }, /no time zone/],
    [{ members: { ignore: ["Mail"] } }, /no column "Mail"/],
    [{ members: { total: "Tom Ek" } }, /add up to 39/],
    [{ members: { total: "Tom Ek" }, admit: ["Tom Ek"] }, /"Tom Ek" is in both "admit" and "total"/],
    [{ aliases: { Tom: "Tom Ek" }, strike: ["tom"] }, /"Tom" is in both "strike" and "aliases"/],
    [{ members: { only: { Shares: ["3"] }, ignore: ["Shares"] } }, /both "ignore" and "only"/],
    [{ delegates: { ignore: ["Rank"] } }, /"Rank" is in both "ignore" and "columns"/],
    [{ version: 3 }, /"members" is not a key of version 3/],
  ])("%j is refused", (changes, reason) => expect(opened({}, changes)).rejects.toThrow(reason));

  test("lists a late vote, which replaces no earlier one, and a check holds the result to that list", async () => {
    const late = await opened(twice, { votes: { closes: "2026-05-20T16:02:00Z", zone: "Europe/Berlin" } });
    const result = await tally(late);
    expect([summary(result), result.uncounted]).toEqual([
      RIGHT,
      [{ voter: "Omar Said", line: 4, reason: "late" }],
    ]);
    expect(
      [result, { ...result, uncounted: [] }, { ...result, version: 3 }].map((own) => verify(late, own).valid),
    ).toEqual([true, false, false]);
  });

  test("needs to read the delegations' times only where a voter changed theirs", async () => {
    const d = withColumn(FILES.d, "Sent", 46162.5, 46162.5, 46163.25);
    const changes = { delegates: { time: "Sent" } };
    expect(summary(await tally(await opened({ d }, changes)))).toBe(RIGHT);
    await expect(opened({ d: `${d}\nLena Moor,Omar Said,1,46164.5` }, changes)).rejects.toThrow(
      /log of changed/,
    );
  });

  test("asks about no typo where both names are on the roll", async () => {
    const { election } = await opened({ m: `${FILES.m}\nAnne Berg,1`, d: `${FILES.d}\nTom Ek,Anne Berg,1` });
    expect(election.notes).toEqual([]);
  });

  test.each([
    [{ v: "Name,At,Roof" }, {}, /Nobody voted\. The meeting is otherwise in order/],
    [{}, { votes: { closes: "2026-05-20 17:00" } }, /Nobody voted but in 2 rows that the meeting leaves out/],
  ])("says why there is nothing to count in %j", async (files, changes, reason) =>
    expect(tally(await opened(files, changes))).rejects.toThrow(reason),
  );

  test("is compared under every rule", async () =>
    expect((await compare(await opened())).rules.map(({ winners }) => winners.join())).toEqual(
      Array(10).fill("Yes"),
    ));

  test("takes all its tables from one workbook, whose other sheets need a role", async () => {
    const rowsOf = (table) => table.split("\n").map((row) => row.split(","));
    const content = workbook({
      One: rowsOf(FILES.v),
      Two: rowsOf(FILES.m),
      Three: rowsOf(FILES.d),
      Help: [["Ask Tom"]],
    });
    const book = { file: "b.xlsx", content };
    const { meeting: data } = await meeting({ members: book, delegates: book, votes: book });
    expect([data.votes.sheet, data.members.sheet, data.delegates.sheet, data.ignore]).toEqual([
      "One",
      "Two",
      "Three",
      ["Help"],
    ]);
    expect(summary(await tally(await openMeeting(confirmed(data), { "b.xlsx": content })))).toBe(RIGHT);
    await expect(openMeeting({ ...confirmed(data), ignore: [] }, { "b.xlsx": content })).rejects.toThrow(
      /sheet "Help" of b.xlsx has no role/,
    );
  });

  test("takes its members and their delegates from one table", async () => {
    const t = "Name,Shares,Proxy\nAnna Berg,10,Omar Said\nOmar Said,20,\nIvo Kral,4,";
    const table = { file: "t", content: t };
    const draft = await meeting({ members: table, delegates: table, votes: { file: "v", content: FILES.v } });
    expect(summary(await tally(await openMeeting(confirmed(draft.meeting), { t, v: FILES.v })))).toBe(
      "Yes 30, No 4, lost 0",
    );
  });

  test("has the same winners, or is refused, after one name, column or row of totals changes", async () => {
    const person = fc.constantFrom("Anna Berg", "Omar Said", "Ivo Kral", "Lena Moor", "Tom Ek");
    const respelling = fc.constantFrom(
      (name) => name.toUpperCase(),
      (name) => name.replace(" ", "  "),
      (name) => name.replace(/[aeo]/, "é"),
      (name) => name.slice(1),
      (name) => name.split(" ").reverse().join(" "),
      () => "Someone Else",
    );
    const renaming = fc.tuple(person, respelling).map(
      ([name, respell]) =>
        (text) =>
          text.replaceAll(name, respell(name)),
    );
    const heading = fc.constantFrom(
      "Status",
      "Votes",
      "Weight",
      "Backup",
      "Second choice",
      "Note",
      "Vote",
      "Topic",
      "Score",
      "Time",
      "",
    );
    const cell = fc.oneof(person, fc.constantFrom("", "1", "70", "No", "resigned", "2026-05-21 10:00"));
    const column = fc.tuple(heading, fc.array(cell, { minLength: 5, maxLength: 5 })).map(
      ([name, cells]) =>
        (text) =>
          withColumn(text, name, ...cells),
    );
    const total = fc
      .constantFrom("Total", "Summe", "All members", "")
      .map((label) => (text, sum) => `${text}\n${label},${sum}`);
    const stakes = fc.array(fc.integer({ min: 1, max: 30 }), { minLength: 5, maxLength: 5 });
    const outcomes = { same: 0, refused: 0 };
    await fc.assert(
      fc.asyncProperty(
        stakes,
        fc.constantFrom("m", "d", "v"),
        fc.oneof(renaming, column, total),
        async (amounts, table, change) => {
          const left = [...amounts];
          const files = { ...FILES, m: FILES.m.replace(/\d+/g, () => left.pop()) };
          // Tom is admitted, since his stake may be the sum of the others by chance.
          // With a quorum, a phantom member matters even if they never vote.
          const winnersOf = async (own) =>
            (
              await tally(
                await opened(own, { admit: ["Tom Ek"], questions: [{ ...MOTION, quorum: ">1/2" }] }),
              )
            ).questions[0].winners;
          const right = await winnersOf(files);
          const changed = change(
            files[table],
            amounts.reduce((sum, amount) => sum + amount),
          );
          const winners = await winnersOf({ ...files, [table]: changed }).catch((error) => error);
          outcomes[winners instanceof InputError ? "refused" : "same"]++;
          if (!(winners instanceof InputError)) expect(winners, changed).toEqual(right);
        },
      ),
      { numRuns: 200 },
    );
    expect(Math.min(outcomes.same, outcomes.refused)).toBeGreaterThan(10);
  });
});

describe("a draft", () => {
  const tablesOf = (files) => ({
    members: { file: "m", content: files.m },
    delegates: { file: "d", content: files.d },
    votes: files.v && { file: "v", content: files.v },
  });

  test("is counted only once each of its queries is answered", async () => {
    const files = { ...FILES, m: withColumn(FILES.m, "Votes", 1, 1, 1, 9, 1) };
    const { meeting: data, queries } = await meeting(tablesOf(files));
    expect(queries.map(({ code }) => code)).toEqual(["stake-column", "question-kind", "column"]);
    const error = await openMeeting(data, files).catch((thrown) => thrown);
    expect([error.code, queriesOf(error).length]).toEqual(["unconfirmed", 3]);
    const answered = (pick) =>
      queries.reduce((own, query) => applyChoice(own, query, query.choices[pick(query)]), data);
    expect(
      summary(
        await tally(
          await openMeeting(
            answered(() => 0),
            files,
          ),
        ),
      ),
    ).toBe(RIGHT);
    for (const other of ["stake-column", "column"])
      expect(
        summary(
          await tally(
            await openMeeting(
              answered(({ code }) => Number(code === other)),
              files,
            ),
          ),
        ),
      ).toBe("No 10, Yes 2, lost 1");
  });

  test.each([["Name,At,Roof\n"], [undefined]])("can be agreed while the votes are %j", async (v) => {
    const { meeting: data } = await meeting(tablesOf({ ...FILES, v }));
    const agreed = {
      ...confirmed(data),
      votes: { ...data.votes, file: "v", time: "At" },
      questions: [MOTION],
    };
    expect(summary(await tally(await openMeeting(agreed, FILES)))).toBe(RIGHT);
  });

  test("prefers a heading like a stake's, and asks a question that three voters answered differently", async () => {
    const m = "Name;Anteile;Beitrag\nAna;2;60\nBea;1;90\nCruz;4;60";
    const v = "Name;Dach;Wahl\nAna;Ja;Ed\nBea;Nein;Ed\nCruz;Enthaltung;Flo";
    const { meeting: data } = await meeting(tablesOf({ m, v, d: "voter,delegate\nAna,Bea" }));
    expect([data.members.stake, data.questions.map(({ name }) => name)]).toEqual([
      "Anteile",
      ["Dach", "Wahl"],
    ]);
  });

  test("orders a double vote by dates under an unknown heading", async () => {
    const v = "Datum,Name,Roof\n21.05.2026,Omar Said,Yes\n20.05.2026,Omar Said,No\n20.05.2026,Ivo Kral,No";
    const { meeting: data } = await meeting(tablesOf({ ...FILES, v }));
    expect(summary(await tally(await openMeeting(confirmed(data), { ...FILES, v })))).toBe(RIGHT);
  });

  test("says how to take each of its guesses back", async () => {
    const m = `${withColumn(FILES.m, "Block", "A")}\nTotal,42,`;
    const { doubts } = await meeting(tablesOf({ ...FILES, m }));
    expect(doubts.join("\n")).toMatch(
      /Remove "Block" from "ignore" in "members"\.[^]*Remove "Total" from "total" in "members"\./,
    );
  });

  test("reads headings that it does not know by what their columns hold", async () => {
    const files = {
      m: "Nº;Socio;Cuota\n1;Ana;2,5\n2;Bea;1\n3;Cruz;3",
      d: "Quién;Primero;Segundo\nAna;Cruz;Bea\nCruz;Ana;",
      v: "Quién;Tejado\nBea;Sí",
    };
    const { meeting: data } = await meeting(tablesOf(files));
    expect(summary(await tally(await openMeeting(confirmed(data), files)))).toBe("Sí 13/2, No 0, lost 0");
  });

  test.each([
    ["Name,Site [Barn],Site [Mill]\nOmar Said,5,3\nIvo Kral,1,4", "Barn"],
    ["Name,Site [Rank 1],Site [Rank 2]\nOmar Said,Mill,Barn\nIvo Kral,Barn,", "Mill"],
    ["Name,Site\nOmar Said,Mill=Barn>Hall\nIvo Kral,Barn>Mill", "Barn"],
    ["Name,Site\nOmar Said,mill barn\nIvo Kral,barn mill", "mill"],
  ])("takes %j for a ranking", async (v, winner) => {
    const { meeting: data } = await meeting(tablesOf({ ...FILES, v }));
    expect(await decided(openMeeting(confirmed(data), { ...FILES, v }))).toMatchObject({
      winners: [winner],
      method: "schulze-winning-votes",
    });
  });
});

describe.each([true, undefined])("a count without a roll, where awaitsPresence is %s", (awaitsPresence) => {
  async function count({ d = FILES.d, v = FILES.v, m, ...options }) {
    const election = await parseElection(d, { ...options, stakes: m, awaitsPresence });
    const votes = await parseVotes(v, awaitsPresence && { election });
    const result = await tally(election, votes, options);
    expect(verify(election, result, { votes }).valid).toBe(true);
    return summary(result);
  }
  const changed = (one, other) => ({
    v: `Timestamp,Name,Roof\n${one},Ivo Kral,No\n${other},Ivo Kral,Yes`,
    keepLast: true,
  });

  test.each([
    [{ d: "Name,Proxy,Otherwise\nAnna Berg,Tom Ek,Omar Said\nIvo Kral,," }, /"Otherwise" names voters/],
    [{ d: FILES.d.replace("Omar Said", "Ömar Saïd") }, /may be one person/],
    [{ v: FILES.v.replace("Ivo Kral", '"Kral, Ivo"') }, /may be one person/],
    [{ v: FILES.v.replace("Omar Said", "Omar Siad") }, /may be one person/],
    [{ v: FILES.v.replace("Yes", "n/a") }, /an answer or a blank/],
    [{ v: withColumn(FILES.v, "Finished", "False", "True") }, /say which votes count/],
    [{ m: withColumn(FILES.m, "Member since", "left 2025") }, /may say who has a vote/],
    [{ m: withColumn(FILES.m, "Voting power", 1, 1, 1, 9, 1) }, /could hold the stakes|could be the stake/],
    [
      { d: withColumn(FILES.d, "State", "Active.", "active", "active"), only: { State: ["active"] } },
      /"Active.", which does not count/,
    ],
    [{ m: FILES.m.replace("Ivo", "Subtotal,30\nIvo") }, /row of totals/],
    [{ m: FILES.m.replace(",5", ",1.005") }, /decimals or thousands/],
    [
      { d: "Name,Proxy,When\nAnna Berg,Omar Said,Mon 9:00\nAnna Berg,Ivo Kral,Tue 9:00", keepLast: true },
      /cannot be put in order/,
    ],
    ...[
      "Datum,Name,Roof?\n21.05.2026,Ivo Kral,Yes\n20.05.2026,Ivo Kral,No\n20.05.2026,Tom Ek,No",
      "voter,vote,Tag\nIvo Kral,Yes,21.05.2026\nIvo Kral,No,20.05.2026",
    ].map((v) => [{ v, keepLast: true }, /which of a voter's rows is the later/]),
    [
      {
        v: "Wann,Name,Roof?\nWed 9:00,Ivo Kral,Yes\nTue 8:30,Ivo Kral,No\nTue 8:30,Tom Ek,No",
        keepLast: true,
      },
      /which is the later/,
    ],
    [changed("2026-05-20 10:00 IST", "2026-05-20 11:00 CET"), /do not tell which is the later/],
  ])("stops at %j", (files, reason) => expect(count(files)).rejects.toThrow(reason));

  test.each([
    [{ m: withColumn(FILES.m, "Block", "A", "A", "B", "B", "B") }, RIGHT],
    [{ m: withColumn(FILES.m, "Percent", "23.81%", "47.62%", "9.52%", "11.9%", "7.14%") }, RIGHT],
    [{ m: withColumn(FILES.m, "Unit", 101, 102, 103, 201, 202) }, RIGHT],
    [{ m: `${FILES.m}\nLi Sum,2`, ...withVote("Li Sum,2026-05-20 18:02,No") }, "Yes 30, No 11, lost 3"],
    [{ d: `${FILES.d}\nMaria Holt,Mario Holt,1` }, "No 2, Yes 2, lost 2"],
    [
      {
        d: "voter,delegate,cost,shares\nAda,Omar Said,1,3\nAda,Tom Ek,2,3\nOmar Said,,,2\nIvo Kral,,,4",
        columns: { stake: "shares" },
      },
      "Yes 5, No 4, lost 0",
    ],
    [{ d: "voter,delegate\nUnit A,Unit B", v: "voter,vote\nUnit B,Yes\nUnit C,No" }, "Yes 2, No 1, lost 0"],
    [{ d: `${FILES.d}\nTom Ek,I will vote myself,1` }, "No 2, Yes 2, lost 1"],
    [{ d: "voter,delegate,topic\nAnna Berg,Omar Said,\nAnna Berg,Ivo Kral,Tax" }, "Yes 2, No 1, lost 0"],
    [changed("2026/10/25 2:10 AM CET", "2026/10/25 2:40 AM CEST"), "No 3, lost 1"],
    [changed("3 de marzo de 2026 1:05 p. m.", "3 de marzo de 2026 11:10 a. m."), "No 3, lost 1"],
    [
      {
        v: "Start time,Completion time,Name,Roof\n5/20/26 9:10,5/20/26 9:11,Ivo Kral,Yes\n5/20/26 9:00,5/20/26 9:30,Ivo Kral,No",
        keepLast: true,
      },
      "No 3, lost 1",
    ],
  ])("counts %j", async (files, totals) => expect(await count(files)).toBe(totals));
});

describe("a meeting of version 3", () => {
  const withStrangers = (delegates, ...rows) =>
    decided(meetingOn({ delegates, ballots: ["voter,Roof", "Ben,Yes", ...rows].join("\n") }, [MOTION]));

  test("counts those whom a table of proxies has no reason to name", async () =>
    expect((await withStrangers("voter,delegate\nAda,Ben", "Cy,No", "Dee,No", "Ed,No")).winners).toEqual([
      "No",
    ]));

  test("stops where its delegations list all members, and a stranger decides", async () => {
    const all = "voter,delegate\nAda,Ben\nCy,\nDee,";
    expect((await withStrangers(all, "Cy,Yes", "Dee,No", "Zed,No")).winners).toEqual(["Yes"]);
    await expect(withStrangers(all, "Cy,No", "Dee,No", "Zed,Yes")).rejects.toThrow(
      /"Zed" decide "Roof".*"version": 4/,
    );
  });

  test("takes nobody who voted for a row of totals", async () => {
    const files = { ballots: "voter,Roof\nAda,Yes\nLi Sum,No", shares: "voter,stake\nLi Sum,3\nAda,2" };
    expect((await decided(meetingOn(files, [MOTION]))).winners).toEqual(["No"]);
  });

  test("gives no seat to an answer without stake", async () => {
    const files = { ballots: "voter,Board\nAda,Ed\nBen,Flo", shares: "voter,stake\nAda,1\nBen,0" };
    const question = { name: "Board", kind: "approval", answers: ["Ed", "Flo"], seats: 2 };
    expect((await decided(meetingOn(files, [question]))).winners).toEqual(["Ed"]);
  });
});

describe("a meeting file that was typed badly", () => {
  const text = JSON.stringify(MEETING, null, 1);
  test.each([
    [text.replace('"Shares"', "“Shares”"), /line 6: .*typographic quote “/],
    [text.replace(/"(\w+)"/g, "„$1“"), /line 2: .*typographic quote „/],
    [text.replace('"m"', '"data\\m"'), /line 4: .*Write \/ between folders/],
    [text.replace('"m"', '"data\\new.csv"'), /line 4: .*Write \/ between folders/],
  ])("is told what is wrong (%#)", async (typed, reason) => {
    expect(looksLikeMeeting(Buffer.from(typed).toString("latin1"))).toBe(true);
    await expect(openMeeting(typed, FILES)).rejects.toThrow(reason);
  });
});

test("a cell of 100,000 separators is split in one pass", async () => {
  const question = { name: "Q", kind: "approval", answers: ["A", "B, C"], separator: "," };
  const ballots = `voter,Q\nAda,"A${",".repeat(100_000)}B, C"`;
  expect((await decided(meetingOn({ ballots }, [question]))).winners).toEqual(["A", "B, C"]);
});

describe("the paradoxes in the manual", () => {
  const VOTES = "voter,vote\nYara,Yes\nNils,No";
  async function totalsOf(ballots, stakes, votes) {
    const election = await parseElection(`voter,choice 1,choice 2\n${ballots}`, {
      stakes: `voter,stake\nYara,1\nNils,1\n${stakes}`,
    });
    return summary(await tally(election, await parseVotes(votes), { rule: "even" }));
  }

  test("turning up costs No the win", async () => {
    const ballots = "Ali,Cora,\nBea,Dag,Ali\nCora,Bea,Nils\nDag,Cora,Yara";
    const stakes = "Ali,1\nBea,6\nCora,3\nDag,3";
    expect([
      await totalsOf(ballots, stakes, VOTES),
      await totalsOf(ballots, stakes, `${VOTES}\nAli,No`),
    ]).toEqual(["No 14, Yes 1, lost 0", "Yes 8, No 7, lost 0"]);
  });

  test("a second name changes the winner", async () => {
    const ballots = "Ines,Jon,Yara\nJon,Kim,Nils\nKim,Ines,Yara";
    expect([
      await totalsOf(ballots, "Ines,5\nJon,4\nKim,6", VOTES),
      await totalsOf(`${ballots}\nKim Ltd,Kim,`, "Ines,5\nJon,4\nKim,3\nKim Ltd,3", VOTES),
    ]).toEqual(["No 16, Yes 1, lost 0", "Yes 16, No 1, lost 0"]);
  });
});
