// A meeting from its preparation to a member's check.
import { expect, test } from "vitest";
import {
  app,
  button,
  confirmGuesses,
  download,
  FOR_PROGRAMMERS,
  give,
  idle,
  outcomes,
  reply,
  seen,
  type,
} from "../support/app.js";

const { start } = app();

const TABLES = {
  "members.csv":
    "Name,Shares,E-mail,Address\nInes,9,i@x.org,1 Elm Row\nJon,2,j@x.org,2 Elm Row\nKai,3,k@x.org,3 Elm Row\nLea,4,l@x.org,4 Elm Row\nMax,5,m@x.org,5 Elm Row\n",
  "proxies.csv": "Name,First proxy,Second proxy\nLea,Ines,Jon\n",
};
const VOTES = `Timestamp,Email Address,Your name,Item 1: Roof
5/20/2026 19:00:00,i@x.org,Ines,Build it
5/20/2026 19:01:00,j@x.org,Jon,No
5/20/2026 19:02:00,k@x.org,Kai,No
5/20/2026 20:30:00,m@x.org,Max,Build it
`;
const PLAIN = { ...TABLES, "votes.csv": VOTES.replaceAll("Build it", "Yes") };

async function picture(page, name) {
  await idle(page);
  if (process.env.SCREENSHOTS)
    await page.screenshot({ path: `${process.env.SCREENSHOTS}/meeting-${name}.png`, fullPage: true });
}

/** Types without leaving the field, and then clicks once, as slowly as a hand does. */
async function typeAndClick(page, label, text, name) {
  await page.locator("#count").getByLabel(label, { exact: true }).first().fill(text);
  await button(page, name).click({ delay: 150, timeout: 5000 });
}

test("a saved meeting is fitted to the form's real export, and keeps its close and its majority", async () => {
  const { page, errors } = await start("Count");
  await give(page, TABLES);
  expect(await confirmGuesses(page)).toEqual([expect.stringContaining("Shares")]);
  await type(page, "When voting closes", "2026-05-20 20:00");
  await type(page, "Add a question", "Roof");
  await idle(page);
  await page.getByLabel("Majority: comparison").selectOption(">=");
  await type(page, "Majority: share", "3/4");
  await picture(page, "prepared");
  const agreed = await download(page, "Save the meeting file");

  await button(page, "Start a new meeting").click();
  await give(page, { ...TABLES, "meeting.json": agreed, "Form responses (1).csv": VOTES });
  await seen(page, ".query", "no column");
  await picture(page, "which-column");
  expect(await page.locator("#count").innerText()).not.toMatch(FOR_PROGRAMMERS);
  await reply(page, 'no column "Roof"', "Item 1: Roof");
  await reply(page, '"Build it" is no answer', "It is for");
  expect(await outcomes(page)).toEqual(["Not passed: 72.2% for, three quarters needed."]);
  expect(await seen(page, "[aria-label='Personal details']")).toMatch(
    /members.csv: "E-mail" and "Address"Form responses \(1\).csv: "Email Address"/,
  );
  await picture(page, "counted");
  expect(errors).toEqual([]);
});

test("the first click after typing saves, counts or answers, with what was typed", async () => {
  const { page } = await start("Count");
  await give(page, TABLES);
  await idle(page);
  const [saved] = await Promise.all([
    page.waitForEvent("download"),
    typeAndClick(page, "Add a question", "Item 1: Roof", "Save the meeting file"),
  ]);
  expect(String(await (await saved.createReadStream()).toArray())).toContain("Item 1: Roof");
  await give(page, PLAIN);
  await idle(page);
  await typeAndClick(page, "What the meeting is called", "Spring", "Yes");
  await idle(page);
  await typeAndClick(page, "Majority: share", "4/5", "Count the votes");
  expect(await seen(page, "[aria-label=Result]")).toMatch(/Spring.*Not passed: 78.3% for, more than 4\/5/);
});

test("what was decided about a table waits for the next, and a removed question stays away", async () => {
  const votes = "Name,Roof?,Fee?\nInes,Yes,No\nJon,No,No\nKai,No,Yes\nJon,No,Yes\n";
  const { page } = await start("Count");
  await give(page, { ...TABLES, "votes.csv": votes });
  await reply(page, "the stake", "each member has one vote");
  await button(page, "Remove the question Fee?").click();
  await confirmGuesses(page);
  await seen(page, ".aside", 'that of "Jon" (line 3)');
  await button(page, "Remove members.csv").click();
  await seen(page, ".notice", "Still needed: members.csv");
  await picture(page, "missing");
  await give(page, { "members-new.csv": TABLES["members.csv"] });
  await idle(page);
  await page.reload();
  await give(page, { "votes (1).csv": votes });
  await idle(page);
  expect(await outcomes(page)).toEqual([expect.stringMatching(/^Not passed: 50% for/)]);
});

test("a close before all the votes says so", async () => {
  const { page } = await start("Count");
  await give(page, PLAIN);
  await confirmGuesses(page);
  await type(page, "When voting closes", "2025-05-20 20:00");
  await seen(page, ".query", "4 rows after the close");
  await picture(page, "early-close");
  expect(await page.locator("#count").innerText()).not.toContain("No votes yet");
});

test("Check takes renamed files, gives both figures, and names what a reload has lost", async () => {
  const { page } = await start("Count");
  await give(page, PLAIN);
  await confirmGuesses(page);
  await outcomes(page);
  const [meeting, result] = [
    await download(page, "Meeting file as counted"),
    await download(page, "Result with its proof"),
  ];
  await button(page, "Check").click();
  await give(page, {
    ...TABLES,
    "votes (1).csv": PLAIN["votes.csv"],
    "meeting (2).json": meeting,
    "result.json": result,
  });
  await seen(page, ".verdict.good");
  await seen(page, "li", "votes (1).csv: read as the votes, in place of votes.csv");
  await give(page, { "result.json": result.replace('"weight":"18"', '"weight":"19"') });
  await seen(page, ".verdict.bad", "the result has 19, and it should be 18");
  await picture(page, "forged");
  await page.reload();
  await seen(page, ".notice", "Still needed");
  expect(await page.locator("#check .notice b").allTextContents()).toEqual(["votes (1).csv", "result.json"]);
  await picture(page, "check-reloaded");
  await give(page, { "votes (1).csv": PLAIN["votes.csv"], "result.json": result });
  await seen(page, ".verdict.good");
  expect(await page.locator("#check .notice b").count()).toBe(0);
});
