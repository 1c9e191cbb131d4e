import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { build } from "esbuild";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { generate, lottery, solve } from "../../src/index.ts";
import { browser } from "../support/browser.js";
import { AWKWARD_NAMES, circleOf, FOUR_VOTERS, ROOT } from "../support/examples.js";
import { workbook } from "../support/workbook.js";

const open = browser();

describe("the playground", () => {
  let server;
  let address;
  beforeAll(async () => {
    server = spawn("npm", ["run", "--silent", "playground"], {
      cwd: ROOT,
      env: { ...process.env, PORT: "0" },
      detached: true,
    });
    [address] = /http:\S+/.exec(await once(server.stdout, "data"));
  });
  afterAll(() => process.kill(-server.pid));

  const heading = (page, text) => page.locator("#answer h2", { hasText: text }).first().textContent();

  async function ask(button, ballots) {
    const opened = await open(address);
    await heading(opened.page, "least cost: 11");
    if (ballots)
      await opened.page.fill("#ballots", typeof ballots === "string" ? ballots : JSON.stringify(ballots));
    await opened.page.click(`button:text("${button}")`);
    return opened;
  }

  test("solves its example in a worker, and loads no solver that it does not need", async () => {
    const { page, requests, errors } = await open(address);
    expect(await heading(page, "popular branching")).toContain("least cost: 11");
    expect(page.workers().map((worker) => worker.url())).toContain(`${address}worker.js`);
    expect(
      await page.$eval("#answer img", (image) => image.decode().then(() => image.naturalWidth)),
    ).toBeGreaterThan(100);
    expect(requests.join()).toContain("glpk");
    expect(requests.join()).not.toContain("highs");
    expect(errors).toEqual([]);
  });

  test("gives a lottery where no branching is popular", async () => {
    const { page } = await ask("Branching", readFileSync(`${ROOT}/examples/four-voters.csv`, "utf8"));
    expect(await heading(page, "lottery")).toContain("least expected rank: 7");
  });

  test("agrees with Node on a large game", async () => {
    const election = generate("hypercube", { voters: 64 });
    const { expectedValue } = await lottery(election, { minimize: "rank" });
    const { page } = await ask("Lottery", election);
    expect(await heading(page, "lottery")).toContain(`rank: ${expectedValue}`);
  });

  test("counts a vote with stakes", async () => {
    const { page, errors } = await open(address);
    await page.fill("#ballots", "voter,delegate,rank\na,b,1\nc,d,1\ne,f,1\n");
    await page.fill("#stakes", "voter,stake\na,10\nb,1\nc,2\nd,3\ne,4\nf,0\n");
    await page.fill("#votes", "voter,vote\nb,Yes\nd,No\n");
    await page.click('button:text("Count")');
    expect(await heading(page, "The vote")).toBe("The vote — Yes");
    expect(await page.textContent("#answer")).toMatch(/Yes111111No555.*A stake of 4 reached nobody/);
    await page.click("#cooperative");
    await heading(page, "solar roof");
    expect(errors).toEqual([]);
  });

  test("lists the constraints, with names that look like markup as text", async () => {
    const { page, errors } = await ask("Constraints", circleOf(AWKWARD_NAMES));
    await heading(page, "safe set");
    expect(await page.textContent("#answer")).toContain(AWKWARD_NAMES[0]);
    expect(await page.textContent("#answer")).toContain("tight");
    expect([await page.locator("#answer img").count(), errors]).toEqual([0, []]);
  });

  test("names the line of an input error, and selects it", async () => {
    const { page } = await ask("Branching", "voter,delegate,rank\na,b,1\nb,c,soon\n");
    expect(await page.textContent("#error:not(:empty)")).toMatch(/line 3: The rank "soon"/);
    expect(
      await page.$eval("#ballots", (area) => area.value.slice(area.selectionStart, area.selectionEnd)),
    ).toBe("b,c,soon");
  });

  test("takes a workbook that is dropped on it", async () => {
    const { page } = await open(address);
    await heading(page, "least cost: 11");
    const bytes = [
      ...workbook({
        Votes: [
          ["voter", "delegate", "cost"],
          ["a", "b", 42],
        ],
      }),
    ];
    const dataTransfer = await page.evaluateHandle((content) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([new Uint8Array(content)], "votes.xlsx"));
      return transfer;
    }, bytes);
    await page.dispatchEvent("#ballots", "drop", { dataTransfer });
    expect(await heading(page, "42")).toContain("least cost: 42");
  });
});

/** What a bundler for browsers takes in for an entry of the package. */
const bundled = (entry, options) =>
  build({
    stdin: { contents: `export * from "popular-branchings/${entry}"`, resolveDir: ROOT },
    bundle: true,
    write: false,
    metafile: true,
    ...options,
  });

test("verify runs in a page with no solver", async () => {
  const { outputFiles, metafile } = await bundled("verify", { globalName: "sceptic" });
  expect(Object.keys(metafile.inputs).join()).not.toMatch(/glpk|highs|lp-solver|mathjs/);
  const { page } = await open("about:blank");
  await page.addScriptTag({ content: outputFiles[0].text });
  const isValid = (result) =>
    page.evaluate((given) => window.sceptic.verify(...given).valid, [FOUR_VOTERS, result]);
  const drawn = await lottery(FOUR_VOTERS, { draw: "1" });
  expect([
    await isValid(await solve(FOUR_VOTERS)),
    await isValid(drawn),
    await isValid({ ...drawn, expectedValue: "6" }),
  ]).toEqual([true, true, false]);
});

test("the browser entry imports no Node module, and its solvers only on demand", async () => {
  const { metafile } = await bundled("browser", {
    format: "esm",
    external: ["glpk.js", "highs", "javascript-lp-solver", "mathjs"],
  });
  const external = Object.values(metafile.inputs).flatMap(({ imports }) =>
    imports.filter((one) => one.external && one.path !== "<runtime>"),
  );
  expect(external.map(({ path, kind }) => `${path} ${kind}`).sort()).toEqual(
    ["glpk.js", "highs", "javascript-lp-solver", "mathjs"].map((name) => `${name} dynamic-import`),
  );
});
