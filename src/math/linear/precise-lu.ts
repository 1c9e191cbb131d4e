import { frontsOf, type Fronts, type Term } from "./fronts.js";
import type { Arithmetic, WideNumbers } from "./wide-numbers.js";

/** In place of a pivot that rounding has wiped out, so that its unknown is left at 0. */
const HUGE = 1e200;

/**
 * `FrontalLu` with more digits, on the same plan of fronts. The two keep their own loops, since here each operation is a call,
 * which would slow the floats' inner loops.
 */
export class PreciseLu {
  /** The terms' matrices, kind by kind, at `matrixOf`. The caller fills them in before `factor`. */
  readonly matrices: WideNumbers;
  private readonly plan: Fronts;
  private readonly factors: WideNumbers;
  private readonly byKind: WideNumbers;

  constructor(size: number, terms: readonly Term[], Numbers: Arithmetic) {
    const plan = frontsOf(size, terms);
    this.plan = plan;
    this.matrices = new Numbers(plan.matrixRoom);
    this.factors = new Numbers(plan.factorRoom);
    this.byKind = new Numbers(plan.places);
  }

  matrixOf(term: number): number {
    return this.plan.terms[term].matrix;
  }

  factor(diagonal: Float64Array): void {
    const { matrices, factors } = this;
    const { sums, below, above } = this.plan;
    for (const { kinds, firstPivot, pivots, vector, matrix, stored, parts } of sums) {
      matrices.clear(matrix, matrix + kinds * kinds);
      for (const part of parts)
        for (let row = part.firstLink; row < part.endLink; row++) {
          const from = part.matrix + (below[row] - part.vector) * part.kinds - part.vector;
          const to = matrix + (above[row] - vector) * kinds - vector;
          for (let link = part.firstLink; link < part.endLink; link++)
            matrices.addFrom(to + above[link], matrices, from + below[link]);
        }
      for (let pivot = 0; pivot < pivots; pivot++) {
        const [own, kept] = [matrix + pivot * kinds, stored + 2 * pivot * kinds];
        matrices.add(own + pivot, diagonal[firstPivot + pivot]);
        if (!(matrices.float(own + pivot) > 0)) matrices.set(own + pivot, HUGE);
        for (let kind = pivot; kind < kinds; kind++) factors.copy(kept + kind, matrices, own + kind);
        for (let kind = pivot + 1, row = own + kinds; kind < kinds; kind++, row += kinds) {
          matrices.divide(row + pivot, matrices, own + pivot);
          factors.copy(kept + kinds + kind, matrices, row + pivot);
          if (matrices.float(row + pivot) === 0) continue;
          matrices.subtractMultipleOfRow(row + pivot + 1, row + pivot, own + pivot + 1, kinds - pivot - 1);
        }
      }
    }
  }

  /** In place. */
  solve(values: WideNumbers): void {
    const { byKind, factors } = this;
    const { sums, below, above } = this.plan;
    byKind.clear();
    for (const { kinds, firstPivot, pivots, vector, stored, firstLink, endLink } of sums) {
      for (let pivot = 0; pivot < pivots; pivot++) {
        values.addFrom(firstPivot + pivot, byKind, vector + pivot);
        for (let kind = pivot + 1, kept = stored + (2 * pivot + 1) * kinds; kind < kinds; kind++)
          byKind.subtractProduct(vector + kind, factors, kept + kind, values, firstPivot + pivot);
      }
      for (let link = firstLink; link < endLink; link++) byKind.addFrom(above[link], byKind, below[link]);
    }
    byKind.clear();
    for (let next = sums.length - 1; next >= 0; next--) {
      const { kinds, firstPivot, pivots, vector, stored, firstLink, endLink } = sums[next];
      for (let link = firstLink; link < endLink; link++) byKind.addFrom(below[link], byKind, above[link]);
      for (let pivot = pivots - 1; pivot >= 0; pivot--) {
        const kept = stored + 2 * pivot * kinds;
        for (let kind = pivot + 1; kind < kinds; kind++)
          values.subtractProduct(firstPivot + pivot, factors, kept + kind, byKind, vector + kind);
        values.divide(firstPivot + pivot, factors, kept + pivot);
        byKind.copy(vector + pivot, values, firstPivot + pivot);
      }
    }
  }
}
