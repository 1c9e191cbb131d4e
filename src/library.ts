// The tasks as the package exports them: each call's options are checked against the table in tasks/options/.
// The tag on each has the API reference show it as a function, with the doc comment of its task.
import { meeting as draftMeeting } from "./counting/io/meeting/draft.js";
import { approximate as approximateTask } from "./tasks/approximate.js";
import { audit as auditTask } from "./tasks/audit.js";
import { applyRule as applyRuleTask, compare as compareTask } from "./counting/tasks/compare.js";
import { crosscheck as crosscheckTask } from "./tasks/crosscheck.js";
import { formulate as formulateTask } from "./tasks/formulation.js";
import { generate as generateTask } from "./tasks/generate.js";
import { inspect as inspectTask } from "./tasks/inspect.js";
import { lottery as lotteryTask } from "./tasks/lottery.js";
import { model as modelTask } from "./tasks/model.js";
import { guarded, guardedSync } from "./counting/tasks/options/guard.js";
import { unlessSettled } from "./counting/tasks/options/meeting-settings.js";
import { verifyByRecount as verifyByRecountTask } from "./counting/tasks/recount.js";
import { solve as solveTask } from "./tasks/solve.js";
import { tally as tallyTask } from "./counting/tasks/tally.js";
import { reportComparison as comparisonPage } from "./counting/report/comparison-page.js";
import { reportTally as tallyPage } from "./counting/report/tally-page.js";
import { tradeoff as tradeoffTask } from "./tasks/tradeoff.js";
import { report as reportTask } from "./report/report.js";
import { isMeeting } from "./counting/tasks/input.js";

/** @function */
export const solve = guarded("solve", solveTask, 1);
/** @function */
export const tradeoff = guarded("tradeoff", tradeoffTask, 3);
/** @function */
export const lottery = guarded("lottery", lotteryTask, 1);
/** @function */
export const approximate = guarded("approximate", approximateTask, 1);
/** @function */
export const inspect = guarded("inspect", inspectTask, 1);
/** @function */
export const model = guarded("model", modelTask, 2);
/** @function */
export const formulate = guarded("formulate", formulateTask, 2);
/** @function */
export const audit = guarded("audit", auditTask, 2);
/** @function */
export const crosscheck = guarded("crosscheck", crosscheckTask, 1);
/** @function */
export const report = guarded("report", reportTask, 1);
/** @function */
export const tally = guarded("tally", tallyTask, ([input, second, third]) =>
  isMeeting(input) ? unlessSettled(input, second) : third,
);
/** @function */
export const compare = guarded("compare", compareTask, ([input, options]) => {
  // Other rules than the meeting's are what a comparison is for.
  unlessSettled(input, { ...(options as object), rule: undefined });
  return options;
});
/** @function */
export const applyRule = guarded("applyRule", applyRuleTask, 2);
/** @function */
export const meeting = guarded("meeting", draftMeeting, (args) => args["content" in Object(args[0]) ? 2 : 1]);
/** @function */
export const reportTally = guarded("reportTally", tallyPage, (args) => args[isMeeting(args[0]) ? 2 : 3]);
/** @function */
export const reportComparison = guardedSync("reportComparison", comparisonPage, 1);
/** @function */
export const generate = guardedSync("generate", generateTask, 1);
/** @function */
export const verifyByRecount = guarded("verify", verifyByRecountTask, ([input, , options]) =>
  isMeeting(input) ? unlessSettled(input, options) : options,
);

export type { LotteryConditions } from "./tasks/lottery.js";
