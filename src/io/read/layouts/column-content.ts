import { foldCase, isAddress, normalizeName } from "../../../runtime/names.js";
import { isFiller } from "../ballots/odd-rows.js";
import { looksNumeric } from "../cells/numbers.js";
import { isMoment } from "../cells/times.js";
import type { Table } from "./types.js";

/** What a column holds, as far as its cells tell. */
export interface ColumnContent {
  /** The cells that are not empty, and how many of them differ in more than letter case. */
  readonly filled: readonly string[];
  readonly distinct: ReadonlySet<string>;
  readonly hasBlanks: boolean;
  readonly allDiffer: boolean;
  /** `row-numbers` count up by one. `marks` are ticks, or one text throughout with gaps. */
  readonly kind: "empty" | "times" | "addresses" | "row-numbers" | "numbers" | "marks" | "text";
}

export const TICK = /^(x|1|✓|✔|☑|true|yes|y|checked|selected)$/i;
export const NO_TICK = /^(|0|-|false|no|n|unchecked)$/i;

/** Phone numbers, links, and the hashes of transactions. */
const LOCATOR = /^(\+\d[\d ()/-]{7,}|https?:\/\/\S+|\d{1,3}(\.\d{1,3}){3}|(0x)?[\da-f-]{32,}|baf\w{20,})$/i;

export function contentOf(cells: readonly string[]): ColumnContent {
  const filled = cells.filter(Boolean);
  const distinct = new Set(filled.map(foldCase));
  const all = (test: (text: string) => boolean): boolean => [...distinct].every(test);
  const hasBlanks = filled.length < cells.length;
  const kinds: [ColumnContent["kind"], () => boolean][] = [
    ["empty", () => filled.length === 0],
    ["times", () => all(isMoment)],
    ["addresses", () => all((text) => isAddress(text) || LOCATOR.test(text))],
    [
      "row-numbers",
      () =>
        cells.length > 1 &&
        /^[01]$/.test(cells[0]) &&
        cells.every((cell, at) => cell === String(Number(cells[0]) + at)),
    ],
    [
      "marks",
      () =>
        all((text) => /^[x✓✔☑]$/.test(text)) ||
        (hasBlanks && distinct.size === 1 && all((text) => TICK.test(text) && !/^y/.test(text))),
    ],
    ["numbers", () => all((text) => looksNumeric(text) || /^\d+\/\d+$/.test(text))],
  ];
  return {
    filled,
    distinct,
    hasBlanks,
    allDiffer: distinct.size === filled.length,
    kind: kinds.find(([, holds]) => holds())?.[0] ?? "text",
  };
}

/** The cells of some columns, and each row's line. */
export function columnsIn(table: Table, columns: readonly number[]): { cells: string[][]; lines: number[] } {
  const rows = table.rows.fork();
  const [cells, lines] = [columns.map((): string[] => []), [] as number[]];
  while (rows.next()) {
    if (
      (rows.isEmpty(table.voter) ||
        rows.width === 1 ||
        rows.text(table.voter) === table.headings?.[table.voter]) &&
      isFiller({ ...table, rows })
    )
      continue;
    columns.forEach((column, at) => cells[at].push(normalizeName(rows.text(column))));
    lines.push(rows.line);
  }
  return { cells, lines };
}

export const isCommentHeading = (words: string): boolean =>
  /\b(comments?|notes?|remarks?|reason|feedback)\b/.test(words);

/** When a row was sent, and not a time that someone chose. */
export const isStampHeading = (words: string): boolean =>
  /^(timestamp|time|date|date ?time|(start|end|completion|recorded|last modified|block|vote|submission) (time|date|timestamp)|(submitted|created|updated|voted|cast)( at| on| date( time)?| time)?)$/.test(
    words,
  );
