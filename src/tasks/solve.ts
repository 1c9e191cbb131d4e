import { sayOf, type Branching, type Election } from "../election/data/election.js";
import type { Objective } from "../election/data/objectives.js";
import { massesOf } from "../election/data/parts.js";
import { goalValue, keeping, type Program } from "../election/data/program.js";
import { firstStage, secondStage, type Stage } from "../election/data/stages.js";
import { about, type TieRecord } from "../election/results/common.js";
import type { SolveOutcome } from "../election/results/solve.js";
import { less } from "../math/exact/rational.js";
import type { SolverName } from "../math/lp/solver.js";
import type { Solved } from "../methods/alternatives/solved.js";
import { equallyGoodOn } from "../methods/branchings/alternatives.js";
import type { Face } from "../methods/branchings/face.js";
import { responseFace } from "../methods/branchings/response-face.js";
import { existsByRisingLevels } from "../methods/branchings/rising-levels.js";
import { faceFor } from "../methods/lotteries/find-point.js";
import {
  UNFINISHED,
  withBranching,
  withoutBranching,
  type Answer,
  type Optimised,
} from "../methods/proofs/answer.js";
import { checked } from "../methods/proofs/checked.js";
import { Optimiser, type SearchOptions } from "../methods/search/optimiser.js";
import { Settings, SOLVE_METHODS, type SolveMethod } from "../methods/search/settings.js";
import { Control, type RunOptions } from "../runtime/control.js";
import { InternalError, LimitError, oneOf } from "../runtime/errors.js";
import {
  checkAlternativeOptions,
  equallyGoodBy,
  withAlternatives,
  type AlternativeOptions,
} from "./alternatives.js";
import { asElection, type ElectionInput } from "./input.js";
import {
  programOf,
  type CapOptions,
  type ObjectiveOptions,
  type RowOptions,
  type SecondObjectiveOptions,
} from "./problem.js";
import { gapIn, startIn, type SearchingOptions } from "./searching.js";
import { tieRecord, type TieOptions } from "./ties.js";

/** The problem that `solve` is to answer, and how. */
export interface SolveOptions<Name extends string = string>
  extends
    ObjectiveOptions<Name>,
    SecondObjectiveOptions,
    RowOptions,
    CapOptions,
    AlternativeOptions,
    SearchingOptions,
    RunOptions,
    TieOptions {
  /** Besides any sum, `max-rank` or `max-weight`. By default `cost` if the election has costs, and otherwise `rank`. */
  readonly minimize?: Name;
  /** `auto` by default. */
  readonly method?: SolveMethod;
  /** By default GLPK for LPs and HiGHS for integer programs. It has no say in the method, or in the kind of proof. */
  readonly solver?: SolverName;
}

/** Rising levels run on stakes of up to so many units, for so many steps. */
const RISING = { stake: 10, work: 3_000_000 };

/**
 * The best popular branching, with a certificate; or the reason why there is none.
 *
 * @example
 * const election = await readElection("examples/committee.csv");
 * const result = await solve(election, { minimize: "cost", subjectTo: ["followers(Ivo) >= 2"] });
 * if (result.status === "popular") console.log(result.exactValue, result.proof); // 17 certificate
 */
export function solve<Name extends string = Objective>(
  input: ElectionInput,
  options?: SolveOptions<Name>,
): Promise<SolveOutcome<Name | Objective>>;
export async function solve(input: ElectionInput, options: SolveOptions = {}): Promise<SolveOutcome> {
  const control = new Control(options);
  const election = await asElection(input, options.tieSeed);
  const method = oneOf("method", options.method ?? "auto", SOLVE_METHODS);
  const settings = new Settings(method, options.solver, control);
  return solveProblem(election, programOf(election, options, "all"), settings, options);
}

/** `solve`, for a problem that has been compiled. */
export async function solveProblem(
  election: Election,
  program: Program,
  settings: Settings,
  options: TieOptions & AlternativeOptions & SearchingOptions = {},
): Promise<SolveOutcome> {
  const { problem } = program;
  checkAlternativeOptions(program, options);
  const searching = { gap: gapIn(options), known: startIn(election, program, options, settings.notes) };
  const { equallyGood, answer: own, solved } = await answerInTime(election, program, settings, searching);
  const { status, certificate, ...answer } = await withAlternatives(own, solved, options, settings);
  if (election.isGeneral && status !== "limit") crossCheck(election, status !== "none", settings);
  const result = checked(election, {
    ...about(election, "solve"),
    status,
    ...problem,
    value: null,
    exactValue: null,
    ...(problem.second && { secondValue: null }),
    bound: null,
    branching: null,
    weights: null,
    ...answer,
    ...tieRecord(options, equallyGoodBy(answer) ?? equallyGood),
    certificate,
    ...settings.record,
  });
  // The check has held each status to the fields that it promises.
  return result as SolveOutcome;
}

interface Answered {
  readonly answer: Answer;
  readonly equallyGood?: TieRecord["equallyGood"];
  /** Where the answer has a branching. */
  readonly solved?: Solved;
}

async function answerInTime(
  election: Election,
  program: Program,
  settings: Settings,
  searching: SearchOptions,
): Promise<Answered> {
  try {
    const face = await faceFor(election, settings).catch((error: unknown) => {
      if (!(error instanceof LimitError) || !searching.known) throw error;
      // The start is a popular lottery too. Its face is wider, but it is at hand.
      return responseFace(election, massesOf(election, searching.known), new Int32Array(election.voterCount));
    });
    if (face.lottery) settings.methods.add("games");
    return await answerOn(face, new Optimiser(face, settings), program, searching);
  } catch (error) {
    if (election.isGeneral && error instanceof LimitError && settings.control.secondsLeft === 0)
      return { answer: UNFINISHED };
    throw error;
  }
}

async function answerOn(
  face: Face,
  optimiser: Optimiser,
  program: Program,
  { gap, known }: SearchOptions,
): Promise<Answered> {
  const { election } = face;
  const stage = firstStage(program);
  const [, second] = program.goals;
  const first = { goal: stage.goal, found: await optimiser.optimise(stage, { gap, known, watched: true }) };
  const { branching, proved, isNear, steps } = first.found;
  if (!branching) return { answer: { ...(await withoutBranching(face, first, optimiser, program)), steps } };
  const answered = (best: Branching, last: Stage, later?: Optimised): Answered => {
    const answer = withBranching(face, best, program, first, later, gap);
    const equallyGood = answer.proof ? equallyGoodOn(face, best, last) : undefined;
    return { answer, equallyGood, solved: { face, optimiser, program, best } };
  };
  if (!second || !(proved || isNear)) return answered(branching, stage);

  const value = goalValue(election, branching, stage.goal);
  const kept = { goal: second, constraints: keeping(election, program, stage.goal, value) };
  const next = proved ? secondStage(election, stage, value, second) : kept;
  // A gap and a report of progress mean nothing for two objectives that are weighed into one.
  const own = next.goal === second ? { gap, watched: true } : {};
  const found = await optimiser.inTime(() => optimiser.optimise(next, { ...own, known: branching }));
  return answered(found.branching ?? branching, next, { goal: next.goal, found });
}

function crossCheck(election: Election, exists: boolean, { methods }: Settings): void {
  if (election.names.some((_, voter) => less(RISING.stake, sayOf(election, voter)))) return;
  const answer = existsByRisingLevels(election, RISING.work);
  if (answer === !exists)
    throw new InternalError("The search and rising levels disagree on whether a popular branching exists.");
  if (answer !== null) methods.add("rising-levels");
}
