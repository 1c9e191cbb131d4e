import { add, multiply, negate, zeros, type Rational } from "../../math/exact/rational.js";
import type { Branching, Election, Prices } from "./election.js";

/** Σ units[k] · x(options[k]). The options rise, and the units are whole numbers other than 0. */
export interface Terms {
  readonly options: Int32Array;
  readonly units: ArrayLike<Rational>;
}

/** A sparse linear form, whose value is that of its terms divided by `scale`. */
export interface Form extends Terms {
  readonly scale: Rational;
}

/** An answer as the mass on each option: 0 or 1 for a branching, and a marginal for a lottery. */
export type Masses = ArrayLike<Rational>;

export function massesAt({ voter }: Election, branching: Branching): Masses {
  const masses = new Uint8Array(voter.length);
  for (const option of branching) masses[option] = 1;
  return masses;
}

/** The value of the terms, in their own units. */
export function unitsAt({ options, units }: Terms, x: Masses): Rational {
  let total: Rational = 0;
  for (let at = 0; at < options.length; at++)
    if (x[options[at]] !== 0) total = add(total, multiply(units[at], x[options[at]]));
  return total;
}

/** The same for a price on every option. */
export function totalAt(units: ArrayLike<Rational>, x: Masses): Rational {
  let total: Rational = 0;
  for (let option = 0; option < x.length; option++)
    if (x[option] !== 0) total = add(total, multiply(units[option], x[option]));
  return total;
}

/** Adds `factor` times the terms to a price for each option. */
export function addTerms(prices: Rational[], factor: Rational, { options, units }: Terms): void {
  for (let at = 0; at < options.length; at++)
    prices[options[at]] = add(prices[options[at]], multiply(factor, units[at]));
}

export const negatedTerms = ({ options, units }: Terms): Terms => ({
  options,
  units: Array.from(units, negate),
});

export function sparseForm({ units, scale }: Prices): Form {
  const options: number[] = [];
  for (let option = 0; option < units.length; option++) if (units[option] !== 0) options.push(option);
  return { options: Int32Array.from(options), units: options.map((option) => units[option]), scale };
}

/** Takes time in step with all the election's options, so it is not for each of many rows. */
export function densePrices({ voter }: Election, { options, units, scale }: Form): Prices {
  const dense = zeros(voter.length);
  options.forEach((option, at) => {
    dense[option] = units[at];
  });
  return { units: dense, scale };
}

/** What one option adds, found by bisection. */
export function unitsOf({ options, units }: Terms, option: number): Rational {
  let [low, high] = [0, options.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (options[middle] < option) low = middle + 1;
    else high = middle;
  }
  return options[low] === option ? units[low] : 0;
}
