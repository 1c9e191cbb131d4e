import type { Election } from "../../../election/data/election.js";
import type { Constraints } from "../../../election/data/program.js";
import type { Rational } from "../../../math/exact/rational.js";
import { InternalError } from "../../../runtime/errors.js";
import { pointByGames } from "../../lotteries/games/rounds.js";
import type { PointRequest, RivalProof } from "../../lotteries/point.js";
import { topStart } from "../../lotteries/start.js";
import { LotteryOptimiser } from "../../search/lottery-optimiser.js";

export type Run = Pick<PointRequest, "solver" | "control">;

/** A cheapest popular lottery under whole prices, and the rival that proves it so. */
export async function cheapestLottery(
  election: Election,
  units: readonly Rational[],
  run: Run,
): Promise<{ readonly x: readonly Rational[]; readonly rival: RivalProof }> {
  const { x, rival } = await pointByGames(election, topStart(election, units), { ...run, units });
  if (!rival) throw new InternalError("A cheapest lottery came without its proof.");
  return { x, rival };
}

/** Lends `work` a way to cheapest lotteries under whole prices, within some constraints that can be met. The solver stays warm between them. */
export async function inSeries<Result>(
  election: Election,
  constraints: Constraints,
  run: Run,
  work: (cheapest: (units: readonly Rational[]) => Promise<readonly Rational[]>) => Promise<Result>,
): Promise<Result> {
  const optimiser = new LotteryOptimiser(election, "games", run);
  try {
    return await work(async (units) => {
      const { point, proved } = await optimiser.cheapest(units, constraints);
      if (!proved) throw run.control.limitError();
      if (!point) throw new InternalError("No popular lottery meets constraints that one was known to meet.");
      return point.x;
    });
  } finally {
    optimiser.dispose();
  }
}
