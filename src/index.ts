export * from "./browser.js";
export { readElection } from "./io/files.js";
