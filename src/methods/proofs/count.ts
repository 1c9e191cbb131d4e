import { stakeOfAll, votingWeights } from "../../election/data/branching.js";
import { delegationsOf } from "../../election/data/delegations.js";
import { drawBranching } from "../../election/data/draw.js";
import type { Branching, Election } from "../../election/data/election.js";
import { totalStake } from "../../election/data/electorate.js";
import { stakeScale } from "../../election/data/objectives.js";
import {
  boundsOf,
  isDecided,
  lostStake,
  totalsOf,
  winnersOf,
  type Bounds,
  type Poll,
} from "../../election/data/poll.js";
import { comparisonCosts } from "../../election/data/preferences.js";
import type { Fraction } from "../../election/results/common.js";
import type { QuestionResult, Total } from "../../election/results/count.js";
import { formatFraction, toNumber } from "../../math/exact/notation.js";
import { compare, multiply, type Rational } from "../../math/exact/rational.js";
import { byText } from "../../runtime/text.js";
import { cheapestBranching } from "../branchings/audit.js";
import type { Allocation } from "../rules/rule.js";
import { proofOf } from "./answer.js";
import { evenCertificate } from "./even.js";
import { namedWeights } from "./judgement.js";
import { faceProof, namedMarginals, namedParts } from "./lottery.js";
import { weightedSets } from "./sets.js";

export function namedTotals(
  { stakeUnit }: Election,
  totals: ReadonlyMap<string, Rational>,
  bounds?: Bounds,
): Total[] {
  const inStake = (units: Rational): Fraction => formatFraction(multiply(units, stakeUnit));
  return [...totals]
    .sort(([vote, total], [other, theirs]) => compare(theirs, total) || byText(vote, other))
    .map(([vote, total]) => {
      const bound = bounds?.get(vote);
      return {
        vote,
        weight: inStake(total),
        least: bound ? inStake(bound.least) : null,
        most: bound ? inStake(bound.most) : null,
      };
    });
}

export const errorOf = ({ stakeUnit }: Election, { error }: Allocation): { error?: number } =>
  error === undefined ? {} : { error: error * toNumber(stakeUnit) };

/** With a `seed`, a lottery is drawn. */
export function countOf(
  electorate: Election,
  poll: Poll,
  allocation: Allocation,
  seed: string | undefined,
): QuestionResult {
  const { popular, even, paths, error } = allocation;
  const drawn =
    popular?.parts && seed !== undefined ? drawBranching(electorate, popular.parts, seed) : undefined;
  const branching = drawn ?? allocation.branching;
  const weights = drawn ? votingWeights(electorate, drawn) : allocation.weights;
  const totals = totalsOf(electorate, poll, weights);
  const bounds = popular && boundsOf(electorate, poll, popular.face.options);
  const winners = winnersOf(totals);
  const own = stakeOfAll(electorate, Array.from(poll.votes.keys(), electorate.voterNamed));
  const { names } = electorate;
  return {
    question: poll.question,
    topic: poll.topic,
    totals: namedTotals(electorate, totals, bounds),
    winners,
    decided: bounds ? isDecided(bounds, winners) : null,
    unrepresented: formatFraction(
      lostStake(electorate, error === undefined ? weights : [totalStake(electorate)]),
    ),
    turnout: { voters: poll.votes.size, stake: formatFraction(multiply(own, electorate.stakeUnit)) },
    weights: namedWeights(electorate, weights),
    basis: drawn ? "draw" : branching ? "branching" : paths ? "paths" : even ? "split" : "lottery",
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
  return {
    weightedSets: weightedSets(
      election,
      cheapestBranching(election, comparisonCosts(election, x)).dual,
      scale,
    ),
    ...(found?.dual && branching
      ? proofOf(face, { ...found, lottery: undefined }, branching, scale).certificate
      : faceProof(face, branching)),
  };
}
