// The header of a table whose headings are the user's own words.
import { InputError } from "../../../runtime/errors.js";
import { normalizeName } from "../../../runtime/names.js";
import { unguarded } from "../../cell-guard.js";
import { looksNumeric } from "../cells/numbers.js";
import type { Rows, Source } from "../cells/rows.js";
import { cursorsOver } from "./header.js";

interface TopRow {
  /** Stands on the header. */
  readonly rows: Rows;
  readonly headings: string[];
  /** How many rows stand above it. */
  readonly skipped: number;
}

export const SAMPLED_ROWS = 200;

/** How many cells there are up to the last that is filled. */
export const extentOf = (cells: readonly string[]): number => cells.findLastIndex((cell) => cell !== "") + 1;

function commonest(values: readonly number[]): { value: number; count: number } {
  const counts = new Map<number, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  const [value = 0, count = 0] = [...counts].sort((a, b) => b[1] - a[1] || b[0] - a[0])[0] ?? [];
  return { value, count };
}

/** A wrong delimiter can make a quote look unclosed. */
function readableRows(cursor: Rows): string[][] {
  const sample: string[][] = [];
  try {
    for (const rows = cursor.fork(); sample.length < SAMPLED_ROWS && rows.next();) sample.push(rows.texts());
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
  }
  return sample;
}

/** No word marks such a header. So the delimiter is the one that gives most rows the same width, and a title is narrower. */
export function topRow(source: Source): TopRow | null {
  const trials = cursorsOver(source).map((rows) => {
    const sample = readableRows(rows);
    return { rows, sample, ...commonest(sample.map((cells) => cells.length).filter((width) => width > 1)) };
  });
  const marked = trials.filter(
    ({ rows, count, sample }) => rows.delimiter !== " " && 2 * count >= sample.length && count > 0,
  );
  const spaced = trials.filter(
    ({ count, sample }) => count > 0 && count >= sample.length - 1 && sample[0].length > 1,
  );
  const { rows, sample } = marked.sort((a, b) => b.count - a.count)[0] ?? spaced[0] ?? trials[0];
  const usual = commonest(sample.map(extentOf)).value;
  const isTitle = (cells: readonly string[]): boolean =>
    extentOf(cells) < usual - Number(rows.delimiter === " ") || (usual > 1 && /^#\s/.test(cells[0]));
  const titles = Math.max(
    0,
    sample.findIndex((cells) => !isTitle(cells)),
  );
  const below = sample.slice(titles);
  const hasGaps = below[0]?.slice(1).some((cell, at) => cell === "" || cell === below[0][at]);
  const skipped = titles + Number(Boolean(hasGaps) && groupsColumns(below));
  for (let row = 0; row <= skipped; row++) if (!rows.next()) return null;
  return { rows, headings: rows.texts().map((text) => unguarded(normalizeName(text))), skipped };
}

/** A sheet's table often begins in column B. */
export const firstFilledColumn = (rows: readonly (readonly string[])[]): number =>
  Math.max(
    0,
    rows[0].findIndex((_, column) => rows.some((cells) => cells[column])),
  );

/** Whether the first row only groups the columns: the second has words in all of them, also above numbers. */
function groupsColumns([, second, ...others]: readonly string[][]): boolean {
  const isOfNumbers = (column: number): boolean =>
    others.every((cells) => looksNumeric(cells[column] || "0"));
  return (
    others.length > 0 &&
    second.every((cell) => /^\p{L}\D{2}/u.test(cell)) &&
    second.some((_, column) => isOfNumbers(column))
  );
}
