import { readElection as readElectionFile, readVotes as readVotesFile } from "./io/files.js";
import { guarded } from "./tasks/options/guard.js";
import { allowThreads } from "./counting/threads/workers.js";

export * from "./browser.js";
export { readMeeting } from "./io/files.js";
/** @function */
export const readElection = guarded("readElection", readElectionFile, 1);
/** @function */
export const readVotes = guarded("readVotes", readVotesFile, 1);

allowThreads(() => new URL("cli/question-worker.js", import.meta.url));
