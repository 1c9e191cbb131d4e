import { commonUnit, divide, numerator, type Rational } from "./rational.js";

export type Vector = readonly bigint[];

/** The shortest vector of integers that points the same way. */
export function integerVector(values: readonly Rational[]): bigint[] {
  const unit = commonUnit(values);
  return values.map((value) => (value === 0 ? 0n : numerator(divide(value, unit))));
}

/** Quickest with the sparser vector first. */
export function dot(row: Vector, vector: Vector): bigint {
  let total = 0n;
  for (let at = 0; at < row.length; at++) if (row[at] !== 0n) total += row[at] * vector[at];
  return total;
}
