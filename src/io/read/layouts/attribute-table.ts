import { amended, InputError } from "../../../runtime/errors.js";
import { listed, quote } from "../../../runtime/text.js";
import { nameIn } from "../cells/cells.js";
import { meantAsNumber } from "../cells/numbers.js";
import type { Rows, Source } from "../cells/rows.js";
import type { Attachment, ReadOptions } from "../options.js";
import { findHeader, namedColumn, type Header } from "./header.js";
import { columnsFor, isKnown, isRowNumber } from "./headings.js";
import { columnOf, openAttachment, unpacked } from "./side-table.js";
import type { AttributeColumn, Table } from "./types.js";

/** A file beside the election, with a row for each option and a column for each attribute. */
export interface AttributeTable extends Table {
  readonly delegate: number;
  readonly id: number;
  readonly attributes: readonly AttributeColumn[];
  readonly decimal: ReadOptions["decimal"];
}

/** The columns of the voter and the delegate may be called as in the election's own table. */
export async function openAttributeTable(
  attachment: Attachment,
  options: ReadOptions,
): Promise<AttributeTable> {
  const { file, voter: voterName = options.columns?.voter } = unpacked(attachment);
  const named = { voter: heading(voterName), delegate: heading(options.columns?.delegate) };
  // A workbook may hold the ballots too, on a sheet whose columns all have roles.
  const fits = (sheet: Source): boolean => {
    const header = findHeader(sheet, named);
    return Boolean(header?.complete && !header.words.every(isKnown));
  };
  const { source, notes, settings } = await openAttachment(attachment, "value", options, fits).catch(
    refuseSheets,
  );
  const header = findHeader(source, named);
  const [voter, delegate] = (["voter", "delegate"] as const).map((role) =>
    header ? keyColumn(header, role, named[role]) : -1,
  );
  if (!header || voter < 0 || delegate < 0 || voter === delegate)
    throw new InputError(
      "A table of attributes needs a header such as voter,delegate,travel. Add it, and leave the delegate empty for a direct vote.",
      { code: "missing-column", file: source.file ?? file, line: header?.rows.line ?? 1 },
    );
  const { rows, headings, words } = header;
  const [id = -1] = columnsFor("id", words);
  const attributes: AttributeColumn[] = [];
  const ignored: string[] = [];
  headings.forEach((text, column) => {
    if ([voter, delegate, id].includes(column)) return;
    const content = contentOf(rows, column);
    if (content === "nothing" && text === "") return;
    if (content === "text" || (isRowNumber(words[column]) && column < voter))
      ignored.push(text === "" ? String(column + 1) : quote(text));
    else attributes.push({ column, name: nameIn(rows, column) });
  });
  if (attributes.length === 0)
    throw rows.fault(
      `There is no column of numbers among ${listed(headings.map(quote))}. Add one for each attribute, in digits alone.`,
      { code: "missing-column" },
    );
  if (ignored.length > 0)
    notes.push(
      `${file ? `${file}: ` : ""}Ignored the column${ignored.length > 1 ? "s" : ""} ${listed(ignored)}, which held no attribute's numbers.`,
    );
  return { rows, headings, notes, voter, delegate, id, attributes, decimal: settings.decimal };
}

/** A column's number in the election's table says nothing about this one. */
const heading = (name: string | undefined): string | undefined =>
  name && !/^\d+$/.test(name) ? name : undefined;

function keyColumn(header: Header, role: "voter" | "delegate", name: string | undefined): number {
  const given = name === undefined ? -1 : namedColumn(name, header.headings);
  return given >= 0 ? given : columnOf(header, role);
}

/** One number makes it a column of numbers, so that a slip in another cell is an error and loses nothing. */
function contentOf(top: Rows, column: number): "numbers" | "text" | "nothing" {
  let hasText = false;
  for (const rows = top.fork(); rows.next();) {
    if (rows.isEmpty(column)) continue;
    if (meantAsNumber(rows.text(column))) return "numbers";
    hasText = true;
  }
  return hasText ? "text" : "nothing";
}

/** The option `sheet` is the election's, so it would not help here. */
function refuseSheets(error: unknown): never {
  if (!(error instanceof InputError) || error.option !== "sheet" || error.code !== "ambiguous") throw error;
  const sheets = listed(error.choices?.map(quote) ?? []);
  const problem = `The sheets ${sheets} could each hold the attributes. Save the right one as a file of its own.`;
  throw amended(error, { problem, option: "attributes", mends: [] });
}
