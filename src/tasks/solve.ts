import { joinConditions, type Conditions } from "../election/data/conditions.js";
import type { Delegation } from "../election/data/delegations.js";
import { sayOf, type Election } from "../election/data/election.js";
import { totalStake } from "../election/data/electorate.js";
import { defaultObjective, OBJECTIVES, type Objective } from "../election/data/objectives.js";
import { about, exactFields, type TieRecord } from "../election/results/common.js";
import type { SolveOutcome } from "../election/results/solve.js";
import { parseRational, toNumber } from "../math/exact/notation.js";
import { divide, floor, less, multiply, sign, type Rational } from "../math/exact/rational.js";
import type { SolverName } from "../math/lp/solver.js";
import { equallyGoodOn } from "../methods/branchings/alternatives.js";
import { existsByRisingLevels } from "../methods/branchings/rising-levels.js";
import { faceFor } from "../methods/lotteries/find-point.js";
import { unfinished, withBranching, withoutBranching, type Answer } from "../methods/proofs/answer.js";
import { needsVersion3 } from "../methods/proofs/cases.js";
import { checked } from "../methods/proofs/checked.js";
import { Optimiser } from "../methods/search/optimiser.js";
import { Settings, SOLVE_METHODS, type SolveMethod } from "../methods/search/settings.js";
import { Control, type RunOptions } from "../runtime/control.js";
import { InputError, InternalError, LimitError, oneOf, wholeNumber } from "../runtime/errors.js";
import { quote } from "../runtime/text.js";
import { asElection, DelegationFinder, type ElectionInput } from "./input.js";
import { tieRecord, type TieOptions } from "./ties.js";

export interface SolveOptions
  extends RunOptions, TieOptions, Omit<Conditions, "maxWeight" | "exactMaxWeight"> {
  /** The most stake that one direct voter may cast. Text keeps long numbers exact, and "5%" is a share of the represented stake. */
  readonly maxWeight?: number | string;
  /** By default `cost` if the election has costs, and otherwise `rank`. */
  readonly minimize?: Objective;
  readonly method?: SolveMethod;
  /** By default GLPK for LPs and HiGHS for integer programs. It has no say in the method, or in the kind of proof. */
  readonly solver?: SolverName;
}

/** Rising levels run on stakes of up to so many units, for so many steps. */
const RISING = { stake: 10, work: 3_000_000 };

/** The best popular branching, with a certificate; or the reason why there is none. */
export async function solve(input: ElectionInput, options: SolveOptions = {}): Promise<SolveOutcome> {
  const control = new Control(options);
  const election = await asElection(input, options.tieSeed);
  const objective = oneOf("minimize", options.minimize ?? defaultObjective(election), OBJECTIVES);
  const method = oneOf("method", options.method ?? "auto", SOLVE_METHODS);
  const settings = new Settings(method, options.solver, control);
  const conditions = conditionsOf(election, options);

  const {
    equallyGood,
    answer: { status, certificate, ...answer },
  } = await answerFor(election, objective, conditions, settings);
  if (election.isGeneral && status !== "limit") crossCheck(election, status !== "none", settings);
  const result = checked(election, {
    ...about(election, "solve"),
    ...(needsVersion3(certificate) && { version: 3 }),
    status,
    objective,
    conditions,
    value: null,
    exactValue: null,
    bound: null,
    branching: null,
    weights: null,
    ...answer,
    ...tieRecord(options, equallyGood),
    certificate,
    ...settings.record,
  });
  // The check has held each status to the fields that it promises.
  return result as SolveOutcome;
}

async function answerFor(
  election: Election,
  objective: Objective,
  conditions: Conditions,
  settings: Settings,
): Promise<{ answer: Answer; equallyGood?: TieRecord["equallyGood"] }> {
  try {
    const face = await faceFor(election, settings);
    if (face.lottery) settings.methods.add("games");
    const optimiser = new Optimiser(face, settings);
    const found = await optimiser.best(objective, conditions);
    return found.branching
      ? {
          answer: withBranching(face, found.branching, found, objective),
          equallyGood: equallyGoodOn(face, found.branching, objective, conditions),
        }
      : { answer: await withoutBranching(face, found, optimiser, conditions) };
  } catch (error) {
    if (election.isGeneral && error instanceof LimitError && settings.control.secondsLeft === 0)
      return { answer: unfinished(election) };
    throw error;
  }
}

function crossCheck(election: Election, exists: boolean, { methods }: Settings): void {
  if (election.names.some((_, voter) => less(RISING.stake, sayOf(election, voter)))) return;
  const answer = existsByRisingLevels(election, RISING.work);
  if (answer === !exists)
    throw new InternalError("The search and rising levels disagree on whether a popular branching exists.");
  if (answer !== null) methods.add("rising-levels");
}

function conditionsOf(
  election: Election,
  { force = [], forbid = [], maxFollowers, maxWeight }: SolveOptions,
): Conditions {
  const finder = new DelegationFinder(election);
  const spelled = (typed: Delegation): Delegation => finder.find(typed).delegation;
  if (maxFollowers !== undefined) wholeNumber("max-followers", maxFollowers, 0);
  const limit = maxWeight === undefined ? undefined : weightIn(election, maxWeight);
  const weight = limit !== undefined && {
    maxWeight: toNumber(limit),
    ...exactFields(election, { exactMaxWeight: limit }),
  };
  return joinConditions([
    { force: force.map(spelled), forbid: forbid.map(spelled), maxFollowers, ...weight },
  ]);
}

function weightIn(election: Election, given: number | string): Rational {
  const [, number = "", percent] = /^\s*(.*?)\s*(%)?\s*$/s.exec(String(given)) ?? [];
  const value = parseRational(number);
  if (value === null || sign(value) <= 0)
    throw new InputError(
      `max-weight must be a number above 0, or a share such as 5%, not ${quote(String(given))}.`,
    );
  const limit = percent
    ? multiply(divide(value, 100), multiply(totalStake(election), election.stakeUnit))
    : value;
  if (election.version === 2) return limit;
  return percent ? floor(limit) : wholeNumber("max-weight", toNumber(limit), 1);
}
