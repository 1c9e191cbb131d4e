import type { Rows } from "./rows.js";

/** A slot holds a spelling's hash, its first byte's place, its length, and its number plus 2; 0 there means empty. */
const SLOT = 4;

/**
 * Remembers the number of each spelling of a name by its bytes, so that only a new spelling is decoded and
 * normalised. An open-addressing hash table in one typed array.
 */
export class Spellings {
  private slots = new Int32Array(SLOT * 1024);
  private count = 0;
  /** Random, so that no file can be built to collide. It has no effect on the numbers. */
  private readonly seed = Math.floor(Math.random() * 2 ** 32);

  /** `numberOf` may return −1. */
  constructor(
    private readonly rows: Rows,
    private readonly numberOf: (cell: number) => number,
  ) {}

  of(cell: number): number {
    const { slots } = this;
    const { bytes } = this.rows;
    const from = this.rows.start[cell];
    const length = this.rows.end[cell] - from;
    let hash = this.seed;
    for (let at = from; at < from + length; at++) hash = Math.imul(hash ^ bytes[at], 0x01000193);
    hash ^= hash >>> 15;

    const mask = slots.length - SLOT;
    let slot = (hash * SLOT) & mask;
    for (; slots[slot + 3] !== 0; slot = (slot + SLOT) & mask) {
      if (slots[slot] !== hash || slots[slot + 2] !== length) continue;
      const known = slots[slot + 1];
      let same = 0;
      while (same < length && bytes[known + same] === bytes[from + same]) same++;
      if (same === length) return slots[slot + 3] - 2;
    }
    const number = this.numberOf(cell);
    slots[slot] = hash;
    slots[slot + 1] = from;
    slots[slot + 2] = length;
    slots[slot + 3] = number + 2;
    if (++this.count * SLOT * 2 > slots.length) this.grow();
    return number;
  }

  private grow(): void {
    const old = this.slots;
    const slots = (this.slots = new Int32Array(2 * old.length));
    const mask = slots.length - SLOT;
    for (let from = 0; from < old.length; from += SLOT) {
      if (old[from + 3] === 0) continue;
      let slot = (old[from] * SLOT) & mask;
      while (slots[slot + 3] !== 0) slot = (slot + SLOT) & mask;
      for (let field = 0; field < SLOT; field++) slots[slot + field] = old[from + field];
    }
  }
}
