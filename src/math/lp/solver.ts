import { LimitError, oneOf } from "../../runtime/errors.js";
import { withoutNegativeZero } from "../exact/rational.js";
import {
  merged,
  objectiveAt,
  OUT_OF_TIME,
  slack,
  type IntegerSearch,
  type Problem,
  type Solution,
  type Variable,
} from "./model.js";
import { divisorFor, LARGEST_COEFFICIENT, LARGEST_COST } from "./precision.js";
import { SOLVERS, type SolverName } from "./solver-names.js";
import { SolverFailure, type Backend, type Solve } from "./solvers/backend.js";

export { SOLVERS, type SolverName };

const LOADERS: Record<SolverName, () => Promise<{ loadBackend(): Promise<Backend> }>> = {
  glpk: () => import("./solvers/glpk.js"),
  highs: () => import("./solvers/highs.js"),
  js: () => import("./solvers/js.js"),
};

/** Each solver is loaded when it is first needed, and once: a WASM instance for each solve runs out of memory. */
const loaded: Partial<Record<SolverName, Promise<Backend> | undefined>> = {};

export function loadSolver(solver: SolverName): Promise<Backend> {
  loaded[solver] ??= LOADERS[solver]().then((module) => module.loadBackend());
  return loaded[solver].catch(() => {
    loaded[solver] = undefined;
    throw new SolverFailure(
      solver,
      `could not be loaded${solver === "js" ? "" : `; a bundle needs its file ${solver}.wasm`}`,
    );
  });
}

/** A WASM module that has aborted, as it does when out of memory, fails from then on; so it is loaded afresh. */
export function failureOf(solver: SolverName, error: unknown): LimitError {
  if (error instanceof LimitError) return error;
  loaded[solver] = undefined;
  return new SolverFailure(solver, "ran out of memory, or refused the model");
}

const backendOf =
  (solver: SolverName, onCall?: (solver: SolverName) => void): Solve =>
  async (problem, seconds, search) => {
    const backend = await loadSolver(solver);
    try {
      const solution = await backend.solve(problem, seconds, search);
      onCall?.(backend.name);
      return solution;
    } catch (error) {
      throw failureOf(solver, error);
    }
  };

/**
 * Solves with any of the solvers, and gives each status the same meaning whichever it is. `onCall` hears of each
 * call that a solver has answered; a problem without rows needs none. Methods go through `runSolver`.
 */
export async function solveProblem(
  problem: Problem,
  solver: SolverName,
  seconds = Infinity,
  onCall?: (solver: SolverName) => void,
  search: IntegerSearch = {},
): Promise<Solution> {
  oneOf("The solver", solver, SOLVERS);
  if (seconds <= 0) return OUT_OF_TIME;
  const allRows = problem.rows.map(merged);
  const kept = allRows.flatMap((row, index) => (row.columns.length > 0 ? [index] : []));
  const costs = problem.columns.map(({ cost }) => cost);
  const scale = (problem.sense === "maximize" ? -1 : 1) * divisorFor(costs, LARGEST_COST);
  const columns = problem.columns.map(({ lower, upper, cost, integer }) =>
    integer
      ? { lower: Math.ceil(lower), upper: Math.floor(upper), cost: cost / scale, integer }
      : { lower, upper, cost: cost / scale, integer: false },
  );
  const contradiction =
    columns.some(({ lower, upper }) => lower > upper) ||
    allRows.some((row) => row.columns.length === 0 && slack(row, []) < -1e-9);
  if (contradiction) return { status: "infeasible" };

  const divisors = kept.map((index) => divisorFor(allRows[index].coefficients, LARGEST_COEFFICIENT));
  const rows = kept.map((index, at) => {
    const [row, divisor] = [allRows[index], divisors[at]];
    return divisor === 1
      ? row
      : { ...row, coefficients: row.coefficients.map((term) => term / divisor), rhs: row.rhs / divisor };
  });
  // What the caller's callbacks throw is no failure of the solver: it stops the search, and is thrown afterwards.
  const thrown: unknown[] = [];
  const guarded = <Value>(call: () => Value): Value | undefined => {
    try {
      return call();
    } catch (error) {
      thrown.push(error);
      return undefined;
    }
  };
  const { onIncumbent, shouldStop } = search;
  const scaledSearch: IntegerSearch = {
    ...search,
    absoluteGap: (search.absoluteGap ?? 0) / Math.abs(scale),
    ...((onIncumbent || shouldStop) && {
      onIncumbent: (values) => guarded(() => onIncumbent?.(values)),
      shouldStop: (bound) => guarded(() => shouldStop?.(bound && bound * scale)) || thrown.length > 0,
    }),
  };
  const solution =
    rows.length === 0
      ? solveWithoutRows(columns)
      : await decide(backendOf(solver, onCall), { sense: "minimize", columns, rows }, seconds, scaledSearch);
  if (thrown.length > 0) throw thrown[0];

  if (solution.status === "limit")
    return { ...solution, bound: solution.bound === null ? null : solution.bound * scale };
  if (solution.status !== "optimal") return solution;
  const { values, duals: keptDuals } = solution;
  const duals = keptDuals && new Float64Array(allRows.length);
  if (duals)
    kept.forEach((index, at) => {
      duals[index] = withoutNegativeZero((keptDuals[at] * scale) / divisors[at]);
    });
  const bound = solution.bound === undefined ? {} : { bound: solution.bound * scale };
  return { status: "optimal", objective: objectiveAt(problem, values), values, duals, ...bound };
}

/** A problem with no optimum is unbounded exactly when it is feasible. */
async function decide(
  backend: Solve,
  problem: Problem,
  seconds: number,
  search: IntegerSearch,
): Promise<Solution> {
  const started = performance.now();
  const solution = await backend(problem, seconds, search);
  if (solution.status !== "no-optimum") return solution;
  const left = seconds - (performance.now() - started) / 1000;
  if (left <= 0) return OUT_OF_TIME;
  const { status } = await backend(
    { ...problem, columns: problem.columns.map((column) => ({ ...column, cost: 0 })) },
    left,
  );
  if (status === "limit") return OUT_OF_TIME;
  return { status: status === "optimal" ? "unbounded" : "infeasible" };
}

function solveWithoutRows(columns: readonly Variable[]): Solution {
  const values = Float64Array.from(columns, ({ lower, upper, cost }) => {
    if (cost > 0) return lower;
    return cost < 0 ? upper : Math.min(Math.max(0, lower), upper);
  });
  if (!values.every(Number.isFinite)) return { status: "unbounded" };
  return { status: "optimal", objective: 0, values, duals: new Float64Array(0) };
}
