import { build } from "esbuild";
import { expect, test } from "vitest";
import { lottery, solve } from "../../src/index.ts";
import { browser } from "../support/browser.js";
import { FOUR_VOTERS, ROOT } from "../support/examples.js";

const open = browser();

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
