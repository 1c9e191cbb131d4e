import { hasRows, splitConditions, type Conditions } from "../../election/data/conditions.js";
import { delegationsOf } from "../../election/data/delegations.js";
import { isPlainRanking, type Branching } from "../../election/data/election.js";
import { totalUnits } from "../../election/data/objectives.js";
import {
  aimValue,
  goalValue,
  needsVersion4,
  withOwnSign,
  type Goal,
  type Problem,
} from "../../election/data/problem.js";
import type { Proof } from "../../election/results/common.js";
import { rowReports, unmetRowReports } from "../../election/results/row-reports.js";
import type { RowReport } from "../../election/results/side-rows.js";
import type { AttainingBranching, OptimalityCertificate } from "../../election/results/solve-certificate.js";
import type { SolveResult } from "../../election/results/solve.js";
import { formatFraction, toNumber } from "../../math/exact/notation.js";
import { divide, type Rational } from "../../math/exact/rational.js";
import { anyOnFace } from "../branchings/cheapest.js";
import type { Face } from "../branchings/face.js";
import { attainableSides, minimalConflict } from "../search/conflicts.js";
import type { Found } from "../search/found.js";
import type { Optimiser } from "../search/optimiser.js";
import { namedBlockTrees, namedGateTree } from "./trees.js";
import { weightsOf } from "./judgement.js";
import { faceProof } from "./lottery.js";
import { obstructionCertificate } from "./obstructions.js";
import { namedGroups, popularityProof, weightedSets } from "./sets.js";
import { rowCertificate } from "./side-rows.js";

/** The part of a result of `solve` that depends on what was found. */
export type Answer = Pick<SolveResult, "status" | "proof" | "certificate"> & Partial<SolveResult>;

/** What a search found for a goal. */
interface Optimised {
  readonly goal: Goal;
  readonly found: Found;
}

/** `scale` is that of the prices that were minimised. The certificate leaves out what it can take from `base`. */
export function proofOf(
  face: Face,
  { branching, proved, blockTrees, gateTree, gates, sideRows, dual = blockTrees?.dual }: Found,
  base?: Branching,
  scale: Rational = 1,
): { proof: Proof | null; certificate: OptimalityCertificate } {
  const { election } = face;
  const uncertified = proved ? "search" : null;
  if (sideRows) {
    const isFullProof = sideRows.provedBound === undefined;
    // A bound on prices that were minimised in vain says nothing of whether there is an answer.
    if (!isFullProof && proved && !branching) return { proof: uncertified, certificate: {} };
    return {
      proof: isFullProof ? "certificate" : uncertified,
      certificate: {
        ...faceProof(sideRows.face, base),
        sideRows: rowCertificate(election, sideRows.proof, scale),
      },
    };
  }
  if (gateTree)
    return {
      proof: "certificate",
      certificate: { ...faceProof(face), gateCases: namedGateTree(election, gateTree) },
    };
  if (gates?.length && isPlainRanking(election))
    return {
      proof: proved ? "certificate" : null,
      certificate: { ...faceProof(face), gates: gates.map((voter) => election.names[voter]) },
    };
  if (!dual && !blockTrees) return { proof: uncertified, certificate: {} };
  return {
    proof: "certificate",
    certificate: {
      ...faceProof(blockTrees?.face ?? face, base),
      ...(dual && {
        dual: {
          exitPenalty: formatFraction(divide(dual.exitPenalty, scale)),
          sets: weightedSets(election, dual.sets, scale),
        },
      }),
      ...(blockTrees?.blocks.length && { cases: namedBlockTrees(blockTrees, scale) }),
    },
  };
}

const scaleOf = (goal: Goal): Rational => (goal.kind === "sum" ? goal.scale : 1);

/** `least` bounds the goal, which is the objective negated where that is maximised. */
function boundFields({ election }: Face, problem: Problem, least: Rational): Partial<Answer> {
  const bound = withOwnSign(problem, least);
  const isExact = election.version > 1 || needsVersion4(problem);
  return { bound: toNumber(bound), ...(isExact && { exactBound: formatFraction(bound) }) };
}

function provedBoundField(problem: Problem, { goal, found }: Optimised): Partial<Answer> {
  const least = found.sideRows?.provedBound;
  if (least === undefined || goal.kind !== "sum") return {};
  return { provedBound: formatFraction(withOwnSign(problem, divide(least, goal.scale))) };
}

export const UNFINISHED: Answer = { status: "limit", proof: null, certificate: {} };

/** A result is as well proved as the weaker of its two stages. */
function weaker(first: Proof | null, second: Proof | null): Proof | null {
  if (first === null || second === null) return null;
  return first === "search" ? first : second;
}

export function withBranching(
  face: Face,
  branching: Branching,
  problem: Problem,
  first: Optimised,
  second?: Optimised,
): Answer {
  const { election } = face;
  const least = goalValue(election, branching, first.goal);
  const value = withOwnSign(problem, least);
  const firstProof = proofOf(face, first.found, branching, scaleOf(first.goal));
  const secondProof = second && proofOf(face, second.found, branching, scaleOf(second.goal));
  const proof = secondProof ? weaker(firstProof.proof, secondProof.proof) : firstProof.proof;
  return {
    status: proof ? "popular" : "limit",
    value: toNumber(value),
    exactValue: formatFraction(value),
    ...(problem.second && { secondValue: formatFraction(aimValue(election, branching, problem.second)) }),
    ...boundFields(face, problem, first.found.bound ?? least),
    ...provedBoundField(problem, first),
    ...(hasRows(problem.conditions) && {
      rows: rowReports(election, problem.conditions, (units) => totalUnits(units, branching)),
    }),
    proof,
    branching: delegationsOf(election, branching),
    weights: weightsOf(election, branching),
    certificate: {
      ...popularityProof(face, branching),
      ...firstProof.certificate,
      ...(secondProof?.proof === "certificate" && { second: secondProof.certificate }),
    },
  };
}

export async function withoutBranching(
  face: Face,
  { found }: Optimised,
  optimiser: Optimiser,
  problem: Problem,
): Promise<Answer> {
  const { election } = face;
  const { conditions } = problem;
  const obstructions = face.obstructions();
  if (obstructions.length > 0)
    return {
      status: "none",
      proof: "certificate",
      obstructions: namedGroups(election, obstructions),
      certificate: obstructionCertificate(face, obstructions),
    };
  if (!found.proved)
    return { ...UNFINISHED, ...(found.bound !== undefined && boundFields(face, problem, found.bound)) };
  let any = found;
  if (!face.lottery) any = { branching: anyOnFace(face, face.options).branching, proved: true };
  else if (splitConditions(conditions).length > 0) any = await optimiser.any({});
  if (!any.branching)
    return any.proved ? { status: "none", obstructions: [], ...proofOf(face, any) } : UNFINISHED;

  const { conflict, refutation } = await minimalConflict(conditions, found, (rest) => optimiser.refute(rest));
  const { proof, certificate } = proofOf(face, refutation, any.branching);
  const { rows, attainable } = await attainableRows(face, optimiser, conditions, conflict);
  return {
    status: "infeasible",
    proof,
    conflict,
    ...(rows.length > 0 && { rows }),
    certificate: {
      witness: delegationsOf(election, any.branching),
      ...popularityProof(face, any.branching),
      ...certificate,
      ...(attainable.length > 0 && { attainable }),
    },
  };
}

/** The rows of a problem that has no answer, with the right-hand sides that would give it one. */
async function attainableRows(
  face: Face,
  optimiser: Optimiser,
  conditions: Conditions,
  conflict: Conditions,
): Promise<{ rows: RowReport[]; attainable: AttainingBranching[] }> {
  const { election } = face;
  const attained = await attainableSides(
    election,
    conditions,
    conflict,
    async ({ goal, conditions: others }) => {
      const found = await optimiser.inTime(() => optimiser.cheapest(goal.units, others));
      const { branching, proved } = found;
      return branching && proved ? { found, branching, value: goalValue(election, branching, goal) } : null;
    },
  );
  const attainable = attained.map(({ row, stage, optimum: { found, branching } }) => {
    const { proof, certificate } = proofOf(face, found, branching, stage.goal.scale);
    return {
      row,
      branching: delegationsOf(election, branching),
      proof: proof ?? "search",
      certificate: { ...popularityProof(face, branching), ...certificate },
    };
  });
  return { rows: unmetRowReports(election, conditions, attained), attainable };
}
