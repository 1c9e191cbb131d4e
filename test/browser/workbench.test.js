import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import {
  answer,
  app,
  arrows,
  arrowsOf,
  button,
  download,
  FOR_PROGRAMMERS,
  give,
  idle,
  openExample,
  outside,
  prose,
  seen,
  type,
} from "../support/app.js";
import { popbranch } from "../support/cli.js";
import { ROOT } from "../support/examples.js";
import { workbook } from "../support/workbook.js";

const { file, start, resultByCommand } = app();
const ISLANDS = readFileSync(`${ROOT}/examples/islands.csv`);
const JOBS = ["Best branching", "Lottery", "Trade-off", "Polytope", "Your own branching"];

/** Drops the islands as a file of one's own, and says that its last column is an attribute. */
async function withIslands() {
  const opened = await start("Explore");
  await give(opened.page, { "islands.csv": ISLANDS });
  await button(opened.page, "Take the column “travel” as an attribute").click();
  await seen(opened.page, ".facts", "with costs and travel");
  return opened;
}

const captions = (page) => page.locator(".caption text").allTextContents();

test("optimising: a limit, a second objective, the next best, regrets, a click to force or forbid, and a cap", async () => {
  const { page, requests, errors } = await withIslands();
  await answer(page, "cost is 510");
  await type(page, "Add a limit", "travel <= 35");
  await page.getByLabel("How many branchings").selectOption("5");
  await page.getByLabel(/^Regrets/).check();
  const { best, sensitivity, branching } = await resultByCommand(page);
  expect(best.map(({ exactValue }) => exactValue)).toEqual(["880", "900", "920", "940", "940"]);
  expect(await arrows(page, "chosen")).toEqual(arrowsOf(branching));
  const { regret } = sensitivity.options.find(
    ({ voter, delegate }) => voter === "Corra" && delegate === "Mainholm",
  );
  expect(await captions(page)).toContain(`+${regret}`);
  await button(page, "No. 3").click();
  expect(await arrows(page, "chosen")).toEqual(arrowsOf(best[2].branching));

  await button(page, "Corra → Mainholm").press("Enter");
  await answer(page, `cost is ${880 + Number(regret)}`);
  await button(page, "Click to forbid").click();
  await button(page, "Corra → Mainholm").press("Enter");
  await answer(page, "forbid Corra → Mainholm");
  await page.getByRole("combobox", { name: "Among equals", exact: true }).selectOption("=rank");
  await type(page, "Most followers of one voter", "2");
  expect((await resultByCommand(page)).conditions).toMatchObject({
    maxFollowers: 2,
    forbid: [{ voter: "Corra" }],
  });
  expect(await prose(page)).not.toMatch(FOR_PROGRAMMERS);
  expect(await download(page, "Download the model")).toContain("travel");
  expect(await download(page, /^Report/)).toContain("forbid Corra");

  await type(page, "Limit 1", "travl <= 35");
  expect(await seen(page, "[role=alert]")).toMatch(/travl.*travel/);
  expect([await page.locator("[aria-label=Answer]").count(), await arrows(page, "chosen")]).toEqual([0, []]);
  expect([outside(requests), errors]).toEqual([[], []]);
});

test("the trade-off: a click in its picture puts that corner's branching on the graph", async () => {
  const { page } = await withIslands();
  await button(page, "Trade-off").click();
  const { corners } = await resultByCommand(page);
  expect(corners.length).toBeGreaterThan(2);
  for (const at of [corners.length - 1, 1, 0]) {
    await page.locator(`[data-corner="${at}"] .dot`).click();
    expect(await arrows(page, "chosen")).toEqual(arrowsOf(corners[at].branching));
  }
});

test("the lottery: asked for where a branching is popular, with its marginals on the graph, and a draw", async () => {
  const { page, errors } = await withIslands();
  await button(page, "Lottery").click();
  await type(page, "Add a limit", "travel <= 35");
  const { marginals } = await resultByCommand(page);
  const uncertain = marginals.filter(({ probability }) => probability !== "1");
  expect(uncertain.length).toBeGreaterThan(0);
  expect(await arrows(page, "uncertain")).toEqual(arrowsOf(uncertain));
  expect((await captions(page)).map((text) => text.replace("direct: ", "")).sort()).toEqual(
    uncertain.map(({ probability }) => probability).sort(),
  );
  await button(page, "Draw at random").click();
  await seen(page, "h3", "The drawn branching");
  const { branching } = await resultByCommand(page);
  expect(await arrows(page, "chosen")).toEqual(arrowsOf(branching));
  expect(errors).toEqual([]);
});

test("the polytope: its factors, a picture, a facet's voters, and an inequality", async () => {
  const { page, errors } = await withIslands();
  await button(page, "Polytope").click();
  const { polytope } = await resultByCommand(page);
  const marked = () => page.locator(".voter.pointed text").allTextContents();
  const triangle = polytope.factors.find(({ shape }) => shape === "triangle");
  await button(page, "Eyra and Fladda").click();
  expect(await marked()).toEqual(triangle.voters);
  await page.locator("text[data-facet='0'], [data-facet='0'] text").first().click();
  expect(await marked()).toEqual(triangle.facets[0].voters);
  await button(page, triangle.facets[2].text).click();
  expect(await marked()).toEqual(triangle.facets[2].voters);

  await type(page, "Test an inequality", triangle.facets[2].text);
  expect((await resultByCommand(page)).inequality).toMatchObject({ valid: true, isFacet: true });
  await type(page, "Test an inequality", "cost >= 511");
  const { inequality } = await resultByCommand(page);
  expect([inequality.valid, await arrows(page, "chosen")]).toEqual([false, arrowsOf(inequality.witness)]);
  expect(errors).toEqual([]);
});

test("a fault in the form is said in the form's words, and a click gets past it", async () => {
  const { page } = await start("Explore");
  await page.getByRole("combobox", { name: "Objective", exact: true }).selectOption("=max-weight");
  await seen(page, "[role=alert]", "Regrets need");
  await button(page, "Leave out the regrets").click();
  await answer(page, "most votes cast by one voter is");
  await type(page, "Most followers of one voter", "two");
  await seen(page, "[role=alert]", "“two” is no number");
  expect(await prose(page)).not.toMatch(FOR_PROGRAMMERS);
});

test("a longer search finds more facets, and the graph can be enlarged", async () => {
  const names = Array.from({ length: 16 }, (_, at) => `v${at}`);
  const rows = names.flatMap((voter) =>
    names.filter((other) => other !== voter).map((other) => `${voter},${other}\n`),
  );
  const { page } = await start("Explore");
  await give(page, { "clique.csv": readFileSync(file("clique.csv", `voter,delegate\n${rows.join("")}`)) });
  await button(page, "Polytope").click();
  const facetCount = async () => (await resultByCommand(page)).polytope.factors[0].facets.length;
  const atFirst = await facetCount();
  await button(page, "Search ten times as long").click();
  expect(await facetCount()).toBeGreaterThan(atFirst);

  const width = async () => (await page.locator(".graph").boundingBox()).width;
  const narrow = await width();
  await button(page, "Enlarge").click();
  expect(await width()).toBeGreaterThan(1.5 * narrow);
});

test("a large election has tables, one voter's surroundings, and one factor at a time", async () => {
  popbranch(["generate", "uniform", "--voters", "20000", "--ties", "0.2", "-o", file("large.csv")]);
  const { page, errors } = await start("Explore");
  await give(page, { "large.csv": readFileSync(file("large.csv")) });
  await seen(page, ".facts", "20,000 voters");
  const { branching } = await resultByCommand(page);
  const choice = branching.findLast(({ delegate }) => delegate);
  await type(page, "Find a voter", choice.voter);
  await page.getByLabel("Table: Voters").getByRole("button", { name: choice.voter, exact: true }).click();
  expect(await arrows(page, "chosen")).toContain(arrowsOf([choice])[0]);
  expect(await page.locator(".voter").count()).toBeLessThanOrEqual(16);

  await button(page, "Polytope").click();
  const { factors } = (await resultByCommand(page)).polytope;
  await button(page, "Factors: next page").click();
  await page.getByLabel("Table: Factors").getByRole("button").first().click();
  expect((await page.locator(".voter.pointed text").allTextContents()).sort()).toEqual(
    factors[5].voters.toSorted(),
  );
  expect(errors).toEqual([]);
});

test("every sheet that is dropped gets a role before anything is solved", async () => {
  const { page } = await start("Explore");
  const sheets = {
    Ballots: [
      ["voter", "delegate", "rank"],
      ["a", "b", 1],
      ["b", "a", 1],
    ],
    Flats: [
      ["Owner", "Stake"],
      ["a", 5],
      ["b", 2],
    ],
    Notes: [["Anything"]],
  };
  await give(page, { "all.xlsx": workbook(sheets) });
  const say = (sheet, role) =>
    page.getByLabel(`What all.xlsx, sheet ${sheet} holds`).getByRole("button", { name: role }).click();
  await say("Ballots", "The election");
  await say("Flats", "Stakes");
  await idle(page);
  expect(await page.locator(".workbench").count()).toBe(0);
  await say("Notes", "Ignore it");
  await answer(page, "sum of ranks is 9");
  expect(await download(page, "Download the model")).toMatch(/^End$/m);
  expect((await resultByCommand(page)).weights).toMatchObject([{ voter: "b", weight: 7 }]);
});

test("an edit can turn popular into none, and a bad cost stays in its field", async () => {
  const { page } = await start("Explore");
  await give(page, { "four.csv": "voter,delegate,rank\na,b,1\na,c,2\nb,a,1\nb,d,2\nc,d,1\nc,a,2\nd,c,1\n" });
  await answer(page, "ranks is 6");
  await button(page, "Ballot of d").click();
  await button(page, "Edit the ballots").click();
  await page.getByLabel("Add to the ballot").selectOption({ label: "b" });
  await answer(page, "There is no popular branching");
  await button(page, "Trade-off").click();
  await button(page, "Weigh them among lotteries").click();
  await seen(page, "[aria-label=Answer].good");
  await button(page, "Best branching").click();
  await button(page, "Find a popular lottery").click();
  await answer(page, "sum of ranks is 7");
  await type(page, "Cost of b", "plenty");
  expect(await seen(page, "[role=alert]")).toContain("“plenty” is no number");
  await type(page, "Cost of b", "3");
  await answer(page, "expected total cost");
  await button(page, "Undo my edits").click();
  await answer(page, "sum of ranks is 6");
});

test("by keyboard, a branching of one's own meets its rival, and its model is the command line's", async () => {
  const { page } = await start("Explore");
  await openExample(page, "Three friends");
  expect(await download(page, "Download the model")).toBe(
    popbranch(["model", "face", `${ROOT}/examples/three-friends.csv`, "--format", "lp"]).stdout,
  );
  await button(page, "Your own branching").press("Enter");
  await answer(page, "It is popular");
  await button(page, "Ada → Cleo").press("Enter");
  expect(await answer(page, "not popular")).toContain("For the rival: Ada");
});

/** The pairs of texts in the graph that cover each other. */
const overprinted = (page) =>
  page.locator(".graph text").evaluateAll((texts) => {
    const boxes = texts.map((text) => [text.textContent, text.getBBox()]);
    const meet = (a, b) =>
      a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
    return boxes.flatMap(([text, box], at) =>
      boxes
        .slice(0, at)
        .filter(([, other]) => meet(box, other))
        .map(([other]) => [text, other]),
    );
  });

test.each([
  "Islands, with a travel budget",
  "A committee",
  "Three friends",
  "The paper's four voters",
  "The paper's G₃",
  "A partial order",
])("%s: every job answers, every button works, and no label covers another", async (example) => {
  const { page, requests, errors } = await start("Explore");
  await openExample(page, example);
  const isSound = async (step) => {
    await idle(page);
    expect(await page.locator("[role=alert]").allTextContents(), step).toEqual([]);
    expect(await prose(page), step).not.toMatch(FOR_PROGRAMMERS);
    expect(await overprinted(page), step).toEqual([]);
  };
  for (const job of JOBS) {
    await button(page, job).click();
    await isSound(job);
    await page.locator(".workbench details").evaluateAll((all) => all.forEach((one) => (one.open = true)));
    // The models have their turn below, and a change of the conditions would change which buttons there are.
    const buttons = page.locator(".findings button:enabled, .exports .downloads button, .tools button");
    for (let at = 0; at < (await buttons.count()); at++) {
      await buttons.nth(at).click();
      await idle(page);
    }
    await isSound(`${job}, after its buttons`);
  }
  for (const model of await page
    .getByRole("combobox", { name: "Model" })
    .locator("option")
    .evaluateAll((all) => all.map(({ value }) => value))) {
    await page.getByRole("combobox", { name: "Model" }).selectOption(model);
    expect(await download(page, "Download the model"), model).toMatch(/^End$/m);
  }
  await button(page, "Lottery").click();
  await page
    .getByRole("button", { name: /^Forbid/ })
    .first()
    .click();
  await button(page, "Draw at random").click();
  await isSound("forbidden and drawn");
  expect([outside(requests), errors]).toEqual([[], []]);
});
