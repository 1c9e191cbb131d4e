import { eliminate, substituteBack, type Equation } from "../../exact/linear-system.js";
import { nearbyFraction } from "../../exact/notation.js";
import { multiply, powerOfTwo, subtract, type Rational } from "../../exact/rational.js";
import { slack } from "../model.js";
import { excessOf, isFeasible, provesOptimal, type ExactOptimum, type ExactProblem } from "./problem.js";
import { relativeReducedCosts, type Estimate } from "./scaling.js";

/** Tried in turn. */
const TOLERANCES = [1e-9, 1e-12, 1e-7];

const fractionNear = (value: number, exponent: number, tolerance: number): Rational => {
  const near = nearbyFraction(value, tolerance * Math.max(1, 1e-3 * Math.abs(value)));
  return exponent === 0 ? near : multiply(near, powerOfTwo(exponent));
};

/**
 * The exact optimum behind a solver's floats, if the solver found the right rows and columns to be tight. Continued
 * fractions come first; where they fail, the tight rows are solved in rational arithmetic.
 */
export function roundToOptimum(
  problem: ExactProblem,
  estimate: Estimate,
  checkpoint: () => void,
): ExactOptimum | null {
  for (const tolerance of TOLERANCES) {
    const values = roundValues(problem, estimate, tolerance, checkpoint);
    const duals = values && roundDuals(problem, values, estimate, tolerance, checkpoint);
    if (values && duals) return { status: "optimal", values, duals };
  }
  return null;
}

function roundValues(
  problem: ExactProblem,
  { scaled, values: floats }: Estimate,
  tolerance: number,
  checkpoint: () => void,
): Rational[] | null {
  const values = Array.from(floats, (value, column) =>
    fractionNear(value, scaled.valueExponents[column], tolerance),
  );
  const tight = problem.rows.filter((_, row) => slack(scaled.problem.rows[row], floats) <= 10 * tolerance);
  if (tight.every((row) => excessOf(row, values) === 0) && isFeasible(problem, values)) return values;

  const isAtBound = problem.columns.map(
    ({ lower, upper }, column) => values[column] === lower || values[column] === upper,
  );
  const equations = tight.map(({ columns, coefficients, rhs }) => {
    const equation: Equation = { terms: new Map(), value: rhs };
    columns.forEach((column, at) => {
      if (!isAtBound[column]) equation.terms.set(column, coefficients[at]);
      else equation.value = subtract(equation.value, multiply(coefficients[at], values[column]));
    });
    return equation;
  });
  substituteBack(
    eliminate(
      equations,
      checkpoint,
      scaled.valueExponents.map((exponent) => 2 ** exponent),
    ),
    values,
  );
  return isFeasible(problem, values) ? values : null;
}

function roundDuals(
  problem: ExactProblem,
  values: readonly Rational[],
  estimate: Estimate,
  tolerance: number,
  checkpoint: () => void,
): Rational[] | null {
  const duals = Array.from(estimate.duals, (dual, row) =>
    fractionNear(dual, estimate.scaled.dualExponents[row], tolerance),
  );
  if (provesOptimal(problem, values, duals)) return duals;

  const reduced = relativeReducedCosts(estimate);
  const equations = problem.columns.map(({ cost, lower, upper }, column): Equation | null =>
    lower < upper && reduced[column] <= 10 * tolerance ? { terms: new Map(), value: cost } : null,
  );
  problem.rows.forEach(({ columns, coefficients }, row) => {
    if (duals[row] !== 0)
      columns.forEach((column, at) => equations[column]?.terms.set(row, coefficients[at]));
  });
  substituteBack(
    eliminate(
      equations.filter((equation) => equation !== null),
      checkpoint,
    ),
    duals,
  );
  return provesOptimal(problem, values, duals) ? duals : null;
}
