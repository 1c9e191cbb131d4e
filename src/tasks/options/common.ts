import type { Delegation } from "../../election/data/delegations.js";
import { SUM_OBJECTIVES } from "../../election/data/objectives.js";
import { SOLVERS } from "../../math/lp/solver-names.js";
import type { RunOptions } from "../../runtime/control.js";
import type { CapOptions, ObjectiveOptions, RowOptions, SecondObjectiveOptions } from "../problem.js";
import { LIBRARY_ONLY, type OptionSpec, type OptionTable } from "./spec.js";

export const RUN_OPTIONS = {
  timeLimit: { type: "number", value: "<seconds>", help: "stop searching after this long" },
  signal: LIBRARY_ONLY,
  onProgress: LIBRARY_ONLY,
  threads: { type: "whole" },
} satisfies OptionTable<RunOptions>;

export const THREADS: OptionSpec = {
  type: "whole",
  value: "<count>",
  help: "accepted, but this command uses one core",
};

export const TIE_SEED: OptionSpec = {
  type: "text",
  value: "<seed>",
  help: "choose among equally good answers by this text, not by the order of the rows",
};

export const solverOption = (byDefault: string): OptionSpec => ({
  type: SOLVERS,
  value: "<name>",
  help: `the LP solver; by default ${byDefault}`,
});

export const minimizeOption = (
  help = "by default cost if there are costs, otherwise rank",
  type: OptionSpec["type"] = SUM_OBJECTIVES,
): OptionSpec => ({ type, value: "<objective>", help, changesProblem: true, mistakenNames: ["objective"] });

const objectiveOption = (help: string): OptionSpec => ({
  type: "text",
  value: "<objective>",
  help,
  changesProblem: true,
});

/** `byDefault` ends the sentence of `minimize`. */
export const objectiveOptions = (byDefault = "by default cost if there are costs, otherwise rank") =>
  ({
    minimize: minimizeOption(
      `${SUM_OBJECTIVES.join(", ")}, an attribute, or a sum such as "cost + 2 travel"; ${byDefault}`,
      "text",
    ),
    maximize: objectiveOption("in place of --minimize, where more is better"),
  }) satisfies OptionTable<ObjectiveOptions>;

export const SECOND_OBJECTIVE_OPTIONS = {
  thenMinimize: objectiveOption("among the best answers, the one with the least of this"),
  thenMaximize: objectiveOption("among the best answers, the one with the most of this"),
} satisfies OptionTable<SecondObjectiveOptions>;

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

export const ROW_OPTIONS = {
  subjectTo: {
    type: "text",
    value: "<row>",
    help: 'a linear row with <=, >= or =, such as "budget: travel <= 40" or "followers(Ivo) >= 2"',
    repeatable: true,
    changesProblem: true,
    mistakenNames: ["constraints", "constraint", "rows"],
    format: (rows: string | readonly string[]) => [rows].flat(),
  },
  force: delegationsOption(
    "require this delegation; voter: alone is the direct vote, and #id picks a parallel one",
  ),
  forbid: delegationsOption("rule out this delegation"),
} satisfies OptionTable<RowOptions>;

export const CAP_OPTIONS = {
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
} satisfies OptionTable<CapOptions>;
