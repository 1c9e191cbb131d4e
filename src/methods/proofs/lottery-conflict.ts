import type { Election } from "../../election/data/election.js";
import type { Side } from "../../election/data/inequalities.js";
import { lotterySidesOf } from "../../election/data/lottery-sides.js";
import { goalValueAt, hasRows, type Constraints, type Program } from "../../election/data/program.js";
import type { AttainingLottery, LotteryAnswer } from "../../election/results/lottery.js";
import { unmetRowReports } from "../../election/results/row-reports.js";
import { add, equal, type Rational } from "../../math/exact/rational.js";
import { appendTo } from "../../runtime/arrays.js";
import type { Control } from "../../runtime/control.js";
import { unlessLimit } from "../../runtime/errors.js";
import type { LotteryOptimiser } from "../search/lottery-optimiser.js";
import type { FoundLottery } from "../lotteries/task.js";
import { attainableSides, minimalConflict } from "../search/conflicts.js";
import { namedMarginals, popularitySets } from "./lottery.js";
import { boundProof } from "./lottery-bound.js";

/** Why no popular lottery meets the conditions, and what would mend that. */
export async function conflictOfLotteries(
  election: Election,
  optimiser: LotteryOptimiser,
  program: Program,
  found: FoundLottery,
  control: Control,
): Promise<Pick<LotteryAnswer, "conflict" | "rows" | "certificate">> {
  const best: typeof optimiser.best = (goal, constraints) =>
    control.secondsLeft > 0
      ? optimiser.best(goal, constraints, control)
      : Promise.reject(control.limitError());
  let latest = found;
  const { conflict, refutation } = await minimalConflict(election, program, found, async (rest) => {
    const any = carriedOver(election, latest, rest) ?? (await best(null, rest).catch(unlessLimit));
    if (!any?.proved || any.point) return null;
    latest = any;
    return any;
  });
  const attained = await attainableSides(election, program, conflict, async ({ goal, constraints }) => {
    const own = await best(goal, constraints).catch(unlessLimit);
    return own?.proved && own.point ? { own, point: own.point, value: goalValueAt(goal, own.point.x) } : null;
  });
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

/** The same refutation for fewer constraints, if they have all that it weighs. Most of many rows go this way, with no search. */
function carriedOver(election: Election, found: FoundLottery, fewer: Constraints): FoundLottery | null {
  const { task, bound } = found;
  if (task.open.some((isOpen, option) => isOpen !== fewer.open[option])) return null;
  const sides = lotterySidesOf(election, fewer);
  const placesOf = new Map<Side["options"], number[]>();
  sides.forEach(({ options }, place) => appendTo(placesOf, options, place));
  const weights = new Map<number, Rational>();
  for (const [side, weight] of bound.weights.sides) {
    // The two sides of an equation share their options.
    const { options } = task.sides[side];
    const place = placesOf.get(options)?.find((at) => isSameSide(sides[at], task.sides[side]));
    if (place === undefined) return null;
    weights.set(place, add(weights.get(place) ?? 0, weight));
  }
  return {
    ...found,
    task: { ...task, sides },
    bound: { ...bound, weights: { ...bound.weights, sides: weights } },
  };
}

const isSameSide = (one: Side, other: Side): boolean =>
  equal(one.bound, other.bound) && one.options.every((_, at) => equal(one.units[at], other.units[at]));
