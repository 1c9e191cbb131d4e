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
import type { Conditions } from "../data/conditions.js";
import type { Problem } from "../data/problem.js";
import type { RowReport } from "./side-rows.js";
import type { OptimalityCertificate, SolveCertificate } from "./solve-certificate.js";

/** The branching that wins by the most votes. */
export interface Rival {
  /** Each voter's choice in the rival. */
  readonly branching: readonly Delegation[];
  /** The stake of those who prefer the rival. */
  readonly votesFor: number;
  /** The stake of those who prefer the branching that was judged. */
  readonly votesAgainst: number;
  /** From version 2 on: `votesFor` as a fraction. */
  readonly exactVotesFor?: Fraction;
  /** From version 2 on: `votesAgainst` as a fraction. */
  readonly exactVotesAgainst?: Fraction;
  /** The voters who prefer the rival. */
  readonly supporters: readonly string[];
  /** The voters who prefer the branching that was judged. */
  readonly opponents: readonly string[];
}

/** Proves that no rival exceeds a branching's margin, or its factor. */
export interface AuditCertificate {
  /** A laminar family of (voters − margin) sets, which proves that no rival wins by more. */
  readonly sets: readonly (readonly string[])[];
  /** Where stakes differ or some cannot vote directly, these prove it instead, and `sets` is empty. */
  readonly weightedSets?: readonly WeightedSet[];
  /** The changes that give a rival with the factor's ratio of votes, and sets that prove that none has more. */
  readonly factor: {
    /** The choices in which that rival differs from the branching. */
    readonly changes: readonly Delegation[];
    /** A dual solution, by which no rival has a larger ratio. */
    readonly sets: readonly WeightedSet[];
  };
}

/** How a branching fares against all others. */
export interface Judgement {
  /** Whether no rival wins, that is, whether the margin is 0. */
  readonly popular: boolean;
  /** The most by which a rival wins: its votes less the branching's. */
  readonly margin: number;
  /** From version 2 on: `margin` as a fraction. */
  readonly exactMargin?: Fraction;
  /** The largest ratio of a rival's votes to the branching's, or "infinity". */
  readonly factor: Fraction;
  /** The branching that was judged: each represented voter's choice. */
  readonly branching: readonly Delegation[];
  /** Its direct voters, each with the stake that they cast. */
  readonly weights: readonly Weight[];
  /** Null when the branching is popular. */
  readonly rival: Rival | null;
  /** What `verify` checks the margin and the factor by. */
  readonly certificate: AuditCertificate;
}

/** A branching in the terms of a problem. `audit` adds this where it is given an objective, a condition or another solver's solution. */
export interface Appraisal extends Problem {
  /** The nearest number to `exactValue`. */
  readonly value: number;
  /** The objective's value, with its own sign. */
  readonly exactValue: Fraction;
  /** The value of the second objective, if there is one. */
  readonly secondValue?: Fraction;
  /** Each row's value and slack. That of a row which is broken is negative. */
  readonly rows: readonly RowReport[];
  /** Whether the branching meets all the conditions. */
  readonly meetsConditions: boolean;
  /** The conditions that it breaks, with each row of a family on its own. */
  readonly unmet: Conditions;
}

/** The answer of `audit`: how far a given branching is from popular. */
export interface AuditResult extends About<"audit">, Judgement, Partial<Appraisal> {
  /** The methods that ran and agreed. */
  readonly methods: readonly string[];
  /** With the method `lp`: both optima, which equal the total stake less the margin, and the models' sizes. */
  readonly lp?: {
    /** The solver of the two LPs. */
    readonly solver: string;
    /** The optimum of LP1, the cheapest rival. */
    readonly lp1: number;
    /** The optimum of its dual, LP2. */
    readonly lp2: number;
    /** How many rows LP1 had when it was solved. */
    readonly lp1Rows: number;
    /** How many sets LP2 had as variables. */
    readonly lp2Columns: number;
  };
}

/** A proof about all the branchings that meet the conditions, popular or not, and lose to none of some rivals by more than a given margin. */
export interface RivalProof {
  /** Each by its changes to the result's branching. */
  readonly rivals: readonly (readonly Delegation[])[];
  /** As in a result of `solve` with a row for each rival, for the election in which every voter ties all options. */
  readonly amongAll: OptimalityCertificate;
}

/** Why no branching that is as close to popular has a better value. */
export type ValueCertificate =
  /** A dual solution, by which no branching at all has; or at the factor 0, none of first choices alone. */
  | {
      /** The dual solution, as nested sets with weights. */
      readonly sets: readonly WeightedSet[];
    }
  /** The branching is popular, and this proves it the best popular one, as in a result of `solve`. */
  | {
      /** The certificate that `solve` gives for the same objective. */
      readonly popular: SolveCertificate;
    }
  /** Under conditions: none is better that loses to these rivals by no more than the margin. */
  | RivalProof;

/** The answer of `approximate`: a branching that is as close to popular as could be found. */
export interface ApproximateResult extends About<"approximate">, TieRecord, Judgement {
  /**
   * - `optimal`: no branching has a lower margin, or factor.
   * - `bounded`: the measure is exact and within a guarantee, but may not be the least.
   * - `limit`: time ran out; this is the best branching found.
   */
  readonly status: "optimal" | "bounded" | "limit";
  /** What was minimised: the stake by which a rival wins, or the ratio by which it does. */
  readonly measure: "margin" | "factor";
  /** What the branching meets. The status, the bound and `provedLeast` are then about the branchings that meet them. */
  readonly conditions?: Conditions;
  /** With `subjectTo`: each row's value and slack. */
  readonly rows?: readonly RowReport[];
  /** No branching has a lower measure. */
  readonly bound: number;
  /** From version 2 on: `bound` as a fraction. */
  readonly exactBound?: Fraction;
  /** How the bound is known. */
  readonly proof: Proof;
  /** In words, what the method promises for elections of this kind. */
  readonly guarantee: string;
  /** Groups of voters, each of which rules out a popular branching. */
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
  /** What `verify` checks the measures, the bound and the value by. */
  readonly certificate: AuditCertificate &
    ObstructionCertificate &
    Pick<SolveCertificate, "lottery" | "cases" | "dual"> & {
      /** Proves `provedLeast`. Without it, that rests on a search. */
      readonly value?: ValueCertificate;
      /** Proves that no popular branching meets the conditions. */
      readonly nonePopular?: OptimalityCertificate;
      /** Proves that every branching which meets the conditions loses to one of these rivals by the margin, or more. */
      readonly leastMargin?: RivalProof;
    };
  /** The methods that ran. */
  readonly methods: readonly string[];
  /** The solvers that really ran. A result of an earlier release lacks this. */
  readonly solvers?: readonly string[];
}

/** The answer of `approximate` where no branching at all meets the conditions, popular or not. */
export interface NoBranchingResult
  extends About<"approximate">, Pick<ApproximateResult, "rows" | "methods" | "solvers"> {
  /** No branching meets the conditions. */
  readonly status: "infeasible";
  /** Those that were given. */
  readonly conditions: Conditions;
  /** Conditions that no branching meets together. None of them can be spared, unless time ran out. */
  readonly conflict: Conditions;
  /** There is no branching to have one. */
  readonly margin: null;
  /** There is none. */
  readonly branching: null;
  /** There is no branching to have one. */
  readonly value: null;
  /** There is no branching to have one. */
  readonly exactValue: null;
  /** How the conflict is known. */
  readonly proof: Proof;
  /** As in a result of `solve`, for the election in which every voter ties all options, so that every branching is popular. */
  readonly certificate: SolveCertificate;
}

/** What `approximate` returns under conditions. It narrows on `status` and on `margin`. */
export type ApproximateOutcome = ApproximateResult | NoBranchingResult;
