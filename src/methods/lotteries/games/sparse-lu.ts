import { indices, int32sOf, mapped } from "../../../runtime/arrays.js";
import { float64s, int32s } from "../../../runtime/pool.js";

/** A pivot that has shrunk so far is rounding noise: its row depends on the others, and its unknown is left at 0. */
const NOISE = 1e-15;

/**
 * Solves systems whose non-zeros lie in given cliques, and whose symmetric part is positive definite up to scaling,
 * so that no pivoting is needed. Unknowns are eliminated in order: nested sets, smallest first, cause no fill-in.
 */
export class SparseLu {
  /** Unknown k has the entries start[k] … start[k + 1] − 1: first its pivot, and then one for each later unknown in `index`. */
  readonly start: Int32Array;
  readonly index: Int32Array;
  /** Entry (k, later) of the matrix, and entry (later, k). The pivot is in `upper`. */
  readonly upper: Float64Array;
  readonly lower: Float64Array;
  private readonly row: Float64Array;
  private readonly column: Float64Array;
  /** Linked lists of the earlier unknowns that update each one next, and the entry at which each has arrived. */
  private readonly first: Int32Array;
  private readonly next: Int32Array;
  private readonly arrived: Int32Array;

  /** Each clique ascends. */
  constructor(
    readonly size: number,
    cliques: readonly ArrayLike<number>[],
  ) {
    const waiting = mapped(indices(size), (): ArrayLike<number>[] => []);
    for (const clique of cliques) if (clique.length > 1) waiting[clique[0]].push(clique);
    const seenBy = int32s(size).fill(-1);
    this.start = int32s(size + 1);
    const lists = waiting.map((own, unknown) => {
      const found = [unknown];
      for (const list of own)
        for (let at = 1; at < list.length; at++) {
          if (seenBy[list[at]] !== unknown) found.push(list[at]);
          seenBy[list[at]] = unknown;
        }
      const sorted = int32sOf(found).sort();
      if (sorted.length > 2) waiting[sorted[1]].push(sorted.subarray(1));
      this.start[unknown + 1] = this.start[unknown] + sorted.length;
      return sorted;
    });
    this.index = int32s(this.start[size]);
    lists.forEach((list, unknown) => this.index.set(list, this.start[unknown]));
    [this.upper, this.lower] = [float64s(this.index.length), float64s(this.index.length)];
    [this.row, this.column] = [float64s(size), float64s(size)];
    [this.first, this.next, this.arrived] = [int32s(size), int32s(size), int32s(size)];
  }

  /**
   * Factors the matrix, an unknown at a time. `load` adds unknown k's entries (k, j) to row[j] and (j, k) to column[j],
   * for j ≥ k and j > k. Both are short dense arrays, so all the arithmetic stays in the processor's cache.
   */
  factor(load: (unknown: number, row: Float64Array, column: Float64Array) => void): void {
    const { size, start, index, upper, lower, row, column, first, next, arrived } = this;
    const enlist = (unknown: number, entry: number): void => {
      if (entry === start[unknown + 1]) return;
      arrived[unknown] = entry;
      next[unknown] = first[index[entry]];
      first[index[entry]] = unknown;
    };
    first.fill(-1);
    for (let unknown = 0; unknown < size; unknown++) {
      load(unknown, row, column);
      const diagonal = row[unknown];
      for (let earlier = first[unknown], after; earlier >= 0; earlier = after) {
        after = next[earlier];
        const entry = arrived[earlier];
        const end = start[earlier + 1];
        const down = lower[entry];
        const across = upper[entry];
        row[unknown] -= down * across;
        for (let at = entry + 1; at < end; at++) {
          const later = index[at];
          row[later] -= down * upper[at];
          column[later] -= across * lower[at];
        }
        enlist(earlier, entry + 1);
      }
      const pivot = (upper[start[unknown]] = row[unknown] > NOISE * diagonal ? row[unknown] : Infinity);
      row[unknown] = column[unknown] = 0;
      for (let at = start[unknown] + 1; at < start[unknown + 1]; at++) {
        upper[at] = row[index[at]];
        lower[at] = column[index[at]] / pivot;
        row[index[at]] = column[index[at]] = 0;
      }
      enlist(unknown, start[unknown] + 1);
    }
  }

  /** In place. */
  solve(values: Float64Array): void {
    const { size, start, index, upper, lower } = this;
    for (let unknown = 0; unknown < size; unknown++) {
      const value = values[unknown];
      for (let at = start[unknown] + 1, end = start[unknown + 1]; at < end; at++)
        values[index[at]] -= lower[at] * value;
    }
    for (let unknown = size - 1; unknown >= 0; unknown--) {
      let rest = values[unknown];
      for (let at = start[unknown] + 1, end = start[unknown + 1]; at < end; at++)
        rest -= upper[at] * values[index[at]];
      values[unknown] = rest / upper[start[unknown]];
    }
  }
}

/** Inverts the small matrix that begins at `start`, in place, under the same condition. */
export function invert(matrix: Float64Array, start: number, size: number): void {
  for (let pivot = 0; pivot < size; pivot++) {
    const own = start + pivot * size;
    const inverse = 1 / matrix[own + pivot];
    matrix[own + pivot] = 1;
    for (let column = 0; column < size; column++) matrix[own + column] *= inverse;
    for (let row = start; row < start + size * size; row += size) {
      const factor = matrix[row + pivot];
      if (row === own || factor === 0) continue;
      matrix[row + pivot] = 0;
      for (let column = 0; column < size; column++) matrix[row + column] -= factor * matrix[own + column];
    }
  }
}
