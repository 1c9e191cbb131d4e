import { hasConditions } from "../../election/data/conditions.js";
import type { Election, Prices } from "../../election/data/election.js";
import { stakeScale } from "../../election/data/objectives.js";
import { expectedUnits } from "../../election/data/parts.js";
import { comparisonCosts } from "../../election/data/preferences.js";
import { hasRows, keeping, ownValue, type Program, type SumGoal } from "../../election/data/program.js";
import type { WeightedSet } from "../../election/results/common.js";
import type { AttainingLottery, CheapestProof, LotteryAnswer } from "../../election/results/lottery.js";
import { unmetRowReports } from "../../election/results/row-reports.js";
import { formatFraction } from "../../math/exact/notation.js";
import { divide, zeros, type Rational } from "../../math/exact/rational.js";
import type { SolverName } from "../../math/lp/solver.js";
import type { Control } from "../../runtime/control.js";
import { InternalError, unlessLimit } from "../../runtime/errors.js";
import { cheapestBranching } from "../branchings/audit.js";
import { confirmedByCuts } from "../lotteries/cuts.js";
import { evenPoint } from "../lotteries/even.js";
import { findPoint } from "../lotteries/find-point.js";
import type { PopularPoint } from "../lotteries/point.js";
import { attainableSides, minimalConflict } from "../search/conflicts.js";
import { LotteryOptimiser, type FoundLottery } from "../search/side-rows/lotteries.js";
import { evenCertificate } from "./even.js";
import { cheapestProof, namedMarginals } from "./lottery.js";
import { weightedSets } from "./sets.js";
import { namedMultipliers, unitOf } from "./side-rows.js";

/** How a lottery is to be found. */
export interface LotteryRequest {
  /** Without it, any lottery that meets the conditions will do. */
  readonly isOptimised: boolean;
  readonly method?: "games" | "cuts";
  readonly even?: boolean;
  readonly solver?: SolverName;
}

/** The marginals of a lottery, if there is one, and the fields of a result that prove it or its absence. */
interface ProvedLottery extends Pick<
  LotteryAnswer,
  "certificate" | "methods" | "bound" | "conflict" | "rows"
> {
  readonly x: readonly Rational[] | null;
  readonly status: NonNullable<LotteryAnswer["status"]>;
}

/** Finds the lottery that a problem asks for, and holds it against LP3 where that is quick. */
export async function provedLottery(
  election: Election,
  program: Program<SumGoal>,
  request: LotteryRequest,
  control: Control,
): Promise<ProvedLottery> {
  const { problem } = program;
  const prices = request.isOptimised ? program.goals[0] : undefined;
  const isPlain = !problem.second && !hasConditions(problem.conditions);
  let proved: ProvedLottery;
  if (request.even) proved = await evenLottery(election, prices, request, control);
  else if (isPlain && !prices) proved = await anyLottery(election, request, control);
  else proved = await bestLottery(election, program, prices, request, control);
  // Under conditions, the method cuts is asked for LP3 with their rows.
  const isDemanded = request.method === "cuts" && !isPlain;
  const isConfirmed =
    proved.status !== "limit" &&
    (!request.method || isDemanded) &&
    (await confirmedByCuts(election, proved.x, { units: prices?.units, control }, program, isDemanded));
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

async function bestLottery(
  election: Election,
  program: Program<SumGoal>,
  prices: Prices | undefined,
  { method = "games", solver }: LotteryRequest,
  control: Control,
): Promise<ProvedLottery> {
  const [stated, second] = program.goals;
  const optimiser = new LotteryOptimiser(election, method, { solver, control });
  const goal = { kind: "sum", ...(prices ?? { units: zeros(election.voter.length), scale: 1 }) } as const;
  const first = await optimiser.cheapest(goal.units, program);
  if (first.proved && !first.point) {
    const refutation = await conflictOfLotteries(election, optimiser, program, first);
    return { x: null, status: "infeasible", ...refutation, methods: [...optimiser.methods] };
  }

  const least = divide(first.bound.value ?? 0, goal.scale);
  let { point, proved } = first;
  let secondProof: CheapestProof | undefined;
  if (second && proved) {
    const { units, scale } = second;
    const next = await optimiser.cheapest(units, keeping(election, program, goal, least)).catch(unlessLimit);
    point = next?.point ?? point;
    proved = next?.proved ?? false;
    if (next && proved) secondProof = boundProof(election, next, scale);
  }
  const checkpoint = (): void => (proved ? control.check() : undefined);
  return {
    x: point?.x ?? null,
    status: proved ? "popular" : "limit",
    ...(prices && !proved && { bound: formatFraction(ownValue(stated, least)) }),
    certificate: {
      sets: point ? popularitySets(election, point) : [],
      ...(prices && { cheapest: boundProof(election, first, prices.scale, checkpoint) }),
      ...(secondProof && { second: secondProof }),
    },
    methods: [...optimiser.methods],
  };
}

/** The dual comes from Edmonds' algorithm in exact arithmetic, so it is laminar whatever a solver gave. */
export function popularitySets(
  election: Election,
  { x, blockOf }: Pick<PopularPoint, "x" | "blockOf">,
): WeightedSet[] {
  const against = comparisonCosts(election, x);
  return weightedSets(election, cheapestBranching(election, against, blockOf).dual, stakeScale(election));
}

/** The certificate of a search's bound. `scale` is that of the prices that were minimised. */
export function boundProof(
  election: Election,
  { bound: { column, multipliers }, inequalities }: FoundLottery,
  scale: Rational,
  checkpoint: () => void = () => undefined,
): CheapestProof {
  const { x, rival } = column.point;
  if (!rival) throw new InternalError("A cheapest lottery came without its proof.");
  const rowMultipliers = namedMultipliers(multipliers, inequalities, scale);
  return {
    ...cheapestProof(election, rival, comparisonCosts(election, x), unitOf(multipliers, scale), checkpoint),
    ...(rowMultipliers.length > 0 && { rowMultipliers }),
    ...(multipliers.cost === 0 && { impossible: true }),
  };
}

/** Why no popular lottery meets the conditions, and what would mend that. */
async function conflictOfLotteries(
  election: Election,
  optimiser: LotteryOptimiser,
  program: Program,
  found: FoundLottery,
): Promise<Pick<LotteryAnswer, "conflict" | "rows" | "certificate">> {
  const { conflict, refutation } = await minimalConflict(election, program, found, async (rest) => {
    const any = await optimiser.cheapest(zeros(election.voter.length), rest).catch(unlessLimit);
    return any?.proved && !any.point ? any : null;
  });
  const attained = await attainableSides(
    election,
    program,
    conflict,
    async ({ goal, constraints: others }) => {
      const own = await optimiser.cheapest(goal.units, others).catch(unlessLimit);
      if (!own?.proved || !own.point) return null;
      return { own, point: own.point, value: divide(expectedUnits(goal.units, own.point.x), goal.scale) };
    },
  );
  const attainable = attained.map(({ row, stage, optimum: { own, point } }): AttainingLottery => ({
    row,
    marginals: namedMarginals(election, point.x),
    sets: popularitySets(election, point),
    cheapest: boundProof(election, own, stage.goal.scale),
  }));
  return {
    conflict,
    ...(hasRows(program) && { rows: unmetRowReports(program.rows, attained) }),
    certificate: {
      sets: [],
      cheapest: boundProof(election, refutation, 1),
      ...(attainable.length > 0 && { attainable }),
    },
  };
}
