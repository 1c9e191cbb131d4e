import { Amounts } from "../../../election/build/amounts.js";
import { AttributeRegister, noteMissing, withForbidden } from "../../../election/build/attributes.js";
import { describeDelegation } from "../../../election/data/delegations.js";
import { DIRECT, type Election } from "../../../election/data/election.js";
import { indices } from "../../../runtime/arrays.js";
import { InputError } from "../../../runtime/errors.js";
import { normalizeName } from "../../../runtime/names.js";
import { counted, quote } from "../../../runtime/text.js";
import { unguarded } from "../../cell-guard.js";
import { isPlaceholder, nameIn } from "../cells/cells.js";
import type { MissingCodes } from "../cells/missing.js";
import { NumberReader } from "../cells/numbers.js";
import type { Rows } from "../cells/rows.js";
import {
  COST,
  type AttributeFile,
  type AttributeMatrix,
  type AttributeTable,
} from "../layouts/attribute-table.js";
import { diagonalTest } from "../layouts/matrix.js";
import { eachNamedRow } from "../layouts/side-table.js";
import type { AttributeColumn } from "../layouts/types.js";
import type { ReadOptions } from "../options.js";
import { CostReader, storeCost, type CostStore, type Holder } from "./costs.js";
import { OptionFinder } from "./option-finder.js";

/** Where a reader keeps the numbers of options, by its own index for them. */
interface Store extends CostStore {
  readonly attributes: AttributeRegister;
}

/** Declares an attribute, and returns what stores a cell of the current row under an index. */
function cellReader(store: Store, name: string, rows: Rows, reader: CostReader) {
  if (name === COST)
    return (index: number, cell: number, holder: Holder): void =>
      storeCost(store, index, reader.read(cell, holder));
  const { unknown } = store.attributes;
  const own = { costs: store.attributes.declare(name, rows.place()), forbidden: store.forbidden };
  const label = `${quote(name)} value`;
  return (index: number, cell: number, holder: Holder): void => {
    const amount = reader.read(cell, holder, label);
    if (typeof amount !== "object" || !(amount instanceof InputError)) storeCost(own, index, amount);
    else if (!unknown.has(normalizeName(name))) unknown.set(normalizeName(name), amount);
  };
}

/** Declares the columns, and returns what stores the current row's values under an index. */
export function attributeReader(
  store: Store,
  columns: readonly AttributeColumn[],
  rows: Rows,
  reader: CostReader,
): (index: number, holder: Holder) => void {
  const readers = columns.map(({ name }) => cellReader(store, name, rows, reader));
  return (index, holder) => {
    for (let at = 0; at < columns.length; at++) readers[at](index, columns[at].column, holder);
  };
}

/**
 * With the attributes, and maybe the costs, of tables and matrices. `ballots` is the election before presence took
 * options away: a value for one of those is no mistake, and is passed over.
 */
export function withAttributes(
  election: Election,
  ballots: Election,
  files: readonly AttributeFile[],
  codes: MissingCodes,
  options: ReadOptions,
): Election {
  if (files.length === 0) return election;
  const reader = new AttributeFiles(election, ballots, codes, options);
  for (const file of files) reader.read(file);
  return reader.applied();
}

/** Collects what all the files say, so that one note can sum them up. */
class AttributeFiles implements Store {
  readonly attributes: AttributeRegister;
  readonly costs: Amounts;
  readonly forbidden = new Set<number>();
  private readonly notes: string[] = [];
  private readonly optionCount: number;
  private hasCosts: boolean;
  private repeats = 0;
  private spare = 0;
  private spareExample = "";

  constructor(
    private readonly election: Election,
    private readonly ballots: Election,
    private readonly codes: MissingCodes,
    private readonly options: ReadOptions,
  ) {
    this.optionCount = election.voter.length;
    this.attributes = new AttributeRegister(this.optionCount, [...election.attributes.keys()]);
    this.costs = new Amounts(this.optionCount);
    this.hasCosts = election.hasCosts;
  }

  read(given: AttributeFile): void {
    const file = { ...given, rows: given.rows.fork() };
    const { rows } = file;
    const columns = "delegates" in file ? file.delegates : file.attributes;
    if ("delegates" in file ? file.name === COST : columns.some(({ name }) => name === COST)) {
      if (this.hasCosts)
        throw rows.fault(
          'The options have costs already. Call these something else, such as "my cost", or remove one of the two.',
          {
            code: "bad-attribute",
          },
        );
      this.hasCosts = true;
    }
    const numbers = new NumberReader(
      rows,
      columns.map(({ column }) => column),
      file.decimal ?? this.options.decimal,
    );
    const reader = new CostReader(rows, numbers, this.codes, { ...this.options, values: undefined });
    const finder = new OptionFinder(this.election, this.ballots, rows);
    const lineOf = new Int32Array(this.optionCount);
    if ("delegates" in file) this.readMatrix(file, reader, finder, lineOf);
    else this.readRows(file, reader, finder, lineOf);
    finder.refuseReversed(lineOf);
    this.spare += finder.spare.count;
    this.spareExample ||= finder.spare.example;
    this.notes.push(...file.notes);
  }

  applied(): Election {
    const { election, costs, repeats, spare } = this;
    const all = indices(this.optionCount);
    const notes = [...election.notes, ...this.notes];
    if (repeats > 0) notes.push(`Counted ${counted(repeats, "repeated row")} of attributes once.`);
    if (spare > 0)
      notes.push(
        `Skipped the attributes of ${counted(spare, "pair")} on no ballot (${spare > 1 ? "such as " : ""}${this.spareExample}).`,
      );
    const { units, scale } = costs.prices(all);
    if (!costs.isEmpty) notes.push(...noteMissing(election, new Map([[COST, costs]]), all));
    const costed = {
      ...election,
      notes,
      ...(!costs.isEmpty && { hasCosts: true, cost: units, costScale: scale }),
    };
    return withForbidden(this.attributes.applyTo(costed, all), this.forbidden, all);
  }

  private readRows(
    table: AttributeTable,
    reader: CostReader,
    finder: OptionFinder,
    lineOf: Int32Array,
  ): void {
    const { rows } = table;
    // This table's own, so that what another file forbids makes no two of its rows differ.
    const forbidden = new Set<number>();
    const { attributes, costs } = this;
    const store = attributeReader({ attributes, costs, forbidden }, table.attributes, rows, reader);
    const own = table.attributes.map(({ name }) => this.attributes.columns.get(name) ?? this.costs);
    // The place after the last option is free, and serves to compare.
    const scratch = this.optionCount;
    eachNamedRow(table, (voter) => {
      const id = nameIn(rows, table.id);
      const typed = { voter, delegate: nameIn(rows, table.delegate) || null, ...(id !== "" && { id }) };
      const option = finder.optionOf(typed);
      if (option < 0) return;
      const holder = this.election.delegate[option] === DIRECT ? "direct" : "delegation";
      if (lineOf[option] === 0) {
        lineOf[option] = rows.line;
        return store(option, holder);
      }
      for (const amounts of own) amounts.set(scratch, 0);
      store(scratch, holder);
      const forbids = forbidden.delete(scratch);
      if (forbids !== forbidden.has(option) || !own.every((amounts) => amounts.areEqual(option, scratch)))
        throw rows.fault(
          `${describeDelegation(typed)} is also on line ${lineOf[option]}, with other values. Keep one of the rows.`,
          { code: "duplicate" },
        );
      this.repeats++;
    });
    for (const option of forbidden) this.forbidden.add(option);
  }

  /** Only the cells of options are read as numbers, so the others may hold anything. */
  private readMatrix(
    matrix: AttributeMatrix,
    reader: CostReader,
    finder: OptionFinder,
    lineOf: Int32Array,
  ): void {
    const { rows, delegates } = matrix;
    const store = cellReader(this, matrix.name, rows, reader);
    const across = delegates.map(({ name }) => finder.voterOf(unguarded(normalizeName(name))));
    const twice = across.findIndex((voter, at) => across.indexOf(voter) < at);
    if (twice >= 0)
      throw rows.fault(`${quote(delegates[twice].name)} heads two columns. Give each delegate one.`, {
        code: "duplicate",
      });
    const countsOnDiagonal = diagonalTest(matrix);
    const lineOfVoter = new Map<number, number>();
    const readRow = (voter: number): void => {
      if (lineOfVoter.has(voter))
        throw rows.fault(
          `${quote(this.election.names[voter])} also has line ${lineOfVoter.get(voter)}. Keep one of the rows.`,
          {
            code: "duplicate",
          },
        );
      lineOfVoter.set(voter, rows.line);
      const ballot = finder.optionsByDelegate(voter);
      delegates.forEach(({ column }, at) => {
        if (rows.isEmpty(column)) return;
        const text = rows.text(column).trim();
        const isOwn = across[at] === voter;
        const options = ballot.get(isOwn ? DIRECT : across[at]);
        if (isOwn ? !countsOnDiagonal(text) : !options && isPlaceholder(text)) return;
        if (!options && !isOwn) finder.skip(voter, across[at]);
        for (const option of options ?? []) {
          lineOf[option] = rows.line;
          store(option, column, isOwn ? "direct" : "delegation");
        }
      });
    };
    if (matrix.voter >= 0) return eachNamedRow(matrix, (name) => readRow(finder.voterOf(name)));
    const notSquare = (): InputError =>
      rows.fault(
        `A matrix without names down its side must have ${across.length} rows of ${across.length} cells. Mend it.`,
      );
    for (const voter of across) {
      if (!rows.next(true) || rows.width !== delegates[0].column + across.length) throw notSquare();
      readRow(voter);
    }
    if (rows.next()) throw notSquare();
  }
}
