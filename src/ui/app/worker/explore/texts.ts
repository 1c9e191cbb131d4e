import type { TieRecord } from "../../../../election/results/common.js";
import { idleSolverNote } from "../../../../runtime/solver-log.js";
import { valueText } from "../../../../report/alternatives.js";
import { SOLVER } from "../../explore/request.js";

/** Those that there are. */
export const sentences = (...lines: readonly (string | false | null | undefined)[]): string[] =>
  lines.filter((line): line is string => Boolean(line));

/** The app named the solver, and not its user, who need not hear that it was idle. */
export const notesOf = ({ notes = [] }: { notes?: readonly string[] }): string[] =>
  notes.filter((note) => note !== idleSolverNote(SOLVER));

export function tieNote({ equallyGood = "none", tieSeed }: TieRecord): string | false {
  if (equallyGood === "none") return false;
  const chooser = tieSeed === undefined ? "order of the rows" : "problem's seed for ties";
  return `Other answers ${equallyGood === "some" ? "are" : "may be"} equally good. The ${chooser} chose this one.`;
}

/** What a solver will make of a model, where the screen has this value or, with null, none. */
export const promiseOf = (value: string | null): string =>
  value === null
    ? "It has no solution, as on the screen."
    : `Its optimum is ${valueText(value)}, as on the screen.`;
