import type { Rational } from "../../math/exact/rational.js";
import { InputError, type Place } from "../../runtime/errors.js";
import { foldCase, normalizeName } from "../../runtime/names.js";
import { nearestName } from "../../runtime/nearest.js";
import { quote } from "../../runtime/text.js";

/** The name of the table that has a row for each voter. */
export const PEOPLE = "people";

/** A column of a table, as text and as numbers. */
export interface TableColumn {
  /** Its heading. */
  readonly name: string;
  /** Each row's cell as it was written, trimmed. Empty for a cell that holds no value. */
  readonly texts: readonly string[];
  /** Each row's number; null for an empty cell, and for text. */
  readonly numbers: readonly (Rational | null)[];
  /** By row, why a cell that looks like a number could not be read as one. It matters only if the number is needed. */
  readonly faults?: ReadonlyMap<number, InputError>;
}

/**
 * A table of the user's own, such as people or departments. Its rows go by name and not by a voter's number, so it
 * holds for any selection or order of the voters.
 */
export interface DataTable {
  /** As expressions call it. */
  readonly name: string;
  /** Where it was read from, for messages. */
  readonly file?: string;
  /** Each row's name, all different. In `people` these are the voters as read, spelt as in `Election.names`. */
  readonly keys: readonly string[];
  /** A row's file and line, for a message. Plain data has neither. */
  readonly placeOf: (row: number) => Place;
  /** The first holds the keys. */
  readonly columns: readonly TableColumn[];
  /** The row of this key or, failing that, the only one that differs in letter case alone. −1 if there is none. */
  readonly rowOf: (key: string) => number;
}

/** The item of this name, whatever its letter case. No two tables, or columns of one, differ in case alone. */
export function named<Item extends { readonly name: string }>(
  items: Iterable<Item>,
  name: string,
): Item | undefined {
  const wanted = foldCase(normalizeName(name));
  return [...items].find((item) => foldCase(item.name) === wanted);
}

/** Whether any cell is a number, or meant as one. Then text in another cell is a slip. */
export const holdsNumbers = ({ numbers, faults }: TableColumn): boolean =>
  Boolean(faults?.size) || numbers.some((number) => number !== null);

/** A cell that must not be empty. */
export function textAt(table: DataTable, column: TableColumn, row: number): string {
  if (column.texts[row] !== "") return column.texts[row];
  throw new InputError(
    `${quote(table.keys[row])} has no ${quote(column.name)} in the table ${quote(table.name)}. Fill in the cell.`,
    { ...table.placeOf(row), code: "missing-value" },
  );
}

/** A cell that must be a number. */
export function numberAt(table: DataTable, column: TableColumn, row: number): Rational {
  const number = column.numbers[row];
  if (number !== null) return number;
  throw (
    column.faults?.get(row) ??
    new InputError(
      `The ${quote(column.name)} of ${quote(table.keys[row])} is ${quote(textAt(table, column, row))}, where a number is needed. Write it in digits, such as 12 or 0.5.`,
      { ...table.placeOf(row), code: "bad-number" },
    )
  );
}

/** For a key that has no row. `whose` says where it came from, as in `, the "department" of "Ada",`. */
export function missingRow(table: DataTable, key: string, whose = "", place?: Place): InputError {
  const nearest = nearestName(key, table.keys);
  const hint = nearest === undefined ? "" : ` The nearest is ${quote(nearest)}.`;
  return new InputError(
    `${quote(key)}${whose} has no row in ${table.file ?? `the table ${quote(table.name)}`}.${hint} Add the row, or write the names alike.`,
    { ...place, code: "unknown-name", choices: nearest === undefined ? undefined : [nearest] },
  );
}
