import type { Rational } from "../exact/rational.js";

/** How a row's left-hand side must stand to its right. */
export type Relation = "<=" | ">=" | "=";

export interface Variable {
  readonly lower: number;
  readonly upper: number;
  readonly cost: number;
  readonly integer?: boolean;
  /** Where `cost` is only the nearest float. */
  readonly exactCost?: Rational;
}

/** Σ coefficients[k] · x[columns[k]] `relation` rhs. A column may appear more than once. */
export interface Constraint {
  readonly columns: readonly number[];
  readonly coefficients: readonly number[];
  readonly relation: Relation;
  readonly rhs: number;
  /** Where the floats are only the nearest ones. Such a row has each column once. */
  readonly exact?: { readonly coefficients: readonly Rational[]; readonly rhs: Rational };
}

/** All that a solver needs. */
export interface Problem {
  readonly sense: "minimize" | "maximize";
  readonly columns: readonly Variable[];
  readonly rows: readonly Constraint[];
}

interface Described {
  /** Unique, and legal in LP and MPS files. */
  readonly name: string;
  readonly family: string;
  /** In words, with the voters' names. */
  readonly meaning: string;
}

export interface Column extends Variable, Described {
  /** As the paper would write it, such as x(Ada→Ben). */
  readonly symbol: string;
}

export interface Row extends Constraint, Described {}

/** A sparse linear or integer program with named rows and columns. */
export interface Model extends Problem {
  readonly name: string;
  readonly notes: string[];
  readonly columns: Column[];
  readonly rows: Row[];
}

/**
 * - `optimal`: `duals[i]` is the rate at which the objective changes with the right-hand side of row i.
 *   It is null for integer programs and for solvers that give none. Where a gap was allowed, the point is only
 *   that near to the optimum, and `bound` is the solver's bound, if it tells.
 * - `infeasible`: no point meets all rows.
 * - `unbounded`: some point does, and the objective has no bound.
 * - `limit`: out of time, or stopped. `values` is the best feasible point, and `bound` a bound on the optimum, if known.
 */
export type Solution =
  | {
      readonly status: "optimal";
      readonly objective: number;
      readonly values: Float64Array;
      readonly duals: Float64Array | null;
      readonly bound?: number;
    }
  | { readonly status: "infeasible" | "unbounded" }
  | { readonly status: "limit"; readonly values: Float64Array | null; readonly bound: number | null };

/** How an integer program is searched. HiGHS heeds all of it, GLPK the gap, and the JavaScript solver none. */
export interface IntegerSearch {
  /** A feasible point to improve on. The solver works out the columns that are NaN. */
  readonly start?: ArrayLike<number>;
  /** Stop once the best point is within this share of its value from the bound. */
  readonly gap?: number;
  /** Stop once it is within this distance. */
  readonly absoluteGap?: number;
  /** Hears of each better point, while the solver waits. */
  readonly onIncumbent?: (values: Float64Array) => void;
  /** Asked often, with the solver's bound so far. */
  readonly shouldStop?: (bound: number | null) => boolean;
}

/** Where each column and each row's slack stands in a simplex method: one of the four values of `STANDING`. */
export interface Basis {
  readonly columns: Int32Array;
  readonly rows: Int32Array;
}

/** A row is `basic` where it need not bind. `zero` is for a free variable outside the basis. */
export const STANDING = { lower: 0, basic: 1, upper: 2, zero: 3 } as const;

/** A column's coefficients in rows, each row once. */
export interface Entries {
  readonly rows: readonly number[];
  readonly coefficients: readonly number[];
}

export type Optimum = Extract<Solution, { status: "optimal" }>;

export const OUT_OF_TIME: Solution = { status: "limit", values: null, bound: null };

export const NON_NEGATIVE: Variable = { lower: 0, upper: Infinity, cost: 0 };

export function sumOf(columns: readonly number[], relation: Relation, rhs: number): Constraint {
  return { columns, coefficients: columns.map(() => 1), relation, rhs };
}

/** Σ x[plus] − factor · Σ x[minus] `relation` rhs. */
export function difference(
  plus: number[],
  minus: number[],
  relation: Relation,
  rhs: number,
  factor = 1,
): Constraint {
  const coefficients = [...plus.map(() => 1), ...minus.map(() => -factor)];
  return { columns: [...plus, ...minus], coefficients, relation, rhs };
}

function activity({ columns, coefficients }: Constraint, values: ArrayLike<number>): number {
  let total = 0;
  for (let at = 0; at < columns.length; at++) total += coefficients[at] * values[columns[at]];
  return total;
}

/** How far the row is from binding; negative when it is violated. */
export function slack(row: Constraint, values: ArrayLike<number>): number {
  const excess = activity(row, values) - row.rhs;
  if (row.relation === "=") return -Math.abs(excess);
  return row.relation === ">=" ? excess : -excess;
}

export function objectiveAt({ columns }: Problem, values: ArrayLike<number>): number {
  return columns.reduce((total, { cost }, column) => total + cost * values[column], 0);
}

export const isIntegral = (value: number): boolean => Math.abs(value - Math.round(value)) < 1e-6;

export const hasIntegers = ({ columns }: Problem): boolean => columns.some((column) => column.integer);

export function relaxed(problem: Problem): Problem {
  if (!hasIntegers(problem)) return problem;
  return {
    ...problem,
    columns: problem.columns.map(({ lower, upper, cost, exactCost }) => ({ lower, upper, cost, exactCost })),
  };
}

/** The row with each column once and no zero coefficient, as solvers and file formats require. */
export function merged<Kind extends Constraint>(row: Kind): Kind {
  const { columns, coefficients } = row;
  if (
    row.exact ||
    columns.every((column, at) => coefficients[at] !== 0 && (at === 0 || columns[at - 1] < column))
  )
    return row;
  const totals = new Map<number, number>();
  columns.forEach((column, at) => totals.set(column, (totals.get(column) ?? 0) + coefficients[at]));
  for (const [column, total] of totals) if (total === 0) totals.delete(column);
  return { ...row, columns: [...totals.keys()], coefficients: [...totals.values()] };
}
