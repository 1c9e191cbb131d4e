import { rmSync } from "node:fs";
import { defineConfig } from "tsup";
import { buildApp } from "./scripts/build-app.ts";
import { appendNotices } from "./scripts/licence-notices.ts";

// The builds run side by side, so none of them can clean the folder.
// A quick build without types leaves those of the last full one.
if (!process.argv.includes("--no-dts")) rmSync("dist", { recursive: true, force: true });
else rmSync("dist/.sources", { force: true });

const library = { index: "src/index.ts", verify: "src/verify-entry.ts", counting: "src/counting-entry.ts" };
const common = { target: "node20", splitting: true, removeNodeProtocol: false };

export default defineConfig([
  // One pass gives the types of every entry, and scripts/build.mjs copies them for CommonJS.
  {
    ...common,
    entry: library,
    format: "esm",
    dts: { entry: { ...library, "browser/index": "src/browser.ts" } },
  },
  // The packages in `noExternal` have no CommonJS build, so these bundles hold them.
  {
    ...common,
    entry: library,
    format: "cjs",
    splitting: false,
    shims: true,
    noExternal: ["d3-array", "internmap", "d3-hierarchy", "tinyqueue", /^\.\/index\.js$/],
    metafile: true,
    onSuccess: async () => appendNotices("dist/metafile-cjs.json"),
    esbuildPlugins: [
      {
        name: "counting-from-the-root",
        setup: (build) =>
          build.onResolve({ filter: /^\.\/index\.js$/ }, ({ importer }) =>
            importer.endsWith("counting-entry.ts") ? { path: "./index.cjs", external: true } : undefined,
          ),
      },
    ],
  },
  // Apart from the library, so that its chunks follow what each command needs.
  {
    ...common,
    entry: { main: "src/ui/cli/main.ts", "question-worker": "src/counting/threads/question-worker.ts" },
    outDir: "dist/cli",
    format: "esm",
    onSuccess: () => buildApp("dist/cli"),
  },
  {
    entry: { index: "src/browser.ts" },
    outDir: "dist/browser",
    format: "esm",
    platform: "browser",
    target: "es2022",
    splitting: true,
    esbuildPlugins: [
      {
        name: "glpk-for-browsers",
        setup: (build) =>
          build.onResolve({ filter: /^glpk\.js\/node$/ }, () => ({ path: "glpk.js", external: true })),
      },
    ],
    // Lets that import reach the plugin above.
    noExternal: [/^glpk\.js\/node$/],
  },
]);
