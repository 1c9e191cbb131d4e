import type { Election } from "../../election/data/election.js";
import { openElection } from "../../io/read/election.js";
import type { Content, ReadOptions } from "../../io/read/options.js";
import type { Countable } from "../data/countable.js";
import { forCounting } from "./doubts/scrutiny.js";

/**
 * Reads a table, a workbook, a network or JSON. The content tells which it is.
 *
 * @example
 * const election = await parseElection("voter,delegate,rank\nAda,Ben,1\nAda,Cleo,1");
 * console.log(election.voterCount, election.preferences); // 3 weak
 */
export async function parseCountable(content: Content, options: ReadOptions = {}): Promise<Election> {
  const read = await openElection(content, options);
  if (options.awaitsPresence) return read(forCounting(options));
  // A program may hand this election to `tally`, which must stop at the same doubts as the command line.
  let counted: Election | undefined;
  const forCount = (): Election => {
    counted ??= read(forCounting(options));
    return counted;
  };
  const election: Countable = { ...read(options), forCount };
  return election;
}
