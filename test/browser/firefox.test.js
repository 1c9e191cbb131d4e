// Puppeteer drives Debian's own Firefox, which Playwright cannot.
import { readFileSync } from "node:fs";
import { dirname } from "node:path";
import { pathToFileURL } from "node:url";
import puppeteer from "puppeteer-core";
import { expect, onTestFinished, test } from "vitest";
import { findProgram, PATIENCE_MS } from "../support/browser.js";
import { popbranch, scratch } from "../support/cli.js";
import { ROOT } from "../support/examples.js";

const file = scratch();

/** Firefox finds no host at all, and does not look for one. */
const FIREFOX_OFFLINE = {
  "network.dns.disabled": true,
  "network.trr.mode": 5,
  "network.captive-portal-service.enabled": false,
  "network.connectivity-service.enabled": false,
  "dom.push.connection.enabled": false,
  "services.settings.server": "data:,",
  "app.normandy.enabled": false,
  "app.update.enabled": false,
  "extensions.update.enabled": false,
  "media.gmp-manager.updateEnabled": false,
  "browser.region.network.url": "",
  "browser.safebrowsing.update.enabled": false,
  "datareporting.policy.dataSubmissionEnabled": false,
  "datareporting.healthreport.uploadEnabled": false,
  "toolkit.telemetry.enabled": false,
};

async function openApp() {
  expect(popbranch(["app", "-o", file("app.html")]).status).toBe(0);
  const firefox = await puppeteer.launch({
    browser: "firefox",
    executablePath: findProgram("FIREFOX", ["firefox-esr", "firefox"]),
    extraPrefsFirefox: {
      ...FIREFOX_OFFLINE,
      "browser.download.folderList": 2,
      "browser.download.dir": dirname(file("app.html")),
    },
    defaultViewport: { width: 1360, height: 900 },
    timeout: PATIENCE_MS,
  });
  onTestFinished(() => firefox.close());
  const page = await firefox.newPage();
  page.setDefaultTimeout(PATIENCE_MS);
  await page.goto(pathToFileURL(file("app.html")).href);
  return page;
}

test("in Firefox, from the disk: a plan is opened, changed, downloaded, and kept over a reload", async () => {
  const page = await openApp();
  const soon = (read) => expect.poll(read, { timeout: PATIENCE_MS, interval: 250 });
  const answer = () => page.$eval("[aria-label=Answer]", ({ textContent }) => textContent);
  const click = (text) => page.locator(`button::-p-text(${text})`).click();
  await soon(answer).toContain("cost is 880");

  const names = ["plan.json", "ballots.csv", "people.csv", "departments.csv"];
  await (
    await page.$("input[type=file]")
  ).uploadFile(...names.map((name) => `${ROOT}/examples/office/${name}`));
  await soon(answer).toContain("cost is 1213");
  // The click that leaves the field is also the one that downloads.
  await page.click("[aria-label='Bound of budget[Support]']", { count: 3 });
  await page.keyboard.type("30");
  await click("result.json: every");
  await soon(() => JSON.parse(readFileSync(file("result.json"))).rows).toContainEqual(
    expect.objectContaining({ name: "budget[Support]", rhs: "30" }),
  );
  const saved = readFileSync(file("result.json"), "utf8");
  const { value, conditions } = JSON.parse(saved);
  const rows = conditions.subjectTo.flatMap((row) => ["--subject-to", row]);
  const tables = [
    "--columns",
    "attribute=hours",
    "--people",
    "people.csv",
    "--table",
    "departments=departments.csv",
  ];
  const flags = [...tables, ...rows, "--minimize", "cost", "--solver", "highs", "--json"];
  expect(popbranch(["solve", "ballots.csv", ...flags], { cwd: `${ROOT}/examples/office` }).stdout).toBe(
    saved,
  );
  expect(value).toBeLessThan(1213);

  await page.reload();
  await soon(answer).toContain(`cost is ${value}`);
  await click("Lottery");
  await soon(answer).toContain("Found a popular lottery");
  if (process.env.SCREENSHOTS) await page.screenshot({ path: `${process.env.SCREENSHOTS}/firefox.png` });
});
