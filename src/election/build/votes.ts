import { InputError } from "../../runtime/errors.js";
import { counted } from "../../runtime/text.js";
import type { Ballot, Procedure } from "../data/questions/procedure.js";

/** One person's vote on one question. An empty vote is none. */
export interface Vote {
  readonly voter: string;
  readonly vote: string | null;
  readonly question?: string | null;
  /** Picks the delegations, where the election has topics. */
  readonly topic?: string | null;
  readonly line?: number;
  /** From a column of times: when it was cast, under each way to read them. */
  readonly times?: readonly number[];
  /** From a meeting's reader: the answers that `vote` puts into words. */
  readonly ballot?: Ballot;
}

/** What a meeting file says of its questions. */
export interface Agenda {
  readonly title?: string;
  readonly chains: boolean;
  readonly questions: readonly {
    readonly name: string;
    readonly topic?: string;
    readonly procedure: Procedure;
  }[];
}

/** What `parseVotes` gives. */
export interface VoteTable {
  readonly votes: readonly Vote[];
  readonly file?: string;
  readonly notes: readonly string[];
  /** The questions in their order, where the file gives one. */
  readonly questions?: readonly string[];
  /** How many rows of the file were read. */
  readonly rows?: number;
  /** What the reader had to guess, and could change a winner. A count stops at these. */
  readonly doubts?: readonly string[];
  readonly agenda?: Agenda;
}

export type VotesInput = readonly Vote[] | VoteTable;

export interface VoteOptions {
  /** Of two votes by one person on a question, counts the later one: by the times where there are any, and otherwise the lower. */
  readonly keepLast?: boolean;
  /** Keeps votes apart that differ only in letter case. */
  readonly caseSensitive?: boolean;
}

/** In a few languages. A meeting file can name any other word. */
export const isAbstention = (answer: string): boolean =>
  /^(i )?(abstain(s|ed|ing)?|abstentions?|enthaltung(en)?|(ich )?enthalte( mich)?|enthalten|abstención|abstenção|abstenció|asten(uto|sione)|onthouding|blanco|(vote )?blanc|en blanco|blank( vote)?|avstår|je m['’]abstiens|me abstengo|wstrzymuję się|воздержался)\.?$/iu.test(
    answer,
  );

export function refuseDoubts(
  [first, ...others]: readonly string[],
  command = "popbranch meeting FILE VOTES -o meeting.json",
): void {
  if (first === undefined) return;
  throw new InputError(
    `${first}${others.length > 0 ? ` (And ${counted(others.length, "more doubt")}.)` : ""} To say what everything means, draft a meeting file, check it, and count that: ${command}`,
  );
}
