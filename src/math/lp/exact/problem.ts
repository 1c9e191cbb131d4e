import { fromNumber, toNumber } from "../../exact/notation.js";
import { add, less, multiply, negate, sign, subtract, sum, type Rational } from "../../exact/rational.js";
import { merged, type Constraint, type Problem, type Relation, type Variable } from "../model.js";

/** Bounds are integers or infinite. `scale` is the size of value to expect, where that is far from 1. */
export interface ExactColumn {
  readonly lower: number;
  readonly upper: number;
  readonly cost: Rational;
  readonly integer?: boolean;
  readonly scale?: number;
}

/** Each column appears once, and no coefficient is 0. */
export interface ExactRow {
  readonly columns: readonly number[];
  readonly coefficients: readonly Rational[];
  readonly relation: Relation;
  readonly rhs: Rational;
}

/** A minimisation in fractions. */
export interface ExactProblem {
  readonly columns: readonly ExactColumn[];
  readonly rows: readonly ExactRow[];
}

/** `duals[i]` is the rate at which the optimum changes with the right-hand side of row i. */
export interface ExactOptimum {
  readonly status: "optimal";
  readonly values: readonly Rational[];
  readonly duals: readonly Rational[];
}

/** Each status is proved. Running out of time is an error. */
export type ExactSolution = ExactOptimum | { readonly status: "infeasible" | "unbounded" };

/** Terms may repeat a column. */
export function exactRow(
  terms: Iterable<readonly [number, Rational]>,
  relation: Relation,
  rhs: Rational,
): ExactRow {
  const totals = new Map<number, Rational>();
  for (const [column, coefficient] of terms) totals.set(column, add(totals.get(column) ?? 0, coefficient));
  for (const [column, total] of totals) if (total === 0) totals.delete(column);
  return { columns: [...totals.keys()], coefficients: [...totals.values()], relation, rhs };
}

/** The row for a model: floats for the solvers and, unless all are integers, the fractions beside them. */
export function constraintOf({ columns, coefficients, relation, rhs }: ExactRow): Constraint {
  const floats = { columns, coefficients: coefficients.map(toNumber), relation, rhs: toNumber(rhs) };
  return [...coefficients, rhs].every((value) => typeof value === "number")
    ? floats
    : { ...floats, exact: { coefficients, rhs } };
}

export const costOf = (cost: Rational): Pick<Variable, "cost" | "exactCost"> => ({
  cost: toNumber(cost),
  exactCost: typeof cost === "number" ? undefined : cost,
});

export function exactRowOf(given: Constraint): ExactRow {
  const { columns, coefficients, relation, rhs, exact } = merged(given);
  return {
    columns,
    relation,
    ...(exact ?? { coefficients: coefficients.map(fromNumber), rhs: fromNumber(rhs) }),
  };
}

/** A maximisation has its costs negated. */
export function exactProblemOf({ sense, columns, rows }: Problem): ExactProblem {
  return {
    columns: columns.map(({ lower, upper, integer, cost, exactCost = fromNumber(cost) }) => ({
      lower,
      upper,
      integer,
      cost: sense === "maximize" ? negate(exactCost) : exactCost,
    })),
    rows: rows.map(exactRowOf),
  };
}

/** The left-hand side less the right. */
export function excessOf({ columns, coefficients, rhs }: ExactRow, values: ArrayLike<Rational>): Rational {
  let total = negate(rhs);
  for (let at = 0; at < columns.length; at++)
    total = add(total, multiply(coefficients[at], values[columns[at]]));
  return total;
}

const allows = (relation: Relation, excess: Rational): boolean =>
  excess === 0 || relation === (sign(excess) < 0 ? "<=" : ">=");

export const valueAt = ({ columns }: ExactProblem, values: readonly Rational[]): Rational =>
  sum(columns.map(({ cost }, column) => multiply(cost, values[column])));

export const isFeasible = ({ columns, rows }: ExactProblem, values: readonly Rational[]): boolean =>
  columns.every(
    ({ lower, upper }, column) =>
      (lower === -Infinity || !less(values[column], lower)) &&
      (upper === Infinity || !less(upper, values[column])),
  ) && rows.every((row) => allows(row.relation, excessOf(row, values)));

/** Whether the duals prove a feasible point optimal, by complementary slackness. */
export function provesOptimal(
  { columns, rows }: ExactProblem,
  values: readonly Rational[],
  duals: readonly Rational[],
): boolean {
  const reduced = columns.map(({ cost }) => cost);
  const rowsFit = rows.every((row, index) => {
    const dual = duals[index];
    if (dual === 0) return true;
    row.columns.forEach((column, at) => {
      reduced[column] = subtract(reduced[column], multiply(dual, row.coefficients[at]));
    });
    return (row.relation === "=" || allows(row.relation, dual)) && excessOf(row, values) === 0;
  });
  return (
    rowsFit &&
    columns.every(
      ({ lower, upper }, column) =>
        reduced[column] === 0 || values[column] === (sign(reduced[column]) > 0 ? lower : upper),
    )
  );
}
