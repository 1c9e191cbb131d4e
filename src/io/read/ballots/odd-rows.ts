import { normalizeName } from "../../../runtime/names.js";
import { quote } from "../../../runtime/text.js";
import { Rows } from "../cells/rows.js";
import type { Table } from "../layouts/types.js";

/** For a row that does not look like the others: whether to skip it. Throws if skipping could lose a ballot. */
export function isFiller({ rows, headings }: Table): boolean {
  const cells = rows.texts();
  if (cells.every((cell) => normalizeName(cell) === "")) return true;
  if (!headings) return false;
  if (rows.width === 1 && /^(#|```)/.test(cells[0]) && !rows.isQuoted(0)) return true;
  // Files that were joined repeat their header.
  return headings.every((heading, column) => normalizeName(cells[column] ?? "") === normalizeName(heading));
}

export function refuseExtraCells({ rows, headings }: Table): void {
  for (let cell = headings?.length ?? rows.width; cell < rows.width; cell++) {
    if (rows.text(cell).trim() === "") continue;
    throw rows.fault(
      `The cell ${quote(rows.text(cell))} has no heading. Put a cell that holds ${quote(rows.delimiter)} in quotes, or give the column a heading.`,
    );
  }
}

/** A footer would otherwise become a voter. */
export function refuseTotal(rows: Rows, voterCell: number): void {
  if (!/^(grand )?totals?:?$/i.test(rows.text(voterCell)) || rows.isQuoted(voterCell)) return;
  throw rows.fault("This looks like a row of totals. Remove it, or put the name in quotes if it is one.", {
    code: "totals-row",
  });
}

export const missingVoter = (rows: Rows): Error =>
  rows.fault("The voter's name is missing. Write it on every row, also where cells were merged.");

export const loneCell = (name: string, delimiter: string): string =>
  `This row has the one cell ${quote(name)}. Remove it if it is a remark, or write ${quote(name + delimiter)} for a voter who votes directly.`;
