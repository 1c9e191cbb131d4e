import { readFileSync } from "node:fs";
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
import { popbranch } from "../support/cli.js";
import { workbook } from "../support/workbook.js";

const { file, start } = app();

const csv = (rows, mark = ",") => rows.map((row) => `${row.join(mark)}\n`).join("");

/** By heads Yes wins, and by floor space No. */
const FLATS = [
  ["Owner", "Floor space"],
  ["Ines", 200],
  ["Jon", 30],
  ["Kai", 35],
  ["Lea", 20],
];
const PROXIES = [
  ["Name", "First proxy", "Second proxy"],
  ["Lea", "Jon", "Ines"],
];
const VOTES = [
  ["Name", "Sell the shed?"],
  ["Ines", "No"],
  ["Jon", "Yes"],
  ["Kai", "Yes"],
];
const BY_FLOOR_SPACE = [expect.stringMatching(/^Not passed: 29.8% for/)];

const canCount = async (page) => {
  await idle(page);
  return button(page, "Count the votes").isEnabled();
};

test("a file of stakes that comes late is used, and one that fits no role waits for a click", async () => {
  const { page } = await start("Count");
  await give(page, { "proxies.csv": csv(PROXIES), "votes.csv": csv(VOTES) });
  await confirmGuesses(page);
  expect(await outcomes(page)).toEqual([expect.stringMatching(/^Passed: 75% for/)]);
  await give(page, { "flats.csv": csv(FLATS) });
  expect([await canCount(page), await page.locator(".outcome").count()]).toEqual([false, 0]);
  expect((await confirmGuesses(page)).join()).toContain("Floor space");
  expect(await outcomes(page)).toEqual(BY_FLOOR_SPACE);

  await give(page, { "last-year.csv": csv(FLATS) });
  expect([await canCount(page), await button(page, "Save the meeting file").isEnabled()]).toEqual([
    false,
    false,
  ]);
  await button(page, "Ignore it").click();
  expect(await outcomes(page)).toEqual(BY_FLOOR_SPACE);
});

test("one workbook supplies all three tables, and the command line counts the saved meeting alike", async () => {
  const book = workbook({
    Flats: FLATS,
    Proxies: PROXIES,
    Votes: VOTES,
    Minutes: [
      ["Item", "Note"],
      ["Opening", "On time"],
    ],
  });
  const { page } = await start("Count");
  await give(page, { "house.xlsx": book });
  await confirmGuesses(page);
  expect(await canCount(page)).toBe(false);
  await page
    .getByRole("group", { name: "What house.xlsx, sheet Minutes holds" })
    .getByRole("button", { name: "Ignore it" })
    .click();
  await confirmGuesses(page);
  expect(await outcomes(page)).toEqual(BY_FLOOR_SPACE);
  file("house.xlsx", Buffer.from(book));
  const meeting = file("meeting.json", await download(page, "Save the meeting file"));
  expect(await download(page, "Result with its proof")).toBe(popbranch(["tally", meeting, "--json"]).stdout);
});

test("German exports, in Windows-1252 with semicolons and decimal commas", async () => {
  const german = (rows) => Buffer.from(csv(rows, ";"), "latin1");
  const { page } = await start("Count");
  await give(page, {
    "Anteile.csv": german([
      ["Mitglied", "Anteile"],
      ["Jörg", "2,5"],
      ["Käthe", "4,0"],
      ["Uwe", "3,5"],
    ]),
    "Vollmachten.csv": german([
      ["Zeitstempel", "Ihr Name", "Erste Wahl", "Zweite Wahl"],
      ["13.05.2026 10:00:00", "Uwe", "Jörg", "Käthe"],
    ]),
    "Abstimmung.csv": german([
      ["Zeitstempel", "Ihr Name", "Neues Dach?"],
      ["20.05.2026 19:00:00", "Jörg", "Ja"],
      ["20.05.2026 19:01:00", "Käthe", "Nein"],
    ]),
  });
  await confirmGuesses(page);
  expect(await outcomes(page)).toEqual([expect.stringMatching(/^Passed: 60% for/)]);
});

test("a meeting is prepared before the vote, and its mistakes are mended in the meeting file", async () => {
  const tables = { "flats.csv": csv(FLATS), "proxies.csv": csv(PROXIES) };
  const header = "Time,Name,Sell the shed?\n";
  const { page } = await start("Count");
  await give(page, { ...tables, "votes.csv": header });
  await confirmGuesses(page);
  await type(page, "When voting closes", "2026-05-20 20:00");
  await confirmGuesses(page);
  await seen(page, ".notice", "No votes yet");
  const agreed = await download(page, "Save the meeting file");

  const votes = `${header}${csv([
    ["2026-05-20 19:00:00", "Ines", "Yes"],
    ["2026-05-20 19:01:00", "Jonn", "Yes"],
    ["2026-05-20 19:05:00", "Ines", "No"],
    ["2026-05-22 09:00:00", "Kai", "Yes"],
  ])}`;
  await button(page, "Start a new meeting").click();
  await give(page, { ...tables, "votes.csv": votes, "meeting.json": agreed });
  await reply(page, "Jonn", /Jon"/);
  await reply(page, "Ines", /latest|last/);
  expect(await outcomes(page)).toEqual([expect.stringMatching(/^Not passed: 20% for/)]);
  expect(await seen(page, "[aria-label=Result]")).toMatch(/Kai/);

  for (const [name, content] of Object.entries({ ...tables, "votes.csv": votes })) file(name, content);
  const mended = file("mended.json", await download(page, "Save the meeting file"));
  expect(await download(page, "Result with its proof")).toBe(popbranch(["tally", mended, "--json"]).stdout);
  await page.getByRole("button", { name: /^Take back: “Jonn”/ }).click();
  expect(await canCount(page)).toBe(false);
});

test("with no table of votes at all, the proxies' mistakes are settled and the close is agreed", async () => {
  const { page } = await start("Count");
  await give(page, { "flats.csv": csv(FLATS), "proxies.csv": csv([...PROXIES, ["Kai", "Dr Wu", "Jon"]]) });
  await confirmGuesses(page);
  await type(page, "Add a question", "Sell the shed?");
  await reply(page, "Dr Wu", "Strike the name");
  await idle(page);
  await type(page, "When voting closes", "2026-05-20 20:00");
  const agreed = await download(page, "Save the meeting file");
  expect(JSON.parse(agreed)).toMatchObject({ strike: ["Dr Wu"], votes: { closes: "2026-05-20 20:00" } });
  await give(page, {
    "votes.csv": "Timestamp,Name,Sell the shed?\n2026-05-20 19:00,Jon,Yes\n2026-05-20 21:00,Ines,No\n",
  });
  expect(await outcomes(page)).toEqual([expect.stringMatching(/^Passed: 100% for/)]);
  expect(JSON.parse(await download(page, "Meeting file as counted"))).toMatchObject(JSON.parse(agreed));
});

test("a changed delegation, a row of totals and a blank are asked in plain words, and each answer can be taken back", async () => {
  const { page } = await start("Count");
  await give(page, {
    "flats.csv": csv([...FLATS, ["Total", 285]]),
    "proxies.csv": csv([PROXIES[0], ["Lea", "Ines", ""], PROXIES[1]]),
    "votes.csv": csv([...VOTES, ["Lea", "N/A"]]),
  });
  await seen(page, ".query", "answered twice");
  expect(await page.locator("#count").innerText()).not.toMatch(FOR_PROGRAMMERS);
  expect(await page.getByRole("region", { name: "Mends" }).count()).toBe(0);
  await confirmGuesses(page);
  expect(await outcomes(page)).toEqual(BY_FLOOR_SPACE);
  for (const mend of ["The row “Total”", "Of someone's several lists", "“N/A” means"]) {
    await page.getByRole("button", { name: `Take back: ${mend}` }).click();
    expect(await canCount(page), mend).toBe(false);
    await button(page, "Undo the last change").click();
    expect(await canCount(page), mend).toBe(true);
  }
});

test("a role or a majority that is set in the form answers what the draft asked about it", async () => {
  const { page } = await start("Count");
  await give(page, { "flats.csv": csv(FLATS), "proxies.csv": csv(PROXIES), "votes.csv": csv(VOTES) });
  await seen(page, ".query", "the stake");
  await page.getByLabel("Role of Floor space").selectOption("ignore");
  await idle(page);
  expect(await page.locator(".query").allTextContents()).toEqual([expect.stringContaining("a motion")]);
  await type(page, "Majority: share", "2/3");
  expect(await outcomes(page)).toEqual([expect.stringMatching(/^Passed: 75% for/)]);
});

test("the rule can be chosen, and the comparison shows where it matters", async () => {
  const { page } = await start("Count");
  await give(page, {
    "delegates.csv": "voter,delegate,rank\na,b,1\na,y,2\nb,x,1\nc,b,1\nc,y,2\n",
    "votes.csv": "Name,Roof?\nx,Yes\ny,No\n",
  });
  await confirmGuesses(page);
  expect(await outcomes(page)).toEqual([expect.stringMatching(/^Passed: 80% for/)]);
  await button(page, "Compare the rules").click();
  expect(await seen(page, "[aria-label=Comparison] tr", "Breadth first")).toMatch(/No$/);
  await page.getByLabel("How a delegated vote finds its way").selectOption("bfd");
  expect(await outcomes(page)).toEqual([expect.stringMatching(/^Not passed: 40% for/)]);
});

test("a reader's doubt is a question, a click changes a column's role, and a malformed quorum gets advice that works", async () => {
  const votes = "voter,vote\nx,Yes\ny,No\n";
  const { page } = await start("Count");
  await give(page, { "trust.csv": "a,x,1\na,y,2\n", "votes.csv": votes });
  await button(page, "Who delegates to whom").click();
  await page
    .getByRole("button", { name: /^Scores/ })
    .first()
    .click();
  await confirmGuesses(page);
  expect(await outcomes(page)).toEqual([expect.stringMatching(/33.3% for/)]);

  await button(page, "Remove trust.csv").click();
  await give(page, { "delegates.csv": "Name,First choice,Second choice\na,x,y\n" });
  await confirmGuesses(page);
  expect(await outcomes(page)).toEqual([expect.stringMatching(/66.7% for/)]);
  await page.getByLabel("Role of Second choice").selectOption("choice 1");
  expect(await outcomes(page)).toEqual([expect.stringMatching(/33.3% for/)]);

  await type(page, "When voting closes", "2026-05-20 20:00");
  await seen(page, ".query", "says when a vote was cast");
  await type(page, "When voting closes", "");
  await type(page, "For", "");
  await seen(page, "[role=alert]", "needs an answer that is for it");
  await button(page, "Undo the last change").click();

  await type(page, "Quorum: share", "half");
  expect(await canCount(page)).toBe(false);
  expect(await page.locator("[role=alert]").allTextContents()).toEqual([
    expect.stringMatching(/^[^>]*1\/2[^>]*$/),
  ]);
  await type(page, "Quorum: share", "1/2");
  expect(await outcomes(page)).toEqual([expect.stringMatching(/quorum met/)]);
});

test("Cancel ends a long count of a table with over 100,000 rows, and the page goes on", async () => {
  popbranch(["generate", "friends", "--voters", "20000", "-o", file("friends.csv")]);
  const { page } = await start("Count");
  await give(page, {
    "friends.csv": readFileSync(file("friends.csv")),
    "votes.csv": "voter,vote\nv1,Yes\nv2,No\n",
  });
  await confirmGuesses(page);
  await button(page, "Count the votes").click();
  const worker = page.workers().at(-1);
  await Promise.all([worker.waitForEvent("close"), button(page, "Cancel").click()]);
  await give(page, { "friends.csv": "voter,delegate,rank\na,v1,1\nb,v2,1\nc,v1,1\n" });
  expect(await outcomes(page)).toEqual([expect.stringMatching(/60% for/)]);
});

test("a verdict names each file that it covers and each that it does not, and is green only if all are covered", async () => {
  const tables = { "flats.csv": csv(FLATS), "proxies.csv": csv(PROXIES), "votes.csv": csv(VOTES) };
  const { page } = await start("Count");
  await give(page, tables);
  await confirmGuesses(page);
  await outcomes(page);
  const files = { ...tables };
  for (const [name, label] of [
    ["meeting.json", "Save the meeting file"],
    ["result.json", "Result with its proof"],
    ["result.html", "Members' page"],
    ["result.csv", /^Table/],
  ])
    files[name] = await download(page, label);
  const listedUnder = (title) =>
    page
      .locator(`h3:text-is("${title}") + ul li`)
      .evaluateAll((items) => items.map((item) => item.textContent.split(":")[0]).sort());
  const isGreen = async () => (await page.locator(".verdict.good").count()) > 0;

  await button(page, "Check").click();
  await give(page, files);
  await seen(page, ".verdict", "The count is right");
  expect([await isGreen(), await listedUnder("This verdict covers")]).toEqual([
    true,
    Object.keys(files).sort(),
  ]);
  await give(page, { "notice.pdf": "%PDF The shed is sold" });
  await seen(page, ".verdict", "says nothing about notice.pdf");
  expect([await isGreen(), await listedUnder("It does not cover")]).toEqual([false, ["notice.pdf"]]);
  await give(page, { "result.html": files["result.html"].replaceAll("Not passed", "Passed") });
  await seen(page, ".verdict.bad", "Do not rely on result.html");
  expect(await listedUnder("It does not cover")).toEqual(["notice.pdf", "result.html"]);
});
