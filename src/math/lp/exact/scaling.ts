import { roughly } from "../../exact/notation.js";
import type { Constraint, Problem } from "../model.js";
import type { ExactProblem } from "./problem.js";

/** A problem in floats near 1. A float times two to its exponent is the exact problem's value. */
export interface Scaled {
  readonly problem: Problem;
  readonly valueExponents: readonly number[];
  readonly rowExponents: readonly number[];
  readonly dualExponents: readonly number[];
}

/** An approximate optimum of a scaled problem. */
export interface Estimate {
  readonly scaled: Scaled;
  readonly values: Float64Array;
  readonly duals: Float64Array;
}

/** Solvers go astray on numbers outside this range, so it is left to the exact steps to mind them. */
const SMALLEST = 1e-10;
const LARGEST = 1e9;

const exponentOf = (size: number): number => (size > 0 ? Math.round(Math.log2(size)) : 0);
const clipped = (value: number): number => Math.max(-LARGEST, Math.min(LARGEST, value));

/** The largest entry of each row, and the median cost, become about 1. */
export function scaledProblem({ columns, rows }: ExactProblem): Scaled {
  const valueExponents = columns.map(({ scale = 1 }) => exponentOf(scale));
  const factors = valueExponents.map((exponent) => 2 ** exponent);
  const costs = columns.map(({ cost }, column) => roughly(cost) * factors[column]);
  const sizes = Float64Array.from(costs.filter(Boolean), Math.abs).sort();
  const costExponent = exponentOf(sizes[(sizes.length - 1) >> 1]);
  const rowExponents: number[] = [];
  const scaledRows = rows.map((row): Constraint => {
    const entries = row.coefficients.map((entry, at) => roughly(entry) * factors[row.columns[at]]);
    const exponent = exponentOf(entries.reduce((most, entry) => Math.max(most, Math.abs(entry)), 0));
    rowExponents.push(exponent);
    const factor = 2 ** -exponent;
    return {
      columns: row.columns,
      coefficients: entries.map((entry) => (Math.abs(entry * factor) < SMALLEST ? 0 : entry * factor)),
      relation: row.relation,
      rhs: clipped(roughly(row.rhs) * factor),
    };
  });
  const scaledColumns = columns.map(({ lower, upper }, column) => ({
    lower: lower / factors[column],
    upper: upper / factors[column],
    cost: clipped(costs[column] / 2 ** costExponent),
  }));
  return {
    problem: { sense: "minimize", columns: scaledColumns, rows: scaledRows },
    valueExponents,
    rowExponents,
    dualExponents: rowExponents.map((exponent) => costExponent - exponent),
  };
}

/** How far each column's reduced cost is from 0, relative to the terms that make it up. */
export function relativeReducedCosts({ scaled: { problem }, duals }: Estimate): Float64Array {
  const reduced = Float64Array.from(problem.columns, ({ cost }) => cost);
  const size = reduced.map((cost) => 1 + 1e-4 * Math.abs(cost));
  problem.rows.forEach(({ columns, coefficients }, row) => {
    for (let at = 0; duals[row] !== 0 && at < columns.length; at++) {
      reduced[columns[at]] -= duals[row] * coefficients[at];
      size[columns[at]] += 1e-4 * Math.abs(duals[row] * coefficients[at]);
    }
  });
  return reduced.map((cost, column) => Math.abs(cost) / size[column]);
}
