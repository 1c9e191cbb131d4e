import { Cone } from "../../../math/exact/double-description.js";
import { integerVector, type Vector } from "../../../math/exact/integer-vectors.js";
import { ratio, type Rational } from "../../../math/exact/rational.js";
import { tailsOf, type Digraph } from "../../../math/graph/digraph.js";
import { strongBlocks } from "../../../math/graph/strong-blocks.js";
import { choiceRow, signRow, slackAt, subsetRow, type FactorRow, type FactorRows } from "../product.js";
import type { SpendOnRays } from "./limits.js";
import { reducedBy, shortestRow, type LeftSide, type Point } from "./short-rows.js";

/** So many sets of voters are tried as names for the facets. A facet that none fits is still listed. */
const MOST_SUBSETS = 1_100;

const lifted = (point: Point): Vector => integerVector([...point, 1]);

/** A basis of the rows (a, b) with a · x + b = 0 at every point. */
function vanishingRows(points: readonly Point[], spend: SpendOnRays): Vector[] {
  const rows = new Cone(points[0].length + 1, spend);
  for (const point of points) rows.addEquation(lifted(point));
  return rows.lines;
}

export const affineDimension = (points: readonly Point[], spend: SpendOnRays): number =>
  points[0].length - vanishingRows(points, spend).length;

/** The irredundant description of a factor with these vertices. */
export function rowsOfHull(graph: Digraph, points: readonly Point[], spend: SpendOnRays): FactorRows {
  // Each voter's last option follows from the others, so it is left out of what is computed.
  const tail = tailsOf(graph);
  const free = Array.from(tail.keys()).filter((arc) => tail[arc + 1] === tail[arc]);
  const shadows = points.map((point) => free.map((arc) => point[arc]));
  const leftSideOf = (row: Vector): LeftSide => {
    const coefficients = Array.from(tail, (): Rational => 0);
    free.forEach((arc, at) => {
      coefficients[arc] = ratio(row[at]);
    });
    return coefficients;
  };
  const shortest = (side: LeftSide): FactorRow => shortestRow(graph, side, points);

  const equations = [
    ...Array.from({ length: graph.size }, (_, node) => choiceRow(graph, node)),
    ...vanishingRows(shadows, spend).map((row) => asEquation(shortest(leftSideOf(row)))),
  ];
  const candidates = [
    ...Array.from(tail, (node, arc) => signRow(node, arc)),
    ...subsetRows(graph, spend),
    ...facetNormals(shadows, spend).map(leftSideOf).map(shortest),
  ];
  const tightAt = (row: FactorRow): boolean[] => {
    spend(points.length * row.columns.length);
    return points.map((point) => slackAt(row, point) === 0);
  };
  const facets = largestFaces(candidates, tightAt, spend, isPlainer).map((row) =>
    row.family === "hull" ? shortest(reducedBy(equations.slice(graph.size), row, graph, spend)) : row,
  );
  return { equations, facets, complete: true };
}

function asEquation(row: FactorRow): FactorRow {
  return { ...row, relation: "=" };
}

/** The valid rows of a polytope form a cone, whose extreme rays are its facets. */
function facetNormals(points: readonly Point[], spend: SpendOnRays): Vector[] {
  const valid = new Cone(points[0].length + 1, spend);
  for (const point of points) valid.addInequality(lifted(point));
  return valid.rays;
}

function subsetRows(graph: Digraph, spend: SpendOnRays): FactorRow[] {
  const rows: FactorRow[] = [];
  for (const nodes of strongBlocks(graph, (work) => spend(100 * work, 0))) {
    rows.push(subsetRow(graph, nodes));
    if (rows.length === MOST_SUBSETS) break;
  }
  return rows;
}

/** Of valid rows that include one for each facet: one for each largest proper set of tight vertices, the first unless another `isBetter`. */
export function largestFaces<Row>(
  rows: readonly Row[],
  tightAt: (row: Row) => boolean[],
  spend: SpendOnRays,
  isBetter?: (row: Row, than: Row) => boolean,
): Row[] {
  const byTightSet = new Map<bigint, Row>();
  for (const row of rows) {
    const flags = tightAt(row);
    if (!flags.includes(false)) continue;
    const tight = BigInt(`0b${flags.map(Number).join("")}`);
    const earlier = byTightSet.get(tight);
    if (!earlier || isBetter?.(row, earlier)) byTightSet.set(tight, row);
  }
  const tightSets = [...byTightSet.keys()];
  spend(tightSets.length ** 2, 0);
  return [...byTightSet]
    .filter(([tight]) => !tightSets.some((other) => other !== tight && (other & tight) === tight))
    .map(([, row]) => row);
}

/** A row that has a meaning is kept even where a nameless one is shorter. */
function isPlainer(row: FactorRow, than: FactorRow): boolean {
  if ((row.family === "hull") !== (than.family === "hull")) return than.family === "hull";
  return row.columns.length < than.columns.length;
}
