import type { Rational } from "../exact/rational.js";
import type { SolverName } from "../lp/solver.js";
import type { Control } from "../runtime/control.js";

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
