import type { RowView } from "../../election/results/inspect.js";
import type { InspectedPolytope } from "../../election/results/polytope.js";
import { abs, negate, type Rational } from "../../math/exact/rational.js";
import { exactRowOf, excessOf } from "../../math/lp/exact/problem.js";
import { sumOf, type Model, type Row } from "../../math/lp/model.js";
import { rowInSymbols } from "../../math/lp/writers/text.js";
import { LimitError } from "../../runtime/errors.js";
import type { Face } from "../branchings/face.js";
import { arborescenceModel } from "../formulations/arborescence.js";
import { NO_FACE } from "../formulations/catalogue.js";
import { faceModel } from "../formulations/face.js";
import { describedRow, type OptionModel, type OptionModelSettings } from "../formulations/option-model.js";
import { lp3FitsExplicitly, lp3Model } from "../formulations/rivals.js";
import { EXPLICIT_UP_TO } from "../formulations/size.js";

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
  if (row.relation === ">=") return excess;
  return negate(row.relation === "<=" ? excess : abs(excess));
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

/** The paper's rows for a polytope. For `face` the election must be a plain one. */
export function inspectedModel(
  name: InspectedPolytope,
  face: Face,
  price?: OptionModelSettings["price"],
): OptionModel {
  const { election } = face;
  const explicit = election.voterCount <= EXPLICIT_UP_TO;
  if (name === "arborescence") return arborescenceModel(election, { price }, explicit);
  if (name === "lottery") return lp3Model(election, price, lp3FitsExplicitly(election));
  if (face.lottery) throw new LimitError(NO_FACE, { code: "size-limit" });
  return faceModel(face, price, explicit);
}
