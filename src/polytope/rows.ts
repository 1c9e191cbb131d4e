import { add, multiply, subtract, abs, negate, type Rational } from "../exact/rational.js";
import { describedRow, type OptionModel } from "../formulations/option-model.js";
import { sumOf, type Model, type Row } from "../lp/model.js";
import { rowInSymbols } from "../lp/writers/text.js";
import type { RowView } from "../results/inspect.js";

export function viewOf(model: Model, row: Row): RowView {
  return {
    name: row.name,
    family: row.family,
    meaning: row.meaning,
    text: rowInSymbols(model, row).join(" "),
  };
}

/** How far a row with whole coefficients is from binding; negative when it is violated. */
export function exactSlack(
  { columns, coefficients, relation, rhs }: Row,
  point: ArrayLike<Rational>,
): Rational {
  let excess: Rational = subtract(0, rhs);
  columns.forEach((column, at) => (excess = add(excess, multiply(coefficients[at], point[column]))));
  return relation === ">=" ? excess : negate(relation === "<=" ? excess : abs(excess));
}

/** Solvers treat x ≥ 0 as a bound, but it is a row like any other to the polytope. */
export function nonNegativeRow(x: OptionModel, option: number): Row {
  const meaning = `${x.labels.arrow(option)} has no negative share`;
  return describedRow(
    "non-negative",
    `sign_${x.labels.option(option)}`,
    meaning,
    sumOf(x.columns([option]), ">=", 0),
  );
}
