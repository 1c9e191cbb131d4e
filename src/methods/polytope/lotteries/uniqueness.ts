import type { Election } from "../../../election/data/election.js";
import type { Rational } from "../../../math/exact/rational.js";
import { cheapestLottery, type Run } from "./cheapest.js";
import { lotteryHull } from "./hull.js";
import { directionsLeftBy, insideCheapest } from "./optimal-face.js";

/** Whether all popular lotteries, or all that are cheapest under whole prices, give each option the same chance. */
export async function isLotteryUnique(
  election: Election,
  units: readonly Rational[] | undefined,
  run: Run,
): Promise<boolean> {
  const { directions } = await lotteryHull(election, run);
  if (!units || directions.inCoordinates(units.entries()).size === 0) return directions.dimension === 0;
  const { x, rival } = await cheapestLottery(election, units, run);
  const left = directionsLeftBy(election, directions, units, rival, () => run.control.check());
  return (await insideCheapest(election, { x, directions: left }, units, run)).directions.dimension === 0;
}
