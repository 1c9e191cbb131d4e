import { ratio, type Rational } from "../exact/rational.js";
import type { WideNumbers } from "./wide-numbers.js";

const BITS = 448n;
const UNIT = 2 ** Number(BITS);

/** What is no finite number becomes 0. The exact check of an answer catches what comes of that. */
function fixed(value: number): bigint {
  if (!Number.isFinite(value)) return 0n;
  return Math.abs(value) >= 2 ** 53 ? BigInt(value) << BITS : BigInt(Math.round(value * UNIT));
}

/** Numbers with 134 digits after the point, and any number before it. They are about ten times as slow as `DoubleDoubles`. */
export class FixedPoints implements WideNumbers {
  private readonly values: bigint[];

  constructor(length: number) {
    this.values = new Array<bigint>(length).fill(0n);
  }

  float(at: number): number {
    return Number(this.values[at]) / UNIT;
  }

  exact(at: number): Rational {
    return ratio(this.values[at], 1n << BITS);
  }

  set(at: number, value: number): void {
    this.values[at] = value === 0 ? 0n : fixed(value);
  }

  clear(from?: number, to?: number): void {
    this.values.fill(0n, from, to);
  }

  copy(at: number, other: this, from: number): void {
    this.values[at] = other.values[from];
  }

  add(at: number, value: number): void {
    if (value !== 0) this.values[at] += fixed(value);
  }

  addFrom(at: number, other: this, from: number): void {
    this.values[at] += other.values[from];
  }

  addMultiple(at: number, factor: number, other: this, from: number): void {
    if (factor === 0) return;
    const value = other.values[from];
    this.values[at] += Number.isInteger(factor) ? BigInt(factor) * value : (fixed(factor) * value) >> BITS;
  }

  subtractProduct(at: number, one: this, i: number, other: this, j: number): void {
    if (one.values[i] !== 0n) this.values[at] -= (one.values[i] * other.values[j]) >> BITS;
  }

  subtractMultipleOfRow(at: number, factor: number, from: number, count: number): void {
    for (let step = 0; step < count; step++) this.subtractProduct(at + step, this, from + step, this, factor);
  }

  divide(at: number, other: this, by: number): void {
    const divisor = other.values[by];
    this.values[at] = divisor === 0n ? 0n : (this.values[at] << BITS) / divisor;
  }
}
