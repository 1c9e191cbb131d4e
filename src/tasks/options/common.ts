import { SUM_OBJECTIVES } from "../../election/data/objectives.js";
import { SOLVERS } from "../../math/lp/solver-names.js";
import type { RunOptions } from "../../runtime/control.js";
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
  help: "for the questions of a count; by default one a core, up to 8. The result is the same",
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
