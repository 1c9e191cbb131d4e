import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { audit, formatModel, inspect, model, parsePoint, parseSolution, solve } from "../../src/index.ts";
import { popbranch, run, scratch } from "../support/cli.js";
import { AWKWARD_NAMES, circleOf, FOUR_VOTERS, ROOT } from "../support/examples.js";
import { isInstalled, SOLVER_PROGRAMS, solveWith } from "../support/solvers.js";

const file = scratch();
const OFFICE = join(ROOT, "examples/office/plan.json");
const exported = popbranch(["model", "face", OFFICE]).stdout;

/** The office with another budget for Support, as a problem file and as the exported file with that one number changed. */
function withBudget(budget) {
  const folder = file(`office-${budget}`);
  cpSync(join(ROOT, "examples/office"), folder, { recursive: true });
  const departments = readFileSync(join(folder, "departments.csv"), "utf8");
  file(`office-${budget}/departments.csv`, departments.replace(/Support,.*/, `Support,${budget}`));
  const edited = exported.replace(/^( budget_Support:[^<]*<= )\S+/m, `$1${budget}`);
  return { plan: join(folder, "plan.json"), lp: file(`office-${budget}.lp`, edited) };
}

const errorOf = (...words) => {
  const { status, stderr } = popbranch(words);
  expect(status, stderr).toBe(2);
  return stderr;
};

describe.each(SOLVER_PROGRAMS)("%s", (program) => {
  const check = test.skipIf(!isInstalled(program));
  const through = async (data, kind, options, format = "lp") =>
    readFileSync(
      solveWith(program, file(`own.${format}`, formatModel(await model(data, kind, options), format))),
    );

  check.each([40, 17])("finds our optimum once a budget in the file is changed to %d", (budget) => {
    const { plan, lp } = withBudget(budget);
    const solution = solveWith(program, lp);
    const { exactValue } = popbranch(["solve", plan, "--json"]).json;
    expect(exactValue).not.toBe(popbranch(["solve", OFFICE, "--json"]).json.exactValue);
    const verdict = popbranch(["audit", plan, solution, "--json"]).json;
    expect(verdict).toMatchObject({ version: 5, popular: true, exactValue, meetsConditions: true });
    const before = popbranch(["audit", OFFICE, solution, "--json"]).json;
    const broken = before.rows.filter(({ slack }) => slack.startsWith("-")).map(({ name }) => name);
    expect(broken).toEqual(budget > 18 ? ["budget[Support]"] : []);
  });

  check("gives a start for solve, and a point for inspect", () => {
    const solution = solveWith(program, file("office.lp", exported));
    const started = popbranch(["solve", OFFICE, "--start", solution, "--json"]).json;
    expect(started.exactValue).toBe(popbranch(["audit", OFFICE, solution, "--json"]).json.exactValue);
    expect(popbranch(["inspect", OFFICE, "--point", solution, "--json"]).json.point.inside).toBe(true);
  });

  check("is not believed where its solution is cut short, of another model, or none", () => {
    const solution = solveWith(program, file("office.lp", exported));
    const text = readFileSync(solution, "utf8");
    const cut = file("cut.sol", text.slice(0, text.lastIndexOf("x_Milo")));
    expect(errorOf("audit", OFFICE, cut)).toMatch(/cut\.sol: .*cut short/);
    expect(errorOf("audit", "examples/committee.csv", solution)).toMatch(
      /line \d+: "x_\w+" is no variable.*another model/,
    );
    expect(errorOf("audit", OFFICE, solveWith(program, withBudget(1).lp))).toMatch(/found no plan/);
  });

  check.each(["lp", "mps"])("reads awkward names of voters and rows in %s", async (format) => {
    const data = circleOf([...AWKWARD_NAMES, "n".repeat(30)]);
    const names = [
      "influence",
      "Nancy",
      "INFO",
      "x_a",
      "e",
      "E5",
      "st",
      "free",
      "subject",
      "max",
      "lazy",
      "user",
      "one",
      "value",
      "営業",
    ];
    const options = { maximize: "rank + 7", subjectTo: names.map((name) => `${name}: direct >= 1`) };
    const plan = await parseSolution(data, await through(data, "face", options, format));
    expect(await audit(data, plan, options)).toMatchObject({
      popular: true,
      value: (await solve(data, options)).value,
    });
  });

  check.each(["lp", "mps"])("reads a cost of 1e20 in %s", async (format) => {
    const delegations = [
      ["a", "b", "1e20"],
      ["a", "c", "3e20"],
      ["b", "a", "2e20"],
      ["b", "c", "1e20"],
    ].map(([voter, delegate, cost]) => ({ voter, delegate, cost }));
    const options = { minimize: "cost", subjectTo: "cost <= 9e20" };
    const plan = await parseSolution(
      { delegations },
      await through({ delegations }, "face", options, format),
    );
    expect((await audit({ delegations }, plan)).exactValue).toBe(`2${"0".repeat(20)}`);
  });

  check("gives a popular lottery as a point, which is no branching", async () => {
    const solution = await through(FOUR_VOTERS, "lottery", { compact: true, minimize: "rank" });
    await expect(parseSolution(FOUR_VOTERS, solution)).rejects.toThrow(/no branching.*inspect as its point/);
    const point = await parsePoint(FOUR_VOTERS, solution);
    expect((await inspect(FOUR_VOTERS, { polytope: "lottery", point })).point.inside).toBe(true);
  });
});

test.skipIf(!isInstalled("highs"))("the table that HiGHS can write is read too", () => {
  const words = [
    "--options_file",
    file("options.txt", "write_solution_style = 1\n"),
    "--solution_file",
    file("table.sol"),
  ];
  run("highs", [file("office.lp", exported), ...words], { cwd: file("") });
  expect(popbranch(["audit", OFFICE, file("table.sol"), "--json"]).json).toMatchObject({
    popular: true,
    meetsConditions: true,
  });
});

test("a model that is not complete says so in its header and on the terminal, and names one that is", () => {
  const { stdout, stderr } = popbranch(["model", "face", "examples/office/ballots.csv"]);
  for (const text of [stdout.replaceAll("\n\\", ""), stderr])
    expect(text).toMatch(/nothing in it may be changed[^]*option integer is complete/);
});
