import { inTieOrder } from "../build/tie-order.js";
import { checked } from "../certify/checked.js";
import { weightsOf } from "../certify/judgement.js";
import { obstructionCertificate } from "../certify/obstructions.js";
import { coresOf, namedGroups, popularitySets, weightedSets } from "../certify/sets.js";
import { joinConditions, type Conditions } from "../election/conditions.js";
import { delegationsOf, type Delegation } from "../election/delegations.js";
import type { Branching, Election } from "../election/election.js";
import { defaultObjective, OBJECTIVES, valueOf, type Objective } from "../election/objectives.js";
import { formatFraction, toNumber } from "../exact/notation.js";
import { divide, type Rational } from "../exact/rational.js";
import { SOLVERS, type SolverName } from "../lp/solver.js";
import { Optimiser, type Found } from "../optimise/optimiser.js";
import { Settings, SOLVE_METHODS, type SolveMethod } from "../optimise/settings.js";
import { equallyGoodOn } from "../popular/alternatives.js";
import { anyOnFace } from "../popular/cheapest.js";
import { faceOf, findObstructions, type Face } from "../popular/face.js";
import type { SolveCertificate, SolveResult } from "../results/solve.js";
import { Control, type RunOptions } from "../runtime/control.js";
import { oneOf, wholeNumber } from "../runtime/errors.js";
import { asElection, DelegationFinder, type ElectionInput } from "./input.js";
import { tieRecord, type TieOptions } from "./ties.js";

export interface SolveOptions extends RunOptions, TieOptions, Conditions {
  /** By default `cost` if the election has costs, and otherwise `rank`. */
  readonly minimize?: Objective;
  readonly method?: SolveMethod;
  /** By default GLPK for LPs and HiGHS for integer programs. */
  readonly solver?: SolverName;
}

type Answer = Pick<SolveResult, "status" | "proof" | "certificate"> & Partial<SolveResult>;

/** The best popular branching, with a certificate; or the reason why there is none. */
export async function solve(input: ElectionInput, options: SolveOptions = {}): Promise<SolveResult> {
  const control = new Control(options);
  const election = inTieOrder(await asElection(input), options.tieSeed);
  const objective = oneOf("minimize", options.minimize ?? defaultObjective(election), OBJECTIVES);
  const method = oneOf("method", options.method ?? "auto", SOLVE_METHODS);
  const settings = new Settings(method, options.solver && oneOf("solver", options.solver, SOLVERS), control);
  const conditions = conditionsOf(election, options);

  const face = faceOf(election);
  const optimiser = new Optimiser(face, settings);
  const found = await optimiser.best(objective, conditions);
  const { status, certificate, ...answer } = found.branching
    ? withBranching(face, found.branching, found, objective)
    : await withoutBranching(face, found, optimiser, conditions);
  return checked(election, {
    version: 1,
    kind: "solve",
    status,
    objective,
    conditions,
    value: null,
    exactValue: null,
    bound: null,
    branching: null,
    weights: null,
    ...answer,
    ...tieRecord(
      options,
      found.branching ? equallyGoodOn(face, found.branching, objective, conditions) : undefined,
    ),
    certificate,
    methods: [...settings.methods],
    solver: settings.lastSolver,
    notes: [...settings.notes],
  });
}

function conditionsOf(
  election: Election,
  { force = [], forbid = [], maxFollowers, maxWeight }: Conditions,
): Conditions {
  const finder = new DelegationFinder(election);
  const spelled = (typed: Delegation): Delegation => finder.find(typed).delegation;
  if (maxFollowers !== undefined) wholeNumber("max-followers", maxFollowers, 0);
  if (maxWeight !== undefined) wholeNumber("max-weight", maxWeight, 1);
  return joinConditions([
    { force: force.map(spelled), forbid: forbid.map(spelled), maxFollowers, maxWeight },
  ]);
}

function proofOf(
  face: Face,
  { proved, dual }: Found,
  scale: Rational = 1,
): { proof: SolveResult["proof"]; certificate: SolveCertificate } {
  if (!dual) return { proof: proved ? "search" : null, certificate: {} };
  const named = {
    exitPenalty: formatFraction(divide(dual.exitPenalty, scale)),
    sets: weightedSets(face.election, dual.sets, scale),
  };
  return { proof: "certificate", certificate: { cores: coresOf(face), dual: named } };
}

function withBranching(face: Face, branching: Branching, found: Found, objective: Objective): Answer {
  const { election } = face;
  const value = valueOf(election, branching, objective);
  const { proof, certificate } = proofOf(face, found, objective === "cost" ? election.costScale : 1);
  return {
    status: found.proved ? "popular" : "limit",
    value: toNumber(value),
    exactValue: formatFraction(value),
    bound: toNumber(found.bound ?? value),
    proof,
    branching: delegationsOf(election, branching),
    weights: weightsOf(election, branching),
    certificate: { sets: popularitySets(face, branching), ...certificate },
  };
}

async function withoutBranching(
  face: Face,
  found: Found,
  optimiser: Optimiser,
  conditions: Conditions,
): Promise<Answer> {
  const { election } = face;
  const obstructions = findObstructions(face);
  const witness = obstructions.length === 0 && anyOnFace(face, face.options).branching;
  if (!witness) {
    return {
      status: "none",
      proof: "certificate",
      obstructions: namedGroups(election, obstructions),
      certificate: obstructionCertificate(face, obstructions),
    };
  }
  if (!found.proved)
    return {
      status: "limit",
      proof: null,
      bound: found.bound === undefined ? null : toNumber(found.bound),
      certificate: {},
    };

  const { conflict, refutation } = await optimiser.conflictAmong(conditions, found);
  const { proof, certificate } = proofOf(face, refutation);
  return {
    status: "infeasible",
    proof,
    conflict,
    certificate: {
      witness: delegationsOf(election, witness),
      sets: popularitySets(face, witness),
      ...certificate,
    },
  };
}
