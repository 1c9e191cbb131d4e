import { circlesOf } from "../../election/data/circles.js";
import type { Election } from "../../election/data/election.js";
import type { Outcome } from "../../election/data/parts.js";
import { comparisonCosts } from "../../election/data/preferences.js";
import { addMultiple, type SparseVector } from "../../math/exact/linear-system.js";
import { add, ceiling, divide, max, negate, subtract, type Rational } from "../../math/exact/rational.js";
import { sizeOf } from "../../math/graph/partition.js";
import { largeParts } from "./decompose.js";
import { LARGE_PART, WORK_FOR_SWAPS } from "./games/sizes.js";

/** Two outcomes of one part of a lottery. */
export type Swap = readonly [from: Outcome, to: Outcome];

/**
 * Swaps that link the outcomes of each large part of z. If z ties with a popular point, all its outcomes are best
 * replies to that point, and so no swap gains a vote against it. Outcomes that were peeled in a row differ in few voters.
 */
export function swapsOfBestReplies(
  election: Election,
  z: readonly Rational[],
  popular: readonly Rational[],
  checkpoint: () => void,
): Swap[] {
  const parts = largeParts(election, z, comparisonCosts(election, popular), LARGE_PART, checkpoint);
  return parts.flatMap((part) => part.slice(1).map((to, at): Swap => [part[at], to]));
}

/** About how many steps of exact arithmetic take as long as `swapsOfBestReplies`. Infinite where it would find nothing. */
export function workToFindSwaps(election: Election, z: readonly Rational[]): number {
  const { circles } = circlesOf(election, z);
  let pairs = 0;
  for (let circle = 0; circle < circles.count; circle++)
    if (sizeOf(circles, circle) >= LARGE_PART) pairs += sizeOf(circles, circle) ** 2;
  return pairs > 0 ? WORK_FOR_SWAPS.always + WORK_FOR_SWAPS.perPair * pairs : Infinity;
}

/** The sum of amount · (to − from) over some swaps, and a whole weight from which on z + direction / weight is a lottery. */
export function directionOf(amounts: Iterable<readonly [Swap, Rational]>): {
  direction: SparseVector;
  leastWeight: Rational;
} {
  const changes = new Map<Outcome, Rational>();
  for (const [[from, to], amount] of amounts) {
    changes.set(from, subtract(changes.get(from) ?? 0, amount));
    changes.set(to, add(changes.get(to) ?? 0, amount));
  }
  const direction: SparseVector = new Map();
  let leastWeight: Rational = 0;
  for (const [{ probability, options }, change] of changes) {
    if (change === 0) continue;
    addMultiple(direction, change, new Map(options.map((option) => [option, 1])));
    leastWeight = max(leastWeight, ceiling(divide(negate(change), probability)));
  }
  return { direction, leastWeight };
}
