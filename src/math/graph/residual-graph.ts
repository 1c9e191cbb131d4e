import { mapped } from "../../runtime/arrays.js";
import { int32s } from "../../runtime/pool.js";
import { add, less, min, subtract, zeros, type Rational } from "../exact/rational.js";
import { ROOT, tailsOf, type Digraph } from "./digraph.js";
import { groupBy, type Partition } from "./partition.js";

/** A residual arc: an arc of the graph, or the complement `~arc` of one that is walked backwards. */
type Step = number;

/** A breadth-first search in the residual graph. */
interface Search {
  readonly queue: Int32Array;
  /** The step that led to a node. */
  readonly cameBy: Int32Array;
  next: number;
  end: number;
}

/** In place of a step, at the nodes where a search begins. */
const START = 2 ** 31 - 1;
/** In place of a mark, at the nodes that take any amount of flow. */
const SINK = 2 ** 31 - 1;

const newSearch = (size: number): Search => ({ queue: int32s(size), cameBy: int32s(size), next: 0, end: 0 });

/** Exact flows to the root by shortest augmenting paths. The root is the last node here, `graph.size`. */
export class ResidualGraph {
  readonly tail: Int32Array;
  readonly entering: Partition;
  private readonly first: Int32Array;
  private readonly head: Int32Array;
  private readonly root: number;
  private readonly flow: Rational[];
  // The searches read these flags and not the fractions, which lie all over memory.
  private readonly hasSpare: Int32Array;
  private readonly hasFlow: Int32Array;
  /** Which search last reached a node: `round` for the forward one of this round, and `round + 1` for the backward one. */
  private readonly mark: Int32Array;
  private round = 0;
  private readonly forward: Search;
  private backward: Search | undefined;

  /** `spare` begins as the arcs' capacities, and is changed in place. */
  constructor(
    graph: Digraph,
    readonly spare: Rational[],
  ) {
    const arcCount = spare.length;
    this.root = graph.size;
    this.first = graph.first;
    this.tail = tailsOf(graph);
    this.head = int32s(arcCount);
    this.hasSpare = int32s(arcCount);
    for (let arc = 0; arc < arcCount; arc++) {
      this.head[arc] = graph.head[arc] === ROOT ? this.root : graph.head[arc];
      this.hasSpare[arc] = Number(spare[arc] !== 0);
    }
    this.entering = groupBy(this.head, this.root + 1);
    this.flow = zeros(arcCount);
    this.hasFlow = int32s(arcCount);
    this.mark = int32s(this.root + 1);
    this.forward = newSearch(this.root + 1);
  }

  lowerCapacity(arc: number, amount: Rational): void {
    this.spare[arc] = subtract(this.spare[arc], amount);
    this.hasSpare[arc] = Number(this.spare[arc] !== 0);
  }

  /**
   * Sends as much of `demand` as fits from `source` to the root and the earlier sources, and leaves that flow in place.
   * If it is less, `cut` is the source's side of a minimum cut, in ascending order.
   */
  drain(source: number, demand: Rational): { sent: Rational; cut?: number[] } {
    const { forward, mark } = this;
    mark[this.root] = SINK;
    let sent: Rational = 0;
    let cut: number[] | undefined;
    while (!cut && less(sent, demand)) {
      const path = this.pathToSink(source);
      if (path) sent = add(sent, this.augment(path, subtract(demand, sent)));
      else cut = mapped(forward.queue.subarray(0, forward.end).sort(), (node) => node);
    }
    mark[source] = SINK;
    return { sent, cut };
  }

  /** Whether `demand` can flow from `source` to `sink` and the root together. It needs a graph with no flow, and leaves it so. */
  carries(demand: Rational, source: number, sink: number): boolean {
    const used: number[] = [];
    let left = demand;
    while (left !== 0) {
      const path = this.pathBetween(source, sink);
      if (!path) break;
      left = subtract(left, this.augment(path, left));
      for (const step of path) if (step >= 0) used.push(step);
    }
    for (const arc of used) this.push(~arc, this.flow[arc]);
    return left === 0;
  }

  /** The nodes to which more can flow from this one in one step, with the root as `graph.size`. */
  neighbours(node: number): number[] {
    const { first, entering } = this;
    const found: number[] = [];
    for (let arc = first[node]; arc < first[node + 1]; arc++)
      if (this.hasSpare[arc]) found.push(this.head[arc]);
    for (let at = entering.start[node]; at < entering.start[node + 1]; at++)
      if (this.hasFlow[entering.members[at]]) found.push(this.tail[entering.members[at]]);
    return found;
  }

  /** All that more can flow to from this node, short of the nodes in `known`; null if that includes the root or a drained source. */
  closureOf(node: number, known: ReadonlySet<number>): number[] | null {
    const reached = new Set([node]);
    for (const next of reached) {
      if (this.mark[next] === SINK) return null;
      for (const neighbour of this.neighbours(next)) if (!known.has(neighbour)) reached.add(neighbour);
    }
    return [...reached];
  }

  private pathToSink(source: number): Step[] | null {
    const { forward } = this;
    this.beginRound(source);
    while (forward.next < forward.end) {
      const bridge = this.advance(forward, true);
      if (bridge !== null) return this.stepsBefore(bridge);
    }
    return null;
  }

  /** Searching from both ends looks at few nodes of a well-knit graph. */
  private pathBetween(source: number, sink: number): Step[] | null {
    this.backward ??= newSearch(this.root + 1);
    const { forward, backward } = this;
    this.beginRound(source);
    backward.next = 0;
    backward.end = 0;
    this.reach(backward, sink, START, this.round + 1);
    if (sink !== this.root) this.reach(backward, this.root, START, this.round + 1);
    while (forward.next < forward.end && backward.next < backward.end) {
      const isForward = forward.end - forward.next <= backward.end - backward.next;
      const bridge = this.advance(isForward ? forward : backward, isForward);
      if (bridge === null) continue;
      const path = this.stepsBefore(bridge);
      for (
        let step = backward.cameBy[this.endOf(bridge)];
        step !== START;
        step = backward.cameBy[this.endOf(step)]
      )
        path.push(step);
      return path;
    }
    return null;
  }

  private beginRound(source: number): void {
    this.round += 2;
    this.forward.next = 0;
    this.forward.end = 0;
    this.reach(this.forward, source, START, this.round);
  }

  /** Goes on from the search's next node. Returns a step that joins it to a sink or to the other search, if it finds one. */
  private advance(search: Search, isForward: boolean): Step | null {
    const { first, head, tail, entering, mark, round } = this;
    const node = search.queue[search.next++];
    const own = isForward ? round : round + 1;
    // The forward search follows the residual arcs that leave a node, and the backward one those that enter it.
    const isLeavingOpen = isForward ? this.hasSpare : this.hasFlow;
    const isEnteringOpen = isForward ? this.hasFlow : this.hasSpare;
    if (node !== this.root)
      for (let arc = first[node], end = first[node + 1]; arc < end; arc++) {
        if (!isLeavingOpen[arc] || mark[head[arc]] === own) continue;
        const step = isForward ? arc : ~arc;
        if (mark[head[arc]] >= round) return step;
        this.reach(search, head[arc], step, own);
      }
    for (let at = entering.start[node], end = entering.start[node + 1]; at < end; at++) {
      const arc = entering.members[at];
      if (!isEnteringOpen[arc] || mark[tail[arc]] === own) continue;
      const step = isForward ? ~arc : arc;
      if (mark[tail[arc]] >= round) return step;
      this.reach(search, tail[arc], step, own);
    }
    return null;
  }

  private reach(search: Search, node: number, step: Step, mark: number): void {
    this.mark[node] = mark;
    search.cameBy[node] = step;
    search.queue[search.end++] = node;
  }

  /** The step, and those by which the forward search came to it. */
  private stepsBefore(last: Step): Step[] {
    const steps: Step[] = [];
    for (let step = last; step !== START; step = this.forward.cameBy[this.startOf(step)]) steps.push(step);
    return steps;
  }

  private startOf(step: Step): number {
    return step >= 0 ? this.tail[step] : this.head[~step];
  }

  private endOf(step: Step): number {
    return this.startOf(~step);
  }

  /** Sends as much along the path as fits, up to `most`, and returns that amount. */
  private augment(path: readonly Step[], most: Rational): Rational {
    let amount = most;
    for (const step of path) amount = min(amount, step >= 0 ? this.spare[step] : this.flow[~step]);
    for (const step of path) this.push(step, amount);
    return amount;
  }

  private push(step: Step, amount: Rational): void {
    const { spare, flow } = this;
    const arc = step >= 0 ? step : ~step;
    spare[arc] = step >= 0 ? subtract(spare[arc], amount) : add(spare[arc], amount);
    flow[arc] = step >= 0 ? add(flow[arc], amount) : subtract(flow[arc], amount);
    this.hasSpare[arc] = Number(spare[arc] !== 0);
    this.hasFlow[arc] = Number(flow[arc] !== 0);
  }
}
