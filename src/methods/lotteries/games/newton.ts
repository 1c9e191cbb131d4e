import { float64s, int32s } from "../../../runtime/pool.js";
import type { FloatGame } from "./float-game.js";
import { invert, SparseLu } from "./sparse-lu.js";

/** A voter with a choice, in the sets that tell their options apart. */
interface Block {
  readonly from: number;
  readonly size: number;
  readonly sets: readonly number[];
  /** What a unit of each set's weight is to this voter, in votes of theirs. */
  readonly worth: readonly number[];
  /** Sets are of one kind if the same options leave them. A voter in a hundred sets has only a few kinds. */
  readonly kindOf: readonly number[];
  readonly kinds: number;
  /** Kind by kind: whether each option leaves it. */
  readonly leaves: readonly number[];
  readonly votes: readonly number[];
  /** Where the voter's inverse is kept. */
  readonly start: number;
  /** Where the voter's L K Lᵀ is kept, kind by kind. */
  readonly coupling: number;
  /** The option that takes up the others' changes, so that the masses keep their sum. */
  anchor: number;
}

function kindsOf(
  sets: readonly number[],
  leaves: FloatGame["leaves"],
  from: number,
  to: number,
): Pick<Block, "kindOf" | "kinds" | "leaves"> {
  const size = to - from;
  const next = new Array<number>(size).fill(0);
  const table: number[] = [];
  let kinds = 0;
  const kindOf = sets.map((set) => {
    for (let own = 0; own < size; own++) {
      const left = leaves[from + own];
      while (next[own] < left.length && left[next[own]] < set) next[own]++;
      table[kinds * size + own] = Number(next[own] < left.length && left[next[own]] === set);
    }
    for (let kind = 0; kind < kinds; kind++) {
      let own = 0;
      while (own < size && table[kind * size + own] === table[kinds * size + own]) own++;
      if (own === size) return kind;
    }
    return kinds++;
  });
  return { kindOf, kinds, leaves: table };
}

/**
 * The Newton system of docs/large-games.md, in its symbols. u lists the options' masses x and then the sets' weights
 * y, and s their slacks. Voters meet only through sets, so each is eliminated alone by the inverse K of their own
 * block, which leaves the Schur complement S on the sets.
 */
export class NewtonSystem {
  private readonly blocks: Block[] = [];
  private readonly optionCount: number;
  private readonly K: Float64Array;
  private readonly S: SparseLu;
  /** Each cut's slack from the voters who leave it whatever they choose. */
  private readonly certain: Float64Array;
  private readonly perturbations: readonly number[];
  private readonly weights: Float64Array;
  private readonly work: Float64Array;
  private readonly byKind: Float64Array;
  private readonly couplings: Float64Array;
  /** For each set: the blocks that it tells apart, each followed by its place among that block's sets. */
  private readonly holders: number[][];

  constructor({ players, leaves, setCount, scales, perturbations }: FloatGame) {
    this.optionCount = leaves.length;
    this.certain = float64s(setCount).fill(-1);
    this.perturbations = perturbations;
    this.weights = float64s(setCount);
    const leftBy = int32s(setCount);
    let [start, coupling, mostOptions, mostSets] = [0, 0, 0, 0];
    this.holders = scales.map(() => []);
    for (const { from, to, sets: own, say, votes } of players) {
      const size = to - from;
      for (let at = from; at < to; at++) for (const set of leaves[at]) leftBy[set]++;
      const sets = own.filter((set) => leftBy[set] > 0 && leftBy[set] < size);
      for (const set of own) {
        if (leftBy[set] === size) this.certain[set]++;
        leftBy[set] = 0;
      }
      const { kindOf, kinds, leaves: left } = kindsOf(sets, leaves, from, to);
      sets.forEach((set, at) => this.holders[set].push(this.blocks.length, at));
      this.blocks.push({
        coupling,
        from,
        size,
        sets,
        worth: sets.map((set) => scales[set] / say),
        kindOf,
        kinds,
        leaves: left,
        votes,
        start,
        anchor: 0,
      });
      start += size * size;
      coupling += kinds * kinds;
      mostOptions = Math.max(mostOptions, size);
      mostSets = Math.max(mostSets, sets.length);
    }
    this.K = float64s(start);
    this.work = float64s(mostOptions);
    this.byKind = float64s(mostSets);
    this.couplings = float64s(coupling);
    this.S = new SparseLu(
      setCount,
      this.blocks.map(({ sets }) => sets),
    );
  }

  /** Mu + q − s. A voter's α is set so that their anchor's is 0. */
  residuals(u: Float64Array, s: Float64Array, into: Float64Array): void {
    const { optionCount } = this;
    for (let set = 0; set < this.certain.length; set++)
      into[optionCount + set] = this.certain[set] - s[optionCount + set];
    for (const block of this.blocks) {
      const { from, size, kinds, leaves, votes } = block;
      const paid = this.weighKinds(block, u, optionCount);
      for (let own = 0; own < size; own++) {
        let slack = this.perturbations[from + own] - s[from + own];
        for (let other = 0; other < size; other++) slack += votes[own * size + other] * u[from + other];
        for (let kind = 0; kind < kinds; kind++) slack -= leaves[kind * size + own] * paid[kind];
        into[from + own] = slack;
        if (u[from + own] > u[from + block.anchor]) block.anchor = own;
      }
      this.addLeaving(block, u, 1, into, optionCount);
      const alpha = into[from + block.anchor];
      for (let own = 0; own < size; own++) into[from + own] -= alpha;
    }
  }

  /** Prepares to solve: (M + D) du = r for any r. */
  factor(D: Float64Array): void {
    const { K, work, couplings, blocks, holders } = this;
    for (const { from, size, kinds, leaves, votes, start, coupling, anchor } of blocks) {
      for (let row = 0; row < size; row++) {
        for (let column = 0; column < size; column++) {
          K[start + row * size + column] =
            row === anchor || column === anchor
              ? Number(row === column)
              : votes[row * size + column] -
                votes[row * size + anchor] -
                votes[anchor * size + column] +
                D[from + anchor] +
                (row === column ? D[from + row] : 0);
        }
      }
      invert(K, start, size);
      // How the mass that leaves one kind of set answers to the weight of each kind.
      for (let kind = 0; kind < kinds; kind++) {
        for (let column = 0; column < size; column++) {
          let total = 0;
          for (let row = 0; row < size; row++)
            total +=
              (leaves[kind * size + row] - leaves[kind * size + anchor]) * K[start + row * size + column];
          work[column] = total;
        }
        for (let other = 0; other < kinds; other++) {
          let total = 0;
          for (let column = 0; column < size; column++)
            total += work[column] * (leaves[other * size + column] - leaves[other * size + anchor]);
          couplings[coupling + kind * kinds + other] = total;
        }
      }
    }
    this.S.factor((set, row, column) => {
      row[set] += D[this.optionCount + set];
      const own = holders[set];
      for (let next = 0; next < own.length; next += 2) {
        const { sets, worth, kindOf, kinds, coupling } = blocks[own[next]];
        const place = own[next + 1];
        const across = coupling + kindOf[place] * kinds;
        const down = coupling + kindOf[place];
        const weight = worth[place];
        for (let at = place; at < sets.length; at++) {
          row[sets[at]] += couplings[across + kindOf[at]] * worth[at];
          column[sets[at]] += couplings[down + kindOf[at] * kinds] * weight;
        }
      }
    });
  }

  solve(r: Float64Array, du: Float64Array): void {
    const { weights, optionCount } = this;
    for (let set = 0; set < weights.length; set++) weights[set] = r[optionCount + set];
    for (const block of this.blocks) {
      this.respond(block, r, null, du);
      this.addLeaving(block, du, -1, weights, 0);
    }
    this.S.solve(weights);
    du.set(weights, this.optionCount);
    for (const block of this.blocks) this.respond(block, r, weights, du);
  }

  /** What each kind of a voter's sets weighs in their votes. The sets' weights begin at `offset`. */
  private weighKinds(
    { sets, worth, kindOf, kinds }: Block,
    weights: Float64Array,
    offset: number,
  ): Float64Array {
    const { byKind } = this;
    for (let kind = 0; kind < kinds; kind++) byKind[kind] = 0;
    for (let at = 0; at < sets.length; at++) byKind[kindOf[at]] += worth[at] * weights[offset + sets[at]];
    return byKind;
  }

  /** Adds a multiple of the voter's mass that leaves each set to that set's total. The totals begin at `offset`. */
  private addLeaving(
    { from, size, sets, kindOf, kinds, leaves }: Block,
    masses: Float64Array,
    multiple: number,
    totals: Float64Array,
    offset: number,
  ): void {
    const { byKind } = this;
    for (let kind = 0; kind < kinds; kind++) {
      let total = 0;
      for (let own = 0; own < size; own++) total += leaves[kind * size + own] * masses[from + own];
      byKind[kind] = multiple * total;
    }
    for (let at = 0; at < sets.length; at++) totals[offset + sets[at]] += byKind[kindOf[at]];
  }

  /** The change in one voter's masses, given that in the sets' weights. */
  private respond(block: Block, r: Float64Array, weights: Float64Array | null, du: Float64Array): void {
    const { from, size, kinds, leaves, start, anchor } = block;
    const { work, K } = this;
    const paid = weights && this.weighKinds(block, weights, 0);
    for (let own = 0; own < size; own++) {
      let total = r[from + own] - r[from + anchor];
      for (let kind = 0; paid && kind < kinds; kind++)
        total += (leaves[kind * size + own] - leaves[kind * size + anchor]) * paid[kind];
      work[own] = total;
    }
    let moved = 0;
    for (let own = 0; own < size; own++) {
      let total = 0;
      for (let other = 0; other < size; other++) total += K[start + own * size + other] * work[other];
      moved += du[from + own] = total;
    }
    du[from + anchor] = -moved;
  }
}
