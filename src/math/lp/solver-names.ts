/** The names of the solvers. */
export const SOLVERS = ["glpk", "highs", "js"] as const;
/** glpk.js, HiGHS or javascript-lp-solver. */
export type SolverName = (typeof SOLVERS)[number];
