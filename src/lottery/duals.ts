import type { Optimum, Problem } from "../lp/model.js";
import { solveProblem } from "../lp/solver.js";
import type { Control } from "../runtime/control.js";
import { requireOptimum } from "./point.js";

/** The js solver gives no duals, so GLPK supplies them. Any optimal dual fits any optimal point. */
export async function dualsOf(problem: Problem, optimum: Optimum, control: Control): Promise<Float64Array> {
  const { duals } = optimum.duals
    ? optimum
    : requireOptimum(await solveProblem(problem, "glpk", control.secondsLeft), control);
  return duals ?? new Float64Array(problem.rows.length);
}
