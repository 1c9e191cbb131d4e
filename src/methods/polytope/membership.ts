import { directOption, optionGraph, optionsOf } from "../../election/data/election.js";
import type { PointReport } from "../../election/results/inspect.js";
import { formatFraction } from "../../math/exact/notation.js";
import { add, less, max, negate, sign, subtract, sum, type Rational } from "../../math/exact/rational.js";
import { smallCuts } from "../../math/graph/min-cut.js";
import type { Face } from "../branchings/face.js";
import { subsetRow } from "../formulations/arborescence.js";
import { enforceModelSize } from "../formulations/size.js";
import { exactSlack, inspectedModel, nonNegativeRow, viewOf } from "./rows.js";

/** Whether a point lies in the polytope, exactly, and otherwise the row that it violates most. */
export function locatePoint(face: Face, point: readonly Rational[]): PointReport {
  const { election } = face;
  enforceModelSize(election, "Use verify or audit.");
  const x = inspectedModel(face);
  const whole = x.separators.length === 0;
  // A set's subset row is violated by 1 less what leaves it, once each voter's missing mass counts as leaving.
  const capacity = point.map((mass) => max(mass, 0));
  for (let voter = 0; voter < election.voterCount; voter++) {
    const missing = subtract(1, sum(optionsOf(election, voter).map((option) => capacity[option])));
    const direct = directOption(election, voter);
    if (direct >= 0) capacity[direct] = add(capacity[direct], max(missing, 0));
  }
  const rows = [
    ...x.model.rows,
    ...(whole ? [] : smallCuts(optionGraph(election), capacity, 1).map(({ nodes }) => subsetRow(x, nodes))),
    ...x.exactSeparators.slice(1).flatMap((separate) => separate(point)),
    ...point.flatMap((mass, option) => (sign(mass) < 0 ? [nonNegativeRow(x, option)] : [])),
  ];
  const slacks = rows.map((row) => exactSlack(row, point));
  const worst = slacks.reduce<number>(
    (least, slack, at) => (less(slack, slacks[least] ?? 0) ? at : least),
    -1,
  );
  if (worst < 0) return { inside: true, violated: null };
  return {
    inside: false,
    violated: { ...viewOf(x.model, rows[worst]), by: formatFraction(negate(slacks[worst])) },
  };
}
