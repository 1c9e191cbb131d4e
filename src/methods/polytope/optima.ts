import type { Prices } from "../../election/data/election.js";
import { totalAt } from "../../election/data/forms.js";
import { massesOf } from "../../election/data/parts.js";
import { integerVector } from "../../math/exact/integer-vectors.js";
import { divide, negate, ratio, type Rational } from "../../math/exact/rational.js";
import { findPoint } from "../lotteries/find-point.js";
import { Optimiser } from "../search/optimiser.js";
import type { Settings } from "../search/settings.js";
import { lowestFaceOf } from "./product.js";
import type { Subject } from "./subject.js";

/** Gives a point of a polytope at which a price is least; null if the polytope is empty. */
export type Cheapest = (price: readonly Rational[]) => Promise<readonly Rational[] | null>;

/** Optimises over a polytope without knowing its factors, as `lottery` and `solve` do. */
export function bySearching({ name, election, face }: Subject, settings: Settings): Cheapest {
  const { control, solver } = settings;
  const optimiser = name === "face" ? new Optimiser(face, settings) : null;
  return async (price) => {
    const units = integerVector(price).map((unit) => ratio(unit));
    if (!optimiser) return (await findPoint(election, "games", { units, solver, control })).x;
    const { branching, proved } = await optimiser.cheapest(units);
    if (!proved) throw control.limitError();
    return branching && massesOf(election, branching);
  };
}

/** The quickest way to a few optima. For the lotteries, finding the factors would take longer than they do. */
async function cheapestIn(subject: Subject, settings: Settings): Promise<Cheapest> {
  const product = subject.name === "lottery" ? undefined : await subject.productWithinLimits();
  if (product === undefined) return bySearching(subject, settings);
  return async (price) => product && (await lowestFaceOf(product, (option) => price[option])).vertex;
}

/** The least and the greatest value of each sum; null for an empty polytope. */
export async function rangesOf(
  subject: Subject,
  sums: readonly Prices[],
  settings: Settings,
): Promise<(readonly [Rational, Rational] | null)[]> {
  const cheapest = await cheapestIn(subject, settings);
  const ranges: (readonly [Rational, Rational] | null)[] = [];
  for (const { units, scale } of sums) {
    await settings.control.pause({ stage: "Ranges", done: ranges.length, total: sums.length });
    const valueAt = (x: readonly Rational[]): Rational => divide(totalAt(units, x), scale);
    const lowest = await cheapest(Array.from(units));
    const highest = lowest && (await cheapest(Array.from(units, negate)));
    ranges.push(lowest && highest && [valueAt(lowest), valueAt(highest)]);
  }
  return ranges;
}
