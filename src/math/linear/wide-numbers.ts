import type { Rational } from "../exact/rational.js";

/** An array of numbers with more digits than floats have. They are changed in place. */
export interface WideNumbers {
  /** The nearest float. */
  float(at: number): number;
  exact(at: number): Rational;
  set(at: number, value: number): void;
  clear(from?: number, to?: number): void;
  copy(at: number, other: this, from: number): void;
  add(at: number, value: number): void;
  addFrom(at: number, other: this, from: number): void;
  addMultiple(at: number, factor: number, other: this, from: number): void;
  subtractProduct(at: number, one: this, i: number, other: this, j: number): void;
  /** `subtractProduct` along a row of a matrix: takes the number at `factor` times those from `from` on off those from `at` on. */
  subtractMultipleOfRow(at: number, factor: number, from: number, count: number): void;
  divide(at: number, other: this, by: number): void;
}

/** Makes an array of zeros. */
export type Arithmetic = new (length: number) => WideNumbers;
