import { dot, type Vector } from "./integer-vectors.js";
import { gcd } from "./rational.js";

interface Ray {
  readonly vector: Vector;
  /** A bit for each inequality that is tight on it, 32 to a word. */
  readonly tight: number[];
}

/** What one operation on long integers costs, in operations on words. */
const STEPS_OF_A_PRODUCT = 8;

/**
 * A polyhedral cone by its generators, kept exact while rows cut it down from the whole space: Motzkin's double
 * description method. `spend` hears of the work done and of the number of rays, and may throw to stop it.
 */
export class Cone {
  /** A basis of the largest subspace in the cone. */
  lines: Vector[];
  private extremeRays: Ray[] = [];
  private rowCount = 0;
  /** Of the space that the rays lie in, lines apart. */
  private pointedDimension = 0;

  constructor(
    dimension: number,
    private readonly spend: (work: number, rayCount: number) => void,
  ) {
    this.lines = Array.from({ length: dimension }, (_, axis) =>
      new Array<bigint>(dimension).fill(0n).with(axis, 1n),
    );
  }

  /** One vector on each extreme ray. A ray that a row leaves alone keeps the same object. */
  get rays(): Vector[] {
    return this.extremeRays.map(({ vector }) => vector);
  }

  /** Whether the row is not 0 on some line. */
  cutsLine(row: Vector): boolean {
    return this.lines.some((line) => dot(row, line) !== 0n);
  }

  /** Adds row · x = 0. Equations come before all inequalities. */
  addEquation(row: Vector): void {
    if (this.rowCount > 0) throw new RangeError("An equation came after an inequality");
    this.takeLine(row);
  }

  /** Adds row · x ≥ 0. */
  addInequality(row: Vector): void {
    const line = this.takeLine(row);
    if (line) {
      const tight: number[] = [];
      for (let earlier = 0; earlier < this.rowCount; earlier++) setBit(tight, earlier);
      for (const ray of this.extremeRays) setBit(ray.tight, this.rowCount);
      this.extremeRays.push({ vector: line, tight });
      this.pointedDimension++;
    } else this.cutRays(row);
    this.rowCount++;
  }

  /** Removes a line on which the row is positive, if there is one, and slides all else along it until the row is 0. */
  private takeLine(row: Vector): Vector | null {
    this.spend(STEPS_OF_A_PRODUCT * row.length * this.lines.length, this.extremeRays.length);
    const found = this.lines.find((line) => dot(row, line) !== 0n);
    if (!found) return null;
    const line = dot(row, found) > 0n ? found : found.map((entry) => -entry);
    const rise = dot(row, line);
    const slide = (vector: Vector): Vector => {
      const height = dot(row, vector);
      return height === 0n ? vector : combination(rise, vector, -height, line);
    };
    this.lines = this.lines.filter((other) => other !== found).map(slide);
    this.extremeRays = this.extremeRays.map(({ vector, tight }) => ({ vector: slide(vector), tight }));
    return line;
  }

  /** Drops the rays that violate the row, and adds one where it crosses each edge. */
  private cutRays(row: Vector): void {
    const rays = this.extremeRays;
    const heights = rays.map(({ vector }) => dot(row, vector));
    const kept = rays.filter((_, at) => heights[at] >= 0n);
    const inside = rays.flatMap((_, at) => (heights[at] > 0n ? [at] : []));
    const words = 1 + (this.rowCount >> 5);
    this.spend(STEPS_OF_A_PRODUCT * row.length * rays.length, rays.length);
    rays.forEach((outer, out) => {
      if (heights[out] >= 0n) return;
      // Only a ray that shares enough tight rows with this one can be its neighbour, or come between the two.
      const isNear = rays.map((ray) => sharedCount(ray.tight, outer.tight) >= this.pointedDimension - 2);
      const near = rays.filter((ray, at) => isNear[at] && ray !== outer);
      for (const at of inside) {
        if (!isNear[at]) continue;
        const inner = rays[at];
        const tight = Array.from({ length: words }, (_, word) => inner.tight[word] & outer.tight[word]);
        if (near.some((third) => third !== inner && holdsAll(third.tight, tight))) continue;
        setBit(tight, this.rowCount);
        kept.push({ vector: combination(heights[at], outer.vector, -heights[out], inner.vector), tight });
      }
      this.spend(words * rays.length + near.length ** 2, kept.length);
    });
    rays.forEach((ray, at) => {
      if (heights[at] === 0n) setBit(ray.tight, this.rowCount);
    });
    this.extremeRays = kept;
  }
}

/** a·u + b·v, with any common divisor taken out. */
function combination(a: bigint, u: Vector, b: bigint, v: Vector): Vector {
  const combined = u.map((entry, at) => a * entry + b * v[at]);
  const divisor = combined.reduce((common, entry) => (common === 1n ? 1n : gcd(common, entry)), 0n);
  return divisor > 1n ? combined.map((entry) => entry / divisor) : combined;
}

function setBit(words: number[], bit: number): void {
  while (words.length <= bit >> 5) words.push(0);
  words[bit >> 5] |= 1 << (bit & 31);
}

function sharedCount(one: readonly number[], other: readonly number[]): number {
  let count = 0;
  for (let word = 0; word < one.length && word < other.length; word++)
    for (let bits = one[word] & other[word]; bits !== 0; bits &= bits - 1) count++;
  return count;
}

function holdsAll(words: readonly number[], part: readonly number[]): boolean {
  for (let word = 0; word < part.length; word++) if ((part[word] & ~(words[word] ?? 0)) !== 0) return false;
  return true;
}
