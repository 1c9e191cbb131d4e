import type { StatedProblem } from "../problem.js";
import type { TieOptions } from "../ties.js";
import { CAP_OPTIONS, objectiveOptions, ROW_OPTIONS, SECOND_OBJECTIVE_OPTIONS, TIE_SEED } from "./common.js";
import type { OptionTable } from "./spec.js";

/** What a problem file holds besides the options for reading. */
export const PROBLEM_OPTIONS = {
  ...objectiveOptions(),
  ...SECOND_OBJECTIVE_OPTIONS,
  ...ROW_OPTIONS,
  ...CAP_OPTIONS,
  tieSeed: TIE_SEED,
} satisfies OptionTable<StatedProblem & TieOptions>;
