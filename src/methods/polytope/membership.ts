import { delegationOf } from "../../election/data/delegations.js";
import { directOption, optionGraph, optionsOf, type Election } from "../../election/data/election.js";
import type { PointReport, RowView } from "../../election/results/inspect.js";
import { formatFraction } from "../../math/exact/notation.js";
import {
  abs,
  add,
  less,
  max,
  negate,
  sign,
  subtract,
  sum,
  type Rational,
} from "../../math/exact/rational.js";
import { smallCuts } from "../../math/graph/min-cut.js";
import { subsetRow } from "../formulations/arborescence.js";
import { enforceModelSize } from "../formulations/size.js";
import { arrowText, namedRow } from "./named-rows.js";
import { slackAt, type Product } from "./product.js";
import { exactSlack, inspectedModel, nonNegativeRow, viewOf } from "./rows.js";
import type { Subject } from "./subject.js";

type Violation = RowView & { readonly by: Rational };

/** Whether a point lies in the polytope, exactly, and otherwise the row that it violates most. */
export async function locatePoint(subject: Subject, point: readonly Rational[]): Promise<PointReport> {
  const isHull = subject.name === "face" && !subject.isFromGraph;
  const worst = isHull
    ? worstOfHull(subject.election, await subject.product(), point)
    : worstOfModel(subject, point);
  return { inside: !worst, violated: worst && { ...worst, by: formatFraction(worst.by) } };
}

/** The popular branchings under partial orders or stakes have no rows but those computed from them. */
function worstOfHull(
  election: Election,
  product: Product | null,
  point: readonly Rational[],
): Violation | null {
  if (!product)
    return { name: "empty", family: "hull", meaning: "No branching is popular.", text: "0 ≥ 1", by: 1 };
  const violations: Violation[] = [];
  const varying = new Set(product.factors.flatMap(({ options }) => [...options]));
  point.forEach((mass, option) => {
    if (varying.has(option)) return;
    const arrow = arrowText(delegationOf(election, option));
    const meaning = `${product.fixed[option] === 0 ? "No" : "Every"} popular branching has ${arrow}.`;
    const text = `x(${arrow}) = ${formatFraction(product.fixed[option])}`;
    const by = abs(subtract(mass, product.fixed[option]));
    violations.push({ name: `fixed_${option + 1}`, family: "hull", meaning, text, by });
  });
  product.rows(1).forEach(({ equations, facets }, at) => {
    const factor = product.factors[at];
    const own = Array.from(factor.options, (option) => point[option]);
    [...equations, ...facets].forEach((row, index) => {
      const { family, meaning, text } = namedRow(election, factor, row);
      const by = row.relation === "=" ? abs(slackAt(row, own)) : negate(slackAt(row, own));
      violations.push({ name: `factor_${at + 1}_${index + 1}`, family, meaning, text, by });
    });
  });
  return violations.reduce<Violation | null>(
    (worst, row) => (less(worst?.by ?? 0, row.by) ? row : worst),
    null,
  );
}

function worstOfModel({ name, face, election }: Subject, point: readonly Rational[]): Violation | null {
  enforceModelSize(election, "Use verify or audit.");
  const x = inspectedModel(name, face);
  const explicit = x.separators.length === 0;
  // A set's subset row is violated by 1 less what leaves it, once each voter's missing mass counts as leaving.
  const capacity = point.map((mass) => max(mass, 0));
  for (let voter = 0; voter < election.voterCount; voter++) {
    const missing = subtract(1, sum(optionsOf(election, voter).map((option) => capacity[option])));
    const direct = directOption(election, voter);
    if (direct >= 0) capacity[direct] = add(capacity[direct], max(missing, 0));
  }
  const rows = [
    ...x.model.rows,
    ...(explicit
      ? []
      : smallCuts(optionGraph(election), capacity, 1).map(({ nodes }) => subsetRow(x, nodes))),
    ...x.exactSeparators.slice(1).flatMap((separate) => separate(point)),
    ...point.flatMap((mass, option) => (sign(mass) < 0 ? [nonNegativeRow(x, option)] : [])),
  ];
  const slacks = rows.map((row) => exactSlack(row, point));
  const worst = slacks.reduce<number>(
    (least, slack, at) => (less(slack, slacks[least] ?? 0) ? at : least),
    -1,
  );
  return worst < 0 ? null : { ...viewOf(x.model, rows[worst]), by: negate(slacks[worst]) };
}
