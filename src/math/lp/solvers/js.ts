import { grouped } from "../../../runtime/text.js";
import { hasIntegers, isIntegral, objectiveAt, OUT_OF_TIME, slack, sumOf, type Problem } from "../model.js";
import { SolverFailure, type Backend, type Solve } from "./backend.js";

/** The part of javascript-lp-solver's model class that is used here; its own types leave it out. */
interface JsModel {
  loadJson(model: object): JsModel;
  solve(): { feasible: boolean; bounded: boolean };
  readonly tableau: {
    pivot(row: number, column: number): void;
    readonly matrix: Float64Array;
    readonly width: number;
    readonly rhsColumn: number;
    readonly rowByVarIndex: readonly number[];
  };
  readonly variables: readonly { readonly id: string; readonly index: number }[];
}

/** Its tableau is dense. */
const MOST_CELLS = 50_000_000;
/** It can cycle for ever, so it is stopped even when there is no time limit. */
const MOST_SECONDS = 20;

class Stopped extends Error {}

export async function loadBackend(): Promise<Backend> {
  const { default: library } = await import("javascript-lp-solver");
  const Model = library.Model as unknown as new () => JsModel;

  const solve: Solve = async (problem, seconds) => {
    if (2 * problem.rows.length * problem.columns.length > MOST_CELLS) {
      throw new SolverFailure("js", `cannot hold a model past its limit of ${grouped(MOST_CELLS)} cells`);
    }
    const model = new Model().loadJson(toJson(problem));
    const { tableau } = model;
    // Its own timeout covers only branching, so the clock is read before each pivot.
    const deadline = performance.now() + 1000 * (seconds < Infinity ? seconds : MOST_SECONDS);
    const pivot = tableau.pivot.bind(tableau);
    tableau.pivot = (row, column) => {
      if (performance.now() > deadline) throw new Stopped();
      pivot(row, column);
    };
    try {
      const { feasible, bounded } = model.solve();
      if (!feasible) return { status: "infeasible" };
      if (!bounded) return { status: "no-optimum" };
    } catch (error) {
      if (!(error instanceof Stopped)) throw error;
      if (seconds < Infinity) return OUT_OF_TIME;
      throw new SolverFailure("js", `had no answer after ${MOST_SECONDS} s`);
    }

    // The tableau is read directly, since the reported solution is rounded to eight places.
    const values = new Float64Array(problem.columns.length);
    for (const { id, index } of model.variables) {
      const row = tableau.rowByVarIndex[index];
      if (row > 0)
        values[Number(id.slice(1))] +=
          (id[0] === "p" ? 1 : -1) * tableau.matrix[row * tableau.width + tableau.rhsColumn];
    }
    if (problem.rows.some((row) => slack(row, values) < -1e-6))
      throw new SolverFailure("js", "gave a point that breaks a row");
    // When its branching finds no integer point, it reports the last fractional one as feasible.
    if (
      hasIntegers(problem) &&
      problem.columns.some(({ integer }, at) => integer && !isIntegral(values[at]))
    ) {
      return { status: "infeasible" };
    }
    return { status: "optimal", objective: objectiveAt(problem, values), values, duals: null };
  };

  return { name: "js", solve };
}

/** Its variables are non-negative, so bounds become rows and a column that can be negative becomes p − n. */
function toJson({ columns, rows }: Problem): object {
  const bounds = columns.flatMap(({ lower, upper }, column) => [
    ...(lower !== 0 && lower > -Infinity ? [sumOf([column], ">=", lower)] : []),
    ...(upper < Infinity ? [sumOf([column], "<=", upper)] : []),
  ]);
  const terms = columns.map(({ cost }): Record<string, number> => ({ value: cost }));
  const constraints: Record<string, object> = {};
  [...rows, ...bounds].forEach((row, index) => {
    constraints[`r${index}`] = { [{ "<=": "max", ">=": "min", "=": "equal" }[row.relation]]: row.rhs };
    row.columns.forEach((column, at) => {
      terms[column][`r${index}`] = row.coefficients[at];
    });
  });
  const variables: Record<string, object> = {};
  const ints: Record<string, number> = {};
  columns.forEach(({ lower, integer }, column) => {
    variables[`p${column}`] = terms[column];
    if (lower < 0)
      variables[`n${column}`] = Object.fromEntries(
        Object.entries(terms[column]).map(([row, term]) => [row, -term]),
      );
    if (integer) {
      ints[`p${column}`] = 1;
      ints[`n${column}`] = 1;
    }
  });
  // Its presolve drops the cost of fixed variables, and its cycle check reports a cycle as infeasibility.
  return {
    optimize: "value",
    opType: "min",
    constraints,
    variables,
    ints,
    options: { presolve: false, exitOnCycles: false },
  };
}
