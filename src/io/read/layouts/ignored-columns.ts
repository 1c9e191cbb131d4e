import { listed, quote } from "../../../runtime/text.js";
import type { ReadOptions } from "../options.js";
import { sampleOf, type Header } from "./header.js";
import { isBookkeeping, isRowNumber } from "./headings.js";

/** Which of the columns without a role the user should hear of, and the note that names them. */
export function ignoredColumns(
  { rows, headings, words }: Omit<Header, "complete">,
  spare: readonly number[],
  options: ReadOptions,
): { columns: number[]; notes: string[] } {
  // A `Scrutiny` looks into times and remarks itself, and so does `keepLast`.
  const isSurveyed = options.awaitsPresence || options.keepLast;
  const isWorthNaming = (column: number): boolean => {
    if (rows.source.agreed?.hasTime) return false;
    if (!isBookkeeping(words[column])) return true;
    if (isSurveyed || (column === 0 && isRowNumber(words[column]))) return false;
    return headings[column] !== "" || sampleOf(rows).some((cells) => cells[column]);
  };
  const columns = spare.filter(isWorthNaming);
  const names = columns.map((column) =>
    headings[column] === "" ? String(column + 1) : quote(headings[column]),
  );
  const noun = names.length > 1 ? "columns" : "column";
  return { columns, notes: names.length > 0 ? [`Ignored the ${noun} ${listed(names, 20)}.`] : [] };
}
