import { DROP, ROOT, selectArcs, tailsOf, type Digraph } from "./digraph.js";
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
  const order = new Int32Array(graph.size);
  const arcOf = new Int32Array(graph.size).fill(-1);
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

/** For each set: it and all the nodes whose every path leads into it, in ascending order. */
export function withFollowers(graph: Digraph, sets: readonly (readonly number[])[]): number[][] {
  return sets.map((set) => {
    const isInside = new Uint8Array(graph.size);
    for (const node of set) isInside[node] = 1;
    const around = selectArcs(graph, (arc, node) => (isInside[node] ? DROP : graph.head[arc]));
    const passesBy = reachRoot(around).arcOf;
    const leadsIn = reachRoot(
      selectArcs(graph, (arc, node) =>
        isInside[node] ? ROOT : graph.head[arc] === ROOT ? DROP : graph.head[arc],
      ),
    );
    return Array.from(leadsIn.order.filter((node) => passesBy[node] < 0).sort());
  });
}
