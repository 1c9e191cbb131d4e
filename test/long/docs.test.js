import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { openMeeting, parseElection, tally } from "../../src/index.ts";
import { MAIN, run, scratch } from "../support/cli.js";
import { ROOT, TOUR } from "../support/examples.js";

const PAGES = [
  "README.md",
  "models/README.md",
  ...readdirSync(join(ROOT, "docs"), { recursive: true })
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];
const textOf = (page) => readFileSync(join(ROOT, page), "utf8");
const blocksOf = (page, language) =>
  Array.from(
    textOf(page).matchAll(new RegExp(`^\`\`\`(?:${language})\n([^]*?)^\`\`\``, "gm")),
    ([, code]) => code,
  );
const blocks = (language) => PAGES.flatMap((page) => blocksOf(page, language).map((code) => [page, code]));

// A folder that looks like a checkout to the commands, and has the package installed.
const file = scratch();
mkdirSync(file("node_modules"));
symlinkSync(ROOT, file("node_modules/popular-branchings"));
symlinkSync(join(ROOT, "examples"), file("examples"));

test("npm start tours the three main uses", () => {
  expect(textOf("README.md")).toContain("npm ci && npm start");
  expect(run("npm", ["start"])).toMatchObject({ status: 0, stdout: expect.stringMatching(TOUR) });
});

test("--help lists the toolkit before the meetings", () =>
  expect(run(process.execPath, [MAIN, "--help"]).stdout).toMatch(
    /^ {2}solve [^]*^ {2}lottery [^]*^ {2}inspect [^]*^ {2}verify [^]*^ {2}tally /m,
  ));

const commands = blocks("sh").flatMap(([, code]) => code.match(/popbranch .*/g) ?? []);

test.each(commands)("%s", (command) => {
  const script = `popbranch() { "${process.execPath}" "${MAIN}" "$@"; }; ${command}`;
  const { status, stderr } = run("sh", ["-c", script], { cwd: file("") });
  expect(status, stderr).toBe(0);
});

test("the manual's command draws the manual's picture", () =>
  expect(readFileSync(file("tree.svg"), "utf8")).toBe(textOf("docs/committee.svg")));

test.each(blocks("js"))("program %# in %s prints what its comment says", (_, code) => {
  const { stdout, stderr } = run(process.execPath, [file("program.mjs", code)], { cwd: file("") });
  expect(stdout, stderr).toBe(`${/console\.log.*; \/\/ (.*)/.exec(code)[1]}\n`);
});

test.each(blocks("csv|json"))("election %# in %s can be read", async (_, text) =>
  expect((await parseElection(text)).delegationCount).toBeGreaterThan(2),
);

test.each(blocks("jsonc"))("meeting %# in %s can be counted", async (_, text) => {
  const meeting = await openMeeting(text, (name) => readFileSync(join(ROOT, "examples/cooperative", name)));
  expect((await tally(meeting)).questions.length).toBeGreaterThan(1);
});

test("the walk-through quotes its model", () => {
  const quoted = blocksOf("models/README.md", "lp").join("").trimEnd().split("\n");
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

test("every link leads to a file", () => {
  const links = PAGES.flatMap((page) =>
    Array.from(textOf(page).matchAll(/\]\(([^)#]+)/g), ([, target]) => join(dirname(page), target)),
  );
  expect(links.length).toBeGreaterThan(10);
  expect(links.filter((path) => !existsSync(join(ROOT, path)))).toEqual([]);
});
