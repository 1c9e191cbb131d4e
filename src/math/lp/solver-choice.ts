// Which solver runs, and which takes over when it fails. Naming a solver changes nothing but that.
import type { Control } from "../../runtime/control.js";
import type { IntegerSearch, Problem, Solution } from "./model.js";
import { SOLVERS, type SolverName } from "./solver-names.js";
import { solveProblem } from "./solver.js";
import { SolverFailure } from "./solvers/backend.js";

/** For each kind of work, the size from which HiGHS is the better choice. Below it GLPK is, which also loads faster. */
const HIGHS_FROM = {
  /** An LP that falls into many small blocks, or grows by a few rows a round. */
  lp: Infinity,
  /** One LP that is solved at once, by its rows. */
  "single-lp": 400,
  /** An LP that is changed and solved again many times, by its rows at first. Only HiGHS keeps its basis. */
  "warm-lp": 100,
  /** The LP at the nodes of an exact tree, by its columns. */
  "tree-lp": 60,
  /** The paper's whole model, by its voters. A large safe set ties it into one block, on which GLPK takes quadratic time. */
  "whole-model": 2_001,
  /** Under limits on weight HiGHS reaches further in `npm run bench -- integer`, and otherwise as far. */
  "integer-program": 0,
  /** The integer programs for the least margin are many and small, and there GLPK reaches further. */
  "margin-program": Infinity,
};

export type SolverWork = keyof typeof HIGHS_FROM;

/** The solver that the caller asked for, or else the best for this work. */
export function solverFor(work: SolverWork, control: Control, size = 0): SolverName {
  const asked = SOLVERS.find((name) => name === control.solvers.asked);
  return asked ?? (size >= HIGHS_FROM[work] ? "highs" : "glpk");
}

export const standInFor = (solver: SolverName): SolverName => (solver === "glpk" ? "highs" : "glpk");

/** Solves within the time that is left, and logs the solver that did. If `solver` fails, its stand-in takes over. */
export async function runSolver(
  problem: Problem,
  solver: SolverName,
  control: Control,
  search?: IntegerSearch,
): Promise<Solution> {
  const log = control.solvers;
  const attempt = (name: SolverName): Promise<Solution> =>
    solveProblem(problem, name, control.secondsLeft, (called) => log.recordCall(called), search);
  try {
    return await attempt(solver);
  } catch (failure) {
    if (!(failure instanceof SolverFailure)) throw failure;
    const solution = await attempt(standInFor(solver));
    log.recordTakeover(`${failure.problem} ${standInFor(solver)} took over.`);
    return solution;
  }
}
