import type { Delegation } from "../data/delegations.js";
import type { Fraction, WeightedSet } from "./common.js";
import type { OptimalityCertificate, SolveCertificate } from "./solve-certificate.js";

/** A list of branchings spells each one out while that takes at most so many delegations in all. */
export const MOST_SPELLED_OUT = 200_000;

/** What proves one branching popular. */
export type PopularityProof = Pick<SolveCertificate, "sets" | "weightedSets">;

/** One of the k best popular branchings. */
export interface RankedBranching {
  /** The nearest number to `exactValue`. */
  readonly value: number;
  /** The value of the objective. */
  readonly exactValue: Fraction;
  /** The value of the second objective, where there is one. */
  readonly secondValue?: Fraction;
  /** The choices that differ from the result's own branching. Empty for the first of the list, which is that branching. */
  readonly changes: readonly Delegation[];
  /** Every voter's choice. Left out where the list would hold more than 200,000 delegations; `withChanges` then gives it. */
  readonly branching?: readonly Delegation[];
  /** Proves it popular. Left out for the first of the list, and where the result's `cores` describe all popular branchings. */
  readonly certificate?: PopularityProof;
}

/** What it would cost to decide one option the other way. */
export interface OptionRegret extends Delegation {
  /** Whether the result's branching takes this option. */
  readonly used: boolean;
  /**
   * How much worse the best popular branching is that meets the conditions and does the opposite with this option.
   * It is never negative, also when maximising. Null if there is no such branching, and absent if time ran out first.
   */
  readonly regret?: Fraction | null;
  /** In place of a `regret` that time did not allow: a proved lower bound on it, from the option's reduced cost. */
  readonly atLeast?: Fraction;
}

/** How the optimum depends on popularity, and on each option. */
export interface Sensitivity {
  /** The optimum over all branchings, whether or not they are popular or meet the conditions. */
  readonly withoutPopularity: Fraction;
  /** `complete`: every option has its regret. `limit`: time ran out, and some have none, or only `atLeast`. */
  readonly status: "complete" | "limit";
  /** Every option of every represented voter, direct votes included, voter by voter. */
  readonly options: readonly OptionRegret[];
  /** Proves `withoutPopularity`. */
  readonly certificate: {
    /** The changes to the result's branching that reach that value. */
    readonly changes: readonly Delegation[];
    /** A dual solution, by which no branching does better. */
    readonly sets: readonly WeightedSet[];
    /** One bound of the linear relaxation, as `sideRows.root`. Its reduced costs prove every `atLeast`. */
    readonly floors?: OptimalityCertificate;
  };
}

/** The fields that `best` and `sensitivity` add to a result of `solve` that has a best branching. */
export interface Alternatives {
  /** Distinct popular branchings that meet the conditions, best first. Empty where there is none. */
  readonly best?: readonly RankedBranching[];
  /**
   * - `complete`: `best` has as many as were asked for, and no other is better than its last.
   * - `exhausted`: it has fewer, since there are no more.
   * - `limit`: time ran out. These are the best that were found, and others may belong between them.
   */
  readonly bestStatus?: "complete" | "exhausted" | "limit";
  /** The price of popularity, and each option's regret. Absent where no branching was proved best. */
  readonly sensitivity?: Sensitivity;
}

/**
 * A branching with some voters' choices replaced, such as one of the k best from its `changes`.
 *
 * @example
 * const election = await readElection("examples/committee.csv");
 * const { branching, best } = await solve(election, { best: 2 });
 * const runnerUp = withChanges(branching, best[1].changes);
 * console.log((await audit(election, runnerUp)).popular); // true
 */
export function withChanges(branching: readonly Delegation[], changes: readonly Delegation[]): Delegation[] {
  const changeOf = new Map(changes.map((change) => [change.voter, change]));
  return branching.map((choice) => changeOf.get(choice.voter) ?? choice);
}
