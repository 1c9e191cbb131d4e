import { setFlagsFromString } from "node:v8";
import type { Election } from "../../election/data/election.js";

const LEAST_VOTERS = 300_000;

/** Left alone, the engine lets its heap grow to several times what is in use, which for a large lottery is gigabytes. */
export function spareMemory({ voterCount }: Election): void {
  if (voterCount >= LEAST_VOTERS) setFlagsFromString("--heap-growing-percent=25");
}
