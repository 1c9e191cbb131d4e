import { createElection } from "../build/create.js";
import { dataOf, type ElectionData } from "../build/data.js";
import { isElection, type ElectionInput } from "./input.js";

/** The election exactly as it was understood, in the JSON format. It reads back to the same election. */
export function convert(input: ElectionInput): ElectionData {
  return dataOf(isElection(input) ? input : createElection(input));
}
