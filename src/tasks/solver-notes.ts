import type { Control } from "../runtime/control.js";

/** The `notes` of a result that has none unless a solver failed, or was asked for and never needed. */
export function solverNotes({ solvers: { notes } }: Control): { notes?: string[] } {
  return notes.length > 0 ? { notes } : {};
}
