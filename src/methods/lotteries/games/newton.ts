import { float64s, int32s } from "../../../runtime/pool.js";
import { invert } from "./dense.js";
import type { FloatGame } from "./float-game.js";
import { FrontalLu } from "./frontal-lu.js";
import type { Term } from "./fronts.js";

/** A voter, and the kinds of sets that tell their options apart. */
interface Block {
  readonly from: number;
  readonly size: number;
  /** A unit of weight, in votes of this voter. */
  readonly worth: number;
  readonly kinds: number;
  /** Kind by kind: whether each option leaves it. */
  readonly leaves: readonly number[];
  readonly votes: readonly number[];
  /** Where the voter's inverse is kept. */
  readonly start: number;
  /** Where S keeps the voter's L K Lᵀ, and a number for each kind. */
  readonly coupling: number;
  readonly vector: number;
  /** The option that takes up the others' changes, so that the masses keep their sum. */
  anchor: number;
}

/** Sets are of one kind if the same options leave them. A voter in a hundred sets has only a few kinds. */
function kindsOf(
  sets: readonly number[],
  leaves: FloatGame["leaves"],
  from: number,
  to: number,
): Term & Pick<Block, "leaves"> {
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
  return { unknowns: sets, kindOf, kinds, leaves: table };
}

/**
 * The Newton system of docs/large-games.md, in its symbols. u lists the options' masses x and then the sets' weights
 * y, each in units of its scale, and s their slacks. Voters meet only through sets, so each is eliminated alone by the
 * inverse K of their own block, which leaves the Schur complement S on the sets.
 */
export class NewtonSystem {
  private readonly blocks: Block[];
  private readonly optionCount: number;
  private readonly K: Float64Array;
  private readonly S: FrontalLu;
  /** Each cut's slack from the voters who leave it whatever they choose. */
  private readonly certain: Float64Array;
  private readonly perturbations: readonly number[];
  private readonly scales: readonly number[];
  private readonly bySet: Float64Array;
  private readonly work: Float64Array;

  constructor({ players, leaves, setCount, scales, perturbations }: FloatGame) {
    this.optionCount = leaves.length;
    this.certain = float64s(setCount).fill(-1);
    this.perturbations = perturbations;
    this.scales = scales;
    this.bySet = float64s(setCount);
    const leftBy = int32s(setCount);
    const terms = players.map(({ from, to, sets: own }) => {
      for (let at = from; at < to; at++) for (const set of leaves[at]) leftBy[set]++;
      const sets = own.filter((set) => leftBy[set] > 0 && leftBy[set] < to - from);
      for (const set of own) {
        if (leftBy[set] === to - from) this.certain[set]++;
        leftBy[set] = 0;
      }
      return kindsOf(sets, leaves, from, to);
    });
    const S = (this.S = new FrontalLu(setCount, terms));
    let [end, mostOptions] = [0, 0];
    this.blocks = players.map(({ from, to, say, votes }, term) => {
      const [size, start] = [to - from, end];
      const { kinds, leaves } = terms[term];
      end += size * size;
      mostOptions = Math.max(mostOptions, size);
      const [coupling, vector] = [S.matrixOf(term), S.vectorOf(term)];
      return { from, size, worth: 1 / say, kinds, leaves, votes, start, coupling, vector, anchor: 0 };
    });
    this.K = float64s(end);
    this.work = float64s(mostOptions);
  }

  /** Mu + q − s. A voter's α is set so that their anchor's is 0. */
  residuals(u: Float64Array, s: Float64Array, into: Float64Array): void {
    const { optionCount, bySet, scales, S } = this;
    const { byKind } = S;
    for (let set = 0; set < bySet.length; set++) bySet[set] = scales[set] * u[optionCount + set];
    S.spread(bySet);
    for (const block of this.blocks) {
      const { from, size, kinds, leaves, votes, vector, worth } = block;
      for (let own = 0; own < size; own++) {
        let slack = this.perturbations[from + own] - s[from + own];
        for (let other = 0; other < size; other++) slack += votes[own * size + other] * u[from + other];
        for (let kind = 0; kind < kinds; kind++)
          slack -= leaves[kind * size + own] * worth * byKind[vector + kind];
        into[from + own] = slack;
        if (u[from + own] > u[from + block.anchor]) block.anchor = own;
      }
      this.setLeaving(block, u, 1);
      const alpha = into[from + block.anchor];
      for (let own = 0; own < size; own++) into[from + own] -= alpha;
    }
    bySet.set(this.certain);
    S.gather(bySet);
    for (let set = 0; set < bySet.length; set++) into[optionCount + set] = bySet[set] - s[optionCount + set];
  }

  /** Prepares to solve: (M + D) du = r for any r. */
  factor(D: Float64Array): void {
    const { K, work, bySet, scales, optionCount } = this;
    const { matrices } = this.S;
    for (const { from, size, kinds, leaves, votes, start, coupling, anchor, worth } of this.blocks) {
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
          matrices[coupling + kind * kinds + other] = worth * total;
        }
      }
    }
    for (let set = 0; set < bySet.length; set++) bySet[set] = D[optionCount + set] / scales[set];
    this.S.factor(bySet);
  }

  solve(r: Float64Array, du: Float64Array): void {
    const { bySet, scales, optionCount } = this;
    for (const block of this.blocks) {
      this.respond(block, r, 0, du);
      this.setLeaving(block, du, -1);
    }
    for (let set = 0; set < bySet.length; set++) bySet[set] = r[optionCount + set];
    this.S.solve(bySet);
    for (let set = 0; set < bySet.length; set++) du[optionCount + set] = bySet[set] / scales[set];
    for (const block of this.blocks) this.respond(block, r, block.kinds, du);
  }

  /** Tells S a multiple of the voter's mass that leaves each kind of set. */
  private setLeaving(
    { from, size, kinds, leaves, vector }: Block,
    masses: Float64Array,
    multiple: number,
  ): void {
    const { byKind } = this.S;
    for (let kind = 0; kind < kinds; kind++) {
      let total = 0;
      for (let own = 0; own < size; own++) total += leaves[kind * size + own] * masses[from + own];
      byKind[vector + kind] = multiple * total;
    }
  }

  /** The change in one voter's masses, given that in the weights of so many kinds, as S has spread it. */
  private respond(block: Block, r: Float64Array, kinds: number, du: Float64Array): void {
    const { from, size, leaves, start, anchor, vector, worth } = block;
    const { work, K } = this;
    const { byKind } = this.S;
    for (let own = 0; own < size; own++) {
      let paid = 0;
      for (let kind = 0; kind < kinds; kind++)
        paid += (leaves[kind * size + own] - leaves[kind * size + anchor]) * byKind[vector + kind];
      work[own] = r[from + own] - r[from + anchor] + worth * paid;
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
