import { amended, InputError } from "../../../runtime/errors.js";
import { normalizeName } from "../../../runtime/names.js";
import { listed, quote } from "../../../runtime/text.js";
import { unguarded } from "../../cell-guard.js";
import { nameIn } from "../cells/cells.js";
import { meantAsNumber } from "../cells/numbers.js";
import type { Rows, Source } from "../cells/rows.js";
import type { Attachment, ReadOptions } from "../options.js";
import { labelledGrid, unlabelledGrid } from "./grid.js";
import { findHeader, headerlessRows, namedColumn, sampleOf, type Header } from "./header.js";
import { columnsFor, isKnown, isRowNumber, wordsOf } from "./headings.js";
import { holdsBallots } from "./layout.js";
import { looksLikeMatrix } from "./matrix.js";
import { columnOf, openAttachment, unpacked } from "./side-table.js";
import type { AttributeColumn, GridLayout, Table } from "./types.js";

/** A file beside the election, with a row for each option and a column for each attribute. */
export interface AttributeTable extends Table {
  readonly delegate: number;
  readonly id: number;
  readonly attributes: readonly AttributeColumn[];
  readonly decimal: ReadOptions["decimal"];
}

/** A file with a voter a row and a delegate a column, which holds the one attribute `name`. */
export interface AttributeMatrix extends GridLayout {
  readonly name: string;
  readonly decimal: ReadOptions["decimal"];
}

export type AttributeFile = AttributeTable | AttributeMatrix;

/** An attribute of this name gives the costs. */
export const COST = "cost";

const attributeCalled = (name: string): string => (/^costs?$/i.test(name) ? COST : name);

/** The columns of the voter and the delegate may be called as in the election's own table. */
export async function openAttributeFile(
  attachment: Attachment,
  options: ReadOptions,
): Promise<AttributeFile> {
  const { file, voter: voterName = options.columns?.voter } = unpacked(attachment);
  const named = { voter: heading(voterName), delegate: heading(options.columns?.delegate) };
  // A workbook may hold the ballots too, on a sheet whose columns all have roles.
  const fits = (sheet: Source): boolean => {
    const header = findHeader(sheet, named);
    if (!header?.complete) return holdsBallots(sheet, { values: "cost" });
    const holdsOnlyCosts = header.words.includes(COST) && columnsFor("rank", header.words).length === 0;
    return holdsOnlyCosts || !header.words.every(isKnown);
  };
  const { source, notes, settings } = await openAttachment(attachment, "value", options, fits).catch(
    refuseSheets,
  );
  const header = findHeader(source, named);
  const grid = header?.complete ? null : matrixIn(source, header);
  if (grid)
    return {
      ...grid,
      notes: [...notes, ...grid.notes],
      name: matrixName(grid, file),
      decimal: settings.decimal,
    };
  const [voter, delegate] = (["voter", "delegate"] as const).map((role) =>
    header ? keyColumn(header, role, named[role]) : -1,
  );
  if (!header || voter < 0 || delegate < 0 || voter === delegate)
    throw new InputError(
      "A table of attributes needs a header such as voter,delegate,travel. Add it, and leave the delegate empty for a direct vote. A matrix needs the same names across as down.",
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
    else attributes.push({ column, name: attributeCalled(nameIn(rows, column)) });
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

function matrixIn(source: Source, header: Header | null): GridLayout | null {
  const labelled = labelledGrid(source, header, { values: "cost" });
  if (labelled || header) return labelled;
  const sample = sampleOf(headerlessRows(source, true));
  const asMatrix = { values: "cost", layout: "matrix" } as const;
  return looksLikeMatrix(sample)
    ? (labelledGrid(source, null, asMatrix) ?? unlabelledGrid(source, asMatrix))
    : null;
}

/** Its corner, unless that only says what stands down the side. Otherwise the stem of its file. */
function matrixName({ rows, headings, voter }: GridLayout, file = ""): string {
  const corner = unguarded(normalizeName(headings?.[voter] ?? ""));
  const words = wordsOf(corner);
  const isLabel =
    isRowNumber(words) ||
    /^(id|person|people|from to|voter delegate)$/.test(words) ||
    columnsFor("voter", [words]).length > 0;
  const name = isLabel ? (/([^/\\]*?)(\.\w+)?$/.exec(file)?.[1] ?? "") : corner;
  if (name !== "" && (file !== "standard input" || !isLabel)) return attributeCalled(name);
  throw rows.fault("This matrix has no name. Write its attribute's name, such as km, in the corner cell.", {
    code: "bad-attribute",
  });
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
