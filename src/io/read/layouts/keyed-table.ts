import { Roll } from "../../../election/build/roll.js";
import type { Election } from "../../../election/data/election.js";
import { InputError } from "../../../runtime/errors.js";
import { normalizeName } from "../../../runtime/names.js";
import { counted, quote } from "../../../runtime/text.js";
import { unguarded } from "../../cell-guard.js";
import { looksNumeric } from "../cells/numbers.js";
import type { Rows } from "../cells/rows.js";
import type { Attachment, ReadOptions } from "../options.js";
import { sampleOf } from "./header.js";
import { columnsFor, wordsOf } from "./headings.js";
import { holdsBallots } from "./layout.js";
import { openNamedAttachment } from "./side-table.js";
import { extentOf, firstFilledColumn, SAMPLED_ROWS, topRow } from "./top-row.js";
import type { Table } from "./types.js";

/** A table whose headings are the user's own. `voter` is the column that names its rows. */
export interface KeyedTable extends Table {
  readonly headings: readonly string[];
  readonly decimal: ReadOptions["decimal"];
}

/** In a workbook, the table is the sheet of its name, or else the one that `fits`. */
export async function openKeyedTable(
  name: string,
  attachment: Attachment,
  options: ReadOptions,
  fits: (headings: readonly string[]) => boolean,
): Promise<KeyedTable> {
  const { source, notes, settings } = await openNamedAttachment(name, attachment, options, (sheet) => {
    const header = topRow(sheet);
    return header !== null && fits(header.headings) && !holdsBallots(sheet, {});
  });
  const header = topRow(source);
  if (!header)
    throw new InputError(`The table ${quote(name)} is empty. Give it a header, and a row for each name.`, {
      code: "malformed-file",
      file: source.file,
    });
  const { rows, skipped } = header;
  const sample = sampleOf(rows, SAMPLED_ROWS);
  // R leaves out the heading of the rows' names.
  const isShort =
    sample.length > 0 && sample.every((cells) => extentOf(cells) === header.headings.length + 1);
  const headings = isShort && rows.isQuoted(0) ? ["", ...header.headings] : header.headings;
  refuseMissingHeader(rows, headings, sample);
  if (skipped > 0)
    notes.push(
      `${source.file ? `${source.file}: ` : ""}Skipped ${counted(skipped, "line")} above the header.`,
    );
  const voter = numbersRows(headings, sample) ? 1 : firstFilledColumn([headings, ...sample]);
  return { rows, headings, notes, voter, decimal: settings.decimal ?? options.decimal };
}

/** Otherwise the first row would be lost, and its cells would name the columns. Years may head columns. */
function refuseMissingHeader(rows: Rows, headings: readonly string[], sample: readonly string[][]): void {
  const isNumberAboveNumbers = (heading: string, column: number): boolean =>
    looksNumeric(heading) &&
    !/^(19|20)\d\d$/.test(heading) &&
    sample.every((cells) => looksNumeric(cells[column] || "0"));
  const column = headings.findIndex(isNumberAboveNumbers);
  if (column >= 0)
    throw rows.fault(
      `The table needs a header, and ${quote(headings[column])} is a number. Add a first row that names the columns, such as name,budget.`,
      { code: "missing-column" },
    );
}

/** Whether the first column only counts the rows, as R and pandas write it, before the one that names them. */
function numbersRows(headings: readonly string[], sample: readonly string[][]): boolean {
  return (
    headings.length > 2 &&
    /^(|unnamed 0)$/.test(wordsOf(headings[0])) &&
    sample.every((cells) => /^\d+$/.test(cells[0])) &&
    new Set(sample.map((cells) => cells[1])).size === sample.length &&
    !sample.some((cells) => looksNumeric(cells[1] ?? ""))
  );
}

/** The column that names most of the voters. A column of managers names some too, but fewer. */
export function withNamesColumn(table: KeyedTable, election: Election): KeyedTable {
  const roll = new Roll(election);
  const sample = sampleOf(table.rows);
  const known = table.headings.map(
    (_, column) =>
      new Set(
        sample
          .map((cells) => roll.find(unguarded(normalizeName(cells[column] ?? ""))))
          .filter((voter) => voter >= 0),
      ).size,
  );
  const [headed] = columnsFor("voter", table.headings.map(wordsOf));
  const most = Math.max(...known);
  // Where voters have numbers for names, any column of numbers names some.
  const voter = [headed, table.voter].find((column) => 2 * known[column] >= most) ?? known.indexOf(most);
  if (roll.find(table.headings[voter]) >= 0 && headed !== voter && !looksNumeric(table.headings[voter]))
    throw table.rows.fault(
      `The table needs a header, and ${quote(table.headings[voter])} is a voter. Add a first row that names the columns, such as name,department.`,
      { code: "missing-column" },
    );
  return { ...table, voter };
}
