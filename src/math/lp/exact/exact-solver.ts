import { Control } from "../../../runtime/control.js";
import { InternalError } from "../../../runtime/errors.js";
import { multiply, powerOfTwo } from "../../exact/rational.js";
import { BlockSolver } from "../block-solver.js";
import type { Optimum, Problem } from "../model.js";
import { runSolver, solverFor, standInFor } from "../solver-choice.js";
import type { SolverName } from "../solver.js";
import { unlessSolverFails } from "../solvers/backend.js";
import {
  valueAt,
  type ExactColumn,
  type ExactOptimum,
  type ExactProblem,
  type ExactRow,
  type ExactSolution,
} from "./problem.js";
import { roundToOptimum } from "./rounding.js";
import { scaledProblem, type Estimate, type Scaled } from "./scaling.js";
import { rationalSimplex } from "./simplex.js";
import { smallSimplex } from "./small-simplex.js";

/** Up to this many terms, a call to a solver costs more than exact pivots do. */
const MOST_TERMS_WITHOUT_SOLVER = 120;
const LEAST_COLUMNS_FOR_BLOCKS = 5_000;

/**
 * Solves LPs in fractions, whatever the size of their numbers. A solver's floats are rounded and checked; where that
 * fails, exact pivots go on from its basis. If a solver finds no optimum, another one is asked.
 */
export class ExactSolver {
  readonly used = new Set<SolverName>();
  readonly checkpoint = (): void => this.control.check();

  /** A `solver` is given every problem. Without one, exact pivots take those that are small. */
  constructor(
    readonly control: Control,
    private readonly solver?: SolverName,
    private readonly avoidsGlpk = false,
  ) {}

  /** `known` is an optimum in floats that the caller already has. */
  async solve(problem: ExactProblem, known?: Optimum): Promise<ExactSolution> {
    const small = !this.solver && smallSimplex(problem);
    if (small) return small;
    const terms = problem.rows.reduce((count, row) => count + row.columns.length, 0);
    if (!this.solver && terms <= MOST_TERMS_WITHOUT_SOLVER) return rationalSimplex(problem, this.checkpoint);
    const scaled = scaledProblem(problem);
    if (known?.duals) {
      const values = known.values.map((value, column) => value / 2 ** scaled.valueExponents[column]);
      const duals = known.duals.map((dual, row) => dual / 2 ** scaled.dualExponents[row]);
      const rounded = roundToOptimum(problem, { scaled, values, duals }, this.checkpoint);
      if (rounded) return rounded;
    }
    const estimate = await this.estimate(scaled);
    if (!estimate) return this.solveFromElastic(problem);
    return (
      roundToOptimum(problem, estimate, this.checkpoint) ??
      rationalSimplex(problem, this.checkpoint, estimate)
    );
  }

  /** For a problem that is known to have an optimum. */
  async optimum(problem: ExactProblem, known?: Optimum): Promise<ExactOptimum> {
    const solution = await this.solve(problem, known);
    if (solution.status === "optimal") return solution;
    throw new InternalError(`A model that must have an optimum is ${solution.status}.`);
  }

  private async estimate(scaled: Scaled): Promise<Estimate | null> {
    const { problem } = scaled;
    const size = this.avoidsGlpk ? Infinity : problem.rows.length;
    const first = this.solver ?? solverFor("single-lp", this.control, size);
    for (const solver of [first, standInFor(first)]) {
      const found = await this.inFloats(problem, solver);
      if (!found) continue;
      // The js solver gives no duals. Any optimal dual fits any optimal point.
      const duals = found.duals ?? (await this.inFloats(problem, "glpk"))?.duals;
      this.used.add(solver);
      return { scaled, values: found.values, duals: duals ?? new Float64Array(problem.rows.length) };
    }
    return null;
  }

  private async inFloats(problem: Problem, solver: SolverName): Promise<Optimum | null> {
    await this.control.pause();
    const solution = await unlessSolverFails(
      problem.columns.length < LEAST_COLUMNS_FOR_BLOCKS
        ? runSolver(problem, solver, this.control)
        : new BlockSolver(solver, this.control).solve(problem, false),
    );
    this.control.check();
    return solution?.status === "optimal" ? solution : null;
  }

  /** With rows that may be broken at a price there is always an optimum, and a positive one proves infeasibility. */
  private async solveFromElastic(problem: ExactProblem): Promise<ExactSolution> {
    const { rowExponents } = scaledProblem(problem);
    const columns = problem.columns.map((column): ExactColumn => ({ ...column, cost: 0 }));
    const rows = problem.rows.map((row, index): ExactRow => {
      const signs = { "<=": [-1], ">=": [1], "=": [1, -1] }[row.relation];
      const elastic = signs.map((_, at) => columns.length + at);
      columns.push(...signs.map(() => ({ lower: 0, upper: Infinity, cost: 1 })));
      return {
        ...row,
        columns: [...row.columns, ...elastic],
        coefficients: [
          ...row.coefficients,
          ...signs.map((side) => multiply(side, powerOfTwo(rowExponents[index]))),
        ],
      };
    });
    const elastic = { columns, rows };
    const estimate = await this.estimate(scaledProblem(elastic));
    const rounded = estimate && roundToOptimum(elastic, estimate, this.checkpoint);
    if (rounded && valueAt(elastic, rounded.values) !== 0) return { status: "infeasible" };
    return rationalSimplex(
      problem,
      this.checkpoint,
      estimate
        ? {
            ...estimate,
            scaled: scaledProblem(problem),
            values: estimate.values.subarray(0, problem.columns.length),
          }
        : undefined,
    );
  }
}
