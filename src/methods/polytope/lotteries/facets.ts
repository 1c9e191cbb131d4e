// The vertices and facets of one group's popular lotteries, in the coordinates of their hull.
import { seededRandom } from "../../../election/build/families.js";
import { Cone } from "../../../math/exact/double-description.js";
import { dot, integerVector, type Vector } from "../../../math/exact/integer-vectors.js";
import type { SparseVector } from "../../../math/exact/linear-system.js";
import { formatFraction } from "../../../math/exact/notation.js";
import { commonUnit, divide, ratio, zeros } from "../../../math/exact/rational.js";
import { unlessLimit } from "../../../runtime/errors.js";
import { budget, type Spend } from "../budget.js";
import { largestFaces } from "../from-vertices/hull.js";
import { STEPS_TO_SEPARATE, type SpendOnRays } from "../from-vertices/limits.js";
import { firstRowMet, signRowOf, type Hull, type HullRow } from "./boundary.js";
import type { Run } from "./cheapest.js";
import { directionsAt, insideCheapest } from "./optimal-face.js";

/** For the facets of one group whose vertices are too many. */
const STEPS_TO_SEEK = 150_000_000;
/** The search ends when so many random walks in a row have met no new facet. */
const IDLE_WALKS = 10;

export interface Description {
  /** Each as the step to it from the hull's point. */
  readonly vertices: readonly SparseVector[];
  readonly facets: readonly HullRow[];
}

/** Rows with the same key are the same on the hull. */
function keyOf({ normal, slack }: HullRow): string {
  const unit = commonUnit(normal.values());
  const terms = [...normal].sort(([a], [b]) => a - b);
  return [
    ...terms.map(([at, term]) => `${formatFraction(divide(term, unit))} ${at}`),
    formatFraction(divide(slack, unit)),
  ].join();
}

function firstOfEachKey(rows: readonly HullRow[]): Map<string, HullRow> {
  const byKey = new Map<string, HullRow>();
  for (const row of rows) {
    const key = keyOf(row);
    if (!byKey.has(key)) byKey.set(key, row);
  }
  return byKey;
}

const signRowsOf = (hull: Hull): HullRow[] =>
  [...hull.directions.variables.keys()].sort((a, b) => a - b).map((option) => signRowOf(hull, option));

/**
 * Double description. A ray is a step with its denominator, which is 0 for a direction in which nothing bounds the cone
 * yet. While some ray is no popular lottery, the first row on the way to it cuts the cone. Rows that are no facets would
 * make many rays that have to go again.
 */
export function describeFully(hull: Hull, spend: SpendOnRays): Description {
  const { coordinates, dimension } = hull.directions;
  if (dimension === 0) return { vertices: [new Map()], facets: [] };
  const homogeneous = ({ normal, slack }: HullRow): Vector =>
    integerVector([...coordinates.map((coordinate) => normal.get(coordinate) ?? 0), slack]);
  const stepOf = (ray: Vector, denominator: bigint): SparseVector =>
    new Map(coordinates.map((coordinate, at) => [coordinate, ratio(ray[at], denominator)]));
  const cone = new Cone(dimension + 1, spend);
  cone.addInequality([...coordinates.map(() => 0n), 1n]);

  const rows = signRowsOf(hull);
  const checked = new Set<Vector>();
  const unchecked = (): Vector | undefined => cone.lines.at(0) ?? cone.rays.find((ray) => !checked.has(ray));
  for (let ray = unchecked(); ray; ray = unchecked()) {
    const reach = ray[dimension] === 0n ? null : ratio(1n, ray[dimension]);
    const row = firstRowMet(hull, stepOf(ray, 1n), reach, spend)?.row;
    if (row) {
      rows.push(row);
      cone.addInequality(homogeneous(row));
    } else checked.add(ray);
  }
  const { rays } = cone;
  const tightAt = (row: HullRow): boolean[] => {
    const vector = homogeneous(row);
    spend(rays.length * dimension);
    return rays.map((ray) => dot(vector, ray) === 0n);
  };
  return {
    vertices: rays.map((ray) => stepOf(ray, ray[dimension])),
    facets: largestFaces([...firstOfEachKey(rows).values()], tightAt, spend),
  };
}

/**
 * Some facets: walks from a point inside, towards each row x ≥ 0 and then at random. A row is a facet if the least face
 * at the point where a walk meets it has one dimension less than the hull.
 */
export async function seekFacets(given: Hull, effort: number, run: Run): Promise<HullRow[]> {
  const { election, directions } = given;
  const hull = { election, ...(await insideCheapest(election, given, zeros(given.x.length), run)) };
  const spend: Spend = budget(run.control, effort * STEPS_TO_SEEK);
  const signRows = firstOfEachKey(signRowsOf(hull));
  const found = new Map<string, HullRow>();
  const findsFacet = (direction: SparseVector): boolean => {
    const met = firstRowMet(hull, direction, null, spend);
    if (!met) return false;
    const key = keyOf(met.row);
    if (found.has(key)) return false;
    spend(STEPS_TO_SEPARATE * hull.x.length);
    if (directionsAt(election, { x: met.x, directions }, spend).dimension < directions.dimension - 1)
      return false;
    found.set(key, signRows.get(key) ?? met.row);
    return true;
  };
  const random = seededRandom(1);
  const anyDirection = (): SparseVector =>
    new Map(directions.coordinates.map((coordinate) => [coordinate, 2 * Math.floor(1000 * random()) - 999]));
  try {
    for (const row of signRows.values()) {
      await run.control.pause({ stage: "Facets of the lotteries", done: found.size });
      findsFacet(new Map(Array.from(row.normal, ([coordinate, term]) => [coordinate, divide(term, -1)])));
    }
    for (let idle = 0; idle < effort * IDLE_WALKS; idle = findsFacet(anyDirection()) ? 0 : idle + 1)
      await run.control.pause({ stage: "Facets of the lotteries", done: found.size });
  } catch (error) {
    unlessLimit(error);
  }
  return [...found.values()];
}
