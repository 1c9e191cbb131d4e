import { existsSync, mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { popbranch, scratch } from "../support/cli.js";

const file = scratch();
const ballots = file(
  "b.csv",
  "voter,delegate,rank,cost\nAda,Cleo,1,1\nAda,Dan,1,3\nBen,Cleo,1,1\nBen,Dan,1,2\n",
);
const people = file("p.csv", "name,capacity\nAda,0\nBen,0\nCleo,1\nDan,2\n");
const CAPACITY = "capacity: followers(p) <= p.capacity for each p in people";
const PLAN = {
  version: 5,
  kind: "problem",
  election: "b.csv",
  people: "p.csv",
  minimize: "cost",
  subjectTo: [CAPACITY],
};
const plan = file("plan.json", PLAN);

describe("a problem file on the command line", () => {
  it.each([
    ["solve", plan],
    ["lottery", plan],
    ["approximate", plan],
    ["tradeoff", plan, "cost", "rank"],
    ["crosscheck", plan],
    ["model", "face", plan],
    ["inspect", plan],
    ["audit", plan, file("branching.csv", "voter,delegate\nAda,Cleo\nBen,Dan\n")],
    ["convert", plan],
  ])("stands in for the election in %s", (...words) => {
    const { status, stderr, json } = popbranch([...words, "--json"]);
    expect(status, stderr).toBe(0);
    if (["solve", "lottery", "approximate"].includes(words[0])) expect(json.value).toBe(3);
    if (words[0] === "inspect")
      expect(stderr).toMatch(/does not use the problem file's "minimize" and "subjectTo"/);
    else expect(json.version).toBe(5);
  });

  it("lets flags replace its values, and add to its lists", () => {
    const solved = (...flags) => popbranch(["solve", plan, "--json", ...flags]).json;
    expect(solved("--maximize", "cost").value).toBe(5);
    expect(solved("--people", file("roomy.csv", "name,capacity\nAda,0\nBen,0\nCleo,2\nDan,2\n")).value).toBe(
      2,
    );
    expect(solved("--forbid", "Ben:Dan", "--subject-to", "cost >= 0")).toMatchObject({
      value: 4,
      conditions: { subjectTo: [CAPACITY, "cost >= 0"] },
    });
  });

  it("is what verify holds a result against", () => {
    const result = file("result.json");
    popbranch(["solve", plan, "--forbid", "Ben:Dan", "-o", result]);
    expect(popbranch(["verify", plan, result])).toMatchObject({
      status: 1,
      stdout: expect.stringMatching(/another problem/),
    });
    expect(popbranch(["verify", plan, result, "--forbid", "Ben:Dan", "--strict"]).status).toBe(0);
  });

  it("is written by convert, with paths from its own folder", () => {
    const flags = [
      "--people",
      people,
      "--minimize",
      "cost",
      "--subject-to",
      CAPACITY,
      "--force",
      "Ada:Cleo",
      "--to",
      "problem",
    ];
    expect(popbranch(["convert", ballots, ...flags, "-o", file("written.json")]).status).toBe(0);
    expect(JSON.parse(readFileSync(file("written.json"), "utf8"))).toEqual({
      ...PLAN,
      force: [{ voter: "Ada", delegate: "Cleo" }],
    });
    mkdirSync(file("below"));
    expect(popbranch(["convert", ballots, ...flags, "-o", file("below/plan.json")]).stderr).toMatch(
      /lies outside/,
    );
    expect(existsSync(file("below/plan.json"))).toBe(false);
  });

  it("writes the rows as CSV", () => {
    popbranch(["solve", plan, "--rows", "-o", file("rows.csv")]);
    expect(readFileSync(file("rows.csv"), "utf8")).toMatch(/^capacity,Cleo,1,at most,1,0,yes,/m);
  });

  it.each([
    [["solve", plan, "-o", people], /overwrite the input/],
    [["solve", plan, "-o", plan], /overwrite the input/],
    [["solve", plan, "--table", `staff=${people}`], /no table "staff", and no loop runs over one/],
    [["verify", ballots, plan], /comes first/],
    [["solve", plan, "--rows"], /-o FILE.csv/],
    [["solve", plan, "--subject-to", "cots <= 1"], /^error: In "cots/m],
    [["solve", file("slip.json", { ...PLAN, subjectTo: ["cots <= 1"] })], /slip.json, line 1: In "cots/],
    [["lottery", file("capped.json", { ...PLAN, maxWeight: 2 })], /lottery cannot honour "maxWeight"/],
    [["convert", ballots, "--minimize", "cost"], /--to problem/],
  ])("stops %#", (words, message) =>
    expect(popbranch(words)).toMatchObject({ status: 2, stderr: expect.stringMatching(message) }),
  );

  it("follows no link out of its folder", () => {
    mkdirSync(file("inner"));
    symlinkSync(ballots, file("inner/b.csv"));
    expect(popbranch(["solve", file("inner/plan.json", PLAN)]).stderr).toMatch(
      /leads out of the problem's folder/,
    );
  });
});
