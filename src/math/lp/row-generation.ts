import type { Control } from "../../runtime/control.js";
import { BlockSolver, type BlockOptions } from "./block-solver.js";
import {
  hasIntegers,
  isIntegral,
  relaxed,
  slack,
  type IntegerSearch,
  type Model,
  type Row,
  type Solution,
} from "./model.js";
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
  /** Asked before each round of the integer phase: the point to improve on, and how near to the bound is near enough. */
  readonly start?: () => IntegerSearch["start"];
  readonly absoluteGap?: () => number;
  /** Hears of the bound often in that phase. To stop is to end with the status `limit`. */
  readonly shouldStop?: IntegerSearch["shouldStop"];
}

/**
 * The one driver of solvers on lazy models. It solves, adds the violated rows, and repeats until there is none. An
 * integer program first has its relaxation solved that way. No solver takes rows in the middle of its search, so those
 * that its points break on the way are kept for the next round.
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
    const brokenOnTheWay: Row[] = [];
    const search: IntegerSearch = integer
      ? {
          start: options.start?.(),
          absoluteGap: options.absoluteGap?.(),
          shouldStop: options.shouldStop,
          onIncumbent: (values) => {
            options.onPoint?.(values);
            brokenOnTheWay.push(...separate(values));
          },
        }
      : {};
    const solution: Solution = await (options.withoutPresolve
      ? runSolver(integer ? model : relaxed(model), solver, control, search)
      : blocks.solve(model, integer, search));
    for (const row of brokenOnTheWay) model.rows.push(row);
    // Separation gives no row twice, so the last point is held against these.
    const breaksKnown = (values: Float64Array): boolean =>
      brokenOnTheWay.some((row) => slack(row, values) < -1e-6);

    if (solution.status === "limit") {
      const { values } = solution;
      if (values) options.onPoint?.(values);
      const missing = values ? separate(values) : [];
      for (const row of missing) model.rows.push(row);
      const feasible =
        values &&
        missing.length === 0 &&
        !breaksKnown(values) &&
        model.columns.every((column, at) => !column.integer || isIntegral(values[at]));
      if (solution.bound !== null) bound = tighter(bound ?? solution.bound, solution.bound);
      return { status: "limit", values: feasible ? values : null, bound };
    }
    if (solution.status !== "optimal") return solution;
    const reached = solution.bound ?? solution.objective;
    bound = tighter(bound ?? reached, reached);
    const violated = separate(solution.values);
    if (integer || violated.length === 0) options.onPoint?.(solution.values);
    for (const row of violated) model.rows.push(row);
    const isOver: boolean = violated.length === 0 && !breaksKnown(solution.values);
    if (isOver && (integer || !hasIntegers(model))) return solution;
    if (options.shouldStop?.(bound)) return { status: "limit", values: null, bound };
    integer ||= isOver;
  }
}
