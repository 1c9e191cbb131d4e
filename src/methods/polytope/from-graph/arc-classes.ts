import { DROP, ROOT, selectArcs, tailsOf, type Digraph, type Subgraph } from "../../../math/graph/digraph.js";
import { dominatedIntervals } from "../../../math/graph/dominators.js";
import { groupBy, membersOf } from "../../../math/graph/partition.js";
import { UnionFind } from "../../../math/graph/union-find.js";
import { int32s } from "../../../runtime/pool.js";
import type { Spend } from "../budget.js";

export const UNUSABLE = -1;

/** Arcs of one node that are in a class of their own, and the ways out that they lead to. */
export interface Fork {
  readonly node: number;
  readonly arcs: readonly number[];
  readonly waysOut: readonly number[];
}

/**
 * Sorts each node's arcs into classes: two are in one class when both can lead to the same way out without coming
 * back through the node. Either the graph is strongly connected and is left through one of the nodes `waysOut`, or
 * that list is empty and the root is the only way out. `onFork` hears of all classes of a node but one.
 */
export function arcClasses(
  graph: Digraph,
  waysOut: readonly number[],
  spend: Spend,
  onFork?: (fork: Fork) => void,
): Int32Array {
  const { first, head } = graph;
  const anchor = waysOut.at(0);
  const { from, span } = dominatedIntervals(anchor === undefined ? graph : rootedAt(graph, anchor));
  /** A node's place among those that `top` dominates. Place 0, that of `top` itself, stands for all the others. */
  const placeBelow = (top: number, node: number): number => {
    const place = node === ROOT ? 0 : from[node] - from[top];
    return place > 0 && place < span[top] ? place : 0;
  };
  const tail = tailsOf(graph);
  const classOf = tail.map((node, arc) => (placeBelow(node, head[arc]) === 0 ? 0 : UNUSABLE));
  if (waysOut.length < 2) return classOf;

  // An arc to a node that its tail dominates can still lead to a way out that the tail dominates too.
  const entering = groupBy(head, graph.size);
  const wayOutAt = int32s(graph.size).fill(-1);
  for (const node of waysOut) wayOutAt[from[node]] = node;
  for (let top = 0; top < graph.size; top++) {
    if (!classOf.subarray(first[top], first[top + 1]).includes(UNUSABLE)) continue;
    const below = wayOutAt.subarray(from[top] + 1, from[top] + span[top]).filter((node) => node >= 0);
    const joined = new UnionFind(span[top]);
    const isReached = int32s(span[top]);
    isReached[0] = 1;
    for (const node of below) isReached[placeBelow(top, node)] = 1;
    const reached = Array.from(below);
    let work = span[top];
    for (const node of reached) {
      for (let at = entering.start[node]; at < entering.start[node + 1]; at++, work++) {
        const earlier = tail[entering.members[at]];
        if (earlier === top) continue;
        const place = placeBelow(top, earlier);
        joined.merge(place, placeBelow(top, node));
        if (!isReached[place]) reached.push(earlier);
        isReached[place] = 1;
      }
    }
    spend(work);
    const classAt = (node: number): number => joined.find(placeBelow(top, node));
    for (let arc = first[top]; arc < first[top + 1]; arc++)
      classOf[arc] = isReached[placeBelow(top, head[arc])] ? classAt(head[arc]) : UNUSABLE;

    if (!onFork) continue;
    const arcsByClass = groupBy(classOf.slice(first[top], first[top + 1]), span[top]);
    const waysByClass = groupBy(below.map(classAt), span[top]);
    const leftOut = classAt(top === anchor ? below[0] : top);
    for (let group = 0; group < span[top]; group++) {
      const arcs = Array.from(membersOf(arcsByClass, group), (at) => first[top] + at);
      if (arcs.length === 0 || group === leftOut) continue;
      onFork({ node: top, arcs, waysOut: Array.from(membersOf(waysByClass, group), (at) => below[at]) });
    }
  }
  return classOf;
}

/** The graph in which one node's only arc goes to the root. It must have had an arc. */
export function rootedAt(graph: Digraph, node: number): Subgraph {
  return selectArcs(graph, (arc, tail) => {
    if (tail !== node) return graph.head[arc];
    return arc === graph.first[node] ? ROOT : DROP;
  });
}
