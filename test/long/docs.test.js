import { existsSync, mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import * as library from "../../src/index.ts";
import { MAIN, run, scratch } from "../support/cli.js";
import { ROOT, TOUR } from "../support/examples.js";
import {
  blocksOf,
  commandsOf,
  docCommentExamples,
  PAGES,
  patternOf,
  SOURCES,
  textOf,
} from "../support/manual.js";
import { isInstalled, SOLVER_PROGRAMS } from "../support/solvers.js";

const { openMeeting, parseElection, tally } = library;
const blocks = (languages) => PAGES.flatMap((page) => blocksOf(page, languages));
const linksOf = (page) => Array.from(textOf(page).matchAll(/\]\(([^)\s]+)\)/g), ([, target]) => target);

/** A folder that has the package installed and a copy of its examples, as the tutorial sets one up. */
function usersFolder() {
  const file = scratch();
  mkdirSync(file("node_modules"));
  symlinkSync(ROOT, file("node_modules/popular-branchings"));
  symlinkSync(join(ROOT, "examples"), file("examples"));
  return file;
}

test("npm start tours the three main uses", () => {
  expect(textOf("README.md")).toContain("npm ci && npm start");
  expect(run("npm", ["start"])).toMatchObject({ status: 0, stdout: expect.stringMatching(TOUR) });
});

test("--help lists the toolkit before the meetings", () =>
  expect(run(process.execPath, [MAIN, "--help"]).stdout).toMatch(
    /^ {2}solve [^]*^ {2}lottery [^]*^ {2}inspect [^]*^ {2}verify [^]*^ {2}tally /m,
  ));

describe.each(PAGES.filter((page) => commandsOf(page).length > 0))("%s", (page) => {
  const file = usersFolder();
  // Later commands read what a solver wrote.
  const programs = commandsOf(page).map(({ command }) => command.split(" ")[0]);
  const lacksSolver = SOLVER_PROGRAMS.some((program) => programs.includes(program) && !isInstalled(program));

  test.skipIf(lacksSolver).each(commandsOf(page))("$command", ({ command, output }) => {
    const script = `popbranch() { "${process.execPath}" "${MAIN}" "$@"; }; ${command}`;
    const { status, stdout, stderr } = run("sh", ["-c", script], { cwd: file("") });
    if (output === undefined) {
      expect(status, stderr).toBe(0);
      return;
    }
    // A quoted answer may be "no", which exits with 1.
    expect(status, stderr).toBeLessThanOrEqual(1);
    expect(stdout.trim()).toMatch(patternOf(output));
  });

  // The flag --update of vitest redraws them.
  const pictures = linksOf(page).filter((target) => target.endsWith(".svg"));
  test.skipIf(lacksSolver).each(pictures)("its commands draw %s", (picture) =>
    expect(readFileSync(file(basename(picture)), "utf8")).toMatchFileSnapshot(
      join(ROOT, dirname(page), picture),
    ),
  );
});

describe("programs", () => {
  const file = usersFolder();
  // An @example leaves its imports out.
  const imports = `import { ${Object.keys(library).join(", ")} } from "popular-branchings";`;
  const programs = [
    ...blocks("js"),
    ...docCommentExamples().map(({ page, code }) => ({ page, code: `${imports}\n${code}` })),
  ].map((program, at) => ({ ...program, at }));
  let outputs;

  beforeAll(() => {
    const paths = programs.map(({ code, at }) => file(`program-${at}.mjs`, code));
    const runner = join(ROOT, "test/support/run-programs.mjs");
    outputs = JSON.parse(run(process.execPath, [runner, ...paths], { cwd: file("") }).stdout);
  });

  test.each(programs)("$at, in $page, prints what its comments say", ({ code, at }) => {
    const promised = Array.from(code.matchAll(/console\.log.*; \/\/ (.*)/g), ([, line]) => line);
    expect(promised).not.toEqual([]);
    expect(outputs[at]).toEqual(promised);
  });
});

test.each(blocks("csv|json"))("election %# in $page can be read", async ({ code }) =>
  expect((await parseElection(code)).delegationCount).toBeGreaterThan(2),
);

test.each(blocks("jsonc"))("meeting %# in $page can be counted", async ({ code }) => {
  const meeting = await openMeeting(code, (name) => readFileSync(join(ROOT, "examples/cooperative", name)));
  expect((await tally(meeting)).questions.length).toBeGreaterThan(1);
});

test("the walk-through quotes its model", () => {
  const quoted = blocksOf("models/README.md", "lp").flatMap(({ code }) => code.trimEnd().split("\n"));
  expect(textOf("models/three-friends/face.lp").split("\n")).toEqual(expect.arrayContaining(quoted));
});

test.each([
  [
    "optimise-cost.mjs",
    /Cheapest: cost 11.*valid: true\nAt most 6 votes each: cost 12.*valid: true\n.*infeasible/,
  ],

  ["public-lottery.mjs", /probability 1\/2[^]*Valid: true .*the seed draws this branching/],
  ["extend-polytope.mjs", /^12 popular branchings[^]*LP: 1\.6\. In integers: 2, popular: true/],
])("examples/%s runs", (name, output) =>
  expect(run(process.execPath, [join(ROOT, "examples", name)]).stdout).toMatch(output),
);

/** The anchors that GitHub gives a page's headings. */
const anchorsOf = (page) =>
  Array.from(textOf(page).matchAll(/^#+ (.*)/gm), ([, heading]) =>
    heading
      .toLowerCase()
      .replaceAll(/[^\p{L}\d -]/gu, "")
      .replaceAll(" ", "-"),
  );

function leadsSomewhere(page, link) {
  const [path, anchor] = link.split("#");
  const target = path === "" ? page : join(dirname(page), path);
  return existsSync(join(ROOT, target)) && (anchor === undefined || anchorsOf(target).includes(anchor));
}

test("every link leads to a file, and to a heading that it has", () => {
  const broken = PAGES.flatMap((page) =>
    linksOf(page)
      .filter((link) => !link.startsWith("https://") && !leadsSomewhere(page, link))
      .map((link) => `${page}: ${link}`),
  );
  expect(broken).toEqual([]);
});

test("the contents list every page of the manual", () => {
  const listed = linksOf("docs/README.md").map((link) => join("docs", link));
  expect(PAGES.filter((page) => !page.endsWith("README.md") && !listed.includes(page))).toEqual([]);
});

test("every page that the source cites exists", () => {
  const cited = SOURCES.flatMap((path) => textOf(path).match(/docs\/[\w/-]+\.md/g) ?? []);
  expect(cited.length).toBeGreaterThan(10);
  expect(cited.filter((page) => !PAGES.includes(page))).toEqual([]);
});
