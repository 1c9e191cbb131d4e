import type { Delegation } from "../data/delegations.js";
import type { Aim } from "../data/problem.js";
import type { About, Fraction } from "./common.js";
import type {
  Coordinate,
  InequalityReport,
  InspectedPolytope,
  PolytopeReport,
  ProjectionReport,
  RangeReport,
} from "./polytope.js";

/**
 * Why no popular branching uses a delegation.
 * - `outranked`: the voter has a better option that a rival could always give them.
 * - `not-an-entry`: it leaves a safe set, and its voter is no entry voter.
 * - `cycle`: it closes a cycle with choices that every popular branching makes.
 * - `outvoted`: under partial orders or in a general election, every branching with it loses to a rival.
 * - `none-popular`: there is no popular branching.
 */
export type Exclusion = "outranked" | "not-an-entry" | "cycle" | "outvoted" | "none-popular";

/** A row of a model, for people to read. */
export interface RowView {
  /** Its name in an exported model. */
  readonly name: string;
  /** The kind of row, such as `choice` or `subset`. */
  readonly family: string;
  /** A sentence on what it means for the voters. */
  readonly meaning: string;
  /** Such as "x(a→b) + x(b→a) ≤ 1". */
  readonly text: string;
}

/** One of the paper's rows, at an optimum of the objective. */
export interface ConstraintRow extends RowView {
  /** How far the row is from binding there. Null when the polytope is empty. */
  readonly slack: Fraction | null;
  /** The row's dual value there, with the objective's own sign. Null when the polytope is empty. */
  readonly dual: Fraction | null;
}

/** The paper's rows, with their slacks and dual values at an optimum. */
export interface ConstraintReport<Name extends string = string> extends Aim<Name> {
  /** The optimum. Null when the polytope is empty. */
  readonly value: Fraction | null;
  /** Whether every subset row is listed, or only those that separation generated. */
  readonly complete: boolean;
  /** The rows, grouped by their kind. */
  readonly families: readonly {
    /** The kind, such as `choice` or `subset`. */
    readonly family: string;
    /** The rows of that kind. */
    readonly rows: readonly ConstraintRow[];
  }[];
}

/** One of the paper's rows, with the part that it plays in describing the polytope. */
export interface FacetRow extends RowView {
  /**
   * - `facet`: no description of the polytope can do without it.
   * - `equation`: every point of the polytope meets it with equality.
   * - `redundant`: the others imply it. `sameAs` names an earlier row that gives the same facet.
   */
  readonly role: "facet" | "equation" | "redundant";
  /** The name of an earlier row that gives the same facet. */
  readonly sameAs?: string;
}

/** Whether a given point lies in the polytope. */
export interface PointReport {
  /** Whether it meets every row. */
  readonly inside: boolean;
  /** The row that the point violates most. */
  readonly violated:
    | (RowView & {
        /** The amount by which it does. */
        readonly by: Fraction;
      })
    | null;
  /** Where the point is a lottery that is not popular: by how many votes, or how much stake, it can expect to lose to `rival`. */
  readonly margin?: Fraction;
  /** With `margin`: a branching to which it loses by more than, or as much as, to any other. */
  readonly rival?: readonly Delegation[];
  /** With `margin`: the voters who can expect to prefer the rival, among those where it wins its margin. */
  readonly supporters?: readonly string[];
}

/**
 * The answer of `inspect`. A part that is null or absent although it was asked for has its reason in
 * `omitted`.
 */
export interface InspectResult<Name extends string = string> extends About<"inspect"> {
  /** The number of voters. */
  readonly voters: number;
  /** The number of options other than direct votes. */
  readonly delegations: number;
  /** `strict`: no ties. `weak`: rankings with ties. `partial`: some ballot is no ranking. */
  readonly preferences: "strict" | "weak" | "partial";
  /** The paper's safe sets, each by its voters. A popular branching leaves each of them exactly once. */
  readonly safeSets: readonly (readonly string[])[];
  /** For each safe set, those who may take its one way out. */
  readonly entryVoters: readonly (readonly string[])[];
  /** Whether some branching is popular. */
  readonly popularExists: boolean;
  /** Groups of voters, each of which rules out a popular branching. */
  readonly obstructions: readonly (readonly string[])[];
  /** The number of popular branchings, in decimal digits. */
  readonly count: string | null;
  /** The dimension of the polytope; −1 if it is empty. */
  readonly dimension: number | null;
  /** The options that some popular branching uses. */
  readonly possible: readonly Delegation[] | null;
  /** The options that every popular branching uses. */
  readonly necessary: readonly Delegation[] | null;
  /** The options that no popular branching uses. */
  readonly impossible:
    | readonly (Delegation & {
        /** Why none uses it. */
        readonly reason: Exclusion;
      })[]
    | null;
  /** For the polytope `lottery`: the options that some popular lottery uses. */
  readonly support?: readonly Delegation[];
  /** With `support`: the options that no popular lottery uses. */
  readonly outsideSupport?: readonly Delegation[];
  /** With `support`: those of its options that have the same probability in every popular lottery. */
  readonly constantShares?: readonly Coordinate[];
  /** With the option `list`: popular branchings, up to that many. */
  readonly branchings?: readonly (readonly Delegation[])[];
  /** With the option `constraints`: the paper's rows at an optimum. */
  readonly constraints?: ConstraintReport<Name>;
  /**
   * With the option `facets`, in a small election: the role of each of the paper's rows. `polytope` has the
   * facets at any size.
   */
  readonly facets?: readonly FacetRow[];
  /** With the option `point`: whether that point is inside. */
  readonly point?: PointReport;
  /** The polytope that the dimension, rows, point, inequality and projection are about. Older results lack it. */
  readonly polytopeName?: InspectedPolytope;
  /** Its factors, with their equations and facets. It comes with `facets` and with `constraints`. */
  readonly polytope?: PolytopeReport;
  /** The verdict on the inequality that was given. */
  readonly inequality?: InequalityReport;
  /** The least and the greatest value of each expression that was given as a `range`. */
  readonly ranges?: readonly RangeReport[];
  /** Its shadow on the two expressions that were given. */
  readonly projection?: ProjectionReport;
  /** Independent draws, each exactly uniform over the branchings that `count` counts. */
  readonly samples?: readonly (readonly Delegation[])[];
  /** What the samples were drawn with. */
  readonly seed?: string;
  /** With `samples`: for each possible option, the exact share of all those branchings that use it. */
  readonly shares?: readonly Coordinate[];
  /** The parts that were too costly, or do not apply. */
  readonly omitted: readonly {
    /** The part's name. */
    readonly part: string;
    /** Why it was left out, in a sentence. */
    readonly reason: string;
  }[];
}
