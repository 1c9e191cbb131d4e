import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll } from "vitest";
import { ROOT } from "./examples.js";

export const MAIN = join(ROOT, "dist/cli/main.js");

export const run = (command, args, options = {}) =>
  spawnSync(command, args, { cwd: ROOT, encoding: "utf8", maxBuffer: 2 ** 28, ...options });

/** Runs the built command. `json` is its output, parsed. */
export function popbranch(args, options) {
  const result = run(process.execPath, [MAIN, ...args], options);
  return {
    ...result,
    get json() {
      return JSON.parse(result.stdout);
    },
  };
}

/** A folder for one test file. The function gives a path in it, and writes the content there if there is any. */
export function scratch() {
  const folder = mkdtempSync(join(tmpdir(), "popbranch-"));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  return (name, content) => {
    const path = join(folder, name);
    if (content !== undefined)
      writeFileSync(
        path,
        typeof content === "string" || content instanceof Uint8Array ? content : JSON.stringify(content),
      );
    return path;
  };
}
