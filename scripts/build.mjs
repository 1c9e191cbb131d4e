// The full build, with types. npm runs `prepare` twice to install from a git URL, so with --if-stale it is skipped
// where dist/ was built from these very sources.
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";

const SOURCES = [
  "src",
  "scripts",
  "examples",
  "package.json",
  "package-lock.json",
  "tsconfig.json",
  "tsup.config.js",
];
/** Every run of tsup removes it, so it is there only after a full build that ended well. */
const STAMP = "dist/.sources";

function filesAt(path) {
  if (!existsSync(path)) return [];
  if (statSync(path).isFile()) return [path];
  return readdirSync(path)
    .sort()
    .flatMap((name) => filesAt(join(path, name)));
}

function hashOfSources() {
  const hash = createHash("sha256");
  for (const path of SOURCES.flatMap(filesAt)) hash.update(`${path}\0`).update(readFileSync(path));
  return hash.digest("hex");
}

/** The types are the same for CommonJS, and to work them out again would take as long as the rest of the build. */
function copyTypesForCommonJs() {
  for (const path of filesAt("dist").filter((file) => file.endsWith(".d.ts"))) {
    const types = readFileSync(path, "utf8").replace(/(['"]\.\.?\/[^'"]+)\.js(['"])/g, "$1.cjs$2");
    writeFileSync(path.replace(/ts$/, "cts"), types);
  }
}

const sources = hashOfSources();
const isFresh = existsSync(STAMP) && readFileSync(STAMP, "utf8") === sources;
if (!isFresh || !process.argv.includes("--if-stale")) {
  const { build } = await import("tsup");
  await build({ silent: true });
  copyTypesForCommonJs();
  writeFileSync(STAMP, sources);
}
