import type { Control } from "../runtime/control.js";
import { InternalError } from "../runtime/errors.js";
import type { Optimum, Problem, Solution } from "./model.js";
import { solveProblem } from "./solver.js";

/** For a model that is known to have an optimum, anything else is a limit or a fault. */
export function requireOptimum(solution: Solution, control: Control): Optimum {
  if (solution.status === "optimal") return solution;
  if (solution.status === "limit") throw control.limitError();
  throw new InternalError(
    `The solver called a model ${solution.status} that has an optimum. Try another --solver.`,
  );
}

/** The js solver gives no duals, so GLPK supplies them. Any optimal dual fits any optimal point. */
export async function dualsOf(problem: Problem, optimum: Optimum, control: Control): Promise<Float64Array> {
  const { duals } = optimum.duals
    ? optimum
    : requireOptimum(await solveProblem(problem, "glpk", control.secondsLeft), control);
  return duals ?? new Float64Array(problem.rows.length);
}
