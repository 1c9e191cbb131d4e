const SLAB_BYTES = 1 << 15;
const MOST_BYTES = SLAB_BYTES / 8;

let slab = new ArrayBuffer(0);
let used = 0;

/** Where the bytes begin in the slab, which may be a new one. No part of a slab is handed out twice. */
function take(bytes: number): number {
  if (used + bytes > slab.byteLength) [slab, used] = [new ArrayBuffer(SLAB_BYTES), 0];
  const start = used;
  used += (bytes + 7) & ~7;
  return start;
}

/**
 * A new array of zeros. Short ones share a buffer, since the engine takes 25 times as long to give each its own, and
 * a large election has a million small graphs and games. One that is kept for long keeps its whole slab.
 */
export function int32s(length: number): Int32Array {
  if (4 * length > MOST_BYTES) return new Int32Array(length);
  const start = take(4 * length);
  return new Int32Array(slab, start, length);
}

/** As `int32s`. */
export function float64s(length: number): Float64Array {
  if (8 * length > MOST_BYTES) return new Float64Array(length);
  const start = take(8 * length);
  return new Float64Array(slab, start, length);
}
