import { APPROXIMATE_OPTIONS, AUDIT_OPTIONS } from "./approximating.js";
import { COMPARE_OPTIONS, RULE_OPTIONS, TALLY_OPTIONS } from "../../counting/tasks/options/counting.js";
import { GENERATE_OPTIONS } from "./generating.js";
import { INSPECT_OPTIONS } from "./inspecting.js";
import {
  DRAFT_OPTIONS,
  PAGE_OPTIONS,
  TALLY_PAGE_OPTIONS,
  VOTE_READ_OPTIONS,
} from "../../counting/tasks/options/meeting-files.js";
import {
  FORMULATE_OPTIONS,
  FORMULATION_MODEL_OPTIONS,
  FORMULATION_SOLVE_OPTIONS,
  MODEL_OPTIONS,
} from "./modelling.js";
import { CROSSCHECK_OPTIONS, LOTTERY_OPTIONS, REPORT_OPTIONS, SOLVE_OPTIONS } from "./optimising.js";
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
  tally: TALLY_OPTIONS,
  compare: COMPARE_OPTIONS,
  applyRule: RULE_OPTIONS,
  meeting: DRAFT_OPTIONS,
  reportTally: TALLY_PAGE_OPTIONS,
  reportComparison: PAGE_OPTIONS,
  readVotes: VOTE_READ_OPTIONS,
  parseVotes: VOTE_READ_OPTIONS,
  generate: GENERATE_OPTIONS,
  readElection: READ_OPTIONS,
  parseElection: READ_OPTIONS,
};

export type Task = keyof typeof TABLE;

/** Every option of every task. The library's checks and the command line's flags both come from here. */
export const TASK_OPTIONS: Readonly<Record<Task, Readonly<Record<string, OptionSpec>>>> = TABLE;

export const isTask = (name: string): name is Task => Object.hasOwn(TABLE, name);

/** Those of `given` that a task has. */
export const optionsFor = (task: Task, given: object): Record<string, unknown> =>
  Object.fromEntries(Object.entries(given).filter(([name]) => Object.hasOwn(TASK_OPTIONS[task], name)));
