import type { GLPK, LP, Options, Result } from "glpk.js/node";
import { hasIntegers, OUT_OF_TIME, type Problem } from "../model.js";
import { mostStepsFor, SolverFailure, type Backend, type Solve } from "./backend.js";

/** GLPK counts milliseconds in a 32-bit integer. */
const MOST_SECONDS = 2_000_000;

/**
 * GLPK's simplex can cycle for ever on badly scaled numbers. In Node its steps are counted. The browser build runs in a
 * worker, which the callback cannot stop, so there a clock stands in: some fifty times what an LP of that size needs.
 */
const patienceFor = ({ rows }: Problem): number =>
  1 + (rows.length * rows.reduce((terms, row) => terms + row.columns.length, 0)) / 1e6;

/** Where steps are counted, the clock is only for a simplex that hangs without taking any. */
const PATIENCE_WITH_STEPS = 20;

class Unfinished extends Error {}

export async function loadBackend(): Promise<Backend> {
  const { default: createGlpk } = await import("glpk.js/node");
  const glpk = await createGlpk();
  const runsInWorker = "terminate" in glpk;

  /** glpk.js calls back after twice `each` steps or on reaching `tmlim`, and goes on unless the callback throws. */
  const stepLimit = (problem: Problem): Options["cb"] => ({
    each: mostStepsFor(problem.rows.length, problem.columns.length) / 2,
    call(state) {
      // It passes what its types call `result`, not the object around that.
      const { status } = state as unknown as Result["result"];
      if (status === glpk.GLP_FEAS || status === glpk.GLP_INFEAS) throw new Unfinished();
    },
  });

  // An integer program is solved only with presolve; an LP tells infeasible from unbounded only without.
  function optionsFor(problem: Problem, seconds: number, gap: number): Options {
    if (hasIntegers(problem)) return { presol: true, mipgap: gap, tmlim: Math.min(seconds, MOST_SECONDS) };
    if (runsInWorker) return { presol: false, tmlim: Math.min(seconds, patienceFor(problem)) };
    const tmlim = Math.min(seconds, PATIENCE_WITH_STEPS * patienceFor(problem), MOST_SECONDS);
    return { presol: false, tmlim, cb: stepLimit(problem) };
  }

  /** Null where the simplex was stopped. */
  async function run(problem: Problem, seconds: number, gap: number): Promise<Result["result"] | null> {
    const options = { msglev: glpk.GLP_MSG_OFF, ...optionsFor(problem, seconds, gap) };
    try {
      // The browser build answers with a promise.
      return (await Promise.resolve(glpk.solve(toGlpk(glpk, problem), options))).result;
    } catch (error) {
      if (error instanceof Unfinished) return null;
      throw error;
    }
  }

  const solve: Solve = async (problem, seconds, { gap = 0 } = {}) => {
    const integer = hasIntegers(problem);
    const started = performance.now();
    const result = await run(problem, seconds, gap);
    const isOutOfTime = performance.now() - started >= 990 * seconds - 5;
    if (!result) {
      if (isOutOfTime) return OUT_OF_TIME;
      throw new SolverFailure("glpk", "went round in circles");
    }
    const values = (): Float64Array =>
      new Float64Array(problem.columns.map((_, column) => result.vars[column]));

    if (result.status === glpk.GLP_OPT) {
      const { dual } = result;
      const duals = integer || !dual ? null : new Float64Array(problem.rows.map((_, row) => dual[row]));
      return { status: "optimal", objective: result.z, values: values(), duals };
    }
    if (result.status === glpk.GLP_NOFEAS) return { status: "infeasible" };
    if (result.status === glpk.GLP_UNBND) return { status: "unbounded" };
    if (isOutOfTime)
      return result.status === glpk.GLP_FEAS
        ? { status: "limit", values: values(), bound: null }
        : OUT_OF_TIME;
    if (integer && gap > 0 && result.status === glpk.GLP_FEAS) {
      const bound = result.z - gap * Math.abs(result.z);
      return { status: "optimal", objective: result.z, values: values(), duals: null, bound };
    }
    // An unbounded relaxation leaves the status undefined. So does a failure, which is all it can be without costs.
    if (integer && result.status === glpk.GLP_UNDEF && problem.columns.some(({ cost }) => cost !== 0))
      return { status: "no-optimum" };
    throw new SolverFailure("glpk", `stopped with the status ${result.status}`);
  };

  return { name: "glpk", solve };
}

/** Rows and columns go by their numbers: a long name would abort the WASM module. */
function toGlpk(glpk: GLPK, { columns, rows }: Problem): LP {
  const names = columns.map((_, column) => String(column));
  const rowType = { "<=": glpk.GLP_UP, ">=": glpk.GLP_LO, "=": glpk.GLP_FX };
  const columnType = (lower: number, upper: number): number => {
    if (lower === -Infinity) return upper === Infinity ? glpk.GLP_FR : glpk.GLP_UP;
    if (upper === Infinity) return glpk.GLP_LO;
    return lower === upper ? glpk.GLP_FX : glpk.GLP_DB;
  };
  const bounds: NonNullable<LP["bounds"]> = [];
  columns.forEach(({ lower, upper }, column) => {
    if (lower === 0 && upper === Infinity) return;
    bounds.push({
      name: names[column],
      type: columnType(lower, upper),
      lb: Number.isFinite(lower) ? lower : 0,
      ub: Number.isFinite(upper) ? upper : 0,
    });
  });
  return {
    name: "model",
    objective: {
      direction: glpk.GLP_MIN,
      name: "value",
      vars: columns.map(({ cost }, column) => ({ name: names[column], coef: cost })),
    },
    subjectTo: rows.map((row, index) => ({
      name: String(index),
      vars: row.columns.map((column, at) => ({ name: names[column], coef: row.coefficients[at] })),
      bnds: { type: rowType[row.relation], lb: row.rhs, ub: row.rhs },
    })),
    bounds,
    generals: names.filter((_, column) => columns[column].integer),
  };
}
