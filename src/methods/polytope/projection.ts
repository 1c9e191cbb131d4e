import { divide } from "../../math/exact/rational.js";
import { LimitError } from "../../runtime/errors.js";
import { grouped } from "../../runtime/text.js";
import type { Settings } from "../search/settings.js";
import { budget, MOST_WORK } from "./budget.js";
import { bySearching } from "./optima.js";
import { projectByOracle, projectProduct, type Axes, type Pair } from "./polygon.js";
import type { Subject } from "./subject.js";

/** Each is a search for a cheapest popular branching. */
const MOST_SEARCHES = 1_000;

/** The corners of a polytope's projection: from its factors, or where it is too large for those, by optimising. */
export async function projectionOf(subject: Subject, axes: Axes, settings: Settings): Promise<Pair[]> {
  const corners = await cornersInUnits(subject, axes, settings);
  return corners.map(([across, up]) => [divide(across, axes[0].scale), divide(up, axes[1].scale)]);
}

async function cornersInUnits(subject: Subject, axes: Axes, settings: Settings): Promise<Pair[]> {
  const { control } = settings;
  const product = await subject.productWithinLimits();
  if (product === null) return [];
  if (product)
    return projectProduct(product, axes, budget(control, MOST_WORK + 50 * subject.election.voter.length));

  const cheapest = bySearching(subject, settings);
  const some = await cheapest(Array.from(axes[0].units));
  if (!some) return [];
  let searches = 0;
  return projectByOracle(axes, async (price) => {
    await control.pause({ stage: "Projection", done: searches });
    searches++;
    if (searches > MOST_SEARCHES)
      throw new LimitError(`It takes more than the limit of ${grouped(MOST_SEARCHES)} searches.`, {
        code: "size-limit",
      });
    return (await cheapest(price)) ?? some;
  });
}
