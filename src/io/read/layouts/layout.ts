import { InputError } from "../../../runtime/errors.js";
import { listed, quote } from "../../../runtime/text.js";
import { looksNumeric } from "../cells/numbers.js";
import type { Rows, Source } from "../cells/rows.js";
import type { ReadOptions } from "../options.js";
import { ASK_FOR_VALUES, ColumnRoles, type LongLayout, type WideLayout } from "./column-roles.js";
import { findHeader, headerlessRows } from "./header.js";
import { columnsFor, type Role } from "./headings.js";

/** Which kind of table this is, and what its columns are. */
export function layoutOf(source: Source, options: ReadOptions): LongLayout | WideLayout {
  const header = findHeader(source, options.columns);
  if (!header) return edgeListLayout(headerlessRows(source), options);
  if (header.complete) return new ColumnRoles(header, options).layout();
  const misplaced = ["voter", "delegate"].some((role, at) =>
    columnsFor(role as Role, header.words).some((column) => column !== at),
  );
  const hasValues = header.headings.length > 2 && (options.values || options.columns?.voter);
  if (hasValues && !misplaced && !["rank", "score", "cost"].includes(header.words[1]))
    return edgeListLayout(headerlessRows(source), options);
  const missing =
    columnsFor("voter", header.words).length > 0 || options.columns?.voter ? "delegate" : "voter";
  throw header.rows.fault(
    `There is no ${missing} column among ${listed(header.headings.map(quote))}. Call one "${missing}", or name it with --columns ${missing}=HEADING.`,
  );
}

function edgeListLayout(rows: Rows, { values, columns = {} }: ReadOptions): LongLayout {
  const first = rows.fork();
  if (!first.next())
    throw new InputError("The file is empty. An election needs at least the header voter,delegate,rank.", {
      file: rows.source.file,
    });
  const cells = first.texts();
  const column = (name: string | undefined, otherwise: number): number => {
    if (name === undefined || name === "") return name === "" ? -1 : otherwise;
    if (/^[1-9]\d*$/.test(name) && Number(name) <= cells.length) return Number(name) - 1;
    throw first.fault(
      `--columns names ${quote(name)}, but no header has that column and the others. This row has ${listed(cells.map(quote))}.`,
    );
  };
  const [voter, delegate] = [column(columns.voter, 0), column(columns.delegate, 1)];
  const value = column(columns.rank ?? columns.score, cells.length > 2 ? 2 : -1);
  const meaning = columns.rank ? "rank" : columns.score ? "score" : values;
  const noHeader =
    "No header names a voter and a delegate column. Add the header voter,delegate,rank, or name the columns with --columns voter=…,delegate=…";
  const isHeader = value >= 0 && cells[value] !== "" && !looksNumeric(cells[value]);
  if (
    cells.length < 2 ||
    columns.choices ||
    (value < 0 && !columns.voter && !cells.slice(0, 2).every(looksNumeric))
  )
    throw first.fault(`${noHeader}.`);
  if (value >= 0 && !meaning) {
    throw first.fault(
      `This looks like an edge list: voter, delegate, value. ${ASK_FOR_VALUES} If the columns are others, name them with --columns.`,
    );
  }
  if (isHeader) rows.next();
  const notes = [
    ...(isHeader
      ? [
          `Took line ${first.line} for a header, and its columns ${listed([voter, delegate, value].map((at) => quote(cells[at])))} for voter, delegate and ${meaning}.`,
        ]
      : []),
    ...(value < 0 ? ["The edge list has no values, so all of a voter's delegates tie."] : []),
  ];
  return {
    rows,
    headings: null,
    notes,
    voter,
    delegate,
    value,
    meaning: meaning ?? "rank",
    cost: column(columns.cost, -1),
    id: column(columns.id, -1),
  };
}
