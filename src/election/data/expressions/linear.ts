import { add, multiply, sign, type Rational } from "../../../math/exact/rational.js";
import { quote } from "../../../runtime/text.js";
import type { Prices } from "../election.js";
import { bindCell } from "./cells.js";
import { Loops } from "./loops.js";
import { bindIndicator, bindNumber, isCount, quantityOf, times } from "./numbers.js";
import type { Scope } from "./scope.js";
import { bindCondition, selectionOf } from "./selection.js";
import type { Sum, Summand } from "./sums.js";
import type { Condition, Expression, Extreme, Factor, Indicator, Span } from "./syntax.js";

/** A linear expression whose names have been looked up. It adds a multiple of itself, as it is in the current round. */
export interface Linear {
  readonly addTo: (sum: Sum, factor: Rational) => void;
  /** Set where it has no term, and is just a number. */
  readonly value?: (sum: Sum) => Rational;
}

/** The `max` or `min` of an objective. The objective as a whole is added up once for each of its values. */
export interface BoundExtreme {
  readonly written: Extreme;
  readonly loops: Loops;
  /** Which of its bodies stands in for it now. */
  body: number;
  /** 1 if the objective grows with a maximum or falls with a minimum; otherwise −1 or 0. */
  convexity: number;
}

const ONE = (): Rational => 1;

/** Binds the expressions of one row or objective. */
export class LinearBinder {
  extreme: BoundExtreme | undefined;
  private readonly checks: (() => void)[] = [];
  private readonly shared = new Map<Prices, Summand>();

  constructor(private mayHaveExtreme: boolean) {}

  /** After the last round: a part that selected nothing in any round is most likely a slip. */
  demandAllMet(): void {
    for (const check of this.checks) check();
  }

  bind(scope: Scope, expression: Expression): Linear {
    switch (expression.kind) {
      case "terms":
        return this.terms(scope, expression.terms, expression);
      case "product":
        return this.product(scope, expression.factors);
      case "sum":
        return adding(this.sumOver(scope, expression.body, expression.where));
      case "each":
        return this.each(new Loops(scope, expression.loops), expression.body, expression);
      case "max":
      case "min":
        return this.largest(scope, expression);
      case "option":
      case "followers":
        return adding(this.indicated(scope, expression));
      case "number":
        return constant(scope, () => expression.value, expression);
      default: {
        if (!bindCell(scope, expression)?.dependsOn.has("loop"))
          return adding(this.sumOver(scope, expression));
        const { valueAt } = bindNumber(scope, expression);
        return constant(scope, () => valueAt(0), expression);
      }
    }
  }

  private terms(scope: Scope, written: readonly (readonly [number, Expression])[], span: Span): Linear {
    const parts = written.map(([, term]) => this.bind(scope, term));
    if (parts.every(({ value }) => value))
      return constant(
        scope,
        (sum) =>
          parts.reduce<Rational>(
            (total, { value }, at) =>
              scope.withinDigits(add(total, multiply(written[at][0], value?.(sum) ?? 0)), span),
            0,
          ),
        span,
      );
    return {
      addTo: (sum, factor) => parts.forEach((part, at) => part.addTo(sum, multiply(written[at][0], factor))),
    };
  }

  private product(scope: Scope, factors: readonly Factor[]): Linear {
    const parts = factors.map((factor) => ({ factor, ...this.bind(scope, factor.value) }));
    const withTerms = parts.filter(({ value }) => !value);
    const misplaced = withTerms.find(({ factor }, at) => at > 0 || factor.isDivisor);
    if (misplaced)
      throw scope.fault(
        misplaced.factor,
        "An expression is linear: a term is multiplied or divided by numbers only. For a product in each option, write sum(hours * voter.rate).",
      );
    const multiplied = (sum: Sum, start: Rational): Rational =>
      parts.reduce(
        (total, { factor, value }) => (value ? times(scope, total, value(sum), factor) : total),
        start,
      );
    if (withTerms.length === 0) return constant(scope, (sum) => multiplied(sum, 1), factors[0]);
    return { addTo: (sum, factor) => withTerms[0].addTo(sum, multiplied(sum, factor)) };
  }

  private sumOver(scope: Scope, body: Expression, where?: Condition): Summand {
    const condition = where && bindCondition(scope, where);
    const isPlainName = body.kind === "word" && !bindCell(scope, body) && !isCount(scope, body);
    if (isPlainName && !condition) return this.whole(scope, quantityOf(scope, body));
    let summand: Summand;
    if (body.kind === "option" || body.kind === "followers")
      summand = this.indicated(scope, body, condition?.valueAt);
    else {
      const { allOptions } = scope.names;
      const prices = isPlainName ? quantityOf(scope, body) : undefined;
      summand = {
        ...(condition ? selectionOf(scope, condition, allOptions) : { candidates: () => allOptions }),
        unitsAt: prices ? (option) => prices.units[option] : bindNumber(scope, body).valueAt,
        scale: prices?.scale ?? 1,
      };
    }
    if (where)
      this.checks.unshift(() => {
        if (!summand.isMet)
          throw scope.fault(where, `No option meets the condition ${quote(scope.textOf(where))}.`);
      });
    return summand;
  }

  private whole({ names }: Scope, prices: Prices): Summand {
    const { units, scale } = prices;
    let summand = this.shared.get(prices);
    if (!summand) {
      const options = names.optionsPricedBy(prices);
      summand = { candidates: () => options, unitsAt: (option) => units[option], scale, isShared: true };
      this.shared.set(prices, summand);
    }
    return summand;
  }

  private indicated(scope: Scope, indicator: Indicator, test?: Summand["test"]): Summand {
    const { valueAt, dependsOn } = bindIndicator(scope, indicator);
    const summand: Summand = { candidates: () => valueAt(0), test, unitsAt: ONE, scale: 1 };
    if (indicator.kind === "option" && dependsOn.size > 0)
      this.checks.push(() => {
        if (!summand.isMet)
          throw scope.fault(indicator, `${quote(scope.textOf(indicator))} is on no ballot.`);
      });
    return summand;
  }

  private each(loops: Loops, written: Expression, span: Span): Linear {
    const body = this.withoutExtremes(() => this.bind(loops.scope, written));
    this.checks.unshift(() => loops.demandSomeRound());
    const { value } = body;
    if (!value) return { addTo: (sum, factor) => loops.run(sum.budget, () => body.addTo(sum, factor)) };
    const total = (sum: Sum): Rational => {
      let sofar: Rational = 0;
      loops.run(sum.budget, () => {
        sofar = loops.scope.withinDigits(add(sofar, value(sum)), span);
      });
      return sofar;
    };
    return constant(loops.scope, total, span);
  }

  private largest(scope: Scope, written: Extreme): Linear {
    if (!this.mayHaveExtreme)
      throw scope.fault(
        written,
        `${written.kind}(…) can stand once in an objective, and in no row or other sum. To limit each value, write a row that ends in for each.`,
      );
    this.mayHaveExtreme = false;
    const extreme = { written, loops: new Loops(scope, written.loops), body: 0, convexity: 0 };
    this.extreme = extreme;
    const bodies = written.bodies.map((body) => this.bind(extreme.loops.scope, body));
    return {
      addTo: (sum, factor) => {
        extreme.convexity = (written.kind === "max" ? 1 : -1) * sign(factor);
        bodies[extreme.body].addTo(sum, factor);
      },
    };
  }

  private withoutExtremes(bind: () => Linear): Linear {
    const before = this.mayHaveExtreme;
    this.mayHaveExtreme = false;
    const linear = bind();
    this.mayHaveExtreme = before;
    return linear;
  }
}

const adding = (summand: Summand): Linear => ({ addTo: (sum, factor) => sum.add(summand, factor) });

const constant = (scope: Scope, value: (sum: Sum) => Rational, place: Pick<Span, "at">): Linear => ({
  value,
  addTo: (sum, factor) => scope.withinDigits(sum.addConstant(multiply(value(sum), factor)), place),
});
