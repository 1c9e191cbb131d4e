import { InputError } from "../../../runtime/errors.js";
import type { Mend } from "../../../runtime/mends.js";
import { listed, quote } from "../../../runtime/text.js";
import { utf8Text } from "../cells/encoding.js";
import { isInfinite, isUnknown, MissingCodes } from "../cells/missing.js";
import { looksLikeAmount, looksNumeric } from "../cells/numbers.js";
import type { Rows, Source } from "../cells/rows.js";
import { LAYOUTS, type ReadOptions } from "../options.js";
import { ASK_FOR_VALUES, ColumnRoles } from "./column-roles.js";
import { labelledGrid, unlabelledGrid } from "./grid.js";
import { findHeader, headerlessRows, sampleOf, type Header } from "./header.js";
import { columnsFor, type Role } from "./headings.js";
import { looksLikeMatrix } from "./matrix.js";
import type { Layout, LongLayout, WideLayout } from "./types.js";

const ASK_FOR_LAYOUT: readonly Mend[] = [
  { option: "layout", value: "edges", when: "if a line is a voter, a delegate and a value" },
  { option: "layout", value: "lists", when: "if it is a voter and then their delegates" },
  { option: "layout", value: "matrix", when: "for a square" },
];

/** Whether a workbook's sheet is one to read. */
export function holdsBallots(source: Source, options: ReadOptions): boolean {
  const header = findHeader(source, options.columns);
  try {
    return header?.complete || labelledGrid(source, header, options) !== null;
  } catch (error) {
    // It is a grid, and reading it will tell what is missing.
    if (error instanceof InputError) return true;
    throw error;
  }
}

/** Which kind of table this is, and what its columns are. */
export function layoutOf(source: Source, options: ReadOptions): Layout {
  const { layout } = options;
  const header = findHeader(source, options.columns);
  if (header?.complete && (!layout || layout === "edges" || source.network))
    return new ColumnRoles(header, options).layout();
  if (layout === "lists") return listLayout(source, header);
  const grid = layout !== "edges" && !options.columns?.delegate && labelledGrid(source, header, options);
  if (grid) return grid;
  if (layout === "matrix") return unlabelledGrid(source, options);
  if (!header || (layout && header.rows.line > 1)) return edgeListLayout(headerlessRows(source), options);
  const misplaced = ["voter", "delegate"].some((role, at) =>
    columnsFor(role as Role, header.words).some((column) => column !== at),
  );
  const hasValues = header.headings.length > 2 && (options.values || options.columns?.voter);
  if (hasValues && !misplaced && !["rank", "score", "cost"].includes(header.words[1]))
    return edgeListLayout(headerlessRows(source), options);
  const missing =
    columnsFor("voter", header.words).length > 0 || options.columns?.voter ? "delegate" : "voter";
  throw header.rows.fault(
    `There is no ${missing} column among ${listed(header.headings.map(quote))}. Call one "${missing}".`,
    {
      code: "missing-column",
      mends: [{ option: `columns.${missing}`, when: "to name it", isAlternative: true }],
      choices: header.headings,
    },
  );
}

function listLayout(source: Source, header: Header | null): WideLayout {
  const hasHeader = header && columnsFor("voter", header.words).includes(0);
  return {
    rows: hasHeader ? header.rows : headerlessRows(source),
    headings: null,
    notes: [],
    voter: 0,
    choices: null,
  };
}

/** Lists and matrices of numbers would pass for edge lists, and make nonsense. */
function refuseOtherLayouts(rows: Rows): void {
  const sample = sampleOf(rows, 5000);
  const filled = sample.map((cells) => cells.slice(0, cells.findLastIndex(Boolean) + 1));
  const ask = (looks: string): InputError => {
    const first = rows.fork();
    first.next();
    return first.fault(`${looks}.`, { code: "ambiguous", mends: ASK_FOR_LAYOUT });
  };
  const widths = new Set(sample.map((cells) => cells.length));
  if (looksLikeMatrix(sample)) throw ask("This looks like a square matrix, or a part of one");
  if (
    new Set(filled.flatMap(({ length }) => (length > 1 ? [length] : []))).size > 1 ||
    (widths.size > 1 &&
      widths.has(1) &&
      new Set(sample.map(([voter]) => voter)).size === sample.length &&
      Math.max(...widths) > 2)
  )
    throw ask("The lines differ in length");
  const voters = new Set(sample.map(([voter]) => voter));
  if (voters.size < sample.length || !(filled[0]?.length > 2)) return;
  const isList = (cells: readonly string[]): boolean =>
    new Set(cells).size === cells.length && cells.slice(2).every((cell) => voters.has(cell));
  if (
    sample.length > 1 &&
    (filled.every(isList) || filled.every((cells) => !looksLikeAmount(cells[2] ?? "")))
  )
    throw ask("Each voter has one line, and its further cells could be names");
}

/** KONECT and SNAP say so in a comment. */
const isUndirected = ({ bytes }: Source): boolean =>
  /^\s*(% *sym\b|# *undirected\b)/i.test(utf8Text(bytes.subarray(0, 64)));

function edgeListLayout(rows: Rows, { values, layout, missing, columns = {} }: ReadOptions): LongLayout {
  const first = rows.fork();
  if (!first.next())
    throw new InputError("The file is empty. An election needs at least the header voter,delegate,rank.", {
      code: "bad-election",
      file: rows.source.file,
    });
  if (!layout && !columns.voter) refuseOtherLayouts(rows);
  const cells = first.texts();
  const column = (name: string | undefined, otherwise: number): number => {
    if (name === undefined || name === "") return name === "" ? -1 : otherwise;
    if (/^[1-9]\d*$/.test(name) && Number(name) <= cells.length) return Number(name) - 1;
    throw first.fault(
      `No header has the column ${quote(name)} and the others that were named. This row has ${listed(cells.map(quote))}.`,
      { code: "missing-column", option: "columns", choices: cells },
    );
  };
  const [voter, delegate] = [column(columns.voter, 0), column(columns.delegate, 1)];
  const value = column(
    columns.rank ?? columns.score ?? (values === "cost" ? columns.cost : undefined),
    cells.length > 2 ? 2 : -1,
  );
  let meaning = values;
  if (columns.rank) meaning = "rank";
  else if (columns.score) meaning = "score";
  const isValue = (cell: string): boolean =>
    cell === "" ||
    looksLikeAmount(cell) ||
    isUnknown(cell) ||
    isInfinite(cell) ||
    new MissingCodes(missing).has(cell);
  const isHeader = value >= 0 && !isValue(cells[value]);
  if (
    cells.length < 2 ||
    columns.choices ||
    (value < 0 && !columns.voter && !layout && !cells.slice(0, 2).every(looksNumeric))
  )
    throw first.fault("No header names a voter and a delegate column. Add the header voter,delegate,rank.", {
      code: "missing-column",
      mends: [
        { option: "columns.voter", when: "and the same for the delegate, to name them", isAlternative: true },
        { option: "layout", choices: LAYOUTS, when: "for a table without a header" },
      ],
    });
  if (value >= 0 && !meaning) {
    throw first.fault(`This looks like an edge list: voter, delegate, value.`, {
      code: "ambiguous",
      mends: [...ASK_FOR_VALUES, { option: "columns", when: "if the columns are others" }],
    });
  }
  if (value < 0 && meaning === "cost")
    throw first.fault("The values were said to be costs, but the edges have none.", {
      code: "conflicting-options",
      mends: [{ option: "values", value: null }],
    });
  if (isHeader) rows.next();
  const [cost, id, stake, topic] = [columns.cost, columns.id, columns.stake, columns.topic].map((name) =>
    column(name, -1),
  );
  const used = [voter, delegate, value, cost, id, stake, topic];
  const ignored = cells
    .map((_, at) => String(at + 1))
    .filter((number, at) => cells[at] !== "" && !used.includes(at) && !columns.ignore?.includes(number));
  const noun = ignored.length > 1 ? "columns" : "column";
  const notes = [
    ...(isHeader
      ? [
          `Took line ${first.line} for a header, and its columns ${listed([voter, delegate, value].map((at) => quote(cells[at])))} for voter, delegate and ${meaning}.`,
        ]
      : []),
    ...(isUndirected(rows.source) ? ["The network is undirected, so each edge was read both ways."] : []),
    ...(value < 0 ? ["The edge list has no values, so all of a voter's delegates tie."] : []),
    ...(ignored.length > 0 ? [`Ignored the ${noun} ${listed(ignored)}.`] : []),
  ];
  return {
    rows,
    headings: null,
    notes,
    voter,
    delegate,
    ...(meaning === "cost"
      ? { value: -1, meaning: "rank", cost: value, costIsValue: true }
      : { value, meaning: meaning ?? "rank", cost }),
    id,
    stake,
    topic,
    isMutual: isUndirected(rows.source) ? () => true : undefined,
  };
}
