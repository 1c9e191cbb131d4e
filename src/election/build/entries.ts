import { powerOfTen, type Decimal } from "../../math/exact/notation.js";
import { multiply, numerator, ratio, type Rational } from "../../math/exact/rational.js";

const COLUMNS = ["voter", "delegate", "source", "rank", "digits", "places"] as const;

/** Delegations in the order in which they were read, in growing typed arrays. */
export class Entries {
  length = 0;
  voter: Int32Array;
  delegate: Int32Array;
  /** The line, or whatever else the reader can turn into a place. */
  source: Int32Array;
  /** NaN where there is none. */
  rank: Float64Array;
  readonly ids = new Map<number, string>();
  hasCosts = false;
  private digits: Float64Array;
  private places: Uint8Array;
  /** Made when the first cost comes whose digits are too many for a float. */
  private longDigits: (bigint | undefined)[] | undefined;
  private readonly powers: Rational[] = [1];

  constructor(capacity: number) {
    this.voter = new Int32Array(capacity);
    this.delegate = new Int32Array(capacity);
    this.source = new Int32Array(capacity);
    this.rank = new Float64Array(capacity);
    this.digits = new Float64Array(capacity);
    this.places = new Uint8Array(capacity);
  }

  push(voter: number, delegate: number, rank: number, source: number): number {
    if (this.length === this.voter.length) this.grow();
    this.voter[this.length] = voter;
    this.delegate[this.length] = delegate;
    this.rank[this.length] = rank;
    this.source[this.length] = source;
    return this.length++;
  }

  /** A plain number is a safe integer. */
  setCost(entry: number, cost: Decimal | number): void {
    this.hasCosts = true;
    if (typeof cost === "number") {
      this.digits[entry] = cost;
      return;
    }
    if (typeof cost.digits === "number") this.digits[entry] = cost.digits;
    else
      (this.longDigits ??= new Array<bigint | undefined>(this.voter.length))[entry] = numerator(cost.digits);
    this.places[entry] = cost.places;
    while (this.powers.length <= cost.places) this.powers.push(powerOfTen(this.powers.length));
  }

  /** The power of ten that makes every cost whole. */
  get costScale(): Rational {
    return this.powers[this.powers.length - 1];
  }

  costUnits(entry: number): Rational {
    const long = this.longDigits?.[entry];
    const digits = long === undefined ? this.digits[entry] : ratio(long);
    const { powers } = this;
    return powers.length === 1 ? digits : multiply(digits, powers[powers.length - 1 - this.places[entry]]);
  }

  private grow(): void {
    const larger = new Entries(2 * this.length + 16);
    for (const column of COLUMNS) {
      larger[column].set(this[column]);
      Object.assign(this, { [column]: larger[column] });
    }
  }
}
