import type { Election } from "../../../election/data/election.js";
import { levelsWithoutStake } from "../../../election/data/objectives.js";
import type { Rational } from "../../../math/exact/rational.js";
import { unlessLimit } from "../../../runtime/errors.js";
import { cheapestLottery, type Run } from "./cheapest.js";
import { lotteryHull } from "./hull.js";
import { directionsLeftBy, insideCheapest } from "./optimal-face.js";

/** Telling takes about as long as finding the lottery did, which only a small election does not notice. */
const MOST_OPTIONS = 600;

/** Whether other popular lotteries are as good as a best one. `units` are the prices that it minimises, if any. */
export async function equallyGoodLotteries(
  election: Election,
  units: ArrayLike<Rational> | undefined,
  { solver, control }: Run,
): Promise<"none" | "some" | "unknown"> {
  if (election.voter.length > MOST_OPTIONS) return "unknown";
  const run = { solver, control: control.share(1 / 2) };
  const unique = await isUnique(election, units && Array.from(units), run).catch(unlessLimit);
  if (unique) return "none";
  // The levels of voters without a stake choose among the equals, and may leave just one.
  return unique === null || levelsWithoutStake(election) ? "unknown" : "some";
}

/** Whether all popular lotteries, or all that are cheapest under whole prices, give each option the same chance. */
async function isUnique(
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
