import { displayName, readBytes } from "../../io/files.js";
import { filesBeside } from "../../io/folder-files.js";
import { openProblem, type OpenedProblem } from "./open.js";

/**
 * Reads a problem file, and the files that it names in its own folder.
 *
 * @example
 * const { election, options } = await readProblem("examples/office/plan.json");
 * const result = await solve(election, options);
 * console.log(result.status, verify(election, result, options).valid); // popular true
 */
export async function readProblem(path: string): Promise<OpenedProblem> {
  const content = await readBytes(path, "jsonBytes");
  return openProblem(content, await filesBeside(path, "problem"), { file: displayName(path) });
}
