// On every tab and for every example, the command, the model, the report and the table say what the screen says.
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { answer, app, arrows, arrowsOf, button, download, idle, openExample, type } from "../support/app.js";
import { READERS } from "../support/model-readers.js";

const { file, start, runShown, resultByCommand } = app();

const EXAMPLES = [
  "Islands, with a travel budget",
  "An office, with budgets and capacities",
  "A committee",
  "Three friends",
  "The paper's four voters",
  "The paper's G₃",
  "A partial order",
];

/** "18680/22", "≈849.0909" or "1,020". */
function numberIn(text) {
  const [top, bottom = 1] = text.replace(/[≈,]/g, "").split("/");
  return top / bottom;
}

/** The number that follows these words in an element, or null if they are not there. */
async function numberAfter(page, selector, words) {
  const text = await page.locator(selector).textContent();
  const found = new RegExp(`${words.source} (-?[\\d,/]+(?:\\.\\d+)?)`).exec(text);
  return found && numberIn(found[1]);
}

/** For each tab, the optimum that the screen shows, or null where it says that there is none. */
const OPTIMA = {
  "Best branching": (page) => numberAfter(page, "[aria-label=Answer]", /The (?:total cost|sum of ranks) is/),
  Lottery: (page) => numberAfter(page, "[aria-label=Answer]", /The expected [a-z ]+ is/),
  "Trade-off": async (page) => {
    const cells = await page.locator("[aria-label='The corners'] tr.current td").allTextContents();
    return cells.length > 0 ? numberIn(cells[0]) : null;
  },
  Polytope: (page) => numberAfter(page, "[aria-label='The rows of the model']", /are at the least [a-z ]+,/),
  // LP1's optimum is all the votes less the margin.
  "Your own branching": async (page) =>
    (await page.locator(".voter").count()) -
    (await numberAfter(page, "[aria-label=Answer]", /margin(?: is)?/)),
};

async function compareWithScreen(page, tab) {
  await resultByCommand(page);

  const model = await download(page, "Download the model");
  expect(await runShown(page, "The command that writes this model"), tab).toBe(model);
  const [solved, shown] = [READERS.highs(file("model.lp", model), "lp"), await OPTIMA[tab](page)];
  if (shown === null) expect(solved, tab).toBeNull();
  else expect(solved, tab).toBeCloseTo(shown, 3);

  const [headline, details] = await page.locator("[aria-label=Answer] p").allTextContents();
  const report = await page.context().newPage();
  await report.goto(pathToFileURL(file("report.html", await download(page, /^Report/))).href);
  expect(await report.locator("h1").textContent(), tab).toBe(headline);
  for (const sentence of details.split(/(?<=\.) /).slice(0, 1))
    expect(await report.locator("header").textContent(), tab).toContain(sentence);
  await report.close();

  const inUse = [...(await arrows(page, "chosen")), ...(await arrows(page, "cycle"))].sort();
  if (inUse.length === 0) return;
  const lines = (await download(page, /^Table/)).trim().split("\n").slice(1);
  const rows = lines.map((line) => line.split(",")).map(([voter, delegate]) => ({ voter, delegate }));
  expect(arrowsOf(rows), tab).toEqual(inUse);
}

test.each(EXAMPLES)("%s: each tab's downloads agree with its screen", async (example) => {
  const { page, errors } = await start("Explore");
  expect((await page.getByLabel("Open an example").locator("option").allTextContents()).slice(1)).toEqual(
    EXAMPLES,
  );
  await openExample(page, example);
  if (await button(page, "Everyone").isVisible()) await button(page, "Everyone").click();
  for (const tab of Object.keys(OPTIMA)) {
    await button(page, tab).click();
    await compareWithScreen(page, tab);
  }
  expect(errors).toEqual([]);
});

test("so do those of a chosen corner, a formula with a minus, a draw, and an unpopular branching", async () => {
  const { page } = await start("Explore");
  await button(page, "Remove: travel <= 35").click();
  await button(page, "Trade-off").click();
  await page.getByRole("combobox", { name: "Against" }).selectOption("formula");
  await type(page, "Against: formula", "-rank - direct + travel");
  await idle(page);
  await button(page, "Corner 2").click();
  await compareWithScreen(page, "Trade-off");

  await button(page, "Lottery").click();
  await type(page, "Add a limit", "travel <= 35");
  await type(page, "Seed", "-1");
  await compareWithScreen(page, "Lottery");

  await button(page, "Your own branching").click();
  await answer(page, "It is popular");
  await button(page, "Gorsay → Askay").press("Enter");
  await answer(page, "not popular");
  await compareWithScreen(page, "Your own branching");
});
