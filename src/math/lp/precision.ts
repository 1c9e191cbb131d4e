// What each solver's floats can tell apart, and how numbers are scaled for them.
import { roughly } from "../exact/notation.js";
import { abs, divide, floor, max, numerator, powerOfTwo, type Rational } from "../exact/rational.js";
import type { SolverName } from "./solver-names.js";

/** Solvers' tolerances are absolute, and HiGHS takes 1e20 for infinity. Larger numbers are scaled down to these. */
export const LARGEST_COST = 2 ** 30;
export const LARGEST_COEFFICIENT = 2 ** 20;

/** The largest whole numbers at which a solver's tolerances stay well below one unit. */
interface Precision {
  /** Of one variable. */
  readonly cost: number;
  /** In a row. The tolerance on whole numbers is multiplied by it: 1e-6 for HiGHS, and 1e-5 for GLPK. */
  readonly coefficient: number;
  /** Of the objective. GLPK prunes with a relative tolerance of 1e-7. */
  readonly total: number;
}

const PRECISION: Record<SolverName, Precision> = {
  highs: { cost: 1e6, coefficient: 1e5, total: Infinity },
  glpk: { cost: 1e6, coefficient: 1e4, total: 5e6 },
  js: { cost: 1e6, coefficient: 1e4, total: 5e6 },
};

/** Whole numbers up to this size are safe with every solver, in any place. */
export const SHORT_COEFFICIENT = Math.min(...Object.values(PRECISION).map(({ coefficient }) => coefficient));
export const SHORT_COST = Math.min(...Object.values(PRECISION).map(({ cost }) => cost));

/** Whether a solver tells apart whole numbers of these sizes. */
export function tellsApart(
  solver: SolverName,
  { cost = 0, coefficient = 0, total = 0 }: Partial<Precision>,
): boolean {
  const most = PRECISION[solver];
  return cost <= most.cost && coefficient <= most.coefficient && Math.abs(total) <= most.total;
}

/** A solver's bound, less what its tolerances may have added. */
export const cautious = (bound: number): number => bound - 1e-6 * Math.max(1, Math.abs(bound));

/** The power of two by which to divide the numbers so that the largest is from about 1 to `most`. */
export function divisorFor(numbers: readonly number[], most: number): number {
  const largest = numbers.reduce((size, number) => Math.max(size, Math.abs(number)), 0) || 1;
  return (
    2 ** (largest < 1 ? Math.floor(Math.log2(largest)) : Math.max(0, Math.ceil(Math.log2(largest / most))))
  );
}

export function largestOf(values: ArrayLike<Rational>): Rational {
  let largest: Rational = 0;
  for (let at = 0; at < values.length; at++) largest = max(largest, abs(values[at]));
  return largest;
}

/** How exact numbers become a solver's: divided by a power of two, which also brings in those beyond all floats. */
export class Scaling {
  readonly exponent: number;
  readonly unit: Rational;

  /** Numbers up to `largest` come out no larger than `most`, which is a power of two. */
  constructor(largest: Rational, most: number) {
    this.exponent = Math.max(0, numerator(floor(largest)).toString(2).length - Math.log2(most));
    this.unit = powerOfTwo(this.exponent);
  }

  readonly toFloat = (value: Rational): number =>
    typeof value === "number" ? value / 2 ** this.exponent : roughly(divide(value, this.unit));
}
