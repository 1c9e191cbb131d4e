// Square matrices, kept row by row from `start`.

/** A pivot that has shrunk so far is rounding noise: its row depends on the others, and its unknown is left at 0. */
const NOISE = 1e-15;
/** So many pivots update a row in one pass over it. */
const PANEL = 4;
/** A pivot stays unless an entry below it is so many times larger. */
const TOLERATED_GROWTH = 100;

let swaps = new Int32Array(0);

/** In place, by Gauss–Jordan elimination. Rows are swapped, since a nearly skew matrix has next to nothing on its diagonal. */
export function invert(matrix: Float64Array, start: number, size: number): void {
  if (swaps.length < size) swaps = new Int32Array(size);
  let isSwapped = false;
  for (let pivot = 0; pivot < size; pivot++) {
    const own = start + pivot * size;
    let best = pivot;
    for (let row = pivot + 1, most = TOLERATED_GROWTH * Math.abs(matrix[own + pivot]); row < size; row++) {
      const entry = Math.abs(matrix[start + row * size + pivot]);
      if (entry <= most) continue;
      best = row;
      most = entry;
    }
    swaps[pivot] = best;
    if (best !== pivot) swap(matrix, own, start + best * size, 1, size);
    isSwapped ||= best !== pivot;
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
  for (let pivot = size - 1; isSwapped && pivot >= 0; pivot--)
    swap(matrix, start + pivot, start + swaps[pivot], size, size);
}

function swap(matrix: Float64Array, one: number, other: number, stride: number, count: number): void {
  for (; count > 0; count--, one += stride, other += stride) {
    const entry = matrix[one];
    matrix[one] = matrix[other];
    matrix[other] = entry;
  }
}

/**
 * The first steps of an LU factorisation without swaps, in place; the rest of the matrix becomes its Schur complement. `sizes`, from
 * `firstSize` on, says how large the pivots were before anything was taken off them.
 */
export function eliminateLeading(
  matrix: Float64Array,
  start: number,
  size: number,
  pivots: number,
  sizes: Float64Array,
  firstSize: number,
): void {
  for (let first = 0, end; first < pivots; first = end) {
    end = first + PANEL <= pivots ? first + PANEL : first + 1;
    for (let pivot = first; pivot < end; pivot++) {
      const own = start + pivot * size;
      if (!(matrix[own + pivot] > NOISE * sizes[firstSize + pivot])) matrix[own + pivot] = Infinity;
      for (let row = pivot + 1; row < size; row++) {
        const at = start + row * size;
        const factor = matrix[at + pivot] / matrix[own + pivot];
        matrix[at + pivot] = factor;
        const width = row < end || end === first + 1 ? size : end;
        for (let column = pivot + 1; column < width; column++)
          matrix[at + column] -= factor * matrix[own + column];
      }
    }
    if (end > first + 1) updateByPanel(matrix, start, size, first);
  }
}

function updateByPanel(matrix: Float64Array, start: number, size: number, first: number): void {
  const a = start + first * size;
  const [b, c, d] = [a + size, a + 2 * size, a + 3 * size];
  for (let row = d + size; row < start + size * size; row += size) {
    const byA = matrix[row + first];
    const byB = matrix[row + first + 1];
    const byC = matrix[row + first + 2];
    const byD = matrix[row + first + 3];
    for (let column = first + PANEL; column < size; column++)
      matrix[row + column] -=
        byA * matrix[a + column] +
        byB * matrix[b + column] +
        byC * matrix[c + column] +
        byD * matrix[d + column];
  }
}
