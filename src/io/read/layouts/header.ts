import { InputError } from "../../../runtime/errors.js";
import { ATTRIBUTES_LINE } from "../../cell-guard.js";
import { utf8Text } from "../cells/encoding.js";
import { BLANKS, Rows, type Source } from "../cells/rows.js";
import type { Columns } from "../options.js";
import { choiceNumber, columnsFor, isKnown, wordsOf } from "./headings.js";

const SNIFFED_BYTES = 1 << 18;
const MOST_TITLE_LINES = 50;

export interface Header {
  /** Stands on the header, so its next row is the first of the data. */
  readonly rows: Rows;
  readonly headings: readonly string[];
  readonly words: readonly string[];
  /** Whether it names both whose ballot a row is and whom it lists. */
  readonly complete: boolean;
}

const firstText = ({ bytes }: Source): string => utf8Text(bytes.subarray(0, 256));

export const declares = (source: Source, line: string): boolean => firstText(source).includes(line);

/** How many of the last columns the file itself says are attributes. */
export const declaredAttributeCount = (source: Source): number =>
  Number.parseInt(firstText(source).split(ATTRIBUTES_LINE)[1]) || 0;

const declaredDelimiter = (source: Source): string | undefined =>
  source.isSheet || source.network ? "," : /^"?sep=([\t -~])"?[,;\t]*[\r\n]/i.exec(firstText(source))?.[1];

/** The column that a user names by its heading or its number; −1 if there is none. */
export function namedColumn(name: string, headings: readonly string[]): number {
  const exact = headings.indexOf(name.trim());
  const close = exact >= 0 || wordsOf(name) === "" ? exact : headings.map(wordsOf).indexOf(wordsOf(name));
  return close < 0 && /^\d+$/.test(name) && Number(name) <= headings.length ? Number(name) - 1 : close;
}

/** Finds the header below any title rows, and with it the delimiter. Failing that, a row that is half a header. In a table that is no election, `isSecond` knows the heading that goes with the voter's. */
export function findHeader(
  source: Source,
  columns: Columns = {},
  isSecond?: (words: string) => boolean,
): Header | null {
  const declared = declaredDelimiter(source);
  const sample = { ...source, bytes: source.bytes.subarray(0, SNIFFED_BYTES) };
  const cursors = (declared ? [declared] : [",", ";", "\t", "|", BLANKS]).map(
    (delimiter) => new Rows(sample, delimiter),
  );
  let partial: Header | null = null;
  for (let line = 0; line < MOST_TITLE_LINES; line++) {
    let best: Header | null = null;
    for (const cursor of cursors) {
      const headings = firstRowOf(cursor.fork());
      const { voter, delegate } = sidesOf(headings, columns, isSecond);
      // Any sentence splits at its spaces, so such a row is a header only if every word is a column's.
      const isSentence =
        cursor.delimiter === BLANKS && !columns.voter && !headings.map(wordsOf).every(isKnown);
      const isComment = /^[#%]/.test(headings[0]) && cursor.delimiter !== "," && cursor.delimiter !== ";";
      if ((voter || delegate) && !isSentence && !isComment && (headings.length > 1 || !partial)) {
        const rows = cursor.fork(source);
        rows.next();
        const header = {
          rows,
          headings,
          words: headings.map(wordsOf),
          complete: voter && delegate && headings.length > 1,
        };
        // A long question can name a column even when split at the wrong mark, so the marks compete.
        if (header.complete && (!best || knownCount(best) < knownCount(header))) best = header;
        if (!partial || partial.headings.length < headings.length) partial = header;
      }
      cursor.skipLine();
    }
    if (best) return withoutFormRows(best);
  }
  return partial;
}

/** Qualtrics and SurveyMonkey describe each column in one or two more rows. */
function withoutFormRows(header: Header): Header {
  const ahead = header.rows.fork();
  const describes = (cell: string, column: number): boolean =>
    /^(\{"ImportId"|Open-Ended Response$)/.test(cell) ||
    (/^(start date|response id)$/.test(header.words[column]) && wordsOf(cell) === header.words[column]);
  const skipped = [firstRowOf(ahead), firstRowOf(ahead)].findLastIndex((cells) => cells.some(describes)) + 1;
  for (let row = 0; row < skipped; row++) header.rows.next();
  return header;
}

/** The cells of the next rows, for a look at what a table holds. */
export function sampleOf(rows: Rows, most = 1000): string[][] {
  const ahead = rows.fork();
  const sample: string[][] = [];
  for (let cells = 0; sample.length < most && cells < 2_000_000 && ahead.next(); cells += ahead.width)
    sample.push(ahead.texts());
  return sample;
}

const knownCount = ({ words }: Header): number => words.filter(isKnown).length;

function firstRowOf(rows: Rows): string[] {
  try {
    return rows.next() ? rows.texts().slice(0, 20_000) : [];
  } catch (error) {
    if (error instanceof InputError) return [];
    throw error;
  }
}

function sidesOf(
  headings: readonly string[],
  columns: Columns,
  isSecond?: (words: string) => boolean,
): { voter: boolean; delegate: boolean } {
  const words = headings.map(wordsOf);
  // A column's number says nothing about which row is the header.
  const named = (name: string | undefined): boolean =>
    Boolean(name) && !/^\d+$/.test(name ?? "") && namedColumn(name ?? "", headings) >= 0;
  const voter = named(columns.voter) || columnsFor("voter", words).length > 0;
  if (isSecond) return { voter, delegate: words.some(isSecond) };
  const delegate =
    named(columns.delegate) ||
    named(columns.choices?.[0]) ||
    columnsFor("delegate", words).length > 0 ||
    words.some((word) => choiceNumber(word) > 0);
  const numbered = (name: string | undefined): boolean => headings.length > 1 && /^\d+$/.test(name ?? "");
  return {
    voter: voter || (delegate && numbered(columns.voter)),
    delegate: delegate || (voter && numbered(columns.delegate ?? columns.choices?.[0])),
  };
}

/** A cursor for a table with no known header. The first line that is no comment shows the delimiter. With `keepsBlanks`, two tabs enclose an empty cell. */
export function headerlessRows(source: Source, keepsBlanks = false): Rows {
  const declared = declaredDelimiter(source);
  const firstLine =
    /^[ \t]*[^#%\s].*/m.exec(utf8Text(source.bytes.subarray(0, SNIFFED_BYTES)))?.[0].trim() ?? "";
  // Some edge lists put a tab before the delegate and a space before the value.
  const isMixed = /^[\d.+-]+([ \t]+[\d.+-]+)+$/.test(firstLine) && !keepsBlanks;
  const delimiter =
    declared ?? (isMixed ? BLANKS : (["\t", ";", ","].find((mark) => firstLine.includes(mark)) ?? BLANKS));
  const rows = new Rows(source, delimiter, 0, 1, "#%");
  if (declared && !source.isSheet) rows.skipLine();
  return rows;
}

/** A cursor at the top for each delimiter that the table may have. A comma comes late, as it may be a decimal mark. */
export function cursorsOver(source: Source): Rows[] {
  const declared = declaredDelimiter(source);
  if (!declared) return ["\t", ";", ",", "|", BLANKS].map((delimiter) => new Rows(source, delimiter));
  const rows = new Rows(source, declared);
  if (!source.isSheet && !source.network) rows.skipLine();
  return [rows];
}
