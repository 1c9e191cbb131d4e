import type { Delegation } from "../data/delegations.js";
import type { About, Fraction } from "./common.js";

export const MODEL_KINDS = ["lp1", "lp2", "arborescence", "face", "extended", "lottery"] as const;
/** The paper's LP1 and LP2, the arborescence polytope, its popular face, that face with flows, and LP3. */
export type ModelKind = (typeof MODEL_KINDS)[number];

export const MODEL_FORMATS = ["lp", "mps", "json", "text", "ine", "ext"] as const;
/** CPLEX LP, free MPS, the result as JSON, text that reads like the paper, or for cddlib and lrs the inequalities or the vertices. */
export type ModelFormat = (typeof MODEL_FORMATS)[number];

export interface ModelColumn {
  /** Unique, and legal in LP and MPS files. */
  readonly name: string;
  readonly symbol: string;
  readonly family: string;
  readonly meaning: string;
  /** For the variable of an option. */
  readonly delegation?: Delegation;
  readonly cost: number;
  /** Where `cost` has lost digits. */
  readonly exactCost?: Fraction;
  /** Null for no bound. */
  readonly lower: number | null;
  readonly upper: number | null;
  readonly integer: boolean;
}

/** Σ coefficients[k] · (the variable columns[k]) `relation` rhs. */
export interface ModelRow {
  readonly name: string;
  readonly family: string;
  readonly meaning: string;
  readonly columns: readonly number[];
  readonly coefficients: readonly number[];
  readonly relation: "<=" | ">=" | "=";
  readonly rhs: number;
  /** Both where a number of the row has lost digits. */
  readonly exactCoefficients?: readonly Fraction[];
  readonly exactRhs?: Fraction;
}

export interface ModelResult extends About<"model"> {
  readonly model: ModelKind;
  readonly name: string;
  /** False when an exponential family holds only what separation generated. */
  readonly complete: boolean;
  readonly notes: readonly string[];
  readonly sense: "minimize" | "maximize";
  readonly columns: readonly ModelColumn[];
  readonly rows: readonly ModelRow[];
  /** Whether the rows are the polytope's own equations and facets, which imply the columns' bounds. */
  readonly irredundant?: boolean;
  /** If they were asked for: all the vertices, each with an entry for each column. */
  readonly vertices?: readonly (readonly Fraction[])[];
}
