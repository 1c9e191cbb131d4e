import type { Fraction } from "mathjs";
import { denominator, numerator, type Rational } from "./rational.js";

type Rank = (rows: readonly (readonly Rational[])[]) => number;

/** The dimension of the affine hull of 0/1 points, each given as its positions of ones; −1 for no points. */
type AffineDimension = (points: readonly (readonly number[])[], coordinates: number) => number;

/** The rank of a dense matrix in the fractions of mathjs, which is slow to import, and so is loaded only here, on demand. */
export async function loadRank(checkpoint?: () => void): Promise<Rank> {
  const { create, fractionDependencies } = await import("mathjs");
  const math = create({ fractionDependencies });

  return (matrix) => {
    const basis: { readonly pivot: number; readonly row: Fraction[] }[] = [];
    for (const entries of matrix) {
      checkpoint?.();
      let rest = entries.map((entry) => math.fraction(numerator(entry), denominator(entry)));
      for (const { pivot, row } of basis) {
        if (rest[pivot].equals(0)) continue;
        const factor = rest[pivot].div(row[pivot]);
        rest = rest.map((entry, at) => (row[at].equals(0) ? entry : entry.sub(factor.mul(row[at]))));
      }
      const pivot = rest.findIndex((entry) => !entry.equals(0));
      if (pivot >= 0) basis.push({ pivot, row: rest });
    }
    return basis.length;
  };
}

export async function loadAffineDimension(): Promise<AffineDimension> {
  const rank = await loadRank();
  return (points, coordinates) => {
    // With a constant coordinate appended, MᵀM has the rank of M and stays small however many points there are.
    const gram = Array.from({ length: coordinates + 1 }, () => new Array<number>(coordinates + 1).fill(0));
    for (const point of points) {
      const ones = [...point, coordinates];
      for (const row of ones) for (const column of ones) gram[row][column]++;
    }
    return rank(gram) - 1;
  };
}
