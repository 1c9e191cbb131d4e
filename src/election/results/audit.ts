import type { Delegation } from "../data/delegations.js";
import type {
  About,
  Fraction,
  ObstructionCertificate,
  Proof,
  TieRecord,
  Weight,
  WeightedSet,
} from "./common.js";
import type { SolveCertificate } from "./solve.js";

/** The branching that wins by the most votes. */
export interface Rival {
  readonly branching: readonly Delegation[];
  readonly votesFor: number;
  readonly votesAgainst: number;
  readonly exactVotesFor?: Fraction;
  readonly exactVotesAgainst?: Fraction;
  readonly supporters: readonly string[];
  readonly opponents: readonly string[];
}

export interface AuditCertificate {
  /** A laminar family of (voters − margin) sets, which proves that no rival wins by more. */
  readonly sets: readonly (readonly string[])[];
  /** Where stakes differ or some cannot vote directly, these prove it instead, and `sets` is empty. */
  readonly weightedSets?: readonly WeightedSet[];
  /** The changes that give a rival with the factor's ratio of votes, and sets that prove that none has more. */
  readonly factor: { readonly changes: readonly Delegation[]; readonly sets: readonly WeightedSet[] };
}

/** How a branching fares against all others. */
export interface Judgement {
  readonly popular: boolean;
  /** The most by which a rival wins: its votes less the branching's. */
  readonly margin: number;
  readonly exactMargin?: Fraction;
  /** The largest ratio of a rival's votes to the branching's, or "infinity". */
  readonly factor: Fraction;
  readonly branching: readonly Delegation[];
  readonly weights: readonly Weight[];
  /** Null when the branching is popular. */
  readonly rival: Rival | null;
  readonly certificate: AuditCertificate;
}

export interface AuditResult extends About<"audit">, Judgement {
  readonly methods: readonly string[];
  /** With the method `lp`: both optima, which equal the total stake less the margin, and the models' sizes. */
  readonly lp?: {
    readonly solver: string;
    readonly lp1: number;
    readonly lp2: number;
    readonly lp1Rows: number;
    readonly lp2Columns: number;
  };
}

/** Why no branching that is as close to popular has a better value. */
export type ValueCertificate =
  /** A dual solution, by which no branching at all has; or at the factor 0, none of first choices alone. */
  | { readonly sets: readonly WeightedSet[] }
  /** The branching is popular, and this proves it the best popular one, as in a result of `solve`. */
  | { readonly popular: SolveCertificate };

export interface ApproximateResult extends About<"approximate">, TieRecord, Judgement {
  /**
   * - `optimal`: no branching has a lower margin, or factor.
   * - `bounded`: the measure is exact and within a guarantee, but may not be the least.
   * - `limit`: time ran out; this is the best branching found.
   */
  readonly status: "optimal" | "bounded" | "limit";
  readonly measure: "margin" | "factor";
  /** No branching has a lower measure. */
  readonly bound: number;
  readonly exactBound?: Fraction;
  /** How the bound is known. */
  readonly proof: Proof;
  /** In words, what the method promises for elections of this kind. */
  readonly guarantee: string;
  readonly obstructions: readonly (readonly string[])[];
  /** With `minimize` or `maximize`: the expression that chose among the least unpopular branchings. */
  readonly objective?: string;
  /** Set where the objective was maximised. */
  readonly maximize?: true;
  /** The nearest number to `exactValue`. */
  readonly value?: number;
  /** The objective's value, with its own sign. */
  readonly exactValue?: Fraction;
  /** Whether it is proved that no branching has a better value without a higher measure. If not, one may. */
  readonly provedLeast?: boolean;
  readonly certificate: AuditCertificate &
    ObstructionCertificate &
    Pick<SolveCertificate, "lottery" | "cases" | "dual"> & {
      /** Proves `provedLeast`. Without it, that rests on a search. */
      readonly value?: ValueCertificate;
    };
  readonly methods: readonly string[];
}
