import {
  add,
  divide,
  less,
  multiply,
  numerator,
  ratio,
  sign,
  equal,
  type Rational,
} from "../../exact/rational.js";
import { RestrictedMaster, type Column, type Multipliers, type Share } from "./master.js";

/** A cheapest point of the polytope under the multipliers' prices. No mixture that meets the inequalities does better. */
export interface LagrangianBound<Point> {
  readonly multipliers: Multipliers;
  readonly column: Column<Point>;
  /** The bound on the cost. Null where the multipliers show that no point meets the inequalities. */
  readonly value: Rational | null;
}

/** A cheapest point of the polytope under the prices that the multipliers stand for. */
type PricingOracle<Point> = (multipliers: Multipliers) => Column<Point> | Promise<Column<Point>>;

/** Short multipliers make for short prices, which every oracle handles faster. */
const SIGNIFICANT_BITS = 22;

/**
 * Minimises a cost over a polytope and some further inequalities, knowing the polytope only by an oracle that
 * minimises any prices over it. All is exact. docs/background/side-rows.md derives the method.
 */
export class DantzigWolfe<Point> {
  /** The best bound so far. */
  bound: LagrangianBound<Point>;
  readonly columns: Column<Point>[] = [];
  private readonly master: RestrictedMaster<Point>;

  /** `first` is the oracle's answer for `multipliers`, which must weigh the cost. `known` are other points of the polytope. */
  constructor(
    private readonly oracle: PricingOracle<Point>,
    multipliers: Multipliers,
    first: Column<Point>,
    private readonly known: readonly Column<Point>[] = [],
  ) {
    this.bound = { multipliers, column: first, value: divide(priceOf(first, multipliers), multipliers.cost) };
    this.master = new RestrictedMaster(first);
    this.columns.push(first);
  }

  /** The cheapest mixture so far that meets the inequalities, if one does. */
  mixture(): Share<Point>[] | null {
    return this.master.isFeasible ? this.master.mixture() : null;
  }

  /** Whether no point that meets the inequalities costs as little as `ceiling`; without it, whether there is none at all. */
  excludes(ceiling?: Rational): boolean {
    const { value } = this.bound;
    return value === null || (ceiling !== undefined && less(ceiling, value));
  }

  /** Runs until the mixture is proved cheapest, or `ceiling` is excluded. If the oracle throws, what was found stays. */
  async solve(ceiling?: Rational): Promise<void> {
    if (this.excludes(ceiling)) return;
    for (const column of this.known) this.take(column);
    let [last, hasPivoted] = [this.bound.multipliers, true];
    while (!this.excludes(ceiling)) {
      const exact = this.master.multipliers();
      // The oracle's best column for these very multipliers is in the master already.
      if (areSame(exact, last)) return;
      // Rounded multipliers can miss a column that the exact ones find, and they never prove the optimum.
      last = hasPivoted ? shortened(exact) : exact;
      const column = await this.oracle(last);
      this.raiseBound(last, column);
      hasPivoted = this.take(column);
    }
  }

  private take(column: Column<Point>): boolean {
    this.columns.push(column);
    return this.master.add(column);
  }

  private raiseBound(multipliers: Multipliers, column: Column<Point>): void {
    const price = priceOf(column, multipliers);
    if (multipliers.cost === 0) {
      if (sign(price) > 0) this.bound = { multipliers, column, value: null };
      return;
    }
    const value = divide(price, multipliers.cost);
    if (this.bound.value !== null && less(this.bound.value, value))
      this.bound = { multipliers, column, value };
  }
}

const areSame = (a: Multipliers, b: Multipliers): boolean =>
  equal(a.cost, b.cost) && a.rows.every((multiplier, row) => equal(multiplier, b.rows[row] ?? 0));

const priceOf = <Point>({ cost, excesses }: Column<Point>, multipliers: Multipliers): Rational =>
  excesses.reduce<Rational>(
    (total, excess, row) => add(total, multiply(multipliers.rows[row] ?? 0, excess)),
    multiply(multipliers.cost, cost),
  );

/** Nearly the same ratios, with the digits dropped that the smallest multiplier does not need. */
function shortened(multipliers: Multipliers): Multipliers {
  if (multipliers.cost !== 0 && less(multipliers.cost, 2 ** SIGNIFICANT_BITS)) return multipliers;
  const lengths = [multipliers.cost, ...multipliers.rows]
    .filter((multiplier) => multiplier !== 0)
    .map((multiplier) => numerator(multiplier).toString(2).length);
  const spareBits = BigInt(Math.min(...lengths) - SIGNIFICANT_BITS);
  if (spareBits <= 0n) return multipliers;
  const shorten = (multiplier: Rational): Rational => ratio(numerator(multiplier) >> spareBits);
  return { cost: shorten(multipliers.cost), rows: multipliers.rows.map(shorten) };
}
