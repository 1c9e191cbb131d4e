import { Amounts } from "./amounts.js";
import { AttributeRegister } from "./attributes.js";

const COLUMNS = ["voter", "delegate", "source", "rank"] as const;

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
  /** Those whose cost is unknown, and that no answer may use. */
  readonly forbidden = new Set<number>();
  readonly costs: Amounts;
  readonly attributes: AttributeRegister;

  constructor(capacity: number) {
    this.voter = new Int32Array(capacity);
    this.delegate = new Int32Array(capacity);
    this.source = new Int32Array(capacity);
    this.rank = new Float64Array(capacity);
    this.costs = new Amounts(capacity);
    this.attributes = new AttributeRegister(capacity);
  }

  push(voter: number, delegate: number, rank: number, source: number): number {
    if (this.length === this.voter.length) this.grow();
    this.voter[this.length] = voter;
    this.delegate[this.length] = delegate;
    this.rank[this.length] = rank;
    this.source[this.length] = source;
    this.length++;
    return this.length - 1;
  }

  /** Whether two entries have the same cost and attributes. */
  haveSameAmounts(one: number, other: number): boolean {
    return [this.costs, ...this.attributes.columns.values()].every((amounts) => amounts.areEqual(one, other));
  }

  private grow(): void {
    const larger = new Entries(2 * this.length + 16);
    for (const column of COLUMNS) {
      larger[column].set(this[column]);
      Object.assign(this, { [column]: larger[column] });
    }
  }
}
