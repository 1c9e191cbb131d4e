import { allowThreads } from "./threads/workers.js";

export * from "./browser.js";
export { readElection, readMeeting, readVotes } from "./io/files.js";

allowThreads(() => new URL("cli/question-worker.js", import.meta.url));
