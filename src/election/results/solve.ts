import type { Conditions } from "../data/conditions.js";
import type { Delegation } from "../data/delegations.js";
import type { Objective } from "../data/objectives.js";
import type {
  About,
  Fraction,
  ObstructionCertificate,
  Proof,
  TieRecord,
  Weight,
  WeightedSet,
} from "./common.js";
import type { LotteryCertificate, LotteryPart, Marginal, MarginalProof } from "./lottery.js";

/**
 * A tree of cases is listed in preorder: each `split` is followed by the case that its voter takes that option, and
 * then by the case that they do not. Every other node is a leaf, and says why its case holds nothing better.
 */
export type ProofNode =
  | { readonly split: Delegation }
  /** The popular lotteries of this case are no cheaper, or with `impossible` there are none. `rival` lists changes to the certificate's `lottery`. */
  | (MarginalProof & { readonly impossible?: true })
  /** The cases above give this voter more followers than are allowed. */
  | { readonly crowded: string }
  /** For max-weight. With no gates, someone has no way to a direct vote. */
  | { readonly gates: readonly string[] };

/** Voters whose choices are searched together, and apart from everyone else's. */
export interface CaseBlock {
  readonly voters: readonly string[];
  readonly tree: readonly ProofNode[];
}

export interface SolveCertificate extends ObstructionCertificate {
  /** Version 3, with `lottery`: no answer is better for any of these blocks, and by `dual` none for the other voters. Without a branching, one block has no answer. */
  readonly cases?: readonly CaseBlock[];
  /** Version 3, with `cores`: proves the least max-weight. */
  readonly gateCases?: readonly ProofNode[];
  /** As many sets as voters, which prove the branching, or the `witness`, popular. */
  readonly sets?: readonly (readonly string[])[];
  /** Where stakes differ or some cannot vote directly, these prove it instead. */
  readonly weightedSets?: readonly WeightedSet[];
  /** There, in place of `cores`: a popular lottery, to which every popular branching is a best response. A voter in none of its parts keeps their choice of the branching. */
  readonly lottery?: {
    readonly parts: readonly LotteryPart[];
    /** Version 3, where parts would be long: the marginals in their place. */
    readonly marginals?: readonly Marginal[];
    readonly sets: readonly WeightedSet[];
  };
  /** There, in place of `dual`: the proof that not even a popular lottery is cheaper. */
  readonly cheapest?: LotteryCertificate["cheapest"];
  /** Voters through whom so many must vote that no popular branching has a max-weight below the `bound`. */
  readonly gates?: readonly string[];
  /** When `infeasible`: a popular branching, which does not meet the conditions. */
  readonly witness?: readonly Delegation[];
  /** Proves that no popular branching is better or, when `infeasible`, that none avoids the `conflict`. */
  readonly dual?: { readonly exitPenalty: Fraction; readonly sets: readonly WeightedSet[] };
}

export interface SolveResult extends About<"solve">, TieRecord {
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
  readonly exactBound?: Fraction;
  /** Null with status `limit`. */
  readonly proof: Proof | null;
  readonly branching: readonly Delegation[] | null;
  /** The direct voters, most votes first. */
  readonly weights: readonly Weight[] | null;
  /** Groups of voters, each of which rules out a popular branching. Empty where only a search did. */
  readonly obstructions?: readonly (readonly string[])[];
  /** Conditions that no popular branching meets together. */
  readonly conflict?: Conditions;
  readonly certificate: SolveCertificate;
  /** Those that ran, of `face`, `extended`, `combinatorial`, `integer-program`, `branch-and-bound`, `cases`, `games` and `rising-levels`. */
  readonly methods: readonly string[];
  /** The solver that really ran the integer program, or else the LPs. Null where none was called. */
  readonly solver: string | null;
  /** What else happened: a solver that failed, a method that was left out, an option that was ignored. */
  readonly notes: readonly string[];
}

/** The best popular branching that meets the conditions. */
export interface PopularResult extends SolveResult {
  readonly status: "popular";
  readonly value: number;
  readonly exactValue: Fraction;
  readonly bound: number;
  readonly branching: readonly Delegation[];
  readonly weights: readonly Weight[];
}

/** The election has no popular branching. */
export interface NonePopularResult extends SolveResult {
  readonly status: "none";
  readonly obstructions: readonly (readonly string[])[];
}

/** Some branchings are popular, but none of them meets the conditions. */
export interface InfeasibleResult extends SolveResult {
  readonly status: "infeasible";
  readonly conflict: Conditions;
}

/** The search stopped early, with or without a branching. */
export interface UnfinishedResult extends SolveResult {
  readonly status: "limit";
}

// `SolveResult` stays an interface, which programs may extend. No case narrows a field to null alone: that would make
// the field a discriminant too, and code that still checks `branching` after `status` would meet the type `never`.
/** What `solve` returns: a `SolveResult` that narrows on `status`, so that a popular result has its `branching`. */
export type SolveOutcome = PopularResult | NonePopularResult | InfeasibleResult | UnfinishedResult;
