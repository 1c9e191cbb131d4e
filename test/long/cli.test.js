import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readdirSync, readFileSync, symlinkSync, truncateSync, watch } from "node:fs";
import { describe, expect, test } from "vitest";
import { readElection, solve } from "../../src/index.ts";
import { MAIN, popbranch, run, scratch } from "../support/cli.js";
import { AWKWARD_NAMES, circleOf, ROOT } from "../support/examples.js";

const file = scratch();
const COMMITTEE = "examples/committee.csv";
const FOUR = "examples/four-voters.csv";
const text = (path) => readFileSync(path, "utf8");

test("solve --json prints what the library returns, the same each time, also from standard input", async () => {
  const printed = popbranch(["solve", COMMITTEE, "--json"]);
  expect(printed.json).toEqual(await solve(await readElection(`${ROOT}/${COMMITTEE}`)));
  expect(popbranch(["solve", "-", "--json"], { input: text(`${ROOT}/${COMMITTEE}`) }).stdout).toBe(
    printed.stdout,
  );
});

test.each([
  [["solve", COMMITTEE], 0, /total cost is 11[^]*Hana +8[^]*GLPK on the face.*cross-checked/],
  [
    ["solve", FOUR, "--case-sensitive"],
    1,
    /a, b, c and d[^]*popbranch lottery examples\/four-voters.csv --case-sensitive[^]*popbranch approximate/,
  ],
  [
    ["solve", COMMITTEE, "--force", "ada:", "--forbid", "Dev:Eli"],
    1,
    /This cannot hold: force Ada votes directly\./,
  ],
  [["solve", "examples/partial-order.json", "--force", "Ben:Ada#ben-ada"], 0, /total cost is 7/],
  [["lottery", FOUR, "--draw", "x"], 0, /probability +1\/2 +1\/2[^]*The seed "x" draws/],
  [["approximate", FOUR], 0, /margin is 1/],
  [
    ["inspect", COMMITTEE, "--constraints", "--facets", "--list", "2"],
    0,
    /Popular branchings: 12[^]*Branching 2[^]*2 segments and 1 triangle[^]*\(tight\)[^]*507 redundant/,
  ],
  [["inspect", COMMITTEE, "--families"], 0, /7 facets[^]*slack +dual/],
  [["inspect", FOUR, "--polytope", "lottery", "--facets"], 0, /popular lotteries[^]*2 fractional vertices/],
  [
    ["inspect", COMMITTEE, "--project", "cost", "direct", "--sample", "2"],
    0,
    /2 corners[^]*2 uniform samples/,
  ],
  [["model", "face", COMMITTEE, "--format", "ext"], 0, /V-representation\nbegin\n12 23 rational/],
  [["model", "face", FOUR, "--format", "text"], 0, /x\(a→b\) \+ x\(b→a\) ≤ 1/],
  [["crosscheck", FOUR], 0, /All methods that ran agree/],
  [["generate", "hypercube", "--voters", "4"], 0, /^voter,delegate,rank\nv0,v1,1\nv0,v2,2\n/],
  [["convert", "examples/partial-order.json"], 0, /"prefer"/],
  [["--version"], 0, /^\d+\.\d+\.\d+\n$/],
])("%j exits with %d", (args, status, output) => {
  expect(popbranch(args)).toMatchObject({ status, stdout: expect.stringMatching(output), stderr: "" });
});

test.each([
  [["solve", COMMITTEE, "--minimise", "cost"], 2, /unknown option '--minimise'/],
  [["solve", COMMITTEE, "--method", "fast"], 2, /Allowed choices are auto/],
  [["solve", COMMITTEE, "--force", "Ada"], 2, /voter:delegate/],
  [["solve", COMMITTEE, "--force", "Ada:Gus"], 2, /not on that voter's ballot/],
  [["solve", COMMITTEE, "--time-limit", "soon"], 2, /Give a number/],
  [["solve", COMMITTEE, "-o", "result.pdf"], 2, /Use one of \.json/],
  [["solve", COMMITTEE, "-o", "nowhere/result.json"], 2, /no such file or folder/],
  [["solve", "missing.csv"], 2, /^error: missing\.csv: There is no such file/],
  [["solve", "examples"], 2, /is a folder/],
  [["solve", file("bad.csv", "voter,delegate,rank\na,b,x\n")], 2, /bad\.csv, line 2: The rank "x"/],
  [
    ["audit", FOUR, file("cycle.csv", "voter,delegate\nc,d\na,b\nb,a\n")],
    2,
    /cycle\.csv, line 3: .*"a" → "b" → "a"/,
  ],
  [
    ["audit", FOUR, file("unknown.json", '{"branching": [\n{"voter": "a", "delegate": "d"}]}')],
    2,
    /unknown\.json, line 2: /,
  ],
  [["audit", "-", "-"], 2, /Only one file/],
  [["verify", FOUR, FOUR], 2, /line 1: This is not valid JSON/],
  [["inspect", FOUR, "-o", file("rows.ine")], 2, /model face FILE -o FILE\.ine/],
  [["inspect", FOUR, "-o", file("empty.svg")], 2, /is empty.*--polytope lottery/],
  [["model", "lp1", FOUR], 2, /--branching/],
  [["convert", "examples/partial-order.json", "--to", "csv"], 2, /--to json/],
  [["generate", "hypercube", "--voters", "6"], 2, /power of two/],
  [[], 2, /Usage/],
  [["lottery", FOUR, "--time-limit", "0"], 3, /time limit/],
  [["generate", "complete", "--voters", "100000"], 3, /25,000,000 delegations/],
])("%j fails with %d and a message", (args, status, message) => {
  const result = popbranch(args);
  expect(result).toMatchObject({ status, stdout: "", stderr: expect.stringMatching(message) });
  expect(result.stderr).not.toMatch(/\n\s+at /);
});

test("a file past the size limit is refused before it is read", () => {
  truncateSync(file("huge.csv", ""), 2 ** 30 + 1);
  expect(popbranch(["solve", file("huge.csv")])).toMatchObject({
    status: 3,
    stderr: expect.stringContaining("1 GiB"),
  });
});

test("saved results feed verify, audit, model and inspect", () => {
  for (const name of ["result.json", "result.csv"]) {
    popbranch(["solve", COMMITTEE, "-o", file(name)]);
    expect(popbranch(["audit", COMMITTEE, file(name), "--json"]).json.popular).toBe(true);
  }
  expect(popbranch(["verify", COMMITTEE, file("result.json")]).status).toBe(0);
  const tampered = file("tampered.json", { ...JSON.parse(text(file("result.json"))), value: 10 });
  expect(popbranch(["verify", COMMITTEE, tampered])).toMatchObject({
    status: 1,
    stdout: expect.stringContaining("The value is 11"),
  });
  expect(
    popbranch(["model", "lp2", COMMITTEE, "--branching", file("result.csv"), "-o", file("lp2.mps")]).status,
  ).toBe(0);
  expect(text(file("lp2.mps"))).toMatch(/ENDATA\n$/);
  popbranch(["lottery", COMMITTEE, "-o", file("point.csv")]);
  expect(popbranch(["inspect", COMMITTEE, "--point", file("point.csv"), "--json"]).json.point.inside).toBe(
    true,
  );
});

test.each([
  ["solve", COMMITTEE],
  ["approximate", FOUR],
  ["lottery", FOUR, "--draw", "1"],
  ["audit", FOUR, file("nobody.csv", "voter,delegate\n")],
])("%s draws its branching", (...args) => {
  for (const [extension, start] of [
    ["svg", /^<svg /],
    ["dot", /^digraph /],
  ]) {
    popbranch([...args, "-o", file(`${args[0]}.${extension}`)]);
    expect(text(file(`${args[0]}.${extension}`))).toMatch(start);
  }
});

describe("users' text stays text", () => {
  const awkward = file("awkward.json", circleOf([...AWKWARD_NAMES, "a:b"]));

  test.each([
    ["solve"],
    ["solve", "--json"],
    ["lottery"],
    ["inspect", "--constraints"],
    ["approximate"],
    ["solve", "--force", "\u001b[2J:x"],
  ])("in %s %s", (command, ...flags) => {
    const { stdout, stderr } = popbranch([command, awkward, ...flags]);
    expect(stdout + stderr).toContain("\\u001b");
    expect(stdout + stderr).not.toMatch(/[^\P{Cc}\n]/u);
  });

  test("in DOT and SVG", () => {
    popbranch(["solve", awkward, "-o", file("awkward.dot")]);
    popbranch(["solve", awkward, "-o", file("awkward.svg")]);
    expect(text(file("awkward.dot"))).toContain(String.raw`a\\\"b, &amp;amp; 'c'`);
    expect(text(file("awkward.svg"))).not.toMatch(/<\/script|<img/);
  });

  test("in a branching that is saved as CSV and read again, and in --force", () => {
    popbranch(["solve", awkward, "--force", `${AWKWARD_NAMES.at(-1)}:a:b`, "-o", file("awkward.csv")]);
    expect(popbranch(["audit", awkward, file("awkward.csv"), "--json"]).json.popular).toBe(true);
  });
});

describe("nothing is lost", () => {
  test("-o never overwrites the input, by any name", () => {
    const input = file("input.csv", "voter,delegate\na,b\n");
    symlinkSync(input, file("link.csv"));
    for (const output of [input, file("link.csv")])
      expect(popbranch(["solve", input, "-o", output])).toMatchObject({
        status: 2,
        stderr: expect.stringContaining("overwrite"),
      });
    expect(text(input)).toBe("voter,delegate\na,b\n");
  });

  test("a failed run leaves an earlier file intact", () => {
    const earlier = file("earlier.csv", "earlier");
    expect(popbranch(["lottery", FOUR, "--time-limit", "0", "-o", earlier]).status).toBe(3);
    expect(popbranch(["solve", FOUR, "-o", earlier]).status).toBe(1);
    expect(text(earlier)).toBe("earlier");
  });

  test("so does a run that is interrupted while it writes, and it leaves no draft", async () => {
    const earlier = file("interrupted.csv", "earlier");
    const watcher = watch(file(""));
    const child = spawn(process.execPath, [MAIN, "generate", "uniform", "--voters", "300000", "-o", earlier]);
    await once(watcher, "change");
    child.kill("SIGINT");
    watcher.close();
    expect(await once(child, "exit")).toEqual([null, "SIGINT"]);
    expect(text(earlier)).toBe("earlier");
    expect(readdirSync(file("")).filter((name) => name.endsWith(".tmp"))).toEqual([]);
  });

  test.skipIf(!existsSync("/bin/bash"))("a closed pipe ends quietly", () => {
    const script = 'set -o pipefail; "$0" "$1" generate uniform --voters 50000 | head -1';
    expect(run("/bin/bash", ["-c", script, process.execPath, MAIN])).toMatchObject({
      status: 0,
      stdout: "voter,delegate,rank,cost\n",
      stderr: "",
    });
  });
});

test("the flags for reading are one topic of the help, to which a command points", () => {
  const [own, topic] = [popbranch(["solve", "--help"]).stdout, popbranch(["help", "reading"]).stdout];
  expect([
    own.includes("--columns <"),
    own.includes("popbranch help reading"),
    topic.includes("--columns <"),
  ]).toEqual([false, true, true]);
  expect(popbranch(["solve", COMMITTEE, "--stake", "s.csv"]).stderr).toContain("Did you mean --stakes?");
});
