import { hasConditions } from "../../election/data/conditions.js";
import type { Election, Prices } from "../../election/data/election.js";
import { levelsWithoutStake, stakeScale } from "../../election/data/objectives.js";
import {
  keeping,
  ownValue,
  type Constraints,
  type LinearGoal,
  type Program,
} from "../../election/data/program.js";
import type { LotteryAnswer, LotteryCertificate } from "../../election/results/lottery.js";
import { formatFraction } from "../../math/exact/notation.js";
import { divide, type Rational } from "../../math/exact/rational.js";
import type { SolverName } from "../../math/lp/solver.js";
import type { Control } from "../../runtime/control.js";
import { unlessLimit } from "../../runtime/errors.js";
import { confirmedByCuts } from "../lotteries/cuts.js";
import { evenPoint, evenPointWithin } from "../lotteries/even.js";
import { findPoint } from "../lotteries/find-point.js";
import { LotteryOptimiser } from "../search/lottery-optimiser.js";
import type { FoundLottery } from "../lotteries/task.js";
import { evenCertificate } from "./even.js";
import { popularitySets } from "./lottery.js";
import { boundProof, namedSideWeights, namedWeights } from "./lottery-bound.js";
import { conflictOfLotteries } from "./lottery-conflict.js";
import { weightedSets } from "./sets.js";

/** How a lottery is to be found. */
export interface LotteryRequest {
  /** Without it, any lottery that meets the conditions will do. */
  readonly isOptimised: boolean;
  readonly method?: "games" | "cuts";
  readonly even?: boolean;
  readonly solver?: SolverName;
  /** One that has solved like problems of this election, and that the caller disposes of. */
  readonly optimiser?: LotteryOptimiser;
}

/** The marginals of a lottery, if there is one, and the fields of a result that prove it or its absence. */
interface ProvedLottery extends Pick<
  LotteryAnswer,
  "certificate" | "methods" | "bound" | "secondBound" | "conflict" | "rows"
> {
  readonly x: readonly Rational[] | null;
  readonly status: NonNullable<LotteryAnswer["status"]>;
}

/** Finds the lottery that a problem asks for, and holds it against LP3 where that is quick. */
export async function provedLottery(
  election: Election,
  program: Program<LinearGoal>,
  request: LotteryRequest,
  control: Control,
): Promise<ProvedLottery> {
  const { method = "games", solver } = request;
  const [stated, second] = program.goals;
  const goal = request.isOptimised ? stated : null;
  const prices = goal?.kind === "sum" ? goal : undefined;
  const isPlain = !second && !hasConditions(program.problem.conditions) && goal?.kind !== "maximum";
  let proved: ProvedLottery;
  if (isPlain && request.even) proved = await evenLottery(election, prices, request, control);
  else if (isPlain && !goal) proved = await anyLottery(election, request, control);
  else {
    const optimiser = request.optimiser ?? new LotteryOptimiser(election, method, { solver, control });
    optimiser.methods.clear();
    try {
      const search = { election, program, optimiser, control };
      proved = {
        ...(await bestLottery(search, goal, request.even ?? false)),
        methods: [...optimiser.methods],
      };
    } finally {
      if (!request.optimiser) optimiser.dispose();
    }
  }
  // Under conditions, the method cuts is asked for LP3 with their rows.
  const isDemanded = request.method === "cuts" && !isPlain;
  const isConfirmed =
    proved.status !== "limit" &&
    (!request.method || isDemanded) &&
    (await confirmedByCuts(election, proved.x, goal, program, control, isDemanded));
  return isConfirmed ? { ...proved, methods: [...new Set([...proved.methods, "cuts"])] } : proved;
}

async function evenLottery(
  election: Election,
  prices: Prices | undefined,
  { solver }: LotteryRequest,
  control: Control,
): Promise<ProvedLottery> {
  const point = await evenPoint(election, { units: prices?.units, solver, control });
  const certificate = {
    sets: weightedSets(election, point.dual, stakeScale(election)),
    even: evenCertificate(election, point, prices?.scale ?? 1),
  };
  return { x: point.x, status: "popular", certificate, methods: point.methods };
}

async function anyLottery(
  election: Election,
  { method = "games", solver }: LotteryRequest,
  control: Control,
): Promise<ProvedLottery> {
  const point = await findPoint(election, method, { solver, control });
  return {
    x: point.x,
    status: "popular",
    certificate: { sets: popularitySets(election, point) },
    methods: [point.method],
  };
}

interface Search {
  readonly election: Election;
  readonly program: Program<LinearGoal>;
  readonly optimiser: LotteryOptimiser;
  readonly control: Control;
}

/** Each stage keeps the value of those before: the goal, the second goal, and last evenness or the voters of stake 0. */
async function bestLottery(
  search: Search,
  goal: LinearGoal | null,
  isEven: boolean,
): Promise<Omit<ProvedLottery, "methods">> {
  const { election, program, optimiser, control } = search;
  const first = await optimiser.best(goal, program, control);
  if (first.proved && !first.point)
    return {
      x: null,
      status: "infeasible",
      ...(await conflictOfLotteries(election, optimiser, program, first, control)),
    };

  const [, secondGoal] = program.goals;
  const keepingValue = (constraints: Constraints, { task, bound }: FoundLottery): Constraints =>
    task.goal ? keeping(election, constraints, task.goal, divide(bound.least, task.goal.scale)) : constraints;
  const kept = secondGoal ? keepingValue(program, first) : program;
  const second =
    secondGoal && first.proved ? await optimiser.best(secondGoal, kept, control).catch(unlessLimit) : null;
  const last = secondGoal ? second : first;
  let point = second?.point ?? first.point;
  const checkpoint = (): void => (last?.proved ? control.check() : undefined);
  const bounds = {
    ...(goal && { cheapest: boundProof(election, first, goal.scale, checkpoint) }),
    ...(secondGoal && second && { second: boundProof(election, second, secondGoal.scale) }),
  };
  if (!point || !last?.proved) {
    if (isEven) throw control.limitError();
    return {
      x: point?.x ?? null,
      status: "limit",
      ...(goal && { bound: statedBound(goal, first) }),
      ...(secondGoal && second && { secondBound: statedBound(secondGoal, second) }),
      certificate: { sets: point ? popularitySets(election, point) : [], ...bounds },
    };
  }

  if (isEven) {
    const { x, ...certificate } = await mostEvenOf(search, point.x, last);
    return { x, status: "popular", certificate: { ...certificate, ...bounds } };
  }
  const levels = !last.isByGames && levelsWithoutStake(election);
  if (levels) {
    const byLevels = optimiser.best(
      { kind: "sum", units: levels, scale: 1 },
      keepingValue(kept, last),
      control,
    );
    point = (await byLevels).point ?? point;
  }
  return { x: point.x, status: "popular", certificate: { sets: popularitySets(election, point), ...bounds } };
}

const statedBound = (goal: LinearGoal, { bound }: FoundLottery): string =>
  formatFraction(ownValue(goal, divide(bound.least, goal.scale)));

async function mostEvenOf(
  { election, optimiser, control }: Search,
  start: readonly Rational[],
  found: FoundLottery,
): Promise<{ x: readonly Rational[] } & Pick<LotteryCertificate, "sets" | "even">> {
  const scale = found.task.goal?.scale ?? 1;
  const point = await evenPointWithin(election, start, found, control);
  optimiser.methods.add("projection");
  const { cheapest, mostEven } = evenCertificate(election, point, scale);
  const even = {
    cheapest: { ...cheapest, ...namedWeights(found, scale) },
    mostEven: { ...mostEven, ...namedSideWeights(point.sides, point.mostEven.sides ?? new Map(), 1) },
  };
  return { x: point.x, sets: weightedSets(election, point.dual, stakeScale(election)), even };
}
