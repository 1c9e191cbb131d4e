import type { ModelData } from "highs";
import { hasIntegers, OUT_OF_TIME, type Problem } from "../model.js";
import { mostStepsFor, SolverFailure, type Backend, type Solve } from "./backend.js";

export async function loadBackend(): Promise<Backend> {
  const { default: createHighs } = await import("highs");
  const highs = await createHighs();
  const { modelStatus, solutionStatus } = highs.constants;

  const solve: Solve = async (problem, seconds) =>
    highs.withModel(toHighs(problem), (model): Awaited<ReturnType<Solve>> => {
      const integer = hasIntegers(problem);
      model.options.set({
        output_flag: false,
        mip_rel_gap: 0,
        ...(!integer && { simplex_iteration_limit: mostStepsFor(problem) }),
        ...(seconds < Infinity && { time_limit: seconds }),
      });
      const status = model.run().modelStatus;
      if (status === modelStatus.optimal) {
        const { colValue, rowDual } = model.getSolution();
        return {
          status: "optimal",
          objective: model.getObjectiveValue(),
          values: colValue,
          duals: integer ? null : rowDual,
        };
      }
      if (status === modelStatus.infeasible) return { status: "infeasible" };
      if (status === modelStatus.unbounded || status === modelStatus.unboundedOrInfeasible)
        return { status: "no-optimum" };
      if (status === modelStatus.iterationLimit) throw new SolverFailure("highs", "went round in circles");
      if (status !== modelStatus.timeLimit)
        throw new SolverFailure("highs", `stopped with the status ${status}`);
      if (!integer) return OUT_OF_TIME;
      const feasible = model.info.get("primal_solution_status") === solutionStatus.feasible;
      const bound = Number(model.info.get("mip_dual_bound"));
      return {
        status: "limit",
        values: feasible ? model.getSolution().colValue : null,
        bound: Number.isFinite(bound) ? bound : null,
      };
    });

  return { name: "highs", solve };
}

function toHighs(problem: Problem): ModelData {
  const { columns, rows } = problem;
  const starts = new Int32Array(rows.length + 1);
  rows.forEach((row, index) => {
    starts[index + 1] = starts[index] + row.columns.length;
  });
  const indices = new Int32Array(starts[rows.length]);
  const values = new Float64Array(starts[rows.length]);
  rows.forEach((row, index) => {
    indices.set(row.columns, starts[index]);
    values.set(row.coefficients, starts[index]);
  });
  const size = { numCols: columns.length, numRows: rows.length };
  return {
    ...size,
    colCost: columns.map(({ cost }) => cost),
    colLower: columns.map(({ lower }) => lower),
    colUpper: columns.map(({ upper }) => upper),
    rowLower: rows.map(({ relation, rhs }) => (relation === "<=" ? -Infinity : rhs)),
    rowUpper: rows.map(({ relation, rhs }) => (relation === ">=" ? Infinity : rhs)),
    matrix: { format: "csr", ...size, starts, indices, values },
    ...(hasIntegers(problem) && {
      integrality: Int32Array.from(columns, ({ integer }) => Number(integer ?? false)),
    }),
  };
}
