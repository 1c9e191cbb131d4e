import { addMultiple, eliminate, sizeOf, type SparseVector } from "./linear-system.js";
import { divide, negate, type Rational } from "./rational.js";

export type Terms = Iterable<readonly [variable: number, coefficient: Rational]>;
type Spend = (work: number) => void;

/** Variables have lower numbers than this, and multipliers this one and higher ones. */
export const FIRST_MULTIPLIER = 2 ** 29;
const isMultiplier = (unknown: number): boolean => unknown >= FIRST_MULTIPLIER;

/** A linear space in its own coordinates: some variables are free, and each of the others is a sum of multiples of those. */
export class Directions {
  private constructor(
    /** The free variables. */
    readonly coordinates: readonly number[],
    /** Each variable in terms of the coordinates. One that is 0 throughout has no entry. */
    readonly variables: ReadonlyMap<number, ReadonlyMap<number, Rational>>,
  ) {}

  /** The space in which these variables are free, and all others are 0. */
  static ofAll(variables: Iterable<number>): Directions {
    const free = [...variables];
    return new Directions(free, new Map(free.map((variable) => [variable, new Map([[variable, 1]])])));
  }

  get dimension(): number {
    return this.coordinates.length;
  }

  /** A linear function in terms of the coordinates. It is empty if the function is 0 on the whole space. */
  inCoordinates(terms: Terms): SparseVector {
    const total: SparseVector = new Map();
    for (const [variable, coefficient] of terms) {
      const own = isMultiplier(variable) ? new Map([[variable, 1]]) : this.variables.get(variable);
      if (own && coefficient !== 0) addMultiple(total, coefficient, own);
    }
    return total;
  }

  /**
   * The subspace on which these functions are 0. Where they name multipliers too, they
   * need only be 0 for some values of those. `spend` hears of the work done, and may throw to stop it.
   */
  orthogonalTo(functions: Iterable<Terms>, spend: Spend): Directions {
    const equations = Array.from(functions, (terms) => ({ terms: this.inCoordinates(terms), value: 0 }));
    const { pivots } = eliminate(equations, spend, undefined, isMultiplier);
    const solved = new Map<number, SparseVector>();
    const substituted = (terms: Terms): SparseVector => {
      const total: SparseVector = new Map();
      for (const [unknown, coefficient] of terms) {
        const own = solved.get(unknown) ?? new Map([[unknown, 1]]);
        if (own.size === 0) continue;
        spend(own.size * sizeOf(coefficient));
        addMultiple(total, coefficient, own);
      }
      return total;
    };
    for (const { equation, unknown, coefficient } of pivots.toReversed()) {
      if (isMultiplier(unknown)) continue;
      equation.terms.delete(unknown);
      const rest = substituted(equation.terms);
      for (const [free, term] of rest) rest.set(free, negate(divide(term, coefficient)));
      solved.set(unknown, rest);
    }
    const variables = new Map<number, SparseVector>();
    for (const [variable, terms] of this.variables) {
      const own = substituted(terms);
      if (own.size > 0) variables.set(variable, own);
    }
    return new Directions(
      this.coordinates.filter((coordinate) => !solved.has(coordinate)),
      variables,
    );
  }

  /** The space of these variables alone, with their places in the list as their numbers. None of them may depend on another variable. */
  among(chosen: ArrayLike<number>): Directions {
    const placeOf = new Map(Array.from(chosen, (variable, place) => [variable, place]));
    const variables = new Map<number, SparseVector>();
    const coordinates: number[] = [];
    for (const [variable, place] of placeOf) {
      const terms = this.variables.get(variable);
      if (!terms) continue;
      if (terms.has(variable)) coordinates.push(place);
      const own: SparseVector = new Map();
      for (const [coordinate, term] of terms) {
        const at = placeOf.get(coordinate);
        if (at === undefined) throw new RangeError("A variable depends on one that was not chosen");
        own.set(at, term);
      }
      variables.set(place, own);
    }
    return new Directions(coordinates, variables);
  }

  /** For each coordinate, the vector of the space at which it is 1 and the other coordinates are 0. */
  basis(): Map<number, SparseVector> {
    const vectors = new Map(
      this.coordinates.map((coordinate): [number, SparseVector] => [coordinate, new Map()]),
    );
    for (const [variable, terms] of this.variables)
      for (const [coordinate, term] of terms) vectors.get(coordinate)?.set(variable, term);
    return vectors;
  }
}
