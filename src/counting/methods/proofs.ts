import { votingWeights } from "../../election/data/branching.js";
import { delegationsOf } from "../../election/data/delegations.js";
import { drawBranching } from "../../election/data/draw.js";
import type { Branching, Election } from "../../election/data/election.js";
import { stakeScale } from "../../election/data/objectives.js";
import { measureByReach, type Poll } from "../data/poll.js";
import { comparisonCosts } from "../../election/data/preferences.js";
import type { QuestionResult } from "../results/count.js";
import { decisionOf, type Decision } from "../results/decision.js";
import { formatFraction, toNumber } from "../../math/exact/notation.js";
import { multiply } from "../../math/exact/rational.js";
import { cheapestBranching } from "../../methods/branchings/audit.js";
import type { Allocation } from "./rules/rule.js";
import { proofOf } from "../../methods/proofs/answer.js";
import { evenCertificate } from "../../methods/proofs/even.js";
import { namedWeights } from "../../methods/proofs/judgement.js";
import { faceProof, namedMarginals, namedParts } from "../../methods/proofs/lottery.js";
import { namedGroups, weightedSets } from "../../methods/proofs/sets.js";

/** The totals and the winners, with bounds under the rule `popular`. */
export const decide = (electorate: Election, poll: Poll, { weights, error, popular }: Allocation): Decision =>
  decisionOf(electorate, poll, weights, {
    isRough: error !== undefined,
    bounds: popular && measureByReach(electorate, poll, popular.face.options),
  });

export const errorOf = ({ stakeUnit }: Election, { error }: Allocation): { error?: number } =>
  error === undefined ? {} : { error: error * toNumber(stakeUnit) };

/** What the weights come from, where nothing is drawn. */
function basisOf({ branching, paths, even }: Allocation): QuestionResult["basis"] {
  if (branching) return "branching";
  if (paths) return "paths";
  return even ? "split" : "lottery";
}

/** Gives the result of each question that this electorate votes on. With a `seed`, a lottery is drawn. */
export function counterOf(
  electorate: Election,
  allocation: Allocation,
  seed: string | undefined,
): (poll: Poll) => QuestionResult {
  const { popular, even, paths } = allocation;
  const drawn =
    popular?.parts && seed !== undefined ? drawBranching(electorate, popular.parts, seed) : undefined;
  const branching = drawn ?? allocation.branching;
  const weights = drawn ? votingWeights(electorate, drawn) : allocation.weights;
  const { names } = electorate;
  const evidence: Omit<QuestionResult, keyof Decision | "question" | "topic"> = {
    weights: namedWeights(electorate, weights),
    basis: drawn ? "draw" : basisOf(allocation),
    ...(even && {
      marginals: namedMarginals(electorate, even.point.x),
      certificate: splitProof(electorate, even),
    }),
    ...(branching && {
      branching: delegationsOf(
        electorate,
        branching.filter((option) => option >= 0),
      ),
    }),
    ...(popular?.parts && { parts: namedParts(electorate, popular.parts) }),
    ...(drawn && { seed }),
    ...(paths &&
      !branching && { casters: names.map((voter, at) => ({ voter, caster: names[paths.caster[at]] })) }),
    ...errorOf(electorate, allocation),
    ...(popular && { certificate: certificateOf(popular, branching) }),
  };
  return (poll) => ({
    question: poll.question,
    topic: poll.topic,
    ...decide(electorate, poll, { ...allocation, weights }),
    ...evidence,
  });
}

function splitProof(
  electorate: Election,
  { point, circling }: NonNullable<Allocation["even"]>,
): QuestionResult["certificate"] {
  return {
    weightedSets: weightedSets(electorate, point.dual, stakeScale(electorate)),
    even: evenCertificate(electorate, point, 1),
    circling: circling.map(([voter, units]) => ({
      voter: electorate.names[voter],
      stake: formatFraction(multiply(units, electorate.stakeUnit)),
    })),
  };
}

function certificateOf(
  { face, found, x }: NonNullable<Allocation["popular"]>,
  branching?: Branching,
): QuestionResult["certificate"] {
  const { election } = face;
  const scale = stakeScale(election);
  const priceScale = found?.branching ? scale : 1;
  return {
    weightedSets: weightedSets(
      election,
      cheapestBranching(election, comparisonCosts(election, x)).dual,
      scale,
    ),
    ...(found?.dual || found?.blockTrees
      ? proofOf(face, found, branching, priceScale).certificate
      : faceProof(face, branching)),
    ...(found?.proved &&
      !found.branching &&
      !found.dual &&
      !found.blockTrees && { obstructions: namedGroups(election, face.obstructions()) }),
  };
}
