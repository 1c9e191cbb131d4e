// The faces of the polytope of popular lotteries, where its vertices are too many to list.
import { seededRandom } from "../../../election/build/families.js";
import type { Election } from "../../../election/data/election.js";
import { expectedUnits } from "../../../election/data/parts.js";
import { comparisonCosts } from "../../../election/data/preferences.js";
import { keeping, unconstrained } from "../../../election/data/program.js";
import type { Directions } from "../../../math/exact/directions.js";
import { addMultiple, type SparseVector } from "../../../math/exact/linear-system.js";
import {
  add,
  commonUnit,
  divide,
  equal,
  multiply,
  negate,
  zeros,
  type Rational,
} from "../../../math/exact/rational.js";
import type { RivalProof } from "../../lotteries/point.js";
import type { Spend } from "../budget.js";
import { inSeries, type Run } from "./cheapest.js";
import { alongFace, cheapestFace, leastFace, tyingWith } from "./faces.js";
import { midpoint } from "./hull.js";

/** A popular lottery, and a space that holds every direction from it to the other points in question. */
export interface Flat {
  readonly x: readonly Rational[];
  readonly directions: Directions;
}

const LARGEST_WEIGHT = 16;

/** Those of the directions in which x can move both ways and stay a popular lottery: those of its least face. */
export function directionsAt(election: Election, { x, directions }: Flat, spend: Spend): Directions {
  const along = alongFace(directions, leastFace(election, x, spend), spend);
  if (along.dimension === 0) return along;
  return tyingWith(election, along, cheapestFace(election, comparisonCosts(election, x), spend), spend);
}

/** Every cheapest lottery is cheapest of all branchings under the rival's prices too, and ties with its outcomes. */
export function directionsLeftBy(
  election: Election,
  directions: Directions,
  units: readonly Rational[],
  { z, multiplier }: RivalProof,
  spend: Spend,
): Directions {
  const cost = comparisonCosts(election, z).map((votes, option) =>
    add(units[option], multiply(multiplier, votes)),
  );
  const level = directions.orthogonalTo([units.entries()], spend);
  const along = alongFace(level, cheapestFace(election, cost, spend), spend);
  return along.dimension === 0 ? along : tyingWith(election, along, leastFace(election, z, spend), spend);
}

/**
 * A point inside the face of the popular lotteries that are as cheap as `start.x`, which must be cheapest, and just that
 * face's directions. Each round takes a function that is constant on the point's own face. If it is constant on the
 * cheapest lotteries too, it is a new equation; otherwise its optima move the point into a larger face.
 */
export async function insideCheapest(
  election: Election,
  start: Flat,
  units: readonly Rational[],
  run: Run,
): Promise<Flat> {
  const spend: Spend = () => run.control.check();
  const random = seededRandom(1);
  const free = unconstrained(election);
  const goal = { kind: "sum", units, scale: 1 } as const;
  const isLevel = units.every((unit) => unit === 0);
  const constraints = isLevel ? free : keeping(election, free, goal, expectedUnits(units, start.x));
  return inSeries(election, constraints, run, async (cheapest) => {
    let { x, directions } = start;
    for (let round = 1; directions.dimension > 0; round++) {
      await run.control.pause({ stage: "Face of the lotteries, round", done: round });
      const own = directionsAt(election, { x, directions }, spend);
      if (own.dimension === directions.dimension) break;
      const probe = zeros(x.length);
      for (const [option, term] of vanishingOn(own, directions, random)) probe[option] = term;
      const [before, value] = [x, expectedUnits(probe, x)];
      for (const side of [probe, probe.map(negate)]) {
        const other = await cheapest(side);
        if (!equal(expectedUnits(probe, other), value)) x = midpoint(x, other);
      }
      if (x === before) directions = directions.orthogonalTo([probe.entries()], spend);
    }
    return { x, directions };
  });
}

/** A function with whole coefficients that is 0 on the smaller space, and not on the larger. */
function vanishingOn(smaller: Directions, larger: Directions, random: () => number): SparseVector {
  const kept = new Set(smaller.coordinates);
  const total: SparseVector = new Map();
  for (const coordinate of larger.coordinates.filter((own) => !kept.has(own))) {
    const weight = (random() < 0.5 ? -1 : 1) * Math.ceil(LARGEST_WEIGHT * (1 - random()));
    addMultiple(total, weight, new Map([[coordinate, 1]]));
    addMultiple(total, -weight, smaller.inCoordinates([[coordinate, 1]]));
  }
  const unit = commonUnit(total.values());
  return new Map(Array.from(total, ([option, term]) => [option, divide(term, unit)]));
}
