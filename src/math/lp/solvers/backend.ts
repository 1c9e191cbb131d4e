import { LimitError } from "../../../runtime/errors.js";
import type { Problem, Solution } from "../model.js";

/**
 * A solver's own interface, reduced to one function. It gets a minimisation with at least one row, no empty
 * row and no repeated term. It answers `no-optimum` when it cannot tell infeasible from unbounded.
 */
export type Backend = (
  problem: Problem,
  seconds: number,
) => Promise<Solution | { readonly status: "no-optimum" }>;

/** A solver gave up, ran out of memory, or answered something that makes no sense. It is no time-out. */
export class SolverFailure extends LimitError {
  static override [Symbol.hasInstance](value: unknown): boolean {
    return Object.prototype.isPrototypeOf.call(this.prototype, value as object);
  }

  constructor(solver: string, what: string) {
    super(`The solver ${solver} ${what}. Try another --solver, or a smaller model.`);
  }
}

/** For a caller that has another way to the answer. */
export const unlessSolverFails = <Answer>(attempt: Promise<Answer>): Promise<Answer | null> =>
  attempt.catch((error: unknown) => {
    if (error instanceof SolverFailure) return null;
    throw error;
  });
