import type { Prices } from "../../election/data/election.js";
import { expectedUnits } from "../../election/data/parts.js";
import { weightedPrices, type Pair } from "../../election/data/plane.js";
import type { Constraints } from "../../election/data/program.js";
import { divide } from "../../math/exact/rational.js";
import type { Control } from "../../runtime/control.js";
import type { LotteryOptimiser } from "../search/lottery-optimiser.js";
import type { FoundLottery } from "../lotteries/task.js";
import { traceHull, type Hull } from "./hull.js";

/** A popular lottery with its expected values, and the search that found it. */
export interface LotteryPoint {
  readonly values: Pair;
  readonly point: NonNullable<FoundLottery["point"]>;
  readonly found: FoundLottery;
}

/** The hull of the popular lotteries that meet the conditions. `first` is the search for the first objective alone. */
export function lotteryHull(
  optimiser: LotteryOptimiser,
  prices: readonly Prices[],
  constraints: Constraints,
  first: FoundLottery,
  control: Control,
): Promise<Hull<LotteryPoint>> {
  let done = 0;
  const search = async (weights: Pair): Promise<FoundLottery> => {
    if (weights[1] === 0) return first;
    done++;
    await control.pause({ stage: "Trade-off, lottery", done });
    control.check();
    return optimiser.cheapest(weightedPrices(weights, prices).units, constraints);
  };
  return traceHull(async (weights) => {
    const found = await search(weights);
    const { point, proved } = found;
    if (!point || !proved) throw control.limitError();
    const [a, b] = prices.map(({ units, scale }) => divide(expectedUnits(units, point.x), scale));
    return { values: [a, b], point, found };
  });
}
