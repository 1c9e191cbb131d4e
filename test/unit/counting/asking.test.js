// A count asks what could change it, and nothing else.
import { describe, expect, test } from "vitest";
import { meeting, openMeeting, parseElection, parseVotes, tally, verify } from "../../../src/index.ts";
import { confirmed, countAnswering, MOTION } from "../../support/meetings.js";

const tablesOf = (files) =>
  Object.fromEntries(Object.entries(files).map(([role, content]) => [role, { file: role, content }]));
const totalsOf = ({ questions: [{ totals }] }) =>
  totals.map(({ vote, weight }) => `${vote} ${weight}`).join(", ");
const withColumn = (table, ...cells) =>
  table
    .split("\n")
    .map((row, at) => `${row},${cells[at] ?? ""}`)
    .join("\n");

describe("a draft", () => {
  const FILES = {
    members: "Name,Shares\nInes,9\nJon,2\nKai,3\nLea,4",
    delegates: "Name,Proxy\nLea,Jon",
    votes: "Name,Roof\nInes,Yes\nJon,No\nKai,No",
  };
  const TIMES = ["19:00", "19:01", "19:02"].map((time) => `2026-05-20 ${time}`);
  const ADDRESSES = ["i@x.org", "j@x.org", "k@x.org", "l@x.org"];
  const codesFor = async (files) => (await meeting(tablesOf(files))).queries.map(({ code }) => code);

  test.each([
    ["members", "E-mail", ADDRESSES],
    ["members", "Kontakt", ADDRESSES],
    ["members", "Home address", ["1 Elm Row", "1 Elm Row", "", "7 Ash Way"]],
    ["delegates", "Timestamp", TIMES],
    ["delegates", "Email Address", ADDRESSES],
    ["votes", "Timestamp", TIMES],
    ["votes", "Email Address", ADDRESSES],
    ["votes", "Comments", ["Good", "", "Too dear"]],
  ])("asks nothing about the %s' column %s, and counts as without it", async (role, heading, cells) => {
    const files = { ...FILES, [role]: withColumn(FILES[role], heading, ...cells) };
    expect(await codesFor(files)).toEqual(["stake-column", "question-kind"]);
    const { meeting: data } = await meeting(tablesOf(files));
    expect(totalsOf(await tally(await openMeeting(confirmed(data), files)))).toBe("No 9, Yes 9");
  });

  test.each([
    ["members", "Class", ["full", "full", "guest", "full"]],
    ["members", "Address for votes", ["", "", "Ines", ""]],
    ["members", "E-mail", ["yes", "no", "yes", "yes"]],
    ["members", "Area", [40, 50, 60, 70]],
    ["delegates", "Address", ["Kai"]],
    ["votes", "Date", ["2026-06-01", "2026-06-08", "2026-06-01"]],
  ])("asks about the %s' column %s, which could change the count", async (role, heading, cells) => {
    const { doubts } = await meeting(
      tablesOf({ ...FILES, [role]: withColumn(FILES[role], heading, ...cells) }),
    );
    expect(doubts.join()).toContain(`"${heading}"`);
  });

  test("asks about the times once someone has voted twice", async () => {
    const votes = withColumn(FILES.votes.replace("Kai", "Jon"), "Timestamp", ...TIMES);
    expect(await codesFor({ ...FILES, votes })).toContain("time-column");
  });

  test("asks about a second ballot only if it differs from the first", async () => {
    const codes = [];
    for (const again of ["Jon,No", "Jon,Yes"])
      codes.push(await codesFor({ ...FILES, votes: `${FILES.votes}\n${again}` }));
    expect(codes.map((own) => own.includes("double-vote"))).toEqual([false, true]);
  });

  test("asks about a second ballot that differs only in a column that is ignored", async () => {
    const votes = withColumn(`${FILES.votes}\nJon,No`, "Comments", "", "Too dear", "", "Take the other");
    expect(await codesFor({ ...FILES, votes })).toContain("double-vote");
  });

  test("does not ask whether equal shares are the stakes", async () =>
    expect(await codesFor({ ...FILES, members: FILES.members.replace(/\d/g, "5") })).toEqual([
      "question-kind",
    ]));
});

const ROLL = {
  version: 4,
  members: { file: "m", voter: "Name", stake: "Share" },
  votes: { file: "v", voter: "Name" },
};

describe("a row of totals that is the sum only after rounding", () => {
  const data = { ...ROLL, questions: [{ ...MOTION, quorum: ">=60%" }] };
  const filesWith = (stakes, ...further) => ({
    m: ["Name,Share", ...stakes.map((stake, at) => `Owner ${at},${stake}`), ...further].join("\n"),
    v: "Name,Roof\nOwner 0,Yes\nOwner 1,Yes",
  });

  test.each([
    [[33.33, 33.33, 33.33], ["House,100"]],
    [[33, 33, 33], ["House,100"]],
    [[66.7, 16.7, 16.7], ["House,100"]],
    [[40.4, 30.3, 10.1], ["House,81"]],
    [
      [33.33, 33.33],
      ["North,66.67", "Pia,16.67", "Rolf,16.67", "South,33.33"],
    ],
  ])("stops the count of %j and %j, and is then left out", async (stakes, further) => {
    const files = filesWith(stakes, ...further);
    await expect(openMeeting(data, files)).rejects.toThrow(/looks like a row of totals/);
    expect((await countAnswering(data, files)).questions[0].quorate).toBe(true);
  });

  test.each([
    [[1, 1, 1], "Pia,2"],
    [[33.33, 33.33, 33.33], "Pia,100.25"],
    [[30, 30, 30], "Pia,94"],
  ])("is not seen in %j and %j", async (stakes, last) =>
    expect((await openMeeting(data, filesWith(stakes, last))).election.names).toContain("Pia"),
  );
});

describe("answers that are several other answers in one cell", () => {
  const DELEGATES = "voter,delegate\nv0,\nv1,\nv2,\nv3,";
  const votesOf = (cells) => `voter,Projects?\n${cells.map((cell, at) => `v${at},${cell}`).join("\n")}`;
  const plainCount = async (cells) => tally(await parseElection(DELEGATES), await parseVotes(votesOf(cells)));

  test.each([
    [["roof lift", "garden roof", "roof"], "roof 3, garden 1, lift 1"],
    [["roof", "lift", "roof and lift", "roof"], "roof 3, lift 2"],
    [["roof", "lift", "roof+lift", "lift"], "lift 3, roof 2"],
    [["new roof", "lift", "new roof lift", "lift"], "lift 3, new roof 2"],
  ])("%j stop a plain count, and a draft splits them", async (cells, totals) => {
    await expect(plainCount(cells)).rejects.toThrow(/may hold several answers/);
    const files = { delegates: DELEGATES, votes: votesOf(cells) };
    const { meeting: data } = await meeting(tablesOf(files));
    expect(totalsOf(await tally(await openMeeting(confirmed(data), files)))).toBe(totals);
  });

  test("stop it also where one cell alone shows it", () =>
    expect(plainCount(["roof", "roof lift", "pond"])).rejects.toThrow(/"roof lift"/));

  test.each([
    [["Plan A", "Plan B", "Plan A"]],
    [["No", "No change", "Yes"]],
    [["Ann Roth", "Bo Roth", "Ann Roth"]],
  ])("%j are single answers", async (cells) => expect(totalsOf(await plainCount(cells))).toContain(cells[1]));
});

describe("a time in a zone that has no single meaning", () => {
  const countOf = async (time, zone) => {
    const votes = { ...ROLL.votes, time: "At", zone, closes: "2026-01-20 20:00" };
    const files = {
      m: "Name,Share\nInes,1\nJon,2",
      v: `At,Name,Roof\n2026-01-20 19:00,Ines,Yes\n${time},Jon,No`,
    };
    return (await tally(await openMeeting({ ...ROLL, votes, questions: [MOTION] }, files))).questions[0]
      .winners[0];
  };

  test.each([
    ["01-20 14:30", "CST"],
    ["01-20 14:30", "XYZ"],
    ["01-20 20:30", "IST"],
  ])("is not read as the meeting's own: %s %s", (time, zone) =>
    expect(countOf(`2026-${time} ${zone}`, "Europe/Berlin")).rejects.toThrow(`which zone "${zone}" is`),
  );

  test.each([
    ["2026-01-20 14:30 -06:00", "Europe/Berlin", "Yes"],
    ["2026-01-18 14:30 XYZ", "Europe/Berlin", "No"],
    ["2026-01-20 19:30 CST", "America/Chicago", "No"],
    ["2026-01-20 20:30 CST", "Asia/Shanghai", "Yes"],
    ["2026-01-20 19:30 IST", "Asia/Kolkata", "No"],
  ])("%s is clear in %s", async (time, zone, winner) => expect(await countOf(time, zone)).toBe(winner));
});

test.each([
  [
    (question) => (question.totals[0].weight = "8"),
    /total of "Yes" is wrong: the result has 8, and it should be 3/,
  ],
  [
    (question) => (question.weights[0].weight = 7),
    /weight of "Ines" is wrong: the result has 7, and it should be 3/,
  ],
  [
    (question) => (question.procedure.majority = ">=1/3"),
    /"majority": the result has ">=1\/3", and it should be ">1\/2"/,
  ],
  [(question) => (question.turnout.stake = "4"), /the result has 4, and it should be 5/],
])("a check gives the claimed and the true figure (%#)", async (forge, reason) => {
  const files = { m: "Name,Share\nInes,3\nJon,2", v: "Name,Roof\nInes,Yes\nJon,No" };
  const opened = await openMeeting({ ...ROLL, questions: [MOTION] }, files);
  const result = structuredClone(await tally(opened));
  forge(result.questions[0]);
  expect(verify(opened, result).reason).toMatch(reason);
});
