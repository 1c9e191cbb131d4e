import type { Conditions } from "../election/conditions.js";
import type { Delegation } from "../election/delegations.js";
import type { Objective } from "../election/objectives.js";
import type {
  Fraction,
  ObstructionCertificate,
  Proof,
  Tagged,
  TieRecord,
  Weight,
  WeightedSet,
} from "./common.js";

export interface SolveCertificate extends ObstructionCertificate {
  /** As many sets as voters, which prove the branching, or the `witness`, popular. */
  readonly sets?: readonly (readonly string[])[];
  /** When `infeasible`: a popular branching, which does not meet the conditions. */
  readonly witness?: readonly Delegation[];
  /** Proves that no popular branching is better or, when `infeasible`, that none avoids the `conflict`. */
  readonly dual?: { readonly exitPenalty: Fraction; readonly sets: readonly WeightedSet[] };
}

export interface SolveResult extends Tagged<"solve">, TieRecord {
  /**
   * - `popular`: the branching is popular, and the best of those that meet the conditions.
   * - `none`: the election has no popular branching; see `obstructions`.
   * - `infeasible`: it has, but none meets the conditions; see `conflict`.
   * - `limit`: the search stopped early. A branching, if there is one, is popular and meets the conditions.
   */
  readonly status: "popular" | "none" | "infeasible" | "limit";
  readonly objective: Objective;
  readonly conditions: Conditions;
  /** The nearest number to `exactValue`. */
  readonly value: number | null;
  readonly exactValue: Fraction | null;
  /** No popular branching that meets the conditions has a lower value. */
  readonly bound: number | null;
  /** Null with status `limit`. */
  readonly proof: Proof | null;
  readonly branching: readonly Delegation[] | null;
  /** The direct voters, most votes first. */
  readonly weights: readonly Weight[] | null;
  /** Groups of voters, each of which rules out a popular branching. */
  readonly obstructions?: readonly (readonly string[])[];
  /** Conditions that no popular branching meets together. */
  readonly conflict?: Conditions;
  readonly certificate: SolveCertificate;
  /** Those that ran, of `face`, `extended`, `combinatorial`, `integer-program` and `branch-and-bound`. */
  readonly methods: readonly string[];
  readonly solver: string | null;
  readonly notes: readonly string[];
}
