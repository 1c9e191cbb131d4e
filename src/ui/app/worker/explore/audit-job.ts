// The jobs whose branching may lose to a rival: the user's own, and the least unpopular.
import { traceVotes } from "../../../../election/data/branching.js";
import { describeConditions } from "../../../../election/data/conditions.js";
import { directOption, type Election } from "../../../../election/data/election.js";
import type { Judgement } from "../../../../election/results/audit.js";
import { approximate, audit } from "../../../../library.js";
import { approximateValueSentence } from "../../../../report/alternatives.js";
import {
  conditionSentences,
  conflictSentences,
  namesIn,
  qualityOf,
  verdictOf,
} from "../../../../report/sentences.js";
import { appraisalSentences } from "../../../../report/text/audit.js";
import { InputError } from "../../../../runtime/errors.js";
import { listed } from "../../../../runtime/text.js";
import type { Chances, Findings } from "../../explore/findings.js";
import { chancesOf, weightsOf } from "./chances.js";
import { RIVAL_MODEL, type JobRunner } from "./job.js";
import { limitsOf } from "./limits.js";
import { notesOf, promiseOf, sentences } from "./texts.js";

function judged(election: Election, result: Judgement): Findings {
  const { rival } = result;
  const [headline, ...factor] = verdictOf(result).split(/ (?=The factor is)/);
  const sides = rival
    ? [`For the rival: ${namesIn(rival.supporters)}.`, `Against it: ${namesIn(rival.opponents) || "nobody"}.`]
    : [];
  return {
    isPositive: !rival,
    headline,
    details: [...sides, ...factor],
    chances: chancesOf(election, result.branching),
    weights: weightsOf(result.weights),
    rival: rival
      ? {
          chances: chancesOf(election, rival.branching),
          supporters: rival.supporters,
          opponents: rival.opponents,
        }
      : undefined,
    model: RIVAL_MODEL,
  };
}

function cycleIn(election: Election, chances: Chances): number[] {
  const choices = Int32Array.from(election.names, (_, voter) => directOption(election, voter));
  for (const option of chances.keys()) choices[election.voter[option]] = option;
  // A voter who has no choice ends a chain, as a direct vote does.
  const delegate = choices.map((option) => election.delegate[option] ?? -1);
  const traced = traceVotes(
    { ...election, delegate },
    delegate.map((_, voter) => voter),
  );
  return "cycle" in traced ? traced.cycle.map((voter) => choices[voter]) : [];
}

export const auditJob: JobRunner<"audit"> = async (election, request, run) => {
  const { solver, timeLimit, subjectTo } = request.options;
  // The start is the least unpopular branching, which is popular wherever any is.
  const own = request.own ?? (await approximate(election, { solver, timeLimit, ...run })).branching;
  try {
    const result = await audit(election, own, { ...request.options, ...run });
    const { isPositive, details, ...findings } = judged(election, result);
    const unmet = describeConditions({ ...result.unmet, subjectTo: [] });
    return {
      result,
      findings: {
        ...findings,
        isPositive: isPositive && result.meetsConditions !== false,
        details: sentences(
          ...appraisalSentences(result),
          unmet.length > 0 && `Not met: ${listed(unmet, 5)}.`,
          ...details,
        ),
        limits: limitsOf(election, subjectTo, result.rows),
      },
    };
  } catch (error) {
    // A cycle is a step on the way to a branching, so the choices stay on the graph.
    if (!(error instanceof InputError) || error.code !== "bad-branching") throw error;
    const chances = chancesOf(election, own);
    const [headline, details] = ["This is no branching yet.", [error.problem]];
    const cycle = cycleIn(election, chances);
    return { findings: { isPositive: false, headline, details, chances, cycle, model: { kind: "lp1" } } };
  }
};

export const approximateJob: JobRunner<"approximate"> = async (election, { options }, run) => {
  const result = await approximate(election, { ...options, ...run });
  const limits = limitsOf(election, options.subjectTo, result.rows);
  if (result.status === "infeasible") {
    const headline = "No branching at all meets the conditions, popular or not.";
    const details = conflictSentences(result.conflict, result.rows);
    const model = { kind: "arborescence", promise: promiseOf(null) } as const;
    return { result, findings: { isPositive: false, headline, details, chances: new Map(), limits, model } };
  }
  const findings = judged(election, result);
  const details = sentences(
    qualityOf(result),
    approximateValueSentence(result),
    ...findings.details,
    ...conditionSentences(result.conditions ?? {}),
  );
  const headline = `Found a plan. ${findings.headline}`;
  return { result, findings: { ...findings, headline, details, limits, notes: notesOf(result) } };
};
