import type { RowReport } from "../../../../election/results/side-rows.js";
import type { TieRecord } from "../../../../election/results/common.js";
import { idleSolverNote } from "../../../../runtime/solver-log.js";
import { valueText } from "../../../../report/alternatives.js";
import type { TextTable } from "../../workbench.js";
import { SOLVER } from "./options.js";

/** Those that there are. */
export const sentences = (...lines: readonly (string | false | null | undefined)[]): string[] =>
  lines.filter((line): line is string => Boolean(line));

/** The app named the solver, and not its user, who need not hear that it was idle. */
export const notesOf = ({ notes = [] }: { notes?: readonly string[] }): string[] =>
  notes.filter((note) => note !== idleSolverNote(SOLVER));

/** The app has no seed for ties, so the rows always choose. */
export function tieNote({ equallyGood = "none" }: TieRecord): string | false {
  if (equallyGood === "none") return false;
  return `Other answers ${equallyGood === "some" ? "are" : "may be"} equally good. The order of the rows chose this one.`;
}

const ROW_COLUMNS = {
  value: "Value",
  slack: "Slack",
  dual: "Shadow price",
  attainable: "Nearest that works",
} as const;

/** The user's limits, with each number that the result has for them. */
export function rowTables({ rows = [] }: { rows?: readonly RowReport[] }): TextTable[] {
  const keys = (["value", "slack", "dual", "attainable"] as const).filter((key) =>
    rows.some((row) => row[key]),
  );
  if (keys.length === 0) return [];
  const cellsOf = (row: RowReport): string[] => keys.map((key) => (row[key] ? valueText(row[key]) : ""));
  return [
    {
      title: "Your limits",
      headings: ["Limit", ...keys.map((key) => ROW_COLUMNS[key])],
      rows: rows.map((row) => [row.row, ...cellsOf(row)]),
    },
  ];
}
