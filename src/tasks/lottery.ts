import { hasConditions } from "../election/data/conditions.js";
import { delegationsOf } from "../election/data/delegations.js";
import { drawBranching } from "../election/data/draw.js";
import { directOption, type Election } from "../election/data/election.js";
import type { SumObjective } from "../election/data/objectives.js";
import { alongOneInterval, combine, expectedWeights, type Part } from "../election/data/parts.js";
import { comparisonCosts } from "../election/data/preferences.js";
import {
  goalValueAt,
  hasRows,
  ownValue,
  unconstrained,
  type Goal,
  type LinearGoal,
  type Program,
} from "../election/data/program.js";
import { multipliersInTurn } from "../election/results/bound.js";
import { about, type TieRecord } from "../election/results/common.js";
import type {
  LotteryAnswer,
  LotteryOutcome,
  LotteryResult,
  PopularLottery,
} from "../election/results/lottery.js";
import { rowReports, withDuals } from "../election/results/row-reports.js";
import { formatFraction, fractionValue, toNumber } from "../math/exact/notation.js";
import { multiply, subtract, zeros, type Rational } from "../math/exact/rational.js";
import type { SolverName } from "../math/lp/solver.js";
import { equallyGoodOn, isOnlyChoice, MOST_OPTIONS_COMPARED } from "../methods/branchings/alternatives.js";
import { safeFaceOf } from "../methods/branchings/safe-face.js";
import { decompose } from "../methods/lotteries/decompose.js";
import { equallyGoodLotteries } from "../methods/polytope/lotteries/uniqueness.js";
import { checked } from "../methods/proofs/checked.js";
import { namedMarginals, namedParts } from "../methods/proofs/lottery.js";
import { provedLottery, type LotteryRequest } from "../methods/proofs/lottery-answer.js";
import { Control, type RunOptions } from "../runtime/control.js";
import { InputError, InternalError, LimitError, oneOf } from "../runtime/errors.js";
import { grouped } from "../runtime/text.js";
import { LOTTERY_METHODS } from "./choices.js";
import { asElection, type ElectionInput } from "./input.js";
import {
  hasObjective,
  programOf,
  type ObjectiveOptions,
  type RowOptions,
  type SecondObjectiveOptions,
} from "./problem.js";
import { solverNotes } from "./solver-notes.js";
import { tieRecord, type TieOptions } from "./ties.js";

/** Which popular lottery is wanted, and in what form. `LotteryConditions` may be added to these. */
export interface LotteryOptions<Name extends string = string>
  extends ObjectiveOptions<Name>, SecondObjectiveOptions, RunOptions, TieOptions {
  /** Without an objective any popular lottery will do, and a popular branching is taken where there is one. */
  readonly minimize?: Name;
  /** `games` scales. `cuts` is the paper's LP3, for small elections. By default `games`, cross-checked by `cuts` wherever that is quick. */
  readonly method?: (typeof LOTTERY_METHODS)[number];
  /** By default GLPK, and HiGHS for large games. */
  readonly solver?: SolverName;
  /** The one popular lottery whose marginals have the least sum of squares; with an objective, among the best. */
  readonly even?: boolean;
  /** Also list whole branchings. */
  readonly expand?: boolean;
  /** Also draw a branching with this seed. */
  readonly draw?: string;
}

/** What a lottery must meet: rows and the cap in expectation, and forced and forbidden delegations in every draw. */
export interface LotteryConditions extends RowOptions {
  /** The most voters whom any one voter can expect to delegate straight to them. */
  readonly maxFollowers?: number;
}

const MOST_EXPANDED = 5_000_000;

/**
 * A popular lottery in exact fractions, with a certificate. One always exists.
 *
 * @example
 * const election = await readElection("examples/four-voters.csv");
 * const { value } = await lottery(election, { minimize: "rank" });
 * console.log(value); // 7
 */
export function lottery<Name extends string = SumObjective>(
  input: ElectionInput,
  options?: LotteryOptions<Name> & { readonly [Option in keyof LotteryConditions]?: undefined },
): Promise<PopularLottery<Name | SumObjective>>;
/**
 * The best popular lottery that meets some conditions, or the proof that there is none.
 *
 * @example
 * const election = await readElection("examples/committee.csv");
 * const result = await lottery(election, { minimize: "cost", subjectTo: ["followers(Ivo) >= 3/2"] });
 * console.log(result.status, result.exactValue); // popular 29/2
 */
export function lottery<Name extends string = SumObjective>(
  input: ElectionInput,
  options: LotteryOptions<Name> & LotteryConditions,
): Promise<LotteryOutcome<Name | SumObjective>>;
export async function lottery(
  input: ElectionInput,
  options: LotteryOptions & LotteryConditions = {},
): Promise<LotteryOutcome> {
  const control = new Control(options);
  const election = await asElection(input, options.tieSeed);
  const program = programOf(election, options, "linear");
  if (options.method) oneOf("method", options.method, LOTTERY_METHODS);
  if (options.even) demandEvenApplies(options);
  return lotteryForProblem(election, program, { ...options, isOptimised: hasObjective(options) }, control);
}

function demandEvenApplies({ method }: LotteryOptions): void {
  if (method === "cuts")
    throw new InputError("The most even lottery starts from the set games.", {
      code: "conflicting-options",
      mends: [{ option: "method", value: null }],
    });
}

type Presentation = Pick<LotteryOptions, "expand" | "draw" | "tieSeed">;

/** `lottery`, for a problem that has been compiled. */
export async function lotteryForProblem(
  election: Election,
  program: Program<LinearGoal>,
  request: LotteryRequest & Presentation,
  control: Control,
): Promise<LotteryOutcome> {
  // The check holds each status to the fields that it promises.
  return checked(election, await uncheckedLottery(election, program, request, control)) as LotteryOutcome;
}

/** Stands apart so that its working data is gone by the time of the check. */
async function uncheckedLottery(
  election: Election,
  program: Program<LinearGoal>,
  request: LotteryRequest & Presentation,
  control: Control,
): Promise<LotteryAnswer> {
  const { objective, maximize, second, conditions } = program.problem;
  const [goal, secondGoal] = program.goals;
  const { x, status, certificate, methods, ...shortfall } = await provedLottery(
    election,
    program,
    request,
    control,
  );
  const isConditioned = hasConditions(conditions);
  const isBest = request.isOptimised && status === "popular";
  const valueBy = (own: LinearGoal): string | null => x && formatFraction(ownValue(own, goalValueAt(own, x)));
  const exactValue = valueBy(goal);
  const rows = rowReports(program.rows, x);
  // Once time has run out, the lottery that was found is still worth writing down.
  const checkpoint = (): void => (status === "limit" ? undefined : control.check());
  const parts = x ? decompose(election, x, comparisonCosts(election, x), checkpoint) : [];
  const goodness = async (): Promise<TieRecord["equallyGood"]> => {
    if (second || isConditioned || goal.kind === "maximum" || status === "limit") return "unknown";
    const minimised = request.isOptimised ? goal : undefined;
    const byBranchings = equallyGood(election, parts, minimised);
    if (byBranchings !== "unknown") return byBranchings;
    return equallyGoodLotteries(election, minimised?.units, { solver: request.solver, control });
  };
  return {
    ...about(election, "lottery"),
    ...(request.even && x && { even: true }),
    status,
    objective,
    ...(maximize && { maximize }),
    minimized: isBest && !maximize,
    ...(second && { second }),
    ...(isConditioned && { conditions }),
    value: exactValue === null ? null : toNumber(fractionValue(exactValue)),
    exactValue,
    expectedValue: exactValue,
    ...(secondGoal && { secondValue: valueBy(secondGoal) }),
    ...(hasRows(program) && {
      rows: isBest ? withDuals(rows, multipliersInTurn(certificate.cheapest ?? {}), goal) : rows,
    }),
    ...shortfall,
    ...(x ? outcomesOf(election, x, parts, request) : { marginals: [], parts: [], weights: [] }),
    ...(x && tieRecord(request, request.even ? "none" : await goodness())),
    certificate,
    methods,
    solvers: control.solvers.ran,
    ...solverNotes(control),
  };
}

function outcomesOf(
  election: Election,
  x: readonly Rational[],
  parts: readonly Part[],
  { expand, draw }: Presentation,
): Pick<LotteryAnswer, "marginals" | "parts" | "weights" | "outcomes" | "seed" | "branching"> {
  const weights = expectedWeights(election, parts);
  if (!weights) throw new InternalError("The parts of a lottery can form a cycle.");
  const seed = draw === undefined ? undefined : String(draw);
  return {
    marginals: namedMarginals(election, x),
    parts: namedParts(election, parts),
    weights: election.names.map((name, voter) => ({
      voter: name,
      direct: formatFraction(x[directOption(election, voter)] ?? 0),
      weight: formatFraction(multiply(weights[voter], election.stakeUnit)),
    })),
    ...(expand && { outcomes: wholeBranchings(election, parts) }),
    ...(seed !== undefined && {
      seed,
      branching: delegationsOf(election, drawBranching(election, parts, seed)),
    }),
  };
}

function wholeBranchings(election: Election, parts: readonly Part[]): NonNullable<LotteryResult["outcomes"]> {
  const whole = [];
  for (const { from, to, outcomes } of alongOneInterval(parts)) {
    if ((whole.length + 1) * election.voterCount > MOST_EXPANDED) {
      throw new LimitError(
        `The whole branchings are past the limit of ${grouped(MOST_EXPANDED)} delegations. Use the parts.`,
        { code: "size-limit", mends: [{ option: "expand", value: null }] },
      );
    }
    whole.push({
      probability: formatFraction(subtract(to, from)),
      branching: delegationsOf(election, combine(election, outcomes)),
    });
  }
  return whole;
}

/** Another popular branching as good as a certain outcome is another lottery. That is quick to tell at any size. */
function equallyGood(
  election: Election,
  parts: readonly Part[],
  goal: Goal = { kind: "sum", units: zeros(election.voter.length), scale: 1 },
): TieRecord["equallyGood"] {
  if (parts.some((part) => part.length > 1)) return "unknown";
  const branching = combine(election, parts.flat());
  if (isOnlyChoice(election, branching)) return "none";
  const face = election.voter.length <= MOST_OPTIONS_COMPARED && safeFaceOf(election);
  const stage = { goal, constraints: unconstrained(election) };
  return face && equallyGoodOn(face, branching, stage) === "some" ? "some" : "unknown";
}
