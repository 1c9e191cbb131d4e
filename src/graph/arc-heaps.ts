import { add, less, subtract, type Rational } from "../exact/rational.js";

export const EMPTY = 0;

/**
 * Mergeable skew heaps of arcs. A heap is named by its top entry. Keys below the top are stored as the
 * difference to their parent's, so changing the top's key shifts the whole heap in constant time.
 */
export class ArcHeaps {
  readonly arc: Int32Array;
  readonly key: Rational[] = [0];
  private readonly left: Int32Array;
  private readonly right: Int32Array;

  constructor(capacity: number) {
    this.arc = new Int32Array(capacity + 1);
    this.left = new Int32Array(capacity + 1);
    this.right = new Int32Array(capacity + 1);
  }

  insert(heap: number, arc: number, key: Rational): number {
    const entry = this.key.push(key) - 1;
    this.arc[entry] = arc;
    return this.merge(heap, entry);
  }

  /** The heap without its top. Keys become relative to the removed top's. */
  pop(heap: number): number {
    return this.merge(this.left[heap], this.right[heap]);
  }

  shift(heap: number, amount: Rational): number {
    if (heap !== EMPTY) this.key[heap] = add(this.key[heap], amount);
    return heap;
  }

  merge(a: number, b: number): number {
    if (a === EMPTY || b === EMPTY) return a + b;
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
