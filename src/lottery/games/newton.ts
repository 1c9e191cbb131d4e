import { float64s, int32s } from "../../runtime/pool.js";
import type { FloatGame } from "./float-game.js";
import { invert, SparseLu } from "./sparse-lu.js";

/** A voter with a choice, in the sets that tell their options apart. */
interface Block {
  readonly from: number;
  readonly size: number;
  readonly sets: readonly number[];
  /** What a unit of each set's weight is to this voter, in votes of theirs. */
  readonly worth: readonly number[];
  /** Row by row for each option: whether it leaves each set. */
  readonly leaves: readonly number[];
  readonly votes: readonly number[];
  /** Where the voter's inverse is kept. */
  readonly start: number;
  /** The option that takes up the others' changes, so that the masses keep their sum. */
  anchor: number;
}

/**
 * A game's equations in floats. A point lists the options' masses and then the sets' weights; its slacks are those
 * of the options, in votes of their voter, and then of the cuts. Voters meet only through sets, so each voter is
 * eliminated alone, and one sparse system in the sets is left.
 */
export class NewtonSystem {
  private readonly blocks: Block[] = [];
  private readonly optionCount: number;
  private readonly inverses: Float64Array;
  private readonly lu: SparseLu;
  /** Each cut's slack from the voters who leave it whatever they choose. */
  private readonly certain: Float64Array;
  private readonly tilts: readonly number[];
  private readonly weights: Float64Array;
  private readonly work: Float64Array;

  constructor({ players, leaves, setCount, scales, tilts }: FloatGame) {
    this.optionCount = leaves.length;
    this.certain = float64s(setCount).fill(-1);
    this.tilts = tilts;
    this.weights = float64s(setCount);
    const leftBy = int32s(setCount);
    let [start, most] = [0, 0];
    for (const { from, to, sets: own, say, votes } of players) {
      const size = to - from;
      for (let at = from; at < to; at++) for (const set of leaves[at]) leftBy[set]++;
      const sets = own.filter((set) => leftBy[set] > 0 && leftBy[set] < size);
      for (const set of own) {
        if (leftBy[set] === size) this.certain[set]++;
        leftBy[set] = 0;
      }
      const left: number[] = [];
      for (let at = from; at < to; at++) {
        const ownLeaves = leaves[at];
        let next = 0;
        for (const set of sets) {
          while (next < ownLeaves.length && ownLeaves[next] < set) next++;
          left.push(next < ownLeaves.length && ownLeaves[next] === set ? 1 : 0);
        }
      }
      this.blocks.push({
        from,
        size,
        sets,
        worth: sets.map((set) => scales[set] / say),
        leaves: left,
        votes,
        start,
        anchor: 0,
      });
      start += size * size;
      most = Math.max(most, size * Math.max(2, sets.length));
    }
    this.inverses = float64s(start);
    this.work = float64s(most);
    this.lu = new SparseLu(
      setCount,
      this.blocks.map(({ sets }) => sets),
    );
  }

  /** The point's true slacks less the ones that it carries. A voter's α is set so that their anchor's is 0. */
  residuals(point: Float64Array, slacks: Float64Array, into: Float64Array): void {
    const { optionCount } = this;
    for (let set = 0; set < this.certain.length; set++)
      into[optionCount + set] = this.certain[set] - slacks[optionCount + set];
    for (const block of this.blocks) {
      const { from, size, sets, worth, leaves, votes } = block;
      for (let own = 0; own < size; own++) {
        let slack = this.tilts[from + own] - slacks[from + own];
        for (let other = 0; other < size; other++) slack += votes[own * size + other] * point[from + other];
        for (let at = 0; at < sets.length; at++) {
          if (leaves[own * sets.length + at] === 0) continue;
          slack -= worth[at] * point[optionCount + sets[at]];
          into[optionCount + sets[at]] += point[from + own];
        }
        into[from + own] = slack;
        if (point[from + own] > point[from + block.anchor]) block.anchor = own;
      }
      const alpha = into[from + block.anchor];
      for (let own = 0; own < size; own++) into[from + own] -= alpha;
    }
  }

  /** Prepares to solve: (change in the true slacks) + diagonal · (change in the point) = a given side. */
  factor(diagonal: Float64Array): void {
    const { inverses, lu, work } = this;
    const { entries, size: setCount } = lu;
    lu.clear();
    for (let set = 0; set < setCount; set++) entries[set * setCount + set] = diagonal[this.optionCount + set];
    for (const { from, size, sets, worth, leaves, votes, start, anchor } of this.blocks) {
      const width = sets.length;
      for (let row = 0; row < size; row++) {
        for (let column = 0; column < size; column++) {
          inverses[start + row * size + column] =
            row === anchor || column === anchor
              ? Number(row === column)
              : votes[row * size + column] -
                votes[row * size + anchor] -
                votes[anchor * size + column] +
                diagonal[from + anchor] +
                (row === column ? diagonal[from + row] : 0);
        }
      }
      invert(inverses, start, size);
      // How each mass answers to each set's weight, and then how each cut does.
      for (let row = 0; row < size; row++) {
        for (let at = 0; at < width; at++) {
          let total = 0;
          for (let column = 0; column < size; column++)
            total +=
              inverses[start + row * size + column] *
              (leaves[column * width + at] - leaves[anchor * width + at]);
          work[row * width + at] = total * worth[at];
        }
        for (let cut = 0; cut < width; cut++) {
          const side = leaves[row * width + cut] - leaves[anchor * width + cut];
          const line = sets[cut] * setCount;
          if (side !== 0)
            for (let at = 0; at < width; at++) entries[line + sets[at]] += side * work[row * width + at];
        }
      }
    }
    lu.factor();
  }

  solve(side: Float64Array, change: Float64Array): void {
    const { weights, optionCount } = this;
    for (let set = 0; set < weights.length; set++) weights[set] = side[optionCount + set];
    for (const block of this.blocks) {
      const { from, size, sets, leaves } = block;
      this.respond(block, side, null, change);
      for (let own = 0; own < size; own++)
        for (let at = 0; at < sets.length; at++)
          weights[sets[at]] -= leaves[own * sets.length + at] * change[from + own];
    }
    this.lu.solve(weights);
    change.set(weights, this.optionCount);
    for (const block of this.blocks) this.respond(block, side, weights, change);
  }

  /** The change in one voter's masses, given that in the sets' weights. */
  private respond(
    { from, size, sets, worth, leaves, start, anchor }: Block,
    side: Float64Array,
    weights: Float64Array | null,
    change: Float64Array,
  ): void {
    const { work, inverses } = this;
    const width = sets.length;
    for (let own = 0; own < size; own++) {
      let total = side[from + own] - side[from + anchor];
      for (let at = 0; weights && at < width; at++)
        total += (leaves[own * width + at] - leaves[anchor * width + at]) * worth[at] * weights[sets[at]];
      work[own] = total;
    }
    let moved = 0;
    for (let own = 0; own < size; own++) {
      let total = 0;
      for (let other = 0; other < size; other++) total += inverses[start + own * size + other] * work[other];
      moved += change[from + own] = total;
    }
    change[from + anchor] = -moved;
  }
}
