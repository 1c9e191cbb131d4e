import { appendTo } from "../../runtime/arrays.js";
import { foldCase, normalizeName } from "../../runtime/names.js";
import { quote } from "../../runtime/text.js";
import { DIRECT, directOption, optionsOf, type Branching, type Election } from "./election.js";

/** An option by name. `delegate` is null for the direct vote; `id` is there where the input gave one. */
export interface Delegation {
  /** Whose option it is. */
  readonly voter: string;
  /** To whom the vote goes; null for the direct vote. */
  readonly delegate: string | null;
  /** Tells parallel delegations apart, where the input gave one. */
  readonly id?: string;
}

/** The same text for the same option, for maps and sets. */
export const delegationKey = ({ voter, delegate, id }: Delegation): string =>
  JSON.stringify([voter, delegate, id]);

export function delegationOf(election: Election, option: number): Delegation {
  const voter = election.names[election.voter[option]];
  const delegate = election.delegate[option] === DIRECT ? null : election.names[election.delegate[option]];
  const id = election.ids.size > 0 ? election.ids.get(option) : undefined;
  return id === undefined ? { voter, delegate } : { voter, delegate, id };
}

export function delegationsOf(election: Election, options: Branching | readonly number[]): Delegation[] {
  const delegations = new Array<Delegation>(options.length);
  for (let at = 0; at < options.length; at++) delegations[at] = delegationOf(election, options[at]);
  return delegations;
}

export function namesOf({ names }: Election, voters: ArrayLike<number>): string[] {
  const list = new Array<string>(voters.length);
  for (let at = 0; at < voters.length; at++) list[at] = names[voters[at]];
  return list;
}

export function describeDelegation({ voter, delegate, id }: Delegation, show = quote): string {
  const choice = delegate === null ? "votes directly" : `→ ${show(delegate)}`;
  return `${show(voter)} ${choice}${id === undefined ? "" : ` (id ${show(id)})`}`;
}

const SHORT_BALLOT = 16;

/** Finds voters and options by name. */
export class Lookup {
  private lastVoter = -1;
  private readonly longBallots = new Map<number, Map<string | null, number[]>>();
  private readonly timesAsked = new Map<number, number>();
  private folded: Map<string, number> | undefined;

  constructor(private readonly election: Election) {}

  /** The voter of exactly this name, or −1. Lists are mostly in order, so the next voter is tried first. */
  voter(name: string): number {
    const next = this.lastVoter + 1;
    this.lastVoter = this.election.names[next] === name ? next : this.election.voterNamed(name);
    return this.lastVoter;
  }

  /** The voter that a person means by this text, whatever its spacing and, if that is clear, its case; or −1. */
  typedVoter(text: string): number {
    const name = normalizeName(text);
    const voter = this.voter(name);
    if (voter >= 0) return voter;
    if (!this.folded) {
      this.folded = new Map<string, number>();
      const folded = this.folded;
      this.election.names
        .map(foldCase)
        .forEach((key, index) => folded.set(key, folded.has(key) ? -1 : index));
    }
    return this.folded.get(foldCase(name)) ?? -1;
  }

  /** The options that fit. Without an id, all parallel delegations do. */
  options({ voter: name, delegate, id }: Delegation): number[] {
    const { election } = this;
    const voter = this.voter(name);
    if (voter < 0) return [];
    const options =
      delegate === null
        ? [directOption(election, voter)].filter((option) => option >= 0)
        : this.optionsTo(voter, delegate);
    return id === undefined ? options : options.filter((option) => election.ids.get(option) === id);
  }

  private optionsTo(voter: number, delegate: string): number[] {
    const { election } = this;
    const [from, to] = [election.first[voter], election.first[voter + 1]];
    // Most ballots are asked about once or twice, which is quicker without an index.
    const asked = to - from <= SHORT_BALLOT ? 0 : (this.timesAsked.get(voter) ?? 0) + 1;
    if (asked > 0) this.timesAsked.set(voter, asked);
    if (asked < 4) {
      const options: number[] = [];
      for (let option = from; option < to; option++) {
        if (election.names[election.delegate[option]] === delegate) options.push(option);
      }
      return options;
    }
    let ballot = this.longBallots.get(voter);
    if (!ballot) {
      ballot = new Map();
      this.longBallots.set(voter, ballot);
      for (const option of optionsOf(election, voter)) {
        const name = delegationOf(election, option).delegate;
        appendTo(ballot, name, option);
      }
    }
    return ballot.get(delegate) ?? [];
  }
}
