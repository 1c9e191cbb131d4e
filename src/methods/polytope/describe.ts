import { delegationOf, namesOf } from "../../election/data/delegations.js";
import type { Election } from "../../election/data/election.js";
import type {
  Coordinate,
  FactorReport,
  InspectedPolytope,
  PolytopeReport,
} from "../../election/results/polytope.js";
import { formatFraction } from "../../math/exact/notation.js";
import { product as productOfAll, type Rational } from "../../math/exact/rational.js";
import { unlessLimit } from "../../runtime/errors.js";
import { namedRow } from "./named-rows.js";
import { slackAt, type FactorRows, type PolytopeFactor, type Product } from "./product.js";

/** By dimension, vertices and facets, which settle the shape of polytopes as small as these. */
const SHAPES = new Map([
  ["1 2 2", "segment"],
  ["2 3 3", "triangle"],
  ["2 4 4", "quadrilateral"],
  ["2 5 5", "pentagon"],
  ["2 6 6", "hexagon"],
  ["3 4 4", "tetrahedron"],
  ["3 5 5", "square pyramid"],
  ["3 6 5", "triangular prism"],
  ["3 5 6", "triangular bipyramid"],
]);

/** The entries of a point that are not 0. Without `options` it has one for each option of the election. */
export function coordinatesOf(
  election: Election,
  point: ArrayLike<Rational>,
  options?: Int32Array,
): Coordinate[] {
  const coordinates: Coordinate[] = [];
  for (let at = 0; at < point.length; at++) {
    if (point[at] === 0) continue;
    const coordinate = delegationOf(election, options?.[at] ?? at);
    coordinates.push(Object.assign(coordinate, { probability: formatFraction(point[at]) }));
  }
  return coordinates;
}

/** A polytope by name, factor by factor. With a `point`, each facet has its slack there. */
export async function describePolytope(
  election: Election,
  name: InspectedPolytope,
  product: Product | null,
  point?: readonly Rational[] | null,
): Promise<PolytopeReport> {
  if (!product) return { name, facetCount: 0, vertexCount: "0", fixed: [], factors: [] };
  const rows = await product.rows();
  const counts = product.factors.map(vertexCountOf);
  const factors = product.factors.map((factor, at) => {
    const report = describeFactor(election, factor, rows[at], counts[at], point);
    const listsVertices = product.isFromVertices ? counts[at] !== null : [2, 3].includes(report.dimension);
    if (!listsVertices) return report;
    const vertices = Array.from(factor.vertices(), (vertex) =>
      coordinatesOf(election, vertex, factor.options),
    );
    return { ...report, vertices };
  });
  const isComplete = factors.every(({ complete }) => complete);
  return {
    name,
    facetCount: isComplete ? factors.reduce((total, { facets }) => total + facets.length, 0) : null,
    vertexCount: counts.every((count) => count !== null) ? formatFraction(productOfAll(counts)) : null,
    fixed: coordinatesOf(election, product.fixed),
    factors: factors.sort((a, b) => b.dimension - a.dimension),
  };
}

function vertexCountOf(factor: PolytopeFactor): Rational | null {
  try {
    return factor.vertexCount();
  } catch (error) {
    return unlessLimit(error);
  }
}

function describeFactor(
  election: Election,
  factor: PolytopeFactor,
  { equations, facets, complete }: FactorRows,
  count: Rational | null,
  point?: readonly Rational[] | null,
): FactorReport {
  const dimension = factor.dimension();
  const ownPoint = point && Array.from(factor.options, (option) => point[option]);
  return {
    voters: namesOf(election, factor.voters),
    dimension,
    shape: shapeOf(dimension, count, complete ? facets.length : null),
    vertexCount: count === null ? null : formatFraction(count),
    equations: equations.map((row) => namedRow(election, factor, row)),
    facets: facets.map((row) => ({
      ...namedRow(election, factor, row),
      ...(ownPoint && { slack: formatFraction(slackAt(row, ownPoint)) }),
    })),
    complete,
  };
}

function shapeOf(dimension: number, vertexCount: Rational | null, facetCount: number | null): string {
  const isSimplex = vertexCount === dimension + 1;
  const known = SHAPES.get([dimension, vertexCount, isSimplex ? vertexCount : facetCount].join(" "));
  return known ?? (isSimplex ? "simplex" : "polytope");
}
