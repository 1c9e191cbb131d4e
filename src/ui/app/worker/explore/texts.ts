import type { RowReport } from "../../../../election/results/side-rows.js";
import { valueText } from "../../../report/alternatives.js";
import type { TextTable } from "../../workbench.js";

/** Those that there are. */
export const sentences = (...lines: readonly (string | false | null | undefined)[]): string[] =>
  lines.filter((line): line is string => Boolean(line));

/** The app named the solver, and not its user, who need not hear that it was idle. */
export const notesOf = ({ notes = [] }: { notes?: readonly string[] }): string[] =>
  notes.filter((note) => !note.startsWith("The solver highs was not called"));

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
