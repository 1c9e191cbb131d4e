import {
  add,
  commonUnit,
  divide,
  less,
  multiply,
  subtract,
  sum,
  type Rational,
} from "../../math/exact/rational.js";
import type { Prices } from "./election.js";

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

/** The prices of the weighted sum of two objectives. The weights are whole numbers. */
export function weightedPrices(weights: Pair, [first, second]: readonly Prices[]): Prices {
  // The first objective alone keeps its own unit, so that a search for it needs no repeating.
  if (weights[0] === 1 && weights[1] === 0) return first;
  const scale = divide(1, commonUnit([divide(1, first.scale), divide(1, second.scale)]));
  const factors: Pair = [
    divide(multiply(weights[0], scale), first.scale),
    divide(multiply(weights[1], scale), second.scale),
  ];
  return {
    units: Array.from(first.units, (unit, option) => weightedSum(factors, [unit, second.units[option]])),
    scale,
  };
}

/** The two values after some options are taken in place of others. */
export function valuesAfter(
  values: Pair,
  prices: readonly Prices[],
  { taken, givenUp }: Record<"taken" | "givenUp", readonly number[]>,
): Pair {
  const [a, b] = prices.map(({ units, scale }, axis) => {
    const total = (options: readonly number[]): Rational => sum(options.map((option) => units[option]));
    return add(values[axis], divide(subtract(total(taken), total(givenUp)), scale));
  });
  return [a, b];
}
