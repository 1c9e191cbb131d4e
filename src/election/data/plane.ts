import {
  add,
  commonUnit,
  divide,
  less,
  multiply,
  subtract,
  type Rational,
} from "../../math/exact/rational.js";

/** The values of two objectives, or a weight for each. */
export type Pair = readonly [Rational, Rational];

export const weightedSum = (weights: Pair, values: Pair): Rational =>
  add(multiply(weights[0], values[0]), multiply(weights[1], values[1]));

/** The smallest whole weights under which two points are equally good. `right` lies to the right of `left`, and lower. */
export function normalOf(left: Pair, right: Pair): Pair {
  const weights = [subtract(left[1], right[1]), subtract(right[0], left[0])];
  const unit = commonUnit(weights);
  return [divide(weights[0], unit), divide(weights[1], unit)];
}

/** Whether `middle` lies strictly below the segment between its two neighbours. */
export function isCorner(left: Pair, middle: Pair, right: Pair): boolean {
  const normal = normalOf(left, right);
  return less(weightedSum(normal, middle), weightedSum(normal, left));
}

/** The weights of the lines that bound a lower left hull: the first objective alone, each segment's, and the second alone. */
export function normalsOf(corners: readonly Pair[]): Pair[] {
  return [[1, 0], ...corners.slice(1).map((right, at) => normalOf(corners[at], right)), [0, 1]];
}
