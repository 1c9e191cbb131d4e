import { Roll } from "../../../election/build/roll.js";
import type { Election } from "../../../election/data/election.js";
import { InputError } from "../../../runtime/errors.js";
import { foldCase, normalizeName } from "../../../runtime/names.js";
import { listed, quote } from "../../../runtime/text.js";
import { unguarded } from "../../cell-guard.js";
import { isFiller, missingVoter, refuseExtraCells, refuseTotal } from "../ballots/odd-rows.js";
import { nameIn } from "../cells/cells.js";
import { open } from "../cells/open.js";
import { quotedCell, Rows, type Source } from "../cells/rows.js";
import type { Attachment, ReadOptions, SideOptions } from "../options.js";
import { findHeader, headerlessRows, sampleOf } from "./header.js";
import { columnsFor, type Role } from "./headings.js";
import type { Table } from "./types.js";

/** A file beside the election, with a row for each voter, or for each of their votes. */
export interface SideTable extends Table {
  readonly words: readonly string[];
  readonly settings: SideOptions;
}

export const unpacked = (attachment: Attachment): Extract<Attachment, { content: unknown }> =>
  typeof attachment === "object" && "content" in attachment ? attachment : { content: attachment };

/** Opens a second file in any of the ways that an election may be saved. `fits` picks a workbook's sheet. */
export async function openAttachment(
  attachment: Attachment,
  second: Role,
  options: ReadOptions,
  fits: (sheet: Source) => boolean,
  likelySheet?: string,
): Promise<{ source: Source; notes: string[]; settings: SideOptions }> {
  const { content, file, ...settings } = unpacked(attachment);
  const { sheet, encoding = options.encoding } = settings;
  // The election's encoding need not be this file's, so it serves only where this one is not Unicode.
  const plainly = await open(content, { file, sheet, encoding: settings.encoding }, fits, likelySheet).catch(
    (error: unknown) => (encoding ? null : Promise.reject(error)),
  );
  const { format, source, notes } =
    plainly && !(encoding && plainly.notes.length > 0)
      ? plainly
      : await open(content, { file, sheet, encoding }, fits, likelySheet);
  return {
    source: format === "json" ? await jsonAsTable(source, second) : source,
    notes: notes.map((note) => (file ? `${file}: ${note}` : note)),
    settings: format === "json" ? { ...settings, decimal: "point" } : settings,
  };
}

/** For a file that holds the table called `name`. In a workbook, a sheet of that name comes before one that `fits`. */
export async function openNamedAttachment(
  name: string,
  attachment: Attachment,
  options: ReadOptions,
  fits: (sheet: Source) => boolean,
): ReturnType<typeof openAttachment> {
  try {
    return await openAttachment(attachment, "value", options, fits, name);
  } catch (error) {
    if (!(error instanceof InputError) || error.option !== "sheet" || error.code !== "ambiguous") throw error;
    // The option `sheet` is the election's, so it would not help here.
    throw new InputError(
      `The sheets ${listed(error.choices?.map(quote) ?? [])} could each hold the table ${quote(name)}. Give the right one that name, or save it as a file of its own.`,
      { code: "ambiguous", file: error.file },
    );
  }
}

/** `second` is the column that goes with the voter's. */
export async function openSideTable(
  attachment: Attachment,
  second: Role,
  options: ReadOptions,
): Promise<SideTable> {
  const settings = unpacked(attachment);
  const named = { voter: settings.voter };
  // Any heading may be a question.
  const isSecond = (words: string): boolean =>
    second === "vote" || settings.stake !== undefined || columnsFor(second, [words]).length > 0;
  const fits = (sheet: Source): boolean => Boolean(findHeader(sheet, named, isSecond)?.complete);
  const { source: table, ...common } = await openAttachment(attachment, second, options, fits);
  const header = findHeader(table, named, isSecond);
  if (!header)
    return {
      ...common,
      rows: rowsWithoutHeader(table, second === "present"),
      headings: null,
      words: [],
      voter: 0,
    };
  const isList = second === "present" && header.headings.length === 1;
  const [guess = isList ? 0 : -1, other] = columnsFor("voter", header.words);
  const onlyGuess = other === undefined ? guess : -1;
  const voter = settings.voter ? columnNamed(header, settings.voter) : onlyGuess;
  // In a list of one column, spaces and commas belong to the names.
  const rows = header.headings.length === 1 && !table.isSheet ? header.rows.fork(table, "\t") : header.rows;
  return { ...common, ...header, rows, voter };
}

const rowsWithoutHeader = (source: Source, isList: boolean): Rows =>
  isList && !source.isSheet ? new Rows(source, "\t", 0, 1, "#") : headerlessRows(source);

/** The column that is named by its heading or its number. */
export function columnNamed({ rows, headings }: Pick<Table, "rows" | "headings">, name: string): number {
  const column = findColumn(headings ?? [], name);
  if (column >= 0) return column;
  throw rows.fault(
    `There is no column ${quote(name)} among ${listed(headings?.map(quote) ?? [], 20)}. Mend the name.`,
    { code: "missing-column", choices: headings ?? [] },
  );
}

/** −1 where none has this heading, whatever its letter case, or this number. */
export function findColumn(headings: readonly string[], name: string): number {
  const [texts, wanted] = [headings.map(normalizeName), normalizeName(name)];
  const column = texts.includes(wanted)
    ? texts.indexOf(wanted)
    : texts.map(foldCase).indexOf(foldCase(wanted));
  return column < 0 && /^\d+$/.test(name) && Number(name) <= headings.length ? Number(name) - 1 : column;
}

/** Its heading, or its number where that would not tell it from another. */
export const nameOfColumn = (headings: readonly string[], column: number): string =>
  headings[column] !== "" && findColumn(headings, headings[column]) === column
    ? headings[column]
    : String(column + 1);

/** For each column, how many of the election's voters it names, and how many different names it has. */
export function namesKnown(
  { rows, words }: SideTable,
  election: Election,
): { known: number; distinct: number }[] {
  const [roll, sample] = [new Roll(election), sampleOf(rows, 5000)];
  return words.map((_, column) => {
    const names = new Set(
      sample.map((cells) => unguarded(normalizeName(cells[column] ?? ""))).filter(Boolean),
    );
    return { known: [...names].filter((name) => roll.find(name) >= 0).length, distinct: names.size };
  });
}

/** With its own cursor. Unless the voters' column was named, it is the one whose names the election knows. */
export function withVoterColumn(given: SideTable, election?: Election): SideTable {
  const table = { ...given, rows: given.rows.fork() };
  const { words, voter, settings } = table;
  const counts = election && !settings.voter && words.length > 1 ? namesKnown(table, election) : [];
  const isAnswer = (column: number): boolean =>
    (["stake", "vote", "question", "topic", "present"] as const).some((role) =>
      columnsFor(role, words).includes(column),
    );
  // An answer may name a voter too, but has fewer different names than the voters' column.
  const best = counts.reduce(
    (most, { known, distinct }, column) =>
      known > (counts[most]?.known ?? 0) &&
      2 * known >= Math.min(distinct, election?.voterCount ?? 0) / 2 &&
      distinct >= (counts[voter]?.distinct ?? 0) &&
      !isAnswer(column) &&
      !counts[voter]?.known
        ? column
        : most,
    voter,
  );
  if (best >= 0)
    return {
      ...table,
      voter: best,
      notes:
        best === voter
          ? table.notes
          : [
              ...table.notes,
              `Took the column ${quote(table.headings?.[best] ?? "")} for the voters, since the delegations have its names.`,
            ],
    };
  throw given.rows.fault(
    `One column must name the voters as the delegations do, among ${listed(table.headings?.map(quote) ?? [])}. Call that one "voter", or add it.`,
    { code: "missing-column" },
  );
}

/** The one column of a role, or −1. */
export function columnOf(
  { rows, headings, words }: Pick<SideTable, "rows" | "headings" | "words">,
  role: Role,
): number {
  const [column = -1, other] = columnsFor(role, words);
  if (other === undefined) return column;
  throw rows.fault(
    `Both ${quote(headings?.[column] ?? "")} and ${quote(headings?.[other] ?? "")} could be the ${role}. Call one of them "${role}".`,
    { code: "ambiguous" },
  );
}

/** Visits the rows that name a voter. */
export function eachNamedRow(table: Table, visit: (name: string) => void, footer?: string): void {
  const { rows, headings, voter } = table;
  while (rows.next()) {
    const name = nameIn(rows, voter);
    if ((name === "" || rows.width === 1 || name === headings?.[voter]) && isFiller(table)) continue;
    refuseExtraCells(table);
    if (name === "") throw missingVoter(rows);
    if (name !== footer) refuseTotal(rows, voter);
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
      { code: "malformed-file", file: source.file },
    );
  const keys = [...new Set(items.length > 0 ? items.flatMap(Object.keys) : ["voter"])];
  const lines = [keys, ...items.map((item) => keys.map((key) => String(item[key] ?? "")))].map((cells) =>
    cells.map(quotedCell).join(),
  );
  return { bytes: new TextEncoder().encode(lines.join("\n")), file: source.file, isSheet: true };
}
