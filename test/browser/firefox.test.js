import { expect, test } from "vitest";
import { answer, app, button, contentsOf, give, seen, soonStored, type } from "../support/app.js";
import { ROOT } from "../support/examples.js";

const { start, resultByCommand } = app("firefox");

test("in Firefox, from the disk: a plan is opened, solved, changed, downloaded and kept", async () => {
  const { page, errors } = await start("Explore");
  await answer(page, "cost is 880");
  await give(
    page,
    contentsOf(`${ROOT}/examples/office`, "plan.json", "ballots.csv", "people.csv", "departments.csv"),
  );
  await answer(page, "for each d in departments");
  const before = await resultByCommand(page);
  await type(page, "Bound of budget[Sales]", "99");
  await answer(page, "budget[Sales]");
  const after = await resultByCommand(page);
  expect(after.value).toBeLessThan(before.value);

  await soonStored(page).toContain("budget[Sales]");
  await page.reload();
  await answer(page, `cost is ${after.value}`);
  await button(page, "Lottery").click();
  await answer(page, "Found a popular lottery");
  await seen(page, ".top", "Your work is kept");
  expect(errors).toEqual([]);
});
