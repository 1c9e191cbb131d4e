import { readElection as readElectionFile } from "./io/files.js";
import { guarded } from "./tasks/options/guard.js";
import { allowThreads } from "./threads/workers.js";

export * from "./browser.js";
export { readMeeting, readVotes } from "./io/files.js";
export const readElection = guarded("readElection", readElectionFile, 1);

allowThreads(() => new URL("cli/question-worker.js", import.meta.url));
