import { int32sOf } from "../../runtime/arrays.js";
import { int32s } from "../../runtime/pool.js";
import { add, compare, less, subtract, type Rational } from "../exact/rational.js";
import { ROOT, type Digraph } from "./digraph.js";
import { EMPTY, SkewHeaps } from "./skew-heaps.js";

/** A laminar family of node sets with positive weights. A set's parent has a lower number. */
export interface LaminarSets {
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
  readonly dual: LaminarSets;
}

/** What contraction leaves behind. Groups below `size` are the nodes; the others are contracted cycles. */
interface Contraction {
  readonly groupCount: number;
  readonly outer: Int32Array;
  /** Each group's cheapest way out, and for each cycle the node that takes it. */
  readonly exit: Int32Array;
  readonly exitTail: Int32Array;
  readonly cycleWeight: readonly Rational[];
}

const NONE = -1;
const UNSORTED = -1;
const SORT_BY_INSERTION = 32;

/**
 * A min-cost arborescence and its dual, exactly, in O(m log n): Edmonds' algorithm in Tarjan's form.
 * Null when some node has no path to the root.
 */
export function minCostArborescence(graph: Digraph, cost: ArrayLike<Rational>): Arborescence | null {
  const contraction = contractCycles(graph, cost);
  return contraction && { arcOf: expand(graph.size, contraction), dual: dualOf(graph.size, contraction) };
}

/** What is known of a node lies side by side in one record, since a walk's time goes into waiting for memory. */
const enum Field {
  /** A union-find, merged by size. The next four fields of a leader speak for its whole group. */
  Leader,
  Group,
  /** The walk that reached it, plus 1. */
  Walk,
  Nodes,
  Heap,
  /** The node's cheapest arc that is not yet known to stay in its group, and that arc's head. */
  Arc,
  Head,
  /** Where the node's arcs end if they are in order of cost, or else UNSORTED. */
  End,
  Count,
}

function firstRecords(
  { size, first, head }: Digraph,
  cost: ArrayLike<Rational>,
  exit: Int32Array,
): Int32Array | null {
  const records = int32s(Field.Count * size);
  for (let node = 0; node < size; node++) {
    let best = NONE;
    let isSorted = true;
    for (let arc = first[node]; arc < first[node + 1]; arc++) {
      if (arc > first[node] && less(cost[arc], cost[arc - 1])) isSorted = false;
      if (head[arc] !== node && (best === NONE || less(cost[arc], cost[best]))) best = arc;
    }
    if (best === NONE) return null;
    const own = Field.Count * node;
    records[own + Field.Leader] = node;
    records[own + Field.Group] = node;
    records[own + Field.Nodes] = 1;
    records[own + Field.Arc] = best;
    exit[node] = best;
    records[own + Field.Head] = head[best];
    records[own + Field.End] = isSorted ? first[node + 1] : UNSORTED;
  }
  return records;
}

/** Follows cheapest arcs from each node until the root is reached, contracting each cycle on the way. */
function contractCycles(graph: Digraph, cost: ArrayLike<Rational>): Contraction | null {
  const { size, first, head } = graph;
  const outer = int32s(2 * size).fill(NONE);
  const exit = int32s(2 * size);
  const exitTail = int32s(size);
  const path = int32s(size);
  const cycleWeight: Rational[] = [];
  // A cycle's heap holds its nodes, each by its present arc.
  const heaps = new SkewHeaps(size);
  const after = int32s(head.length);
  const records = firstRecords(graph, cost, exit);
  if (!records) return null;

  const leaderOf = (node: number): number => {
    while (records[Field.Count * node + Field.Leader] !== node) {
      const parent = records[Field.Count * node + Field.Leader];
      const grandparent = records[Field.Count * parent + Field.Leader];
      records[Field.Count * node + Field.Leader] = grandparent;
      node = grandparent;
    }
    return node;
  };
  const leaves = (to: number, leader: number): boolean => to === ROOT || leaderOf(to) !== leader;

  /** Puts a node into the heap by its next arc that leaves the cycle. Its present arc has the given key. */
  const offer = (heap: number, node: number, leader: number, key: Rational): number => {
    const own = Field.Count * node;
    const held = records[own + Field.Arc];
    const end = records[own + Field.End];
    let arc = held;
    do {
      if (end === UNSORTED) arc = after[arc];
      else arc = arc + 1 < end ? arc + 1 : NONE;
    } while (arc !== NONE && !leaves(head[arc], leader));
    if (arc === NONE) return heap;
    records[own + Field.Arc] = arc;
    records[own + Field.Head] = head[arc];
    return heaps.insert(heap, node, add(key, subtract(cost[arc], cost[held])));
  };

  let groupCount = size;
  for (let start = 0; start < size; start++) {
    if (records[Field.Count * start + Field.Walk] !== 0) continue;
    let length = 0;
    for (let leader = start, tail = start; ;) {
      records[Field.Count * leader + Field.Walk] = start + 1;
      path[length++] = leader;
      const to = records[Field.Count * tail + Field.Head];
      if (to === ROOT) break;
      leader = leaderOf(to);
      tail = leader;
      if (records[Field.Count * leader + Field.Walk] === 0) continue;
      if (records[Field.Count * leader + Field.Walk] !== start + 1) break;

      const cycle = groupCount++;
      let from = length - 1;
      while (path[from] !== leader) from--;
      let nodeCount = 0;
      for (let at = from; at < length; at++) {
        nodeCount += records[Field.Count * path[at] + Field.Nodes];
        if (records[Field.Count * path[at] + Field.Nodes] > records[Field.Count * leader + Field.Nodes])
          leader = path[at];
      }
      for (let at = from; at < length; at++) records[Field.Count * path[at] + Field.Leader] = leader;
      tail = EMPTY;
      for (let at = from; at < length; at++) {
        const member = path[at];
        const own = Field.Count * member;
        outer[records[own + Field.Group]] = cycle;
        if (records[own + Field.Group] >= size) {
          tail = heaps.merge(tail, records[own + Field.Heap]);
          continue;
        }
        // Most nodes are on no cycle, so a node's arcs are sorted only once it joins one.
        if (records[own + Field.End] === UNSORTED) linkByCost(after, first[member], first[member + 1], cost);
        tail = offer(tail, member, leader, 0);
      }
      while (tail !== EMPTY && !leaves(records[Field.Count * tail + Field.Head], leader))
        tail = offer(heaps.pop(tail), tail, leader, heaps.key[tail]);
      if (tail === EMPTY) return null;
      cycleWeight.push(heaps.key[tail]);
      heaps.key[tail] = 0;
      exitTail[cycle - size] = tail;
      exit[cycle] = records[Field.Count * tail + Field.Arc];
      records[Field.Count * leader + Field.Group] = cycle;
      records[Field.Count * leader + Field.Nodes] = nodeCount;
      records[Field.Count * leader + Field.Heap] = tail;
      length = from;
    }
  }
  return { groupCount, outer, exit, exitTail, cycleWeight };
}

/** Links each of the arcs from … to − 1 to the next dearer one. */
function linkByCost(after: Int32Array, from: number, to: number, cost: ArrayLike<Rational>): void {
  if (to - from > SORT_BY_INSERTION) {
    const sorted = Array.from({ length: to - from }, (_, at) => from + at).sort((a, b) =>
      compare(cost[a], cost[b]),
    );
    sorted.forEach((arc, at) => {
      after[arc] = sorted[at + 1] ?? NONE;
    });
    return;
  }
  let cheapest = NONE;
  for (let arc = to - 1; arc >= from; arc--) {
    let before = NONE;
    let next = cheapest;
    for (; next !== NONE && less(cost[next], cost[arc]); next = after[next]) before = next;
    after[arc] = next;
    if (before === NONE) cheapest = arc;
    else after[before] = arc;
  }
}

/** From the outside in, a group's exit replaces the exits of the groups within it that hold its tail. */
function expand(size: number, { groupCount, outer, exit, exitTail }: Contraction): Int32Array {
  const arcOf = int32sOf(exit.subarray(0, size));
  const replaced = new Uint8Array(groupCount);
  for (let group = groupCount - 1; group >= size; group--) {
    if (replaced[group]) continue;
    const tail = exitTail[group - size];
    arcOf[tail] = exit[group];
    for (let inner = tail; inner !== group; inner = outer[inner]) replaced[inner] = 1;
  }
  return arcOf;
}

function dualOf(size: number, { groupCount, outer, cycleWeight }: Contraction): LaminarSets {
  const parent: number[] = [];
  const weight: Rational[] = [];
  const smallestSet = int32s(groupCount);
  for (let group = groupCount - 1; group >= 0; group--) {
    smallestSet[group] = outer[group] === NONE ? NONE : smallestSet[outer[group]];
    if (group < size || cycleWeight[group - size] === 0) continue;
    parent.push(smallestSet[group]);
    smallestSet[group] = weight.length;
    weight.push(cycleWeight[group - size]);
  }
  return { home: smallestSet.subarray(0, size), parent, weight };
}

/** The nodes of each set. */
export function membersOfSets({ home, parent }: LaminarSets): number[][] {
  const members = parent.map((): number[] => []);
  home.forEach((inner, node) => {
    for (let set = inner; set >= 0; set = parent[set]) members[set].push(node);
  });
  return members;
}
