// The number that an expression has for one option, or in one round of a loop.
import { add, divide, multiply, type Rational } from "../../../math/exact/rational.js";
import { foldCase } from "../../../runtime/names.js";
import { quote } from "../../../runtime/text.js";
import { delegationOf, describeDelegation } from "../delegations.js";
import { ballotLevels, DIRECT, type Prices } from "../election.js";
import { numberAt } from "../tables.js";
import { bindCell, bindVoter, dependenciesOf, fixed, type Bound, type Dependency } from "./cells.js";
import type { Scope } from "./scope.js";
import type { Expression, Factor, Indicator, Word } from "./syntax.js";

const ON_OPTION = new Set<Dependency>(["option"]);

export const isCount = ({ names }: Scope, { text }: Word): boolean =>
  foldCase(text) === "count" && !names.isQuantity(text);

/** The options that `x(…)` or `followers(…)` names. In a loop there may be none. */
export function bindIndicator(scope: Scope, indicator: Indicator): Bound<readonly number[]> {
  const { names } = scope;
  if (indicator.kind === "followers") {
    const { valueAt, dependsOn } = bindVoter(scope, indicator.delegate);
    return { valueAt: (option) => names.optionsTo(valueAt(option)), dependsOn };
  }
  const voter = bindVoter(scope, indicator.voter);
  const delegate = indicator.delegate ? bindVoter(scope, indicator.delegate) : fixed(DIRECT);
  const named = (from: number, to: number) => {
    const own = names.election.names;
    return { voter: own[from], delegate: to === DIRECT ? null : own[to], id: indicator.id };
  };
  if (voter.dependsOn.size + delegate.dependsOn.size > 0)
    return {
      valueAt: (option) => {
        const [from, to] = [voter.valueAt(option), delegate.valueAt(option)];
        return from < 0 || to < DIRECT ? [] : names.lookup.options(named(from, to));
      },
      dependsOn: dependenciesOf([voter, delegate]),
    };
  const delegation = named(voter.valueAt(0), delegate.valueAt(0));
  const options = names.lookup.options(delegation);
  if (options.length > 0) return fixed(options);
  throw scope.fault(indicator, `${describeDelegation(delegation)} is not on that voter's ballot.`, {
    code: "unknown-name",
  });
}

/** In a condition, `rank` is the level on the ballot, whatever the voter's stake. */
export function bindNumber(scope: Scope, expression: Expression, isInCondition = false): Bound<Rational> {
  const bind = (part: Expression): Bound<Rational> => bindNumber(scope, part, isInCondition);
  const cell = bindCell(scope, expression, true);
  if (cell) {
    const { table, column, valueAt: rowAt, dependsOn } = cell;
    return {
      valueAt: (option) => (rowAt(option) === DIRECT ? 0 : numberAt(table, column, rowAt(option))),
      dependsOn,
    };
  }
  switch (expression.kind) {
    case "number":
      return fixed(expression.value);
    case "word": {
      if (isCount(scope, expression)) return { valueAt: () => 1, dependsOn: ON_OPTION };
      const { units, scale } = quantityOf(scope, expression, isInCondition);
      return { valueAt: (option) => divide(units[option], scale), dependsOn: ON_OPTION };
    }
    case "option":
    case "followers": {
      const { valueAt, dependsOn } = bindIndicator(scope, expression);
      return {
        valueAt: (option) => Number(valueAt(option).includes(option)),
        dependsOn: new Set([...dependsOn, "option"]),
      };
    }
    case "terms": {
      const terms = expression.terms.map(([sign, term]) => ({ sign, ...bind(term) }));
      const valueAt = (option: number): Rational =>
        terms.reduce<Rational>(
          (total, term) =>
            scope.withinDigits(add(total, multiply(term.sign, term.valueAt(option))), expression),
          0,
        );
      return { valueAt, dependsOn: dependenciesOf(terms) };
    }
    case "product": {
      const factors = expression.factors.map((factor) => ({ factor, ...bind(factor.value) }));
      const valueAt = (option: number): Rational =>
        factors.reduce<Rational>(
          (total, own) =>
            times(
              scope,
              total,
              own.valueAt(option),
              own.factor,
              own.dependsOn.has("option") ? option : undefined,
            ),
          1,
        );
      return { valueAt, dependsOn: dependenciesOf(factors) };
    }
    default:
      throw scope.fault(
        expression,
        "This is a number of all options together, and cannot stand in a sum over them.",
      );
  }
}

export function quantityOf(scope: Scope, word: Word, isInCondition = false): Prices {
  const { names } = scope;
  if (isInCondition && names.quantityName(word.text) === "rank")
    return { units: ballotLevels(names.election), scale: 1 };
  const prices = names.quantity(word.text);
  if (prices) return prices;
  if (!isInCondition || !word.isQuoted) throw scope.unknownQuantity(word, isInCondition);
  throw scope.fault(
    word,
    `${quote(word.text)} is text, where a number is needed. Text is compared by = and != only.`,
  );
}

/** A product with one more factor, or divisor. */
export function times(
  scope: Scope,
  product: Rational,
  value: Rational,
  factor: Factor,
  option?: number,
): Rational {
  if (factor.isDivisor && value === 0) {
    const taken =
      option === undefined ? [] : [describeDelegation(delegationOf(scope.names.election, option))];
    const cases = factor.value.kind === "number" ? [] : [...scope.rounds, ...taken];
    throw scope.fault(factor, `This divides by 0${cases.length > 0 ? ` where ${cases.join(" and ")}` : ""}.`);
  }
  return scope.withinDigits((factor.isDivisor ? divide : multiply)(product, value), factor);
}
