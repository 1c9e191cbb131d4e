import type { Rational } from "../../exact/rational.js";
import type { Row } from "../model.js";
import { solveByRowGeneration, type GenerationOptions, type LazyModel } from "../row-generation.js";
import { unlessSolverFails } from "../solvers/backend.js";
import { ExactSolver } from "./exact-solver.js";
import { solveInIntegers, type IntegerSolution } from "./integer.js";
import { exactProblemOf, type ExactSolution } from "./problem.js";

export interface ExactlyLazyModel extends LazyModel {
  /** Finds violations of any size. */
  readonly separateExactly: (values: readonly Rational[]) => Row[];
}

/**
 * The proved optimum of an LP with all its rows, written or not. Floats find most of the rows that it needs, and
 * exact solutions the rest. The duals are those of the minimisation.
 */
export async function solveExactlyByRowGeneration(
  lazy: ExactlyLazyModel,
  options: GenerationOptions,
): Promise<ExactSolution> {
  const { model } = lazy;
  const rough = await unlessSolverFails(solveByRowGeneration(lazy, options));
  const solver = new ExactSolver(options.control, options.solver);
  let known = rough?.status === "optimal" && model.sense === "minimize" ? rough : undefined;
  for (; ; known = undefined) {
    options.control.check();
    const solution = await solver.solve(exactProblemOf(model), known);
    const violated = solution.status === "optimal" ? lazy.separateExactly(solution.values) : [];
    if (violated.length === 0) return solution;
    for (const row of violated) model.rows.push(row);
  }
}

/** The same for an integer program. */
export async function solveIntegersByRowGeneration(
  lazy: ExactlyLazyModel,
  { solver, control }: GenerationOptions,
): Promise<IntegerSolution> {
  const { model } = lazy;
  const relaxation = { ...model, columns: model.columns.map((column) => ({ ...column, integer: false })) };
  await unlessSolverFails(
    solveByRowGeneration({ model: relaxation, separate: lazy.separate }, { solver, control }),
  );
  for (;;) {
    const solution = await solveInIntegers(exactProblemOf(model), solver, control);
    const violated = "values" in solution && solution.values ? lazy.separateExactly(solution.values) : [];
    if (violated.length === 0) return solution;
    for (const row of violated) model.rows.push(row);
    if (solution.status === "limit") return { status: "limit", values: null };
  }
}
