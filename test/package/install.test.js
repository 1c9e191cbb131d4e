import { cpSync, existsSync, mkdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { run, scratch } from "../support/cli.js";
import { ROOT, TOUR } from "../support/examples.js";
import { appJourneys } from "./app-journeys.js";

const file = scratch();
const tool = (name) => join(ROOT, "node_modules/.bin", name);

function succeed(cwd, command, ...args) {
  const { status, stdout, stderr } = run(command, args, { cwd });
  expect(status, `${command} ${args.join(" ")}\n${stdout}${stderr}`).toBe(0);
  return stdout;
}

function tarball() {
  const [{ filename }] = JSON.parse(succeed(ROOT, "npm", "pack", "--json", "--pack-destination", file("")));
  return file(filename);
}

/** A repository of the files as they are now, committed or not. */
function gitUrl() {
  const paths = succeed(ROOT, "git", "ls-files", "--cached", "--others", "--exclude-standard").split("\n");
  for (const path of paths.filter((name) => name && existsSync(join(ROOT, name))))
    cpSync(join(ROOT, path), file(`repository/${path}`));
  const git = (...args) =>
    succeed(
      file("repository"),
      "git",
      "-c",
      "user.name=test",
      "-c",
      "user.email=test@example.invalid",
      ...args,
    );
  git("init");
  git("add", ".");
  git("commit", "-m", "Snapshot");
  return `git+file://${file("repository")}`;
}

const PROGRAM = `
async function main() {
  const committee = await library.readElection("node_modules/popular-branchings/examples/committee.csv");
  const four = await library.readElection("node_modules/popular-branchings/examples/four-voters.csv");
  const answers = [];
  for (const solver of ["glpk", "highs", "js"]) answers.push((await library.solve(committee, { method: "face", solver })).value);
  const drawn = await library.lottery(four, { minimize: "rank", draw: "seed" });
  answers.push(drawn.expectedValue, sceptic.verify(four, drawn).valid);
  answers.push((await library.report(committee)).includes("<svg"), (await library.inspect(committee, { facets: true })).facets.length > 0);
  answers.push(await sceptic.parseElection("").catch((error) => error instanceof library.InputError));
  console.log(answers.join(" "));
}
main();
`;

const TYPED = `
import { lottery, solve, type ElectionData, type SolveResult } from "popular-branchings";
import { verify } from "popular-branchings/verify";

const election: ElectionData = { delegations: [{ voter: "a", delegate: "b", rank: 1 }] };
export const solved: Promise<SolveResult> = solve(election, { minimize: "max-rank" });
export const valid: Promise<boolean> = lottery(election).then((result) => verify(election, result).valid);
// @ts-expect-error There is no such method. An objective may be any text, such as an attribute.
solve(election, { method: "guess" });
`;

describe.each([
  ["tarball", tarball],
  ["git", gitUrl],
])("installed from %s", (name, source) => {
  const home = file(name);
  const own = (path, content) => file(`${name}/${path}`, content);
  beforeAll(() => {
    mkdirSync(home);
    own("package.json", { private: true });
    succeed(home, "npm", "install", "--no-audit", "--no-fund", "--prefer-offline", source());
  });

  test("the command solves an election and a lottery", () => {
    const popbranch = (command, example, ...flags) =>
      JSON.parse(
        succeed(
          home,
          own("node_modules/.bin/popbranch"),
          command,
          join(ROOT, "examples", example),
          "--json",
          ...flags,
        ),
      );
    expect(popbranch("solve", "committee.csv")).toMatchObject({ value: 11, solver: "glpk" });
    expect(popbranch("lottery", "four-voters.csv", "--minimize", "rank").expectedValue).toBe("7");
  });

  test.each([
    [
      "main.mjs",
      'import * as library from "popular-branchings"; import * as sceptic from "popular-branchings/verify";',
    ],
    [
      "main.cjs",
      'const library = require("popular-branchings"); const sceptic = require("popular-branchings/verify");',
    ],
  ])("so does %s", (path, imports) => {
    // Early releases of Node 20 cannot require an ES module, so the CommonJS build must not rely on it.
    const flags = process.features.require_module ? ["--no-experimental-require-module"] : [];
    expect(succeed(home, process.execPath, ...flags, own(path, imports + PROGRAM))).toBe(
      "11 11 11 7 true true true true\n",
    );
  });

  test("the types resolve for both, and a program for the released ones compiles", () => {
    const sources = ["typed.mts", "typed.cts"].map((path) => own(path, TYPED));
    for (const program of ["released-program", "narrowing-program"]) {
      const text = readFileSync(join(ROOT, `test/package/${program}.ts`), "utf8");
      sources.push(own(`${program}.mts`, text), own(`${program}.cts`, text));
    }
    expect(succeed(home, tool("tsc"), "--strict", "--noEmit", "--module", "node16", ...sources)).toBe("");
  });

  test("the tour runs, and the models are there", () => {
    const installed = own("node_modules/popular-branchings");
    expect(succeed(installed, "npm", "start")).toMatch(TOUR);
    expect(existsSync(join(installed, "models/three-friends/face.lp"))).toBe(true);
  });

  if (name === "tarball")
    appJourneys(own, (...words) => succeed(home, own("node_modules/.bin/popbranch"), ...words));

  test("the schemas are exported", () => {
    const script = 'require("popular-branchings/schemas/result.schema.json").title';
    expect(succeed(home, process.execPath, "-p", script)).toContain("result");
  });
});

test("publint finds nothing", () => expect(succeed(ROOT, tool("publint"), "--strict")).toContain("All good"));

test("the lock file names no registry", () =>
  expect(readFileSync(join(ROOT, "package-lock.json"), "utf8")).not.toContain('"resolved"'));
