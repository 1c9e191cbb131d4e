import type { Control } from "../../runtime/control.js";
import { solveEach } from "./batch.js";
import { splitIntoBlocks, type Block, type Split } from "./blocks.js";
import {
  isIntegral,
  objectiveAt,
  OUT_OF_TIME,
  relaxed,
  type IntegerSearch,
  type Optimum,
  type Problem,
  type Solution,
} from "./model.js";
import { runSolver } from "./solver-choice.js";
import type { SolverName } from "./solver.js";

export interface BlockOptions {
  /** Hears of each block before it is solved, and may throw to stop. */
  readonly beforeSolving?: (problem: Problem) => void;
  /** Solves each block of an integer program in place of the solver, for costs that floats would blur. */
  readonly exact?: (problem: Problem) => Promise<Solution>;
}

interface Solved {
  readonly relaxation: Solution;
  integral?: Solution;
}

/**
 * Solves a problem block by block, again and again as it grows. Rows and columns may be added between calls
 * but not changed, so a block that kept its size is unchanged and keeps its solution.
 */
export class BlockSolver {
  private solved = new Map<string, Solved>();
  private fixedCount = 0;

  constructor(
    private readonly solver: SolverName,
    private readonly control: Control,
    private readonly options: BlockOptions = {},
  ) {}

  /** Out of time in an integer program, `values` holds the best point of each block, and may be fractional. */
  async solve(problem: Problem, integer: boolean, search: IntegerSearch = {}): Promise<Solution> {
    const split = splitIntoBlocks(problem);
    if (!split.consistent) return { status: "infeasible" };
    const solved = await this.solveRelaxations(split);
    for (const status of ["infeasible", "limit"] as const) {
      if (solved.some(({ relaxation }) => relaxation.status === status))
        return status === "limit" ? OUT_OF_TIME : { status };
    }

    const values = split.fixed.map((value) => value || 0);
    let duals: Float64Array | null = integer ? null : new Float64Array(problem.rows.length);
    let objective = objectiveAt(problem, values);
    let [finished, unbounded, shortfall] = [true, false, 0];
    const place = ({ columns }: Block, own: Float64Array): void =>
      columns.forEach((column, at) => {
        values[column] = own[at];
      });
    solved.forEach(({ relaxation }, index) => {
      if (relaxation.status !== "optimal") return;
      objective += relaxation.objective;
      place(split.blocks[index], relaxation.values);
    });
    // The largest block comes last, so that each point that its search finds completes a whole one.
    const sizeOf = (index: number): number => split.blocks[index].columns.length;
    let columnsLeft = split.blocks.reduce((count, { columns }) => count + columns.length, 0);
    const allColumns = columnsLeft;
    for (const index of [...solved.keys()].sort((a, b) => (integer ? sizeOf(a) - sizeOf(b) : a - b))) {
      const [block, { relaxation }] = [split.blocks[index], solved[index]];
      const others = objective - shortfall - (relaxation.status === "optimal" ? relaxation.objective : 0);
      const { start, absoluteGap = 0, onIncumbent, shouldStop } = search;
      const isLast = columnsLeft === sizeOf(index);
      if (integer)
        solved[index].integral ??= await this.solveIntegral(problem, split, block, relaxation, {
          start: start && Array.from(block.columns, (column) => start[column]),
          absoluteGap: isLast
            ? Math.max(0, absoluteGap - shortfall)
            : (absoluteGap * sizeOf(index)) / allColumns,
          shouldStop: shouldStop && ((own) => shouldStop(own === null ? null : others + own)),
          onIncumbent: (own) => {
            place(block, own);
            if (isLast) onIncumbent?.(values.slice());
          },
        });
      columnsLeft -= sizeOf(index);
      const solution = (integer && solved[index].integral) || relaxation;
      if (solution.status === "infeasible") return solution;
      if (relaxation.status !== "optimal") {
        if (solution.status === "limit") return OUT_OF_TIME;
        unbounded = true;
        continue;
      }
      const best = solution.status === "optimal" ? solution : this.bestKnown(problem, solution, relaxation);
      finished &&= solution.status === "optimal";
      objective += best.objective - relaxation.objective;
      shortfall += best.objective - (best.bound ?? best.objective);
      place(block, best.values);
      if (!best.duals) duals = null;
      for (let at = 0; duals && best.duals && at < block.rows.length; at++)
        duals[block.rows[at]] = best.duals[at];
    }
    if (unbounded) return { status: "unbounded" };
    if (!finished) return { status: "limit", values, bound: objective - shortfall };
    if (duals) priceFixedColumns(problem, split, duals);
    return {
      status: "optimal",
      objective,
      values,
      duals,
      ...(shortfall !== 0 && { bound: objective - shortfall }),
    };
  }

  private async solveRelaxations({ blocks, problemOf, fixedBy }: Split): Promise<Solved[]> {
    if (fixedBy.size !== this.fixedCount) this.solved.clear();
    this.fixedCount = fixedBy.size;
    const keys = blocks.map(({ columns, rows }) => `${columns[0]} ${columns.length} ${rows.length}`);
    const changed = keys.flatMap((key, index) => (this.solved.has(key) ? [] : [index]));
    const problems = changed.map((index) => relaxed(problemOf(blocks[index])));
    problems.forEach((problem) => this.options.beforeSolving?.(problem));
    const solutions = await solveEach(problems, this.solver, this.control);
    changed.forEach((index, at) => this.solved.set(keys[index], { relaxation: solutions[at] }));
    const solved = keys.map((key) => this.solved.get(key) ?? { relaxation: OUT_OF_TIME });
    this.solved = new Map(keys.map((key, index) => [key, solved[index]]));
    return solved;
  }

  private async solveIntegral(
    { columns }: Problem,
    split: Split,
    block: Block,
    relaxation: Solution,
    search: IntegerSearch,
  ): Promise<Solution> {
    if (this.options.exact && relaxation.status !== "infeasible") {
      return this.options.exact(split.problemOf(block));
    }
    const isDone = (values: Float64Array): boolean =>
      block.columns.every((column, at) => !columns[column].integer || isIntegral(values[at]));
    if (relaxation.status === "optimal" && isDone(relaxation.values)) return relaxation;
    await this.control.pause();
    return runSolver(split.problemOf(block), this.solver, this.control, search);
  }

  /** The point and the bound of a block whose integer program ran out of time. */
  private bestKnown({ sense }: Problem, solution: Solution, relaxation: Optimum): Optimum {
    if (solution.status !== "limit") return relaxation;
    const tighter = sense === "minimize" ? Math.max : Math.min;
    const objective = tighter(relaxation.objective, solution.bound ?? relaxation.objective);
    return { ...relaxation, objective, values: solution.values ?? relaxation.values };
  }
}

/** The row that fixes a column takes the column's reduced cost as its dual. */
function priceFixedColumns({ columns, rows }: Problem, { fixedBy }: Split, duals: Float64Array): void {
  const reduced = new Float64Array(columns.map(({ cost }) => cost));
  rows.forEach((row, index) => {
    if (duals[index] !== 0)
      row.columns.forEach((column, at) => {
        reduced[column] -= duals[index] * row.coefficients[at];
      });
  });
  for (const [column, row] of fixedBy) duals[row] = reduced[column] / rows[row].coefficients[0];
}
