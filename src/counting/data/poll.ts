import { add, multiply, subtract, sum, zeros, type Rational } from "../../math/exact/rational.js";
import { appendTo } from "../../runtime/arrays.js";
import { stakeOfAll } from "../../election/data/branching.js";
import { stakeOf, type Election } from "../../election/data/election.js";
import { totalStake } from "../../election/data/electorate.js";
import { Links } from "../../election/data/links.js";
import type { Ballot, Measure, Procedure } from "./questions/procedure.js";

/** One question of a vote. */
export interface Poll {
  readonly question: string | null;
  readonly topic: string | null;
  /** By the voter's name: their ballot as text. */
  readonly votes: ReadonlyMap<string, string>;
  /** By that text, where it is more than one answer. */
  readonly ballots?: ReadonlyMap<string, Ballot>;
  /** Without it, the most votes win. */
  readonly procedure?: Procedure;
  /** In a meeting whose only list of members is its delegations: the voters whom no other file names. */
  readonly strangers?: readonly string[];
  /** Polls with the same key have the same electorate. */
  readonly assembly: () => string;
  /** Those who voted are present. */
  readonly electorate: () => Election;
}

export const ballotOf = ({ ballots }: Poll, text: string): Ballot => ballots?.get(text) ?? [[text]];

/** In stake units. The weights may be off by `error` in all. */
export function measureByWeights(
  electorate: Election,
  poll: Poll,
  weights: readonly Rational[],
  error: Rational = 0,
): Measure {
  const byText = new Map<string, Rational>();
  for (const [voter, vote] of poll.votes)
    byText.set(vote, add(byText.get(vote) ?? 0, weights[electorate.voterNamed(voter)]));
  return (labelOf) => {
    const totals = new Map<string, Rational>();
    for (const [text, total] of byText) {
      const label = labelOf(ballotOf(poll, text));
      totals.set(label, add(totals.get(label) ?? 0, total));
    }
    return new Map(
      Array.from(totals, ([label, total]) => [
        label,
        { least: subtract(total, error), most: add(total, error) },
      ]),
    );
  };
}

/** Over the flagged options, a label gets at least the stake that can reach no other, and at most the stake that can reach it. */
export function measureByReach(electorate: Election, poll: Poll, flags: Uint8Array): Measure {
  const links = new Links(electorate, (option) => flags[option] === 1);
  return (labelOf) => {
    const supporters = new Map<string, number[]>();
    for (const [name, vote] of poll.votes) {
      const [label, voter] = [labelOf(ballotOf(poll, vote)), electorate.voterNamed(name)];
      appendTo(supporters, label, voter);
    }
    const SEVERAL = -2;
    const lastSeen = new Int32Array(electorate.voterCount).fill(-1);
    const only = lastSeen.slice();
    const most = Array.from(supporters.values(), (reached, answer) => {
      const reach = (option: number): void => {
        const voter = electorate.voter[option];
        if (lastSeen[voter] !== answer) reached.push(voter);
        lastSeen[voter] = answer;
      };
      for (const voter of reached) {
        only[voter] = only[voter] === -1 ? answer : SEVERAL;
        links.eachOptionTo(voter, reach);
      }
      return stakeOfAll(electorate, reached);
    });
    const least = zeros(most.length);
    only.forEach((answer, voter) => {
      if (answer >= 0) least[answer] = add(least[answer], stakeOf(electorate, voter));
    });
    return new Map(
      Array.from(supporters.keys(), (label, at) => [label, { least: least[at], most: most[at] }]),
    );
  };
}

/** The stake of the whole election that these weights leave out. */
export function lostStake({ whole, ...electorate }: Election, weights: readonly Rational[]): Rational {
  const all = whole ?? electorate;
  return subtract(multiply(totalStake(all), all.stakeUnit), multiply(sum(weights), electorate.stakeUnit));
}
