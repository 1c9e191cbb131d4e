import { InputError } from "../../../runtime/errors.js";
import { listed, quote } from "../../../runtime/text.js";
import { isFiller, missingVoter, refuseExtraCells, refuseTotal } from "../ballots/odd-rows.js";
import { nameIn } from "../cells/cells.js";
import { open } from "../cells/open.js";
import { quotedCell, Rows, type Source } from "../cells/rows.js";
import type { Attachment, ReadOptions } from "../options.js";
import { findHeader, headerlessRows } from "./header.js";
import { columnsFor, type Role } from "./headings.js";
import type { Table } from "./types.js";

/** A file beside the election, with a row for each voter, or for each of their votes. */
export interface SideTable extends Table {
  readonly words: readonly string[];
  /** Set where the file was JSON, whose numbers have points. */
  readonly decimal?: "point";
}

/** Opens it in any of the ways that an election may be saved. `second` is the column that goes with the voter's. */
export async function openSideTable(
  attachment: Attachment,
  second: Role,
  { encoding }: ReadOptions,
): Promise<SideTable> {
  const { content, file } =
    typeof attachment === "object" && "content" in attachment
      ? attachment
      : { content: attachment, file: undefined };
  // Any heading may be a question.
  const isSecond = (words: string): boolean => second === "vote" || columnsFor(second, [words]).length > 0;
  const fits = (sheet: Source): boolean => Boolean(findHeader(sheet, {}, isSecond)?.complete);
  // The election's encoding need not be this file's, so it serves only where this one is not Unicode.
  const plainly = await open(content, { file }, fits).catch((error: unknown) =>
    encoding ? null : Promise.reject(error),
  );
  const { format, source, notes } =
    plainly && !(encoding && plainly.notes.length > 0)
      ? plainly
      : await open(content, { file, encoding }, fits);
  const table = format === "json" ? await jsonAsTable(source, second) : source;
  const header = findHeader(table, {}, isSecond);
  const common = {
    notes: notes.map((note) => (file ? `${file}: ${note}` : note)),
    ...(format === "json" && { decimal: "point" as const }),
  };
  if (!header)
    return {
      ...common,
      rows: rowsWithoutHeader(table, second === "present"),
      headings: null,
      words: [],
      voter: 0,
    };
  const isList = second === "present" && header.headings.length === 1;
  const [voter = isList ? 0 : -1, other] = columnsFor("voter", header.words);
  if (voter < 0 || other !== undefined)
    throw header.rows.fault(
      `One column must name the voters, among ${listed(header.headings.map(quote))}. Call that one "voter", or add it.`,
    );
  // In a list of one column, spaces and commas belong to the names.
  const rows = header.headings.length === 1 && !table.isSheet ? header.rows.fork(table, "\t") : header.rows;
  return { ...common, ...header, rows, voter };
}

const rowsWithoutHeader = (source: Source, isList: boolean): Rows =>
  isList && !source.isSheet ? new Rows(source, "\t", 0, 1, "#") : headerlessRows(source);

/** The one column of a role, or −1. */
export function columnOf({ rows, headings, words }: SideTable, role: Role): number {
  const [column = -1, other] = columnsFor(role, words);
  if (other === undefined) return column;
  throw rows.fault(
    `Both ${quote(headings?.[column] ?? "")} and ${quote(headings?.[other] ?? "")} could be the ${role}. Call one of them "${role}".`,
  );
}

/** Visits the rows that name a voter. */
export function eachNamedRow(table: Table, visit: (name: string) => void): void {
  const { rows, headings, voter } = table;
  while (rows.next()) {
    const name = nameIn(rows, voter);
    if ((name === "" || rows.width === 1 || name === headings?.[voter]) && isFiller(table)) continue;
    refuseExtraCells(table);
    if (name === "") throw missingVoter(rows);
    refuseTotal(rows, voter);
    visit(name);
  }
}

/** A list of names, a list of objects, or an object with a value for each name. */
async function jsonAsTable(source: Source, second: Role): Promise<Source> {
  const { value } = (await import("../cells/json.js")).parseJson(source, "jsonBytes", true);
  const items: Record<string, unknown>[] = Array.isArray(value)
    ? value.map((item: unknown) => (typeof item === "object" ? { ...item } : { voter: item }))
    : Object.entries(value ?? {}).map(([voter, item]) => ({ voter, [second]: item }));
  if (items.some((item) => Object.values(item).some((cell) => typeof cell === "object" && cell !== null)))
    throw new InputError(
      `This JSON is no table. Give a list of objects with a voter and a ${second}, or use CSV.`,
      { file: source.file },
    );
  const keys = [...new Set(items.length > 0 ? items.flatMap(Object.keys) : ["voter"])];
  const lines = [keys, ...items.map((item) => keys.map((key) => String(item[key] ?? "")))].map((cells) =>
    cells.map(quotedCell).join(),
  );
  return { bytes: new TextEncoder().encode(lines.join("\n")), file: source.file, isSheet: true };
}
