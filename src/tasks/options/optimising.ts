import { SOLVE_METHODS } from "../../methods/search/settings.js";
import { LOTTERY_METHODS } from "../choices.js";
import type { CrosscheckOptions } from "../crosscheck.js";
import type { LotteryConditions, LotteryOptions } from "../lottery.js";
import type { SolveOptions } from "../solve.js";
import {
  CAP_OPTIONS,
  objectiveOptions,
  ROW_OPTIONS,
  RUN_OPTIONS,
  SECOND_OBJECTIVE_OPTIONS,
  solverOption,
  THREADS,
  TIE_SEED,
} from "./common.js";
import type { OptionTable } from "./spec.js";

export const SOLVE_OPTIONS = {
  ...objectiveOptions("also max-rank or max-weight; by default cost if there are costs, otherwise rank"),
  ...SECOND_OBJECTIVE_OPTIONS,
  ...ROW_OPTIONS,
  ...CAP_OPTIONS,
  best: {
    type: "whole",
    value: "<k>",
    help: "also list the k best popular branchings",
    changesProblem: true,
  },
  sensitivity: {
    type: "switch",
    help: "also give what popularity costs, and what it would cost to decide each option the other way",
    changesProblem: true,
  },
  gap: {
    type: "text",
    value: "<share>",
    help: "stop once the answer is this near to the bound, such as 0.1%",
  },
  start: { type: "text", value: "<file>", help: "a branching to improve on, in any file that audit reads" },
  method: {
    type: SOLVE_METHODS,
    value: "<method>",
    help: "auto, the default, cross-checks the face LP wherever that is quick",
  },
  solver: solverOption("glpk, and highs for integer programs"),
  tieSeed: TIE_SEED,
  ...RUN_OPTIONS,
  threads: THREADS,
} satisfies OptionTable<SolveOptions>;

export const REPORT_OPTIONS = {
  ...SOLVE_OPTIONS,
  tradeoff: {
    type: "text",
    value: "<objective>",
    help: "also draw the trade-off between the objective and this one",
  },
  title: { type: "text", value: "<text>", help: "what the page calls the election" },
  project: {
    type: "text",
    value: "<expressions...>",
    repeatable: true,
    help: "draw the polytope over these two expressions",
  },
} satisfies OptionTable<SolveOptions & { title: string; tradeoff: string; project: string[] }>;

export const LOTTERY_OPTIONS = {
  ...objectiveOptions("in expectation. Without an objective, any popular lottery"),
  ...SECOND_OBJECTIVE_OPTIONS,
  ...ROW_OPTIONS,
  maxFollowers: {
    ...CAP_OPTIONS.maxFollowers,
    help: "no voter can expect more than k to delegate straight to them",
  },
  even: {
    type: "switch",
    help: "the one most even popular lottery; with --minimize, among the cheapest",
    changesProblem: true,
  },
  expand: { type: "switch", help: "also list whole branchings with their probabilities" },
  draw: { type: "text", value: "<seed>", help: "draw one branching; anyone with the seed gets the same" },
  method: {
    type: LOTTERY_METHODS,
    value: "<method>",
    help: "games, the default, scales; cuts is the paper's LP3",
  },
  solver: solverOption("glpk, and highs for large games"),
  tieSeed: TIE_SEED,
  ...RUN_OPTIONS,
  threads: THREADS,
} satisfies OptionTable<LotteryOptions & LotteryConditions>;

export const CROSSCHECK_OPTIONS = {
  ...objectiveOptions(),
  ...SECOND_OBJECTIVE_OPTIONS,
  ...ROW_OPTIONS,
  ...CAP_OPTIONS,
  ...RUN_OPTIONS,
} satisfies OptionTable<CrosscheckOptions>;
