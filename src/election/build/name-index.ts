import { foldCase, isAddress } from "../../runtime/names.js";

/** Finds a name in a growing list. A million names take a Map twice as long, and far more memory. */
export class NameIndex {
  /** Open addressing. A slot is a hash and a place in the list plus 1; 0 there means empty. */
  private slots = new Int32Array(64);
  /** Random, so that no file can be built to collide. */
  private readonly seed = (Math.random() * 2 ** 32) | 0;

  constructor(
    private readonly names: readonly string[],
    private readonly ignoreCase: boolean,
  ) {}

  /** The name's place in the list, or −1. */
  find(name: string): number {
    const { slots } = this;
    const folds = this.ignoreCase || isAddress(name);
    const hash = this.hashOf(name, !folds);
    const mask = slots.length - 2;
    for (let slot = (hash << 1) & mask; slots[slot + 1] !== 0; slot = (slot + 2) & mask) {
      if (slots[slot] !== hash) continue;
      const known = this.names[slots[slot + 1] - 1];
      if (known === name || (folds && foldCase(known) === foldCase(name))) return slots[slot + 1] - 1;
    }
    return -1;
  }

  addLast(): void {
    const count = this.names.length;
    if (4 * count > this.slots.length) {
      const old = this.slots;
      this.slots = new Int32Array(2 * old.length);
      for (let slot = 0; slot < old.length; slot += 2)
        if (old[slot + 1] !== 0) this.put(old[slot], old[slot + 1]);
    }
    const name = this.names[count - 1];
    this.put(this.hashOf(name, !this.ignoreCase && !isAddress(name)), count);
  }

  private put(hash: number, value: number): void {
    const { slots } = this;
    const mask = slots.length - 2;
    let slot = (hash << 1) & mask;
    while (slots[slot + 1] !== 0) slot = (slot + 2) & mask;
    slots[slot] = hash;
    slots[slot + 1] = value;
  }

  /** Lower-case ASCII is already folded, and needs no copy. */
  private hashOf(name: string, isFolded: boolean): number {
    let hash = this.seed;
    for (let at = 0; at < name.length; at++) {
      const code = name.charCodeAt(at);
      if (!isFolded && (code > 127 || (code >= 65 && code <= 90))) return this.hashOf(foldCase(name), true);
      hash = Math.imul(hash ^ code, 0x01000193);
    }
    return hash ^ (hash >>> 15);
  }
}
