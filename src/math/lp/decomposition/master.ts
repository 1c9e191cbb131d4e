import { dot } from "../../exact/integer-vectors.js";
import {
  commonUnit,
  denominator,
  gcd,
  multiply,
  numerator,
  ratio,
  type Rational,
} from "../../exact/rational.js";

/** A point of a polytope, with its cost and by how much it exceeds the bound of each inequality. */
export interface Column<Point> {
  readonly point: Point;
  readonly cost: Rational;
  readonly excesses: readonly Rational[];
}

/** Whole numbers of at least 0. They stand for the prices `cost` · cost + Σ `rows[i]` · (inequality i). */
export interface Multipliers {
  readonly cost: Rational;
  readonly rows: readonly Rational[];
}

/** A column with its share of a mixture. */
export interface Share<Point> {
  readonly column: Column<Point>;
  readonly share: Rational;
}

/** A variable in whole numbers: an entry for each inequality, and last one for the row that makes the shares add up to 1. */
interface Variable<Point> {
  readonly entries: readonly bigint[];
  readonly cost: bigint;
  readonly column?: Column<Point>;
}

/** After this many pivots without progress Bland's rule takes over, which cannot cycle. */
const MOST_STALLS = 20;

/**
 * The restricted master problem of a Dantzig–Wolfe decomposition: the cheapest mixture of the known columns that meets
 * the inequalities. While none does, it minimises the largest excess instead. A new column costs a few pivots, since
 * the basis is kept; its inverse is held as whole numbers over one determinant.
 */
export class RestrictedMaster<Point> {
  private readonly variables: Variable<Point>[] = [];
  private readonly largestExcess: Variable<Point>;
  private readonly basis: Variable<Point>[];
  private readonly inverse: bigint[][];
  private determinant = 1n;
  /** The index of the last row, and so the number of inequalities. */
  private readonly last: number;

  constructor(first: Column<Point>) {
    this.last = first.excesses.length;
    const last = this.last;
    this.inverse = Array.from({ length: last + 1 }, (_, row) =>
      Array.from({ length: last + 1 }, (_, at) => BigInt(row === at)),
    );
    const slacks = this.inverse.slice(0, last).map((unit) => ({ entries: [...unit], cost: 0n }));
    const start = variableOf(first);
    this.variables.push(...slacks, start);
    this.basis = [...slacks, start];
    this.pivot(last, start, this.inBasis(start));
    this.largestExcess = { entries: [...slacks.map(() => -1n), 0n], cost: 0n };
    let worst = last;
    for (let row = 0; row < last; row++) if (this.valueOf(row) < this.valueOf(worst)) worst = row;
    if (this.valueOf(worst) < 0n) this.pivot(worst, this.largestExcess, this.inBasis(this.largestExcess));
  }

  get isFeasible(): boolean {
    return !this.basis.includes(this.largestExcess);
  }

  /** The columns of positive share. */
  mixture(): Share<Point>[] {
    return this.basis.flatMap(({ column, entries }, row) =>
      column && this.valueOf(row) > 0n
        ? [{ column, share: ratio(this.valueOf(row) * entries[this.last], this.determinant) }]
        : [],
    );
  }

  /** The duals. The cost has the multiplier 0 while no mixture is feasible. */
  multipliers(): Multipliers {
    const rows = this.duals()
      .slice(0, this.last)
      .map((dual) => -dual);
    const cost = this.isFeasible ? this.determinant : 0n;
    const divisor = rows.reduce(gcd, cost);
    return { cost: ratio(cost / divisor), rows: rows.map((multiplier) => ratio(multiplier / divisor)) };
  }

  /** Takes in a column and optimises again. Returns whether the column was worth a pivot. */
  add(column: Column<Point>): boolean {
    this.variables.push(variableOf(column));
    let hasPivoted = false;
    for (let stalls = 0; ; hasPivoted = true) {
      const entering = this.entering(stalls > MOST_STALLS);
      if (!entering) return hasPivoted;
      const direction = this.inBasis(entering);
      const row = this.leaving(direction);
      stalls = this.valueOf(row) === 0n ? stalls + 1 : 0;
      this.pivot(row, entering, direction);
    }
  }

  private valueOf(row: number): bigint {
    return this.inverse[row][this.last];
  }

  private inBasis({ entries }: Variable<Point>): bigint[] {
    return this.inverse.map((row) => dot(entries, row));
  }

  /** Times the determinant. */
  private duals(): bigint[] {
    const excessRow = this.basis.indexOf(this.largestExcess);
    if (excessRow >= 0) return this.inverse[excessRow];
    const duals = this.inverse.map(() => 0n);
    this.basis.forEach(({ cost }, row) => {
      if (cost !== 0n)
        this.inverse[row].forEach((entry, at) => {
          duals[at] += cost * entry;
        });
    });
    return duals;
  }

  private entering(takesFirst: boolean): Variable<Point> | undefined {
    const duals = this.duals();
    const costFactor = this.isFeasible ? this.determinant : 0n;
    let best: Variable<Point> | undefined;
    let leastReducedCost = 0n;
    for (const variable of this.variables) {
      const reducedCost = costFactor * variable.cost - dot(variable.entries, duals);
      if (reducedCost >= leastReducedCost) continue;
      if (takesFirst) return variable;
      best = variable;
      leastReducedCost = reducedCost;
    }
    return best;
  }

  /** The ratio test. Among equals the largest excess leaves first, so that it is positive while it is in the basis. */
  private leaving(direction: readonly bigint[]): number {
    const order = (row: number): number => this.variables.indexOf(this.basis[row]);
    let best = -1;
    direction.forEach((rate, row) => {
      if (rate <= 0n) return;
      const lead = best < 0 ? -1n : this.valueOf(row) * direction[best] - this.valueOf(best) * rate;
      if (lead < 0n || (lead === 0n && order(row) < order(best))) best = row;
    });
    return best;
  }

  /** As in Bareiss's elimination, each division by the old determinant is exact. */
  private pivot(row: number, entering: Variable<Point>, direction: readonly bigint[]): void {
    const { inverse, determinant } = this;
    const side = direction[row] < 0n ? -1n : 1n;
    const pivot = side * direction[row];
    const pivotRow = inverse[row].map((entry) => side * entry);
    for (let other = 0; other <= this.last; other++) {
      if (other === row || (direction[other] === 0n && pivot === determinant)) continue;
      inverse[other] = inverse[other].map(
        (entry, at) => (entry * pivot - direction[other] * pivotRow[at]) / determinant,
      );
    }
    inverse[row] = pivotRow;
    this.determinant = pivot;
    this.basis[row] = entering;
  }
}

function variableOf<Point>(column: Column<Point>): Variable<Point> {
  const numbers = [...column.excesses, 1, column.cost];
  const scale = numbers.every((value) => typeof value === "number")
    ? 1
    : ratio(denominator(commonUnit(numbers)));
  const integers = numbers.map((value) => numerator(multiply(value, scale)));
  return { entries: integers.slice(0, -1), cost: integers[integers.length - 1], column };
}
