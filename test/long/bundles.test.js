// What the build writes: the entries, and the notices of the code that it bundles.
import { readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { expect, test } from "vitest";
import { COMPILED_IN } from "../../scripts/licence-notices.ts";
import { ROOT } from "../support/examples.js";

const textOf = (path) => readFileSync(join(ROOT, path), "utf8");

test("a bundle has the notice of each package whose code it holds", () => {
  const held = readdirSync(join(ROOT, "dist"), { recursive: true })
    .filter((path) => /\.c?js$/.test(path))
    .flatMap((path) => {
      const text = textOf(`dist/${path}`);
      const sources = text.matchAll(/^\/\/ .*node_modules\/((?:@[^/]+\/)?[^/]+)\//gm);
      return Array.from(sources, ([, name]) => ({
        path,
        name,
        hasNotice: new RegExp(`^${name} [\\d.]+ \\(`, "m").test(text),
      }));
    });
  expect(held.map(({ name }) => name)).toEqual(expect.arrayContaining(["d3-hierarchy", "tinyqueue"]));
  expect(held.filter(({ hasNotice }) => !hasNotice)).toEqual([]);
});

test("the app names what the installed HiGHS holds", () => {
  const { version } = JSON.parse(textOf("node_modules/highs/package.json"));
  expect(version.split(".", 2).join(".")).toBe(COMPILED_IN.highs.version);
  expect(textOf("dist/cli/app.html").includes("cuPDLP-C, Copyright")).toBe(true);
});

test.each([
  ["import", (name) => import(join(ROOT, `dist/${name}.js`))],
  ["require", (name) => createRequire(import.meta.url)(join(ROOT, `dist/${name}.cjs`))],
])("by %s, the entry for counting counts, with the root's own functions", async (_, load) => {
  const [counting, root] = [await load("counting"), await load("index")];
  const spring = await counting.readMeeting(join(ROOT, "examples/cooperative/meeting.json"));
  expect(counting.verify(spring, await counting.tally(spring)).valid).toBe(true);
  expect([counting.tally, counting.solve]).toEqual([root.tally, undefined]);
});
