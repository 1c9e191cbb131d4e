import { splitConditions, type Conditions } from "../../election/data/conditions.js";
import { delegationsOf } from "../../election/data/delegations.js";
import { isPlainRanking, type Branching, type Election } from "../../election/data/election.js";
import { stakeScale, valueOf, type Objective } from "../../election/data/objectives.js";
import { exactFields } from "../../election/results/common.js";
import type { SolveResult } from "../../election/results/solve.js";
import { formatFraction, toNumber } from "../../math/exact/notation.js";
import { divide, type Rational } from "../../math/exact/rational.js";
import { anyOnFace } from "../branchings/cheapest.js";
import type { Face } from "../branchings/face.js";
import { Optimiser, type Found } from "../search/optimiser.js";
import { namedCases, namedGateCases } from "./cases.js";
import { weightsOf } from "./judgement.js";
import { faceProof } from "./lottery.js";
import { obstructionCertificate } from "./obstructions.js";
import { namedGroups, popularityProof, weightedSets } from "./sets.js";

/** The part of a result of `solve` that depends on what was found. */
export type Answer = Pick<SolveResult, "status" | "proof" | "certificate"> & Partial<SolveResult>;

export function proofOf(
  face: Face,
  { proved, cases, gateCases, gates, dual = cases?.dual }: Found,
  base?: Branching,
  scale: Rational = 1,
): Pick<Answer, "proof" | "certificate"> {
  const { election } = face;
  if (gateCases)
    return {
      proof: "certificate",
      certificate: { ...faceProof(face), gateCases: namedGateCases(election, gateCases) },
    };
  if (gates?.length && isPlainRanking(election))
    return {
      proof: proved ? "certificate" : null,
      certificate: { ...faceProof(face), gates: gates.map((voter) => election.names[voter]) },
    };
  if (!dual && !cases) return { proof: proved ? "search" : null, certificate: {} };
  return {
    proof: "certificate",
    certificate: {
      ...faceProof(cases?.face ?? face, base),
      ...(dual && {
        dual: {
          exitPenalty: formatFraction(divide(dual.exitPenalty, scale)),
          sets: weightedSets(election, dual.sets, scale),
        },
      }),
      ...(cases?.blocks.length && { cases: namedCases(cases, scale) }),
    },
  };
}

const boundOf = (election: Election, exactBound: Rational): Partial<Answer> => ({
  bound: toNumber(exactBound),
  ...exactFields(election, { exactBound }),
});

export const unfinished = (election: Election, bound?: Rational): Answer => ({
  status: "limit",
  proof: null,
  ...(bound !== undefined && boundOf(election, bound)),
  certificate: {},
});

export function withBranching(face: Face, branching: Branching, found: Found, objective: Objective): Answer {
  const { election } = face;
  const value = valueOf(election, branching, objective);
  const { proof, certificate } = proofOf(
    face,
    found,
    branching,
    objective === "cost" ? election.costScale : objective === "rank" ? stakeScale(election) : 1,
  );
  return {
    status: found.proved ? "popular" : "limit",
    value: toNumber(value),
    exactValue: formatFraction(value),
    ...boundOf(election, found.bound ?? value),
    proof,
    branching: delegationsOf(election, branching),
    weights: weightsOf(election, branching),
    certificate: { ...popularityProof(face, branching), ...certificate },
  };
}

export async function withoutBranching(
  face: Face,
  found: Found,
  optimiser: Optimiser,
  conditions: Conditions,
): Promise<Answer> {
  const { election } = face;
  const obstructions = face.obstructions();
  if (obstructions.length > 0)
    return {
      status: "none",
      proof: "certificate",
      obstructions: namedGroups(election, obstructions),
      certificate: obstructionCertificate(face, obstructions),
    };
  if (!found.proved) return unfinished(election, found.bound);
  const any: Found = face.lottery
    ? splitConditions(conditions).length > 0
      ? await optimiser.any({})
      : found
    : { branching: anyOnFace(face, face.options).branching, proved: true };
  if (!any.branching)
    return any.proved ? { status: "none", obstructions: [], ...proofOf(face, any) } : unfinished(election);

  const { conflict, refutation } = await optimiser.conflictAmong(conditions, found);
  const { proof, certificate } = proofOf(face, refutation, any.branching);
  return {
    status: "infeasible",
    proof,
    conflict,
    certificate: {
      witness: delegationsOf(election, any.branching),
      ...popularityProof(face, any.branching),
      ...certificate,
    },
  };
}
