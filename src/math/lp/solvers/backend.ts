import { LimitError } from "../../../runtime/errors.js";
import type { Basis, Constraint, Entries, IntegerSearch, Problem, Solution, Variable } from "../model.js";
import { SOLVERS, type SolverName } from "../solver-names.js";

/**
 * A solver's own interface, reduced to one function. It gets a minimisation with at least one row, no empty
 * row and no repeated term. It answers `no-optimum` when it cannot tell infeasible from unbounded.
 */
export type Solve = (problem: Problem, seconds: number, search?: IntegerSearch) => Promise<Verdict>;

export type Verdict = Solution | { readonly status: "no-optimum" };

/** A minimisation that stays in the solver's memory, with its basis, until it is disposed of. */
export interface Session {
  /** `entries` are those in the rows that are there already. */
  addColumns(columns: readonly Variable[], entries: readonly Entries[]): void;
  addRows(rows: readonly Constraint[]): void;
  /** Gives the columns at these rising indices new costs and bounds. */
  changeColumns(indices: readonly number[], columns: readonly Variable[]): void;
  /** Gives the rows at these rising indices new relations and right-hand sides. */
  changeRows(indices: readonly number[], rows: readonly Pick<Constraint, "relation" | "rhs">[]): void;
  /** After a time-out, the next call goes on from where this one stopped. */
  solve(seconds: number): Verdict;
  basis(): Basis | null;
  setBasis(basis: Basis): void;
  /** After `infeasible`: multipliers, signed as duals are, that sum the rows to one which no point in the bounds meets. */
  ray(): Float64Array | null;
  dispose(): void;
}

/** A loaded solver. It says its own name, since a bundle may put one solver in another's place. */
export interface Backend {
  readonly name: SolverName;
  readonly solve: Solve;
  /** Only a solver that can start from its last basis has this. */
  readonly open?: () => Session;
}

/** A simplex method takes a few steps for each row and column. One that takes this many goes round in circles. */
export const mostStepsFor = (rows: number, columns: number): number => 1_000 + 50 * (rows + columns);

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
