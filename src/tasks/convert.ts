import { createElection } from "../election/build/create.js";
import {
  dataOf,
  type AnyElectionData,
  type AttributedElectionData,
  type ElectionData,
  type StakedElectionData,
  type TabledElectionData,
} from "../election/build/data.js";
import { isElection, type ElectionInput } from "./input.js";

/**
 * The election exactly as it was understood, in the JSON format. It reads back to the same election.
 *
 * @example
 * const { delegations } = convert(await parseElection("voter,delegate,rank\nAda,Ben,5"));
 * console.log(delegations); // [ { voter: 'Ada', delegate: 'Ben', rank: 1 } ]
 */
export function convert(input: StakedElectionData): StakedElectionData;
/** An election with attributes keeps them, and its version. */
export function convert(input: AttributedElectionData): AttributedElectionData;
/** An election with tables keeps them too. */
export function convert(input: TabledElectionData): TabledElectionData;
/** For an election that was read with stakes or presence, call `convert<StakedElectionData>`; with attributes, `convert<AttributedElectionData>`; with tables, `convert<TabledElectionData>`. */
export function convert<Data extends AnyElectionData = ElectionData>(input: ElectionInput): Data;
export function convert(input: ElectionInput): AnyElectionData {
  return dataOf(isElection(input) ? input : createElection(input));
}
