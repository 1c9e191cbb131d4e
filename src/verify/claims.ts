import { traceVotes } from "../election/data/branching.js";
import { describeDelegation, Lookup, type Delegation } from "../election/data/delegations.js";
import { DIRECT, directOption, type Branching, type Election } from "../election/data/election.js";
import { unrepresentedIn } from "../election/data/electorate.js";
import type { About, Weight } from "../election/results/common.js";
import { formatFraction, parseFraction, toNumber } from "../math/exact/notation.js";
import { equal, multiply, type Rational } from "../math/exact/rational.js";
import { quote, shorten } from "../runtime/text.js";

/** A claim of the result is false. */
export class Rejection extends Error {}

export function reject(reason: string): never {
  throw new Rejection(reason);
}

export function demand(condition: unknown, reason: string): asserts condition {
  if (!condition) reject(reason);
}

/** The end of a sentence that rejects a figure. */
export const bothFigures = (claimed: string, right: string): string =>
  `the result has ${shorten(claimed, 200)}, and it should be ${shorten(right, 200)}`;

export const fractionOf = (text: string): Rational =>
  parseFraction(text) ?? reject(`${quote(text)} is no fraction.`);

/** Turns the names in a result into the election's indices, and keeps the list of what was proved. */
export class Claims {
  readonly checked: string[] = [];
  readonly unchecked: string[] = [];
  /** Spent on branch-and-bound trees. */
  steps = 0;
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

  /** The direct voters of the branching, or without one all who can vote directly, must be listed. */
  weights(weights: readonly Rational[], claimed: readonly Weight[], branching?: Branching): void {
    const { election } = this;
    const isUnlisted = new Uint8Array(election.voterCount).map((_, voter) =>
      Number(branching ? election.delegate[branching[voter]] === DIRECT : directOption(election, voter) >= 0),
    );
    for (const { voter: name, weight, exactWeight } of claimed) {
      const voter = this.voter(name);
      if (!isUnlisted[voter]) reject(`${quote(name)} is listed twice among the weights, or casts no vote.`);
      const right = this.inStake(weights[voter]);
      if (!this.isNumber(right, weight, exactWeight)) {
        const given = weight === toNumber(right) ? (exactWeight ?? "no exact value") : String(weight);
        reject(`The weight of ${quote(name)} is wrong: ${bothFigures(given, formatFraction(right))}.`);
      }
      isUnlisted[voter] = 0;
    }
    demand(!isUnlisted.includes(1), "A direct voter is missing from the weights.");
  }

  inStake(units: Rational): Rational {
    return multiply(units, this.election.stakeUnit);
  }

  /** Whether a result's number, and its exact field where there is or must be one, are this value. */
  isNumber(value: Rational, number: number | null, exact: string | undefined): boolean {
    return (
      number === toNumber(value) &&
      (exact === undefined ? this.election.version === 1 : equal(value, fractionOf(exact)))
    );
  }

  /** Who is unrepresented. Only a result for an election with stakes or presence has that list. */
  about({ unrepresented }: About<string>): void {
    const { election } = this;
    demand(
      Boolean(unrepresented) === (election.version === 2),
      `The result is for an election ${unrepresented ? "with" : "without"} stakes or presence. Read the election with the same flags as before.`,
    );
    const listed = new Set(unrepresented);
    const expected = unrepresentedIn(election);
    demand(
      (unrepresented?.length ?? 0) === expected.length && expected.every((name) => listed.has(name)),
      "The list of the unrepresented is wrong.",
    );
    if (unrepresented) this.checked.push("exactly these voters are unrepresented");
  }
}
