import { eliminate, substituteBack, type Equation } from "../../exact/linear-system.js";
import { multiply, subtract, zeros, type Rational } from "../../exact/rational.js";
import { STANDING, type Basis } from "../model.js";
import type { ExactProblem } from "./problem.js";

/** The point and the duals that a basis stands for. Either may break a bound. */
export interface BasicSolution {
  readonly values: readonly Rational[];
  readonly duals: readonly Rational[];
}

/** Solves a basis in fractions. Null if it is singular, as one that floats found may be. */
export function basicSolution(
  { columns, rows }: ExactProblem,
  basis: Basis,
  checkpoint: () => void,
): BasicSolution | null {
  const values = columns.map(({ lower, upper }, column): Rational => {
    const bound = basis.columns[column] === STANDING.upper ? upper : lower;
    return Number.isFinite(bound) ? bound : 0;
  });
  const ofRows: Equation[] = [];
  const ofColumns = columns.map(({ cost }, column): Equation | null =>
    basis.columns[column] === STANDING.basic ? { terms: new Map(), value: cost } : null,
  );
  rows.forEach(({ columns: own, coefficients, rhs }, row) => {
    if (basis.rows[row] === STANDING.basic) return;
    const equation: Equation = { terms: new Map(), value: rhs };
    own.forEach((column, at) => {
      const transposed = ofColumns[column];
      if (transposed) {
        equation.terms.set(column, coefficients[at]);
        transposed.terms.set(row, coefficients[at]);
      } else equation.value = subtract(equation.value, multiply(coefficients[at], values[column]));
    });
    ofRows.push(equation);
  });

  const solves = (equations: readonly Equation[], unknowns: Rational[]): boolean => {
    const elimination = eliminate(equations, checkpoint);
    substituteBack(elimination, unknowns);
    return elimination.consistent;
  };
  const duals = zeros(rows.length);
  const transposed = ofColumns.filter((equation) => equation !== null);
  return solves(ofRows, values) && solves(transposed, duals) ? { values, duals } : null;
}
