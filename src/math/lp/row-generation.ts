import type { Control } from "../../runtime/control.js";
import { BlockSolver, type BlockOptions } from "./block-solver.js";
import { hasIntegers, isIntegral, relaxed, type Model, type Row, type Solution } from "./model.js";
import { runSolver } from "./solver-choice.js";
import type { SolverName } from "./solver.js";

/** A model that holds some of its rows, and can find those of the others that a point violates. */
export interface LazyModel {
  readonly model: Model;
  /** Returns no row twice. */
  readonly separate: (values: Float64Array) => Row[];
}

export interface GenerationOptions extends BlockOptions {
  readonly solver: SolverName;
  readonly control: Control;
  /** Gives the solver the whole model each round, with nothing fixed or split off. */
  readonly withoutPresolve?: boolean;
  readonly beforeRound?: () => void;
  /** Hears of each point that no row is found against, and of each point of the integer phase. */
  readonly onPoint?: (values: Float64Array) => void;
}

/**
 * Solves, adds the violated rows to the model, and repeats until there is none. An integer program first has
 * its relaxation solved that way.
 */
export async function solveByRowGeneration(
  { model, separate }: LazyModel,
  options: GenerationOptions,
): Promise<Solution> {
  const { solver, control } = options;
  const blocks = new BlockSolver(solver, control, options);
  const tighter = model.sense === "minimize" ? Math.max : Math.min;
  let bound: number | null = null;
  let integer = false;
  for (let round = 1; ; round++) {
    await control.pause({ stage: `${model.name}, round`, done: round });
    options.beforeRound?.();
    let solution: Solution;
    if (options.withoutPresolve)
      solution = await runSolver(integer ? model : relaxed(model), solver, control);
    else solution = await blocks.solve(model, integer);

    if (solution.status === "limit") {
      const { values } = solution;
      if (values) options.onPoint?.(values);
      const missing = values ? separate(values) : [];
      for (const row of missing) model.rows.push(row);
      const feasible =
        values &&
        missing.length === 0 &&
        model.columns.every((column, at) => !column.integer || isIntegral(values[at]));
      if (solution.bound !== null) bound = tighter(bound ?? solution.bound, solution.bound);
      return { status: "limit", values: feasible ? values : null, bound };
    }
    if (solution.status !== "optimal") return solution;
    bound = tighter(bound ?? solution.objective, solution.objective);
    const violated = separate(solution.values);
    if (integer || violated.length === 0) options.onPoint?.(solution.values);
    for (const row of violated) model.rows.push(row);
    if (violated.length > 0) continue;
    if (integer || !hasIntegers(model)) return solution;
    integer = true;
  }
}
