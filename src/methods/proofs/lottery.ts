import { circlesOf } from "../../election/data/circles.js";
import { delegationOf, delegationsOf, type Delegation } from "../../election/data/delegations.js";
import type { Branching, Election } from "../../election/data/election.js";
import { stakeScale } from "../../election/data/objectives.js";
import type { Part } from "../../election/data/parts.js";
import { comparisonCosts } from "../../election/data/preferences.js";
import type { WeightedSet } from "../../election/results/common.js";
import type { CheapestProof, LotteryPart, Marginal } from "../../election/results/lottery.js";
import type { SolveCertificate } from "../../election/results/solve-certificate.js";
import { formatFraction } from "../../math/exact/notation.js";
import { divide, isInteger, multiply, type Rational } from "../../math/exact/rational.js";
import { sizeOf } from "../../math/graph/partition.js";
import { cheapestBranching } from "../branchings/audit.js";
import type { Face } from "../branchings/face.js";
import { decompose } from "../lotteries/decompose.js";
import type { PopularPoint, RivalProof } from "../lotteries/point.js";
import { coresOf, weightedSets } from "./sets.js";

/** The dual comes from Edmonds' algorithm in exact arithmetic, so it is laminar whatever a solver gave. */
export function popularitySets(
  election: Election,
  { x, blockOf }: Pick<PopularPoint, "x" | "blockOf">,
): WeightedSet[] {
  const against = comparisonCosts(election, x);
  return weightedSets(election, cheapestBranching(election, against, blockOf).dual, stakeScale(election));
}

export function namedParts(election: Election, parts: readonly Part[]): LotteryPart[] {
  return parts.map((part) => {
    // Most options come in many outcomes, which share one object for each.
    const known = new Map<number, Delegation>();
    const shared = (option: number): Delegation => {
      const delegation = known.get(option) ?? delegationOf(election, option);
      known.set(option, delegation);
      return delegation;
    };
    return {
      outcomes: part.map(({ probability, options }) => ({
        probability: formatFraction(probability),
        delegations: part.length > 1 ? options.map(shared) : delegationsOf(election, options),
      })),
    };
  });
}

/** `against` is c_x for the point x that the rival proves cheapest, under prices of this `scale`. Without it, the rival is given by its marginals. */
export function cheapestProof(
  election: Election,
  rival: RivalProof,
  against: readonly Rational[] | null,
  scale: Rational,
  checkpoint: () => void,
): CheapestProof {
  const multiplier = formatFraction(divide(rival.multiplier, multiply(scale, election.stakeUnit)));
  const sets = weightedSets(election, rival.dual, scale);
  if (!against || hasLongParts(election, rival.z))
    return { multiplier, rival: [], marginals: namedMarginals(election, rival.z), sets };
  return { multiplier, rival: namedParts(election, decompose(election, rival.z, against, checkpoint)), sets };
}

/** A part of more delegations than this takes longer to find, write and check than the lottery does. */
const MOST_DELEGATIONS_IN_PART = 20_000;

/** A circle has up to one outcome for each option beyond one a voter, and each outcome lists all its voters. */
function hasLongParts(election: Election, z: readonly Rational[]): boolean {
  const { support, circles } = circlesOf(election, z);
  const spareOptions = new Int32Array(circles.count);
  circles.groupOf.forEach((circle, voter) => {
    spareOptions[circle] += support.first[voter + 1] - support.first[voter] - 1;
  });
  return spareOptions.some((spare, circle) => spare * sizeOf(circles, circle) > MOST_DELEGATIONS_IN_PART);
}

/** With more options in doubt, a lottery's outcomes are far longer than its marginals, and slow to find. */
const MOST_IN_PARTS = 100;

/** What tells a checker the face: its cores, or its lottery without the voters who are sure of their option of `base`. */
export function faceProof(face: Face, base?: Branching): Pick<SolveCertificate, "cores" | "lottery"> {
  if (!face.lottery) return { cores: coresOf(face) };
  const { election, lottery } = face;
  const sets = weightedSets(election, lottery.sets, stakeScale(election));
  if (lottery.x.filter((mass) => !isInteger(mass)).length > MOST_IN_PARTS)
    return {
      lottery: {
        parts: [],
        marginals: namedMarginals(election, lottery.x, (voter) => !base || lottery.x[base[voter]] !== 1),
        sets,
      },
    };
  const parts = decompose(election, lottery.x, comparisonCosts(election, lottery.x), () => undefined)
    .map((part) =>
      part.length > 1
        ? part
        : [
            {
              ...part[0],
              options: part[0].options.filter((option) => option !== base?.[election.voter[option]]),
            },
          ],
    )
    .filter(([{ options }]) => options.length > 0);
  return {
    lottery: {
      parts: namedParts(election, parts),
      sets,
    },
  };
}

export function namedMarginals(
  election: Election,
  x: readonly Rational[],
  isListed: (voter: number) => boolean = () => true,
): Marginal[] {
  const marginals: Marginal[] = [];
  x.forEach((mass, option) => {
    if (mass === 0 || !isListed(election.voter[option])) return;
    const { voter, delegate, id } = delegationOf(election, option);
    const probability = formatFraction(mass);
    marginals.push(
      id === undefined ? { voter, delegate, probability } : { voter, delegate, id, probability },
    );
  });
  return marginals;
}
