import type { InspectOptions } from "../inspect.js";
import { minimizeOption, RUN_OPTIONS, solverOption } from "./common.js";
import type { OptionTable } from "./spec.js";

export const INSPECT_OPTIONS = {
  constraints: { type: "switch", help: "list the rows by family, with slack and dual value at the optimum" },
  facets: { type: "switch", help: "say which rows are facets, equations or redundant (small elections)" },
  list: { type: "whole", value: "<n>", help: "list up to n popular branchings" },
  point: {
    type: "text",
    value: "<file>",
    help: "test a point: CSV with voter,delegate,probability, or a lottery's JSON",
  },
  minimize: minimizeOption("the objective for --constraints"),
  solver: solverOption("glpk, and highs above 2,000 voters"),
  ...RUN_OPTIONS,
} satisfies OptionTable<InspectOptions>;
