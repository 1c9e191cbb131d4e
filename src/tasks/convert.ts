import { createElection } from "../election/build/create.js";
import { dataOf, type ElectionData, type StakedElectionData } from "../election/build/data.js";
import { isElection, type ElectionInput } from "./input.js";

/** The election exactly as it was understood, in the JSON format. It reads back to the same election. */
export function convert(input: StakedElectionData): StakedElectionData;
/** For an election that was read with stakes or presence, call `convert<StakedElectionData>`. */
export function convert<Data extends ElectionData | StakedElectionData = ElectionData>(
  input: ElectionInput,
): Data;
export function convert(input: ElectionInput): ElectionData | StakedElectionData {
  return dataOf(isElection(input) ? input : createElection(input));
}
