import { formatDecimal, parseRational } from "../../math/exact/notation.js";
import { equal } from "../../math/exact/rational.js";
import { InputError, type Place } from "../../runtime/errors.js";
import { foldCase, normalizeName } from "../../runtime/names.js";
import { quote } from "../../runtime/text.js";
import { PEOPLE, type DataTable, type TableColumn } from "../data/tables.js";
import type { TableDraft } from "./tables.js";

/**
 * A table as plain objects, one for each row. The first key names the rows; among people, `name` or `voter` does
 * wherever it stands. Null is an empty cell, and text keeps digits that a number would lose.
 */
export type TableData = readonly Readonly<Record<string, string | number | boolean | null>>[];

/** JavaScript puts such keys first, wherever they were written. */
const isIndex = (heading: string): boolean => /^\d+$/.test(heading);

export function draftOf(name: string, rows: TableData, placeOf: (row: number) => Place): TableDraft {
  const headings = [...new Set(rows.flatMap(Object.keys))];
  const key =
    (name === PEOPLE ? headings.find((heading) => /^(name|voter)$/i.test(heading)) : undefined) ??
    headings.find((heading) => !isIndex(heading)) ??
    "name";
  const columns = [key, ...headings.filter((heading) => heading !== key)].map((heading): TableColumn => {
    const texts = rows.map((row) =>
      normalizeName(String((Object.hasOwn(row, heading) ? row[heading] : "") ?? "")),
    );
    return { name: normalizeName(heading), texts, numbers: texts.map(parseRational) };
  });
  const nameless = columns[0].texts.indexOf("");
  if (nameless >= 0)
    throw new InputError(
      `Row ${nameless + 1} of the table ${quote(name)} has no ${quote(key)}. Give it one.`,
      {
        ...placeOf(nameless),
        code: "bad-election",
      },
    );
  refuseTwins(columns, placeOf(0));
  return { name, file: placeOf(0).file, placeOf, columns };
}

/** Refuses columns that an expression could not tell apart. */
export function refuseTwins(columns: readonly { readonly name: string }[], place: Place): void {
  const seen = new Set<string>();
  for (const { name } of columns) {
    if (seen.has(foldCase(name)))
      throw new InputError(`Two columns are called ${quote(name)}. Rename one, or remove it.`, {
        ...place,
        code: "duplicate",
      });
    seen.add(foldCase(name));
  }
}

/** The table in a form that reads back to the same cells. */
export function tableDataOf({ name, keys, columns }: DataTable): TableData {
  const [{ name: heading }, ...others] = columns;
  const isMistaken = name === PEOPLE && others.some((column) => /^(name|voter)$/i.test(column.name));
  const spare = ["name", "voter", "key"].find((word) =>
    others.every((column) => foldCase(column.name) !== word),
  );
  const key = isIndex(heading) || isMistaken ? (spare ?? heading) : heading;
  return keys.map((text, row) =>
    Object.fromEntries([[key, text], ...others.map((column) => [column.name, cellData(column, row)])]),
  );
}

function cellData({ texts, numbers, faults }: TableColumn, row: number): string | number | null {
  const [text, number] = [texts[row], numbers[row]];
  const plain = parseRational(text);
  const fault = faults?.get(row);
  // JSON would settle what the file left open, such as whether 1.234 has decimals.
  if (fault && plain !== null) throw fault;
  if (number === null) return text === "" ? null : text;
  const digits = plain !== null && equal(plain, number) ? text : formatDecimal(number);
  return String(Number(digits)) === digits ? Number(digits) : digits;
}
