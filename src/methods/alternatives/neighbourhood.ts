import type { Branching, Election } from "../../election/data/election.js";
import type { Rational } from "../../math/exact/rational.js";

/** Options that an answer must take, and options that it must not, on top of the problem's own conditions. */
export interface Restriction {
  readonly forced: readonly number[];
  readonly forbidden: readonly number[];
}

/** An answer, told by how it differs from the best one. */
export interface Neighbour {
  /** The options that it takes and the best answer does not. */
  readonly changes: readonly number[];
  /** How much worse it is; never negative. */
  readonly extra: Rational;
}

/** A solved problem that can be solved again under restrictions. The k best and the regrets need nothing else. */
export interface Neighbourhood {
  readonly election: Election;
  readonly best: Branching;
  /** Flags the options that an answer may take. It may flag more. */
  readonly candidates: Uint8Array;
  /** Groups of voters such that changes in different groups combine freely, and their extras add. Nobody else has a choice. */
  readonly factors: readonly Int32Array[];
  /** The best answer under a restriction on one factor, or null if there is none. Throws a `LimitError` when time is up. */
  readonly bestUnder: (restriction: Restriction) => Neighbour | null | Promise<Neighbour | null>;
}

export const NO_CHANGE: Neighbour = { changes: [], extra: 0 };
