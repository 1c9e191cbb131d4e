import type { Delegation } from "../data/delegations.js";
import type { About, Fraction } from "./common.js";

/** The names of the models. */
export const MODEL_KINDS = ["lp1", "lp2", "arborescence", "face", "extended", "lottery"] as const;
/**
 * - `lp1`: the cheapest rival of a given branching.
 * - `lp2`: its dual, whose solutions are the certificates of popularity.
 * - `arborescence`: the polytope of all branchings.
 * - `face`: its face of popular branchings.
 * - `extended`: the same, with flows in place of the subset rows.
 * - `lottery`: the polytope of popular lotteries, the paper's LP3.
 */
export type ModelKind = (typeof MODEL_KINDS)[number];

/** The names of the formats. */
export const MODEL_FORMATS = ["lp", "mps", "json", "text", "ine", "ext"] as const;
/**
 * - `lp`: CPLEX LP.
 * - `mps`: free MPS.
 * - `json`: the `ModelResult` itself.
 * - `text`: rows that read like the paper's, with the voters' names.
 * - `ine`, `ext`: the inequalities, or the vertices, for cddlib and lrs.
 */
export type ModelFormat = (typeof MODEL_FORMATS)[number];

/** A variable of a model. */
interface ModelColumn {
  /** Unique, and legal in LP and MPS files. */
  readonly name: string;
  /** How the text format writes it, such as "x(a→b)". */
  readonly symbol: string;
  /** The kind of variable. */
  readonly family: string;
  /** What it stands for, in words. */
  readonly meaning: string;
  /** For the variable of an option. */
  readonly delegation?: Delegation;
  /** Its coefficient in the objective. */
  readonly cost: number;
  /** Where `cost` has lost digits. */
  readonly exactCost?: Fraction;
  /** Its lower bound; null for none. */
  readonly lower: number | null;
  /** Its upper bound; null for none. */
  readonly upper: number | null;
  /** Whether it must be a whole number. */
  readonly integer: boolean;
}

/** Σ coefficients[k] · (the variable columns[k]) `relation` rhs. */
interface ModelRow {
  /** Unique, and legal in LP and MPS files. */
  readonly name: string;
  /** The kind of row, such as `choice` or `subset`. */
  readonly family: string;
  /** What it says about the voters, in words. */
  readonly meaning: string;
  /** Its variables, as indices into the model's `columns`. */
  readonly columns: readonly number[];
  /** The coefficient of each of those. */
  readonly coefficients: readonly number[];
  /** How the sum must stand to `rhs`. */
  readonly relation: "<=" | ">=" | "=";
  /** The right-hand side. */
  readonly rhs: number;
  /** The coefficients as fractions, where a number of the row has lost digits. */
  readonly exactCoefficients?: readonly Fraction[];
  /** The right-hand side as a fraction, in the same case. */
  readonly exactRhs?: Fraction;
}

/** The answer of `model`: a linear program as plain data, which `formatModel` writes as a file. */
export interface ModelResult extends About<"model"> {
  /** Which model this is. */
  readonly model: ModelKind;
  /** The model's name in a file. */
  readonly name: string;
  /** Whether the model stays right when its objective or rows are changed. It does not if it holds only what separation generated. */
  readonly complete: boolean;
  readonly notes: readonly string[];
  /** Whether the sum of the columns' costs is to be least or greatest. */
  readonly sense: "minimize" | "maximize";
  /** The variables. */
  readonly columns: readonly ModelColumn[];
  /** The constraints. */
  readonly rows: readonly ModelRow[];
  /** Whether the rows are the polytope's own equations and facets, which imply the columns' bounds. */
  readonly irredundant?: boolean;
  /** Whether the rows are those facets and then the user's own. They too imply the bounds. */
  readonly boundsImplied?: true;
  /** If they were asked for: all the vertices, each with an entry for each column. */
  readonly vertices?: readonly (readonly Fraction[])[];
}
