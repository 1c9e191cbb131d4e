import type { Rows } from "./rows.js";

/**
 * A slot holds a spelling's hash, two words of key, and twice its number plus 1; 0 there means empty. The key of a long
 * spelling is its place and length. A short one is its own key, which saves a second wait for memory.
 */
const SLOT = 4;
const SHORT = 8;
/** So many names stay in the processor's cache by themselves. */
const CACHED = 50_000;
const STRETCH = 4096;
const CR = 13;

const mixed = (hash: number, byte: number): number => Math.imul(hash ^ byte, 0x01000193);
const finished = (hash: number): number => hash ^ (hash >>> 15);
const slotOf = (hash: number, slots: Int32Array): number => Math.imul(hash, SLOT) & (slots.length - SLOT);

/**
 * Remembers the number of each spelling of a name by its bytes, so that only a new spelling is decoded and
 * normalised. An open-addressing hash table in one typed array.
 */
export class Spellings {
  private slots = new Int32Array(SLOT * 1024);
  private count = 0;
  private fetchedTo = 0;
  private readonly ahead = new Int32Array(STRETCH / 4);
  /** Random, so that no file can be built to collide. It has no effect on the numbers. */
  private readonly seed = (Math.random() * 2 ** 32) | 0;

  /** `numberOf` may return a negative number. */
  constructor(
    private readonly rows: Rows,
    private readonly numberOf: (cell: number) => number,
  ) {}

  of(cell: number): number {
    if (this.rows.start[cell] >= this.fetchedTo && this.count > CACHED)
      this.fetchAhead(this.rows.start[cell]);
    const { slots } = this;
    const { bytes } = this.rows;
    const from = this.rows.start[cell];
    const length = this.rows.end[cell] - from;
    let hash = this.seed;
    let low = -1;
    let high = -1;
    for (let at = from; at < from + length; at++) {
      hash = mixed(hash, bytes[at]);
      high = (high << 8) | (low >>> 24);
      low = (low << 8) | bytes[at];
    }
    // Short keys are padded with 0xff, which UTF-8 never holds. The hash's sign tells the two kinds apart.
    const isShort = length <= SHORT;
    hash = isShort ? finished(hash) & 0x7fffffff : finished(hash) | 0x80000000;

    const mask = slots.length - SLOT;
    let slot = slotOf(hash, slots);
    for (; slots[slot + 3] !== 0; slot = (slot + SLOT) & mask) {
      if (slots[slot] !== hash) continue;
      const isSame = isShort
        ? slots[slot + 1] === low && slots[slot + 2] === high
        : slots[slot + 2] === length && this.repeats(slots[slot + 1], from, length);
      if (isSame) return slots[slot + 3] >> 1;
    }
    const number = this.numberOf(cell);
    slots[slot] = hash;
    slots[slot + 1] = isShort ? low : from;
    slots[slot + 2] = isShort ? high : length;
    slots[slot + 3] = 2 * number + 1;
    this.count++;
    if (this.count * SLOT * 2 > slots.length) this.grow();
    return number;
  }

  /**
   * Touches the slots of whatever may be a name in the next stretch of text. Waits for memory overlap in so tight a
   * loop, and one lookup after another would sit them all out.
   */
  private fetchAhead(from: number): void {
    const { slots, ahead, seed } = this;
    const { bytes, separator } = this.rows;
    this.fetchedTo = Math.min(bytes.length, from + STRETCH);
    const to = this.fetchedTo;
    let count = 0;
    for (let at = from, start = from, hash = seed; at < to; at++) {
      const byte = bytes[at];
      if (byte !== separator && byte > CR) {
        hash = mixed(hash, byte);
        continue;
      }
      if (at - start > 2) ahead[count++] = slotOf(finished(hash), slots);
      start = at + 1;
      hash = seed;
    }
    let seen = 0;
    for (let at = 0; at < count; at++) seen |= slots[ahead[at]];
    // Without a use, the loop would be optimised away.
    ahead[0] = seen;
  }

  private repeats(earlier: number, from: number, length: number): boolean {
    const { bytes } = this.rows;
    for (let at = 0; at < length; at++) if (bytes[earlier + at] !== bytes[from + at]) return false;
    return true;
  }

  private grow(): void {
    const old = this.slots;
    this.slots = new Int32Array(2 * old.length);
    const slots = this.slots;
    const mask = slots.length - SLOT;
    for (let from = 0; from < old.length; from += SLOT) {
      if (old[from + 3] === 0) continue;
      let slot = slotOf(old[from], slots);
      while (slots[slot + 3] !== 0) slot = (slot + SLOT) & mask;
      for (let field = 0; field < SLOT; field++) slots[slot + field] = old[from + field];
    }
  }
}
