// Which sides of a matrix have names, and what a program's default headings stand for.
import { foldCase } from "../../../runtime/names.js";
import { isPlaceholder } from "../cells/cells.js";
import { isInfinite } from "../cells/missing.js";
import { isZero } from "../cells/networks/network.js";
import { looksLikeAmount } from "../cells/numbers.js";
import type { Rows } from "../cells/rows.js";
import { sampleOf } from "./header.js";
import { isRowNumber, wordsOf } from "./headings.js";
import type { GridLayout } from "./types.js";

export const isBlank = (cell: string): boolean =>
  isZero(cell) || isPlaceholder(cell) || /^(no|false)$/i.test(cell);

export const isMark = (cell: string): boolean => /^(x|yes|true|✓|✔|1([.,]0+)?(e\+0+)?)$/i.test(cell);

/** Whether a cell could stand in the body of a matrix. */
export const isEntry = (cell: string): boolean =>
  isBlank(cell) || isMark(cell) || isInfinite(cell) || looksLikeAmount(cell);

/** The first cell of each row, as far as a square of this width could reach. */
export function labelsDown(top: Rows, width: number, keepsBlanks = false): string[] {
  const labels: string[] = [];
  for (const rows = top.fork(); labels.length <= width && rows.next(keepsBlanks);)
    labels.push(rows.text(0).trim());
  return labels;
}

const areNames = (cells: readonly string[]): boolean =>
  new Set(cells).size === cells.length && cells.every((cell) => cell !== "" && !isPlaceholder(cell));

/** The one side of a square that has names, if only one has. `rows` stands on the first row, which is `top`. */
export function namedSide(top: readonly string[], rows: Rows): "across" | "down" | null {
  const down = labelsDown(rows, top.length, true);
  const across = top.slice(1);
  const headings = new Set(across.map(foldCase));
  const repeatsHeadings = down.filter((label) => headings.has(foldCase(label))).length;
  // Numbers that name nobody would be a square with a row too many or too few.
  const mayName = (names: readonly string[], offset: number): boolean =>
    areNames(names) &&
    (!names.every(isEntry) ||
      defaultPrefix(names) !== null ||
      sampleOf(rows).every((cells, at) => isBlank(cells[at + offset] ?? "")));
  if (down.length === top.length && mayName(top, 0) && down.every(isEntry))
    return isEntry(top[0]) || !areNames(down) || repeatsHeadings === 0 ? "across" : null;
  if (down.length === top.length - 2 && across.every(isEntry) && mayName([top[0], ...down], 2))
    return areNames(across) && repeatsHeadings === down.length && !isEntry(top[0]) ? null : "down";
  return null;
}

/** What R, pandas, MATLAB and Excel call the columns of a matrix that has no names. */
const DEFAULT_HEADING = /^(V|X|Var|Col(?:umn)?[ _]?|\.\.\.|Unnamed: |)(\d+)$/i;

/** What stands before the number, such as V in V1, V2, V3. Null unless the headings count up from 0 or 1. */
export function defaultPrefix(headings: readonly string[]): string | null {
  const [, prefix, start] = DEFAULT_HEADING.exec(headings[0] ?? "") ?? [];
  const countsUp = headings.every((heading, at) => heading === `${prefix}${Number(start) + at}`);
  return countsUp && Number(start) <= 1 ? prefix : null;
}

/** As R's make.names spells a column: X101 for 101, and Ann.Lee for Ann Lee. */
const spelledByR = (label: string): string =>
  (/^\p{L}/u.test(label) ? label : `X${label}`).replace(/[^\p{L}\p{N}._]/gu, ".");

/** The rows' names for headings that a program made up, or changed. Null where the headings mean what they say. */
export function namesForHeadings(across: readonly string[], down: readonly string[]): string[] | null {
  const labels = new Set(down.map(foldCase));
  const known = across.filter((heading) => labels.has(foldCase(heading))).length;
  if (known === across.length || !areNames(down)) return null;
  const bySpelling = new Map(down.map((label) => [spelledByR(label), label]));
  const respelled = across.map((heading) =>
    labels.has(foldCase(heading)) ? heading : (bySpelling.get(heading) ?? heading),
  );
  const changed = respelled.filter((name, at) => name !== across[at]).length;
  if (changed > 0 && known + changed >= Math.min(across.length, down.length) && areNames(respelled))
    return respelled;

  const prefix = defaultPrefix(across);
  if (prefix === null || across.length !== down.length) return null;
  const numbers = across.map((heading) => heading.slice(prefix.length));
  if (numbers.every((number) => labels.has(number))) return numbers;
  // pandas counts columns from 0, also where the rows are numbered from 1.
  return known === 0 || defaultPrefix(down) === "" ? [...down] : null;
}

/** A small square may well be a few edges, unless it has a blank diagonal, or makes loops or repeats as edges. */
const LARGEST_SQUARE_OF_EDGES = 3;
/** An edge has its ends, a value, a time and maybe a key. */
const WIDEST_EDGE = 5;
const EARLIEST_TIMESTAMP = 1e8;

/** Whether rows that would pass for an edge list are more likely a matrix, with or without names on one side. */
export function looksLikeMatrix(sample: readonly (readonly string[])[]): boolean {
  const width = sample[0]?.length ?? 0;
  if (sample.length < 2 || sample.some((cells) => cells.length !== width)) return false;
  const bodies = [sample, sample.slice(1), sample.map((cells) => cells.slice(1))];
  return bodies.some((body, at) => {
    const size = body[0].length;
    if (!body.every((cells) => cells.every(isEntry))) return false;
    // No edge is without its voter.
    if (at < 2 && body.some((cells) => cells[0] === "")) return true;
    if (size !== body.length && size <= WIDEST_EDGE) return false;
    if (size <= WIDEST_EDGE && body.every((cells) => Number(cells.at(-1)) >= EARLIEST_TIMESTAMP))
      return false;
    if (size > LARGEST_SQUARE_OF_EDGES) return true;
    if (body.every((cells, row) => isBlank(cells[row]))) return true;
    const pairs = new Set(body.map(([from, to]) => `${from} ${to}`));
    return at === 0 && size > 2 && (pairs.size < size || body.some(([from, to]) => from === to));
  });
}

/**
 * Tells which cells of a matrix's diagonal are amounts, for the direct vote. A diagonal is struck out in many ways, so
 * infinity counts only beside amounts other than 0.
 */
export function diagonalTest({ rows: top, voter, delegates }: GridLayout): (text: string) => boolean {
  const columnOf = new Map(delegates.map(({ name, column }) => [foldCase(name), column]));
  const isAmount = (text: string): boolean => /\d/.test(text) || looksLikeAmount(text);
  let hasAmounts = false;
  for (let [rows, at] = [top.fork(), 0]; !hasAmounts && rows.next(voter < 0); at++) {
    const column = voter < 0 ? delegates[at]?.column : columnOf.get(foldCase(rows.text(voter).trim()));
    hasAmounts = /[1-9]/.test(rows.text(column ?? -1));
  }
  return (text) => isAmount(text) || (hasAmounts && isInfinite(text));
}

/** Whether names stand across, and only a data frame's row numbers down. */
export function hasRowNumbers(top: readonly string[], down: readonly string[]): boolean {
  const across = top.slice(1);
  return (
    isRowNumber(wordsOf(top[0] ?? "")) &&
    down.length > 1 &&
    down.length === across.length &&
    defaultPrefix(down) === "" &&
    areNames(across) &&
    !across.some((name) => looksLikeAmount(name)) &&
    namesForHeadings(across, down) === null
  );
}
