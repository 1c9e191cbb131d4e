import type { FacetRow } from "../../election/results/inspect.js";
import { loadAffineDimension } from "../../math/exact/affine-rank.js";
import type { Row } from "../../math/lp/model.js";
import type { Control } from "../../runtime/control.js";
import { LimitError } from "../../runtime/errors.js";
import { grouped } from "../../runtime/text.js";
import { faceVertices } from "../branchings/enumerate.js";
import type { SafeFace } from "../branchings/face.js";
import { faceModel } from "../formulations/face.js";
import { WHOLE_UP_TO } from "../formulations/size.js";
import { nonNegativeRow, viewOf } from "./rows.js";

const MOST_VERTICES = 20_000;

/** A row of a non-empty face is a facet when the vertices at which it is tight span one dimension less than all do. */
export async function classifyRows(
  face: SafeFace,
  vertexCount: number,
  control: Control,
): Promise<FacetRow[]> {
  if (face.election.voterCount > WHOLE_UP_TO || vertexCount > MOST_VERTICES) {
    throw new LimitError(
      `Facets are worked out for up to ${WHOLE_UP_TO} voters and ${grouped(MOST_VERTICES)} popular branchings.`,
    );
  }
  const vertices = [...faceVertices(face)];
  const coordinateOf = new Map(
    [...new Set(vertices.flatMap((vertex) => [...vertex]))].map((option, at) => [option, at]),
  );
  const points = vertices.map((vertex) => Array.from(vertex, (option) => coordinateOf.get(option) ?? 0));
  const affineDimension = await loadAffineDimension();
  const dimension = affineDimension(points, coordinateOf.size);

  const x = faceModel(face, undefined, true);
  const firstWith = new Map<string, { name: string; isFacet: boolean }>();
  const roleOf = (row: Row): Pick<FacetRow, "role" | "sameAs"> => {
    control.check();
    const terms = new Set(row.columns);
    const isTight = vertices.map((vertex) =>
      Number(vertex.filter((option) => terms.has(option)).length === row.rhs),
    );
    const tight = points.filter((_, vertex) => isTight[vertex]);
    if (tight.length === points.length) return { role: "equation" };
    const earlier = firstWith.get(isTight.join(""));
    if (earlier) return { role: "redundant", ...(earlier.isFacet && { sameAs: earlier.name }) };
    const isFacet =
      tight.length >= Math.max(1, dimension) && affineDimension(tight, coordinateOf.size) === dimension - 1;
    firstWith.set(isTight.join(""), { name: row.name, isFacet });
    return { role: isFacet ? "facet" : "redundant" };
  };
  const rows = [...x.model.rows, ...Array.from(x.graph.origin, (option) => nonNegativeRow(x, option))];
  return rows.map((row) => ({ ...viewOf(x.model, row), ...roleOf(row) }));
}
