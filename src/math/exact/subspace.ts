import { appendTo } from "../../runtime/arrays.js";
import { InternalError } from "../../runtime/errors.js";
import { Directions } from "./directions.js";
import {
  addMultiple,
  eliminate,
  sizeOf,
  substituteBack,
  type Equation,
  type SparseVector,
} from "./linear-system.js";
import { add, divide, multiply, sum, zeros, type Rational } from "./rational.js";

type Vector = ReadonlyMap<number, Rational>;

interface BasisVector {
  readonly terms: Vector;
  readonly squaredLength: Rational;
}

/** The vectors that are orthogonal to some sparse normals. A coordinate that no normal names is free. */
export class Subspace {
  /** For each coordinate that a normal names, the vectors of an orthogonal basis that are not 0 there. */
  private readonly basisAt = new Map<number, BasisVector[]>();

  /** `spend` hears of the work done, and may throw to stop it. */
  constructor(
    private readonly normals: readonly Vector[],
    private readonly spend: (work: number) => void,
  ) {
    for (const normal of normals) for (const at of normal.keys()) this.basisAt.set(at, []);
    // Gram–Schmidt. Short vectors go first, since they seldom overlap.
    for (const terms of this.spanningVectors().sort((a, b) => a.size - b.size)) {
      addMultiple(terms, -1, this.project(terms));
      const squaredLength = sum(Array.from(terms.values(), (term) => multiply(term, term)));
      const vector = { terms, squaredLength };
      for (const at of terms.keys()) appendTo(this.basisAt, at, vector);
    }
  }

  /** The vector of the subspace that is nearest to this one. */
  project(vector: Vector): SparseVector {
    const projected: SparseVector = new Map();
    const products = new Map<BasisVector, Rational>();
    for (const [at, term] of vector) {
      const basis = this.basisAt.get(at);
      if (!basis) projected.set(at, term);
      for (const own of basis ?? [])
        products.set(own, add(products.get(own) ?? 0, multiply(term, own.terms.get(at) ?? 0)));
    }
    for (const [{ terms, squaredLength }, product] of products) {
      if (product === 0) continue;
      this.spend(terms.size * sizeOf(squaredLength));
      addMultiple(projected, divide(product, squaredLength), terms);
    }
    return projected;
  }

  /** Multiples of the normals that add up to a vector, on the coordinates that they name. It must be orthogonal to the subspace. */
  multiplesFor(valueAt: (at: number) => Rational): Rational[] {
    const equations = new Map<number, Equation>();
    for (const at of this.basisAt.keys()) equations.set(at, { terms: new Map(), value: valueAt(at) });
    this.normals.forEach((normal, place) => {
      for (const [at, term] of normal) equations.get(at)?.terms.set(place, term);
    });
    const elimination = eliminate([...equations.values()], this.spend);
    if (!elimination.consistent) throw new InternalError("A vector is not in the span of the normals.");
    const multiples = zeros(this.normals.length);
    substituteBack(elimination, multiples);
    return multiples;
  }

  /** One vector for each coordinate that elimination leaves free. */
  private spanningVectors(): SparseVector[] {
    const directions = Directions.ofAll(this.basisAt.keys()).orthogonalTo(this.normals, this.spend);
    return [...directions.basis().values()];
  }
}
