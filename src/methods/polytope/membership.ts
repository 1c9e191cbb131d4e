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
import { arborescenceModel, subsetRow } from "../formulations/arborescence.js";
import type { OptionModel } from "../formulations/option-model.js";
import { lp3FitsExplicitly, rivalRow } from "../formulations/rivals.js";
import { enforceModelSize } from "../formulations/size.js";
import { defeatOf, namedDefeat, type Defeat } from "./lotteries/defeat.js";
import { arrowText, namedRow } from "./named-rows.js";
import { slackAt, type Product } from "./product.js";
import { exactSlack, inspectedModel, nonNegativeRow, viewOf } from "./rows.js";
import type { Subject } from "./subject.js";

type Violation = RowView & { readonly by: Rational };

/** Whether a point lies in the polytope, exactly, and otherwise the row that it violates most, and the rival that it loses to. */
export async function locatePoint(subject: Subject, point: readonly Rational[]): Promise<PointReport> {
  const { name, election } = subject;
  const defeat = name === "arborescence" ? null : defeatOf(election, point);
  const worst = await worstRow(subject, point, defeat);
  return {
    inside: !worst,
    violated: worst && { ...worst, by: formatFraction(worst.by) },
    ...(defeat && isLottery(election, point) && namedDefeat(election, defeat)),
  };
}

const isLottery = (election: Election, point: readonly Rational[]): boolean =>
  point.every((mass) => sign(mass) >= 0) &&
  election.names.every((_, voter) => sum(optionsOf(election, voter).map((option) => point[option])) === 1) &&
  smallCuts(optionGraph(election), point, 1).length === 0;

async function worstRow(
  subject: Subject,
  point: readonly Rational[],
  defeat: Defeat | null,
): Promise<Violation | null> {
  const { name, face, election } = subject;
  const byRival = (): Violation | null => worstOfModel(arborescenceModel(election, {}, false), point, defeat);
  if (name === "face" && !subject.isFromGraph) {
    // Where the hull is out of reach, a winning rival still shows a point to lie outside.
    const product = await (defeat ? subject.productWithinLimits() : subject.product());
    return product === undefined ? byRival() : worstOfHull(election, product, point);
  }
  enforceModelSize(election, "Use verify or audit.");
  if (name === "lottery" && !lp3FitsExplicitly(election)) return byRival();
  return worstOfModel(inspectedModel(name, face), point, null);
}

/** The popular branchings under partial orders or stakes have no rows but those computed from them. */
async function worstOfHull(
  election: Election,
  product: Product | null,
  point: readonly Rational[],
): Promise<Violation | null> {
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
  (await product.rows()).forEach(({ equations, facets }, at) => {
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

function worstOfModel(x: OptionModel, point: readonly Rational[], defeat: Defeat | null): Violation | null {
  const { election } = x;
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
    ...(defeat ? [rivalRow(x, defeat.rival)] : []),
    ...point.flatMap((mass, option) => (sign(mass) < 0 ? [nonNegativeRow(x, option)] : [])),
  ];
  const slacks = rows.map((row) => exactSlack(row, point));
  const worst = slacks.reduce<number>(
    (least, slack, at) => (less(slack, slacks[least] ?? 0) ? at : least),
    -1,
  );
  return worst < 0 ? null : { ...viewOf(x.model, rows[worst]), by: negate(slacks[worst]) };
}
