import type { Problem } from "../data/problem.js";
import type { About, Fraction, Proof } from "./common.js";
import type { Marginal } from "./lottery.js";
import type { RowCertificate, RowReport } from "./side-rows.js";

/** An optimum of `formulate` over a polytope that neither `solve` nor `lottery` is about, as `verify` checks it. */
export interface FormulationResult extends About<"formulation">, Problem {
  /** All branchings and their mixtures; or the popular branchings and theirs, under weak rankings. */
  readonly polytope: "arborescence" | "face";
  /** Whether only branchings were allowed. */
  readonly integer: boolean;
  /** `infeasible`: no point of the polytope meets the rows. */
  readonly status: "optimal" | "infeasible";
  /** The optimum, with its own sign. Null when `infeasible`. */
  readonly exactValue: Fraction | null;
  /** Version 5, with a `second` objective: its value. */
  readonly secondValue?: Fraction | null;
  /** The point, by its options of positive value. */
  readonly marginals: readonly Marginal[];
  /** Each row's value and slack; unless `integer`, its dual too. */
  readonly rows: readonly RowReport[];
  /** `search` where the branch-and-bound tree was too large to keep. */
  readonly proof: Proof;
  /** The `cores` tell the checker the face. */
  readonly certificate: {
    /** For the face: the groups whose first choices lead round the group and never out. */
    readonly cores?: readonly (readonly string[])[];
    /** Proves the optimum under the rows, or that no point meets them. */
    readonly sideRows?: RowCertificate;
    /** Version 5: proves `secondValue` best among the points that are best by the first objective. */
    readonly second?: RowCertificate;
  };
}
