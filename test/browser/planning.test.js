import { expect, test } from "vitest";
import {
  answer,
  app,
  arrows,
  arrowsOf,
  button,
  contentsOf,
  download,
  give,
  idle,
  openExample,
  seen,
  stateOfficePlan,
  type,
} from "../support/app.js";
import { popbranch } from "../support/cli.js";
import { ROOT } from "../support/examples.js";

const { file, start, resultByCommand } = app();

const FOLDER = `${ROOT}/examples/office`;
const TABLES = contentsOf(FOLDER, "ballots.csv", "people.csv", "departments.csv");

/** What the command line makes of the saved problem file, beside the untouched tables. */
async function solveSaved(page) {
  for (const [name, content] of Object.entries(TABLES)) file(name, content);
  return popbranch(["solve", file("plan.json", await download(page, /^Problem file/)), "--json"]).json;
}

test("from three tables and the menus to the office's plan; then a binding limit is changed, and the problem saved", async () => {
  const { page, errors } = await start("Explore");
  await give(page, TABLES);
  await stateOfficePlan(page);
  const planned = popbranch(["solve", `${FOLDER}/plan.json`, "--json"]).json;
  await answer(page, `cost is ${planned.value}`);
  const boundsIn = ({ rows }) => rows.map(({ name, rhs }) => [name, rhs]);
  expect(boundsIn(await resultByCommand(page))).toEqual(boundsIn(planned));
  expect(await page.locator("[aria-label='Your limits: capacity'] tbody tr").first().textContent()).toContain(
    "binding",
  );

  await type(page, "Bound of budget[Sales]", "99");
  await answer(page, "budget[Sales]");
  const loosened = await solveSaved(page);
  expect(loosened.value).toBeLessThan(planned.value);
  await answer(page, `cost is ${loosened.value}`);
  await page.getByRole("button", { name: /^Remove: budget\[Sales/ }).click();
  await answer(page, `cost is ${planned.value}`);
  expect(errors).toEqual([]);
});

test("a problem file asks for its tables, and is saved as it came; a faulty one names its line", async () => {
  const { page } = await start("Explore");
  await give(page, {
    "bad.json": '{\n"version": 5, "kind": "problem", "election": "b.csv",\n"minimise": "cost"}',
  });
  expect(await seen(page, "[role=alert]")).toMatch(/Line 3.*minimize.*bad.json/);
  const problem = {
    version: 5,
    kind: "problem",
    election: "ballots.csv",
    columns: { attributes: ["hours"] },
    people: { file: "people.csv", encoding: "utf-8" },
    tables: { teams: "departments.csv" },
    minimize: "max-followers",
    thenMinimize: "cost",
    subjectTo: ["sum(hours where voter.department = t) <= 2 t.budget for each t in teams"],
    forbid: [{ voter: "Cleo", delegate: "Milo" }],
    tieSeed: "autumn",
  };
  await give(page, { "mine.json": JSON.stringify(problem) });
  await seen(page, ".notice", "people.csv is named in mine.json");
  await give(page, TABLES);
  await answer(page, "Found a popular branching");
  expect(await resultByCommand(page)).toMatchObject({ objective: "max-followers", tieSeed: "autumn" });
  expect(JSON.parse(await download(page, /^Problem file/))).toEqual(problem);
});

test("where nothing popular fits, one click gives the least unpopular plan", async () => {
  const { page } = await start("Explore");
  await type(page, "Limit 1", "cost <= 480");
  await answer(page, "none meets the conditions");
  await button(page, "Find the least unpopular plan").click();
  await answer(page, "not popular");
  const { kind, margin, value, branching } = await resultByCommand(page);
  expect([kind, margin > 0, value <= 480]).toEqual(["approximate", true, true]);
  expect(await arrows(page, "chosen")).toEqual(arrowsOf(branching));
  await type(page, "Limit 1", "cost <= 1");
  await answer(page, "No branching at all");
});

test("a draw has its own values, and leaves the chances what they were", async () => {
  const { page } = await start("Explore");
  await button(page, "Lottery").click();
  await answer(page, "holds on average");
  const travelOf = Object.fromEntries(
    JSON.parse(await download(page, /^Election/)).delegations.map((own) => [
      `${own.voter} ${own.delegate}`,
      own.attributes.travel,
    ]),
  );
  const verdicts = new Set();
  for (let seed = 1; verdicts.size < 2; seed++) {
    await type(page, "Seed", String(seed));
    await seen(page, "[aria-label='The draw']", `"${seed}"`);
    const { branching } = JSON.parse(await download(page, /^Result/));
    const travel = branching.reduce((sum, { voter, delegate }) => sum + travelOf[`${voter} ${delegate}`], 0);
    verdicts.add(travel > 35);
    expect(await page.locator(".limits td").allTextContents()).toContain(
      `${travel}${travel > 35 ? ", breaks it" : ""}`,
    );
    expect(await page.locator(".answer.good").count()).toBe(Number(travel <= 35));
    expect(await page.getByLabel("Table: Options").textContent()).toMatch(/8\/11.*3\/11/);
  }
});

test("the hint for a limit is taken as it is written, and an exact name is found first", async () => {
  const { page } = await start("Explore");
  const rows = Array.from({ length: 30 }, (_, at) => `v1${at},v1,1,2\n`);
  await give(page, { "trips.csv": `voter,delegate,rank,Travel (km)\n${rows.join("")}v1,,,0\n` });
  await button(page, "Take the column “Travel (km)” as an attribute").click();
  await seen(page, ".facts", "Travel");
  const hint = await page.getByLabel("Add a limit", { exact: true }).getAttribute("placeholder");
  await type(page, "Add a limit", hint.replace("such as ", ""));
  await answer(page, "none meets the conditions");
  await button(page, "Voters: next page").click();
  await type(page, "Find a voter", "v1");
  expect(await page.getByLabel("Table: Voters").getByRole("button").first().textContent()).toBe("v1");
});

test("the polytope of lotteries has its support on the graph, and the range of a sum", async () => {
  const { page } = await start("Explore");
  await openExample(page, "The paper's four voters");
  await button(page, "Polytope").click();
  await button(page, "Inspect the popular lotteries").click();
  await answer(page, "popular lotteries is");
  await type(page, "Find the least and the most of", "rank");
  const { support, ranges } = await resultByCommand(page);
  expect(await arrows(page, "chosen")).toEqual(arrowsOf(support));
  await answer(page, new RegExp(`rank (is|ranges from) ${ranges[0].least}`));
  await seen(page, ".legend", "with some chance");
});

test("on a phone, the trade-off can be read, and a tap on a point brings its branching into sight", async () => {
  const { page } = await start("Explore", { viewport: { width: 375, height: 600 }, hasTouch: true });
  await button(page, "Remove: travel <= 35").click();
  await button(page, "Trade-off").click();
  await page.getByLabel(/^Every point/).check();
  const { points, corners } = await resultByCommand(page);
  const picture = page.locator(".picture svg");
  expect((await picture.boundingBox()).width).toBeCloseTo(Number(await picture.getAttribute("width")), 0);
  const hollow = points.findLastIndex(
    ({ values }) => !corners.some((corner) => `${corner.values}` === `${values}`),
  );
  await page.getByLabel("Table: The points").evaluate((table) => table.scrollIntoView({ block: "end" }));
  await page.locator(`[data-point="${hollow}"] .dot`).dispatchEvent("click");
  await idle(page);
  expect(await arrows(page, "chosen")).toEqual(arrowsOf(points[hollow].branching));
  const { y, height } = await page.locator(".graph").boundingBox();
  expect([y >= 0, y + height <= 600]).toEqual([true, true]);
});
