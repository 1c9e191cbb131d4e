import type { Branching, Election } from "../../../election/data/election.js";
import { formatFraction } from "../../../math/exact/notation.js";
import { equal, min, type Rational } from "../../../math/exact/rational.js";
import type { Subgraph } from "../../../math/graph/digraph.js";
import { groupBy, groupsOf, induce } from "../../../math/graph/partition.js";
import { strongComponents } from "../../../math/graph/strong-components.js";
import { gather, lazily } from "../../../runtime/arrays.js";
import { graphOf } from "../../branchings/face.js";
import { innerProduct, type PolytopeFactor, type Product } from "../product.js";
import { affineDimension, rowsOfHull } from "./hull.js";
import type { SpendOnRays } from "./limits.js";
import type { Point } from "./short-rows.js";

/** coefficients · x ≥ rhs, with a coefficient for each option of the election. */
export interface KnownRow {
  readonly coefficients: readonly Rational[];
  readonly rhs: Rational;
  /** Where the row says that this branching does not win. */
  readonly rival?: Branching;
}

export interface VertexList {
  /** Each has an entry for each option. */
  readonly vertices: readonly Point[];
  /** If known: rows that, with x ≥ 0, give every facet. */
  readonly rows?: readonly KnownRow[];
}

/** The convex hull of some points as a product; null if there are none. */
export function vertexProduct(
  election: Election,
  { vertices, rows }: VertexList,
  spend: SpendOnRays,
): Product | null {
  if (vertices.length === 0) return null;
  const isUsed = Uint8Array.from(election.voter, (_, option) =>
    Number(vertices.some((vertex) => vertex[option] !== 0)),
  );
  const support = graphOf(election, isUsed);
  const graphAmong = (voters: Int32Array): Subgraph => {
    const label = new Int32Array(election.voterCount).fill(-1);
    for (const voter of voters) label[voter] = 0;
    const local = induce(support, groupBy(label, 1), 0);
    return { ...local, origin: gather(support.origin, local.origin) };
  };
  const shadowOn = (voters: Int32Array): Point[] => distinctProjections(vertices, graphAmong(voters).origin);
  const groups = independentGroups(groupsOf(strongComponents(support)), (voters) => shadowOn(voters).length);

  const touching = rows?.filter((row) =>
    vertices.some((vertex) => equal(innerProduct(row.coefficients, vertex), row.rhs)),
  );
  const fixed = [...vertices[0]];
  const parts = groups.map((voters) => ({ voters, graph: graphAmong(voters), points: shadowOn(voters) }));
  for (const { graph } of parts) for (const option of graph.origin) fixed[option] = 0;
  return {
    fixed,
    isFromVertices: true,
    factors: parts.map(({ voters, graph, points }) => factorOf(voters, graph.origin, points, spend)),
    rows: lazily(() =>
      parts.map(({ voters, graph, points }) => {
        const own = touching?.map(({ coefficients, rival }) => ({
          coefficients: Array.from(graph.origin, (option) => coefficients[option]),
          rival: rival && Array.from(voters, (voter) => rival[voter]),
        }));
        return rowsOfHull(graph, points, own, spend);
      }),
    ),
  };
}

function distinctProjections(vertices: readonly Point[], options: Int32Array): Point[] {
  const shadows = vertices.map((vertex) => Array.from(options, (option) => vertex[option]));
  return [...new Map(shadows.map((shadow) => [shadow.map(formatFraction).join(), shadow])).values()];
}

/**
 * A component splits off when every one of its shadows goes with every shadow of the others. Those that do not stay
 * together, and those with a single shadow are left out.
 */
function independentGroups(
  components: readonly Int32Array[],
  shadowCount: (voters: Int32Array) => number,
): Int32Array[] {
  const united = (groups: readonly Int32Array[]): Int32Array =>
    Int32Array.from(groups.flatMap((voters) => [...voters])).sort();
  const varying = components.filter((voters) => shadowCount(voters) > 1);
  const total = shadowCount(united(varying));
  const alone = varying.filter((voters) => {
    const others = united(varying.filter((other) => other !== voters));
    return shadowCount(voters) * shadowCount(others) === total;
  });
  const tangled = united(varying.filter((voters) => !alone.includes(voters)));
  return [...alone, tangled].filter((voters) => voters.length > 0).sort((a, b) => a[0] - b[0]);
}

function factorOf(
  voters: Int32Array,
  options: Int32Array,
  points: readonly Point[],
  spend: SpendOnRays,
): PolytopeFactor {
  return {
    voters,
    options,
    dimension: lazily(() => affineDimension(points, spend)),
    vertexCount: () => points.length,
    vertices: () => points,
    lowestFace: (price) => {
      const values = points.map((point) => innerProduct(price, point));
      const least = values.reduce(min);
      const lowest = points.filter((_, at) => equal(values[at], least));
      return { vertex: lowest[0], dimension: () => affineDimension(lowest, spend) };
    },
  };
}
