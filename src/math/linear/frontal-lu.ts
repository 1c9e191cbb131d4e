import { float64s } from "../../runtime/pool.js";
import { eliminateLeading } from "./dense.js";
import { frontsOf, type Fronts, type Term } from "./fronts.js";

/**
 * Solves systems whose matrix is a diagonal plus a sum of terms, and has a positive definite symmetric part, so that no
 * pivoting is needed. It is the multifrontal method, with one row for each kind of unknown in place of each unknown.
 */
export class FrontalLu {
  /** The terms' matrices, kind by kind, at `matrixOf`. The caller fills them in before `factor`. */
  readonly matrices: Float64Array;
  /** A number for each kind of each term, at `vectorOf`. */
  readonly byKind: Float64Array;
  private readonly plan: Fronts;
  private readonly factors: Float64Array;
  /** Where the sums begin in `byKind`. */
  private readonly termPlaces: number;

  constructor(size: number, terms: readonly Term[]) {
    const plan = frontsOf(size, terms);
    this.plan = plan;
    this.matrices = float64s(plan.matrixRoom);
    this.factors = float64s(plan.factorRoom);
    this.byKind = float64s(plan.places);
    this.termPlaces = plan.sums[0]?.vector ?? plan.places;
  }

  vectorOf(term: number): number {
    return this.plan.terms[term].vector;
  }

  matrixOf(term: number): number {
    return this.plan.terms[term].matrix;
  }

  factor(diagonal: Float64Array): void {
    const { matrices, factors, byKind: sizes } = this;
    const { terms, sums, below, above } = this.plan;
    sizes.fill(0, this.termPlaces);
    for (const { kinds, vector, matrix } of terms)
      for (let kind = 0; kind < kinds; kind++) sizes[vector + kind] = matrices[matrix + kind * (kinds + 1)];
    for (const { kinds, firstPivot, pivots, vector, matrix, stored, parts } of sums) {
      for (let at = matrix + kinds * kinds - 1; at >= matrix; at--) matrices[at] = 0;
      for (const part of parts) {
        const { firstLink, endLink } = part;
        for (let row = firstLink; row < endLink; row++) {
          const from = part.matrix + (below[row] - part.vector) * part.kinds - part.vector;
          const to = matrix + (above[row] - vector) * kinds - vector;
          for (let link = firstLink; link < endLink; link++)
            matrices[to + above[link]] += matrices[from + below[link]];
          sizes[above[row]] += sizes[below[row]];
        }
      }
      for (let pivot = 0; pivot < pivots; pivot++)
        matrices[matrix + pivot * (kinds + 1)] += diagonal[firstPivot + pivot];
      eliminateLeading(matrices, matrix, kinds, pivots, sizes, vector);
      for (let pivot = 0, kept = stored; pivot < pivots; pivot++, kept += 2 * kinds)
        for (let kind = pivot; kind < kinds; kind++) {
          factors[kept + kind] = matrices[matrix + pivot * kinds + kind];
          factors[kept + kinds + kind] = matrices[matrix + kind * kinds + pivot];
        }
    }
  }

  /** Adds to each unknown's total what `byKind` holds for it in every term. */
  gather(totals: Float64Array): void {
    this.upwards(totals, false);
  }

  /** Fills `byKind` with the sum of the values of each kind's unknowns. */
  spread(values: Float64Array): void {
    this.downwards(values, false);
  }

  /** Solves in place, for the right-hand side that `gather` would make of `values`, and spreads the solution. */
  solve(values: Float64Array): void {
    this.upwards(values, true);
    this.downwards(values, true);
  }

  private upwards(values: Float64Array, eliminates: boolean): void {
    const { byKind, factors } = this;
    const { sums, below, above } = this.plan;
    byKind.fill(0, this.termPlaces);
    let link = 0;
    for (const { kinds, firstPivot, pivots, vector, stored } of sums) {
      for (; link < above.length && above[link] < vector + kinds; link++)
        byKind[above[link]] += byKind[below[link]];
      for (let pivot = 0; pivot < pivots; pivot++) {
        const value = values[firstPivot + pivot] + byKind[vector + pivot];
        values[firstPivot + pivot] = value;
        if (!eliminates) continue;
        for (let kind = pivot + 1, kept = stored + (2 * pivot + 1) * kinds; kind < kinds; kind++)
          byKind[vector + kind] -= factors[kept + kind] * value;
      }
    }
  }

  private downwards(values: Float64Array, substitutes: boolean): void {
    const { byKind, factors } = this;
    const { sums, below, above } = this.plan;
    byKind.fill(0);
    for (let next = sums.length - 1, link = above.length - 1; next >= 0; next--) {
      const { kinds, firstPivot, pivots, vector, stored } = sums[next];
      for (let pivot = pivots - 1; pivot >= 0; pivot--) {
        let value = values[firstPivot + pivot];
        if (substitutes) {
          const kept = stored + 2 * pivot * kinds;
          for (let kind = pivot + 1; kind < kinds; kind++)
            value -= factors[kept + kind] * byKind[vector + kind];
          value /= factors[kept + pivot];
        }
        values[firstPivot + pivot] = value;
        byKind[vector + pivot] = value;
      }
      for (; link >= 0 && above[link] >= vector; link--) byKind[below[link]] += byKind[above[link]];
    }
  }
}
