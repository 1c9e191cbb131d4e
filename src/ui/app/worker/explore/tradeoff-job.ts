import type { Delegation } from "../../../../election/data/delegations.js";
import type { Election } from "../../../../election/data/election.js";
import { asExpression } from "../../../../election/data/expressions/prices.js";
import type { TradeoffResult } from "../../../../election/results/tradeoff.js";
import { tradeoff } from "../../../../library.js";
import { tradeoffSentences, valueText } from "../../../../report/alternatives.js";
import type { Chances, Findings, OwnModel, Variant } from "../../explore/findings.js";
import { chancesOf, changesBetween, changesFrom } from "./chances.js";
import { branchingsModel, type JobRunner } from "./job.js";
import { promiseOf } from "./texts.js";

/** A corner has the least first value among all that are no worse by the second. */
function modelOf(election: Election, result: TradeoffResult, corner?: number): OwnModel {
  const { objectives, corners, points = corners, lottery, status } = result;
  const { kind, options } = lottery ? ({ kind: "lottery" } as OwnModel) : branchingsModel(election);
  const values = corner === undefined ? undefined : points[corner].values;
  const second = asExpression(election, objectives[1]);
  return {
    kind,
    options: {
      ...options,
      minimize: objectives[0],
      subjectTo: values && [`corner: ${second} <= ${values[1]}`],
    },
    promise: status === "limit" ? undefined : promiseOf(values?.[0] ?? null),
  };
}

/** Each corner by how it differs from the first. */
function variantsOf(election: Election, result: TradeoffResult, first: Chances): Variant[] {
  const changedSoFar = new Map<string, Delegation>();
  return (result.points ?? result.corners).map(({ values, changes = [], marginals }, at) => {
    for (const change of changes) changedSoFar.set(change.voter, change);
    return {
      name: `${result.points ? "Point" : "Corner"} ${at + 1}`,
      cells: values.map((value) => valueText(value)),
      changes: marginals
        ? changesBetween(first, chancesOf(election, marginals))
        : changesFrom(election, first, [...changedSoFar.values()]),
      model: modelOf(election, result, at),
    };
  });
}

export const tradeoffJob: JobRunner<"tradeoff"> = async (election, { axes, options }, run) => {
  const result = await tradeoff(election, ...axes, { ...options, ...run });
  const { corners, objectives, status } = result;
  const [headline, ...details] = tradeoffSentences(result);
  const chances = chancesOf(election, corners[0]?.marginals ?? corners[0]?.branching);
  const findings: Findings = {
    isPositive: status === "complete",
    offers: status === "none" ? [{ label: "Weigh them among lotteries", view: { overLotteries: true } }] : [],
    headline,
    details,
    chances,
    model: modelOf(election, result),
    ...(corners.length > 0 && {
      caption: result.points ? "Point 1" : "Corner 1",
      curve: {
        objectives,
        status,
        lottery: result.lottery,
        corners: corners.map(({ values }) => ({ values })),
        points: result.points?.map(({ values }) => ({ values })),
      },
      variants: {
        title: result.points ? "The points" : "The corners",
        headings: objectives,
        list: variantsOf(election, result, chances),
        shown: 0,
      },
    }),
  };
  return { result, findings };
};
