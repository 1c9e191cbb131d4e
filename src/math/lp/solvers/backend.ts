import { LimitError } from "../../../runtime/errors.js";
import type { Problem, Solution } from "../model.js";
import { SOLVERS, type SolverName } from "../solver-names.js";

/**
 * A solver's own interface, reduced to one function. It gets a minimisation with at least one row, no empty
 * row and no repeated term. It answers `no-optimum` when it cannot tell infeasible from unbounded.
 */
export type Solve = (
  problem: Problem,
  seconds: number,
) => Promise<Solution | { readonly status: "no-optimum" }>;

/** A loaded solver. It says its own name, since a bundle may put one solver in another's place. */
export interface Backend {
  readonly name: SolverName;
  readonly solve: Solve;
}

/** A simplex method takes a few steps for each row and column. One that takes this many goes round in circles. */
export const mostStepsFor = ({ rows, columns }: Problem): number =>
  1_000 + 50 * (rows.length + columns.length);

/** A solver gave up, ran out of memory, or answered something that makes no sense. It is no time-out. */
export class SolverFailure extends LimitError {
  static override [Symbol.hasInstance](value: unknown): boolean {
    return Object.prototype.isPrototypeOf.call(this.prototype, value as object);
  }

  constructor(solver: SolverName, what: string) {
    super(`The solver ${solver} ${what}.`, {
      code: "solver-limit",
      mends: [{ option: "solver", choices: SOLVERS.filter((other) => other !== solver) }],
    });
  }
}

/** For a caller that has another way to the answer. */
export const unlessSolverFails = <Answer>(attempt: Promise<Answer>): Promise<Answer | null> =>
  attempt.catch((error: unknown) => {
    if (error instanceof SolverFailure) return null;
    throw error;
  });
