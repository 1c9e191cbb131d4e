import { setFlagsFromString } from "node:v8";
import type { Election } from "../../election/data/election.js";

/** Under side rows, dozens of lotteries are found and kept. */
const LEAST_VOTERS = { plain: 300_000, withRows: 5_000 };

/** Left alone, the engine lets its heap grow to several times what is in use, which for a large lottery is gigabytes. */
export function spareMemory({ voterCount }: Election, hasRows: boolean): void {
  if (voterCount >= (hasRows ? LEAST_VOTERS.withRows : LEAST_VOTERS.plain))
    setFlagsFromString("--heap-growing-percent=25");
}
