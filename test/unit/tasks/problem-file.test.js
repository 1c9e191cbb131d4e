import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import {
  approximate,
  formatProblem,
  lottery,
  openProblem,
  readProblem,
  report,
  solve,
  tradeoff,
  verify,
} from "../../../src/index.ts";
import { looksLikeProblem } from "../../../src/io/read/problem-signs.ts";
import { writeRowsCsv } from "../../../src/io/write/rows.ts";
import { rowTable } from "../../../src/report/problem.ts";
import { answerOf } from "../../../src/report/sentences.ts";
import { workbook } from "../../support/workbook.js";

const FILES = {
  "b.csv": "voter,delegate,rank,cost\nAda,Cleo,1,1\nAda,Dan,1,3\nBen,Cleo,1,1\nBen,Dan,1,2\n",
  "p.csv": "name,team,capacity\nAda,x,0\nBen,x,0\nCleo,y,1\nDan,y,2\n",
};
const CAPACITY = "capacity: followers(p) <= p.capacity for each p in people";
const PLAN = {
  version: 5,
  kind: "problem",
  election: "b.csv",
  people: "p.csv",
  minimize: "cost",
  subjectTo: [CAPACITY],
};

const open = (changes, files = FILES) =>
  openProblem(JSON.stringify({ ...PLAN, ...changes }, null, 1), files, { file: "plan.json" });

describe("the problem file", () => {
  it("opens from text with comments, from bytes and from data, and reads back what it writes", async () => {
    const data = { ...PLAN, forbid: [{ voter: "Ben", delegate: "Dan" }], maxWeight: "75%" };
    const text = `// The plan.\n${formatProblem(data)}`;
    for (const content of [text, new TextEncoder().encode(text), data]) {
      const opened = await openProblem(content, async (name) => FILES[name]);
      expect(opened.data).toEqual(data);
      expect((await solve(opened.election, opened.options)).value).toBe(4);
    }
  });

  it("takes its tables from the sheets of a workbook", async () => {
    const rows = (text) =>
      text
        .trim()
        .split("\n")
        .map((line) => line.split(","));
    const files = { "o.xlsx": workbook({ Ballots: rows(FILES["b.csv"]), Staff: rows(FILES["p.csv"]) }) };
    const { election, options } = await open(
      { election: "o.xlsx", sheet: "Ballots", people: { file: "o.xlsx", sheet: "Staff" } },
      files,
    );
    expect((await solve(election, options)).value).toBe(3);
  });

  it.each([
    [{ subjectTo: [CAPACITY, "cots <= 3"] }, /plan.json, line 9: .*character 1: "cots" is no attribute/],
    [{ minimize: "cost +" }, /plan.json, line 6: .*at its end/],
    [{ force: [{ voter: "Ade", delegate: "Dan" }] }, /plan.json, line 11: .*The nearest is "Ada"/],
    [{ force: ["Ada:Dan"] }, /line 11: "force" must be a list such as/],
    [{ minimise: "cost" }, /line 10: "minimise" is not a key of a problem file. The nearest is "minimize"/],
    [{ constraints: [] }, /The nearest is "subjectTo"/],
    [{ timeLimit: 5 }, /Give it as --time-limit/],
    [{ version: 4 }, /line 2: "version" must be 5/],
    [{ election: undefined }, /"election" is missing/],
    [{ maximize: "rank" }, /line 10: One objective cannot be both/],
    [{ people: "../p.csv" }, /line 5: "..\/p.csv": A problem's files stay within its folder/],
    [{ people: "q.csv" }, /line 5: "q.csv": This file was not given/],
    [{ people: "data\new.csv" }, /Write \/ between folders/],
  ])("refuses %j", (changes, message) => expect(open(changes)).rejects.toThrow(message));

  it("is told from elections and results", () => {
    expect(looksLikeProblem(readFileSync("examples/office/plan.json", "latin1"))).toBe(true);
    expect(looksLikeProblem('{"people": [{"name": "a", "kind": "problem"}], "delegations": []}')).toBe(false);
    expect(looksLikeProblem('voter,"kind": "problem"')).toBe(false);
  });
});

describe("verify, given the problem", async () => {
  const { election, options } = await open();

  it("accepts each task's result of that problem, with the rows in any order", async () => {
    const own = { ...options, subjectTo: ["cost >= 0", CAPACITY] };
    const { subjectTo } = own;
    const results = [
      solve(election, own),
      lottery(election, own),
      approximate(election, own),
      tradeoff(election, "cost", "rank", { subjectTo }),
    ];
    for (const result of await Promise.all(results))
      expect(verify(election, result, { ...own, subjectTo: subjectTo.toReversed() }).checked).toContain(
        "it answers the problem that was given",
      );
  });

  it.each([
    [solve, { subjectTo: [] }, /lacks a condition of the problem: capacity/],
    [solve, { maxFollowers: 2 }, /has a condition that the problem lacks/],
    [solve, { force: [{ voter: "Ada", delegate: "Dan" }] }, /force Ada → Dan/],
    [solve, { minimize: "rank" }, /Its objective is to minimise "rank"/],
    [solve, { minimize: undefined, maximize: "cost" }, /Its objective is to maximise/],
    [solve, { thenMinimize: "rank" }, /second objective/],
    [lottery, { minimize: undefined }, /any popular lottery/],
    [approximate, { minimize: undefined }, /Its objective is none/],
  ])("rejects a true result of another one: %#", async (task, changes, reason) => {
    const result = await task(election, { ...options, ...changes });
    expect(verify(election, result).valid).toBe(true);
    expect(verify(election, result, options).reason).toMatch(reason);
  });

  it("goes by what a row means, and not by its spaces", async () => {
    const result = await solve(election, { subjectTo: "cost <= 3" });
    expect(verify(election, result, { subjectTo: "cost<=1+2" }).valid).toBe(true);
    expect(verify(election, result, { subjectTo: "cost<=4" }).valid).toBe(false);
  });

  it("holds a result against a file that states nothing", async () => {
    const bare = await open({ minimize: undefined, subjectTo: undefined });
    expect(verify(election, await solve(election, options), bare.options).valid).toBe(false);
  });

  it("compiles from its own tables, and believes no row's name", async () => {
    const result = await solve(election, options);
    const changed = await open({}, { ...FILES, "p.csv": FILES["p.csv"].replace("Dan,y,2", "Dan,y,1") });
    expect(verify(changed.election, result, changed.options).reason).toMatch(/capacity\[Dan\]/);
    expect(
      verify(election, { ...result, rows: result.rows.map((row) => ({ ...row, key: "Ada" })) }).valid,
    ).toBe(false);
  });
});

describe("many rows, as people read them", () => {
  it("tells a family in a line, with its binding rows first", async () => {
    const { election, options } = await readProblem("examples/office/plan.json");
    const [, budget, capacity, ...others] = rowTable((await solve(election, options)).rows);
    expect(budget).toEqual([
      "budget",
      expect.stringMatching(/^4 rows, 1 binding: Support at 18, Engineering 27.5 ≤ 28/),
    ]);
    expect([capacity[0], others]).toEqual(["capacity", []]);
  });

  it("shows the tightest of 2,000 rows that are no family", () => {
    const rows = Array.from({ length: 2000 }, (_, at) => {
      return {
        row: `a${at} <= 2000`,
        relation: "<=",
        rhs: "2000",
        value: String(at + 1),
        slack: String(1999 - at),
      };
    });
    const lines = rowTable(rows);
    expect([lines.length, lines[1][0], lines.at(-1)[0]]).toEqual([
      22,
      "a1999 <= 2000",
      "… and 1,980 rows, which are no tighter",
    ]);
  });

  it("names the people in a conflict, in words and in CSV", async () => {
    const { election, options } = await open(
      {},
      { ...FILES, "p.csv": FILES["p.csv"].replace("Dan,y,2", "Dan,y,0") },
    );
    const result = await solve(election, options);
    expect(answerOf(result)[1]).toBe("These cannot hold together: capacity for Cleo (≤ 1) and Dan (≤ 0).");
    const lines = [...writeRowsCsv(result.rows, result.conflict.subjectTo)];
    expect(lines[0]).toBe("name,key,relation,rhs,conflict,attainable,row\n");
    expect(lines[3]).toMatch(/^capacity,Cleo,at most,1,yes,2,/);
  });

  it("keeps users' text as text in the names of rows", async () => {
    const people = FILES["p.csv"].replaceAll(",x,", ',"=1+<b>""\u202e]:",');
    const { election, options } = await open(
      { subjectTo: "team: sum(cost where voter.team = t) <= 9 for each t in people.team" },
      { ...FILES, "p.csv": people },
    );
    const result = await solve(election, options);
    expect(result.rows[0].key).toBe('=1+<b>"\u202e]:');
    expect(rowTable(result.rows).join()).not.toContain("\u202e");
    expect([...writeRowsCsv(result.rows)][1]).toMatch(/^team,"'=1/);
    expect(await report(election, options)).not.toContain("1+<b>");
  });
});
