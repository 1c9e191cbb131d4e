import { applyChanges, changesFrom } from "../../election/data/changes.js";
import type { Branching, Election, Prices } from "../../election/data/election.js";
import { totalUnits } from "../../election/data/objectives.js";
import { weightedPrices, type Pair } from "../../election/data/plane.js";
import type { Constraints } from "../../election/data/program.js";
import { divide } from "../../math/exact/rational.js";
import type { Control } from "../../runtime/control.js";
import type { Face } from "../branchings/face.js";
import type { Found } from "../search/found.js";
import type { Optimiser } from "../search/optimiser.js";
import { hullByFactors, type CornerWalk } from "./factor-hulls.js";
import { lowerLeftHull, traceHull } from "./hull.js";
import { isProduct } from "./solved.js";

/** Two objectives over the popular branchings that meet some conditions. */
export interface TwoObjectives {
  readonly face: Face;
  readonly optimiser: Optimiser;
  readonly prices: readonly [Prices, Prices];
  readonly constraints: Constraints;
  readonly control: Control;
}

export interface BranchingHull extends CornerWalk {
  /** The search for the least weighted sum, which has the proof of one side. It is run now if it was not before. */
  readonly searchFor: (weights: Pair) => Promise<Found>;
}

/** A branching with its values under the two objectives. */
export interface BranchingPoint {
  readonly values: Pair;
  readonly branching: Branching;
}

export function pointAt(prices: readonly Prices[], branching: Branching): BranchingPoint {
  const [a, b] = prices.map(({ units, scale }) => divide(totalUnits(units, branching), scale));
  return { values: [a, b], branching };
}

/** The walk through one point or more. */
export const walkThrough = (points: readonly BranchingPoint[], isComplete: boolean): CornerWalk => ({
  start: points[0].branching,
  steps: points.slice(1).map(({ branching }, at) => changesFrom(points[at].branching, branching)),
  isComplete,
});

export function branchingsAlong(election: Election, { start, steps }: CornerWalk): Branching[] {
  const branchings = [start];
  for (const [at, changes] of steps.entries())
    branchings.push(applyChanges(election, branchings[at], changes));
  return branchings;
}

/** `first` is the search for the first objective alone, which found `start`. */
export async function branchingHull(
  { face, optimiser, prices, constraints, control }: TwoObjectives,
  first: Found,
  start: Branching,
): Promise<BranchingHull> {
  const search = async (weights: Pair): Promise<Found> => {
    if (weights[1] === 0) return first;
    control.check();
    return optimiser.cheapest(weightedPrices(weights, prices).units, constraints, start);
  };
  if (isProduct(face, constraints)) {
    const units = prices.map((own) => own.units);
    return { ...(await hullByFactors(face, constraints.open, units, start, control)), searchFor: search };
  }

  // A search that time cut short may still have found a better point.
  const unproved: Branching[] = [];
  let done = 0;
  const hull = await traceHull(async (weights) => {
    done++;
    await control.pause({ stage: "Trade-off, search", done });
    const found = await search(weights);
    if (found.proved && found.branching) return { ...pointAt(prices, found.branching), found };
    unproved.push(found.branching ?? start);
    throw control.limitError();
  });
  const others = [...unproved, start].map((branching) => pointAt(prices, branching));
  return {
    ...walkThrough(lowerLeftHull([...hull.corners, ...others]), hull.isComplete),
    searchFor: async (weights) => hull.answerFor(weights)?.found ?? search(weights),
  };
}
