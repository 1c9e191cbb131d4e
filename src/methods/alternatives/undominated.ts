import type { Branching } from "../../election/data/election.js";
import { type Pair } from "../../election/data/plane.js";
import { keepingBelow } from "../../election/data/front.js";
import { less } from "../../math/exact/rational.js";
import { unlessLimit } from "../../runtime/errors.js";
import type { Found } from "../search/found.js";
import { pointAt, type BranchingPoint, type TwoObjectives } from "./branching-hull.js";
import { keyOf, undominated } from "./hull.js";

export interface Front {
  /** By rising first value, and so by falling second value. */
  readonly points: readonly BranchingPoint[];
  /** False if time ran out, so that points may be missing, or dominated by one that was not found. */
  readonly isComplete: boolean;
  /** The search for the least first value among the branchings that are below a point in the second. */
  readonly searchBelow: (point: Pair) => Found | undefined;
}

/**
 * Every pair of values that no popular branching dominates, by the epsilon-constraint method. From each point it asks for
 * the least first value among the branchings that are lower in the second. The next corner is one of those, and starts the search.
 */
export async function frontThrough(task: TwoObjectives, corners: readonly Branching[]): Promise<Front> {
  const { face, optimiser, prices, constraints, control } = task;
  const found = corners.map((corner) => pointAt(prices, corner));
  const searches = new Map<string, Found>();
  const walk = async ([start, ...further]: readonly BranchingPoint[]): Promise<boolean> => {
    let last = start;
    for (const corner of further) {
      while (less(corner.values[1], last.values[1])) {
        await control.pause({ stage: "Trade-off, point", done: searches.size + 1 });
        control.check();
        const within = keepingBelow(face.election, constraints, prices[1], last.values[1]);
        const search = await optimiser.cheapest(prices[0].units, within, corner.branching);
        const point = search.branching ? pointAt(prices, search.branching) : corner;
        found.push(point);
        if (!search.proved) return false;
        searches.set(keyOf(last.values), search);
        last = less(point.values[0], corner.values[0]) ? point : corner;
      }
    }
    return true;
  };
  const isComplete = (await walk([...found]).catch(unlessLimit)) ?? false;
  return { points: undominated(found), isComplete, searchBelow: (point) => searches.get(keyOf(point)) };
}
