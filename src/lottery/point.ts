import type { Rational } from "../exact/rational.js";
import type { Optimum, Solution } from "../lp/model.js";
import type { SolverName } from "../lp/solver.js";
import type { Control } from "../runtime/control.js";
import { InternalError } from "../runtime/errors.js";

/** A popular fractional arborescence, exactly. */
export interface PopularPoint {
  readonly x: readonly Rational[];
  /** Groups of voters within which the certificates can be found, each on its own. */
  readonly blockOf: Int32Array;
  /**
   * When x is cheapest: a fractional arborescence z such that no branching costs less than x under the
   * prices plus multiplier · c_z.
   */
  readonly rival?: { readonly z: readonly Rational[]; readonly multiplier: Rational };
  readonly solvers: readonly SolverName[];
}

export interface PointRequest {
  /** Whole numbers to minimise; without them any popular point will do. */
  readonly units?: ArrayLike<Rational>;
  readonly solver?: SolverName;
  readonly control: Control;
}

/** A popular lottery always exists, so anything but an optimum is a limit or a fault. */
export function requireOptimum(solution: Solution, control: Control): Optimum {
  if (solution.status === "optimal") return solution;
  if (solution.status === "limit") throw control.limitError();
  throw new InternalError(
    `The solver called a model ${solution.status} that has an optimum. Try another --solver.`,
  );
}
