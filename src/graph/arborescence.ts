import { add, compare, less, negate, subtract, type Rational } from "../exact/rational.js";
import { indices } from "../runtime/arrays.js";
import { ROOT, type Digraph } from "./digraph.js";
import { EMPTY, SkewHeaps } from "./skew-heaps.js";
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
const SORT_BY_INSERTION = 32;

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
  // A cycle's heap holds its nodes, each by the arc byCost[cursor[node]].
  const heaps = new SkewHeaps(size);
  const byCost = new Int32Array(head.length);
  const cursor = new Int32Array(size);

  const leaves = (arc: number, leader: number): boolean =>
    head[arc] === ROOT || merged.find(head[arc]) !== leader;

  /** Puts a node into the heap by its cheapest arc that still leaves the cycle, at its cost plus `offset`. */
  const offer = (heap: number, node: number, leader: number, offset: Rational): number => {
    while (cursor[node] < first[node + 1] && !leaves(byCost[cursor[node]], leader)) cursor[node]++;
    return cursor[node] < first[node + 1]
      ? heaps.insert(heap, node, add(cost[byCost[cursor[node]]], offset))
      : heap;
  };

  const cheapestArc = (node: number): number => {
    let best = NONE;
    for (let arc = first[node]; arc < first[node + 1]; arc++) {
      if (head[arc] !== node && (best === NONE || less(cost[arc], cost[best]))) best = arc;
    }
    return best;
  };

  const cheapestExit = (leader: number): number => {
    let top = heapOf[leader];
    while (top !== EMPTY && !leaves(byCost[cursor[top]], leader))
      top = offer(heaps.pop(top), top, leader, subtract(heaps.key[top], cost[byCost[cursor[top]]]));
    if (top === EMPTY) return NONE;
    cycleWeight.push(heaps.key[top]);
    heaps.key[top] = 0;
    heapOf[leader] = top;
    return byCost[cursor[top]];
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
      for (let at = from; at < length; at++) if (nodeCount[path[at]] > nodeCount[leader]) leader = path[at];
      for (let at = from; at < length; at++)
        if (merged.merge(path[at], leader)) nodeCount[leader] += nodeCount[path[at]];
      let heap = EMPTY;
      for (let at = from; at < length; at++) {
        const member = path[at];
        outer[groupAt[member]] = cycle;
        if (groupAt[member] >= size) {
          heap = heaps.merge(heap, heapOf[member]);
          continue;
        }
        // Most nodes are on no cycle, so a node's arcs are sorted only once it joins one.
        sortByCost(byCost, (cursor[member] = first[member]), first[member + 1], cost);
        heap = offer(heap, member, leader, negate(cost[exit[member]]));
      }
      groupAt[leader] = cycle;
      heapOf[leader] = heap;
      length = from;
    }
  }
  return { groupCount, outer, exit, cycleWeight };
}

/** Writes the arcs from … to − 1 into that stretch of `sorted`, cheapest first. */
function sortByCost(sorted: Int32Array, from: number, to: number, cost: ArrayLike<Rational>): void {
  const isShort = to - from <= SORT_BY_INSERTION;
  for (let arc = from; arc < to; arc++) {
    let at = arc;
    for (; isShort && at > from && less(cost[arc], cost[sorted[at - 1]]); at--) sorted[at] = sorted[at - 1];
    sorted[at] = arc;
  }
  if (!isShort) sorted.subarray(from, to).sort((a, b) => compare(cost[a], cost[b]));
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
