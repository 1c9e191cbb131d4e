import { refuseTwins } from "../../../election/build/table-data.js";
import { withTable, type TableDraft } from "../../../election/build/tables.js";
import type { Election } from "../../../election/data/election.js";
import { PEOPLE, type TableColumn } from "../../../election/data/tables.js";
import type { Rational } from "../../../math/exact/rational.js";
import { InputError } from "../../../runtime/errors.js";
import { foldCase, normalizeName } from "../../../runtime/names.js";
import { unguarded } from "../../cell-guard.js";
import { nameIn, spreadsheetProblem } from "../cells/cells.js";
import type { MissingCodes } from "../cells/missing.js";
import { meantAsNumber, NumberReader } from "../cells/numbers.js";
import { columnsFor, wordsOf } from "../layouts/headings.js";
import { openKeyedTable, withNamesColumn, type KeyedTable } from "../layouts/keyed-table.js";
import type { ReadOptions } from "../options.js";
import { isFiller, refuseExtraCells, refuseTotal } from "./odd-rows.js";

/** Opens `people` and the other tables, and returns what adds them to an election. */
export async function tablesReader(
  options: ReadOptions,
): Promise<(election: Election, codes: MissingCodes) => Election> {
  const given = Object.entries(options.tables ?? {});
  if (options.people !== undefined) given.unshift([PEOPLE, options.people]);
  const opened: [string, KeyedTable][] = [];
  for (const [name, attachment] of given) {
    const fits = (headings: readonly string[]): boolean =>
      foldCase(name) === PEOPLE
        ? columnsFor("voter", headings.map(wordsOf)).length > 0
        : headings[0] !== "" && foldCase(name).startsWith(foldCase(headings[0]));
    opened.push([name, await openKeyedTable(name, attachment, options, fits)]);
  }
  return (ballots, codes) =>
    opened.reduce((election, [name, table]) => {
      const draft = readCells(
        name,
        foldCase(name) === PEOPLE ? withNamesColumn(table, election) : table,
        codes,
      );
      return withTable({ ...election, notes: [...election.notes, ...table.notes] }, draft);
    }, ballots);
}

/** A column's cells, row by row. */
class ColumnReader implements TableColumn {
  readonly texts: string[] = [];
  readonly numbers: (Rational | null)[] = [];
  readonly faults = new Map<number, InputError>();
  private readonly known = new Map<string, boolean>();

  constructor(
    readonly name: string,
    private readonly column: number,
    private readonly table: KeyedTable,
    private readonly reader: NumberReader,
  ) {}

  read(codes: MissingCodes): void {
    const { rows, voter } = this.table;
    const written = unguarded(normalizeName(rows.text(this.column)));
    const text = this.column !== voter && codes.has(written) ? "" : written;
    this.texts.push(this.column === voter ? nameIn(rows, voter) : text);
    this.numbers.push(this.isText(text) ? null : this.number());
  }

  /** Telling "D12" from "CHF 12" is slow, so it is done once for each text, and not for a row's name. */
  private isText(text: string): boolean {
    if (this.column === this.table.voter && /^\p{L}/u.test(text)) return true;
    const isText = this.known.get(text) ?? !(meantAsNumber(text) || spreadsheetProblem(text));
    this.known.set(text, isText);
    return isText;
  }

  private number(): Rational | null {
    try {
      return this.reader.rational(this.column, "cost", JSON.stringify(this.name));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.faults.set(this.numbers.length, error);
      return null;
    }
  }
}

function readCells(name: string, given: KeyedTable, codes: MissingCodes): TableDraft {
  const table = { ...given, rows: given.rows.fork() };
  const { rows, headings, voter } = table;
  const others = [...headings.keys()].filter((column) => column !== voter && headings[column] !== "");
  const readers = [voter, ...others].map(
    (column) =>
      new ColumnReader(
        headings[column] || "name",
        column,
        table,
        new NumberReader(rows, others, table.decimal),
      ),
  );
  refuseTwins(readers, rows.place());
  const lines: number[] = [];
  while (rows.next()) {
    const key = nameIn(rows, voter);
    if ((key === "" || rows.width === 1 || key === headings[voter]) && isFiller(table)) continue;
    refuseExtraCells(table);
    if (key === "")
      throw rows.fault("This row has no name. Write it on every row, also where cells were merged.");
    refuseTotal(rows, voter);
    for (const reader of readers) reader.read(codes);
    lines.push(rows.line);
  }
  const { file } = rows.source;
  return {
    name,
    file,
    placeOf: (row) => ({ file, line: lines[row] }),
    columns: readers.map(({ name, texts, numbers, faults }) => ({ name, texts, numbers, faults })),
  };
}
