// A first look at a table, whatever its headings are.
import { unlessBadInput } from "../../../../runtime/errors.js";
import { foldCase, normalizeName } from "../../../../runtime/names.js";
import { Rows, type Source } from "../../../../io/read/cells/rows.js";
import { contentOf } from "../../../../io/read/layouts/column-content.js";
import { findHeader, sampleOf } from "../../../../io/read/layouts/header.js";
import { columnsFor, wordsOf } from "../../../../io/read/layouts/headings.js";
import { openAttachment } from "../../../../io/read/layouts/side-table.js";
import type { Content, SideOptions } from "../../../../io/read/options.js";

/** A file, with the name by which the meeting will call it. */
export type NamedFile = SideOptions & {
  /** The file's name, by which the meeting refers to it. */
  readonly file: string;
  /** Its text or bytes. */
  readonly content: Content;
};

export interface Peek {
  /** The first row that is no title. It may be a row of data. */
  readonly headings: readonly string[];
  readonly words: readonly string[];
  /** The rows below it, column by column. */
  readonly cells: readonly (readonly string[])[];
}

const MOST_ROWS = 20_000;

/** Split at the mark that gives the most rows one width. */
function evenRows(source: Source): string[][] {
  let [best, most] = [source.isSheet ? "," : "\t", 0];
  for (const mark of source.isSheet ? [] : ["\t", ";", ",", "|"]) {
    try {
      const widths = sampleOf(new Rows(source, mark), 50).map(({ length }) => length);
      const agreeing = Math.max(
        0,
        ...widths.map((width) => widths.filter((other) => width > 1 && other === width).length),
      );
      if (agreeing > most && 2 * agreeing > widths.length) [best, most] = [mark, agreeing];
    } catch (error) {
      unlessBadInput(error);
    }
  }
  const rows = sampleOf(new Rows(source, best), MOST_ROWS);
  return rows.slice(
    Math.max(
      0,
      rows.findIndex((cells) => cells.filter(Boolean).length > 1),
    ),
  );
}

export async function peek(given: NamedFile): Promise<Peek> {
  const { source } = await openAttachment(given, "stake", {}, () => true);
  const header = findHeader(source, { voter: given.voter }, () => true);
  const isSure = header?.complete && header.rows.delimiter !== " ";
  const [headings = [], ...rows] = isSure
    ? [header.headings, ...sampleOf(header.rows, MOST_ROWS)]
    : evenRows(source);
  const cells = headings.map((_, column) => rows.map((row) => normalizeName(row[column] ?? "")));
  return { headings, words: headings.map(wordsOf), cells };
}

/** Every text in these tables, in lower case. */
export const textsIn = (...tables: (Peek | null | undefined)[]): Set<string> =>
  new Set(
    tables
      .flatMap((table) => table?.cells.flat() ?? [])
      .filter(Boolean)
      .map(foldCase),
  );

/** How many different names of `known` a column has. */
export const knownIn = (cells: readonly string[], known: ReadonlySet<string>): number =>
  [...new Set(cells.map(foldCase))].filter((name) => known.has(name)).length;

/** The likeliest column of names, and whether its heading says so. `known` are the names that other tables have. */
export function voterColumnOf(
  { words, cells }: Peek,
  known: ReadonlySet<string>,
): { column: number; isHeaded: boolean } {
  const kinds = cells.map((own) => contentOf(own).kind);
  const isOther = (column: number): boolean =>
    kinds[column] === "times" ||
    (["stake", "vote", "question", "topic", "delegate"] as const).some((role) =>
      columnsFor(role, words).includes(column),
    );
  const counts = cells.map((own, column) =>
    isOther(column) || 2 * own.filter(Boolean).length < own.length ? 0 : knownIn(own, known),
  );
  const headed = columnsFor("voter", words).sort((a, b) => counts[b] - counts[a]);
  if (counts[headed[0]] > 0) return { column: headed[0], isHeaded: headed.length === 1 };
  const most = Math.max(0, ...counts);
  const candidates = [
    most > 0 && 2 * most > cells[0].length ? counts.indexOf(most) : -1,
    headed.at(0) ?? -1,
    most > 0 ? counts.indexOf(most) : -1,
    words.findIndex((word) => /\b(name|nom|nome|nombre|naam)\b/.test(word)),
    kinds.indexOf("text"),
  ];
  return {
    column: candidates.find((column) => column >= 0) ?? 0,
    isHeaded: headed.length === 1 && most === 0,
  };
}
