import { massesOf } from "../../election/data/parts.js";
import { integerVector } from "../../math/exact/integer-vectors.js";
import { divide, ratio, type Rational } from "../../math/exact/rational.js";
import { LimitError, unlessLimit } from "../../runtime/errors.js";
import { grouped } from "../../runtime/text.js";
import { findPoint } from "../lotteries/find-point.js";
import { Optimiser } from "../search/optimiser.js";
import type { Settings } from "../search/settings.js";
import { budget, MOST_WORK } from "./budget.js";
import { projectByOracle, projectProduct, type Axes, type Pair } from "./polygon.js";
import type { Subject } from "./subject.js";

/** Each is a search for a cheapest lottery or popular branching. */
const MOST_SEARCHES = 1_000;

/** The corners of a polytope's projection: from its factors, or where it is too large for those, by optimising. */
export async function projectionOf(subject: Subject, axes: Axes, settings: Settings): Promise<Pair[]> {
  const corners = await cornersInUnits(subject, axes, settings);
  return corners.map(([across, up]) => [divide(across, axes[0].scale), divide(up, axes[1].scale)]);
}

async function cornersInUnits(subject: Subject, axes: Axes, settings: Settings): Promise<Pair[]> {
  const { election, face, name } = subject;
  const { control, solver } = settings;
  if (subject.isFromGraph) {
    const product = await subject.product();
    return product
      ? projectProduct(product, axes, budget(control, MOST_WORK + 50 * election.voter.length))
      : [];
  }
  const known = await subject.product().catch(unlessLimit);
  if (known) return projectProduct(known, axes, budget(control));

  const optimiser = name === "face" ? new Optimiser(face, settings) : null;
  const cheapest = async (units: Rational[]): Promise<readonly Rational[] | null> => {
    if (!optimiser) return (await findPoint(election, "games", { units, solver, control })).x;
    const { branching, proved } = await optimiser.cheapest(units);
    if (!proved) throw control.limitError();
    return branching && massesOf(election, branching);
  };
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
    return (await cheapest(integerVector(price).map((unit) => ratio(unit)))) ?? some;
  });
}
