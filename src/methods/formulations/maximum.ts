import type { MaximumGoal } from "../../election/data/program.js";
import { divide, negate, type Rational } from "../../math/exact/rational.js";
import { constraintOf, exactRow } from "../../math/lp/exact/problem.js";
import type { OptionModel } from "./option-model.js";

/** t ≥ each piece of a maximum, in the goal's own unit. Returns the column of t, which has this cost. */
export function addMaximum(x: OptionModel, { pieces, scale }: MaximumGoal, cost: number): number {
  const t = x.addColumn({
    name: x.labels.next("largest"),
    family: "largest",
    meaning: "the largest of the objective's pieces",
    symbol: "t",
    lower: -Infinity,
    upper: Infinity,
    cost,
  });
  for (const { options, units, constant, key } of pieces) {
    const terms = Array.from(options, (option, at) =>
      x.columns([option]).map((column): [number, Rational] => [column, divide(units[at], scale)]),
    );
    const row = exactRow([...terms.flat(), [t, -1]], "<=", divide(negate(constant), scale));
    x.addRow("piece", x.labels.next("piece"), `the piece of ${key} is no larger`, constraintOf(row));
  }
  return t;
}
