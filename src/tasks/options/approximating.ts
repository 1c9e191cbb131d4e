import type { ApproximateConditions, ApproximateOptions } from "../approximate.js";
import type { AuditOptions } from "../audit.js";
import { AUDIT_METHODS, MEASURES } from "../choices.js";
import {
  CAP_OPTIONS,
  ROW_OPTIONS,
  minimizeOption,
  objectiveOptions,
  SECOND_OBJECTIVE_OPTIONS,
  RUN_OPTIONS,
  solverOption,
  THREADS,
  TIE_SEED,
} from "./common.js";
import type { OptionTable } from "./spec.js";

export const APPROXIMATE_OPTIONS = {
  measure: {
    type: MEASURES,
    value: "<measure>",
    help: "by how many votes a rival wins (margin, the default), or by what ratio (factor)",
    changesProblem: true,
  },
  minimize: minimizeOption(
    "among the least unpopular, a branching that is low in this attribute or expression",
    "text",
  ),
  maximize: { type: "text", value: "<objective>", help: "or one that is high in it", changesProblem: true },
  ...ROW_OPTIONS,
  maxFollowers: CAP_OPTIONS.maxFollowers,
  solver: solverOption("chosen by size; only conditions and the searches on small elections need one"),
  tieSeed: TIE_SEED,
  ...RUN_OPTIONS,
  threads: THREADS,
} satisfies OptionTable<ApproximateOptions & ApproximateConditions>;

export const AUDIT_OPTIONS = {
  ...objectiveOptions("its value at the branching is reported"),
  ...SECOND_OBJECTIVE_OPTIONS,
  ...ROW_OPTIONS,
  ...CAP_OPTIONS,
  method: {
    type: AUDIT_METHODS,
    value: "<method>",
    help: "lp also solves LP1 and LP2; by default combinatorial",
  },
  solver: solverOption("glpk"),
  ...RUN_OPTIONS,
} satisfies OptionTable<AuditOptions>;
