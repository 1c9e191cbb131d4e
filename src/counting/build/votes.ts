import { InputError } from "../../runtime/errors.js";
import { counted } from "../../runtime/text.js";
import type { Doubt } from "../../election/data/election.js";
import type { UncountedVote } from "../data/uncounted.js";
import type { Ballot, Procedure } from "../data/questions/procedure.js";

/** One person's vote on one question. An empty vote is none. */
export interface Vote {
  /** Who voted. */
  readonly voter: string;
  /** Their answer. Null or an empty text is no vote. */
  readonly vote: string | null;
  /** The question's name, where there are several. */
  readonly question?: string | null;
  /** Picks the delegations, where the election has topics. */
  readonly topic?: string | null;
  /** The line of the file that it was read from, for messages. */
  readonly line?: number;
  /** From a column of times: when it was cast, under each way to read them. */
  readonly times?: readonly number[];
  /** That time, as the row has it. */
  readonly time?: string;
  /** The voter's name, as the row has it. */
  readonly spelling?: string;
  /** For a voter with several rows: all that this one holds but its time. @internal */
  readonly cells?: string;
  /** From a meeting's reader: the answers that `vote` puts into words. */
  readonly ballot?: Ballot;
}

/** What a meeting file says of its questions. */
interface Agenda {
  /** The meeting's title. */
  readonly title?: string;
  /** Whether a delegate may pass votes on. */
  readonly chains: boolean;
  /** The rows that it leaves out. Only a meeting of version 4, which has a roll, has this list. */
  readonly uncounted?: readonly UncountedVote[];
  /** The questions, in their order. */
  readonly questions: readonly {
    /** The question's name. */
    readonly name: string;
    /** The topic whose delegations it uses. */
    readonly topic?: string;
    /** How it is decided. */
    readonly procedure: Procedure;
  }[];
}

/** What `parseVotes` gives. */
export interface VoteTable {
  /** A vote for each voter and question. */
  readonly votes: readonly Vote[];
  /** The name that messages use. */
  readonly file?: string;
  /** What the reader skipped, merged or found suspicious. */
  readonly notes: readonly string[];
  /** The questions in their order, where the file gives one. */
  readonly questions?: readonly string[];
  /** How many rows of the file were read. */
  readonly rows?: number;
  /** What the reader had to guess, and could change a winner. A count stops at these. */
  readonly doubts?: readonly string[];
  /** For the votes of a meeting: what its file says of the questions. */
  readonly agenda?: Agenda;
}

/** Votes as plain objects, or as `parseVotes` and `readVotes` give them. */
export type VotesInput = readonly Vote[] | VoteTable;

/** How to treat repeated votes, and answers that look alike. */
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

const DRAFT_ADVICE = "Say what everything means in a meeting file, which popbranch meeting drafts.";

export function refuseDoubts([first, ...others]: readonly Doubt[]): void {
  if (first === undefined) return;
  const more = others.length > 0 ? ` (And ${counted(others.length, "more doubt")}.)` : "";
  throw new InputError(`${first.problem}${more} ${DRAFT_ADVICE}`, {
    code: first.code ?? "ambiguous",
    mends: first.mends?.map((mend) => ({ ...mend, isAlternative: true })),
  });
}
