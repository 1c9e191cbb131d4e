import type { Conditions } from "../data/conditions.js";
import type { Delegation } from "../data/delegations.js";
import type { Problem } from "../data/problem.js";
import type { Alternatives } from "./alternatives.js";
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
import type { RowCertificate, RowReport } from "./side-rows.js";

/**
 * A tree of cases is listed in preorder: each `split` is followed by the case that its voter takes that option, and
 * then by the case that they do not. Every other node is a leaf, and says why its case holds nothing better.
 */
export type ProofNode =
  | {
      /** The option on which this node branches. */
      readonly split: Delegation;
    }
  /** The popular lotteries of this case are no cheaper, or with `impossible` there are none. `rival` lists changes to the certificate's `lottery`. */
  | (MarginalProof & {
      /** Set where this leaf holds no popular lottery at all. */
      readonly impossible?: true;
    })
  /** The cases above give this voter more followers than are allowed. */
  | {
      /** The voter who has too many followers. */
      readonly crowded: string;
    }
  /** For max-weight. With no gates, someone has no way to a direct vote. */
  | {
      /** Voters through whom so many must vote that the max-weight is no lower in this leaf. */
      readonly gates: readonly string[];
    };

/** Voters whose choices are searched together, and apart from everyone else's. */
export interface CaseBlock {
  /** The voters of the block. */
  readonly voters: readonly string[];
  /** The branch-and-bound tree over their options, in preorder. */
  readonly tree: readonly ProofNode[];
}

/** Proves that no popular branching within some conditions is better than a given one, or that there is none. */
export interface OptimalityCertificate extends ObstructionCertificate {
  /** Version 4, with `cores` or `lottery`: the proof under side rows. */
  readonly sideRows?: RowCertificate;
  /** Version 3, with `lottery`: no answer is better for any of these blocks, and by `dual` none for the other voters. Without a branching, one block has no answer. */
  readonly cases?: readonly CaseBlock[];
  /** Version 3, with `cores`: proves the least max-weight. */
  readonly gateCases?: readonly ProofNode[];
  /** Where stakes differ or some cannot vote directly, in place of `cores`: a popular lottery, to which every popular branching is a best response. A voter in none of its parts keeps their choice of the branching. */
  readonly lottery?: {
    /** The lottery, in independent parts. */
    readonly parts: readonly LotteryPart[];
    /** Version 3, where parts would be long: the marginals in their place. */
    readonly marginals?: readonly Marginal[];
    /** A dual solution that proves it popular. */
    readonly sets: readonly WeightedSet[];
  };
  /** There, in place of `dual`: the proof that not even a popular lottery is cheaper. */
  readonly cheapest?: LotteryCertificate["cheapest"];
  /** Voters through whom so many must vote that no popular branching has a max-weight below the `bound`. */
  readonly gates?: readonly string[];
  /** Proves that no popular branching is better or, when `infeasible`, that none avoids the `conflict`. */
  readonly dual?: {
    /** What is added to the price of an option that leaves a set which every popular branching leaves once. */
    readonly exitPenalty: Fraction;
    /** The dual solution under those prices. */
    readonly sets: readonly WeightedSet[];
  };
}

/** Proves a branching popular, and best. */
export interface BranchingCertificate extends OptimalityCertificate {
  /** As many sets as voters, which prove the branching, or the `witness`, popular. */
  readonly sets?: readonly (readonly string[])[];
  /** Where stakes differ or some cannot vote directly, these prove it instead. */
  readonly weightedSets?: readonly WeightedSet[];
}

/** A branching that attains a row's `attainable`, and the proof that none comes nearer. */
export interface AttainingBranching {
  /** The row's place in `rows`. */
  readonly row: number;
  /** It meets all the other conditions. */
  readonly branching: readonly Delegation[];
  /** How it is known that none comes nearer. */
  readonly proof: Proof;
  /** Proves the branching popular and, unless that rests on a search, that none comes nearer. */
  readonly certificate: BranchingCertificate;
}

/** All that `verify` needs besides the election. */
export interface SolveCertificate extends BranchingCertificate {
  /** When `infeasible`: a popular branching, which does not meet the conditions. */
  readonly witness?: readonly Delegation[];
  /** Proves `secondValue` best among the branchings that are best by the first objective. */
  readonly second?: OptimalityCertificate;
  /** When `infeasible`: one for each row that has an `attainable`. */
  readonly attainable?: readonly AttainingBranching[];
}

/** The answer of `solve`, with the problem that it answers. */
export interface SolveResult<Name extends string = string>
  extends About<"solve">, Problem<Name>, TieRecord, Alternatives {
  /**
   * - `popular`: the branching is popular, and the best of those that meet the conditions.
   * - `none`: the election has no popular branching; see `obstructions`.
   * - `infeasible`: it has, but none meets the conditions; see `conflict`.
   * - `limit`: the search stopped early. A branching, if there is one, is popular and meets the conditions.
   */
  readonly status: "popular" | "none" | "infeasible" | "limit";
  /** The nearest number to `exactValue`. */
  readonly value: number | null;
  /** The branching's value by the objective, with its own sign. Null where there is no branching. */
  readonly exactValue: Fraction | null;
  /** With a `second` objective: the branching's value by that. */
  readonly secondValue?: Fraction | null;
  /** No popular branching that meets the conditions has a better value. */
  readonly bound: number | null;
  /** From version 2 on: `bound` as a fraction. */
  readonly exactBound?: Fraction;
  /** Under side rows, where the certificate falls short of the optimum: the bound that it does prove. */
  readonly provedBound?: Fraction;
  /** With `subjectTo`: each row's value and slack. */
  readonly rows?: readonly RowReport[];
  /** Null with status `limit`. */
  readonly proof: Proof | null;
  /** Each represented voter's choice. Null where no branching was found. */
  readonly branching: readonly Delegation[] | null;
  /** The direct voters, most votes first. */
  readonly weights: readonly Weight[] | null;
  /** Groups of voters, each of which rules out a popular branching. Empty where only a search did. */
  readonly obstructions?: readonly (readonly string[])[];
  /** Conditions that no popular branching meets together. None of them can be spared, unless time ran out. */
  readonly conflict?: Conditions;
  /** What `verify` checks the answer by. */
  readonly certificate: SolveCertificate;
  /** Those that ran, of `face`, `extended`, `combinatorial`, `integer-program`, `branch-and-bound`, `branch-and-price`, `cases`, `games` and `rising-levels`. */
  readonly methods: readonly string[];
  /** The solver that really ran the integer program, or else the LPs. Null where none was called. */
  readonly solver: string | null;
  /** What else happened: a solver that failed, a method that was left out, an option that was ignored. */
  readonly notes: readonly string[];
}

/** The best popular branching that meets the conditions. */
export interface PopularResult<Name extends string = string> extends SolveResult<Name> {
  readonly status: "popular";
  readonly value: number;
  readonly exactValue: Fraction;
  readonly bound: number;
  /** Each represented voter's choice. */
  readonly branching: readonly Delegation[];
  readonly weights: readonly Weight[];
}

/** The election has no popular branching. */
export interface NonePopularResult<Name extends string = string> extends SolveResult<Name> {
  readonly status: "none";
  readonly obstructions: readonly (readonly string[])[];
}

/** Some branchings are popular, but none of them meets the conditions. */
export interface InfeasibleResult<Name extends string = string> extends SolveResult<Name> {
  readonly status: "infeasible";
  readonly conflict: Conditions;
}

/** The search stopped early, with or without a branching. */
export interface UnfinishedResult<Name extends string = string> extends SolveResult<Name> {
  readonly status: "limit";
}

// `SolveResult` stays an interface, which programs may extend. No case narrows a field to null alone: that would make
// the field a discriminant too, and code that still checks `branching` after `status` would meet the type `never`.
/** What `solve` returns: a `SolveResult` that narrows on `status`, so that a popular result has its `branching`. */
export type SolveOutcome<Name extends string = string> =
  PopularResult<Name> | NonePopularResult<Name> | InfeasibleResult<Name> | UnfinishedResult<Name>;
