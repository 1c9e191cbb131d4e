import type { Delegation } from "../data/delegations.js";
import type { SumObjective } from "../data/objectives.js";
import type { About, Fraction } from "./common.js";
import type {
  Coordinate,
  InequalityReport,
  InspectedPolytope,
  PolytopeReport,
  ProjectionReport,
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

export interface RowView {
  readonly name: string;
  readonly family: string;
  readonly meaning: string;
  /** Such as "x(a→b) + x(b→a) ≤ 1". */
  readonly text: string;
}

export interface ConstraintRow extends RowView {
  /** Both at the optimum; null when the polytope is empty. */
  readonly slack: Fraction | null;
  readonly dual: Fraction | null;
}

export interface ConstraintReport {
  readonly objective: SumObjective;
  readonly value: Fraction | null;
  /** Whether every subset row is listed, or only those that separation generated. */
  readonly complete: boolean;
  readonly families: readonly { readonly family: string; readonly rows: readonly ConstraintRow[] }[];
}

export interface FacetRow extends RowView {
  /**
   * - `facet`: no description of the polytope can do without it.
   * - `equation`: every point of the polytope meets it with equality.
   * - `redundant`: the others imply it. `sameAs` names an earlier row that gives the same facet.
   */
  readonly role: "facet" | "equation" | "redundant";
  readonly sameAs?: string;
}

export interface PointReport {
  readonly inside: boolean;
  /** The row that the point violates most. */
  readonly violated: (RowView & { readonly by: Fraction }) | null;
}

/** A part that is null or absent although it was asked for has its reason in `omitted`. */
export interface InspectResult extends About<"inspect"> {
  readonly voters: number;
  readonly delegations: number;
  readonly preferences: "strict" | "weak" | "partial";
  readonly safeSets: readonly (readonly string[])[];
  /** For each safe set, those who may take its one way out. */
  readonly entryVoters: readonly (readonly string[])[];
  readonly popularExists: boolean;
  readonly obstructions: readonly (readonly string[])[];
  /** The number of popular branchings, in decimal digits. */
  readonly count: string | null;
  /** −1 for the empty polytope. */
  readonly dimension: number | null;
  /** The options that some popular branching uses, that all do, and that none does. */
  readonly possible: readonly Delegation[] | null;
  readonly necessary: readonly Delegation[] | null;
  readonly impossible: readonly (Delegation & { readonly reason: Exclusion })[] | null;
  readonly branchings?: readonly (readonly Delegation[])[];
  readonly constraints?: ConstraintReport;
  readonly facets?: readonly FacetRow[];
  readonly point?: PointReport;
  /** The polytope that the dimension, rows, point, inequality and projection are about. Older results lack it. */
  readonly polytopeName?: InspectedPolytope;
  /** Its factors, with their equations and facets. It comes with `facets` and with `constraints`. */
  readonly polytope?: PolytopeReport;
  /** The verdict on the inequality that was given. */
  readonly inequality?: InequalityReport;
  /** Its shadow on the two expressions that were given. */
  readonly projection?: ProjectionReport;
  /** Independent draws, each exactly uniform over the branchings that `count` counts. */
  readonly samples?: readonly (readonly Delegation[])[];
  /** What the samples were drawn with. */
  readonly seed?: string;
  /** With `samples`: for each possible option, the exact share of all those branchings that use it. */
  readonly shares?: readonly Coordinate[];
  readonly omitted: readonly { readonly part: string; readonly reason: string }[];
}
