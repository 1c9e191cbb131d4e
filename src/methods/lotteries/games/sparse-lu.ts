import { indices, int32sOf, mapped } from "../../../runtime/arrays.js";
import { float64s, int32s } from "../../../runtime/pool.js";

/** A pivot that has shrunk so far is rounding noise: its row depends on the others, and its unknown is left at 0. */
const NOISE = 1e-15;

/**
 * Solves systems whose non-zeros lie in given cliques, and whose symmetric part is positive definite up to scaling,
 * so that no pivoting is needed. Unknowns are eliminated in order: nested sets, smallest first, cause no fill-in.
 */
export class SparseLu {
  /** Row by row, dense. Pages that are never touched take no memory. */
  readonly entries: Float64Array;
  /** For each unknown, the later ones that its row and its column hold. */
  private readonly later: Int32Array[] = [];

  constructor(
    readonly size: number,
    cliques: readonly (readonly number[])[],
  ) {
    this.entries = float64s(size * size);
    const waiting = mapped(indices(size), (): ArrayLike<number>[] => []);
    for (const clique of cliques) if (clique.length > 1) waiting[clique[0]].push(clique);
    const seenBy = int32s(size).fill(-1);
    waiting.forEach((lists, unknown) => {
      const found: number[] = [];
      for (const list of lists) {
        for (let at = 1; at < list.length; at++) {
          if (seenBy[list[at]] !== unknown) found.push(list[at]);
          seenBy[list[at]] = unknown;
        }
      }
      const later = int32sOf(found).sort();
      this.later.push(later);
      if (later.length > 1) waiting[later[0]].push(later);
    });
  }

  clear(): void {
    const { entries, size } = this;
    for (let row = 0; row < size; row++) {
      const later = this.later[row];
      entries[row * size + row] = 0;
      for (let at = 0; at < later.length; at++)
        entries[row * size + later[at]] = entries[later[at] * size + row] = 0;
    }
  }

  factor(): void {
    const { entries, size } = this;
    const diagonal = float64s(size);
    const pivotRow = float64s(size);
    for (let row = 0; row < size; row++) diagonal[row] = entries[row * size + row];
    for (let pivot = 0; pivot < size; pivot++) {
      const later = this.later[pivot];
      const { length } = later;
      if (!(entries[pivot * size + pivot] > NOISE * diagonal[pivot]))
        entries[pivot * size + pivot] = Infinity;
      const inverse = 1 / entries[pivot * size + pivot];
      for (let at = 0; at < length; at++) pivotRow[at] = entries[pivot * size + later[at]];
      for (let below = 0; below < length; below++) {
        const start = later[below] * size;
        const factor = (entries[start + pivot] *= inverse);
        if (factor !== 0)
          for (let at = 0; at < length; at++) entries[start + later[at]] -= factor * pivotRow[at];
      }
    }
  }

  /** In place. */
  solve(values: Float64Array): void {
    const { entries, size } = this;
    for (let pivot = 0; pivot < size; pivot++) {
      const later = this.later[pivot];
      for (let at = 0; at < later.length; at++)
        values[later[at]] -= entries[later[at] * size + pivot] * values[pivot];
    }
    for (let pivot = size - 1; pivot >= 0; pivot--) {
      const later = this.later[pivot];
      let rest = values[pivot];
      for (let at = 0; at < later.length; at++) rest -= entries[pivot * size + later[at]] * values[later[at]];
      values[pivot] = rest / entries[pivot * size + pivot];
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
