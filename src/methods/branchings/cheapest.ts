import type { Branching } from "../../election/data/election.js";
import {
  add,
  ceiling,
  max,
  min,
  multiply,
  subtract,
  zeros,
  type Rational,
} from "../../math/exact/rational.js";
import { minCostArborescence, type LaminarSets } from "../../math/graph/arborescence.js";
import type { Subgraph } from "../../math/graph/digraph.js";
import { reachRoot } from "../../math/graph/reach.js";
import { graphOf, primaryCostOf, type Face } from "./face.js";

/** A dual solution for the prices with `exitPenalty` added for each unit of primary cost. */
export interface FaceDual {
  readonly exitPenalty: Rational;
  readonly sets: LaminarSets;
}

export interface Cheapest {
  /** Null when no branching of the usable options leaves each safe set once. */
  readonly branching: Branching | null;
  readonly dual: FaceDual;
}

/**
 * Edmonds' algorithm on the usable options, minimising first the primary cost and then the price.
 * The penalty that orders the two is exact, however large.
 */
export function cheapestOnFace(
  face: Pick<Face, "election" | "primaryCost" | "leastPrimaryCost">,
  usable: Uint8Array,
  price: (option: number) => Rational,
): Cheapest {
  return cheapestInGraph(graphOf(face.election, usable), face, price);
}

/** The same for some voters alone. The graph's origins are options, and the answer has one for each of its nodes. */
export function cheapestInGraph(
  graph: Subgraph,
  face: Pick<Face, "primaryCost" | "leastPrimaryCost">,
  price: (option: number) => Rational,
): Cheapest {
  const cost = zeros(graph.origin.length);
  let exitPenalty: Rational = 1;
  for (let voter = 0; voter < graph.size; voter++) {
    const [from, to] = [graph.first[voter], graph.first[voter + 1]];
    for (let arc = from; arc < to; arc++) cost[arc] = price(graph.origin[arc]);
    if (to - from < 2) continue;
    const prices = cost.slice(from, to);
    exitPenalty = add(exitPenalty, ceiling(subtract(prices.reduce(max), prices.reduce(min))));
  }
  graph.origin.forEach((option, arc) => {
    cost[arc] = add(cost[arc], multiply(exitPenalty, face.primaryCost(option)));
  });

  const found = minCostArborescence(graph, cost);
  if (!found) return { branching: null, dual: { exitPenalty: 0, sets: strandedSet(graph) } };
  const branching = found.arcOf.map((arc) => graph.origin[arc]);
  return {
    branching: primaryCostOf(face, branching) === face.leastPrimaryCost ? branching : null,
    dual: { exitPenalty, sets: found.dual },
  };
}

/** At zero prices: where there is no branching, the dual has a positive value and so proves it. */
export const anyOnFace = (face: Face, usable: Uint8Array): Cheapest => cheapestOnFace(face, usable, () => 0);

function strandedSet(graph: Subgraph): LaminarSets {
  return { home: reachRoot(graph).arcOf.map((arc) => (arc < 0 ? 0 : -1)), parent: [-1], weight: [1] };
}
