import { int32s } from "../../runtime/pool.js";
import { ROOT, tailsOf, type Digraph } from "./digraph.js";
import { groupBy } from "./partition.js";

export interface Reach {
  /** The nodes that have a path to the root, nearest first. */
  readonly order: Int32Array;
  /** Each node's first arc on a shortest such path, or −1. */
  readonly arcOf: Int32Array;
}

/** Breadth-first search backwards from the root. */
export function reachRoot(graph: Digraph): Reach {
  const tail = tailsOf(graph);
  const entering = groupBy(graph.head, graph.size);
  const order = int32s(graph.size);
  const arcOf = int32s(graph.size).fill(-1);
  let count = 0;
  const reachBy = (arc: number): void => {
    if (arcOf[tail[arc]] >= 0) return;
    arcOf[tail[arc]] = arc;
    order[count++] = tail[arc];
  };
  for (let arc = 0; arc < tail.length; arc++) if (graph.head[arc] === ROOT) reachBy(arc);
  for (let next = 0; next < count; next++) {
    const node = order[next];
    for (let at = entering.start[node]; at < entering.start[node + 1]; at++) reachBy(entering.members[at]);
  }
  return { order: order.subarray(0, count), arcOf };
}

/**
 * Gives a function that grows a set by the nodes whose every path over `isUsed` arcs leads into it, of those that
 * `mayJoin`. It looks only at nodes that lead to the set, and answers in ascending order.
 */
export function followerFinder(
  graph: Digraph,
): (
  set: readonly number[],
  isUsed: (arc: number) => boolean,
  mayJoin: (node: number) => boolean,
) => number[] {
  const tail = tailsOf(graph);
  const entering = groupBy(graph.head, graph.size);
  return (set, isUsed, mayJoin) => {
    const eachFollower = (node: number, visit: (follower: number) => void): void => {
      for (let at = entering.start[node]; at < entering.start[node + 1]; at++)
        if (isUsed(entering.members[at])) visit(tail[entering.members[at]]);
    };
    const grown = new Set(set);
    const core = new Set(set);
    for (const node of grown) eachFollower(node, (follower) => mayJoin(follower) && grown.add(follower));
    const escaping = new Set<number>();
    for (const node of grown) {
      for (let arc = graph.first[node]; arc < graph.first[node + 1] && !core.has(node); arc++)
        if (isUsed(arc) && !grown.has(graph.head[arc])) escaping.add(node);
    }
    for (const node of escaping)
      eachFollower(node, (follower) => grown.has(follower) && !core.has(follower) && escaping.add(follower));
    return [...grown].filter((node) => !escaping.has(node)).sort((a, b) => a - b);
  };
}
