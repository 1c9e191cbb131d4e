import { eliminate, substituteBack, type Equation } from "../exact/linear-system.js";
import { nearbyFraction } from "../exact/notation.js";
import { add, compare, multiply, sign, type Rational } from "../exact/rational.js";
import { LimitError } from "../runtime/errors.js";
import { merged, slack, transpose, type Constraint, type Problem } from "./model.js";

/** Tried in turn, relative to the largest value. */
const TOLERANCES = [1e-11, 1e-9, 1e-13, 1e-7, 1e-15];

const whole = (value: number): Rational => nearbyFraction(value, 0);

/**
 * The exact point behind a solver's floats: it meets every row, and the rows and zeros that were tight stay
 * tight. Continued fractions come first; where they fail, the tight rows are solved in rational arithmetic.
 * The problem must have whole coefficients, and no bounds other than 0.
 */
export function exactPoint(problem: Problem, values: Float64Array, checkpoint: () => void): Rational[] {
  const scale = values.reduce((most, value) => Math.max(most, Math.abs(value)), 1);
  for (const relative of TOLERANCES) {
    const tolerance = relative * scale;
    const isTight = problem.rows.map((row) => slack(row, values) <= 10 * tolerance);
    const point = Array.from(values, (value) => nearbyFraction(value, tolerance));
    if (fits(problem, isTight, point)) return point;

    const equations = problem.rows
      .filter((_, row) => isTight[row])
      .map((row) => onSupport(merged(row), point));
    const elimination = eliminate(equations, checkpoint);
    if (!elimination.consistent) continue;
    substituteBack(elimination, point);
    if (fits(problem, isTight, point)) return point;
  }
  throw new LimitError(
    "The solver's answer is too imprecise to be made exact. Round the costs to fewer digits, or try another --solver.",
  );
}

/** The exact duals of a minimisation, in the same way. Tight stays tight, so they prove the exact point optimal. */
export function exactDuals(problem: Problem, duals: Float64Array, checkpoint: () => void): Rational[] {
  const dual: Problem = {
    sense: "maximize",
    columns: problem.rows.map(({ relation, rhs }) => ({
      lower: relation === ">=" ? 0 : -Infinity,
      upper: relation === "<=" ? 0 : Infinity,
      cost: rhs,
    })),
    rows: transpose(problem).map(({ rows, coefficients }, column) => ({
      columns: rows,
      coefficients,
      relation: problem.columns[column].lower === 0 ? "<=" : "=",
      rhs: problem.columns[column].cost,
    })),
  };
  return exactPoint(dual, duals, checkpoint);
}

function onSupport({ columns, coefficients, rhs }: Constraint, point: readonly Rational[]): Equation {
  const terms = new Map<number, Rational>();
  columns.forEach((column, at) => point[column] !== 0 && terms.set(column, coefficients[at]));
  return { terms, value: whole(rhs) };
}

function fits({ columns, rows }: Problem, isTight: readonly boolean[], point: readonly Rational[]): boolean {
  return (
    columns.every(
      ({ lower, upper }, column) => sign(point[column]) >= lower && sign(point[column]) <= upper,
    ) &&
    rows.every((row, index) => {
      let total: Rational = 0;
      row.columns.forEach((column, at) => {
        if (point[column] !== 0) total = add(total, multiply(row.coefficients[at], point[column]));
      });
      const side = compare(total, Number.isSafeInteger(row.rhs) ? row.rhs : whole(row.rhs));
      return side === 0 || (!isTight[index] && row.relation === (side < 0 ? "<=" : ">="));
    })
  );
}
