import { add, multiply, powerOfTwo, type Rational } from "../exact/rational.js";
import type { WideNumbers } from "./wide-numbers.js";

/** Splits a float into two halves whose products are exact. */
const SPLITTER = 2 ** 27 + 1;

/**
 * An array of numbers with about 32 digits, each the sum of two floats (Dekker, 1971). They are changed in place,
 * since an object for each number would cost far more than its arithmetic.
 */
export class DoubleDoubles implements WideNumbers {
  readonly high: Float64Array;
  readonly low: Float64Array;

  constructor(length: number) {
    this.high = new Float64Array(length);
    this.low = new Float64Array(length);
  }

  float(at: number): number {
    return this.high[at];
  }

  exact(at: number): Rational {
    return add(exactly(this.high[at]), exactly(this.low[at]));
  }

  set(at: number, value: number): void {
    this.high[at] = value;
    this.low[at] = 0;
  }

  clear(from = 0, to = this.high.length): void {
    this.high.fill(0, from, to);
    this.low.fill(0, from, to);
  }

  copy(at: number, other: DoubleDoubles, from: number): void {
    this.high[at] = other.high[from];
    this.low[at] = other.low[from];
  }

  /** `low` is far smaller than `high`. */
  add(at: number, high: number, low = 0): void {
    const former = this.high[at];
    const sum = former + high;
    const taken = sum - former;
    const error = former - (sum - taken) + (high - taken) + (this.low[at] + low);
    const rounded = sum + error;
    this.high[at] = rounded;
    this.low[at] = error - (rounded - sum);
  }

  addFrom(at: number, other: DoubleDoubles, from: number): void {
    this.add(at, other.high[from], other.low[from]);
  }

  addMultiple(at: number, factor: number, other: DoubleDoubles, from: number): void {
    const value = other.high[from];
    this.add(at, factor * value, errorOfProduct(factor, value) + factor * other.low[from]);
  }

  subtractProduct(at: number, one: DoubleDoubles, i: number, other: DoubleDoubles, j: number): void {
    const a = one.high[i];
    const b = other.high[j];
    this.add(at, -a * b, -(errorOfProduct(a, b) + (a * other.low[j] + one.low[i] * b)));
  }

  subtractMultipleOfRow(at: number, factor: number, from: number, count: number): void {
    const { high, low } = this;
    const a = high[factor];
    const aRest = low[factor];
    const aHigh = SPLITTER * a - (SPLITTER * a - a);
    const aLow = a - aHigh;
    for (const end = at + count; at < end; at++, from++) {
      const b = high[from];
      if (b === 0) continue;
      const bHigh = SPLITTER * b - (SPLITTER * b - b);
      const bLow = b - bHigh;
      const product = a * b;
      const productRest =
        aHigh * bHigh - product + aHigh * bLow + aLow * bHigh + aLow * bLow + (a * low[from] + aRest * b);
      const former = high[at];
      const sum = former - product;
      const taken = sum - former;
      const error = former - (sum - taken) - (product + taken) + (low[at] - productRest);
      high[at] = sum + error;
      low[at] = error - (high[at] - sum);
    }
  }

  divide(at: number, other: DoubleDoubles, by: number): void {
    const divisor = other.high[by];
    const quotient = this.high[at] / divisor;
    this.addMultiple(at, -quotient, other, by);
    const correction = this.high[at] / divisor;
    this.set(at, quotient);
    this.add(at, correction);
  }
}

function exactly(value: number): Rational {
  if (!Number.isFinite(value) || Math.abs(value) < 2 ** -900) return 0;
  const exponent = Math.floor(Math.log2(Math.abs(value))) - 51;
  // A float's digits end at most two places below that.
  const units = value / 2 ** exponent;
  const quarters = Math.round(4 * (units - Math.floor(units)));
  return add(multiply(Math.floor(units), powerOfTwo(exponent)), multiply(quarters, powerOfTwo(exponent - 2)));
}

function errorOfProduct(a: number, b: number): number {
  const aHigh = SPLITTER * a - (SPLITTER * a - a);
  const bHigh = SPLITTER * b - (SPLITTER * b - b);
  return aHigh * bHigh - a * b + aHigh * (b - bHigh) + (a - aHigh) * bHigh + (a - aHigh) * (b - bHigh);
}
