import type { Delegation } from "../data/delegations.js";
import type { Aim } from "../data/problem.js";
import type { Fraction } from "./common.js";

/** The names of the polytopes that `inspect` describes. */
export const INSPECTED_POLYTOPES = ["face", "lottery", "arborescence"] as const;
/**
 * - `face`: the convex hull of the popular branchings. Under weak rankings and equal stakes it is the paper's face.
 * - `lottery`: the popular lotteries, by their marginals. Its integral points are the popular branchings.
 * - `arborescence`: the convex hull of all branchings, popular or not.
 */
export type InspectedPolytope = (typeof INSPECTED_POLYTOPES)[number];

/** One coordinate of a point. A point lists those that are not 0. */
export interface Coordinate extends Delegation {
  /** The option's share: "1" throughout in a branching. */
  readonly probability: Fraction;
}

/** One term of a row. */
interface RowTerm extends Delegation {
  /** What the option's variable is multiplied by. */
  readonly coefficient: Fraction;
}

/**
 * - `choice`: a voter takes one option.
 * - `safe-set`: a safe set is left exactly once.
 * - `direction`: a voter delegates towards the part of their safe set through which it is left.
 * - `non-negative`: an option has no negative share.
 * - `subset`: no cycle closes within a set of voters.
 * - `rival`: a certain branching does not win the vote.
 * - `hull`: a row that was computed, and belongs to none of these families.
 */
export const ROW_FAMILIES = [
  "choice",
  "safe-set",
  "direction",
  "non-negative",
  "subset",
  "rival",
  "hull",
] as const;

/** An equation or a facet of a factor. */
export interface PolytopeRow {
  /** The kind of row. */
  readonly family: (typeof ROW_FAMILIES)[number];
  /** Such as "x(a→b) + x(b→a) ≤ 1". */
  readonly text: string;
  /** A sentence on what it means for the voters. */
  readonly meaning: string;
  /** The voters whom it is about. */
  readonly voters: readonly string[];
  /** Its left side. */
  readonly terms: readonly RowTerm[];
  /** How the left side compares with `rhs`. */
  readonly relation: "<=" | ">=" | "=";
  /** Its right side. */
  readonly rhs: Fraction;
  /** For a facet, with the option `constraints`: how far it is from binding at the optimum. */
  readonly slack?: Fraction;
}

/** A polytope of the choices of some voters, who choose independently of everyone else. */
export interface FactorReport {
  /** Whose choices these are. */
  readonly voters: readonly string[];
  /** At least 1. */
  readonly dimension: number;
  /** Such as "segment", "triangle", "square pyramid" or "simplex"; "polytope" where it has no common name. */
  readonly shape: string;
  /** In decimal digits; null where counting would take too long. */
  readonly vertexCount: string | null;
  /** Independent equations of its affine hull. An option of its voters that is in none of them is 0. */
  readonly equations: readonly PolytopeRow[];
  /** Each facet once, as the shortest row found for it. */
  readonly facets: readonly PolytopeRow[];
  /** False when the budget ran out: `facets` are facets, but there may be more. */
  readonly complete: boolean;
  /** In dimension 2 and 3, and wherever the factor is computed from its vertices. */
  readonly vertices?: readonly (readonly Coordinate[])[];
}

/** A polytope as the product of its factors. An empty polytope and a single point have none. */
export interface PolytopeReport {
  /** Which polytope this is. */
  readonly name: InspectedPolytope;
  /** The sum over the factors; null unless all are complete. */
  readonly facetCount: number | null;
  /** The product over the factors, in decimal digits, fractional vertices included; null if one is not known. */
  readonly vertexCount: string | null;
  /** The coordinates of the voters who are in no factor, which are the same at every point. */
  readonly fixed: readonly Coordinate[];
  /** Highest dimension first. */
  readonly factors: readonly FactorReport[];
  /** With the option `constraints`: the optimum at which the facets' slacks are taken. */
  readonly optimum?: OptimumReport;
}

/** An objective, and its best value on the polytope. */
export interface OptimumReport extends Aim {
  /** With the objective's own sign. */
  readonly value: Fraction;
}

/** How an inequality, or an equation, lies to the polytope. */
export interface InequalityReport {
  /** As it was given. */
  readonly text: string;
  /** Whether every point of the polytope meets it. */
  readonly valid: boolean;
  /** The dimension of the face on which it is tight: −1 if it is tight nowhere, and null if it is not valid. */
  readonly faceDimension: number | null;
  /** Whether it is valid, and that face is a facet. */
  readonly isFacet: boolean;
  /** The least slack over the polytope, which is negative if it is not valid; null for an empty polytope. */
  readonly slack: Fraction | null;
  /** A vertex that violates it most, or else one at which it is tight; null if there is neither. In a factor of the lotteries that is not complete, it may be any point of that face. */
  readonly witness: readonly Coordinate[] | null;
}

/** The values that an expression takes on the polytope. */
export interface RangeReport {
  /** As it was given. */
  readonly expression: string;
  /** Null for an empty polytope. */
  readonly least: Fraction | null;
  /** Null for an empty polytope. */
  readonly greatest: Fraction | null;
}

/** The polygon of the pairs of values that two expressions take on the polytope. */
export interface ProjectionReport {
  /** The two expressions. */
  readonly axes: readonly [string, string];
  /** Anticlockwise, from the least pair. A segment has two, a point one, and an empty polytope none. */
  readonly corners: readonly (readonly [Fraction, Fraction])[];
}
