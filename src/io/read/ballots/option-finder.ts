import { Roll } from "../../../election/build/roll.js";
import { someOf } from "../../../election/build/typos.js";
import {
  delegationOf,
  describeDelegation,
  Lookup,
  type Delegation,
} from "../../../election/data/delegations.js";
import { DIRECT, directOption, optionsOf, type Election } from "../../../election/data/election.js";
import { appendTo } from "../../../runtime/arrays.js";
import { InputError } from "../../../runtime/errors.js";
import { nearestName } from "../../../runtime/nearest.js";
import { listed, quote } from "../../../runtime/text.js";
import { isPlaceholder } from "../cells/cells.js";
import type { Rows } from "../cells/rows.js";

/** Finds the option that a row is about, or says what is nearest to it. */
export class OptionFinder {
  /** The pairs of known voters that are on no ballot. */
  readonly spare = { count: 0, example: "" };
  /** By option: the line of a skipped pair that is the same but for its direction. */
  private readonly reversed = new Map<number, number>();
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

  voterOf(name: string): number {
    const voter = this.roll.find(name);
    if (voter >= 0) return voter;
    throw this.unknown(`${quote(name)} is no voter of this election.`, name, this.election.names);
  }

  optionsByDelegate(voter: number): Map<number, number[]> {
    const ballot = new Map<number, number[]>();
    for (const option of optionsOf(this.election, voter))
      appendTo(ballot, this.election.delegate[option], option);
    return ballot;
  }

  /** Counts a pair that is on no ballot. */
  skip(voter: number, delegate: number): void {
    const { names } = this.election;
    const pair = { voter: names[voter], delegate: delegate === DIRECT ? null : names[delegate] };
    if (this.ballots !== this.election && this.listed.options(pair).length > 0) return;
    this.spare.count++;
    this.spare.example ||= describeDelegation(pair);
    if (pair.delegate === null) return;
    for (const option of this.counting.options({ voter: pair.delegate, delegate: pair.voter }))
      this.reversed.set(option, this.rows.line);
  }

  /** Half a table of distances, or one with its sides swapped, would make the other direction free. */
  refuseReversed(lineOf: Int32Array): void {
    for (const [option, line] of this.reversed) {
      if (lineOf[option] > 0) continue;
      throw new InputError(
        `${describeDelegation(delegationOf(this.election, option))} has no value, and this line has one for the other direction, which is on no ballot. Give each direction its own, with the voter first.`,
        { code: "missing-value", file: this.rows.source.file, line },
      );
    }
  }

  /** −1 for a pair that is on no ballot, and for an option that no longer counts. */
  optionOf(typed: Delegation): number {
    const { names } = this.election;
    const voter = this.voterOf(typed.voter);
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
    this.skip(voter, delegate);
    return -1;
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

  private notOnBallot(voter: number, delegate: string): InputError {
    const name = quote(this.election.names[voter]);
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
