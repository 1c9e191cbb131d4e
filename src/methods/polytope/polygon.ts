import type { Prices } from "../../election/data/election.js";
import {
  add,
  compare,
  equal,
  less,
  multiply,
  sign,
  subtract,
  type Rational,
} from "../../math/exact/rational.js";
import { mapped } from "../../runtime/arrays.js";
import { innerProduct, type Oracle, type Product } from "./product.js";

/** The values of the two expressions, in their own units. */
export type Pair = readonly [Rational, Rational];
export type Axes = readonly [Prices, Prices];

const plus = (p: Pair, q: Pair): Pair => [add(p[0], q[0]), add(p[1], q[1])];
const minus = (p: Pair, q: Pair): Pair => [subtract(p[0], q[0]), subtract(p[1], q[1])];
const cross = (p: Pair, q: Pair): Rational => subtract(multiply(p[0], q[1]), multiply(p[1], q[0]));
const byValues = (p: Pair, q: Pair): number => compare(p[0], q[0]) || compare(p[1], q[1]);
const isSame = (p: Pair, q: Pair): boolean => equal(p[0], q[0]) && equal(p[1], q[1]);

/** The shadow of a product is the Minkowski sum of its factors' shadows. `spend` hears of each optimisation's size. */
export async function projectProduct(
  { fixed, factors }: Product,
  axes: Axes,
  spend: (work: number) => void,
): Promise<Pair[]> {
  const outlines: Pair[][] = [[[innerProduct(axes[0].units, fixed), innerProduct(axes[1].units, fixed)]]];
  for (const { options, lowestFace, inSeries } of factors) {
    const [across, up] = axes.map(({ units }) => mapped(options, (option) => units[option]));
    const lowest: Oracle = async (price) => {
      spend(price.length);
      return (await lowestFace(price)).vertex;
    };
    outlines.push(
      await (inSeries ? inSeries((own) => outline(across, up, own)) : outline(across, up, lowest)),
    );
  }
  return minkowskiSum(outlines);
}

/** The shadow of a polytope that is known only by its optima. */
export async function projectByOracle([across, up]: Axes, lowest: Oracle): Promise<Pair[]> {
  return minkowskiSum([await outline(across.units, up.units, lowest)]);
}

/** Points round a shadow, anticlockwise, with every corner among them. Each edge is pushed outwards until it holds. */
async function outline(
  across: ArrayLike<Rational>,
  up: ArrayLike<Rational>,
  lowest: Oracle,
): Promise<Pair[]> {
  const lowestFor = async (a: Rational, b: Rational): Promise<Pair> => {
    const point = await lowest(mapped(across, (own, at) => add(multiply(a, own), multiply(b, up[at]))));
    return [innerProduct(across, point), innerProduct(up, point)];
  };
  let [start, opposite] = [await lowestFor(1, 0), await lowestFor(-1, 0)];
  if (equal(start[0], opposite[0])) [start, opposite] = [await lowestFor(0, 1), await lowestFor(0, -1)];
  if (isSame(start, opposite)) return [start];

  const points = [start];
  const ahead = [start, opposite];
  while (ahead.length > 0) {
    const from = points[points.length - 1];
    const to = ahead[ahead.length - 1];
    const edge = minus(to, from);
    const farthest = await lowestFor(subtract(0, edge[1]), edge[0]);
    if (less(cross(edge, minus(farthest, from)), 0)) ahead.push(farthest);
    else points.push(...ahead.splice(-1));
  }
  return points.slice(0, -1);
}

/** The corners of a sum of convex polygons: all their edges, in the order of their directions. */
function minkowskiSum(outlines: readonly (readonly Pair[])[]): Pair[] {
  const least = (points: readonly Pair[]): Pair => points.reduce((p, q) => (byValues(q, p) < 0 ? q : p));
  const goesBack = (edge: Pair): number => Number(byValues(edge, [0, 0]) < 0);
  const byDirection = (p: Pair, q: Pair): number => goesBack(p) - goesBack(q) || sign(cross(q, p));
  const edges = outlines
    .filter((points) => points.length > 1)
    .flatMap((points) => points.map((point, at) => minus(points[(at + 1) % points.length], point)))
    .sort(byDirection);
  let point = outlines.map(least).reduce(plus);
  if (edges.length === 0) return [point];
  const corners: Pair[] = [];
  edges.forEach((edge, at) => {
    if (at === 0 || byDirection(edges[at - 1], edge) !== 0) corners.push(point);
    point = plus(point, edge);
  });
  return corners;
}
