import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync, statSync } from "node:fs";
import { pathToFileURL } from "node:url";
import axe from "axe-core";
import { beforeAll, expect, onTestFinished, test } from "vitest";
import { button, download, give, outside, seen } from "../support/app.js";
import { browser } from "../support/browser.js";
import { popbranch, scratch } from "../support/cli.js";
import { ROOT } from "../support/examples.js";
import { workbook } from "../support/workbook.js";

const [open, file] = [browser(), scratch()];
const start = (options) => open(pathToFileURL(file("app.html")).href, options);
beforeAll(() => expect(popbranch(["app", "-o", file("app.html")]).status).toBe(0));

const VOTES = "voter,vote\nx,Yes\ny,No\n";

async function outcomeIn(page) {
  await button(page, "Count the votes").click();
  return seen(page, ".outcome");
}

test("it is one file of at most 8 MB, with its notices and without GLPK", () => {
  const text = readFileSync(file("app.html"), "utf8");
  expect(statSync(file("app.html")).size).toBeLessThan(8e6);
  for (const notice of [/highs [\d.]+ \(MIT\)/, /preact [\d.]+ \(MIT\)/, /mathjs [\d.]+ \(Apache/])
    expect(notice.test(text), notice).toBe(true);
  expect(/glp_|GNU General/.test(text)).toBe(false);
});

test("npm run playground serves it, and its policy forbids even a request to that server", async () => {
  const server = spawn("npm", ["run", "--silent", "playground"], {
    cwd: ROOT,
    env: { ...process.env, PORT: "0" },
    detached: true,
  });
  onTestFinished(() => void process.kill(-server.pid));
  const [address] = /http:\S+/.exec(await once(server.stdout, "data"));
  const { page } = await open(address);
  await button(page, "Start from the example").click();
  expect(await outcomeIn(page)).toContain("for");
  for (const scope of [page, page.workers()[0]])
    expect(
      await scope.evaluate(
        (url) =>
          fetch(url, { mode: "no-cors" }).then(
            () => "sent",
            () => "refused",
          ),
        address,
      ),
    ).toBe("refused");
});

test("where the command line would name a flag, it asks", async () => {
  const { page } = await start();
  const sheet = [
    ["a", "x", 1],
    ["a", "y", 2],
  ];
  await give(page, { "trust.csv": sheet.map((row) => row.join()).join("\n"), "votes.csv": VOTES });
  expect(await seen(page, "[aria-label='trust.csv'] [role=alert]")).not.toContain("--");
  await button(page, "Scores: higher is better").click();
  expect(await outcomeIn(page)).toMatch(/33.3% for/);

  await button(page, "Remove trust.csv").click();
  const header = ["voter", "delegate", "rank"];
  await give(page, { "both.xlsx": workbook({ May: [header, ...sheet], June: [header, ["a", "y", 1]] }) });
  await button(page, "May").click();
  expect(await outcomeIn(page)).toMatch(/66.7% for/);
});

test("a click changes a column's role, and a saved meeting opens again", async () => {
  const files = { "delegates.csv": "Name,First choice,Second choice\na,x,y\n", "votes.csv": VOTES };
  const { page } = await start();
  await give(page, files);
  expect(await outcomeIn(page)).toMatch(/66.7% for/);
  await page.getByLabel("Role of Second choice").selectOption("choice 1");
  expect(await outcomeIn(page)).toMatch(/33.3% for/);
  const saved = await download(page, "Save the meeting file");
  await page.reload();
  await give(page, { "meeting.json": saved });
  await give(page, files);
  expect(await outcomeIn(page)).toMatch(/33.3% for/);
});

test("a guess that could change the winner waits to be confirmed, and a bad file loses nothing", async () => {
  const { page } = await start();
  await give(page, { "delegates.csv": "voter,delegate\na,x\nb,y\n", "votes.csv": `${VOTES}y,Yes\n` });
  await page.getByLabel("Quorum: share").fill("30%");
  await page.keyboard.press("Tab");
  await seen(page, "p", "Read 3 rows");
  expect(await button(page, "Count the votes").isDisabled()).toBe(true);
  await page.getByLabel(/had voted before/).check();
  await give(page, { "votes.csv": `${VOTES}b,Perhaps\n` });
  expect(await seen(page, "[aria-label='votes.csv'] [role=alert]")).toMatch(/Line 4.*Perhaps/);
  await give(page, { "votes.csv": VOTES });
  expect([await outcomeIn(page), await page.getByLabel("Quorum: share").inputValue()]).toEqual([
    expect.stringMatching(/50% for/),
    "30%",
  ]);
});

test("names and votes stay text", async () => {
  const [name, answer] = ["<img src=x onerror=alert(1)>", "<i onclick=alert(1) x"];
  const { page, requests, errors } = await start();
  await give(page, {
    "delegates.csv": `voter,delegate\na,${name}\n`,
    "votes.csv": `voter,<b>Who?</b>\n${name},${answer}\n`,
  });
  expect(await outcomeIn(page)).toContain(answer);
  await button(page, "Explore").click();
  await give(page, { "names.csv": `voter,delegate,rank\na,${name},1\n${name},a,1\n` });
  await seen(page, "[aria-label='Safe sets']", name);
  expect([await page.locator("img, i").count(), outside(requests), errors]).toEqual([0, [], []]);
});

test("Cancel ends a long count of a table with over 100,000 rows, and the page goes on", async () => {
  popbranch(["generate", "friends", "--voters", "20000", "-o", file("friends.csv")]);
  const { page } = await start();
  await give(page, {
    "friends.csv": readFileSync(file("friends.csv")),
    "votes.csv": "voter,vote\nv1,Yes\nv2,No\n",
  });
  await button(page, "Count the votes").click();
  const [worker] = page.workers();
  await Promise.all([worker.waitForEvent("close"), button(page, "Cancel").click()]);
  expect(await page.locator(".preview tr").count()).toBe(6 + 3);
  await give(page, { "friends.csv": "voter,delegate,rank\na,v1,1\nb,v2,1\nc,v1,1\n" });
  expect(await outcomeIn(page)).toMatch(/60% for/);
});

test("by keyboard, a branching of one's own meets its rival, and its model is the command line's", async () => {
  const { page } = await start();
  await button(page, "Explore").press("Enter");
  await button(page, "Three friends").press("Enter");
  await seen(page, "[aria-label=Answer]", "cost is 2,");
  expect(await download(page, "Download the model")).toBe(
    popbranch(["model", "face", `${ROOT}/examples/three-friends.csv`, "--format", "lp"]).stdout,
  );
  await button(page, "Ada → Cleo").press("Enter");
  expect(await seen(page, "[aria-label='Your branching']", "not popular")).toContain("For the rival: Ada");
});

test.each([
  ["light", 1280],
  ["dark", 375],
])(
  "axe finds no serious fault in %s at a width of %i, and nothing sticks out",
  async (colorScheme, width) => {
    const { page, errors } = await start({ colorScheme, viewport: { width, height: 800 } });
    const inspect = async (state) => {
      if (process.env.SCREENSHOTS)
        await page.screenshot({
          path: `${process.env.SCREENSHOTS}/${state}-${colorScheme}.png`,
          fullPage: true,
        });
      await page.evaluate(axe.source);
      const { violations } = await page.evaluate(() => window.axe.run());
      const serious = violations.filter(({ impact }) => ["serious", "critical"].includes(impact));
      expect(
        serious.map(({ id, nodes }) => `${id}: ${nodes[0].html}`),
        state,
      ).toEqual([]);
      expect(await page.evaluate(() => document.documentElement.scrollWidth), state).toBe(width);
    };
    const example = Object.fromEntries(
      ["delegates.csv", "shares.csv", "ballots.csv", "meeting.json"].map((name) => [
        name,
        readFileSync(`${ROOT}/examples/cooperative/${name}`),
      ]),
    );
    await inspect("empty");
    await button(page, "Start from the example").click();
    await outcomeIn(page);
    await inspect("counted");
    const result = await download(page, "Result with its proof");
    await give(page, { "delegates.csv": "Amara,Bo,1\nAmara,Jun,2\n" });
    await seen(page, "[role=alert]");
    await inspect("asking");
    await button(page, "Check").click();
    await give(page, { ...example, "result.json": result });
    await seen(page, ".verdict", "right");
    await inspect("right");
    await give(page, { "result.json": result.replace('"Amara"', '"Emeka"') });
    await seen(page, ".verdict", "Do not accept");
    await inspect("forged");
    await button(page, "Explore").click();
    await seen(page, "[aria-label=Answer]", "cost is 11");
    await inspect("popular");
    await button(page, "Gus → Hana").press("Enter");
    await seen(page, "[aria-label='Your branching']", "not popular");
    await inspect("rival");
    for (const name of ["The paper's G₃", "A partial order", "The paper's four voters"])
      await button(page, name).click();
    await seen(page, "[aria-label=Answer]", "expected rank, 7");
    await inspect("none");
    expect(errors).toEqual([]);
  },
);
