import type { Problem, Solution } from "../model.js";

/**
 * A solver's own interface, reduced to one function. It gets a minimisation with at least one row, no empty
 * row and no repeated term. It answers `no-optimum` when it cannot tell infeasible from unbounded.
 */
export type Backend = (
  problem: Problem,
  seconds: number,
) => Promise<Solution | { readonly status: "no-optimum" }>;
