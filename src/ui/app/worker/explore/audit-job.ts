import { approximate, audit } from "../../../../library.js";
import { InputError } from "../../../../runtime/errors.js";
import { namesIn, verdictOf } from "../../../../report/sentences.js";
import type { Findings } from "../../workbench.js";
import { chancesOf } from "./chances.js";
import type { JobRunner } from "./job.js";
import { runOptions } from "./options.js";

export const auditJob: JobRunner = async (election, question, run) => {
  const options = runOptions(question);
  // The start is the least unpopular branching, which is popular wherever any is.
  const own = question.own ?? (await approximate(election, { ...options, ...run })).branching;
  const chances = chancesOf(election, own);
  const common = { options, arguments: ["delegations.csv"], table: own };
  try {
    const result = await audit(election, own, { ...options, ...run });
    const { rival } = result;
    const findings: Findings = {
      isPositive: !rival,
      headline: verdictOf(result),
      details: rival
        ? [
            `For the rival: ${namesIn(rival.supporters)}.`,
            `For yours: ${namesIn(rival.opponents) || "nobody"}.`,
          ]
        : [],
      chances,
      rival: rival
        ? {
            chances: chancesOf(election, rival.branching),
            supporters: rival.supporters,
            opponents: rival.opponents,
          }
        : undefined,
    };
    return { ...common, result, findings };
  } catch (error) {
    // A cycle is a step on the way to a branching, so the choices stay on the graph.
    if (!(error instanceof InputError) || error.code !== "bad-branching") throw error;
    return {
      ...common,
      findings: {
        isPositive: false,
        headline: "This is no branching yet.",
        details: [error.problem],
        chances,
      },
    };
  }
};
