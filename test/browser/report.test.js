import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { generate } from "../../src/index.ts";
import { browser } from "../support/browser.js";
import { popbranch, scratch } from "../support/cli.js";
import { AWKWARD_NAMES, circleOf, FOUR_VOTERS } from "../support/examples.js";

const file = scratch();
const open = browser();

function openReport(input, flags = [], options = {}) {
  const path = typeof input === "string" ? input : file("election.json", input);
  expect(popbranch(["report", path, ...flags, "-o", file("report.html")])).toMatchObject({ status: 0 });
  return open(pathToFileURL(file("report.html")).href, options);
}

const COMMITTEE = "examples/committee.csv";

test("the report opens with the answer, draws it, and loads nothing", async () => {
  const { page, requests, errors } = await openReport(COMMITTEE);
  expect(await page.textContent("h1")).toMatch(/Found a popular branching/);
  expect(await page.textContent("header")).toMatch(/total cost is 11/);
  expect(await page.textContent("#forest")).toMatch(/Hana8 votes/);
  const radii = await page.$$eval("#forest circle", (discs) => discs.map((disc) => disc.r.baseVal.value));
  expect((radii[0] / radii[1]) ** 2).toBeCloseTo(8, 1);
  expect(await page.textContent("#checks")).toContain("no popular branching is better");
  expect(await page.textContent("#polytope")).toMatch(/safe sets[^]*●\stight/);
  expect([requests.length, errors]).toEqual([1, []]);
});

test("the keyboard reaches the search, which explains a lower choice, and the constraints", async () => {
  const { page } = await openReport(COMMITTEE);
  const tabTo = async (selector) => {
    for (let presses = 0; presses < 40; presses++) {
      await page.keyboard.press("Tab");
      if (await page.evaluate((wanted) => document.activeElement.matches(wanted), selector)) return;
    }
    throw new Error(`Tab never reached ${selector}.`);
  };
  await tabTo("#voter");
  await page.keyboard.type("cleo");
  expect(await page.textContent("#found")).toMatch(
    /Hana casts the vote of Cleo.*would close the cycle Cleo → Ada → Ben → Cleo/,
  );

  await page.fill("#voter", "a");
  await tabTo("#found button");
  await page.keyboard.press("Enter");
  expect(await page.textContent("#found")).toContain("Ada → Ben → Cleo → Hana");

  await tabTo("summary");
  await page.keyboard.press("Enter");
  expect(await page.locator("details table").first().isVisible()).toBe(true);
});

test("it takes solve's flags", async () => {
  const { page } = await openReport(COMMITTEE, ["--minimize", "max-weight"]);
  const [heaviest] = popbranch(["solve", COMMITTEE, "--minimize", "max-weight", "--json"]).json.weights;
  expect(heaviest.weight).toBeLessThan(8);
  expect(await page.textContent("#forest")).toContain(`${heaviest.voter}${heaviest.weight} votes`);
});

test("with no popular branching it shows the obstruction, the lottery and the least unpopular branching", async () => {
  const { page } = await openReport(FOUR_VOTERS);
  expect(await page.textContent("h1")).toMatch(/no popular branching/);
  expect(await page.textContent("#reason")).toContain("a, b, c and d");
  expect(await page.locator("#reason svg").count()).toBe(1);
  expect(await page.textContent("#lottery")).toMatch(/is 7, the least of any[^]*1\/2 = 50%/);
  expect(await page.textContent("#forest")).toMatch(/least unpopular[^]*margin is 1/);
});

const asMarkup = (election) =>
  JSON.parse(JSON.stringify(election).replaceAll('"a"', JSON.stringify(AWKWARD_NAMES[0])));

test.each([
  ["a popular branching", circleOf(AWKWARD_NAMES)],
  ["a lottery", asMarkup(FOUR_VOTERS)],
])("names that look like markup stay text beside %s", async (_, election) => {
  const { page, errors } = await openReport(election, ["--title", "</title><img src=x>"]);
  await page.fill("#voter", AWKWARD_NAMES[0]);
  expect(await page.textContent("#found h3")).toContain(AWKWARD_NAMES[0]);
  expect(await page.title()).toBe("</title><img src=x>");
  expect([await page.locator("img").count(), await page.evaluate(() => window.pwned), errors]).toEqual([
    0,
    undefined,
    [],
  ]);
});

test.each([
  ["the committee", COMMITTEE],
  ["four voters", FOUR_VOTERS],
  ["long names", circleOf(AWKWARD_NAMES)],
  ["3,000 voters", generate("attachment", { voters: 3000 })],
])("the report of %s fits a phone, and prints with its folded parts open", async (_, election) => {
  const { page } = await openReport(election, [], { viewport: { width: 360, height: 700 } });
  await page.pdf();
  expect(await page.locator("details[open]").count()).toBeGreaterThan(0);
  expect(await page.locator("details:not([open])").count()).toBe(0);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  expect(await page.locator("*").count()).toBeLessThan(5000);
});

test("a saved forest is a well-formed picture", async () => {
  popbranch(["solve", file("awkward.json", circleOf(AWKWARD_NAMES)), "-o", file("forest.svg")]);
  const { page } = await open(pathToFileURL(file("forest.svg")).href);
  expect(await page.locator("parsererror").count()).toBe(0);
  expect(await page.locator("text").allTextContents()).toContain("=SUM(A1)");
});

test("the page of a tally says where a vote went, and names nobody with --totals-only", async () => {
  const [ballots, votes] = [
    file("ballots.csv", "voter,delegate,rank\n<b>Ann</b>,Bea,1\nCy,Dee,1\n"),
    file("votes.csv", "voter,vote\nBea,Yes\n"),
  ];
  const pageOf = (...flags) => {
    expect(popbranch(["tally", ballots, votes, ...flags, "-o", file("tally.html")]).status).toBe(0);
    return open(pathToFileURL(file("tally.html")).href);
  };
  const { page, requests, errors } = await pageOf();
  await page.fill("#voter", "ann");
  expect(await page.textContent("#found")).toMatch(/<b>Ann<\/b>[^]*Bea/);
  expect([requests.length, errors]).toEqual([1, []]);
  expect(await (await pageOf("--totals-only")).page.content()).not.toMatch(/Ann|Bea|Dee/);
});
