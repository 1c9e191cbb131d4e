import { APPROXIMATE_OPTIONS, AUDIT_OPTIONS } from "./approximating.js";
import { GENERATE_OPTIONS } from "./generating.js";
import { INSPECT_OPTIONS } from "./inspecting.js";
import {
  FORMULATE_OPTIONS,
  FORMULATION_MODEL_OPTIONS,
  FORMULATION_SOLVE_OPTIONS,
  MODEL_OPTIONS,
} from "./modelling.js";
import { CROSSCHECK_OPTIONS, LOTTERY_OPTIONS, REPORT_OPTIONS, SOLVE_OPTIONS } from "./optimising.js";
import { PROBLEM_OPTIONS } from "./problem-file.js";
import { READ_OPTIONS } from "./reading.js";
import type { OptionSpec } from "./spec.js";
import { TRADEOFF_OPTIONS } from "./trading.js";
import { VERIFY_OPTIONS } from "./verifying.js";

// The command line loads this on every start, so the files of this folder import no task, only its types.
const TABLE = {
  solve: SOLVE_OPTIONS,
  tradeoff: TRADEOFF_OPTIONS,
  lottery: LOTTERY_OPTIONS,
  approximate: APPROXIMATE_OPTIONS,
  inspect: INSPECT_OPTIONS,
  model: MODEL_OPTIONS,
  formulate: FORMULATE_OPTIONS,
  "formulation.solve": FORMULATION_SOLVE_OPTIONS,
  "formulation.model": FORMULATION_MODEL_OPTIONS,
  audit: AUDIT_OPTIONS,
  verify: VERIFY_OPTIONS,
  crosscheck: CROSSCHECK_OPTIONS,
  report: REPORT_OPTIONS,
  generate: GENERATE_OPTIONS,
  convert: PROBLEM_OPTIONS,
  readElection: READ_OPTIONS,
  parseElection: READ_OPTIONS,
};

export type Task = keyof typeof TABLE;

/** The options of each of some tasks. */
export type Catalogue<Name extends string = string> = Readonly<
  Record<Name, Readonly<Record<string, OptionSpec>>>
>;

/** Every option of every task of the toolkit. The library's checks and the command line's flags both come from here. */
export const TASK_OPTIONS: Catalogue<Task> = TABLE;

export const isTask = (name: string): name is Task => Object.hasOwn(TABLE, name);

/** Those of `given` that a task has. */
export const optionsFor = (task: Task, given: object): Record<string, unknown> =>
  Object.fromEntries(Object.entries(given).filter(([name]) => Object.hasOwn(TASK_OPTIONS[task], name)));
