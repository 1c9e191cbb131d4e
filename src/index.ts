export * from "./browser.js";
export { readElection, readVotes } from "./io/files.js";
