import type { Election } from "../../election/data/election.js";

/** An election that a program read without saying that it would be counted. */
export interface Countable extends Election {
  /** Reads its files again with a count's care, which takes longer. */
  readonly forCount?: () => Election;
}

/** The election as a count reads it, with all its doubts. */
export const asCounted = (election: Countable): Election => election.forCount?.() ?? election;
