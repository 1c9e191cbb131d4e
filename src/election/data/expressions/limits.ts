import { denominator, numerator, type Rational } from "../../../math/exact/rational.js";

/** A row that `formulate` writes out may have a term for each option. What a person types has a lower limit. */
export const MOST_CHARACTERS = 50_000_000;
export const MOST_DEPTH = 20;
export const MOST_DIGITS = 400;
export const LARGEST_NUMBER = 10n ** BigInt(MOST_DIGITS);
export const MOST_ROWS = 100_000;
/** Tests of a condition and rounds of a loop, which take time and give no term. */
export const MOST_STEPS = 100_000_000;

/** A term is one option in one row. However large the election, 50 rows may be on all its options. */
export const mostTerms = (options: number): number => Math.max(10_000_000, 50 * options);

export function isWithinDigits(value: Rational): boolean {
  if (typeof value === "number") return true;
  const top = numerator(value);
  return -LARGEST_NUMBER < top && top < LARGEST_NUMBER && denominator(value) < LARGEST_NUMBER;
}
