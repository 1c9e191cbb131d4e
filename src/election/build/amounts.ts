import { powerOfTen, type Decimal } from "../../math/exact/notation.js";
import { equal, multiply, numerator, ratio, type Rational } from "../../math/exact/rational.js";
import type { Prices } from "../data/election.js";

/** Decimal numbers by index, such as costs, kept exact in growing typed arrays. One that was never set is 0. */
export class Amounts {
  isEmpty = true;
  private digits = new Float64Array(0);
  /** One more than the number of decimal places, so that 0 can mean "not set". */
  private places = new Uint8Array(0);
  /** Made when the first number comes whose digits are too many for a float. */
  private longDigits: (bigint | undefined)[] | undefined;
  private readonly powers: Rational[] = [1];

  constructor(private readonly capacity: number) {}

  /** A plain number is a safe integer. */
  set(index: number, amount: Decimal | number): void {
    if (index >= this.digits.length) this.grow(Math.max(this.capacity, 2 * index + 16));
    this.isEmpty = false;
    if (typeof amount === "number") {
      this.digits[index] = amount;
      this.places[index] = 1;
      return;
    }
    if (typeof amount.digits === "number") this.digits[index] = amount.digits;
    else {
      this.longDigits ??= new Array<bigint | undefined>(this.digits.length);
      this.longDigits[index] = numerator(amount.digits);
    }
    this.places[index] = amount.places + 1;
    while (this.powers.length <= amount.places) this.powers.push(powerOfTen(this.powers.length));
  }

  has(index: number): boolean {
    return index >= 0 && index < this.places.length && this.places[index] > 0;
  }

  /** The power of ten that makes every number whole. */
  get scale(): Rational {
    return this.powers[this.powers.length - 1];
  }

  /** The number times `scale`. */
  units(index: number): Rational {
    if (!this.has(index)) return 0;
    const long = this.longDigits?.[index];
    const digits = long === undefined ? this.digits[index] : ratio(long);
    const { powers } = this;
    return powers.length === 1 ? digits : multiply(digits, powers[powers.length - this.places[index]]);
  }

  areEqual(one: number, other: number): boolean {
    return equal(this.units(one), this.units(other));
  }

  /** The numbers at these indices, in that order. */
  prices(indices: Int32Array): Prices {
    let units: Float64Array | Rational[] = new Float64Array(indices.length);
    for (let at = 0; at < indices.length && !this.isEmpty; at++) {
      const amount = this.units(indices[at]);
      if (typeof amount !== "number" && units instanceof Float64Array) units = Array.from(units);
      units[at] = amount;
    }
    return { units, scale: this.scale };
  }

  private grow(length: number): void {
    const { digits, places } = this;
    this.digits = new Float64Array(length);
    this.places = new Uint8Array(length);
    this.digits.set(digits);
    this.places.set(places);
  }
}
