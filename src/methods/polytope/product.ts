import type { PolytopeRow } from "../../election/results/polytope.js";
import { add, multiply, negate, subtract, type Rational } from "../../math/exact/rational.js";
import { ROOT, type Digraph } from "../../math/graph/digraph.js";
import type { ExactRow } from "../../math/lp/exact/problem.js";
import { mapped } from "../../runtime/arrays.js";

/** A row of a factor. Its columns are places in the factor's `options`. */
export interface FactorRow extends ExactRow {
  readonly family: PolytopeRow["family"];
  /** Whom it is about, as places in the factor's `voters`. */
  readonly nodes: readonly number[];
  /** Stands in for `nodes` where the row is also about voters outside the factor: all of them, as in the election. */
  readonly voters?: readonly number[];
  /** For a rival's row: the options that the rival gives those voters. */
  readonly rival?: readonly number[];
}

export interface FactorRows {
  readonly equations: readonly FactorRow[];
  readonly facets: readonly FactorRow[];
  readonly complete: boolean;
}

/** The face on which a price is least. */
export interface LowestFace {
  /** One of its vertices. */
  readonly vertex: readonly Rational[];
  readonly dimension: () => number | Promise<number>;
}

/** Gives a point of a polytope at which a price is least. */
export type Oracle = (price: readonly Rational[]) => Promise<readonly Rational[]>;

/** A polytope of positive dimension. Its points and prices have an entry for each of its `options`. */
export interface PolytopeFactor {
  readonly voters: Int32Array;
  /** The options of those voters that are not 0 throughout. */
  readonly options: Int32Array;
  readonly dimension: () => number;
  /** This and `vertices` throw a `LimitError` where they are too many. */
  readonly vertexCount: () => Rational;
  readonly vertices: () => Iterable<readonly Rational[]>;
  readonly lowestFace: (price: readonly Rational[]) => LowestFace | Promise<LowestFace>;
  /** Where a series of optima is quicker than each alone: lends `work` the way to them. */
  readonly inSeries?: <Result>(work: (lowest: Oracle) => Promise<Result>) => Promise<Result>;
}

/** A non-empty polytope in the space of options, as one fixed point plus one point of each factor. */
export interface Product {
  /** An entry for each option of the election, which is 0 for the factors' voters. */
  readonly fixed: ArrayLike<Rational>;
  readonly factors: readonly PolytopeFactor[];
  /** Whether it was computed from a list of its vertices. */
  readonly isFromVertices: boolean;
  /** The irredundant description of each factor. */
  readonly rows: () => FactorRows[] | Promise<FactorRows[]>;
}

export function dimensionOf(product: Product | null): number {
  return product ? product.factors.reduce((total, factor) => total + factor.dimension(), 0) : -1;
}

/** Each factor's face on which a price is least, and a vertex of their product, with an entry for every option. */
export async function lowestFaceOf(
  { fixed, factors }: Product,
  priceOf: (option: number) => Rational,
): Promise<{ vertex: Rational[]; faces: LowestFace[] }> {
  const vertex = Array.from(fixed);
  const faces: LowestFace[] = [];
  for (const { options, lowestFace } of factors) {
    const face = await lowestFace(mapped(options, priceOf));
    options.forEach((option, at) => {
      vertex[option] = face.vertex[at];
    });
    faces.push(face);
  }
  return { vertex, faces };
}

export function innerProduct(price: ArrayLike<Rational>, point: ArrayLike<Rational>): Rational {
  let total: Rational = 0;
  for (let at = 0; at < point.length; at++) total = add(total, multiply(price[at], point[at]));
  return total;
}

/** Negative where an inequality is violated. */
export function slackAt(
  { columns, coefficients, relation, rhs }: ExactRow,
  point: ArrayLike<Rational>,
): Rational {
  let excess = subtract(0, rhs);
  columns.forEach((column, at) => {
    excess = add(excess, multiply(coefficients[at], point[column]));
  });
  return relation === "<=" ? negate(excess) : excess;
}

const ones = (columns: readonly number[]): Rational[] => columns.map(() => 1);

export function arcsOf({ first }: Digraph, node: number): number[] {
  return Array.from({ length: first[node + 1] - first[node] }, (_, at) => first[node] + at);
}

export function choiceRow(graph: Digraph, node: number): FactorRow {
  const columns = arcsOf(graph, node);
  return { family: "choice", nodes: [node], columns, coefficients: ones(columns), relation: "=", rhs: 1 };
}

export function signRow(node: number, arc: number): FactorRow {
  return { family: "non-negative", nodes: [node], columns: [arc], coefficients: [1], relation: ">=", rhs: 0 };
}

/** x(inside X) ≤ |X| − 1 or x(leaving X) ≥ 1, which say the same: whichever has fewer terms. */
export function subsetRow(graph: Digraph, nodes: readonly number[]): FactorRow {
  const members = new Set(nodes);
  const inside: number[] = [];
  const leaving: number[] = [];
  for (const node of nodes)
    for (let arc = graph.first[node]; arc < graph.first[node + 1]; arc++)
      (graph.head[arc] !== ROOT && members.has(graph.head[arc]) ? inside : leaving).push(arc);
  const family = "subset";
  if (leaving.length < inside.length)
    return { family, nodes, columns: leaving, coefficients: ones(leaving), relation: ">=", rhs: 1 };
  return {
    family,
    nodes,
    columns: inside,
    coefficients: ones(inside),
    relation: "<=",
    rhs: nodes.length - 1,
  };
}
