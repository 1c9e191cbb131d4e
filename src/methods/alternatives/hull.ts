import { isCorner, normalsOf, type Pair } from "../../election/data/plane.js";
import { formatFraction } from "../../math/exact/notation.js";
import { compare, less } from "../../math/exact/rational.js";
import { LimitError } from "../../runtime/errors.js";

/** An answer with its values under two objectives. */
interface Point {
  readonly values: Pair;
}

export interface Hull<Found extends Point> {
  /** By rising first value, and so by falling second value. */
  readonly corners: readonly Found[];
  /** False if time ran out, so that there may be points below the segments. */
  readonly isComplete: boolean;
  /** What the oracle answered for these weights, if it was asked. */
  readonly answerFor: (weights: Pair) => Found | undefined;
}

export const keyOf = (pair: Pair): string => pair.map(formatFraction).join();

/**
 * Aneja and Nair's method. `minimise` gives an answer with the least weighted sum, or throws a `LimitError`. It is
 * asked for the normal of each side of the hull so far, until no side moves. Going round by round keeps the corners
 * spread along the whole curve when time runs out.
 */
export async function traceHull<Found extends Point>(
  minimise: (weights: Pair) => Found | Promise<Found>,
): Promise<Hull<Found>> {
  const answers = new Map<string, Found>();
  const answerFor = (weights: Pair): Found | undefined => answers.get(keyOf(weights));
  const cornersSoFar = (): Found[] => lowerLeftHull([...answers.values()]);
  for (;;) {
    const corners = cornersSoFar();
    const unasked = normalsOf(corners.map(({ values }) => values)).filter((weights) => !answerFor(weights));
    if (unasked.length === 0) return { corners, isComplete: true, answerFor };
    try {
      for (const weights of unasked) answers.set(keyOf(weights), await minimise(weights));
    } catch (error) {
      if (error instanceof LimitError) return { corners: cornersSoFar(), isComplete: false, answerFor };
      throw error;
    }
  }
}

/** The points that no other dominates, by rising first value. Of equal ones it keeps the first. */
export function undominated<Found extends Point>(points: readonly Found[]): Found[] {
  const sorted = points.toSorted(
    (a, b) => compare(a.values[0], b.values[0]) || compare(a.values[1], b.values[1]),
  );
  const kept: Found[] = [];
  for (const point of sorted) {
    if (kept.length === 0 || less(point.values[1], kept[kept.length - 1].values[1])) kept.push(point);
  }
  return kept;
}

/** Leaves out, besides those that are dominated, the points on or above a segment between two others. */
export function lowerLeftHull<Found extends Point>(points: readonly Found[]): Found[] {
  const hull: Found[] = [];
  const fromEnd = (steps: number): Pair => hull[hull.length - steps].values;
  for (const point of undominated(points)) {
    while (hull.length > 1 && !isCorner(fromEnd(2), fromEnd(1), point.values)) hull.pop();
    hull.push(point);
  }
  return hull;
}
