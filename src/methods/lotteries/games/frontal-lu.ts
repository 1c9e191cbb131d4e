import { float64s, int32s } from "../../../runtime/pool.js";
import { eliminateLeading } from "./dense.js";
import { frontsOf, type Front, type Term } from "./fronts.js";

/**
 * Solves systems whose matrix is a diagonal plus a sum of terms, and has a positive definite symmetric part, so that no
 * pivoting is needed. It is the multifrontal method, with one row for each kind of unknown in place of each unknown.
 */
export class FrontalLu {
  /** The terms' matrices, kind by kind, at `matrixOf`. The caller fills them in before `factor`. */
  readonly matrices: Float64Array;
  /** A number for each kind of each term, at `vectorOf`. */
  readonly byKind: Float64Array;
  private readonly fronts: readonly Front[];
  private readonly below: Int32Array;
  private readonly above: Int32Array;
  /** By a front's `vector`: where its matrix begins. */
  private readonly matrixAt: Int32Array;
  /** Front by front, each pivot's row and then its column. */
  private readonly factors: Float64Array;
  private readonly termCount: number;
  private readonly termPlaces: number;

  constructor(size: number, terms: readonly Term[]) {
    const { fronts, below, above, places } = frontsOf(size, terms);
    [this.fronts, this.below, this.above, this.termCount] = [fronts, below, above, terms.length];
    this.termPlaces = fronts[terms.length]?.vector ?? places;
    this.byKind = float64s(places);
    this.matrixAt = int32s(places + 1);
    this.matrices = float64s(placeMatrices(fronts, this.matrixAt));
    this.factors = float64s(fronts.reduce((total, { pivots, kinds }) => total + 2 * pivots * kinds, 0));
  }

  vectorOf(term: number): number {
    return this.fronts[term].vector;
  }

  matrixOf(term: number): number {
    return this.matrixAt[this.fronts[term].vector];
  }

  factor(diagonal: Float64Array): void {
    const { fronts, matrices, matrixAt, below, above, factors, byKind: sizes } = this;
    sizes.fill(0, this.termPlaces);
    let stored = 0;
    for (const { kinds, firstPivot, pivots, vector, parts } of fronts) {
      const start = matrixAt[vector];
      if (pivots === 0) {
        for (let kind = 0; kind < kinds; kind++) sizes[vector + kind] = matrices[start + kind * (kinds + 1)];
        continue;
      }
      for (let at = start + kinds * kinds - 1; at >= start; at--) matrices[at] = 0;
      for (const part of parts) {
        const { firstLink, endLink } = part;
        for (let row = firstLink; row < endLink; row++) {
          const from = matrixAt[part.vector] + (below[row] - part.vector) * part.kinds - part.vector;
          const to = start + (above[row] - vector) * kinds - vector;
          for (let link = firstLink; link < endLink; link++)
            matrices[to + above[link]] += matrices[from + below[link]];
          sizes[above[row]] += sizes[below[row]];
        }
      }
      for (let pivot = 0; pivot < pivots; pivot++)
        matrices[start + pivot * (kinds + 1)] += diagonal[firstPivot + pivot];
      eliminateLeading(matrices, start, kinds, pivots, sizes, vector);
      for (let pivot = 0; pivot < pivots; pivot++, stored += 2 * kinds)
        for (let kind = pivot; kind < kinds; kind++) {
          factors[stored + kind] = matrices[start + pivot * kinds + kind];
          factors[stored + kinds + kind] = matrices[start + kind * kinds + pivot];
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
    const { fronts, byKind, below, above, factors } = this;
    byKind.fill(0, this.termPlaces);
    for (let next = this.termCount, stored = 0; next < fronts.length; next++) {
      const { kinds, firstPivot, pivots, vector, parts } = fronts[next];
      for (let link = firstLinkOf(parts), end = endLinkOf(parts); link < end; link++)
        byKind[above[link]] += byKind[below[link]];
      for (let pivot = 0; pivot < pivots; pivot++, stored += 2 * kinds) {
        const value = (values[firstPivot + pivot] += byKind[vector + pivot]);
        if (!eliminates) continue;
        for (let kind = pivot + 1; kind < kinds; kind++)
          byKind[vector + kind] -= factors[stored + kinds + kind] * value;
      }
    }
  }

  private downwards(values: Float64Array, substitutes: boolean): void {
    const { fronts, byKind, below, above, factors } = this;
    byKind.fill(0);
    for (let next = fronts.length - 1, stored = factors.length; next >= this.termCount; next--) {
      const { kinds, firstPivot, pivots, vector, parts } = fronts[next];
      for (let pivot = pivots - 1; pivot >= 0; pivot--) {
        stored -= 2 * kinds;
        let value = values[firstPivot + pivot];
        if (substitutes) {
          for (let kind = pivot + 1; kind < kinds; kind++)
            value -= factors[stored + kind] * byKind[vector + kind];
          value /= factors[stored + pivot];
        }
        values[firstPivot + pivot] = byKind[vector + pivot] = value;
      }
      for (let link = firstLinkOf(parts), end = endLinkOf(parts); link < end; link++)
        byKind[below[link]] += byKind[above[link]];
    }
  }
}

const firstLinkOf = (parts: readonly Front[]): number => (parts.length > 0 ? parts[0].firstLink : 0);
const endLinkOf = (parts: readonly Front[]): number =>
  parts.length > 0 ? parts[parts.length - 1].endLink : 0;

/** A sum's matrix takes the room of one that has been added up already. Returns the room for all. */
function placeMatrices(fronts: readonly Front[], matrixAt: Int32Array): number {
  const roomFor = ({ kinds }: Front): number => 32 - Math.clz32(kinds * kinds - 1);
  const vacant: number[][] = [];
  let end = 0;
  for (const front of fronts) {
    const start = front.pivots > 0 ? vacant[roomFor(front)]?.pop() : undefined;
    matrixAt[front.vector] = start ?? end;
    if (start === undefined) end += front.pivots > 0 ? 2 ** roomFor(front) : front.kinds ** 2;
    for (const part of front.parts)
      if (part.pivots > 0) (vacant[roomFor(part)] ??= []).push(matrixAt[part.vector]);
  }
  return end;
}
