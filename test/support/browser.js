import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";
import { afterAll, beforeAll, onTestFinished } from "vitest";

/** It only stops a hang, and leaves a busy machine time. */
export const PATIENCE_MS = Number(process.env.PATIENCE_MS ?? 120_000);

const OFFLINE = [
  "--disable-gpu",
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
];

/** The first of `names` is Debian's, for the program and for its package. */
export function findProgram(variable, names) {
  const onPath = process.env.PATH.split(delimiter).flatMap((folder) =>
    names.map((name) => join(folder, name)),
  );
  const path = process.env[variable] ?? onPath.find(existsSync);
  if (!path) throw new Error(`${names[0]} is not on the PATH. Install that package, or set ${variable}.`);
  return path;
}

/** A browser for one test file. The function opens a page, and lists the page's requests and errors. */
export function browser() {
  let running;
  beforeAll(async () => {
    running = await chromium.launch({
      executablePath: findProgram("CHROMIUM", ["chromium", "chromium-browser", "google-chrome"]),
      args: OFFLINE,
      timeout: PATIENCE_MS,
    });
  });
  afterAll(() => running?.close());
  return async (url, options) => {
    const context = await running.newContext(options);
    onTestFinished(() => context.close());
    context.setDefaultTimeout(PATIENCE_MS);
    const page = await context.newPage();
    const [requests, errors] = [[], []];
    context.on("request", (request) => requests.push(request.url()));
    page.on("pageerror", (error) => errors.push(error.message));
    page.on("console", (message) => message.type() === "error" && errors.push(message.text()));
    await page.goto(url);
    return { page, requests, errors };
  };
}
