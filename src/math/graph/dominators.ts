import { indices } from "../../runtime/arrays.js";
import { ROOT, tailsOf, type Digraph } from "./digraph.js";
import { groupBy } from "./partition.js";

/** Node d dominates v when every path from v to the root passes d. */
interface DominatorTree {
  /** The nearest other dominator, or ROOT. */
  readonly parent: Int32Array;
  /** The nodes, each after its parent. */
  readonly order: Int32Array;
}

/** Lengauer and Tarjan's algorithm with path compression, O(m log n). Every node must reach the root. */
export function dominatorTree(graph: Digraph): DominatorTree {
  const { size, first, head } = graph;
  // From here on nodes go by their depth-first number, and the root is 0.
  const { nodeAt, numberOf, treeParent } = searchFromRoot(graph);
  const semi = indices(size + 1);
  const best = semi.slice();
  const ancestor = treeParent.slice();
  const dominator = new Int32Array(size + 1);
  const bucket = new Int32Array(size + 1);
  const nextInBucket = new Int32Array(size + 1);
  const trail = new Int32Array(size + 1);

  /** The node of least semidominator on the tree path from `start` through numbers above `linkedAbove`. */
  const leastOnPath = (start: number, linkedAbove: number): number => {
    let length = 0;
    for (let at = start; ancestor[at] > linkedAbove; at = ancestor[at]) trail[length++] = at;
    while (length > 0) {
      const at = trail[--length];
      if (semi[best[ancestor[at]]] < semi[best[at]]) best[at] = best[ancestor[at]];
      ancestor[at] = ancestor[ancestor[at]];
    }
    return best[start];
  };

  for (let number = size; number >= 0; number--) {
    for (let waiting = bucket[number]; waiting !== 0; waiting = nextInBucket[waiting]) {
      const least = leastOnPath(waiting, number);
      dominator[waiting] = semi[least] < number ? least : number;
    }
    if (number === 0) break;
    const node = nodeAt[number];
    for (let arc = first[node]; arc < first[node + 1]; arc++) {
      const next = head[arc] === ROOT ? 0 : numberOf[head[arc]];
      semi[number] = Math.min(semi[number], next <= number ? next : semi[leastOnPath(next, number)]);
    }
    nextInBucket[number] = bucket[semi[number]];
    bucket[semi[number]] = number;
  }

  const parent = new Int32Array(size);
  for (let number = 1; number <= size; number++) {
    if (dominator[number] !== semi[number]) dominator[number] = dominator[dominator[number]];
    parent[nodeAt[number]] = nodeAt[dominator[number]];
  }
  return { parent, order: nodeAt.subarray(1) };
}

/** Each node's dominator that is nearest to the root. Where all have one arc, the graph is its own dominator tree. */
export function topDominators(graph: Digraph): Int32Array {
  const parent = graph.head.length === graph.size ? graph.head : dominatorTree(graph).parent;
  const top = new Int32Array(graph.size).fill(-1);
  for (let node = 0; node < graph.size; node++) {
    let above = node;
    while (top[above] < 0 && parent[above] !== ROOT) above = parent[above];
    const found = top[above] < 0 ? above : top[above];
    for (let below = node; below !== ROOT && top[below] < 0; below = parent[below]) top[below] = found;
  }
  return top;
}

function searchFromRoot(graph: Digraph): Record<"nodeAt" | "numberOf" | "treeParent", Int32Array> {
  const { size } = graph;
  const tail = tailsOf(graph);
  const entering = groupBy(
    graph.head.map((head) => head + 1),
    size + 1,
  );
  const nextArc = entering.start.slice();
  const nodeAt = new Int32Array(size + 1).fill(ROOT);
  const numberOf = new Int32Array(size);
  const treeParent = new Int32Array(size + 1);
  let count = 0;
  for (let at = 0; count < size;) {
    const slot = nodeAt[at] + 1;
    if (nextArc[slot] === entering.start[slot + 1]) {
      if (at === 0) throw new RangeError("A node has no path to the root");
      at = treeParent[at];
      continue;
    }
    const node = tail[entering.members[nextArc[slot]++]];
    if (numberOf[node] !== 0) continue;
    treeParent[++count] = at;
    nodeAt[count] = node;
    numberOf[node] = count;
    at = count;
  }
  return { nodeAt, numberOf, treeParent };
}

/** Numbers the nodes so that those which v dominates, v first, have from[v] … from[v] + span[v] − 1. */
export function dominatedIntervals(graph: Digraph): Record<"from" | "span", Int32Array> {
  const { parent, order } = dominatorTree(graph);
  const span = new Int32Array(graph.size).fill(1);
  for (const node of order.toReversed()) if (parent[node] !== ROOT) span[parent[node]] += span[node];
  const from = new Int32Array(graph.size);
  const nextFree = new Int32Array(graph.size + 1);
  for (const node of order) {
    from[node] = nextFree[parent[node] + 1];
    nextFree[parent[node] + 1] += span[node];
    nextFree[node + 1] = from[node] + 1;
  }
  return { from, span };
}

/** Flags the arcs that some arborescence uses: those whose tail does not dominate their head. */
export function usableArcs(graph: Digraph): Uint8Array {
  const { from, span } = dominatedIntervals(graph);
  return Uint8Array.from(tailsOf(graph), (tail, arc) => {
    const head = graph.head[arc];
    return Number(head === ROOT || from[head] < from[tail] || from[head] >= from[tail] + span[tail]);
  });
}
