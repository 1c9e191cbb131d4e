import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { beforeAll, expect } from "vitest";
import { browser } from "./browser.js";
import { popbranch, scratch } from "./cli.js";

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
  return { open, file, start };
}

export const contentsOf = (folder, ...names) =>
  Object.fromEntries(names.map((name) => [name, readFileSync(`${folder}/${name}`)]));
