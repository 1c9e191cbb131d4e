import type { Delegation } from "../../../../election/data/delegations.js";
import type { Election } from "../../../../election/data/election.js";
import type { Corner } from "../../../../election/results/tradeoff.js";
import { tradeoff } from "../../../../library.js";
import { tradeoffSentences, valueText } from "../../../../report/alternatives.js";
import { drawTradeoff } from "../../../../report/pictures/tradeoff.js";
import type { Chances, Findings, Variant } from "../../workbench.js";
import { chancesOf, changesBetween, changesFrom } from "./chances.js";
import type { JobRunner } from "./job.js";
import { tradeoffOptions } from "./options.js";

/** Each corner by how it differs from the first. */
function variantsOf(election: Election, corners: readonly Corner[], first: Chances): Variant[] {
  const changedSoFar = new Map<string, Delegation>();
  return corners.map(({ values, changes = [], marginals }, at) => {
    for (const change of changes) changedSoFar.set(change.voter, change);
    return {
      name: `Corner ${at + 1}`,
      cells: values.map((value) => valueText(value)),
      changes: marginals
        ? changesBetween(first, chancesOf(election, marginals))
        : changesFrom(election, first, [...changedSoFar.values()]),
    };
  });
}

export const tradeoffJob: JobRunner = async (election, question, run) => {
  const options = tradeoffOptions(question);
  const result = await tradeoff(election, ...question.axes, { ...options, ...run });
  const { corners, objectives, status } = result;
  const [headline, ...details] = tradeoffSentences(result);
  const chances = chancesOf(election, corners[0]?.marginals ?? corners[0]?.branching);
  const findings: Findings = {
    isPositive: status === "complete",
    offer:
      status === "none"
        ? { label: "Weigh them among lotteries", changes: { overLotteries: true } }
        : undefined,
    headline,
    details,
    chances,
    ...(corners.length > 0 && {
      caption: "Corner 1",
      picture: drawTradeoff(result),
      variants: {
        title: "The corners",
        headings: objectives,
        list: variantsOf(election, corners, chances),
        shown: 0,
      },
    }),
  };
  return { result, options, arguments: question.axes, findings };
};
