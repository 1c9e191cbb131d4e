import { delegationsOf } from "../../election/data/delegations.js";
import { isPlainRanking, type Branching, type Election, type Prices } from "../../election/data/election.js";
import { normalsOf, valuesAfter, weightedPrices, type Pair } from "../../election/data/plane.js";
import { comparisonCosts } from "../../election/data/preferences.js";
import { MOST_SPELLED_OUT } from "../../election/results/alternatives.js";
import type { OptimalityCertificate } from "../../election/results/solve-certificate.js";
import type { Corner, TradeoffCertificate } from "../../election/results/tradeoff.js";
import { formatFraction } from "../../math/exact/notation.js";
import { InternalError, unlessLimit } from "../../runtime/errors.js";
import {
  pointAt,
  walkThrough,
  type BranchingHull,
  type TwoObjectives,
} from "../alternatives/branching-hull.js";
import type { Hull } from "../alternatives/hull.js";
import type { LotteryPoint } from "../alternatives/lottery-hull.js";
import { decompose } from "../lotteries/decompose.js";
import { namedChanges } from "./alternatives.js";
import { proofOf } from "./answer.js";
import { faceProof, namedMarginals, namedParts, popularitySets } from "./lottery.js";
import { boundProof } from "./lottery-bound.js";
import { popularityProof } from "./sets.js";
import type { CornerWalk } from "../alternatives/factor-hulls.js";
import type { Front } from "../alternatives/undominated.js";

/** Each side's proof takes a pass over all options, to find and to check. Past so many in all, the sides go without. */
const MOST_OPTIONS_IN_PROOFS = 3_000_000;

const namedValues = ([a, b]: Pair): Corner["values"] => [formatFraction(a), formatFraction(b)];

/** The branchings of a walk by name, and their values. */
function namedWalk({ face, prices }: TwoObjectives, walk: CornerWalk): { corners: Corner[]; points: Pair[] } {
  const { election } = face;
  const isSpelledOut = (walk.steps.length + 1) * election.voterCount <= MOST_SPELLED_OUT;
  const branching = walk.start.slice();
  const { values: first } = pointAt(prices, branching);
  const points: Pair[] = [];
  const corners = [[], ...walk.steps].map((changes, at): Corner => {
    const givenUp = changes.map((option) => branching[election.voter[option]]);
    for (const option of changes) branching[election.voter[option]] = option;
    points.push(valuesAfter(points.at(-1) ?? first, prices, { taken: changes, givenUp }));
    return {
      values: namedValues(points[at]),
      ...((at === 0 || isSpelledOut) && { branching: delegationsOf(election, branching) }),
      changes: namedChanges(election, changes),
      ...((at === 0 || !isPlainRanking(election)) && { certificate: popularityProof(face, branching) }),
    };
  });
  return { corners, points };
}

const fitsProofs = ({ voter }: Election, count: number): boolean =>
  count * voter.length <= MOST_OPTIONS_IN_PROOFS;

/** The corners of a hull of branchings by name, with the proofs that can be had. */
export async function namedHull(
  task: TwoObjectives,
  hull: BranchingHull,
): Promise<{ corners: Corner[]; certificate: TradeoffCertificate }> {
  const { face } = task;
  const { corners, points } = namedWalk(task, hull);
  const isProvable = hull.isComplete && fitsProofs(face.election, points.length);
  const sides = isProvable && (await sideProofs(task, hull, points).catch(unlessLimit));
  return {
    corners,
    certificate: { ...(isPlainRanking(face.election) && faceProof(face)), ...(sides && { sides }) },
  };
}

/** The undominated points by name and, if each search has one, the proofs that none is missing between them. */
export function namedFront(
  task: TwoObjectives,
  { points, isComplete, searchBelow }: Front,
): { points: Corner[]; between?: OptimalityCertificate[] } {
  const { face, prices } = task;
  const named = namedWalk(task, walkThrough(points, isComplete)).corners;
  if (!isComplete || !fitsProofs(face.election, points.length)) return { points: named };
  const between: OptimalityCertificate[] = [];
  for (const [before, { branching }] of points.slice(1).entries()) {
    const search = searchBelow(points[before].values);
    const proved = search && proofOf(face, search, branching, prices[0].scale);
    if (proved?.proof !== "certificate") return { points: named };
    between.push(proved.certificate);
  }
  return { points: named, between };
}

/** Each proof is for the corner at the left end of its side. Null if some search left none. */
async function sideProofs(
  { face, prices }: TwoObjectives,
  { start, steps, searchFor }: BranchingHull,
  points: readonly Pair[],
): Promise<OptimalityCertificate[] | null> {
  const corner: Branching = start.slice();
  const proofs: OptimalityCertificate[] = [];
  for (const [side, weights] of normalsOf(points).entries()) {
    for (const option of steps[side - 2] ?? []) corner[face.election.voter[option]] = option;
    const { scale } = weightedPrices(weights, prices);
    const { proof, certificate } = proofOf(face, await searchFor(weights), corner, scale);
    if (proof !== "certificate") return null;
    proofs.push(certificate);
  }
  return proofs;
}

/** The same for a hull of lotteries. */
export function namedLotteryHull(
  election: Election,
  prices: readonly Prices[],
  { corners: points, isComplete, answerFor }: Hull<LotteryPoint>,
): { corners: Corner[]; certificate: TradeoffCertificate } {
  const corners = points.map(({ values, point }): Corner => {
    const parts = decompose(election, point.x, comparisonCosts(election, point.x), () => undefined);
    return {
      values: namedValues(values),
      marginals: namedMarginals(election, point.x),
      parts: namedParts(election, parts),
      certificate: { weightedSets: popularitySets(election, point) },
    };
  });
  if (!isComplete) return { corners, certificate: {} };
  const lotterySides = normalsOf(points.map(({ values }) => values)).map((weights) => {
    const answer = answerFor(weights);
    if (!answer) throw new InternalError("A side of a complete hull was never searched.");
    return boundProof(election, answer.found, weightedPrices(weights, prices).scale);
  });
  return { corners, certificate: { lotterySides } };
}
