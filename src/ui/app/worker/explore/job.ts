import type { Delegation } from "../../../../election/data/delegations.js";
import type { Election } from "../../../../election/data/election.js";
import type { RunOptions } from "../../../../runtime/control.js";
import type { Findings, Question } from "../../workbench.js";

/** What a job hands back. */
interface Done {
  /** The library's result, and the options that it was called with. */
  readonly result?: object;
  readonly options: object;
  /** The command's arguments after the election's file. */
  readonly arguments?: readonly string[];
  /** The branching or the marginals, for the table. */
  readonly table?: readonly Delegation[] | null;
  readonly findings: Findings;
}

export type JobRunner = (election: Election, question: Question, run: RunOptions) => Promise<Done>;
