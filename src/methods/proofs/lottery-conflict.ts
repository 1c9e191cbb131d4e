import type { Election } from "../../election/data/election.js";
import { goalValueAt, hasRows, type Program } from "../../election/data/program.js";
import type { AttainingLottery, LotteryAnswer } from "../../election/results/lottery.js";
import { unmetRowReports } from "../../election/results/row-reports.js";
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
  const { conflict, refutation } = await minimalConflict(election, program, found, async (rest) => {
    const any = await best(null, rest).catch(unlessLimit);
    return any?.proved && !any.point ? any : null;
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
