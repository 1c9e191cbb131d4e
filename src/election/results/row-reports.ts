import { formatFraction, fractionValue } from "../../math/exact/notation.js";
import { abs, divide, subtract, type Rational } from "../../math/exact/rational.js";
import { sideRowsOf, type Conditions } from "../data/conditions.js";
import type { Election } from "../data/election.js";
import { withOwnSign, type Aim } from "../data/problem.js";
import type { Fraction } from "./common.js";
import type { RowReport } from "./side-rows.js";

/** Adds up prices over an answer: a branching's options, or a lottery's in expectation. */
export type Totalling = (units: ArrayLike<Rational>) => Rational;

/** The rows at an answer that meets them, or with null at none. */
export function rowReports(election: Election, conditions: Conditions, total: Totalling | null): RowReport[] {
  return sideRowsOf(election, conditions).map(({ text, name, relation, rhs, prices }) => {
    const value = total && divide(total(prices.units), prices.scale);
    return {
      row: text,
      ...(name !== undefined && { name }),
      relation,
      rhs: formatFraction(rhs),
      value: value === null ? null : formatFraction(value),
      slack: value === null ? null : formatFraction(abs(subtract(rhs, value))),
    };
  });
}

/** The rows of a problem that has no answer, some with the right-hand side that would give it one. */
export function unmetRowReports(
  election: Election,
  conditions: Conditions,
  attained: readonly { readonly row: number; readonly rhs: Rational }[],
): RowReport[] {
  return rowReports(election, conditions, null).map((report, at) => {
    const own = attained.find(({ row }) => row === at);
    return own ? { ...report, attainable: formatFraction(own.rhs) } : report;
  });
}

/** Adds each row's dual, from the multipliers of its inequalities. Loosening `<=` lowers what is minimised. */
export function withDuals(
  rows: readonly RowReport[],
  rowMultipliers: readonly Fraction[],
  aim: Aim,
): RowReport[] {
  let next = 0;
  const take = (): Rational => fractionValue(rowMultipliers[next++] ?? "0");
  return rows.map((report) => {
    const above = report.relation === ">=" ? 0 : take();
    const below = report.relation === "<=" ? 0 : take();
    return { ...report, dual: formatFraction(withOwnSign(aim, subtract(below, above))) };
  });
}
