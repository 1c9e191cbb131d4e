import { readCountable, readVotes as readVotesFile } from "./counting/io/files.js";
import { guarded } from "./counting/tasks/options/guard.js";
import { allowThreads } from "./counting/threads/workers.js";

export * from "./browser.js";
export { readProblem } from "./tasks/problem-file/read.js";
export { readMeeting } from "./counting/io/files.js";
/** @function */
export const readElection = guarded("readElection", readCountable, 1);
/** @function */
export const readVotes = guarded("readVotes", readVotesFile, 1);

allowThreads(() => new URL("cli/question-worker.js", import.meta.url));
