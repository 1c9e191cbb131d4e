import { addMultiple, type SparseVector } from "../../exact/linear-system.js";
import { roughly } from "../../exact/notation.js";
import { compare, divide, multiply, sign, subtract, type Rational } from "../../exact/rational.js";
import { slack } from "../model.js";
import type { ExactProblem, ExactSolution } from "./problem.js";
import { relativeReducedCosts, type Estimate } from "./scaling.js";
import { Tableau } from "./tableau.js";

/** After this many steps without progress Bland's rule takes over, which cannot cycle. */
const MOST_DEGENERATE_PIVOTS = 40;
const TOLERANCE = 1e-9;

/** The simplex method in fractions. An estimate, however poor, only chooses the first basis. */
export function rationalSimplex(
  problem: ExactProblem,
  checkpoint: () => void,
  estimate?: Estimate,
): ExactSolution {
  if (problem.columns.some(({ lower, upper }) => lower > upper)) return { status: "infeasible" };
  const tableau = new Tableau(problem);
  if (estimate) pivotTowards(tableau, estimate, checkpoint);
  const exponents = estimate ? [...estimate.scaled.valueExponents, ...estimate.scaled.rowExponents] : [];
  for (let degeneratePivots = 0; ;) {
    checkpoint();
    // Phase 1: while bounds are violated, the objective is the sum of the violations.
    const infeasibility: SparseVector = new Map();
    let feasible = true;
    tableau.rows.forEach((terms, basic) => {
      const side = tableau.violatedSide(basic);
      if (side === 0) return;
      feasible = false;
      addMultiple(infeasibility, side, terms);
    });
    const reducedCosts = feasible ? tableau.objective : infeasibility;
    const entering = enteringVariable(
      tableau,
      reducedCosts,
      degeneratePivots > MOST_DEGENERATE_PIVOTS ? null : exponents,
    );
    if (entering < 0) return feasible ? optimumOf(problem, tableau) : { status: "infeasible" };
    const direction = -sign(reducedCosts.get(entering) ?? 0);
    const stop = ratioTest(tableau, entering, direction);
    if (!stop) return { status: "unbounded" };
    degeneratePivots = stop.distance === 0 ? degeneratePivots + 1 : 0;
    tableau.move(entering, multiply(direction, stop.distance));
    if (stop.variable !== entering) tableau.pivot(entering, stop.variable);
  }
}

const optimumOf = ({ columns, rows }: ExactProblem, { value, objective }: Tableau): ExactSolution => ({
  status: "optimal",
  values: value.slice(0, columns.length),
  duals: rows.map((_, row) => objective.get(columns.length + row) ?? 0),
});

/** The steepest of those that can move downhill, in the units of `exponents`; with null, the first. */
function enteringVariable(
  { value, lower, upper }: Tableau,
  reducedCosts: SparseVector,
  exponents: readonly number[] | null,
): number {
  let [best, bestScore] = [-1, -Infinity];
  reducedCosts.forEach((rate, variable) => {
    if (value[variable] === (sign(rate) > 0 ? lower : upper)[variable]) return;
    const score = exponents ? Math.abs(roughly(rate)) * 2 ** (exponents[variable] ?? 0) : -variable;
    if (score > bestScore) [best, bestScore] = [variable, score];
  });
  return best;
}

/** The variable that first meets a bound, and how far the entering one has moved by then. */
function ratioTest(
  tableau: Tableau,
  entering: number,
  direction: number,
): { variable: number; distance: Rational } | null {
  let stop: { variable: number; distance: Rational } | null = null;
  for (const variable of [entering, ...tableau.dependants[entering]]) {
    const rate = variable === entering ? direction : multiply(direction, tableau.rate(variable, entering));
    const side = tableau.violatedSide(variable);
    if (side === sign(rate)) continue;
    const bound = ((side || sign(rate)) > 0 ? tableau.upper : tableau.lower)[variable];
    if (!Number.isFinite(bound)) continue;
    const distance = divide(subtract(bound, tableau.value[variable]), rate);
    if (!stop || (compare(distance, stop.distance) || variable - stop.variable) < 0)
      stop = { variable, distance };
  }
  return stop;
}

/** Variables off their bounds should be basic, and those with a price should not. The others fill the basis up. */
function pivotTowards(tableau: Tableau, estimate: Estimate, checkpoint: () => void): void {
  const { scaled, values, duals } = estimate;
  const [INSIDE, EITHER, PRICED] = [0, 1, 2];
  const kindOf = (distance: number, price: number): number => {
    if (distance > TOLERANCE) return INSIDE;
    return price > TOLERANCE ? PRICED : EITHER;
  };
  const reduced = relativeReducedCosts(estimate);
  const kinds = [
    ...scaled.problem.columns.map(({ lower, upper }, column) =>
      kindOf(Math.min(values[column] - lower, upper - values[column]), reduced[column]),
    ),
    ...scaled.problem.rows.map((row, index) => kindOf(slack(row, values), Math.abs(duals[index]))),
  ];
  const { dependants, rows } = tableau;
  const sparsestFirst = scaled.problem.columns
    .map((_, column) => column)
    .sort((a, b) => dependants[a].size - dependants[b].size);
  for (const [enters, leaves] of [
    [INSIDE, PRICED],
    [INSIDE, EITHER],
    [EITHER, PRICED],
  ]) {
    for (const entering of sparsestFirst) {
      if (kinds[entering] !== enters || rows.has(entering)) continue;
      let leaving = -1;
      for (const basic of dependants[entering])
        if (
          kinds[basic] === leaves &&
          (leaving < 0 || tableau.rowOf(basic).size < tableau.rowOf(leaving).size)
        )
          leaving = basic;
      checkpoint();
      if (leaving >= 0) tableau.pivot(entering, leaving);
    }
  }
  kinds.forEach((_, variable) => {
    if (rows.has(variable)) return;
    const near = variable < values.length ? values[variable] * 2 ** scaled.valueExponents[variable] : 0;
    tableau.move(variable, subtract(tableau.boundNear(variable, near), tableau.value[variable]));
  });
}
