import type { Delegation } from "../../election/data/delegations.js";
import { OBJECTIVES } from "../../election/data/objectives.js";
import { SOLVE_METHODS } from "../../methods/search/settings.js";
import { LOTTERY_METHODS } from "../choices.js";
import type { CrosscheckOptions } from "../crosscheck.js";
import type { LotteryOptions } from "../lottery.js";
import type { SolveOptions } from "../solve.js";
import { minimizeOption, RUN_OPTIONS, solverOption, THREADS, TIE_SEED } from "./common.js";
import type { OptionSpec, OptionTable } from "./spec.js";

function delegationText(given: Delegation | string): string {
  if (typeof given === "string") return given;
  const id = given.id === undefined ? "" : `#${given.id}`;
  return `${given.voter}:${given.delegate ?? ""}${id}`;
}

/** The command line reads the texts against the election's names, which may hold colons themselves. */
const delegationsOption = (help: string): OptionSpec => ({
  type: "text",
  value: "<voter:delegate>",
  help,
  repeatable: true,
  changesProblem: true,
  format: (delegations: readonly (Delegation | string)[]) => delegations.map(delegationText),
});

export const FORCE = delegationsOption(
  "require this delegation; voter: alone is the direct vote, and #id picks a parallel one",
);
export const FORBID = delegationsOption("rule out this delegation");

export const SOLVE_OPTIONS = {
  minimize: minimizeOption(undefined, OBJECTIVES),
  force: FORCE,
  forbid: FORBID,
  maxFollowers: {
    type: "whole",
    value: "<k>",
    help: "at most k voters delegate straight to one voter",
    changesProblem: true,
  },
  maxWeight: {
    type: "text",
    value: "<k>",
    help: "no direct voter casts more than this stake, their own included, or this share, such as 5%",
    changesProblem: true,
  },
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
  title: { type: "text", value: "<text>", help: "what the page calls the election" },
} satisfies OptionTable<SolveOptions & { title: string }>;

export const LOTTERY_OPTIONS = {
  minimize: minimizeOption("the least expected value; without it, any popular lottery"),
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
} satisfies OptionTable<LotteryOptions>;

export const CROSSCHECK_OPTIONS = {
  minimize: minimizeOption(),
  ...RUN_OPTIONS,
} satisfies OptionTable<CrosscheckOptions>;
