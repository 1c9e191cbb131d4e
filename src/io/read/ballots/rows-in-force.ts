// Which rows of delegations count, by `only` and `keepLast`.
import { isLater, UNCLEAR_TIMES } from "../../../election/build/latest.js";
import { InputError } from "../../../runtime/errors.js";
import { foldCase, normalizeName } from "../../../runtime/names.js";
import { counted, quote } from "../../../runtime/text.js";
import { meantBy, nameIn } from "../cells/cells.js";
import type { Rows } from "../cells/rows.js";
import { hasClock, timesOf } from "../cells/times.js";
import { columnsIn, contentOf, isStampHeading } from "../layouts/column-content.js";
import { namedColumn } from "../layouts/header.js";
import { wordsOf } from "../layouts/headings.js";
import type { Layout, Table } from "../layouts/types.js";
import type { ReadOptions } from "../options.js";

/** In the heading of a column that may say when a delegation ends. */
export const ENDING = /\b(expir|until|valid|end|revo|cancel|withdr|through|deadline)/;

export function rowsInForce(
  layout: Layout,
  options: ReadOptions,
): { counts: ((rows: Rows) => boolean) | null; notes: string[] } {
  const keeps = onlyFilter(layout, options);
  const outdated = options.keepLast ? outdatedRowsIn(layout, true)?.lines : undefined;
  if (!outdated) return { counts: keeps, notes: [] };
  return {
    counts: (row) => !outdated.has(row.line) && (!keeps || keeps(row)),
    notes: [
      `Dropped ${counted(outdated.size, "earlier answer")} of voters who answered again, by the times.`,
    ],
  };
}

/** Whether a column without a role says when each row was sent. */
export function holdsStamps(
  { rows, headings, spare = [] }: Layout,
  column: number,
  cells: readonly string[],
): boolean {
  // Where the column of times was named, no other is left without a role.
  if (rows.source.agreed?.hasTime) return true;
  const words = wordsOf(headings?.[column] ?? "");
  const { kind, filled, hasBlanks } = contentOf(cells);
  return (
    kind === "times" &&
    !hasBlanks &&
    !ENDING.test(words.replace(/^end (date|time)$/, spare.length > 2 ? "" : "$&")) &&
    (isStampHeading(words) || filled.every(hasClock))
  );
}

/** The rows that a later one of the same voter replaces, and the column of times that says so. Null if there are none. */
export function outdatedRowsIn(
  layout: Layout,
  mustTell: boolean,
): { lines: Set<number>; column: number } | null {
  const { rows, headings, spare = [] } = layout;
  if (!headings || spare.length === 0) return null;
  let slot = -1;
  if ("delegate" in layout) slot = layout.meaning === "score" ? layout.delegate : layout.value;
  const {
    cells: [voters, topics, slots, ...columns],
    lines,
  } = columnsIn(layout, [layout.voter, layout.topic ?? -1, slot, ...spare]);
  const stamp = columns.findLastIndex((cells, at) => holdsStamps(layout, spare[at], cells));
  if (stamp < 0) return null;
  const keys = voters.map((voter, at) => foldCase(`${meantBy(rows, voter)}\0${topics[at]}\0${slots[at]}`));
  const outdated = outdatedLines(layout, keys, columns[stamp], lines, mustTell);
  return outdated.size > 0 ? { lines: outdated, column: spare[stamp] } : null;
}

/** The rows that a later one with the same key replaces. With a row a delegation, those of one moment belong together. */
function outdatedLines(
  layout: Layout,
  keys: readonly string[],
  stamps: readonly string[],
  lines: readonly number[],
  mustTell: boolean,
): Set<number> {
  const times = timesOf(stamps, layout.rows.source.agreed);
  const together = (one: number, other: number): boolean =>
    one === other || ("delegate" in layout && stamps[one] === stamps[other]);
  const latest = new Map<string, number>();
  keys.forEach((key, at) => {
    const held = latest.get(key) ?? at;
    const replaces = together(at, held) || isLater(times[at], times[held]);
    if (replaces === null && mustTell)
      throw new InputError(`This voter also answered on line ${lines[held]}. ${UNCLEAR_TIMES}`, {
        code: "answered-twice",
        file: layout.rows.source.file,
        line: lines[at],
      });
    if (replaces) latest.set(key, at);
  });
  return new Set(lines.filter((_, at) => !together(at, latest.get(keys[at]) ?? at)));
}

function onlyFilter({ rows, headings }: Table, { only = {} }: ReadOptions): ((rows: Rows) => boolean) | null {
  const tests = Object.entries(only).map(([heading, values]) => {
    const column = namedColumn(heading, headings ?? []);
    if (column < 0)
      throw rows.fault(
        `Rows are to be kept by ${quote(heading)}, which is no column's heading. Check its spelling.`,
        { code: "missing-column", option: "only", choices: headings ?? [] },
      );
    return { column, values: new Set(values.map((value) => foldCase(normalizeName(value)))) };
  });
  if (tests.length === 0) return null;
  const keeps = (row: Rows): boolean =>
    tests.every(({ column, values }) => values.has(foldCase(nameIn(row, column))));
  for (const ahead = rows.fork(); ahead.next();) if (keeps(ahead)) return keeps;
  throw rows.fault("No row has the values that are to be kept. Check their spelling.", {
    code: "bad-option",
    option: "only",
  });
}
