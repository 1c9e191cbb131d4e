import { int32sOf, mapped } from "../../runtime/arrays.js";
import { int32s } from "../../runtime/pool.js";
import { ROOT, tailsOf, type Digraph } from "./digraph.js";
import { groupBy } from "./partition.js";

interface Reach {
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
  const [IN_SET, FOLLOWS, ESCAPES] = [1, 2, 3];
  const state = new Uint8Array(graph.size);
  return (set, isUsed, mayJoin) => {
    const grown = [...set];
    for (const node of set) state[node] = IN_SET;
    /** Goes backwards from the nodes of a list, which takes in each follower that is in the state `from`. */
    const spread = (list: number[], from: number, to: number): void => {
      for (let next = 0; next < list.length; next++)
        for (let at = entering.start[list[next]]; at < entering.start[list[next] + 1]; at++) {
          const follower = tail[entering.members[at]];
          if (state[follower] !== from || !isUsed(entering.members[at]) || (from === 0 && !mayJoin(follower)))
            continue;
          state[follower] = to;
          list.push(follower);
        }
    };
    spread(grown, 0, FOLLOWS);
    const escaping = grown.slice(set.length).filter((node) => {
      for (let arc = graph.first[node]; arc < graph.first[node + 1]; arc++)
        if (!state[graph.head[arc]] && isUsed(arc)) return true;
      return false;
    });
    for (const node of escaping) state[node] = ESCAPES;
    spread(escaping, FOLLOWS, ESCAPES);
    const kept = int32sOf(grown.filter((node) => state[node] !== ESCAPES)).sort();
    for (const node of grown) state[node] = 0;
    return mapped(kept, (node) => node);
  };
}

/** The nodes in the order in which a depth-first search finishes them: each after its heads, but for those on a cycle with it. */
export function postorder({ size, first, head }: Digraph): Int32Array {
  const [order, path, seen] = [size, size, size].map(int32s);
  const nextArc = int32sOf(first);
  let count = 0;
  for (let seed = 0; seed < size; seed++) {
    if (seen[seed]) continue;
    seen[seed] = 1;
    path[0] = seed;
    let depth = 0;
    while (depth >= 0) {
      const node = path[depth];
      if (nextArc[node] === first[node + 1]) {
        order[count++] = node;
        depth--;
        continue;
      }
      const next = head[nextArc[node]++];
      if (next === ROOT || seen[next]) continue;
      seen[next] = 1;
      depth++;
      path[depth] = next;
    }
  }
  return order;
}
