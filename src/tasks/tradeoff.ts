import type { Election, Prices } from "../election/data/election.js";
import { pricesWithConstant, type Program, type SumGoal } from "../election/data/program.js";
import { about } from "../election/results/common.js";
import type { TradeoffCertificate, TradeoffResult } from "../election/results/tradeoff.js";
import type { SolverName } from "../math/lp/solver.js";
import {
  branchingHull,
  branchingsAlong,
  walkThrough,
  type BranchingHull,
  type TwoObjectives,
} from "../methods/alternatives/branching-hull.js";
import { lotteryHull } from "../methods/alternatives/lottery-hull.js";
import { faceFor } from "../methods/lotteries/find-point.js";
import { checked } from "../methods/proofs/checked.js";
import { namedFront, namedHull, namedLotteryHull } from "../methods/proofs/tradeoff.js";
import { Optimiser } from "../methods/search/optimiser.js";
import { Settings } from "../methods/search/settings.js";
import { LotteryOptimiser } from "../methods/search/lottery-optimiser.js";
import { Control, type RunOptions } from "../runtime/control.js";
import { amended, InputError, LimitError } from "../runtime/errors.js";
import { asElection, type ElectionInput } from "./input.js";
import { lotteryForProblem } from "./lottery.js";
import { programOf, type CapOptions, type RowOptions } from "./problem.js";
import { solveProblem } from "./solve.js";
import type { TieOptions } from "./ties.js";
import { lowerLeftHull } from "../methods/alternatives/hull.js";
import { frontThrough } from "../methods/alternatives/undominated.js";

/** The conditions that every corner meets, and how to search. */
export interface TradeoffOptions extends RowOptions, CapOptions, RunOptions, TieOptions {
  /** Trace the popular lotteries, by their expected values, and not the branchings. Caps do not apply to them. */
  readonly lottery?: boolean;
  /** Also list the `points` between the corners that no popular branching dominates. Each takes a search. */
  readonly all?: boolean;
  /** By default GLPK for LPs and HiGHS for integer programs. */
  readonly solver?: SolverName;
}

/** A trade-off as it was read. */
interface Question {
  readonly election: Election;
  readonly prices: readonly [Prices, Prices];
  /** The conditions, with the first objective. */
  readonly program: Program<SumGoal>;
  readonly all?: boolean;
}

type Traced = Pick<TradeoffResult, "status" | "corners" | "points" | "certificate">;

const NOTHING_IN_TIME: Traced = { status: "limit", corners: [], certificate: {} };

/**
 * The corners of the trade-off between two objectives, both minimised: the popular branchings, or lotteries, that are
 * the best for some weighting of the two. An objective is `cost`, `rank`, `direct`, an attribute or an expression.
 *
 * @example
 * const election = await readElection("examples/committee.csv", {
 *   attributes: "examples/committee-travel.csv",
 * });
 * const { corners } = await tradeoff(election, "cost", "travel");
 * console.log(corners.map(({ values }) => values.join(":")).join(" ")); // 11:29 18:15
 */
export async function tradeoff(
  input: ElectionInput,
  first: string,
  second: string,
  options: TradeoffOptions = {},
): Promise<TradeoffResult> {
  const control = new Control(options);
  const election = await asElection(input, options.tieSeed);
  const { force, forbid, subjectTo, maxFollowers, maxWeight, tieSeed } = options;
  const constrained = programOf(election, { force, forbid, subjectTo, maxFollowers, maxWeight });
  const { conditions } = constrained.problem;
  const [a, b] = [first, second].map((objective) => objectiveIn(election, objective));
  const objectives = [a.problem.objective, b.problem.objective] as const;
  const question: Question = {
    election,
    prices: [pricesWithConstant(election, a.goals[0]), pricesWithConstant(election, b.goals[0])],
    program: { ...constrained, problem: { ...a.problem, conditions }, goals: a.goals },
    all: options.all,
  };
  if (options.all && options.lottery)
    throw new InputError(
      "Among lotteries every point between two corners is undominated, so the corners say it all.",
      {
        code: "conflicting-options",
        mends: [
          { option: "all", value: null },
          { option: "lottery", value: null },
        ],
      },
    );
  const settings = new Settings("auto", options.solver, control);
  if (options.lottery && maxWeight !== undefined) refuseLimitOnWeight();
  const traced = await (options.lottery ? overLotteries : overBranchings)(question, settings).catch(
    (error: unknown) => {
      if (error instanceof LimitError && control.secondsLeft === 0) return NOTHING_IN_TIME;
      throw error;
    },
  );
  const { methods, notes } = settings.record;
  return checked(election, {
    ...about(election, "tradeoff"),
    status: traced.status,
    objectives,
    lottery: Boolean(options.lottery),
    conditions,
    corners: traced.corners,
    ...(options.all && { points: traced.points ?? [] }),
    ...(tieSeed !== undefined && { tieSeed }),
    certificate: traced.certificate,
    methods,
    notes,
  });
}

/** The objectives are arguments, so an error names no option. */
function objectiveIn(election: Election, given: unknown): Program<SumGoal> {
  if (typeof given !== "string")
    throw new InputError("A trade-off needs two objectives, and each must be text.", {
      code: "bad-expression",
    });
  try {
    return programOf(election, { minimize: given });
  } catch (error) {
    throw error instanceof InputError ? amended(error, { option: undefined }) : error;
  }
}

function refuseLimitOnWeight(): never {
  throw new InputError("A limit on weight holds for a branching, and not for a lottery.", {
    code: "conflicting-options",
    mends: [
      { option: "maxWeight", value: null },
      { option: "lottery", value: null },
    ],
  });
}

async function overBranchings(
  { election, prices, program, all }: Question,
  settings: Settings,
): Promise<Traced> {
  const face = await faceFor(election, settings);
  if (face.lottery) settings.methods.add("games");
  const optimiser = new Optimiser(face, settings);
  const first = await optimiser.cheapest(prices[0].units, program);
  if (!first.branching)
    return refutedBy(first.proved ? await solveProblem(election, program, settings) : null);
  // The LP has confirmed the first answer, and would only slow down the many that follow.
  settings.crossCheckWork = Infinity;
  const task = { face, optimiser, prices, constraints: program, control: settings.control };
  const hull = await branchingHull(task, first, first.branching);
  if (all) return withAllPoints(task, hull);
  return { status: hull.isComplete ? "complete" : "limit", ...(await namedHull(task, hull)) };
}

async function withAllPoints(task: TwoObjectives, hull: BranchingHull): Promise<Traced> {
  const front = await frontThrough(task, branchingsAlong(task.face.election, hull));
  const isComplete = hull.isComplete && front.isComplete;
  // Where time cut the hull short, a point may lie below it.
  const walk = walkThrough(lowerLeftHull(front.points), hull.isComplete);
  const { corners, certificate } = await namedHull(task, { ...hull, ...walk });
  const { points, between } = namedFront(task, { ...front, isComplete });
  return {
    status: isComplete ? "complete" : "limit",
    corners,
    points,
    certificate: { ...certificate, ...(between && { between }) },
  };
}

async function overLotteries({ election, prices, program }: Question, settings: Settings): Promise<Traced> {
  const { control, solver } = settings;
  const optimiser = new LotteryOptimiser(election, "games", { control, solver });
  try {
    const first = await optimiser.cheapest(prices[0].units, program);
    if (!first.point && first.proved) {
      return refutedBy(await lotteryForProblem(election, program, { isOptimised: false, solver }, control));
    }
    const hull = await lotteryHull(optimiser, prices, program, first, control);
    return { status: hull.isComplete ? "complete" : "limit", ...namedLotteryHull(election, prices, hull) };
  } finally {
    optimiser.dispose();
    for (const method of optimiser.methods) settings.methods.add(method);
  }
}

/** Time can also run out while the reason is looked for. */
function refutedBy(refutation: TradeoffCertificate["refutation"] | null): Traced {
  if (refutation?.status !== "none" && refutation?.status !== "infeasible") return NOTHING_IN_TIME;
  return { status: refutation.status, corners: [], certificate: { refutation } };
}
