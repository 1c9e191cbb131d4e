import { less, negate, type Rational } from "../exact/rational.js";
import { indices } from "../runtime/arrays.js";
import { ArcHeaps, EMPTY } from "./arc-heaps.js";
import { ROOT, type Digraph } from "./digraph.js";
import { UnionFind } from "./union-find.js";

/** A laminar family of node sets with positive weights. A set's parent has a lower number. */
export interface NestedSets {
  /** The smallest set that holds each node, or −1. */
  readonly home: Int32Array;
  readonly parent: readonly number[];
  readonly weight: readonly Rational[];
}

export interface Arborescence {
  /** The arc that each node takes. */
  readonly arcOf: Int32Array;
  /**
   * The optimal dual, without its singletons: a node's own value is the least, over its arcs, of the
   * cost less the weight of the sets that the arc leaves.
   */
  readonly dual: NestedSets;
}

/** What contraction leaves behind. Groups below `size` are the nodes; the others are contracted cycles. */
interface Contraction {
  readonly groupCount: number;
  readonly outer: Int32Array;
  readonly exit: Int32Array;
  readonly cycleWeight: readonly Rational[];
}

const NONE = -1;

/**
 * A min-cost arborescence and its dual, exactly, in O(m log n): Edmonds' algorithm in Tarjan's form.
 * Null when some node has no path to the root.
 */
export function minCostArborescence(graph: Digraph, cost: ArrayLike<Rational>): Arborescence | null {
  const contraction = contractCycles(graph, cost);
  return contraction && { arcOf: expand(graph, contraction), dual: dualOf(graph.size, contraction) };
}

/** Follows cheapest arcs from each node until the root is reached, contracting each cycle on the way. */
function contractCycles({ size, first, head }: Digraph, cost: ArrayLike<Rational>): Contraction | null {
  const outer = new Int32Array(2 * size).fill(NONE);
  const exit = new Int32Array(2 * size);
  const walkOf = new Int32Array(2 * size);
  const heapOf = new Int32Array(size);
  const path = new Int32Array(size);
  const cycleWeight: Rational[] = [];
  // The union-find is over nodes, merged by size; groupAt names the group that a representative stands for.
  const merged = new UnionFind(size);
  const groupAt = indices(size);
  const nodeCount = new Int32Array(size).fill(1);
  const heaps = new ArcHeaps(head.length);

  /** Most nodes are on no cycle, so a node's heap is built only once it joins one. */
  const remainingArcs = (leader: number, cycle: number): number => {
    if (groupAt[leader] >= size) return heapOf[leader];
    let heap = EMPTY;
    for (let arc = first[leader]; arc < first[leader + 1]; arc++) {
      if (head[arc] === ROOT || outer[groupAt[merged.find(head[arc])]] !== cycle) {
        heap = heaps.insert(heap, arc, cost[arc]);
      }
    }
    return heaps.shift(heap, negate(cost[exit[leader]]));
  };

  const cheapestArc = (node: number): number => {
    let best = NONE;
    for (let arc = first[node]; arc < first[node + 1]; arc++) {
      if (head[arc] !== node && (best === NONE || less(cost[arc], cost[best]))) best = arc;
    }
    return best;
  };

  const cheapestExit = (leader: number): number => {
    let heap = heapOf[leader];
    while (
      heap !== EMPTY &&
      head[heaps.arc[heap]] !== ROOT &&
      merged.find(head[heaps.arc[heap]]) === leader
    ) {
      heap = heaps.shift(heaps.pop(heap), heaps.key[heap]);
    }
    if (heap === EMPTY) return NONE;
    cycleWeight.push(heaps.key[heap]);
    heapOf[leader] = heaps.pop(heap);
    return heaps.arc[heap];
  };

  let groupCount = size;
  for (let start = 0; start < size; start++) {
    if (walkOf[start] !== 0) continue;
    let length = 0;
    for (let leader = start; ;) {
      const group = groupAt[leader];
      walkOf[group] = start + 1;
      path[length++] = leader;
      const arc = group < size ? cheapestArc(group) : cheapestExit(leader);
      if (arc === NONE) return null;
      exit[group] = arc;
      if (head[arc] === ROOT) break;
      leader = merged.find(head[arc]);
      if (walkOf[groupAt[leader]] === 0) continue;
      if (walkOf[groupAt[leader]] !== start + 1) break;

      const cycle = groupCount++;
      const from = path.lastIndexOf(leader, length - 1);
      let heap = EMPTY;
      for (let at = from; at < length; at++) outer[groupAt[path[at]]] = cycle;
      for (let at = from; at < length; at++) {
        heap = heaps.merge(heap, remainingArcs(path[at], cycle));
        if (nodeCount[path[at]] > nodeCount[leader]) leader = path[at];
      }
      for (let at = from; at < length; at++) {
        if (merged.merge(path[at], leader)) nodeCount[leader] += nodeCount[path[at]];
      }
      groupAt[leader] = cycle;
      heapOf[leader] = heap;
      length = from;
    }
  }
  return { groupCount, outer, exit, cycleWeight };
}

/** From the outside in, a group's exit replaces the exits of the groups within it that hold its tail. */
function expand({ size, first }: Digraph, { groupCount, outer, exit }: Contraction): Int32Array {
  const arcOf = exit.slice(0, size);
  const replaced = new Uint8Array(groupCount);
  for (let group = groupCount - 1; group >= size; group--) {
    if (replaced[group]) continue;
    const tail = tailOf(first, exit[group]);
    arcOf[tail] = exit[group];
    for (let inner = tail; inner !== group; inner = outer[inner]) replaced[inner] = 1;
  }
  return arcOf;
}

function tailOf(first: Int32Array, arc: number): number {
  let [low, high] = [0, first.length - 1];
  while (high - low > 1) {
    const middle = (low + high) >>> 1;
    if (first[middle] <= arc) low = middle;
    else high = middle;
  }
  return low;
}

function dualOf(size: number, { groupCount, outer, cycleWeight }: Contraction): NestedSets {
  const parent: number[] = [];
  const weight: Rational[] = [];
  const smallestSet = new Int32Array(groupCount);
  for (let group = groupCount - 1; group >= 0; group--) {
    smallestSet[group] = outer[group] === NONE ? NONE : smallestSet[outer[group]];
    if (group < size || cycleWeight[group - size] === 0) continue;
    parent.push(smallestSet[group]);
    smallestSet[group] = weight.push(cycleWeight[group - size]) - 1;
  }
  return { home: smallestSet.subarray(0, size), parent, weight };
}
