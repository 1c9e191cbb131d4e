import type { Amounts } from "../../../election/build/amounts.js";
import { AttributeRegister } from "../../../election/build/attributes.js";
import { Roll } from "../../../election/build/roll.js";
import { someOf } from "../../../election/build/typos.js";
import { describeDelegation, Lookup, type Delegation } from "../../../election/data/delegations.js";
import { DIRECT, directOption, optionsOf, type Election } from "../../../election/data/election.js";
import { indices } from "../../../runtime/arrays.js";
import type { InputError } from "../../../runtime/errors.js";
import { nearestName } from "../../../runtime/nearest.js";
import { counted, listed, quote } from "../../../runtime/text.js";
import { isPlaceholder, nameIn } from "../cells/cells.js";
import { NumberReader } from "../cells/numbers.js";
import type { Rows } from "../cells/rows.js";
import type { AttributeColumn } from "../layouts/types.js";
import type { AttributeTable } from "../layouts/attribute-table.js";
import { eachNamedRow } from "../layouts/side-table.js";
import type { ReadOptions } from "../options.js";

/** Declares the columns, and returns what stores the current row's values under an index. */
export function attributeReader(
  register: AttributeRegister,
  columns: readonly AttributeColumn[],
  rows: Rows,
  numbers: NumberReader,
): (index: number) => void {
  const declared: Amounts[] = columns.map(({ name }) => register.declare(name, rows.place()));
  const labels = columns.map(({ name }) => `${quote(name)} value`);
  return (index) => {
    for (let at = 0; at < columns.length; at++) {
      const amount = numbers.amount(columns[at].column, "cost", labels[at]);
      if (amount !== null) declared[at].set(index, amount);
    }
  };
}

/**
 * With the attributes of a table that has a row an option. `ballots` is the election before presence took options away:
 * a row for one of those is no mistake, and is passed over.
 */
export function withAttributes(
  election: Election,
  ballots: Election,
  table: AttributeTable,
  options: ReadOptions,
): Election {
  const rows = table.rows.fork();
  const optionCount = election.voter.length;
  const register = new AttributeRegister(optionCount, [...election.attributes.keys()]);
  const columns = table.attributes.map(({ column }) => column);
  const numbers = new NumberReader(rows, columns, table.decimal ?? options.decimal);
  const store = attributeReader(register, table.attributes, rows, numbers);
  const finder = new OptionFinder(election, ballots, rows);
  const lineOf = new Int32Array(optionCount);
  let repeats = 0;
  eachNamedRow({ ...table, rows }, (voter) => {
    const id = nameIn(rows, table.id);
    const typed = { voter, delegate: nameIn(rows, table.delegate) || null, ...(id !== "" && { id }) };
    const option = finder.optionOf(typed);
    if (option < 0) return;
    if (lineOf[option] === 0) {
      lineOf[option] = rows.line;
      return store(option);
    }
    // The place after the last option is free, and serves to compare.
    for (const amounts of register.columns.values()) amounts.set(optionCount, 0);
    store(optionCount);
    if (![...register.columns.values()].every((amounts) => amounts.areEqual(option, optionCount)))
      throw rows.fault(
        `${describeDelegation(typed)} is also on line ${lineOf[option]}, with other values. Keep one of the rows.`,
        { code: "duplicate" },
      );
    repeats++;
  });
  const notes = [...election.notes, ...table.notes];
  if (repeats > 0) notes.push(`Counted ${counted(repeats, "repeated row")} of attributes once.`);
  return register.applyTo({ ...election, notes }, indices(optionCount));
}

/** Finds the option that a row is about, or says what is nearest to it. */
class OptionFinder {
  private readonly roll: Roll;
  private readonly counting: Lookup;
  private readonly listed: Lookup;

  constructor(
    private readonly election: Election,
    private readonly ballots: Election,
    private readonly rows: Rows,
  ) {
    this.roll = new Roll(election);
    this.counting = new Lookup(election);
    this.listed = new Lookup(ballots);
  }

  /** −1 for an option that is on the ballot and no longer counts. */
  optionOf(typed: Delegation): number {
    const { names } = this.election;
    const voter = this.roll.find(typed.voter);
    if (voter < 0)
      throw this.unknown(`${quote(typed.voter)} is no voter of this election.`, typed.voter, names);
    const delegate = this.delegateOf(voter, typed.delegate);
    const meant = { ...typed, voter: names[voter], delegate: delegate === DIRECT ? null : names[delegate] };
    const found = this.counting.options(meant);
    if (found.length === 1) return found[0];
    if (found.length > 1)
      throw this.rows.fault(
        `There are ${found.length} parallel delegations ${describeDelegation(meant)}. Say which this is in a column "id": ${someOf(this.idsOf(found))}.`,
        { code: "ambiguous", choices: this.idsOf(found) },
      );
    if (this.listed.options(meant).length > 0) return -1;
    const withoutId = this.counting.options({ ...meant, id: undefined });
    if (withoutId.length > 0 && meant.id !== undefined)
      throw this.unknown(`There is no option ${describeDelegation(meant)}.`, meant.id, this.idsOf(withoutId));
    throw this.notOnBallot(voter, meant.delegate);
  }

  private delegateOf(voter: number, name: string | null): number {
    if (name === null) return DIRECT;
    const delegate = this.roll.find(name);
    if (delegate === voter || (delegate < 0 && isPlaceholder(name))) return DIRECT;
    if (delegate < 0) throw this.notOnBallot(voter, name);
    return delegate;
  }

  private idsOf(options: readonly number[]): string[] {
    return options.flatMap((option) => this.election.ids.get(option) ?? []);
  }

  private notOnBallot(voter: number, delegate: string | null): InputError {
    const name = quote(this.election.names[voter]);
    if (delegate === null)
      return this.rows.fault(`${name} cannot vote directly. Name a delegate, or remove the row.`, {
        code: "unknown-name",
      });
    // Presence adds voters at the end, so the others keep their numbers.
    const { ballots } = this;
    const ballot = voter < ballots.voterCount ? optionsOf(ballots, voter) : [];
    const delegates = ballot
      .filter((option) => option !== directOption(ballots, voter))
      .map((option) => ballots.names[ballots.delegate[option]]);
    const whom = delegates.length > 0 ? `only ${listed(delegates.map(quote))}` : "nor anyone else";
    return this.unknown(`${name} does not list ${quote(delegate)}, ${whom}.`, delegate, delegates);
  }

  private unknown(problem: string, typed: string, known: readonly string[]): InputError {
    const nearest = nearestName(typed, known);
    const mend =
      nearest === undefined
        ? "Mend the row, or remove it."
        : `The nearest is ${quote(nearest)}. Mend the row, or remove it.`;
    return this.rows.fault(`${problem} ${mend}`, {
      code: "unknown-name",
      choices: nearest === undefined ? undefined : [nearest],
    });
  }
}
