// When two cells are the same.
import { formatFraction } from "../../../math/exact/notation.js";
import type { Rational } from "../../../math/exact/rational.js";
import { InputError } from "../../../runtime/errors.js";
import { foldCase, normalizeName } from "../../../runtime/names.js";
import { quote } from "../../../runtime/text.js";
import type { DataTable, TableColumn } from "../tables.js";
import type { Names } from "./names.js";

/** Two values are equal just if their identities are the same, so options can be grouped by them. */
export type Identity = number | string;

export const numberIdentity = (value: Rational): Identity =>
  typeof value === "number" ? value : formatFraction(value);

/** Letter case means nothing. */
export const textIdentity = (text: string): Identity => `"${foldCase(normalizeName(text))}`;

export function cellIdentity({ texts, numbers }: TableColumn, row: number, isText: boolean): Identity {
  const number = numbers[row];
  return isText || number === null ? textIdentity(texts[row]) : numberIdentity(number);
}

/**
 * Whether a column's numbers are names, as the codes 4.1 and 4.10 are. That matters only if it spells one number in two
 * ways. They are names if a table has a row for each, and otherwise only the user knows.
 */
export function holdsCodes(
  { tables }: Names,
  table: DataTable,
  { name, texts, numbers }: TableColumn,
): boolean {
  const firstRows = new Map<Identity, number>();
  for (const [row, number] of numbers.entries()) {
    if (number === null) continue;
    const first = firstRows.get(numberIdentity(number)) ?? row;
    firstRows.set(numberIdentity(number), first);
    const spellings = [texts[first], texts[row]];
    if (spellings[0] === spellings[1]) continue;
    if (tables.some(({ rowOf }) => spellings.every((text) => rowOf(text) >= 0))) return true;
    throw new InputError(
      `The column ${quote(name)} has both ${spellings.map(quote).join(" and ")}, which may be one number or two names. If they are the same, write them alike. If they are names, give a table with a row for each.`,
      { ...table.placeOf(row), code: "ambiguous" },
    );
  }
  return false;
}
