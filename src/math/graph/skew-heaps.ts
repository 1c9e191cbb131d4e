import { int32s } from "../../runtime/pool.js";
import { add, less, subtract, zeros, type Rational } from "../exact/rational.js";

export const EMPTY = -1;

/**
 * Mergeable skew heaps of the items 0 … capacity − 1. A heap is named by its top item. Keys below the top are stored
 * as the difference to their parent's, so changing the top's key shifts the whole heap in constant time.
 */
export class SkewHeaps {
  readonly key: Rational[];
  private readonly left: Int32Array;
  private readonly right: Int32Array;

  constructor(capacity: number) {
    this.key = zeros(capacity);
    this.left = int32s(capacity);
    this.right = int32s(capacity);
  }

  /** The item must be in no heap. */
  insert(heap: number, item: number, key: Rational): number {
    this.key[item] = key;
    this.left[item] = EMPTY;
    this.right[item] = EMPTY;
    return this.merge(heap, item);
  }

  /** The heap without its top. */
  pop(heap: number): number {
    const rest = this.merge(this.left[heap], this.right[heap]);
    if (rest !== EMPTY) this.key[rest] = add(this.key[rest], this.key[heap]);
    return rest;
  }

  merge(a: number, b: number): number {
    if (a === EMPTY || b === EMPTY) return a === EMPTY ? b : a;
    const { key, left, right } = this;
    const top = less(key[b], key[a]) ? b : a;
    let parent = top;
    let loose = a + b - top;
    for (;;) {
      key[loose] = subtract(key[loose], key[parent]);
      const child = right[parent];
      right[parent] = left[parent];
      if (child === EMPTY) {
        left[parent] = loose;
        return top;
      }
      const lower = less(key[loose], key[child]) ? loose : child;
      left[parent] = lower;
      parent = lower;
      loose = loose + child - lower;
    }
  }
}
