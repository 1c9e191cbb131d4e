import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import {
  answer,
  app,
  button,
  confirmGuesses,
  contentsOf,
  download,
  give,
  idle,
  outcomes,
  reply,
  seen,
  stateOfficePlan,
} from "../support/app.js";
import { popbranch } from "../support/cli.js";
import { ROOT } from "../support/examples.js";

const SHARED = join(ROOT, "../shared");
const filesOf = (folder, ...names) => contentsOf(join(SHARED, folder), ...names);

/** The workbook, the German files and the mistakes, once mended, are all this one meeting. */
const COOPERATIVE = [/^Passed: 82.5% for/, /^Passed: 82.8% for/, /David Schmidt/].map((text) =>
  expect.stringMatching(text),
);
const cooperativeWith = (votes) => filesOf("app/mistakes", "members.csv", "proxies.csv", votes);

describe.skipIf(!existsSync(join(SHARED, "app")))("the app", () => {
  const { file, start, resultByCommand } = app();

  /** Drops the files, mends, and counts. The command line must make the same of the saved meeting and the untouched files. */
  async function counted(files, mend = () => undefined) {
    const { page, errors } = await start("Count");
    await give(page, files);
    await mend(page);
    await confirmGuesses(page);
    const results = await outcomes(page);
    for (const [name, content] of Object.entries(files)) file(name, content);
    const meeting = file("meeting.json", await download(page, "Save the meeting file"));
    expect(await download(page, "Result with its proof")).toBe(
      popbranch(["tally", meeting, "--json"]).stdout,
    );
    expect(errors).toEqual([]);
    return results;
  }

  test.each([[["owners.csv", "proxies.csv"]], [["register.xlsx"]]])(
    "unused-stakes: with %s, No wins",
    async (names) => {
      const files = filesOf("app/unused-stakes", ...names, "votes.csv");
      expect(await counted(files)).toEqual([expect.stringMatching(/^Not passed/)]);
    },
  );

  test("workbook", async () => {
    expect(await counted(filesOf("app/workbook", "coop.xlsx"))).toEqual(COOPERATIVE);
  });

  test("german", async () => {
    const files = filesOf(
      "app/german",
      "Anteile.csv",
      "Vollmachten (Antworten).csv",
      "Abstimmung (Antworten).csv",
    );
    expect(await counted(files)).toEqual(COOPERATIVE);
  });

  test.each([
    ["votes-dup.csv", "voted twice", "Leave out line 24"],
    ["votes-misspelt.csv", "Felix Müllex", "Felix Müller"],
    ["votes-late.csv", "long after", "it closed"],
  ])("mistakes: %s is mended", async (votes, question, choice) => {
    expect(await counted(cooperativeWith(votes), (page) => reply(page, question, choice))).toEqual(
      COOPERATIVE,
    );
  });

  test("mistakes: the meeting is prepared from the empty form, and counts the votes when they come", async () => {
    const { "votes-empty.csv": form, ...tables } = cooperativeWith("votes-empty.csv");
    const { "votes.csv": votes } = filesOf("app/mistakes", "votes.csv");
    const prepare = async (page) => {
      await idle(page);
      await give(page, { "votes.csv": form });
      await seen(page, ".notice", "No votes yet");
      const question = (name) => page.getByRole("region", { name: `Question: ${name}` });
      const enter = async (name, label, text) => {
        await question(name).getByRole("textbox", { name: label, exact: true }).fill(text);
        await page.keyboard.press("Tab");
      };
      await enter("Amend bylaw 7", "For", "For");
      await enter("Amend bylaw 7", "Against", "Against");
      await question("Treasurer").getByLabel("Kind").selectOption("choice");
      await enter("Treasurer", "Answers", "Anna Müller\nBen O'Neill\nDavid Schmidt");
      await confirmGuesses(page);
      expect(await download(page, "Save the meeting file")).not.toContain('"confirm":');
      await give(page, { "votes.csv": votes });
      await reply(page, '"Abstain" is no answer', "It abstains");
    };
    file("votes.csv", votes);
    expect(await counted(tables, prepare)).toEqual(COOPERATIVE);
  });

  test("office-300: from its three tables and the menus to the optimum", async () => {
    const { page } = await start("Explore");
    await give(page, filesOf("plans/office-300", "ballots.csv", "people.csv", "departments.csv"));
    await stateOfficePlan(page);
    await answer(page, /cost is 19,?722.12/);
  });

  test("office-2000: the search is stopped with its best plan so far, which the command gives too", async () => {
    const { page } = await start("Explore");
    await give(
      page,
      filesOf("plans/office-2000", "plan.json", "ballots.csv", "people.csv", "departments.csv"),
    );
    const stop = page.getByRole("button", { name: /^Stop with the best so far/ });
    const watched = Number(/far, (.*)/.exec(await stop.textContent())[1].replace(",", ""));
    await stop.click();
    await answer(page, "It need not be the best");
    const { value, provedBound, rows } = await resultByCommand(page);
    expect(value).toBeLessThanOrEqual(watched);
    expect(rows).toHaveLength(2060);
    const [top, bottom = 1] = provedBound.split("/");
    expect(top / bottom).toBeLessThanOrEqual(137177.58);
    expect(top / bottom).toBeGreaterThan(136000);
  });

  test("Bitcoin OTC: its optimum, and the dimension of its polytope", async () => {
    const { page } = await start("Explore");
    await give(page, { "otc.csv": readFileSync(join(SHARED, "data/soc-sign-bitcoinotc.csv")) });
    await button(page, "Scores: higher is better").click();
    await answer(page, /sum of ranks is 6,?051/);
    await button(page, "Polytope").click();
    expect(await answer(page, "The dimension")).toContain("3,104");
  });
});
