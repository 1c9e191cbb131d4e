import type { FormulateOptions, FormulationSolveOptions } from "../formulation-types.js";
import type { ModelOptions } from "../model.js";
import {
  CAP_OPTIONS,
  objectiveOptions,
  ROW_OPTIONS,
  RUN_OPTIONS,
  SECOND_OBJECTIVE_OPTIONS,
  solverOption,
} from "./common.js";
import { SOLVE_OPTIONS } from "./optimising.js";
import type { OptionTable } from "./spec.js";

export const MODEL_OPTIONS = {
  ...objectiveOptions(),
  ...SECOND_OBJECTIVE_OPTIONS,
  ...ROW_OPTIONS,
  ...CAP_OPTIONS,
  integer: {
    type: "switch",
    help: "binary variables, in a complete model that is written without solving; the default with rows, caps, or an objective that is no single sum",
  },
  branching: {
    type: "text",
    value: "<file>",
    help: "for lp1 and lp2: CSV with voter,delegate, or a result's JSON",
  },
  compact: { type: "switch", help: "for lottery: one LP with a flow for every voter, which is always whole" },
  irredundant: { type: "switch", help: "the polytope's equations and facets, in place of the paper's rows" },
  vertices: { type: "switch", help: "with --json: add all the vertices" },
  effort: { type: "whole", value: "<times>", help: "multiply the budget for the facets of large factors" },
  solver: solverOption("glpk, and highs above 2,000 voters; it generates the rows of large models"),
  ...RUN_OPTIONS,
} satisfies OptionTable<ModelOptions>;

export const FORMULATE_OPTIONS = {
  ...objectiveOptions(),
  ...SECOND_OBJECTIVE_OPTIONS,
  ...ROW_OPTIONS,
  ...CAP_OPTIONS,
} satisfies OptionTable<FormulateOptions>;

export const FORMULATION_MODEL_OPTIONS = {
  integer: { type: "switch", changesProblem: true },
} satisfies OptionTable<{ integer: boolean }>;

export const FORMULATION_SOLVE_OPTIONS = {
  integer: { type: "switch", changesProblem: true },
  gap: SOLVE_OPTIONS.gap,
  solver: solverOption("glpk, and highs for integer programs"),
  ...RUN_OPTIONS,
} satisfies OptionTable<FormulationSolveOptions>;
