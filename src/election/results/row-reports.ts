import { formatFraction, fractionValue } from "../../math/exact/notation.js";
import { abs, negate, subtract, type Rational } from "../../math/exact/rational.js";
import type { Masses } from "../data/forms.js";
import type { Aim } from "../data/problem.js";
import { rowValueAt, type Row } from "../data/program.js";
import type { Fraction } from "./common.js";
import type { RowReport } from "./side-rows.js";

/** Negative where the row is broken. */
function slackOf({ relation, rhs }: Row, value: Rational): Rational {
  if (relation === "=") return negate(abs(subtract(rhs, value)));
  return relation === "<=" ? subtract(rhs, value) : subtract(value, rhs);
}

/** The rows at an answer, or with null at none. */
export function rowReports(rows: readonly Row[], x: Masses | null): RowReport[] {
  return rows.map((row) => {
    const { text, name, family, key, source, relation, rhs } = row;
    const value = x && rowValueAt(row, x);
    return {
      row: text,
      ...(name !== undefined && { name }),
      ...(family !== undefined && { family, key, source }),
      relation,
      rhs: formatFraction(rhs),
      value: value === null ? null : formatFraction(value),
      slack: value === null ? null : formatFraction(slackOf(row, value)),
    };
  });
}

/** The rows of a problem that has no answer, some with the right-hand side that would give it one. */
export function unmetRowReports(
  rows: readonly Row[],
  attained: readonly { readonly row: number; readonly rhs: Rational }[],
): RowReport[] {
  return rowReports(rows, null).map((report, at) => {
    const own = attained.find(({ row }) => row === at);
    return own ? { ...report, attainable: formatFraction(own.rhs) } : report;
  });
}

/** Adds each row's dual, from the multipliers of its inequalities. Loosening `<=` lowers what is minimised. */
export function withDuals(
  rows: readonly RowReport[],
  rowMultipliers: readonly Fraction[],
  { maximize }: Pick<Aim, "maximize">,
): RowReport[] {
  let next = 0;
  const take = (): Rational => fractionValue(rowMultipliers[next++] ?? "0");
  return rows.map((report) => {
    const above = report.relation === ">=" ? 0 : take();
    const below = report.relation === "<=" ? 0 : take();
    return { ...report, dual: formatFraction(maximize ? subtract(above, below) : subtract(below, above)) };
  });
}
