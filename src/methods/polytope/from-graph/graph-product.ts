import type { RandomGenerator } from "pure-rand/types/RandomGenerator";
import type { Branching } from "../../../election/data/election.js";
import type { Rational } from "../../../math/exact/rational.js";
import { indices, lazily } from "../../../runtime/arrays.js";
import type { Control } from "../../../runtime/control.js";
import { verticesOf } from "../../branchings/enumerate.js";
import { cheapestInFactor, type Factor, type Factorisation } from "../../branchings/factors.js";
import { afterFree, budget, MOST_WORK, type Spend } from "../budget.js";
import type { FactorRows, PolytopeFactor, Product } from "../product.js";
import { findEquations } from "./equations.js";
import { findFacets, vertexOf } from "./facets.js";
import { measureFace, optimalFace, type FactorGraph } from "./optimal-face.js";
import { VertexCounts } from "./vertex-counts.js";

/** A factor of up to this many voters has all its facets listed. Such factors recur, and are worked out once. */
const SMALL_FACTOR = 10;
/** The larger factors share this many steps for their facets, and each has some more for each of its arcs. */
const SHARED_STEPS = 1_500_000;
const STEPS_FOR_AN_ARC = 20;
/** So that small factors are counted even when a large one has used up the budget. */
const FREE_STEPS_TO_COUNT = 50_000;

/** A face of the arborescence polytope, with the uniform distribution on its vertices. */
export interface GraphProduct extends Product {
  readonly rows: () => FactorRows[];
  /** Flags the options that some vertex uses. */
  readonly possible: Uint8Array;
  /** The share of the vertices that use each option. */
  readonly shares: () => Rational[];
  readonly draw: (random: RandomGenerator) => Branching;
}

/** What factors with the same graph and primary costs have in common. */
interface Pattern {
  readonly factor: FactorGraph;
  readonly dimension: () => number;
  readonly counts: () => VertexCounts;
  readonly shares: () => Rational[];
  readonly vertices: () => Rational[][];
}

/** The product of a face's factors, each answered from its graph alone. `effort` multiplies the budget for finding facets. */
export function graphProduct(
  { possible, fixed, factors }: Factorisation,
  control: Control,
  effort = 1,
): GraphProduct {
  const most = MOST_WORK + 50 * possible.length;
  const [forDimension, forCount, forFaces] = [most, most, most].map((steps) => budget(control, steps));
  const known = new Map<string, Pattern>();
  const patterns = factors.map((factor) => {
    if (factor.voters.length > SMALL_FACTOR) return patternOf(factor, forDimension, forCount);
    const { first, head, origin } = factor.graph;
    const key = `${first.join()} ${head.join()} ${origin.map(factor.primaryCost).join()}`;
    const pattern = known.get(key) ?? patternOf(factor, forDimension, forCount);
    known.set(key, pattern);
    return pattern;
  });
  const fixedPoint = new Uint8Array(possible.length);
  for (const option of fixed) if (option >= 0) fixedPoint[option] = 1;

  return {
    possible,
    fixed: fixedPoint,
    isFromVertices: false,
    factors: factors.map((factor, at) => namedFactor(factor, patterns[at], forFaces)),
    rows: () => rowsOf(patterns, effort, control, budget(control, most)),
    shares: () => {
      const shares: Rational[] = Array.from(fixedPoint);
      factors.forEach(({ graph }, at) =>
        patterns[at].shares().forEach((share, arc) => {
          shares[graph.origin[arc]] = share;
        }),
      );
      return shares;
    },
    draw: (random) => {
      const branching = fixed.slice();
      const spend = budget(control, most);
      factors.forEach(({ voters, graph }, at) => {
        const arcOf = patterns[at].counts().draw(random, spend);
        voters.forEach((voter, node) => {
          branching[voter] = graph.origin[arcOf[node]];
        });
      });
      return branching;
    },
  };
}

function patternOf(
  { voters, graph, primaryCost, leastPrimaryCost }: Factor,
  forDimension: Spend,
  forCount: Spend,
): Pattern {
  const arcs = indices(graph.head.length);
  const primaryCosts = graph.origin.map(primaryCost);
  const factor = {
    voters,
    graph: { ...graph, origin: arcs },
    primaryCost: (arc: number) => primaryCosts[arc],
    leastPrimaryCost,
  };
  const counts = lazily(() => new VertexCounts(factor, afterFree(FREE_STEPS_TO_COUNT, forCount)));
  return {
    factor,
    counts,
    dimension: lazily(
      () =>
        measureFace(
          optimalFace(factor, () => 0),
          forDimension,
        ).dimension,
    ),
    shares: lazily(() => counts().shares()),
    vertices: lazily(() => {
      const cheapest = (usable: Uint8Array, price: (arc: number) => Rational): Int32Array | null =>
        cheapestInFactor(factor, price, (arc) => usable[arc] === 1);
      const all = verticesOf(factor.graph, new Uint8Array(arcs.length).fill(1), cheapest);
      return Array.from(all, (arcOf) => vertexOf(factor, arcOf));
    }),
  };
}

function namedFactor({ voters, graph }: Factor, pattern: Pattern, spend: Spend): PolytopeFactor {
  return {
    voters,
    options: graph.origin,
    dimension: pattern.dimension,
    vertexCount: () => pattern.counts().count(),
    vertices: pattern.vertices,
    lowestFace: (price) => {
      const face = optimalFace(pattern.factor, (arc) => price[arc]);
      const dimension = (): number =>
        price.every((entry) => entry === 0) ? pattern.dimension() : measureFace(face, spend).dimension;
      return { vertex: vertexOf(pattern.factor, face.arcOf), dimension };
    },
  };
}

/** Smaller factors go first, and leave to the larger ones what they do not use of the shared steps. */
function rowsOf(patterns: readonly Pattern[], effort: number, control: Control, spend: Spend): FactorRows[] {
  const arcCount = ({ factor }: Pattern): number => factor.graph.head.length;
  const isSmall = ({ factor }: Pattern): boolean => factor.graph.size <= SMALL_FACTOR;
  const distinct = [...new Set(patterns)].sort((a, b) => arcCount(a) - arcCount(b));
  let waiting = distinct.filter((pattern) => !isSmall(pattern)).length;
  let shared = effort * SHARED_STEPS;
  const rows = new Map<Pattern, FactorRows>();
  for (const pattern of distinct) {
    const { factor } = pattern;
    let spendOnFacets = budget(control, effort * MOST_WORK);
    if (!isSmall(pattern)) {
      shared += effort * STEPS_FOR_AN_ARC * arcCount(pattern);
      // Half of what is left lets a factor finish that needs more than an equal part.
      const allowance = budget(control, Math.max(0, waiting === 1 ? shared : shared / 2));
      waiting--;
      spendOnFacets = (work) => {
        allowance(work);
        shared -= work;
      };
    }
    const dimension = pattern.dimension();
    const equations = findEquations(factor, spend);
    rows.set(pattern, { equations, ...findFacets(factor, dimension, spendOnFacets) });
  }
  return patterns.flatMap((pattern) => rows.get(pattern) ?? []);
}
