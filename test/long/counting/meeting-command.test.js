import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { popbranch, scratch } from "../../support/cli.js";
import { workbook } from "../../support/workbook.js";

const file = scratch();
const run = (...args) => popbranch(args, { cwd: file("") });
file("members.csv", "Name,Shares\nAda,3\nBen,2\nCy,2");
file("votes.csv", "Name,Roof\nAda,Yes\nBen,No");

test("a draft is not counted before it is confirmed, and replaces a file only when told to", () => {
  const draft = ["meeting", "--members", "members.csv", "--votes", "votes.csv", "-o", "m.json"];
  expect(run(...draft).status).toBe(0);
  expect(run("tally", "m.json")).toMatchObject({ status: 2, stderr: expect.stringContaining('"Shares"') });
  const agreed = readFileSync(file("m.json"), "utf8").replace(/"confirm": \[[^]*?\n {2}\],/, "");
  file("m.json", agreed);
  expect(run(...draft)).toMatchObject({ status: 2, stderr: expect.stringContaining("--overwrite") });
  expect(run("tally", "m.json", "--json").json.questions[0].winners).toEqual(["Yes"]);
  expect(run("compare", "m.json", "--rule", "bfd", "--json").json.rules[0].winners).toEqual(["Yes"]);
  expect(run(...draft, "--overwrite").status).toBe(0);
  expect(readFileSync(file("m.json"), "utf8")).not.toBe(agreed);
});

test("one workbook supplies all three tables", () => {
  const rowsOf = (table) => table.split("\n").map((row) => row.split(","));
  const sheets = {
    Votes: "Name,Roof\nAda,Yes",
    Members: "Name,Shares\nAda,3\nCy,2",
    Proxies: "Name,Proxy\nCy,Ada",
  };
  file(
    "book.xlsx",
    workbook(Object.fromEntries(Object.entries(sheets).map(([name, table]) => [name, rowsOf(table)]))),
  );
  expect(run("meeting", "book.xlsx", "--json").json.meeting).toMatchObject({
    members: { sheet: "Members" },
    delegates: { sheet: "Proxies" },
    votes: { sheet: "Votes" },
  });
});

test("each open question has its own line, and a dropped vote is named", () => {
  file("twice.csv", "Name,Roof\nAda,Yes\nBen,No\nAda,No");
  run("meeting", "--members", "members.csv", "--votes", "twice.csv", "-o", "twice.json");
  expect(run("tally", "twice.json").stderr.trimEnd().split("\n")).toEqual(
    [
      /^error: .*3 open questions/,
      /^ {2}\(1\) .*"Shares"/,
      /^ {2}\(2\) .*"Roof"/,
      /^ {2}\(3\) .*voted twice/,
    ].map((line) => expect.stringMatching(line)),
  );
  file("twice.json", readFileSync(file("twice.json"), "utf8").replace(/"confirm": \[[^]*?\n {2}\],/, ""));
  expect(run("tally", "twice.json").stderr).toContain('that of "Ada" (line 2)');
});
