import type { Election } from "../../election/data/election.js";
import { displayName, readBytes } from "../../io/files.js";
import type { ReadOptions } from "../../io/read/options.js";
import type { PlacedBranching } from "../../tasks/branching-input.js";
import type { Share } from "../../tasks/point-input.js";

/** From our own CSV or JSON, or from another solver's solution. */
export async function loadBranching(
  election: Election,
  path: string,
  { encoding }: ReadOptions,
): Promise<PlacedBranching> {
  const { parseSolution } = await import("../../tasks/solution.js");
  return parseSolution(election, await readBytes(path, "resultBytes"), { file: displayName(path), encoding });
}

export async function loadPoint(
  election: Election,
  path: string,
  { encoding }: ReadOptions,
): Promise<Share[]> {
  const { parsePoint } = await import("../../tasks/solution.js");
  return parsePoint(election, await readBytes(path, "resultBytes"), { file: displayName(path), encoding });
}
