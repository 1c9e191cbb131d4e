import type { Election } from "../../../election/data/election.js";
import type { Rational } from "../../../math/exact/rational.js";
import { InternalError } from "../../../runtime/errors.js";
import { pointByGames } from "../../lotteries/games/rounds.js";
import type { PointRequest, PopularPoint, RivalProof } from "../../lotteries/point.js";
import { topStart } from "../../lotteries/start.js";

export type Run = Pick<PointRequest, "solver" | "control">;

/** A cheapest popular lottery under whole prices, and the rival that proves it so. The games may start from known `sets`. */
export async function cheapestLottery(
  election: Election,
  units: readonly Rational[],
  { solver, control }: Run,
  sets: PopularPoint["sets"] = [],
): Promise<PopularPoint & { readonly rival: RivalProof }> {
  const start = topStart(election, units);
  const point = await pointByGames(
    election,
    { ...start, sets: [...start.sets, ...sets] },
    { units, solver, control },
  );
  if (!point.rival) throw new InternalError("A cheapest lottery came without its proof.");
  return { ...point, rival: point.rival };
}
