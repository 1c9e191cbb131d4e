import { isLater, UNCLEAR_TIMES } from "../../../election/build/latest.js";
import { valueMeantBy } from "../../../election/build/lookalikes.js";
import { someOf } from "../../../election/build/typos.js";
import type { Doubt } from "../../../election/data/election.js";
import { InputError, placed } from "../../../runtime/errors.js";
import type { Mend } from "../../../runtime/mends.js";
import { foldCase, normalizeName } from "../../../runtime/names.js";
import { counted, quote } from "../../../runtime/text.js";
import { meantBy, nameIn } from "../cells/cells.js";
import type { Rows } from "../cells/rows.js";
import { hasClock, timesOf } from "../cells/times.js";
import { columnsIn, contentOf, isCommentHeading, isStampHeading } from "../layouts/column-content.js";
import { ignoring } from "../layouts/column-roles.js";
import { namedColumn } from "../layouts/header.js";
import { columnsFor, isBookkeeping, wordsOf } from "../layouts/headings.js";
import type { Layout, Table } from "../layouts/types.js";
import type { ReadOptions } from "../options.js";
import { nearlyKept } from "../doubts/register-signs.js";
import { IN_FORCE } from "../doubts/words.js";

const ENDING = /\b(expir|until|valid|end|revo|cancel|withdr|through|deadline)/;
const MOST_OFFERED = 20;

/** Which rows of delegations count, by `only` and `keepLast`; and the doubts that the columns without a role leave. */
export function surveySpareColumns(
  layout: Layout,
  options: ReadOptions,
): { counts: ((rows: Rows) => boolean) | null; doubts: Doubt[]; notes: string[] } {
  const { rows, headings } = layout;
  const keeps = onlyFilter(layout, options);
  // Only a count stops at doubts, and a million rows are not read twice for nothing.
  const spare = options.awaitsPresence || options.keepLast ? (layout.spare ?? []) : [];
  const doubts = options.awaitsPresence ? nearlyKeptDoubts(layout, options) : [];
  if (!headings || spare.length === 0) return { counts: keeps, doubts, notes: [] };
  let slot = -1;
  if ("delegate" in layout) slot = layout.meaning === "score" ? layout.delegate : layout.value;
  const {
    cells: [voters, topics, slots, ...columns],
    lines,
  } = columnsIn(layout, [layout.voter, layout.topic ?? -1, slot, ...spare]);
  const stamps: number[] = [];
  columns.forEach((cells, at) => {
    const [heading, words] = [headings[spare[at]], wordsOf(headings[spare[at]])];
    const { kind, filled, distinct, hasBlanks, allDiffer } = contentOf(cells);
    const doubt = (problem: string, mends: readonly Mend[], likely?: Doubt["likely"]): unknown =>
      doubts.push({
        problem: `${placed(rows.place())}The column ${quote(heading)} ${problem}.`,
        code: "unused-column",
        mends: [...mends, ignoring(spare[at], "if it does not matter")],
        likely,
      });
    // A meeting that names its column of times leaves no other without a role.
    if (rows.source.agreed?.hasTime) stamps.push(at);
    else if (kind === "times") {
      const isStamp =
        !hasBlanks &&
        !ENDING.test(words.replace(/^end (date|time)$/, columns.length > 2 ? "" : "$&")) &&
        (isStampHeading(words) || filled.every(hasClock));
      if (isStamp) stamps.push(at);
      else
        doubt("holds dates, and may say when a delegation ends. If so, remove the rows that have ended", []);
    } else if (
      kind === "numbers" &&
      distinct.size > 1 &&
      ![...distinct].every((text) => /^[01]$/.test(text))
    ) {
      if (
        !options.stakes &&
        !options.columns?.stake &&
        !isBookkeeping(words) &&
        !/\b(id|duration.*|progress)$/.test(words)
      )
        doubt(
          "holds numbers, which may be stakes",
          [{ option: "columns.stake", value: String(spare[at] + 1), when: "if they are" }],
          columnsFor("stake", [words]).length > 0 ? { columns: { stake: heading } } : undefined,
        );
    } else if (
      ["numbers", "marks", "text"].includes(kind) &&
      !isCommentHeading(words) &&
      columnsFor("voter", [words]).length === 0
    ) {
      const varies = distinct.size + Number(hasBlanks) > 1;
      const isState =
        /\b(status|state|active)\b/.test(words) ||
        ENDING.test(words) ||
        kind !== "text" ||
        (distinct.size <= 4 &&
          (!allDiffer || !hasBlanks) &&
          filled.every((text) => text.length < 20) &&
          !followsVoter(cells, voters));
      const inForce = [...distinct].filter(
        (text) => IN_FORCE.test(text) && !ENDING.test(words.replace("valid", "")),
      );
      if (isState && (varies || ENDING.test(foldCase(filled[0]).replace(/^valid/, ""))))
        doubt(
          `may say which delegations are in force, as it holds ${someOf([...new Set(filled)])}`,
          [
            {
              option: `only.${heading}`,
              value: inForce.at(0),
              choices: [...new Set(filled)].slice(0, MOST_OFFERED),
              when: "to name what counts",
            },
          ],
          inForce.length > 0 ? { only: { [heading]: inForce } } : undefined,
        );
    }
  });

  const stamp = stamps.at(-1);
  if (stamp === undefined) return { counts: keeps, doubts, notes: [] };
  const keys = voters.map((voter, at) => foldCase(`${meantBy(rows, voter)}\0${topics[at]}\0${slots[at]}`));
  const outdated = outdatedLines(layout, keys, columns[stamp], lines, Boolean(options.keepLast));
  if (outdated.size === 0) return { counts: keeps, doubts, notes: [] };
  if (options.keepLast)
    return {
      counts: (row) => !outdated.has(row.line) && (!keeps || keeps(row)),
      doubts,
      notes: [
        `Dropped ${counted(outdated.size, "earlier answer")} of voters who answered again, by the times.`,
      ],
    };
  const problem = `${placed({ file: rows.source.file, line: [...outdated][0] })}This voter has a later row too, so this may be a log of changed delegations.`;
  const mends = [
    { option: "keepLast", value: true, when: "to count each voter's latest" },
    ignoring(spare[stamp], "if all count"),
  ];
  return {
    counts: keeps,
    doubts: [...doubts, { problem, code: "answered-twice", mends, likely: { keepLast: true } }],
    notes: [],
  };
}

/** A name or a department is the same on all of a voter's rows and differs between voters; a state need not. */
function followsVoter(cells: readonly string[], voters: readonly string[]): boolean {
  const byVoter = new Map(voters.map((voter, at) => [voter, cells[at]]));
  return (
    byVoter.size > 2 &&
    new Set(byVoter.values()).size === byVoter.size &&
    cells.every((cell, at) => cell === byVoter.get(voters[at]))
  );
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

function nearlyKeptDoubts(table: Table, { only = {} }: ReadOptions): Doubt[] {
  return Object.entries(only).flatMap(([heading, values]) => {
    const kept = values.map((value) => foldCase(normalizeName(value)));
    const [cells] = columnsIn(table, [namedColumn(heading, table.headings ?? [])]).cells;
    const dropped = [...new Set(cells)].filter((text) => !kept.includes(foldCase(text)));
    return dropped.flatMap((text): Doubt[] => {
      const meant = valueMeantBy(foldCase(text), kept);
      if (meant === undefined) return [];
      const problem = `${placed({ file: table.rows.source.file })}${nearlyKept(heading, text, meant)} Write the two alike, or less alike.`;
      return [{ problem, code: "ambiguous" }];
    });
  });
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
