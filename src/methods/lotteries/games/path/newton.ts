import { float64s } from "../../../../runtime/pool.js";
import { invert } from "../../../../math/linear/dense.js";
import type { FloatGame } from "./float-game.js";
import { FrontalLu } from "../../../../math/linear/frontal-lu.js";
import { kindsOfSets } from "./set-kinds.js";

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
  /** Where K keeps the voter's inverse, and after it L Z. Both are for the options other than the anchor. */
  readonly start: number;
  /** Where S keeps the voter's L K Lᵀ, and a number for each kind. */
  readonly coupling: number;
  readonly vector: number;
  /** The option that takes up the others' changes, so that the masses keep their sum. */
  anchor: number;
}

/** The linear algebra of a step along the central path. */
export interface PathSystem {
  /** Mu + q − s. A voter's α is set so that their anchor's is 0. */
  residuals(u: Float64Array, s: Float64Array, into: Float64Array): void;
  /** Prepares to solve: (M + D) du = r for any r. */
  factor(D: Float64Array): void;
  solve(r: Float64Array, du: Float64Array): void;
  /** Adds a multiple of the last du to u. */
  advance(u: Float64Array, du: Float64Array, step: number): void;
}

/**
 * The Newton system of docs/background/large-games.md, in its symbols. u lists the options' masses x and then the sets' weights
 * y, each in units of its scale, and s their slacks. Voters meet only through sets, so each is eliminated alone by the
 * inverse K of their own block, which leaves the Schur complement S on the sets.
 */
export class NewtonSystem implements PathSystem {
  private readonly blocks: Block[];
  private readonly optionCount: number;
  private readonly K: Float64Array;
  private readonly S: FrontalLu;
  private readonly certain: Float64Array;
  private readonly perturbations: readonly number[];
  private readonly scales: readonly number[];
  private readonly bySet: Float64Array;
  private readonly work: Float64Array;

  constructor(game: FloatGame) {
    const { players, leaves, setCount, scales, perturbations } = game;
    const { byVoter: terms, certain } = kindsOfSets(game);
    this.optionCount = leaves.length;
    this.certain = certain;
    this.perturbations = perturbations;
    this.scales = scales;
    this.bySet = float64s(setCount);
    const S = new FrontalLu(setCount, terms);
    this.S = S;
    let [end, mostOptions] = [0, 0];
    this.blocks = players.map(({ from, to, say, votes }, term) => {
      const [size, start] = [to - from, end];
      const { kinds, leaves } = terms[term];
      end += (size - 1) * (size - 1 + kinds);
      mostOptions = Math.max(mostOptions, size);
      const [coupling, vector] = [S.matrixOf(term), S.vectorOf(term)];
      return { from, size, worth: 1 / say, kinds, leaves, votes, start, coupling, vector, anchor: 0 };
    });
    this.K = float64s(end);
    this.work = float64s(mostOptions);
  }

  residuals(u: Float64Array, s: Float64Array, into: Float64Array): void {
    const { optionCount, bySet, scales, S } = this;
    const { byKind } = S;
    for (let set = 0; set < bySet.length; set++) bySet[set] = scales[set] * u[optionCount + set];
    S.spread(bySet);
    for (const block of this.blocks) {
      const { from, size, kinds, leaves, votes, vector, worth } = block;
      for (let own = 0; own < size; own++) {
        let slack = worth * this.perturbations[from + own] - s[from + own];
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

  factor(D: Float64Array): void {
    const { K, work, bySet, scales, optionCount } = this;
    const { matrices } = this.S;
    for (const { from, size, kinds, leaves, votes, start, coupling, anchor, worth } of this.blocks) {
      const others = size - 1;
      const L = start + others * others;
      for (let row = 0; row < others; row++) {
        const own = row < anchor ? row : row + 1;
        const entries = start + row * others;
        for (let column = 0; column < others; column++) {
          const other = column < anchor ? column : column + 1;
          K[entries + column] =
            votes[own * size + other] -
            votes[own * size + anchor] -
            votes[anchor * size + other] +
            D[from + anchor];
        }
        K[entries + row] += D[from + own];
        for (let kind = 0; kind < kinds; kind++)
          K[L + kind * others + row] = leaves[kind * size + own] - leaves[kind * size + anchor];
      }
      invert(K, start, others);
      // How the mass that leaves one kind of set answers to the weight of each kind.
      for (let kind = 0; kind < kinds; kind++) {
        for (let column = 0; column < others; column++) work[column] = 0;
        for (let row = 0; row < others; row++) {
          const more = K[L + kind * others + row];
          if (more === 0) continue;
          for (let column = 0; column < others; column++)
            work[column] += more * K[start + row * others + column];
        }
        for (let other = 0; other < kinds; other++) {
          let total = 0;
          for (let column = 0; column < others; column++)
            total += work[column] * K[L + other * others + column];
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

  advance(u: Float64Array, du: Float64Array, step: number): void {
    for (let at = 0; at < u.length; at++) u[at] += step * du[at];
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
    const { from, size, start, anchor, vector, worth } = block;
    const { work, K } = this;
    const { byKind } = this.S;
    const others = size - 1;
    const L = start + others * others;
    for (let row = 0; row < others; row++) {
      let paid = 0;
      for (let kind = 0; kind < kinds; kind++) paid += K[L + kind * others + row] * byKind[vector + kind];
      work[row] = r[from + (row < anchor ? row : row + 1)] - r[from + anchor] + worth * paid;
    }
    let moved = 0;
    for (let row = 0; row < others; row++) {
      let total = 0;
      for (let column = 0; column < others; column++)
        total += K[start + row * others + column] * work[column];
      du[from + (row < anchor ? row : row + 1)] = total;
      moved += total;
    }
    du[from + anchor] = -moved;
  }
}
