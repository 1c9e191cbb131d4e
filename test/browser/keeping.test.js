// Nothing that the user has done in Explore is lost.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import {
  answer,
  app,
  arrows,
  button,
  download,
  give,
  giveRole,
  idle,
  seen,
  soonStored,
  type,
} from "../support/app.js";
import { ROOT } from "../support/examples.js";

const { start, resultByCommand } = app();

const PAIR = { "pair.csv": "voter,delegate,rank,cost\np,q,1,5\nq,p,1,7\n" };

async function withPair() {
  const opened = await start("Explore");
  await give(opened.page, PAIR);
  await answer(opened.page, "cost is 5");
  return opened;
}

test("edits outlive a further table and a reload, and every step can be undone and done again", async () => {
  const { page, errors } = await withPair();
  await button(page, "Edit the ballots").click();
  await type(page, "Cost of q", "6");
  await answer(page, "cost is 6");
  await give(page, { "hours.csv": "voter,delegate,hours\np,q,4\nq,p,1\n" });
  await giveRole(page, "hours.csv", "Attributes");
  await seen(page, ".facts", "hours");
  await answer(page, "cost is 6");
  await type(page, "Add a limit", "hours <= 2");
  await answer(page, "cost is 7");
  await type(page, "hours of q", "2");
  await answer(page, "cost is 6");
  expect((await resultByCommand(page)).rows).toMatchObject([{ value: "2" }]);

  await button(page, "Undo").click();
  await answer(page, "cost is 7");
  for (let step = 0; step < 4; step++) await page.keyboard.press("Control+z");
  await answer(page, "cost is 5");
  for (let step = 0; step < 4; step++) await button(page, "Redo").click();
  await answer(page, "cost is 7");
  await soonStored(page).toContain("hours <= 2");
  await page.reload();
  await answer(page, "cost is 7");
  await button(page, "Remove: hours <= 2").click();
  await answer(page, "cost is 6");
  expect(errors).toEqual([]);
});

test("a file that is dropped while another is still being read takes nothing from it", async () => {
  const { page } = await withPair();
  await page.locator("#explore .drop").evaluate(async (zone) => {
    const files = {
      "pair.csv": "voter,delegate,rank,cost\np,q,1,50\nq,p,1,70\n",
      "people.csv": "name,room\np,1\nq,2\n",
    };
    for (const [name, text] of Object.entries(files)) {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([text], name));
      zone.dispatchEvent(new DragEvent("drop", { dataTransfer }));
    }
  });
  await giveRole(page, "people.csv", "People");
  await answer(page, "cost is 50");
});

test("an arrow key on the examples replaces nothing, and opening one can be undone", async () => {
  const { page } = await withPair();
  await page.getByLabel("Open an example").press("ArrowDown");
  await idle(page);
  await answer(page, "cost is 5");
  await button(page, "Open it in place of my work").click();
  await answer(page, "cost is 880");
  await button(page, "Undo").click();
  await answer(page, "cost is 5");
});

test("the first click after typing counts, and sees what was typed", async () => {
  const { page } = await start("Explore");
  await answer(page, "cost is 880");
  const click = async (control) => {
    await control.scrollIntoViewIfNeeded();
    const { x, y, width, height } = await control.boundingBox();
    await page.mouse.click(x + width / 2, y + height / 2, { delay: 300 });
  };
  // The new limit pushes down all that is under it.
  await page.getByLabel("Add a limit", { exact: true }).fill("direct <= 8");
  await click(page.getByLabel(/^Regrets/));
  expect(await page.getByLabel(/^Regrets/).isChecked()).toBe(false);
  await page.getByLabel("Limit 1").fill("travel <= 40");
  const [saved] = await Promise.all([
    page.waitForEvent("download"),
    click(page.getByRole("button", { name: /^Result/ })),
  ]);
  expect(JSON.parse(readFileSync(await saved.path())).conditions.subjectTo).toEqual([
    "travel <= 40",
    "direct <= 8",
  ]);
});

test("what names a voter who has gone is lifted by a click", async () => {
  const { page } = await start("Explore");
  await type(page, "Add a limit", "followers(Askay) <= 2");
  await button(page, "Forbid Askay → Brenna").click();
  await button(page, "Your own branching").click();
  await answer(page, "It is popular");
  await button(page, "Gorsay → Askay").press("Enter");
  await button(page, "Edit the ballots").click();
  await button(page, "Remove the voter Askay").click();
  await page.getByRole("button", { name: /^Take back \d choices/ }).click();
  // One's own branching is held against the conditions too.
  await button(page, "Lift the 2 conditions that do not fit").click();
  await answer(page, "popular");
  await button(page, "Best branching").click();
  expect((await resultByCommand(page)).conditions).toEqual({ subjectTo: ["travel <= 35"] });
});

test("a cycle in one's own branching is marked", async () => {
  const { page } = await withPair();
  await button(page, "Your own branching").click();
  await answer(page, "It is popular");
  await page.locator(".arc.idle [role=button]").press("Enter");
  await answer(page, "no branching yet");
  expect(await arrows(page, "cycle")).toEqual(["p → q", "q → p"]);
  await seen(page, ".legend", "a cycle");
});

test("two tabs keep their own work", async () => {
  const { page } = await withPair();
  await soonStored(page).toContain("q,p,1,7");
  const second = await page.context().newPage();
  await second.goto(page.url());
  await seen(second, ".top", "Other work is in another tab");
  await type(second, "Limit 1", "travel <= 1000");
  await answer(second, "cost is 510");
  await button(page, "Forbid p → q").click();
  await answer(page, "cost is 7");
  await soonStored(page).toMatch(/"forbid":\[\{.*travel <= 1000|travel <= 1000.*"forbid":\[\{/s);
  for (const own of [page, second]) await own.reload();
  await answer(page, "cost is 7");
  await answer(second, "cost is 510");

  await page.close();
  const third = await second.context().newPage();
  await third.goto(second.url());
  await answer(third, "cost is 7");
});

test("a full storage is reported, keeps the work of one moment, and catches up", async () => {
  const { page } = await start("Explore");
  const devtools = await page.context().newCDPSession(page);
  const setQuota = (quotaSize) =>
    devtools.send("Storage.overrideQuotaForOrigin", { origin: "file://", quotaSize });
  // Chromium remembers the room that it found at the first write.
  await setQuota(100_000);
  await give(page, PAIR);
  await soonStored(page).toContain("q,p,1,7");
  const padding = "\n".repeat(300_000);
  await give(page, { "pair.csv": `voter,delegate,rank,cost\np,q,1,50\nq,p,1,70${padding}` });
  await seen(page, "[role=alert]", "no room to keep your work");
  await button(page, "Forbid p → q").click();
  await answer(page, "cost is 70");
  expect(JSON.parse(await download(page, /^Result/)).value).toBe(70);
  await soonStored(page).toMatch(/"forbid":\[\].*q,p,1,7\n/s);

  await setQuota(undefined);
  await type(page, "Add a limit", "cost >= 1");
  await seen(page, ".top", "Your work is kept");
  await page.reload();
  await answer(page, "cost is 70");
});

test("the work that the last release kept opens whole", async () => {
  const { page, errors } = await start("Explore");
  await page.evaluate(
    async (text) => {
      const revived = (_, value) => (value?.$file ? new File([value.text], value.$file) : value);
      const opening = indexedDB.open("popular-branchings-1");
      await new Promise((done) => (opening.onsuccess = done));
      const transaction = opening.result.transaction("work", "readwrite");
      for (const [key, value] of Object.entries(JSON.parse(text, revived)))
        transaction.objectStore("work").put(value, key);
      await new Promise((done) => (transaction.oncomplete = done));
    },
    readFileSync(`${ROOT}/test/fixtures/app/kept-work.json`, "utf8"),
  );
  for (const time of ["as it was kept", "as it is kept now"]) {
    await page.reload();
    await answer(page, "cost is 881");
    const { conditions, second, secondValue, best, branching } = await resultByCommand(page);
    expect({ conditions, second, secondValue }, time).toEqual({
      conditions: {
        subjectTo: ["travel <= 40"],
        force: [{ voter: "Corra", delegate: "Mainholm" }],
        maxFollowers: 3,
      },
      second: { objective: "rank", maximize: true },
      secondValue: "12",
    });
    expect([best.length, branching.at(-1)]).toEqual([3, { voter: "Iona", delegate: "Hestay" }]);
    await soonStored(page).toContain("addedVoters");
  }
  await button(page, "Lottery").click();
  expect(await page.getByLabel("Seed").inputValue()).toBe("spring");
  await button(page, "Undo my edits").click();
  await seen(page, ".facts", "9 voters");
  await button(page, "Count").click();
  await seen(page, ".notice", "votes.csv was not kept");
  expect([await page.getByLabel("Quorum: share").inputValue(), errors]).toEqual(["30%", []]);
});
