import type { Control } from "../../runtime/control.js";
import { InternalError } from "../../runtime/errors.js";
import type { Optimum, Solution } from "./model.js";

/** For a model that is known to have an optimum, anything else is a limit or a fault. */
export function requireOptimum(solution: Solution, control: Control): Optimum {
  if (solution.status === "optimal") return solution;
  if (solution.status === "limit") throw control.limitError();
  throw new InternalError(
    `The solver called a model ${solution.status} that has an optimum. Try another --solver.`,
  );
}
