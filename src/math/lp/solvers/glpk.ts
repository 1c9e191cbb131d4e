import type { GLPK, LP } from "glpk.js/node";
import { hasIntegers, OUT_OF_TIME, type Problem } from "../model.js";
import { SolverFailure, type Backend } from "./backend.js";

/** GLPK counts milliseconds in a 32-bit integer. */
const MOST_SECONDS = 2_000_000;

/**
 * GLPK's simplex can cycle for ever on badly scaled numbers, and takes no limit on its steps. These seconds are some
 * fifty times what an LP of that size needs.
 */
const patienceFor = ({ rows }: Problem): number =>
  1 + (rows.length * rows.reduce((terms, row) => terms + row.columns.length, 0)) / 1e6;

export async function loadBackend(): Promise<Backend> {
  const { default: createGlpk } = await import("glpk.js/node");
  const glpk = await createGlpk();

  const solve: Backend = async (problem, seconds) => {
    const integer = hasIntegers(problem);
    const started = performance.now();
    // An integer program is solved only with presolve; an LP tells infeasible from unbounded only without.
    const options = { msglev: glpk.GLP_MSG_OFF, presol: integer, tmlim: Math.min(seconds, MOST_SECONDS) };
    // The browser build, which stands in for this one there, answers with a promise.
    const { result } = await Promise.resolve(glpk.solve(toGlpk(glpk, problem), options));
    const values = (): Float64Array =>
      new Float64Array(problem.columns.map((_, column) => result.vars[column]));

    if (result.status === glpk.GLP_OPT) {
      const { dual } = result;
      const duals = integer || !dual ? null : new Float64Array(problem.rows.map((_, row) => dual[row]));
      return { status: "optimal", objective: result.z, values: values(), duals };
    }
    if (result.status === glpk.GLP_NOFEAS) return { status: "infeasible" };
    if (result.status === glpk.GLP_UNBND) return { status: "unbounded" };
    if (performance.now() - started >= 990 * seconds - 5)
      return result.status === glpk.GLP_FEAS
        ? { status: "limit", values: values(), bound: null }
        : OUT_OF_TIME;
    if (integer && result.status === glpk.GLP_UNDEF) return { status: "no-optimum" };
    throw new SolverFailure("glpk", `stopped with the status ${result.status}`);
  };

  return async (problem, seconds) => {
    const deadline = performance.now() + 1000 * seconds;
    const patience = hasIntegers(problem) ? Infinity : patienceFor(problem);
    // A cycle comes again, and a pause of the whole process does not.
    for (let attempt = 0; attempt < 2; attempt++) {
      const left = (deadline - performance.now()) / 1000;
      if (left <= 0) return OUT_OF_TIME;
      const solution = await solve(problem, Math.min(left, patience));
      if (solution.status !== "limit" || left <= patience) return solution;
    }
    throw new SolverFailure("glpk", "went round in circles");
  };
}

/** Rows and columns go by their numbers: a long name would abort the WASM module. */
function toGlpk(glpk: GLPK, { columns, rows }: Problem): LP {
  const names = columns.map((_, column) => String(column));
  const rowType = { "<=": glpk.GLP_UP, ">=": glpk.GLP_LO, "=": glpk.GLP_FX };
  const bounds: NonNullable<LP["bounds"]> = [];
  columns.forEach(({ lower, upper }, column) => {
    if (lower === 0 && upper === Infinity) return;
    const both = lower === upper ? glpk.GLP_FX : glpk.GLP_DB;
    const type =
      lower === -Infinity
        ? upper === Infinity
          ? glpk.GLP_FR
          : glpk.GLP_UP
        : upper === Infinity
          ? glpk.GLP_LO
          : both;
    bounds.push({
      name: names[column],
      type,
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
