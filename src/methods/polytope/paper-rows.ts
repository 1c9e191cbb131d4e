import type { Branching } from "../../election/data/election.js";
import type { FacetRow } from "../../election/results/inspect.js";
import { loadAffineDimension } from "../../math/exact/affine-rank.js";
import type { Rational } from "../../math/exact/rational.js";
import type { Row } from "../../math/lp/model.js";
import type { Control } from "../../runtime/control.js";
import { faceVertices } from "../branchings/enumerate.js";
import type { SafeFace } from "../branchings/face.js";
import { faceModel } from "../formulations/face.js";
import type { OptionModel } from "../formulations/option-model.js";
import type { Product } from "./product.js";
import { nonNegativeRow, viewOf } from "./rows.js";

/** Up to this many vertices, each row of a small election's model is held against each. */
export const MOST_VERTICES = 20_000;

/** A 1 for each vertex at which a sum of options has the value `rhs`, and a 0 for the others. */
function tightPattern(vertices: readonly Branching[], options: readonly number[], rhs: Rational): string {
  const terms = new Set(options);
  const sumAt = (vertex: Branching): number =>
    vertex.reduce((sum, option) => sum + Number(terms.has(option)), 0);
  return vertices.map((vertex) => Number(sumAt(vertex) === rhs)).join("");
}

function paperRows(face: SafeFace): { x: OptionModel; rows: Row[] } {
  const x = faceModel(face, undefined, true);
  return { x, rows: [...x.model.rows, ...Array.from(x.graph.origin, (option) => nonNegativeRow(x, option))] };
}

/** The role of each of the paper's rows in a non-empty face: a facet if it is tight where one of the product's is. */
export async function classifyRows(face: SafeFace, product: Product, control: Control): Promise<FacetRow[]> {
  const vertices = [...faceVertices(face, () => control.check())];
  const facets = new Set(
    (await product.rows()).flatMap(({ facets: own }, at) =>
      own.map(({ columns, rhs }) => {
        const options = columns.map((column) => product.factors[at].options[column]);
        return tightPattern(vertices, options, rhs);
      }),
    ),
  );
  const firstWith = new Map<string, string>();
  const roleOf = (row: Row): Pick<FacetRow, "role" | "sameAs"> => {
    control.check();
    const pattern = tightPattern(vertices, row.columns, row.rhs);
    if (!pattern.includes("0")) return { role: "equation" };
    if (!facets.has(pattern)) return { role: "redundant" };
    const sameAs = firstWith.get(pattern);
    if (sameAs !== undefined) return { role: "redundant", sameAs };
    firstWith.set(pattern, row.name);
    return { role: "facet" };
  };
  const { x, rows } = paperRows(face);
  return rows.map((row) => ({ ...viewOf(x.model, row), ...roleOf(row) }));
}

/**
 * The independent check, which knows nothing of factors: the exact rank of the vertices, and of those at which each
 * of the paper's rows is tight.
 */
export async function measureByRank(
  face: SafeFace,
  control: Control,
): Promise<{ dimension: number; facetCount: number }> {
  const vertices = [...faceVertices(face, () => control.check())];
  if (vertices.length === 0) return { dimension: -1, facetCount: 0 };
  const used = [...new Set(vertices.flatMap((vertex) => [...vertex]))];
  const coordinateOf = new Map(used.map((option, at) => [option, at]));
  const points = vertices.map((vertex) => Array.from(vertex, (option) => coordinateOf.get(option) ?? 0));
  const affineDimension = await loadAffineDimension();
  const dimension = affineDimension(points, used.length);
  const patterns = new Set(paperRows(face).rows.map((row) => tightPattern(vertices, row.columns, row.rhs)));
  const facets = [...patterns].filter((pattern) => {
    control.check();
    const tight = points.filter((_, vertex) => pattern[vertex] === "1");
    return tight.length >= Math.max(1, dimension) && affineDimension(tight, used.length) === dimension - 1;
  });
  return { dimension, facetCount: facets.length };
}
