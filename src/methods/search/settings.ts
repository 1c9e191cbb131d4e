import type { SolverName } from "../../math/lp/solver.js";
import type { Control } from "../../runtime/control.js";

/** The names of the methods of `solve`. */
export const SOLVE_METHODS = ["auto", "face", "extended", "combinatorial"] as const;
/**
 * - `face`: the LP over the polytope's face, by separation.
 * - `extended`: the LP with flows.
 * - `combinatorial`: Edmonds' algorithm, and no solver.
 * - `auto`: the face wherever that stays interactive, and otherwise the combinatorial algorithm alone. What that leaves
 *   open goes to branch and bound; under the other methods, to an integer program or to Edmonds' bounds.
 */
export type SolveMethod = (typeof SOLVE_METHODS)[number];

/** How to optimise, and a record of what was done. */
export class Settings {
  readonly methods = new Set<string>();
  readonly notes = new Set<string>();
  /** Spent so far on LPs that only confirm an answer. */
  crossCheckWork = 0;
  /** Whether an integer program takes over where the branch and bound by blocks gives up. */
  fallsBack = true;
  /** The solvers that really answered the face's LP, and the integer program. */
  lpSolver: string | null = null;
  programSolver: string | null = null;

  constructor(
    readonly method: SolveMethod,
    readonly solver: SolverName | undefined,
    readonly control: Control,
    /** The seed that has ordered the election, where a rule is applied. */
    readonly tieSeed = "",
  ) {}

  /** The fields of a result that say what ran. */
  get record(): { methods: string[]; solvers: string[]; solver: string | null; notes: string[] } {
    const { methods, lpSolver, programSolver, control } = this;
    let solver = lpSolver;
    if (methods.has("integer-program")) solver = programSolver;
    else if (methods.has("games") || methods.has("cases")) solver ??= control.solvers.last;
    return {
      methods: [...methods],
      solvers: control.solvers.ran,
      solver,
      notes: [...this.notes, ...control.solvers.notes],
    };
  }
}
