import { hasConditions, type Conditions } from "../../election/data/conditions.js";
import { delegationsOf } from "../../election/data/delegations.js";
import type { Branching, Election } from "../../election/data/election.js";
import { massesAt } from "../../election/data/forms.js";
import { needsVersion4 } from "../../election/data/problem.js";
import {
  goalValue,
  hasRows,
  ownValue,
  scaleOf,
  type Constraints,
  type Goal,
  type Program,
} from "../../election/data/program.js";
import type { Proof } from "../../election/results/common.js";
import { rowReports, unmetRowReports } from "../../election/results/row-reports.js";
import type { RowReport } from "../../election/results/side-rows.js";
import type { SolveResult } from "../../election/results/solve.js";
import type { AttainingBranching, OptimalityCertificate } from "../../election/results/solve-certificate.js";
import { formatFraction, toNumber } from "../../math/exact/notation.js";
import { divide, subtract, type Rational } from "../../math/exact/rational.js";
import { anyOnFace } from "../branchings/cheapest.js";
import type { Face } from "../branchings/face.js";
import { attainableSides, minimalConflict } from "../search/conflicts.js";
import type { Evidence } from "../search/evidence.js";
import type { Found } from "../search/found.js";
import type { Optimiser } from "../search/optimiser.js";
import { weightsOf } from "./judgement.js";
import { faceProof } from "./lottery.js";
import { obstructionCertificate } from "./obstructions.js";
import { namedGroups, popularityProof, weightedSets } from "./sets.js";
import { rowCertificate } from "./side-rows.js";
import { namedBlockTrees, namedGateTree } from "./trees.js";

/** The part of a result of `solve` that depends on what was found. */
export type Answer = Pick<SolveResult, "status" | "proof" | "certificate"> & Partial<SolveResult>;

/** What a search found for a goal. */
export interface Optimised {
  readonly goal: Goal;
  readonly found: Found;
}

/** `scale` is that of the prices that were minimised. The certificate leaves out what it can take from `base`. */
export function proofOf(
  face: Face,
  found: Found,
  base?: Branching,
  scale: Rational = 1,
): { proof: Proof | null; certificate: OptimalityCertificate } {
  const certificate = certificateOf(face, found, base, scale);
  if (certificate) return { proof: "certificate", certificate };
  return { proof: found.proved ? "search" : null, certificate: {} };
}

function certificateOf(
  face: Face,
  { blockTrees, gateTree, gates, sideRows, dual = blockTrees?.dual }: Evidence,
  base: Branching | undefined,
  scale: Rational,
): OptimalityCertificate | null {
  const { election } = face;
  if (sideRows)
    return { ...faceProof(sideRows.face ?? face, base), sideRows: rowCertificate(election, sideRows, scale) };
  if (gateTree) return { ...faceProof(face), gateCases: namedGateTree(election, gateTree) };
  if (gates) return { ...faceProof(face), gates: gates.map((voter) => election.names[voter]) };
  if (!dual && !blockTrees) return null;
  return {
    ...faceProof(blockTrees?.face ?? face, base),
    ...(dual && {
      dual: {
        exitPenalty: formatFraction(divide(dual.exitPenalty, scale)),
        sets: weightedSets(election, dual.sets, scale),
      },
    }),
    ...(blockTrees?.blocks.length && { cases: namedBlockTrees(blockTrees, scale) }),
  };
}

/** `least` bounds the goal, which is the objective negated where that is maximised. */
function boundFields(
  { election }: Face,
  { problem, goals }: Program,
  least: Rational,
  isNear = false,
): Partial<Answer> {
  const bound = ownValue(goals[0], least);
  const isExact = isNear || election.version > 1 || needsVersion4(problem);
  return { bound: toNumber(bound), ...(isExact && { exactBound: formatFraction(bound) }) };
}

export const UNFINISHED: Answer = { status: "limit", proof: null, certificate: {} };

/** A result is as well proved as the weaker of its two stages. */
function weaker(first: Proof | null, second: Proof | null): Proof | null {
  if (first === null || second === null) return null;
  return first === "search" ? first : second;
}

/** `gap` is that within which either search was allowed to stop. */
export function withBranching(
  face: Face,
  branching: Branching,
  program: Program,
  first: Optimised,
  second?: Optimised,
  gap: Rational = 0,
): Answer {
  const { election } = face;
  const [, secondGoal] = program.goals;
  const least = goalValue(election, branching, first.goal);
  const value = ownValue(first.goal, least);
  const { partial, proved, bound = proved ? least : undefined } = first.found;
  const firstProof = proofOf(face, first.found, branching, scaleOf(first.goal));
  const secondProof = second && proofOf(face, second.found, branching, scaleOf(second.goal));
  const proof = secondProof ? weaker(firstProof.proof, secondProof.proof) : firstProof.proof;
  const searches = second ? [first.found, second.found] : [first.found];
  const isNear = !proof && searches.every((found) => found.proved || found.isNear);
  // Where the certificate falls short of the whole claim, it says how far it does reach for the first objective.
  const isFirstAlone = firstProof.proof === "certificate" && proof !== "certificate";
  const provedBound = isFirstAlone ? least : partial?.bound;
  const certificate = partial
    ? certificateOf(face, partial, branching, scaleOf(first.goal))
    : firstProof.certificate;
  return {
    status: proof || isNear ? "popular" : "limit",
    value: toNumber(value),
    exactValue: formatFraction(value),
    ...(secondGoal && secondFields(election, branching, secondGoal, second)),
    ...(bound !== undefined && boundFields(face, program, bound, isNear)),
    ...(isNear && { gap: formatFraction(gap) }),
    ...(provedBound !== undefined && { provedBound: formatFraction(ownValue(first.goal, provedBound)) }),
    // Version 4 knew such a bound only from the root of a proof under side rows.
    ...(provedBound !== undefined && !partial?.sideRows && { version: 5 }),
    ...(hasRows(program) && {
      rows: rowReports(program.rows, massesAt(election, branching)),
    }),
    proof,
    branching: delegationsOf(election, branching),
    weights: weightsOf(election, branching),
    certificate: {
      ...popularityProof(face, branching),
      ...certificate,
      ...(secondProof?.proof === "certificate" && { second: secondProof.certificate }),
    },
    steps: searches.flatMap(({ steps = [] }) => steps),
  };
}

/** The goal that was `searched` may weigh the first objective in, which moves its value and its bound alike. */
function secondFields(
  election: Election,
  branching: Branching,
  goal: Goal,
  searched?: Optimised,
): Partial<Answer> {
  const value = goalValue(election, branching, goal);
  const secondValue = formatFraction(ownValue(goal, value));
  if (searched?.found.bound === undefined) return { secondValue };
  const shortfall = subtract(goalValue(election, branching, searched.goal), searched.found.bound);
  return { secondValue, secondBound: formatFraction(ownValue(goal, subtract(value, shortfall))) };
}

export async function withoutBranching(
  face: Face,
  { goal, found }: Optimised,
  optimiser: Optimiser,
  program: Program,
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
  const { bound, partial } = found;
  if (!found.proved)
    return {
      ...UNFINISHED,
      ...(bound !== undefined && boundFields(face, program, bound)),
      ...(partial && {
        version: 5,
        provedBound: formatFraction(ownValue(goal, partial.bound)),
        certificate: certificateOf(face, partial, undefined, scaleOf(goal)) ?? {},
      }),
    };
  let any = found;
  if (!face.lottery) any = { branching: anyOnFace(face, face.options).branching, proved: true };
  else if (hasConditions(program.problem.conditions)) any = await optimiser.any();
  if (!any.branching)
    return any.proved ? { status: "none", obstructions: [], ...proofOf(face, any) } : UNFINISHED;

  const { conflict, refutation } = await minimalConflict(election, program, found, (rest) =>
    optimiser.refute(rest),
  );
  const { proof, certificate } = proofOf(face, refutation, any.branching);
  const { rows, attainable } = await attainableRows(face, optimiser, program, conflict);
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
  constraints: Constraints,
  conflict: Conditions,
): Promise<{ rows: RowReport[]; attainable: AttainingBranching[] }> {
  const { election } = face;
  const attained = await attainableSides(
    election,
    constraints,
    conflict,
    async ({ goal, constraints: others }) => {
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
  return { rows: unmetRowReports(constraints.rows, attained), attainable };
}
