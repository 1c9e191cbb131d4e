import { add, equal, multiply, subtract, type Rational } from "../../../math/exact/rational.js";
import type { LaminarSets } from "../../../math/graph/arborescence.js";
import { restrictTo, ROOT, tailsOf, type Subgraph } from "../../../math/graph/digraph.js";
import { groupBy, membersOf } from "../../../math/graph/partition.js";
import { InternalError } from "../../../runtime/errors.js";
import { int32s } from "../../../runtime/pool.js";
import { cheapestInGraph } from "../../branchings/cheapest.js";
import type { Spend } from "../budget.js";
import { arcClasses, UNUSABLE, type Fork } from "./arc-classes.js";

/** A factor with no names: the arborescences of `graph` whose primary cost is just `leastPrimaryCost`. Each arc is its own origin. */
export interface FactorGraph {
  readonly graph: Subgraph;
  readonly primaryCost: (arc: number) => number;
  readonly leastPrimaryCost: number;
}

/** The cheapest vertices of a factor, as Edmonds' dual describes them: tight arcs only, and each set left once. */
interface OptimalFace {
  readonly factor: FactorGraph;
  /** One of them. */
  readonly arcOf: Int32Array;
  readonly cost: (arc: number) => Rational;
  readonly sets: LaminarSets;
}

interface FaceMeasure {
  readonly dimension: number;
  /** Flags the arcs that some vertex of the face uses. */
  readonly possible: Int32Array;
  /** For each of those arcs, the largest item that it leaves. Items are the nodes and then the sets, as in a `Fork`. */
  readonly itemLeft: Int32Array;
  /** The item just around each one. */
  readonly outer: Int32Array;
}

/** What setting up one small graph costs, in arcs. */
export const OVERHEAD = 20;

export function optimalFace(factor: FactorGraph, price: (arc: number) => Rational): OptimalFace {
  const { branching, dual } = cheapestInGraph(factor.graph, factor, price);
  if (!branching) throw new InternalError("A factor of the polytope has no vertex.");
  const cost = (arc: number): Rational =>
    add(price(arc), multiply(dual.exitPenalty, factor.primaryCost(arc)));
  return { factor, arcOf: branching, cost, sets: dual.sets };
}

/**
 * The dimension of a face, with no vertex listed and no matrix reduced; docs/background/facets.md derives it.
 * It goes down the nested sets. Within each, every class of k arcs adds k − 1.
 */
export function measureFace(face: OptimalFace, spend: Spend, onFork?: (fork: Fork) => void): FaceMeasure {
  const { graph } = face.factor;
  const tail = tailsOf(graph);
  const nesting = new LaminarTree(graph.size, face.sets);
  const { from, to } = tightArcs(face, nesting, tail, spend);
  const byTail = groupBy(from, nesting.top);
  const between = { size: nesting.top, first: byTail.start, head: byTail.members.map((arc) => to[arc]) };
  const children = groupBy(nesting.outer, nesting.top + 1);
  const isWayOut = int32s(nesting.top);
  const possible = int32s(tail.length);
  let dimension = 0;
  for (const set of nesting.setsFromOutside()) {
    const items = membersOf(children, set);
    const level = restrictTo(between, items, (arc) =>
      between.head[arc] === ROOT ? ROOT : children.position[between.head[arc]],
    );
    const waysOut = Array.from(items.keys()).filter((at) => isWayOut[items[at]]);
    spend(OVERHEAD + level.head.length);
    const original = (arc: number): number => byTail.members[level.origin[arc]];
    const renamed = ({ node, arcs, waysOut }: Fork): void =>
      onFork?.({ node: items[node], arcs: arcs.map(original), waysOut: waysOut.map((at) => items[at]) });
    const classOf = arcClasses(level, waysOut, spend, onFork && renamed);
    const lastNodeOfClass = int32s(level.size).fill(-1);
    tailsOf(level).forEach((node, arc) => {
      if (classOf[arc] === UNUSABLE) return;
      if (lastNodeOfClass[classOf[arc]] === node) dimension++;
      lastNodeOfClass[classOf[arc]] = node;
      possible[original(arc)] = 1;
      for (
        let item = tail[original(arc)];
        item !== items[node] && !isWayOut[item];
        item = nesting.outer[item]
      )
        isWayOut[item] = 1;
    });
  }
  return { dimension, possible, itemLeft: from, outer: nesting.outer };
}

/** The nodes and the sets as one tree of items: first the nodes, then the sets, and last `top`, which holds all. */
class LaminarTree {
  readonly top: number;
  readonly outer: Int32Array;
  readonly depth: Int32Array;
  /** The total weight of the sets that hold an item, other than itself. */
  readonly weightAbove: Rational[];

  constructor(
    private readonly size: number,
    { home, parent, weight }: LaminarSets,
  ) {
    this.top = size + parent.length;
    this.outer = int32s(this.top);
    this.depth = int32s(this.top + 1);
    this.weightAbove = new Array<Rational>(this.top).fill(0);
    const place = (item: number, set: number): void => {
      this.outer[item] = set < 0 ? this.top : size + set;
      this.depth[item] = this.depth[this.outer[item]] + 1;
      if (set >= 0) this.weightAbove[item] = add(this.weightAbove[size + set], weight[set]);
    };
    parent.forEach((set, inner) => place(size + inner, set));
    home.forEach((set, node) => place(node, set));
  }

  *setsFromOutside(): Generator<number> {
    yield this.top;
    for (let set = this.size; set < this.top; set++) yield set;
  }
}

/** For each arc, the two largest items that it joins. `from` is −1 where the arc is not tight. */
function tightArcs(
  { factor, arcOf, cost }: OptimalFace,
  { outer, depth, top, weightAbove }: LaminarTree,
  tail: Int32Array,
  spend: Spend,
): Record<"from" | "to", Int32Array> {
  const from = tail.slice();
  const to = factor.graph.head.slice();
  const reduced: Rational[] = [];
  let climbs = 0;
  for (let arc = 0; arc < tail.length; arc++) {
    for (; outer[from[arc]] !== (to[arc] === ROOT ? top : outer[to[arc]]); climbs++) {
      if (to[arc] === ROOT || depth[from[arc]] >= depth[to[arc]]) from[arc] = outer[from[arc]];
      else to[arc] = outer[to[arc]];
    }
    reduced.push(subtract(cost(arc), subtract(weightAbove[tail[arc]], weightAbove[from[arc]])));
  }
  spend(climbs >> 4);
  tail.forEach((node, arc) => {
    if (!equal(reduced[arc], reduced[arcOf[node]])) from[arc] = -1;
  });
  return { from, to };
}
