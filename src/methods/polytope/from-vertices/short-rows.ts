import {
  commonUnit,
  divide,
  equal,
  min,
  multiply,
  negate,
  sign,
  subtract,
  zeros,
  type Rational,
} from "../../../math/exact/rational.js";
import { tailsOf, type Digraph } from "../../../math/graph/digraph.js";
import { arcsOf, innerProduct, type FactorRow } from "../product.js";
import type { SpendOnRays } from "./limits.js";

export type Point = readonly Rational[];

/** The left side of a row "… ≥ its least value", with a coefficient for each arc. */
export type LeftSide = readonly Rational[];

/** A voter's shares add up to 1, so their commonest coefficient can be made 0. */
export function withoutCommonest(graph: Digraph, coefficients: readonly Rational[]): Rational[] {
  const shifted: Rational[] = [];
  for (let node = 0; node < graph.size; node++) {
    const own = arcsOf(graph, node).map((arc) => coefficients[arc]);
    const times = own.map((value) => own.filter((other) => equal(other, value)).length);
    const most = Math.max(...times);
    const shift = own.filter((_, at) => times[at] === most).reduce(min);
    shifted.push(...own.map((value) => subtract(value, shift)));
  }
  return shifted;
}

/** The row with few terms, in small integers, and tight at some of the points. */
export function shortestRow(graph: Digraph, coefficients: LeftSide, points: readonly Point[]): FactorRow {
  const shifted = withoutCommonest(graph, coefficients);
  const nodes = [...new Set(tailsOf(graph).filter((_, arc) => shifted[arc] !== 0))];
  const unit = commonUnit(shifted) || 1;
  const scaled = shifted.map((value) => divide(value, unit));
  const least = points.map((point) => innerProduct(scaled, point)).reduce(min);
  const columns = Array.from(scaled.keys()).filter((arc) => scaled[arc] !== 0);
  const row = { family: "hull", nodes, columns } as const;
  if (columns.some((arc) => sign(scaled[arc]) > 0))
    return { ...row, coefficients: columns.map((arc) => scaled[arc]), relation: ">=", rhs: least };
  return {
    ...row,
    coefficients: columns.map((arc) => negate(scaled[arc])),
    relation: "<=",
    rhs: negate(least),
  };
}

/** Adds multiples of equations to a row for as long as one of them takes terms away. */
export function reducedBy(
  equations: readonly FactorRow[],
  row: FactorRow,
  graph: Digraph,
  spend: SpendOnRays,
): LeftSide {
  const termCount = (side: readonly Rational[]): number => side.filter((value) => value !== 0).length;
  const others = equations.map((equation) => leftSideOf(equation, graph));
  const shorterThan = (side: readonly Rational[]): Rational[] | null => {
    for (const other of others) {
      for (const times of levellingMultiples(graph, side, other)) {
        spend(10 * side.length, 0);
        const changed = withoutCommonest(
          graph,
          side.map((value, at) => subtract(value, multiply(times, other[at]))),
        );
        if (termCount(changed) < termCount(side)) return changed;
      }
    }
    return null;
  };
  let coefficients = leftSideOf(row, graph);
  for (let shorter = shorterThan(coefficients); shorter; shorter = shorterThan(coefficients))
    coefficients = shorter;
  return coefficients;
}

/** The multiples of `other` that, taken from `side`, make two coefficients of one voter equal. */
function* levellingMultiples(
  graph: Digraph,
  side: readonly Rational[],
  other: readonly Rational[],
): Generator<Rational> {
  for (const [arc, node] of tailsOf(graph).entries()) {
    for (let earlier = graph.first[node]; earlier < arc; earlier++) {
      const [own, theirs] = [side, other].map((row) => subtract(row[arc], row[earlier]));
      if (own !== 0 && theirs !== 0) yield divide(own, theirs);
    }
  }
}

function leftSideOf({ columns, coefficients, relation }: FactorRow, graph: Digraph): Rational[] {
  const side = zeros(graph.head.length);
  columns.forEach((arc, at) => {
    side[arc] = relation === "<=" ? negate(coefficients[at]) : coefficients[at];
  });
  return side;
}
