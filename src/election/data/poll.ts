import {
  add,
  equal,
  less,
  max,
  multiply,
  subtract,
  sum,
  zeros,
  type Rational,
} from "../../math/exact/rational.js";
import { stakeOfAll } from "./branching.js";
import { stakeOf, type Election } from "./election.js";
import { totalStake } from "./electorate.js";
import { Links } from "./links.js";

/** One question of a vote. */
export interface Poll {
  readonly question: string | null;
  readonly topic: string | null;
  /** By the voter's name. */
  readonly votes: ReadonlyMap<string, string>;
  /** Those who voted are present. */
  readonly electorate: () => Election;
}

/** In stake units, for each vote that was cast. */
export function totalsOf(
  { voterNamed }: Election,
  { votes }: Poll,
  weights: readonly Rational[],
): Map<string, Rational> {
  const totals = new Map<string, Rational>();
  for (const [voter, vote] of votes) totals.set(vote, add(totals.get(vote) ?? 0, weights[voterNamed(voter)]));
  return totals;
}

export function winnersOf(totals: ReadonlyMap<string, Rational>): string[] {
  const most = [...totals.values()].reduce(max, 0);
  return [...totals].flatMap(([vote, total]) => (equal(total, most) ? [vote] : [])).sort();
}

export type Bounds = ReadonlyMap<string, { readonly least: Rational; readonly most: Rational }>;

/** Over the flagged options, a vote gets at least the stake that can reach no other, and at most the stake that can reach it. */
export function boundsOf(electorate: Election, { votes }: Poll, flags: Uint8Array): Bounds {
  const links = new Links(electorate, (option) => flags[option] === 1);
  const supporters = new Map<string, number[]>();
  for (const [name, vote] of votes)
    if (!supporters.get(vote)?.push(electorate.voterNamed(name)))
      supporters.set(vote, [electorate.voterNamed(name)]);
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
  only.forEach(
    (answer, voter) => answer >= 0 && (least[answer] = add(least[answer], stakeOf(electorate, voter))),
  );
  return new Map(
    Array.from(supporters.keys(), (vote, answer) => [vote, { least: least[answer], most: most[answer] }]),
  );
}

/** Whether the same votes win within all the bounds. A tie can only stay one if its totals are fixed. */
export function isDecided(bounds: Bounds, winners: readonly string[]): boolean {
  const floor = bounds.get(winners[0])?.least ?? 0;
  return [...bounds].every(([vote, { least, most }]) =>
    winners.includes(vote) ? winners.length === 1 || equal(least, most) : less(most, floor),
  );
}

/** The stake of the whole election that these weights leave out. */
export function lostStake({ whole, ...electorate }: Election, weights: readonly Rational[]): Rational {
  const all = whole ?? electorate;
  return subtract(multiply(totalStake(all), all.stakeUnit), multiply(sum(weights), electorate.stakeUnit));
}
