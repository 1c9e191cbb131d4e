import { INSPECTED_POLYTOPES } from "../../election/results/polytope.js";
import type { InspectOptions } from "../inspect.js";
import { objectiveOptions, RUN_OPTIONS, solverOption } from "./common.js";
import type { OptionTable } from "./spec.js";

export const INSPECT_OPTIONS = {
  polytope: {
    type: INSPECTED_POLYTOPES,
    value: "<name>",
    help: "popular branchings, popular lotteries or all branchings; by default face, and lottery with stakes",
  },
  facets: { type: "switch", help: "show the polytope as a product of factors, with their facets" },
  effort: { type: "whole", value: "<times>", help: "multiply the budget for the facets of large factors" },
  constraints: { type: "switch", help: "list the equations and facets, with slacks at the optimum" },
  families: { type: "switch", help: "also list the paper's rows by family, with slacks and dual values" },
  inequality: {
    type: "text",
    value: "<row>",
    help: 'test a row such as "cost <= 40": is it valid, and is it a facet?',
  },
  range: {
    type: "text",
    value: "<expression>",
    repeatable: true,
    help: "give the least and the greatest value of an expression on the polytope",
  },
  project: {
    type: "text",
    value: "<expressions...>",
    repeatable: true,
    help: "project the polytope onto two expressions, as in --project cost rank; -o FILE.svg draws it",
  },
  list: { type: "whole", value: "<n>", help: "list up to n popular branchings" },
  sample: {
    type: "whole",
    value: "<k>",
    help: "draw k popular branchings uniformly, and give each option's exact share",
  },
  seed: { type: "text", value: "<seed>", help: "for --sample; 1 by default" },
  point: {
    type: "text",
    value: "<file>",
    help: "test a point: CSV with voter,delegate,probability, or a lottery's JSON",
  },
  ...objectiveOptions("--constraints gives the slacks at its optimum"),
  solver: solverOption("glpk, and highs above 2,000 voters"),
  ...RUN_OPTIONS,
} satisfies OptionTable<InspectOptions>;
