import { circlesOf } from "../../election/data/circles.js";
import { Lookup } from "../../election/data/delegations.js";
import { ballotLevels, optionsOf, type Election } from "../../election/data/election.js";
import type { Poll } from "../data/poll.js";
import type { Marginal } from "../../election/results/lottery.js";
import { groupsOf } from "../../math/graph/partition.js";
import { byText, listed } from "../../runtime/text.js";
import { numberOf } from "../../report/sentences.js";

/** Shares that add up to 1, by name. */
export type Mix = ReadonlyMap<string, number>;

/** Sweeps of a circle stop at this change, far below the digits that are shown. */
const SETTLED = 1e-13;
const MOST_SWEEPS = 100_000;

export const mixText = (mix: Mix, before = "for "): string =>
  listed(
    [...mix]
      .sort(([a, own], [b, other]) => other - own || byText(a, b))
      .map(([name, share]) => `${Number((100 * share).toFixed(2))}% ${before}${name}`),
    12,
  );

/** An even count as a member reads it: to whom each voter passed their vote, why, and for which answers it counted. */
export function splitsOf(
  electorate: Election,
  { votes }: Poll,
  marginals: readonly Marginal[],
): (voter: number) => { shares: Mix; mix: Mix; reason: string } {
  const { names, delegate } = electorate;
  const lookup = new Lookup(electorate);
  const x = new Float64Array(delegate.length);
  for (const marginal of marginals) x[lookup.options(marginal)[0]] = numberOf(marginal.probability);
  const usedBy = (voter: number): number[] => optionsOf(electorate, voter).filter((option) => x[option] > 0);
  const mixes = names.map((name): Mix => new Map(votes.has(name) ? [[votes.get(name) ?? "", 1]] : []));
  const blend = (voter: number, mixOf: (to: number) => Mix): Mix => {
    const mix = new Map<string, number>();
    for (const option of usedBy(voter))
      for (const [name, share] of mixOf(delegate[option]))
        mix.set(name, (mix.get(name) ?? 0) + x[option] * share);
    return mix;
  };
  const totalOf = (mix: Mix): number => [...mix.values()].reduce((a, b) => a + b, 0);
  // The fate of a vote is the mix of its delegates' fates. Components come delegates first.
  const { circles } = circlesOf(electorate, x);
  for (const voters of groupsOf(circles).filter(([voter]) => !votes.has(names[voter])))
    for (
      let sweep = 0;
      sweep < MOST_SWEEPS && voters.some((voter) => totalOf(mixes[voter]) < 1 - SETTLED * voters.length);
      sweep++
    )
      for (const voter of voters.reverse()) mixes[voter] = blend(voter, (to) => mixes[to]);
  const levels = ballotLevels(electorate);
  return (voter) => ({
    shares: blend(voter, (to) => new Map([[names[to], 1]])),
    mix: mixes[voter],
    reason:
      new Set(usedBy(voter).map((option) => levels[option])).size === 1
        ? "their ballot does not tell these delegates apart"
        : "their better choices lead round a circle, and its voters share the way out",
  });
}
