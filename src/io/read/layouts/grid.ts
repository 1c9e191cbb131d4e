import { foldCase } from "../../../runtime/names.js";
import { listed, quote } from "../../../runtime/text.js";
import { isInfinite, MissingCodes } from "../cells/missing.js";
import { isOrdinal, looksNumeric } from "../cells/numbers.js";
import { Rows, type Source } from "../cells/rows.js";
import type { ReadOptions } from "../options.js";
import { ASK_FOR_VALUES, ignoring } from "./column-roles.js";
import { headerlessRows, namedColumn, sampleOf, type Header } from "./header.js";
import { columnsFor, isBookkeeping, saysHigherIsBetter, wordsOf } from "./headings.js";
import { ignoredColumns } from "./ignored-columns.js";
import {
  defaultPrefix,
  hasRowNumbers,
  isBlank,
  isEntry,
  isMark,
  labelsDown,
  namedSide,
  namesForHeadings,
} from "./matrix.js";
import { firstFilledColumn, topRow } from "./top-row.js";
import type { GridLayout } from "./types.js";

/** As forms head a grid's columns: "Rank your delegates [Ona]", or "Rank your delegates - Ona". */
const GRID_HEADING = /^(.+?)\s*\[(.+)\]$|^(.+) - (.+)$/s;

/** A form's grid or a labelled matrix, known by its headings; null if the table is neither. */
export function labelledGrid(source: Source, header: Header | null, options: ReadOptions): GridLayout | null {
  const top = header ? null : topRow(source);
  if (!top?.skipped || !top.headings.some((heading) => /\p{L}/u.test(heading)))
    return gridBelow(source, header, options);
  const belowTitle = { ...top, words: top.headings.map(wordsOf), complete: false };
  return gridBelow(source, belowTitle, { ...options, layout: undefined }) ?? gridBelow(source, null, options);
}

function gridBelow(source: Source, header: Header | null, options: ReadOptions): GridLayout | null {
  const rows = header?.rows.fork() ?? headerlessRows(source, true);
  if (!header && !rows.next()) return null;
  const top = header?.headings ?? rows.texts();
  const sample = sampleOf(rows);
  // R leaves out the corner.
  const written =
    !header && sample.length > 0 && sample.every((cells) => cells.length === top.length + 1)
      ? ["", ...top]
      : top;
  const down = labelsDown(rows, written.length);
  const side = header || options.columns?.voter ? null : namedSide(written, rows);
  // It may as well be a list of edges.
  if (side && !options.layout) return null;
  if (side === "across") return gridNamedAcross(rows, top, options);
  if (side === "down") return gridNamedDown(headerlessRows(source, true), [top[0], ...down], options);
  const hasBlankDiagonal = sample.every(
    (cells, at) => isBlank(cells[at + 1] ?? "") || isInfinite(cells[at + 1]),
  );
  const holdsOnlyEntries = sample.every((cells) => cells.every(isEntry));
  if (
    !header &&
    hasRowNumbers(written, down) &&
    holdsOnlyEntries &&
    (hasBlankDiagonal || options.values === "cost")
  )
    return {
      ...gridOf(rows, written.slice(1), options, 1),
      notes: [
        "Took the first column for row numbers, and the rows for the voters of the headings, in that order.",
      ],
    };
  // A first row of entries, with NA or the like in its corner, is data.
  if (!header && written[0] !== "" && written.every(isEntry)) return null;
  const isNumbered = written[0] === "" && written.every(isEntry) && down.every(isEntry);
  const renamed =
    isNumbered && !down.every((label) => /^\d+$/.test(label))
      ? null
      : namesForHeadings(written.slice(1), down);
  const headings = renamed ? [written[0], ...renamed] : written;
  const words = headings.map(wordsOf);
  const { voter: named, stake: stakeName, ignore = [] } = options.columns ?? {};
  const voter = named
    ? namedColumn(named, headings)
    : (columnsFor("voter", words).find((column) => !GRID_HEADING.test(headings[column])) ??
      (top.every(isEntry) ? 0 : firstFilledColumn([headings, ...sample])));
  const topic = columnsFor("topic", words)[0] ?? -1;
  const stake = stakeName ? namedColumn(stakeName, headings) : -1;
  const taken = [
    voter,
    topic,
    stake,
    ...[...ignore, ...Object.keys(options.only ?? {})].map((name) => namedColumn(name, headings)),
  ];
  const others = headings.flatMap((heading, column) =>
    taken.includes(column) ? [] : [{ column, heading, parts: GRID_HEADING.exec(heading) }],
  );
  const codes = new MissingCodes(options.missing);
  const voters = new Set(sample.map((cells) => foldCase(cells[voter] ?? "")));
  const isVoter = (name: string): boolean => name !== "" && voters.has(foldCase(name));

  const asked = others.filter(({ heading, parts }) => parts && !isVoter(heading));
  const questions = [...new Set(asked.map(({ parts }) => parts?.[1] ?? parts?.[3] ?? ""))];
  const isForm = header !== null && asked.length > questions.length;
  const delegates = isForm
    ? asked.map(({ column, parts }) => ({ column, name: parts?.[2] ?? parts?.[4] ?? "" }))
    : others.flatMap(({ column, heading }) =>
        isVoter(heading) ||
        !(
          isBookkeeping(words[column]) ||
          words[column] === "id" ||
          columnsFor("stake", [words[column]]).length > 0
        )
          ? [{ column, name: heading }]
          : [],
      );
  // An edge list of numbers also has voters in its first row, but no corner that is empty or a word.
  // So has a matrix without labels whose diagonal is blank; labels that are numbers run alike down and across.
  const corner = headings[voter] ?? "";
  const mayBeNumbers = corner === "" && headings.every((heading) => heading === "" || looksNumeric(heading));
  const hasCorner = mayBeNumbers
    ? sample.every(([label], at) => label === headings[at + 1])
    : !looksNumeric(corner) && !isVoter(corner);
  const cells = sample
    .flatMap((row) => delegates.map(({ column }) => row[column] ?? ""))
    .filter((cell) => !isBlank(cell));
  const isLabelled =
    hasCorner &&
    delegates.length > 1 &&
    (2 * delegates.filter(({ name }) => isVoter(name)).length >= Math.min(delegates.length, voters.size) ||
      cells.some(isOrdinal));
  if (!(isForm || isLabelled || (hasCorner && options.layout)) || voter < 0) return null;
  const strays = cells.filter((cell) => !isEntry(cell) && !codes.has(cell) && cell[0] !== "#").length;
  // Among costs a few words are slips, which reading will point out.
  const holdsEntries = strays <= (options.values === "cost" ? cells.length / 5 : 0);
  if (!isForm && !options.layout && !holdsEntries && !cells.some(isOrdinal)) return null;

  if (isForm && questions.length > 1)
    throw rows.fault(
      `The grids ${listed(questions.map(quote), 3)} could each hold the preferences. Remove all but one.`,
      {
        code: "ambiguous",
        mends: [{ option: "columns.ignore", when: "for each column of the others", isAlternative: true }],
      },
    );
  const total = delegates.find(({ name }) => /^((grand|row) )?(totals?|sum)$/i.test(name) && !isVoter(name));
  if (total)
    throw rows.fault(`The column ${quote(total.name)} looks like totals. Remove it.`, {
      code: "unused-column",
      mends: [{ ...ignoring(total.column, "to leave it out"), isAlternative: true }],
    });
  if (!isForm && !delegates.some(({ name }) => isVoter(name))) refuseStrangeHeadings(rows, delegates, sample);
  const saysRank =
    cells.some(isOrdinal) ||
    (isForm && /\b(rank|order)/i.test(questions[0]) && !saysHigherIsBetter(questions[0]));
  const spare = others
    .map(({ column }) => column)
    .filter((column) => !delegates.some((one) => one.column === column));
  const { notes } = ignoredColumns({ rows, headings, words }, spare, options);
  if (renamed) notes.push(renamingNote(written.slice(1), renamed));
  return {
    rows,
    headings,
    notes,
    voter,
    topic,
    stake,
    spare,
    delegates,
    isForm,
    meaning: saysRank && !options.values ? "rank" : meaningOf(rows, delegates, options),
  };
}

function renamingNote(written: readonly string[], names: readonly string[]): string {
  const at = names.findIndex((name, column) => name !== written[column]);
  return `Took the heading ${quote(written[at])} for the voter ${quote(names[at])}, and likewise the others.`;
}

/** Columns that name nobody who has a row would all be new voters. Candidates may be, but not a square with a blank diagonal. */
function refuseStrangeHeadings(
  rows: Rows,
  delegates: GridLayout["delegates"],
  sample: readonly string[][],
): void {
  const names = delegates.map(({ name }) => name);
  const isSquare =
    sample.length > 2 &&
    sample.length === names.length &&
    sample.every((cells, at) => isBlank(cells[delegates[at].column] ?? ""));
  if (sample.length > 0 && (isSquare || defaultPrefix(names)))
    throw rows.fault(
      `The headings ${listed(names.map(quote), 3)} name none of the ${sample.length} rows. Write the same names across as down.`,
      { code: "unknown-name" },
    );
}

/** The rows are in the order of the headings. */
function gridNamedAcross(rows: Rows, headings: readonly string[], options: ReadOptions): GridLayout {
  if (!defaultPrefix(headings)) return gridOf(rows, headings, options);
  const names = numbered(headings.length);
  return { ...gridOf(rows, names, options), notes: [renamingNote(headings, names)] };
}

/** The columns are in the order of the rows. */
function gridNamedDown(rows: Rows, names: readonly string[], options: ReadOptions): GridLayout {
  const delegates = names.map((name, at) => ({ column: at + 1, name }));
  const notes = ["Took the first column for names, and the other columns for the same voters in that order."];
  return { rows, headings: null, notes, voter: 0, delegates, meaning: meaningOf(rows, delegates, options) };
}

const numbered = (count: number): string[] => Array.from({ length: count }, (_, at) => String(at + 1));

/** A square of numbers, whose voters are called 1 to n. */
export function unlabelledGrid(source: Source, options: ReadOptions): GridLayout {
  const rows = headerlessRows(source, true);
  const width = sampleOf(rows, 1)[0]?.length ?? 0;
  return gridOf(rows, numbered(width), options);
}

function gridOf(rows: Rows, names: readonly string[], options: ReadOptions, firstColumn = 0): GridLayout {
  const delegates = names.map((name, at) => ({ column: firstColumn + at, name }));
  return {
    rows,
    headings: null,
    notes: [],
    voter: -1,
    delegates,
    meaning: meaningOf(rows, delegates, options),
  };
}

function meaningOf(
  rows: Rows,
  delegates: GridLayout["delegates"],
  { values, missing }: ReadOptions,
): GridLayout["meaning"] {
  if (values === "cost") return values;
  const codes = new MissingCodes(missing);
  const saysLittle = (cell: string): boolean => isBlank(cell) || isMark(cell) || codes.has(cell);
  for (const ahead = rows.fork(); ahead.next();) {
    if (delegates.every(({ column }) => saysLittle(ahead.text(column)))) continue;
    if (values) return values;
    throw ahead.fault(
      `This is a matrix with a voter a row and a delegate a column, which could hold ranks or scores, or costs.`,
      { code: "ambiguous", mends: ASK_FOR_VALUES },
    );
  }
  return null;
}
