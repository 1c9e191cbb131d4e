import type { VoterSet } from "./options-in-play.js";

const LEAST_CROSSING = 2;
const MOST_SETS = 20;

/**
 * Many large sets that cross only approach the chain of nested sets that a solution needs, a set a round. The voters
 * who bear at least some weight in all make such a chain at once. Gives the sets at the largest steps in that weight.
 */
export function uncrossed(
  sets: readonly VoterSet[],
  weights: ArrayLike<number>,
  leastSize: number,
): number[][] {
  const large = sets.flatMap((voters, set) => (voters.length > leastSize && weights[set] > 0 ? [set] : []));
  if (large.length < LEAST_CROSSING) return [];
  const borne = new Map<number, number>();
  for (const set of large)
    for (const voter of sets[set]) borne.set(voter, (borne.get(voter) ?? 0) + weights[set]);
  const order = [...borne].sort(([, a], [, b]) => b - a);
  return order
    .map(([, weight], at) => ({ size: at + 1, step: weight - (order[at + 1]?.[1] ?? 0) }))
    .filter(({ step }) => step > 1e-7 * order[0][1])
    .sort((a, b) => b.step - a.step)
    .slice(0, MOST_SETS)
    .map(({ size }) =>
      order
        .slice(0, size)
        .map(([voter]) => voter)
        .sort((a, b) => a - b),
    );
}
