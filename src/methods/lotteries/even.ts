import type { Election } from "../../election/data/election.js";
import type { Side } from "../../election/data/inequalities.js";
import { sidesKeeping } from "../../election/data/lottery-sides.js";
import { expectedUnits } from "../../election/data/parts.js";
import { comparisonCosts } from "../../election/data/preferences.js";
import { goalValueAt } from "../../election/data/program.js";
import { add, commonUnit, divide, equal, multiply, type Rational } from "../../math/exact/rational.js";
import type { LaminarSets } from "../../math/graph/arborescence.js";
import type { SolverName } from "../../math/lp/solver.js";
import type { Control } from "../../runtime/control.js";
import { cheapestBranching } from "../branchings/audit.js";
import { projectOrigin, type MostEvenProof } from "./even-projection.js";
import { pointByGames } from "./games/rounds.js";
import { provingRival, type PointRequest, type PopularPoint, type RivalProof } from "./point.js";
import { topStart } from "./start.js";
import { weighedPrices, type FoundLottery } from "./task.js";

/** The popular point with the least sum of squares, among the cheapest. docs/background/even-point.md derives the method. */
export interface EvenPoint {
  readonly x: readonly Rational[];
  /** Proves x popular. */
  readonly dual: LaminarSets;
  readonly cheapest: RivalProof;
  readonly mostEven: MostEvenProof;
  /** What ran: `games`, and `projection` unless the cheapest point was alone. */
  readonly methods: readonly string[];
  readonly solvers: readonly SolverName[];
}

export async function evenPoint(election: Election, request: PointRequest): Promise<EvenPoint> {
  const { units } = request;
  const point = await pointByGames(election, topStart(election, units), { ...request, strict: !units });
  // Without prices, any popular point shows that all are equally cheap.
  const cheapest = point.rival ?? {
    z: point.x,
    multiplier: 1,
    dual: cheapestBranching(election, comparisonCosts(election, point.x), point.blockOf).dual,
  };
  const mostEven = point.seemsOnlyCheapest && (await proofWithoutProjection(election, point, request));
  if (mostEven) {
    const { dual } = cheapestBranching(election, comparisonCosts(election, point.x), point.blockOf);
    return { x: point.x, dual, cheapest, mostEven, methods: ["games"], solvers: point.solvers };
  }
  const projected = await projectOrigin(election, point.x, cheapest, request);
  return { ...projected, cheapest, methods: ["games", "projection"], solvers: point.solvers };
}

/** The same among the lotteries that are as good as the one found, and meet its task. `sides` are those of `mostEven`. */
export async function evenPointWithin(
  election: Election,
  start: readonly Rational[],
  { task, bound: { weights, rival } }: FoundLottery,
  control: Control,
): Promise<Omit<EvenPoint, "methods" | "solvers"> & { sides: readonly Side[] }> {
  const { goal, open } = task;
  const sides = task.sides.concat(
    goal?.kind === "maximum" ? sidesKeeping(goal, goalValueAt(goal, start)) : [],
  );
  const ofSides = new Map(weights.sides);
  for (const [piece, weight] of weights.pieces) ofSides.set(task.sides.length + piece, weight);
  const request = {
    units: weighedPrices(task, weights).prices,
    conditions: { open, sides, weights: ofSides },
    control,
  };
  return { ...(await projectOrigin(election, start, rival, request)), cheapest: rival, sides };
}

/** Large enough that a point which is alone in being cheapest nearly always stays so. */
const PRICE_OVER_MASS = 2 ** 24;

/**
 * A point that is alone in being cheapest is also cheapest under x + weight · price, and that proves it most even. The
 * projection would close in on it by one row a round. Null where some other point is cheaper under those prices.
 */
async function proofWithoutProjection(
  election: Election,
  { x, sets = [] }: PopularPoint,
  request: PointRequest,
): Promise<MostEvenProof | null> {
  const weight = PRICE_OVER_MASS;
  const price = x.map((mass, option) => add(mass, multiply(weight, request.units?.[option] ?? 0)));
  const unit = commonUnit([1, ...new Set(x)]);
  const units = price.map((own) => divide(own, unit));
  const start = topStart(election, units);
  const other = await pointByGames(
    election,
    { ...start, sets: [...start.sets, ...sets] },
    { ...request, units },
  );
  if (!other.rival || !equal(expectedUnits(units, other.x), expectedUnits(units, x))) return null;
  const { z } = other.rival;
  const multiplier = multiply(other.rival.multiplier, unit);
  const rival = provingRival(election, x, { z, multiplier }, price);
  return rival ? { ...rival, weight, exitPenalty: 0 } : null;
}
