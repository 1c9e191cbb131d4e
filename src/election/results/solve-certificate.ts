import type { Delegation } from "../data/delegations.js";
import type { Fraction, ObstructionCertificate, Proof, WeightedSet } from "./common.js";
import type { LotteryCertificate, LotteryPart, Marginal, MarginalProof } from "./lottery.js";
import type { RowCertificate } from "./side-rows.js";

/**
 * A branch-and-bound tree is listed in preorder: each `split` is followed by the subtree in which its voter takes that
 * option, and then by the one in which they do not. Every other node is a leaf, and says why it holds nothing better.
 */
export type ProofNode =
  | {
      /** The option on which this node branches. */
      readonly split: Delegation;
    }
  /** The popular lotteries of this leaf are no cheaper, or with `impossible` there are none. `rival` lists changes to the certificate's `lottery`. */
  | (MarginalProof & {
      /** Set where this leaf holds no popular lottery at all. */
      readonly impossible?: true;
    })
  /** The splits above this leaf give this voter more followers than are allowed. */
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
interface BranchingCertificate extends OptimalityCertificate {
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
