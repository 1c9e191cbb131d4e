import { appendTo } from "../../runtime/arrays.js";
import { InternalError } from "../../runtime/errors.js";
import {
  addMultiple,
  eliminate,
  sparseDot,
  substituteBack,
  type Equation,
  type SparseVector,
} from "./linear-system.js";
import {
  abs,
  add,
  divide,
  equal,
  less,
  min,
  multiply,
  negate,
  sign,
  subtract,
  sum,
  zeros,
  type Rational,
} from "./rational.js";
import { Subspace } from "./subspace.js";

const MOST_IN_NARROW_ROW = 40;

type Terms = Iterable<readonly [number, Rational]>;

/** Σ normal[j] · x_j ≥ rhs. */
interface HalfSpace<Reason> {
  /** The row as it was given, but shifted to add up to 0 over each simplex. */
  readonly centred: ReadonlyMap<number, Rational>;
  /** That row, projected onto the directions in which x may move. */
  readonly normal: ReadonlyMap<number, Rational>;
  readonly rhs: Rational;
  readonly simplices: readonly number[];
  /** Null for a row x_j ≥ 0. */
  readonly reason: Reason | null;
  /** Its inner products with other rows. */
  readonly products: Map<HalfSpace<Reason>, Rational>;
}

/**
 * The point of least norm in a product of simplices, under half-spaces that come one by one: the dual active-set
 * method of Goldfarb and Idnani, in fractions. A step concerns only the binding rows that are linked to the new one.
 */
export class NearestPoint<Reason> {
  private readonly multipliers = new Map<HalfSpace<Reason>, Rational>();
  private readonly rowsOf = new Map<number, HalfSpace<Reason>[]>();
  private readonly unsettled = new Set<HalfSpace<Reason>>();
  private readonly moved = new Set<number>();
  private directions: Subspace | null = null;

  /** x starts at the middle of each simplex, and is changed in place. `spend` may throw to stop. */
  constructor(
    private readonly x: Rational[],
    private readonly simplexOf: ArrayLike<number>,
    private readonly coordinatesOf: (simplex: number) => ArrayLike<number> & Iterable<number>,
    private readonly spend: (work: number) => void,
  ) {}

  /**
   * Keeps each Σ terms[j] · x_j at its value at `from`. It must come before any row. Many equations are far cheaper
   * here than as binding rows, since they are solved once and not at every step.
   */
  confine(equations: readonly SparseVector[], from: readonly Rational[]): void {
    const simplices = this.simplicesOf(equations.flatMap((terms) => [...terms.keys()]));
    const sums = simplices.map(
      (simplex): SparseVector => new Map(Array.from(this.coordinatesOf(simplex), (at) => [at, 1])),
    );
    this.directions = new Subspace([...equations, ...sums], this.spend);
    const point = new Map(sums.flatMap((terms) => Array.from(terms.keys(), (at) => [at, from[at]] as const)));
    const along = this.directions.project(point);
    for (const [at, value] of point) this.x[at] = subtract(value, along.get(at) ?? 0);
    for (const simplex of simplices) this.moved.add(simplex);
  }

  /** Asks that Σ terms[j] · x_j rise by at least `shortfall` from its value at `from`. Returns whether that sum varies over the simplices. */
  require(
    terms: Terms,
    shortfall: Rational,
    reason: Reason | null,
    from: readonly Rational[] = this.x,
  ): boolean {
    const centred = this.centred(terms);
    const normal = this.directions?.project(centred) ?? centred;
    if (normal.size === 0 && sign(shortfall) > 0) throw noCommonPoint();
    const rhs = add(
      sparseDot(normal, (at) => from[at]),
      shortfall,
    );
    const simplices = this.simplicesOf(normal.keys());
    const row = { centred, normal, rhs, simplices, reason, products: new Map() };
    for (const simplex of simplices) appendTo(this.rowsOf, simplex, row);
    if (simplices.length > 0) this.unsettled.add(row);
    return centred.size > 0;
  }

  /** Moves x until it meets all rows and is not negative. Returns the simplices in which it has moved since the last call. */
  settle(): number[] {
    const bounded = new Set<number>();
    do {
      const held = this.holdWideRows();
      const wide = new Set(held.keys());
      for (const row of this.unsettled) {
        this.unsettled.delete(row);
        if (isWide(row)) wide.add(row);
        else if (this.isViolated(row)) this.bind(row, 0);
      }
      for (const row of wide) if (held.has(row) || this.isViolated(row)) this.bind(row, held.get(row) ?? 0);
      for (const simplex of this.moved)
        for (const at of this.coordinatesOf(simplex))
          if (sign(this.x[at]) < 0 && bounded.size < bounded.add(at).size)
            this.require([[at, 1]], negate(this.x[at]), null);
    } while (this.unsettled.size > 0);
    const moved = [...this.moved];
    this.moved.clear();
    return moved;
  }

  /** Within each simplex, x is a constant plus multiples of the rows' and equations' terms, and more only where it is 0. These are the rows'. */
  binding(): [reason: Reason, multiplier: Rational][] {
    return [...this.multipliers].flatMap(([{ reason }, multiplier]) =>
      reason === null || multiplier === 0 ? [] : [[reason, multiplier]],
    );
  }

  /** The multiples of the equations' terms that go with `binding`, in the order in which `confine` had them. */
  equationMultipliers(): Rational[] {
    const ofRows: SparseVector = new Map();
    for (const [{ centred }, multiplier] of this.multipliers) addMultiple(ofRows, multiplier, centred);
    return this.directions?.multiplesFor((at) => subtract(this.x[at], ofRows.get(at) ?? 0)) ?? [];
  }

  private simplicesOf(coordinates: Iterable<number>): number[] {
    return [...new Set(Array.from(coordinates, (at) => this.simplexOf[at]))];
  }

  private centred(terms: Terms): SparseVector {
    const given = new Map(terms);
    const centred: SparseVector = new Map();
    for (const simplex of this.simplicesOf(given.keys())) {
      const own = Array.from(this.coordinatesOf(simplex));
      const mean = divide(sum(own.map((at) => given.get(at) ?? 0)), own.length);
      for (const at of own)
        if (!equal(given.get(at) ?? 0, mean)) centred.set(at, subtract(given.get(at) ?? 0, mean));
    }
    return centred;
  }

  /**
   * A wide row links many narrow ones, and would make each of their steps concern them all. So while those are bound,
   * its multiplier is held still, and it is made tight again afterwards. Returns the multipliers that are held.
   */
  private holdWideRows(): Map<HalfSpace<Reason>, Rational> {
    const wide = [...this.multipliers].filter(([row]) => isWide(row));
    const waiting =
      wide.length > 0 ? [...this.unsettled].filter((row) => !isWide(row) && this.isViolated(row)) : [];
    if (waiting.length <= 2 * wide.length) return new Map();
    for (const [row] of wide) this.multipliers.delete(row);
    return new Map(wide);
  }

  private isViolated(row: HalfSpace<Reason>): boolean {
    return !this.multipliers.has(row) && sign(this.shortfallOf(row)) > 0;
  }

  private shortfallOf({ normal, rhs }: HalfSpace<Reason>): Rational {
    this.spend(normal.size);
    return subtract(
      rhs,
      sparseDot(normal, (at) => this.x[at]),
    );
  }

  /** Moves the row's multiplier from `own` until the row is tight, or down to 0. The binding rows stay tight, but for those whose multiplier reaches 0. */
  private bind(row: HalfSpace<Reason>, own: Rational): void {
    const { multipliers } = this;
    let shortfall = this.shortfallOf(row);
    const side = sign(shortfall) > 0 ? 1 : -1;
    for (;;) {
      const [linked, rates] = this.ratesAgainst(row);
      const direction = new Map(row.normal);
      linked.forEach((other, at) => {
        if (rates[at] !== 0) addMultiple(direction, negate(rates[at]), other.normal);
      });
      const slope = sparseDot(row.normal, (at) => direction.get(at) ?? 0);
      let length = slope === 0 ? null : abs(divide(shortfall, slope));
      if (side < 0) length = min(length ?? own, own);
      let leaving: HalfSpace<Reason> | undefined;
      for (const [at, other] of linked.entries()) {
        const room = sign(rates[at]) === side && divide(multipliers.get(other) ?? 0, abs(rates[at]));
        if (room !== false && (length === null || less(room, length))) [length, leaving] = [room, other];
      }
      if (length === null) throw noCommonPoint();
      const step = multiply(side, length);
      for (const [at, other] of linked.entries())
        multipliers.set(other, subtract(multipliers.get(other) ?? 0, multiply(step, rates[at])));
      for (const [at, rate] of direction) {
        this.x[at] = add(this.x[at], multiply(step, rate));
        this.moved.add(this.simplexOf[at]);
        for (const other of this.rowsOf.get(this.simplexOf[at]) ?? []) this.unsettled.add(other);
      }
      own = add(own, step);
      shortfall = subtract(shortfall, multiply(step, slope));
      if (!leaving) {
        if (side < 0 && own === 0) this.unsettled.add(row);
        else multipliers.set(row, own);
        return;
      }
      multipliers.delete(leaving);
      this.unsettled.add(leaving);
    }
  }

  /** The binding rows that shared simplices link to this one, and its normal's projection on theirs. */
  private ratesAgainst(row: HalfSpace<Reason>): [HalfSpace<Reason>[], Rational[]] {
    const placeOf = new Map([[row, -1]]);
    const equations: Equation[] = [];
    for (const [own] of placeOf) {
      const terms = new Map<number, Rational>();
      for (const other of new Set(own.simplices.flatMap((simplex) => this.rowsOf.get(simplex) ?? []))) {
        if (!this.multipliers.has(other) || productOf(own, other) === 0) continue;
        if (!placeOf.has(other)) placeOf.set(other, placeOf.size - 1);
        terms.set(placeOf.get(other) ?? 0, productOf(own, other));
      }
      this.spend(own.normal.size + terms.size);
      if (own !== row) equations.push({ terms, value: productOf(own, row) });
    }
    const rates = zeros(equations.length);
    substituteBack(eliminate(equations, this.spend), rates);
    return [[...placeOf.keys()].slice(1), rates];
  }
}

const noCommonPoint = (): Error => new InternalError("The half-spaces have no common point.");

const isWide = ({ simplices }: HalfSpace<unknown>): boolean => simplices.length > MOST_IN_NARROW_ROW;

function productOf<Reason>(one: HalfSpace<Reason>, other: HalfSpace<Reason>): Rational {
  const [short, long] = one.normal.size < other.normal.size ? [one, other] : [other, one];
  const product = short.products.get(long) ?? sparseDot(short.normal, (at) => long.normal.get(at) ?? 0);
  short.products.set(long, product);
  return product;
}
