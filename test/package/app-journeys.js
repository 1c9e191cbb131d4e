import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { beforeAll, describe, expect, test } from "vitest";
import { answer, button, confirmGuesses, download, give, outside, seen } from "../support/app-controls.js";
import { browser } from "../support/browser.js";
import { workbook } from "../support/workbook.js";

/** a and b, and c and d, prefer each other, so their stakes are split. */
const FILES = {
  "members.xlsx": workbook({
    Delegates: [
      ["Your name", "First choice", "Second choice"],
      ["a", "b", "x"],
      ["b", "a", "y"],
      ["c", "d", "x"],
      ["d", "c", "y"],
      ["e", "x"],
    ],
  }),
  "shares.csv": "Member,Shares\na,3\nb,3\nc,1\nd,1\ne,2\nx,1\ny,1\n",
  "votes.csv": "Member,Roof\nx,Yes\ny,No\n",
};

/** From `file://`, with the app that `popbranch` writes into the folder of `file`. */
export const appJourneys = (file, popbranch) =>
  describe("the app", () => {
    const open = browser();
    const start = () => open(pathToFileURL(file("app.html")).href);
    beforeAll(() => {
      popbranch("app", "-o", file("app.html"));
      for (const [name, content] of Object.entries(FILES)) file(name, Buffer.from(content));
    });

    test("counts a workbook, with the command line's bytes, which it verifies", async () => {
      const { page, requests, errors } = await start();
      await button(page, "Count").click();
      await give(page, FILES);
      await confirmGuesses(page);
      await page.getByLabel("Majority: share").fill("2/3");
      await page.keyboard.press("Tab");
      await button(page, "Count the votes").click();
      expect(await seen(page, ".outcome")).toMatch(/^Not passed: 58.3% for, more than two thirds/);
      file("meeting.json", await download(page, "Save the meeting file"));
      for (const [label, name, ...flags] of [
        ["Result with its proof", "result.json"],
        ["Members' page", "result.html"],
        ["Totals-only page", "totals.html", "--totals-only"],
        ["Table", "result.csv"],
      ]) {
        popbranch("tally", file("meeting.json"), "-o", file(name), ...flags);
        const saved = await download(page, label);
        expect(saved).toBe(readFileSync(file(name), "utf8"));
        file(`app-${name}`, saved);
      }
      const verdict = JSON.parse(
        popbranch("verify", file("meeting.json"), file("app-result.json"), "--json"),
      );
      expect(verdict).toMatchObject({ valid: true, unchecked: [], questions: [{ winners: ["No"] }] });
      expect(
        JSON.parse(readFileSync(file("app-result.json"))).questions[0].totals.map(({ weight }) => weight),
      ).toEqual(["7", "5"]);
      expect([outside(requests), errors]).toEqual([[], []]);
    });

    test("accepts an honest result, and rejects a forged one", async () => {
      file("agreed.json", {
        version: 4,
        members: { file: "shares.csv", voter: "Member", stake: "Shares" },
        delegates: { file: "members.xlsx" },
        votes: { file: "votes.csv", voter: "Member" },
        questions: [{ name: "Roof", kind: "motion", for: ["Yes"], against: ["No"] }],
      });
      const result = JSON.parse(popbranch("tally", file("agreed.json"), "--json"));
      const { page, requests, errors } = await start();
      await button(page, "Check").click();
      await give(page, { ...FILES, "agreed.json": readFileSync(file("agreed.json")) });
      expect(await seen(page, ".notice", "Still needed")).toBe("Still needed: the result, as JSON.");
      await give(page, { "result.json": JSON.stringify(result) });
      expect(await seen(page, ".verdict h2")).toBe("The count is right.");
      result.questions[0].totals[1].weight = "8";
      await give(page, { "result.json": JSON.stringify(result) });
      expect(await seen(page, ".verdict", "Do not accept")).toMatch(/Not valid.*total/);
      expect([outside(requests), errors]).toEqual([[], []]);
    });

    test("finds no popular branching, a popular lottery, and LP1 with its own solver", async () => {
      const { page, requests, errors } = await start();
      await give(page, {
        "four.csv": "voter,delegate,rank\na,b,1\na,c,2\nb,a,1\nb,d,2\nc,d,1\nc,a,2\nd,c,1\nd,b,2\n",
      });
      await button(page, "Find a popular lottery").click();
      await answer(page, "sum of ranks is 7");
      await button(page, "Your own branching").click();
      await answer(page, "not popular");
      await page.getByRole("combobox", { name: "Model" }).selectOption("lp1");
      expect(await download(page, "Download the model")).toMatch(/^Minimize$/m);
      expect([outside(requests), errors]).toEqual([[], []]);
    });
  });
