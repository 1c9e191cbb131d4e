import { formatFraction } from "../../math/exact/notation.js";
import type { Rational } from "../../math/exact/rational.js";
import type { Election } from "../data/election.js";
import { unrepresentedIn } from "../data/electorate.js";

/** An exact number as text: "3" or "-1/4". */
export type Fraction = string;

/** What every result starts with. */
export interface Tagged<Kind extends string> {
  /** That of the election, or a later one where the result holds what came with that version. */
  readonly version: 1 | 2 | 3 | 4 | 5;
  /** The task that made this result. */
  readonly kind: Kind;
  /** What the caller should know besides the answer, such as an option that was ignored. */
  readonly notes?: readonly string[];
}

/** What a result about an election starts with. */
export interface About<Kind extends string> extends Tagged<Kind> {
  /** Version 2: the voters whose vote cannot reach anyone who votes. The rest of the result is about the others. */
  readonly unrepresented?: readonly string[];
}

export function about<Kind extends string>(election: Election, kind: Kind): About<Kind> {
  return election.version === 1
    ? { version: 1, kind }
    : { version: 2, kind, unrepresented: unrepresentedIn(election) };
}

/** The fields that hold a result's numbers as fractions, which version 1 does without. */
export function exactFields<Key extends string>(
  { version }: Election,
  values: Record<Key, Rational>,
): Partial<Record<Key, Fraction>> {
  const texts: Partial<Record<Key, Fraction>> = {};
  for (const key in version === 1 ? undefined : values)
    texts[key as Key] = formatFraction(values[key as Key]);
  return texts;
}

/** A direct voter and the stake that they cast, their own included. */
export interface Weight {
  /** The direct voter's name. */
  readonly voter: string;
  /** The stake that they cast. Without stakes, that is a number of votes. */
  readonly weight: number;
  /** From version 2 on: `weight` as a fraction. */
  readonly exactWeight?: Fraction;
}

/** One of a list of nested sets. It holds its `voters`, and those of every set whose `parent` it is. */
export interface WeightedSet {
  /** Its members who are in no smaller set of the list. */
  readonly voters: readonly string[];
  /** The index of an earlier set, or null. */
  readonly parent: number | null;
  /** Its dual variable, which each option that leaves the set pays for. */
  readonly weight: Fraction;
}

/**
 * How it is known that nothing is better.
 * - `certificate`: the result carries a proof that `verify` checks.
 * - `search`: an exhaustive search ended. The problem is NP-hard, or has no short proof that we know.
 */
export type Proof = "certificate" | "search";

/** Why the `obstructions` of a result are what it says. Lists run parallel to them. */
export interface ObstructionCertificate {
  /** Rankings: the groups of two or more voters whose first choices lead round the group and never out. */
  readonly cores?: readonly (readonly string[])[];
  /** Rankings: further voters whom an obstruction's first choices reach, and who only lead back into it. */
  readonly dependants?: readonly (readonly string[])[];
  /** Partial orders: one entry voter of each safe set that an obstruction meets. */
  readonly entries?: readonly (readonly string[])[];
}

/** How the choice among equally good answers was made. Results of the first release have neither field. */
export interface TieRecord {
  /** Whether other answers are as good as this one. `unknown`: there may be, and it would be costly to tell. */
  readonly equallyGood?: "none" | "some" | "unknown";
  /** Without it, the order of the rows chose. */
  readonly tieSeed?: string;
}
