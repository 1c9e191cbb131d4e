/** A ballot's options sorted by level. `beats` is null when the order is in fact a weak ranking. */
interface ClosedOrder {
  readonly sorted: number[];
  readonly level: number[];
  readonly beats: Uint8Array | null;
}

/**
 * Closes pairs (better, worse) over the options 0 … count − 1 transitively. The bits of `beats` are by
 * sorted position, and with `mayVote` include one more option, the direct vote, which all others beat.
 */
export function closeOrder(
  count: number,
  pairs: readonly (readonly [number, number])[],
  mayVote = true,
): ClosedOrder | { cycle: number[] } {
  const worse = Array.from({ length: count }, (): number[] => []);
  const waiting = new Array<number>(count).fill(0);
  for (const [better, other] of pairs) {
    worse[better].push(other);
    waiting[other]++;
  }
  const level = new Array<number>(count).fill(1);
  const ready = level.flatMap((_, option) => (waiting[option] === 0 ? [option] : []));
  for (const option of ready) {
    for (const other of worse[option]) {
      level[other] = Math.max(level[other], level[option] + 1);
      waiting[other]--;
      if (waiting[other] === 0) ready.push(other);
    }
  }
  if (ready.length < count) return { cycle: cycleAmong(pairs.filter(([better]) => waiting[better] > 0)) };

  const sorted = ready.sort((a, b) => level[a] - level[b] || a - b);
  const position = new Array<number>(count);
  sorted.forEach((option, at) => {
    position[option] = at;
  });
  const words = (count + 31) >>> 5;
  const below = new Int32Array(count * words);
  const size = count + Number(mayVote);
  const beats = new Uint8Array((size ** 2 + 7) >>> 3);
  let isRanking = true;
  for (let at = count - 1; at >= 0; at--) {
    for (const other of worse[sorted[at]]) {
      below[at * words + (position[other] >>> 5)] |= 1 << (position[other] & 31);
      for (let word = 0; word < words; word++)
        below[at * words + word] |= below[position[other] * words + word];
    }
    for (let other = at + 1; other < size; other++) {
      const bit = at * size + other;
      if (other === count || below[at * words + (other >>> 5)] & (1 << (other & 31))) {
        beats[bit >>> 3] |= 1 << (bit & 7);
      } else if (level[sorted[other]] > level[sorted[at]]) {
        isRanking = false;
      }
    }
  }
  return { sorted, level: sorted.map((option) => level[option]), beats: isRanking ? null : beats };
}

/** Every option in these pairs has a better one among them, so walking upwards must repeat. */
function cycleAmong(pairs: readonly (readonly [number, number])[]): number[] {
  const betterThan = new Map(pairs.map(([better, worse]) => [worse, better]));
  const seen = new Set<number>();
  let option = pairs[0][0];
  while (!seen.has(option)) {
    seen.add(option);
    option = betterThan.get(option) ?? option;
  }
  const walk = [...seen];
  return walk.slice(walk.indexOf(option)).reverse();
}
