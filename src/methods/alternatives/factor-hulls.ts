import { changesFrom } from "../../election/data/changes.js";
import type { Branching } from "../../election/data/election.js";
import { totalUnits } from "../../election/data/objectives.js";
import { normalOf, weightedSum, type Pair } from "../../election/data/plane.js";
import { compare, divide, equal, type Rational } from "../../math/exact/rational.js";
import type { Control } from "../../runtime/control.js";
import { InternalError } from "../../runtime/errors.js";
import type { SafeFace } from "../branchings/face.js";
import { cheapestInFactor, splitIntoFactors } from "../branchings/factors.js";
import { traceHull } from "./hull.js";

/** The corners of a hull, as a walk from the first. */
export interface CornerWalk {
  readonly start: Branching;
  /** For each further corner, the options that it takes and the one before does not. */
  readonly steps: readonly (readonly number[])[];
  readonly isComplete: boolean;
}

/**
 * The hull of the face's vertices of `open` options, of which `anyVertex` is one. The face is the product of its factors,
 * so its hull is the Minkowski sum of theirs: all their segments, from the steepest to the flattest.
 */
export async function hullByFactors(
  face: SafeFace,
  open: Uint8Array,
  [first, second]: readonly ArrayLike<Rational>[],
  anyVertex: Branching,
  control: Control,
): Promise<CornerWalk> {
  const { factors } = splitIntoFactors(face);
  const start = anyVertex.slice();
  const segments: { slope: Rational; changes: number[] }[] = [];
  let isComplete = true;
  for (const [done, factor] of factors.entries()) {
    const hull = await traceHull(async (weights) => {
      await control.pause({ stage: "Trade-off, factor", done, total: factors.length });
      control.check();
      const price = (option: number): Rational => weightedSum(weights, [first[option], second[option]]);
      const choices = cheapestInFactor(factor, price, (option) => open[option] === 1);
      if (!choices) throw new InternalError("A factor has no vertex, though the face has one.");
      const values: Pair = [totalUnits(first, choices), totalUnits(second, choices)];
      return { values, choices };
    });
    for (const option of hull.corners.at(0)?.choices ?? []) start[face.election.voter[option]] = option;
    hull.corners.slice(1).forEach((right, at) => {
      const left = hull.corners[at];
      const slope = divide(...normalOf(left.values, right.values));
      segments.push({ slope, changes: changesFrom(left.choices, right.choices) });
    });
    isComplete = hull.isComplete;
    if (!isComplete) break;
  }

  segments.sort((a, b) => compare(b.slope, a.slope));
  const steps: number[][] = [];
  segments.forEach(({ slope, changes }, at) => {
    if (at === 0 || !equal(slope, segments[at - 1].slope)) steps.push([]);
    for (const option of changes) steps[steps.length - 1].push(option);
  });
  return { start, steps, isComplete };
}
