import { errorLines, noteText } from "../../src/ui/cli/advice.ts";

/** Rejects with the error as the command line words it. */
export const inFlagTerms = (promise) =>
  promise.catch((error) => Promise.reject(error.mends ? new Error(errorLines(error).join("\n")) : error));

/** The notes as the command line words them. */
export const printedNotes = (election) => election.notes.map((note) => noteText(election, note)).join("\n");
