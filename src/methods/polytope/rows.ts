import type { RowView } from "../../election/results/inspect.js";
import { abs, negate, type Rational } from "../../math/exact/rational.js";
import { exactRowOf, excessOf } from "../../math/lp/exact/problem.js";
import { sumOf, type Model, type Row } from "../../math/lp/model.js";
import { rowInSymbols } from "../../math/lp/writers/text.js";
import type { Face } from "../branchings/face.js";
import { faceModel } from "../formulations/face.js";
import { describedRow, type OptionModel, type OptionModelSettings } from "../formulations/option-model.js";
import { lp3FitsWhole, lp3Model } from "../formulations/rivals.js";
import { WHOLE_UP_TO } from "../formulations/size.js";

export function viewOf(model: Model, row: Row): RowView {
  return {
    name: row.name,
    family: row.family,
    meaning: row.meaning,
    text: rowInSymbols(model, row).join(" "),
  };
}

/** How far a row is from binding; negative when it is violated. */
export function exactSlack(row: Row, point: ArrayLike<Rational>): Rational {
  const excess = excessOf(exactRowOf(row), point);
  return row.relation === ">=" ? excess : negate(row.relation === "<=" ? excess : abs(excess));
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

/** The polytope that `inspect` shows: the paper's face where there is one, and otherwise the popular lotteries. */
export const inspectedModel = (face: Face, price?: OptionModelSettings["price"]): OptionModel =>
  face.lottery
    ? lp3Model(face.election, price, lp3FitsWhole(face.election))
    : faceModel(face, price, face.election.voterCount <= WHOLE_UP_TO);
