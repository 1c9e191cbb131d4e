import { readFileSync } from "node:fs";

export const button = (page, name) => page.getByRole("button", { name, exact: true });

/** Gives the view that is shown these files, each by its name. */
export const give = (page, files) =>
  page.locator("main > :not([hidden]) input[type=file]").setInputFiles(
    Object.entries(files).map(([name, content]) => ({
      name,
      mimeType: "application/octet-stream",
      buffer: Buffer.from(content),
    })),
  );

/** Answers Explore's question of what a table holds. */
export const giveRole = (page, name, role) =>
  page.getByLabel(`What ${name} holds`).getByRole("button", { name: role }).click();

export async function downloadedBytes(page, control) {
  const [saved] = await Promise.all([page.waitForEvent("download"), control.click()]);
  return readFileSync(await saved.path());
}

/** The text of the file that a button saves. */
export const download = async (page, name) =>
  String(await downloadedBytes(page, page.getByRole("button", { name })));

/** The arrows of the graph that have this style. */
export const arrows = (page, style) =>
  page.locator(`.arc.${style} [role=button]`).evaluateAll((arcs) => arcs.map((arc) => arc.ariaLabel).sort());

export const arrowsOf = (delegations) =>
  delegations.flatMap(({ voter, delegate }) => (delegate ? [`${voter} → ${delegate}`] : [])).sort();

/** The text of the first element that comes to hold this text. */
export const seen = (page, selector, hasText) =>
  page.locator(`${selector}:visible`, { hasText }).first().textContent();

/** The page itself, and its worker, come from no network. */
export const outside = (requests) => requests.slice(1).filter((url) => !url.startsWith("blob:"));

/** Waits until nothing has been busy for a few frames, since one task may start the next. */
export const idle = (page) =>
  page.evaluate(async () => {
    for (let quiet = 0; quiet < 3; quiet++) {
      await new Promise((done) => requestAnimationFrame(() => setTimeout(done, 20)));
      if (document.querySelector(".waiting, .drop[aria-busy=true]")) quiet = -1;
    }
  });

/** Types into a field, and leaves it. */
export async function type(page, label, text) {
  await page.locator("main > :not([hidden])").getByLabel(label, { exact: true }).first().fill(text);
  await page.keyboard.press("Tab");
}

export const answer = (page, text) => seen(page, "[aria-label=Answer]", text);

/** Gives an office's three tables their roles, and adds its budgets and capacities from the menus. */
export async function stateOfficePlan(page) {
  await giveRole(page, "ballots.csv", "The election");
  await giveRole(page, "people.csv", "People");
  await giveRole(page, "departments.csv", "Another table");
  await button(page, "Take the column “hours” as an attribute").click();
  await seen(page, ".facts", "hours");
  await button(page, "Add these limits").click();
  await page.getByRole("combobox", { name: "For each" }).selectOption("=person");
  await button(page, "Add these limits").click();
}

export async function openExample(page, name) {
  await page.getByLabel("Open an example").selectOption(name);
  const confirmation = button(page, "Open it in place of my work");
  if (await confirmation.isVisible()) await confirmation.click();
  await idle(page);
}

/** Answers the open question that holds this text. */
export const reply = (page, question, choice) =>
  page.locator(".query", { hasText: question }).first().getByRole("button", { name: choice }).first().click();

/** Takes the likely answer to every open question that has one, and gives their texts. */
export async function confirmGuesses(page) {
  const asked = [];
  for (;;) {
    await idle(page);
    const query = page.locator(".query:has(.likely)").first();
    if ((await query.count()) === 0) return asked;
    asked.push(await query.locator("p").textContent());
    await query.locator(".likely").first().click();
  }
}

/** Counts, and gives each question's outcome. */
export async function outcomes(page) {
  await button(page, "Count the votes").click();
  await seen(page, ".outcome");
  return page.locator(".outcome").allTextContents();
}

/** A flag, a command, or an option's name in the library. */
export const FOR_PROGRAMMERS =
  /\s--[a-z]|popbranch|max-(rank|weight|followers)|\b(max|keep|time|tie|case)[A-Z][a-z]+|GLPK|undefined|NaN/;

/** All the text of the views, but for the command that the app shows on purpose. */
export const prose = (page) =>
  page.evaluate(() => {
    const main = document.querySelector("main").cloneNode(true);
    for (const command of main.querySelectorAll(".command")) command.remove();
    for (const control of main.querySelectorAll("option, button")) control.append(" ");
    return main.textContent;
  });
