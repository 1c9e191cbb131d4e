import type { Election } from "../../../election/data/election.js";
import { formatFraction } from "../../../math/exact/notation.js";
import { equal, min, zeros } from "../../../math/exact/rational.js";
import type { Subgraph } from "../../../math/graph/digraph.js";
import { groupBy, groupsOf, induce } from "../../../math/graph/partition.js";
import { strongComponents } from "../../../math/graph/strong-components.js";
import { gather, lazily } from "../../../runtime/arrays.js";
import { graphOf } from "../../branchings/face.js";
import { innerProduct, type FactorRows, type PolytopeFactor, type Product } from "../product.js";
import { affineDimension, rowsOfHull } from "./hull.js";
import type { Group, Groups } from "./independent-groups.js";
import type { SpendOnRays } from "./limits.js";
import type { Point } from "./short-rows.js";

/** A factor together with the way to its rows. */
interface HullFactor extends PolytopeFactor {
  readonly rows: () => FactorRows;
}

/** The convex hull of the groups' vertices, as a product that splits each group further where it can. */
export function vertexProduct(
  election: Election,
  { fixed: choices, groups }: Groups,
  spend: SpendOnRays,
): Product {
  const fixed = zeros(election.voter.length);
  for (const option of choices) if (option >= 0) fixed[option] = 1;
  for (const { options, vertices } of groups) {
    spend(0, vertices.length);
    options.forEach((option, at) => {
      fixed[option] = vertices[0][at];
    });
  }
  const factors = groups
    .flatMap((group) => factorsOf(group, spend))
    .sort((a, b) => a.voters[0] - b.voters[0]);
  for (const { options } of factors) for (const option of options) fixed[option] = 0;
  return { fixed, isFromVertices: true, factors, rows: lazily(() => factors.map(({ rows }) => rows())) };
}

function factorsOf(group: Group, spend: SpendOnRays): HullFactor[] {
  const { election, vertices } = group;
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
  const voterSets = factorVoters(groupsOf(strongComponents(support)), (voters) => shadowOn(voters).length);

  return voterSets.map((voters) => {
    const graph = graphAmong(voters);
    const points = shadowOn(voters);
    return {
      voters: gather(group.voters, voters),
      options: gather(group.options, graph.origin),
      ...listedFactor(points, spend),
      rows: () => rowsOfHull(graph, points, spend),
    };
  });
}

function distinctProjections(vertices: readonly Point[], options: Int32Array): Point[] {
  const shadows = vertices.map((vertex) => Array.from(options, (option) => vertex[option]));
  return [...new Map(shadows.map((shadow) => [shadow.map(formatFraction).join(), shadow])).values()];
}

/**
 * A component splits off when every one of its shadows goes with every shadow of the others. Those that do not stay
 * together, and those with a single shadow are left out.
 */
function factorVoters(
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
  return [...alone, tangled].filter((voters) => voters.length > 0);
}

/** A factor by its vertices. Where some `coordinates` are known to settle all the others, ranks are taken in those. */
export function listedFactor(
  points: readonly Point[],
  spend: SpendOnRays,
  coordinates?: readonly number[],
): Omit<PolytopeFactor, "voters" | "options"> {
  const dimensionOf = (some: readonly Point[]): number =>
    affineDimension(coordinates ? some.map((point) => coordinates.map((at) => point[at])) : some, spend);
  return {
    dimension: lazily(() => dimensionOf(points)),
    vertexCount: () => points.length,
    vertices: () => points,
    lowestFace: (price) => {
      const values = points.map((point) => innerProduct(price, point));
      const least = values.reduce(min);
      const lowest = points.filter((_, at) => equal(values[at], least));
      return { vertex: lowest[0], dimension: () => dimensionOf(lowest) };
    },
  };
}
