import type { TradeoffOptions } from "../tradeoff.js";
import { CAP_OPTIONS, ROW_OPTIONS, RUN_OPTIONS, solverOption, TIE_SEED } from "./common.js";
import type { OptionTable } from "./spec.js";

export const TRADEOFF_OPTIONS = {
  lottery: {
    type: "switch",
    help: "trace the popular lotteries, by their expected values, and not the branchings",
    changesProblem: true,
  },
  all: {
    type: "switch",
    help: "list every pair of values that no popular branching dominates, and not only the corners",
  },
  ...ROW_OPTIONS,
  ...CAP_OPTIONS,
  solver: solverOption("glpk, and highs for integer programs"),
  tieSeed: TIE_SEED,
  ...RUN_OPTIONS,
} satisfies OptionTable<TradeoffOptions>;
