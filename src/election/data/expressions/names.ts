import { appendTo, indices } from "../../../runtime/arrays.js";
import { foldCase, normalizeName } from "../../../runtime/names.js";
import { Lookup } from "../delegations.js";
import { DIRECT, optionsToEach, type Election, type Prices } from "../election.js";
import { pricesOf, SUM_OBJECTIVES } from "../objectives.js";
import { named, PEOPLE, type DataTable } from "../tables.js";
import type { Vocabulary } from "./parser.js";

/** In place of the index of a voter who is in no branching, and so has no options and no followers. */
export const UNREPRESENTED = -2;

/** What the names in expressions can mean in one election. Each index is built once, when it is first needed. */
export class Names implements Vocabulary {
  readonly lookup: Lookup;
  private readonly quantities = new Map<string, Prices | undefined>();
  private readonly priced = new Map<Prices, Int32Array>();
  private readonly byCell = new Map<string, ReadonlyMap<number | string, readonly number[]>>();
  private everyone: Lookup | undefined;
  private peopleTable: DataTable | undefined;
  private rows: Int32Array | undefined;
  private options: Int32Array | undefined;
  private followers: number[][] | undefined;

  constructor(readonly election: Election) {
    this.lookup = new Lookup(election);
  }

  /** An attribute's own name, or `cost`, `rank` or `direct`. Letter case is ignored where that leaves one name. */
  quantityName(typed: string): string | undefined {
    const { attributes } = this.election;
    if (attributes.has(typed)) return typed;
    const key = foldCase(normalizeName(typed));
    if (SUM_OBJECTIVES.some((name) => name === key)) return key;
    const alike = [...attributes.keys()].filter((name) => foldCase(normalizeName(name)) === key);
    return alike.length === 1 ? alike[0] : undefined;
  }

  isQuantity(typed: string): boolean {
    return this.quantityName(typed) !== undefined;
  }

  /** What each option adds to the quantity of this name, if there is one. */
  quantity(typed: string): Prices | undefined {
    const { election, quantities } = this;
    const name = this.quantityName(typed);
    if (name === undefined) return undefined;
    const unknownValue = election.unknownValues?.get(name);
    if (unknownValue) throw unknownValue;
    if (!quantities.has(name)) {
      const builtIn = SUM_OBJECTIVES.find((own) => own === name);
      quantities.set(name, election.attributes.get(name) ?? (builtIn && pricesOf(election, builtIn)));
    }
    return quantities.get(name);
  }

  isColumn(name: string): boolean {
    return this.tables.some(({ columns }) => named(columns, name));
  }

  /** Without a table of people, the voters' names stand in for one. */
  get people(): DataTable {
    this.peopleTable ??= this.election.tables?.get(PEOPLE) ?? votersAsTable(this.election);
    return this.peopleTable;
  }

  get tables(): DataTable[] {
    const given = [...(this.election.tables?.values() ?? [])];
    return given.includes(this.people) ? given : [this.people, ...given];
  }

  /** Each voter's row of `people`. */
  get personRows(): Int32Array {
    const { names } = this.election;
    const { keys, rowOf } = this.people;
    this.rows ??= indices(names.length).map((voter) =>
      keys[voter] === names[voter] ? voter : rowOf(names[voter]),
    );
    return this.rows;
  }

  get allOptions(): Int32Array {
    this.options ??= indices(this.election.voter.length);
    return this.options;
  }

  /** The options by their text in a cell, such as the one that is `written` as `voter.department`. */
  optionsBy(
    written: string,
    valueAt: (option: number) => number | string,
    needsDelegate: boolean,
  ): ReadonlyMap<number | string, readonly number[]> {
    const known = this.byCell.get(written);
    if (known) return known;
    const groups = new Map<number | string, number[]>();
    for (const option of this.allOptions)
      if (!needsDelegate || this.election.delegate[option] !== DIRECT)
        appendTo(groups, valueAt(option), option);
    this.byCell.set(written, groups);
    return groups;
  }

  /** The options that add anything to a quantity. */
  optionsPricedBy(prices: Prices): Int32Array {
    const options = this.priced.get(prices) ?? this.allOptions.filter((option) => prices.units[option] !== 0);
    this.priced.set(prices, options);
    return options;
  }

  /** The voter that a person means by this text, or `UNREPRESENTED`, or −1 if there is nobody of that name. */
  voter(typed: string): number {
    const { whole, voterNamed } = this.election;
    const exact = this.lookup.voter(typed);
    if (exact >= 0) return exact;
    if (!whole) return this.lookup.typedVoter(typed);
    // An unrepresented "ada" must not be taken for "Ada".
    const isRead = whole.voterNamed(normalizeName(typed)) >= 0;
    const voter = isRead ? voterNamed(normalizeName(typed)) : this.lookup.typedVoter(typed);
    if (voter >= 0) return voter;
    this.everyone ??= new Lookup(whole);
    return this.everyone.typedVoter(typed) >= 0 ? UNREPRESENTED : -1;
  }

  /** The delegations to a voter. */
  optionsTo(voter: number): readonly number[] {
    this.followers ??= optionsToEach(this.election);
    return voter < 0 ? [] : this.followers[voter];
  }
}

function votersAsTable(election: Election): DataTable {
  const whole = election.whole ?? election;
  const lookup = new Lookup(whole);
  // The order of an election's voters depends on its tie seed, and that of a family's rows must not.
  const keys = whole.names.toSorted();
  const rowOfName = new Map(keys.map((name, row) => [name, row]));
  return {
    name: PEOPLE,
    keys,
    placeOf: () => ({}),
    columns: [{ name: "name", texts: keys, numbers: keys.map(() => null) }],
    rowOf: (key) => rowOfName.get(key) ?? rowOfName.get(whole.names[lookup.typedVoter(key)]) ?? -1,
  };
}
