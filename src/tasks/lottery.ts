import { delegationsOf } from "../election/data/delegations.js";
import { drawBranching } from "../election/data/draw.js";
import { directOption, type Election } from "../election/data/election.js";
import {
  defaultObjective,
  pricesOf,
  stakeScale,
  SUM_OBJECTIVES,
  type SumObjective,
} from "../election/data/objectives.js";
import {
  alongOneInterval,
  combine,
  expectedUnits,
  expectedWeights,
  type Part,
} from "../election/data/parts.js";
import { comparisonCosts } from "../election/data/preferences.js";
import { goalOf } from "../election/data/problem.js";
import { about, type TieRecord } from "../election/results/common.js";
import type { LotteryResult } from "../election/results/lottery.js";
import { formatFraction } from "../math/exact/notation.js";
import { divide, multiply, subtract } from "../math/exact/rational.js";
import type { SolverName } from "../math/lp/solver.js";
import { equallyGoodOn, isOnlyChoice, MOST_OPTIONS_COMPARED } from "../methods/branchings/alternatives.js";
import { safeFaceOf } from "../methods/branchings/safe-face.js";
import { confirmedByCuts } from "../methods/lotteries/cuts.js";
import { decompose } from "../methods/lotteries/decompose.js";
import { evenPoint } from "../methods/lotteries/even.js";
import { findPoint } from "../methods/lotteries/find-point.js";
import { checked } from "../methods/proofs/checked.js";
import { evenCertificate } from "../methods/proofs/even.js";
import { lotteryCertificate, namedMarginals, namedParts } from "../methods/proofs/lottery.js";
import { weightedSets } from "../methods/proofs/sets.js";
import { Control, type RunOptions } from "../runtime/control.js";
import { InputError, InternalError, LimitError, oneOf } from "../runtime/errors.js";
import { grouped } from "../runtime/text.js";
import { LOTTERY_METHODS } from "./choices.js";
import { asElection, type ElectionInput } from "./input.js";
import { solverNotes } from "./solver-notes.js";
import { tieRecord, type TieOptions } from "./ties.js";

export interface LotteryOptions extends RunOptions, TieOptions {
  /** Without it any popular lottery will do, and a popular branching is taken where there is one. */
  readonly minimize?: SumObjective;
  /** `games` scales. `cuts` is the paper's LP3, for small elections. By default `games`, cross-checked by `cuts` wherever that is quick. */
  readonly method?: (typeof LOTTERY_METHODS)[number];
  /** By default GLPK, and HiGHS for large games. */
  readonly solver?: SolverName;
  /** The one popular lottery whose marginals have the least sum of squares; with `minimize`, among the cheapest. */
  readonly even?: boolean;
  /** Also list whole branchings. */
  readonly expand?: boolean;
  /** Also draw a branching with this seed. */
  readonly draw?: string;
}

const MOST_EXPANDED = 5_000_000;

/** A popular lottery in exact fractions, with a certificate. One always exists. */
export async function lottery(input: ElectionInput, options: LotteryOptions = {}): Promise<LotteryResult> {
  const control = new Control(options);
  const election = await asElection(input, options.tieSeed);
  return checked(election, await uncheckedLottery(election, options, control));
}

/** Stands apart so that its working data is gone by the time of the check. */
async function uncheckedLottery(
  election: Election,
  options: LotteryOptions,
  control: Control,
): Promise<LotteryResult> {
  const objective = oneOf("minimize", options.minimize ?? defaultObjective(election), SUM_OBJECTIVES);
  const prices = pricesOf(election, objective);
  const request = {
    units: options.minimize && prices.units,
    solver: options.solver,
    control,
  };
  const method = oneOf("method", options.method ?? "games", LOTTERY_METHODS);
  if (options.even && method === "cuts")
    throw new InputError("The most even lottery starts from the set games.", {
      code: "conflicting-options",
      mends: [{ option: "method", value: null }],
    });
  const point = await (options.even ? evenPoint(election, request) : findPoint(election, method, request));

  const isConfirmed = !options.method && (await confirmedByCuts(election, point.x, request));
  const checkpoint = (): void => control.check();
  const against = comparisonCosts(election, point.x);
  const parts = decompose(election, point.x, against, checkpoint);
  const weights = expectedWeights(election, parts);
  if (!weights) throw new InternalError("The parts of a lottery can form a cycle.");
  const seed = options.draw === undefined ? undefined : String(options.draw);
  return {
    ...about(election, "lottery"),
    ...(options.even && { version: 3, even: true }),
    objective,
    minimized: options.minimize !== undefined,
    expectedValue: formatFraction(divide(expectedUnits(prices.units, point.x), prices.scale)),
    marginals: namedMarginals(election, point.x),
    parts: namedParts(election, parts),
    weights: election.names.map((name, voter) => ({
      voter: name,
      direct: formatFraction(point.x[directOption(election, voter)] ?? 0),
      weight: formatFraction(multiply(weights[voter], election.stakeUnit)),
    })),
    ...(options.expand && { outcomes: wholeBranchings(election, parts) }),
    ...(seed !== undefined && {
      seed,
      branching: delegationsOf(election, drawBranching(election, parts, seed)),
    }),
    ...tieRecord(options, options.even ? "none" : equallyGood(election, parts, options.minimize)),
    certificate:
      "mostEven" in point
        ? {
            sets: weightedSets(election, point.dual, stakeScale(election)),
            even: evenCertificate(election, point, prices.scale),
          }
        : lotteryCertificate(election, point, against, prices, checkpoint),
    methods: [
      ...("mostEven" in point ? ["games", "projection"] : [point.method]),
      ...(isConfirmed ? ["cuts"] : []),
    ],
    solvers: control.solvers.ran,
    ...solverNotes(control),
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

/** Another popular branching as good as a certain outcome is another lottery. Beyond that, telling would take more games. */
function equallyGood(
  election: Election,
  parts: readonly Part[],
  objective?: SumObjective,
): TieRecord["equallyGood"] {
  if (parts.some((part) => part.length > 1)) return "unknown";
  const branching = combine(election, parts.flat());
  if (isOnlyChoice(election, branching)) return "none";
  const face = election.voter.length <= MOST_OPTIONS_COMPARED && safeFaceOf(election);
  const stage = { goal: goalOf(election, { objective: objective ?? "0 direct" }), conditions: {} };
  return face && equallyGoodOn(face, branching, stage) === "some" ? "some" : "unknown";
}
