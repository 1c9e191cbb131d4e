import type { Fraction } from "mathjs";

/** The dimension of the affine hull of 0/1 points, each given as its positions of ones; −1 for no points. */
type AffineDimension = (points: readonly (readonly number[])[], coordinates: number) => number;

/** mathjs is slow to import, so it is loaded only here, on demand. */
export async function loadAffineDimension(): Promise<AffineDimension> {
  const { create, fractionDependencies } = await import("mathjs");
  const math = create({ fractionDependencies });

  return (points, coordinates) => {
    // With a constant coordinate appended, MᵀM has the rank of M and stays small however many points there are.
    const gram = Array.from({ length: coordinates + 1 }, () => new Array<number>(coordinates + 1).fill(0));
    for (const point of points) {
      const ones = [...point, coordinates];
      for (const row of ones) for (const column of ones) gram[row][column]++;
    }
    const rows: Fraction[][] = gram.map((row) => row.map((entry) => math.fraction(entry)));
    let rank = 0;
    // A positive semidefinite matrix needs no row swaps: a zero on the diagonal means a zero row.
    rows.forEach((pivotRow, pivot) => {
      if (pivotRow[pivot].equals(0)) return;
      rank++;
      for (const row of rows.slice(pivot + 1)) {
        const factor = row[pivot].div(pivotRow[pivot]);
        if (factor.equals(0)) continue;
        for (let column = pivot; column <= coordinates; column++) {
          row[column] = row[column].sub(factor.mul(pivotRow[column]));
        }
      }
    });
    return rank - 1;
  };
}
