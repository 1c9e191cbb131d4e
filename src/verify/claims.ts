import { traceVotes, votingWeights } from "../election/branching.js";
import { describeDelegation, Lookup, type Delegation } from "../election/delegations.js";
import type { Branching, Election } from "../election/election.js";
import { parseFraction } from "../exact/notation.js";
import type { Rational } from "../exact/rational.js";
import type { Weight } from "../results/common.js";
import { quote } from "../runtime/text.js";

/** A claim of the result is false. */
export class Rejection extends Error {}

export function reject(reason: string): never {
  throw new Rejection(reason);
}

export function demand(condition: unknown, reason: string): asserts condition {
  if (!condition) reject(reason);
}

export const fractionOf = (text: string): Rational =>
  parseFraction(text) ?? reject(`${quote(text)} is no fraction.`);

/** Turns the names in a result into the election's indices, and keeps the list of what was proved. */
export class Claims {
  readonly checked: string[] = [];
  readonly unchecked: string[] = [];
  private readonly lookup: Lookup;

  constructor(readonly election: Election) {
    this.lookup = new Lookup(election);
  }

  voter(name: string): number {
    const voter = this.lookup.voter(name);
    return voter >= 0 ? voter : reject(`${quote(name)} is no voter of this election.`);
  }

  voters(names: readonly string[]): number[] {
    return names.map((name) => this.voter(name));
  }

  /** Without an id, this is all parallel delegations. */
  options(delegation: Delegation): number[] {
    const options = this.lookup.options(delegation);
    return options.length > 0 ? options : reject(`${describeDelegation(delegation)} is on no ballot.`);
  }

  option(delegation: Delegation): number {
    const options = this.options(delegation);
    return options.length === 1 ? options[0] : reject(`${describeDelegation(delegation)} needs an id.`);
  }

  /** One option for every voter, with no cycle. With `base`, the delegations are changes to that branching. */
  branching(delegations: readonly Delegation[], base?: Branching): Branching {
    const { election } = this;
    const branching = new Int32Array(election.voterCount).fill(-1);
    for (const delegation of delegations) {
      const option = this.option(delegation);
      if (branching[election.voter[option]] >= 0)
        reject(`${quote(delegation.voter)} has two choices in a branching.`);
      branching[election.voter[option]] = option;
    }
    for (let voter = 0; voter < branching.length; voter++) {
      if (branching[voter] >= 0) continue;
      branching[voter] =
        base?.[voter] ?? reject(`${quote(election.names[voter])} has no choice in a branching.`);
    }
    const traced = traceVotes(election, branching);
    if ("cycle" in traced)
      reject(`A branching has a cycle through ${quote(election.names[traced.cycle[0]])}.`);
    return branching;
  }

  weights(branching: Branching, claimed: readonly Weight[]): void {
    const unlisted = votingWeights(this.election, branching);
    for (const { voter: name, weight } of claimed) {
      const voter = this.voter(name);
      if (weight === 0 || unlisted[voter] !== weight) reject(`The weight of ${quote(name)} is wrong.`);
      unlisted[voter] = 0;
    }
    demand(
      unlisted.every((weight) => weight === 0),
      "A direct voter is missing from the weights.",
    );
  }
}
