import { existsSync, mkdtempSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { beforeAll, expect } from "vitest";
import { download, downloadedBytes, idle } from "./app-controls.js";
import { browser, PATIENCE_MS } from "./browser.js";
import { MAIN, popbranch, run, scratch } from "./cli.js";

export * from "./app-controls.js";

/** The built app and a browser, for one test file. `start` opens the app at a view. */
export function app() {
  const [open, file] = [browser(), scratch()];
  beforeAll(() => expect(popbranch(["app", "-o", file("app.html")]).status).toBe(0));
  const start = async (view, options) => {
    const opened = await open(pathToFileURL(file("app.html")).href, options);
    await opened.page.getByRole("button", { name: view, exact: true }).click();
    return opened;
  };
  /** Runs a command as the page shows it, in a new folder with the files that the page offers for it. Gives what it wrote. */
  const runShown = async (page, title = "The command that gives the same answer") => {
    await idle(page);
    const card = page.getByLabel(title);
    await card.evaluate((details) => (details.open = true));
    const folder = mkdtempSync(file("run-"));
    for (const name of await card.locator(".needs button").allTextContents())
      writeFileSync(join(folder, name), await downloadedBytes(page, card.getByLabel(`Download ${name}`)));
    const line = await card.locator(".command").textContent();
    const { stderr } = run("sh", ["-c", `popbranch() { "${process.execPath}" "${MAIN}" "$@"; }; ${line}`], {
      cwd: folder,
    });
    const [, output] = / -o (\S+)/.exec(line);
    expect(existsSync(join(folder, output)), `${line}\n${stderr}`).toBe(true);
    return readFileSync(join(folder, output), "utf8");
  };
  /** The downloaded result, which the command must give byte for byte. */
  const resultByCommand = async (page) => {
    const written = await runShown(page);
    expect(await download(page, /^Result/)).toBe(written);
    return JSON.parse(written);
  };
  return { open, file, start, runShown, resultByCommand };
}

export const contentsOf = (folder, ...names) =>
  Object.fromEntries(names.map((name) => [name, readFileSync(`${folder}/${name}`)]));

/** All that the browser holds for the app, with each file as its text. */
export const stored = (page) =>
  page.evaluate(async () => {
    const result = (request) => new Promise((done) => (request.onsuccess = () => done(request.result)));
    const [{ name }] = await globalThis.indexedDB.databases();
    const values = await result(
      (await result(globalThis.indexedDB.open(name))).transaction("work").objectStore("work").getAll(),
    );
    const files = [];
    const text = JSON.stringify(values, (_, value) => (value instanceof File ? files.push(value) : value));
    return [text, ...(await Promise.all(files.map((one) => one.text())))].join("\n");
  });

/** Writing takes a moment, which a reload must not cut short. */
export const soonStored = (page) => expect.poll(() => stored(page), { timeout: PATIENCE_MS });
