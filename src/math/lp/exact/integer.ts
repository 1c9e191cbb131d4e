import { Control } from "../../../runtime/control.js";
import { LimitError } from "../../../runtime/errors.js";
import { nearbyFraction, roughly, toNumber } from "../../exact/notation.js";
import { commonUnit, divide, floor, isInteger, less, type Rational } from "../../exact/rational.js";
import { branchAndBound } from "../branch-and-bound.js";
import { objectiveAt, OUT_OF_TIME, type Problem, type Solution } from "../model.js";
import { tellsApart } from "../precision.js";
import { runSolver } from "../solver-choice.js";
import { SOLVERS, type SolverName } from "../solver-names.js";
import { unlessSolverFails } from "../solvers/backend.js";
import { ExactSolver } from "./exact-solver.js";
import { exactProblemOf, isFeasible, valueAt, type ExactProblem } from "./problem.js";

const MOST_COLUMNS_WITHOUT_SOLVER = 6;

const unitsIn = (values: readonly Rational[]): number[] => {
  const unit = commonUnit(values);
  return values.map((value) => (value === 0 ? 0 : roughly(divide(value, unit))));
};

/** The same problem in small whole numbers, on which a solver's branch and bound can be trusted; or null. */
function inSmallIntegers({ columns, rows }: ExactProblem, solver: SolverName): Problem | null {
  const costs = unitsIn(columns.map(({ cost }) => cost));
  const scaled = rows.map((row) => unitsIn([row.rhs, ...row.coefficients]));
  const largest = (numbers: readonly number[]): number =>
    numbers.reduce((most, own) => Math.max(most, Math.abs(own)), 0);
  if (!tellsApart(solver, { cost: largest(costs), coefficient: largest(scaled.map(largest)) })) return null;
  return {
    sense: "minimize",
    columns: columns.map(({ lower, upper, integer }, column) => ({
      lower,
      upper,
      integer,
      cost: costs[column],
    })),
    rows: rows.map(({ columns: own, relation }, row) => ({
      columns: own,
      relation,
      rhs: scaled[row][0],
      coefficients: scaled[row].slice(1),
    })),
  };
}

/** `limit`: time ran out, and `values` is the best integral point so far. */
export type IntegerSolution =
  | { readonly status: "optimal"; readonly values: readonly Rational[] }
  | { readonly status: "infeasible" | "unbounded" }
  | { readonly status: "limit"; readonly values: readonly Rational[] | null };

/** An integer program: by the solver where its numbers are small, and otherwise by branch and bound on exact LPs. */
export async function solveInIntegers(
  problem: ExactProblem,
  solver: SolverName,
  control: Control,
): Promise<IntegerSolution> {
  const lp = new ExactSolver(control);
  const small = problem.columns.length > MOST_COLUMNS_WITHOUT_SOLVER && inSmallIntegers(problem, solver);
  const found = small ? await unlessSolverFails(runSolver(small, solver, control)) : null;
  if (found?.status === "infeasible") return found;
  const floats = found && "values" in found ? found.values : null;
  const rounded = floats && Array.from(floats, (value) => nearbyFraction(value, 1e-6));
  let best: readonly Rational[] | null = rounded && isFeasible(problem, rounded) ? rounded : null;
  const ran = SOLVERS.find((name) => name === control.solvers.last) ?? solver;
  if (best && found?.status === "optimal" && tellsApart(ran, { total: found.objective }))
    return { status: "optimal", values: best };

  try {
    const tree = await branchAndBound<readonly [column: number, below: number], null>(async (path) => {
      await control.pause();
      const columns = [...problem.columns];
      for (const [[column, below], isAbove] of path)
        columns[column] = { ...columns[column], ...(isAbove ? { lower: below + 1 } : { upper: below }) };
      const relaxation = await lp.solve({ columns, rows: problem.rows });
      if (relaxation.status !== "optimal") return relaxation.status === "unbounded" ? null : { leaf: null };
      const { values } = relaxation;
      if (best && !less(valueAt(problem, values), valueAt(problem, best))) return { leaf: null };
      const split = columns.findIndex(({ integer }, column) => integer && !isInteger(values[column]));
      if (split >= 0) return { split: [split, toNumber(floor(values[split]))] };
      best = values;
      return { leaf: null };
    });
    if (!tree) return { status: "unbounded" };
  } catch (error) {
    if (!(error instanceof LimitError)) throw error;
    return { status: "limit", values: best };
  }
  return best ? { status: "optimal", values: best } : { status: "infeasible" };
}

/** `solveInIntegers` for a problem in floats whose exact costs stand beside them. */
export async function solveBlockExactly(
  problem: Problem,
  solver: SolverName,
  control: Control,
): Promise<Solution> {
  const found = await solveInIntegers(exactProblemOf(problem), solver, control);
  if (found.status === "limit") return OUT_OF_TIME;
  if (found.status !== "optimal") return found;
  const values = Float64Array.from(found.values, toNumber);
  return { status: "optimal", objective: objectiveAt(problem, values), values, duals: null };
}
