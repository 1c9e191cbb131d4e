import type { SolverName } from "../../math/lp/solver.js";
import type { Control } from "../../runtime/control.js";

export const SOLVE_METHODS = ["auto", "face", "extended", "combinatorial"] as const;
/**
 * - `face`: the LP over the polytope's face, by separation.
 * - `extended`: the LP with flows.
 * - `combinatorial`: Edmonds' algorithm, and no solver.
 * - `auto`: the face wherever that stays interactive, and otherwise the combinatorial algorithm alone. What that leaves
 *   open is searched by cases; under the other methods, or with a `solver`, by an integer program or by Edmonds' bounds.
 */
export type SolveMethod = (typeof SOLVE_METHODS)[number];

/** Under limits on weight HiGHS reaches further than GLPK in `npm run bench -- integer`, and otherwise as far. */
export const INTEGER_SOLVER: SolverName = "highs";
/** The programs for the least margin are many and small, and there GLPK reaches further. */
export const MARGIN_SOLVER: SolverName = "glpk";

/** How to optimise, and a record of what was done. */
export class Settings {
  readonly methods = new Set<string>();
  readonly notes = new Set<string>();
  /** Spent so far on LPs that only confirm an answer. */
  crossCheckWork = 0;
  /** Whether an integer program takes over where the search by cases gives up. */
  fallsBack = true;
  lastSolver: SolverName | null = null;

  constructor(
    readonly method: SolveMethod,
    readonly solver: SolverName | undefined,
    readonly control: Control,
    /** The seed that has ordered the election, where a rule is applied. */
    readonly tieSeed = "",
  ) {}
}
