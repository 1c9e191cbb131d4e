import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync, statSync } from "node:fs";
import axe from "axe-core";
import { expect, onTestFinished, test } from "vitest";
import {
  answer,
  app,
  button,
  confirmGuesses,
  contentsOf,
  download,
  FOR_PROGRAMMERS,
  give,
  idle,
  openExample,
  outcomes,
  outside,
  prose,
  seen,
  soonStored,
  stored,
  type,
} from "../support/app.js";
import { popbranch } from "../support/cli.js";
import { ROOT } from "../support/examples.js";

const { open, file, start } = app();

const MEETING = {
  "members.csv": "Member,Shares\na,1\nx,1\ny,1\n",
  "delegates.csv": "voter,delegate\na,x\n",
  "votes.csv": "Member,Roof\nx,Yes\ny,No\n",
};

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
  expect(await answer(page, "Found a popular branching")).toContain("travel");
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

test("a reload loses nothing but the votes, which are kept only on request, and all can be forgotten", async () => {
  const { page, errors } = await start("Explore");
  await give(page, { "mine.csv": "voter,delegate,rank,cost\np,q,1,5\nq,p,1,7\n" });
  await button(page, "Forbid p → q").click();
  await answer(page, "cost is 7");
  await button(page, "Count").click();
  await give(page, MEETING);
  await confirmGuesses(page);
  await type(page, "Quorum: share", "30%");
  await outcomes(page);
  file("meeting.json", await download(page, "Save the meeting file"));
  const result = await download(page, "Result with its proof");
  await button(page, "Check").click();
  await give(page, { ...MEETING, "meeting.json": readFileSync(file("meeting.json")), "result.json": result });
  await seen(page, ".verdict", "right");
  await button(page, "Count").click();
  await idle(page);
  await soonStored(page).toContain('"Count"');
  expect(await stored(page)).toContain(MEETING["delegates.csv"]);
  expect(await stored(page)).not.toMatch(/x,Yes|"kind": "tally"/);

  await page.reload();
  await seen(page, ".notice", "votes.csv was not kept");
  expect(await page.getByLabel("Quorum: share").inputValue()).toBe("30%");
  await give(page, { "votes.csv": MEETING["votes.csv"] });
  await page.getByLabel(/^Keep the votes/).check();
  await idle(page);
  await soonStored(page).toContain("x,Yes");
  await page.reload();
  expect(await outcomes(page)).toEqual([expect.stringMatching(/66.7% for/)]);
  await page.getByLabel(/^Keep the votes/).uncheck();
  await soonStored(page).not.toContain("x,Yes");
  await button(page, "Explore").click();
  await answer(page, "cost is 7");

  page.once("dialog", (dialog) => dialog.accept());
  await button(page, "Forget my work").click();
  await answer(page, "travel");
  expect([await stored(page), errors]).toEqual(["[]", []]);
});

test("a file that had no role yet is missed after a reload, and nothing is counted without a word on it", async () => {
  const { page } = await start("Count");
  await give(page, MEETING);
  await confirmGuesses(page);
  await give(page, { "new-shares.csv": "Member,Shares\na,1\nx,1\ny,9\n" });
  await idle(page);
  await soonStored(page).toMatch(/"withheld":\[[^\]]*new-shares/);
  await page.reload();
  await seen(page, ".notice", "new-shares.csv was not kept");
  await give(page, { "votes.csv": MEETING["votes.csv"] });
  await idle(page);
  expect(await button(page, "Count the votes").isEnabled()).toBe(false);
  await button(page, "Remove new-shares.csv").click();
  expect(await outcomes(page)).toEqual([expect.stringMatching(/66.7% for/)]);
});

test("names and votes stay text", async () => {
  const [name, vote] = ["<img src=x onerror=alert(1)>", "<i onclick=alert(1) x"];
  const { page, requests, errors } = await start("Count");
  await give(page, {
    "delegates.csv": `voter,delegate\na,${name}\n`,
    "votes.csv": `voter,<b>Who?</b>\n${name},${vote}\n`,
  });
  await confirmGuesses(page);
  expect((await outcomes(page))[0]).toContain(vote);
  await button(page, "Explore").click();
  await give(page, { "names.csv": `voter,delegate,rank\na,${name},1\n${name},b,1\nb,a,1\n` });
  await button(page, "Polytope").click();
  await seen(page, ".picture", "<img");
  expect([await page.locator("img, i").count(), outside(requests), errors]).toEqual([0, [], []]);
});

test.each([
  ["light", 1360],
  ["dark", 375],
])(
  "axe finds no serious fault in %s at a width of %i, and nothing sticks out",
  async (colorScheme, width) => {
    const { page, errors } = await start("Explore", { colorScheme, viewport: { width, height: 800 } });
    const inspect = async (state) => {
      await idle(page);
      if (process.env.SCREENSHOTS)
        await page.screenshot({
          path: `${process.env.SCREENSHOTS}/${state}-${colorScheme}.png`,
          fullPage: true,
        });
      await page.evaluate(axe.source);
      const { violations } = await page.evaluate(() => window.axe.run());
      const serious = violations.filter(({ impact }) => ["serious", "critical"].includes(impact));
      expect
        .soft(
          serious.map(({ id, nodes }) => `${id}: ${nodes[0].html}`),
          state,
        )
        .toEqual([]);
      expect.soft(await page.evaluate(() => document.documentElement.scrollWidth), state).toBe(width);
      expect.soft(await prose(page), state).not.toMatch(FOR_PROGRAMMERS);
    };
    await button(page, "Force Askay → Brenna").click();
    await inspect("best");
    await button(page, "Remove: Forced: Askay → Brenna").click();
    for (const job of ["Lottery", "Trade-off", "Polytope"]) {
      await button(page, job).click();
      await inspect(job.toLowerCase());
    }
    await button(page, "Your own branching").click();
    await answer(page, "It is popular");
    await button(page, "Gorsay → Askay").press("Enter");
    await answer(page, "not popular");
    await inspect("rival");
    await button(page, "Askay → Brenna").press("Enter");
    await answer(page, "no branching yet");
    await inspect("cycle");
    await button(page, "Lottery").click();
    await type(page, "Seed", "1");
    await inspect("draw");
    await button(page, "Best branching").click();
    await openExample(page, "An office, with budgets and capacities");
    await page.getByText("The command that gives the same answer").click();
    await inspect("office");
    await type(page, "Bound of budget[Sales]", "1");
    await inspect("infeasible");
    await type(page, "Bound of budget[Sales]", "one");
    await page.getByLabel("Open an example").selectOption("A committee");
    await button(page, "Edit the ballots").click();
    await inspect("editing");
    await button(page, "Done").click();
    await openExample(page, "The paper's four voters");
    await button(page, "Edit the ballots").click();
    await inspect("none");
    await give(page, { "trust.csv": "Amara,Bo,1\nAmara,Jun,2\n" });
    await seen(page, "[role=alert]");
    await inspect("asking");
    await give(page, { "trust.csv": popbranch(["generate", "uniform", "--voters", "500"]).stdout });
    await answer(page, "Found");
    await inspect("large");

    await button(page, "Count").click();
    await inspect("empty");
    await give(page, {
      ...MEETING,
      "votes.csv": `${MEETING["votes.csv"]}x,No\n`,
      "notes.txt": "Bring chairs",
    });
    await inspect("open-questions");
    await button(page, "Start a new meeting").click();
    await button(page, "Start from the example").click();
    await button(page, "Compare the rules").click();
    await seen(page, "[aria-label=Comparison]");
    await outcomes(page);
    await inspect("counted");
    const [result, html] = [
      await download(page, "Result with its proof"),
      await download(page, "Members' page"),
    ];
    await button(page, "Check").click();
    const example = contentsOf(
      `${ROOT}/examples/cooperative`,
      "delegates.csv",
      "shares.csv",
      "ballots.csv",
      "meeting.json",
    );
    await give(page, { ...example, "result.json": result, "result.html": html });
    await seen(page, ".verdict", "The count is right");
    await inspect("right");
    await give(page, { "result.html": html.replace("Not passed", "Passed") });
    await seen(page, ".verdict", "Do not rely");
    await inspect("forged");
    expect(errors).toEqual([]);
  },
);
