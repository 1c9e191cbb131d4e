import type { Control } from "../../runtime/control.js";
import { objectiveAt, type Constraint, type Problem, type Solution, type Variable } from "./model.js";
import { runSolver } from "./solver-choice.js";
import type { SolverName } from "./solver.js";

/** A call has a fixed cost, but a simplex step costs more the larger the model is. */
const ROWS_IN_A_BATCH = 100;

/** Solves independent LPs of one sense, several small ones to a solver call. */
export async function solveEach(
  problems: readonly Problem[],
  solver: SolverName,
  control: Control,
): Promise<Solution[]> {
  const solutions: Solution[] = [];
  while (solutions.length < problems.length) {
    await control.pause();
    let end = solutions.length + 1;
    for (let rows = problems[end - 1].rows.length; end < problems.length; end++) {
      rows += problems[end].rows.length + 1;
      if (rows > ROWS_IN_A_BATCH || solver === "js") break;
    }
    const batch = problems.slice(solutions.length, end);
    const together = batch.length > 1 && (await runSolver(blockDiagonal(batch), solver, control));
    let [column, row] = [0, 0];
    for (const problem of batch) {
      if (!together || together.status !== "optimal") {
        solutions.push(await runSolver(problem, solver, control));
        continue;
      }
      const values = together.values.subarray(column, column + problem.columns.length);
      const duals = together.duals?.subarray(row, row + problem.rows.length) ?? null;
      column += problem.columns.length;
      row += problem.rows.length;
      solutions.push({ status: "optimal", objective: objectiveAt(problem, values), values, duals });
    }
  }
  return solutions;
}

function blockDiagonal(problems: readonly Problem[]): Problem {
  const columns: Variable[] = [];
  const rows: Constraint[] = [];
  for (const problem of problems) {
    const offset = columns.length;
    for (const column of problem.columns) columns.push(column);
    for (const { columns: own, coefficients, relation, rhs } of problem.rows) {
      rows.push({ columns: own.map((column) => column + offset), coefficients, relation, rhs });
    }
  }
  return { sense: problems[0].sense, columns, rows };
}
