import { int32s } from "../../runtime/pool.js";
import { ROOT, tailsOf, type Digraph } from "./digraph.js";
import { groupBy, type Partition } from "./partition.js";

/**
 * Splits whole capacities into `count` arborescences, given that each node has that much and each set is left by at
 * least that much. This is Lovász's proof of Edmonds' theorem: an arborescence grows from the root, by arcs whose loss
 * leaves every set enough for the others. Each lists the arc that each node takes. Null if a set is left too little.
 */
export function packArborescences(
  graph: Digraph,
  capacity: Int32Array,
  count: number,
  checkpoint: () => void,
): number[][] | null {
  const network = new Network(graph, capacity.slice());
  const { tail, entering, spare } = network;
  const packed: number[][] = [];
  for (let left = count; left > 0; left--) {
    checkpoint();
    const arcOf = new Array<number>(graph.size).fill(-1);
    const grown = [graph.size];
    for (const node of grown)
      for (let at = entering.start[node]; at < entering.start[node + 1]; at++) {
        const arc = entering.members[at];
        if (arcOf[tail[arc]] >= 0 || spare[arc] === 0) continue;
        if (spare[arc] < left && !network.carries(left, tail[arc], node)) continue;
        spare[arc]--;
        arcOf[tail[arc]] = arc;
        grown.push(tail[arc]);
      }
    if (grown.length <= graph.size) return null;
    packed.push(arcOf);
  }
  return packed;
}

/** A breadth-first search in the residual graph, along the flow or against it. */
interface Search {
  readonly queue: Int32Array;
  readonly seenIn: Int32Array;
  /** The residual arc that led to a node: an arc, or the complement of one that is walked backwards. */
  readonly cameBy: Int32Array;
  next: number;
  end: number;
}

const START = 2 ** 31 - 1;

/** Flows between neighbours. The root is the last node. Searching from both ends looks at few nodes of a well-knit graph. */
class Network {
  readonly tail: Int32Array;
  readonly entering: Partition;
  private readonly head: Int32Array;
  private readonly flow: Int32Array;
  private readonly forward: Search;
  private readonly backward: Search;
  private searches = 0;

  constructor(
    private readonly graph: Digraph,
    readonly spare: Int32Array,
  ) {
    const { size } = graph;
    this.tail = tailsOf(graph);
    this.head = graph.head.map((head) => (head === ROOT ? size : head));
    this.entering = groupBy(this.head, size + 1);
    this.flow = int32s(spare.length);
    [this.forward, this.backward] = [0, 1].map(() => {
      const [queue, seenIn, cameBy] = [0, 1, 2].map(() => int32s(size + 1));
      return { queue, seenIn, cameBy, next: 0, end: 0 };
    });
  }

  /** Whether so much can flow from `source` to `sink` and the root together. */
  carries(demand: number, source: number, sink: number): boolean {
    const { flow, spare } = this;
    const used: number[] = [];
    for (let steps; demand > 0 && (steps = this.path(source, sink));) {
      const amount = steps.reduce(
        (most, step) => Math.min(most, step >= 0 ? spare[step] - flow[step] : flow[~step]),
        demand,
      );
      for (const step of steps) {
        used.push(step >= 0 ? step : ~step);
        flow[used[used.length - 1]] += step >= 0 ? amount : -amount;
      }
      demand -= amount;
    }
    for (const arc of used) flow[arc] = 0;
    return demand === 0;
  }

  private path(source: number, sink: number): number[] | null {
    const { forward, backward, head, tail } = this;
    this.searches++;
    forward.next = 0;
    forward.end = 0;
    backward.next = 0;
    backward.end = 0;
    this.reach(forward, source, START);
    this.reach(backward, sink, START);
    this.reach(backward, this.graph.size, START);
    let met = -1;
    while (met < 0 && forward.next < forward.end && backward.next < backward.end)
      met =
        forward.end - forward.next <= backward.end - backward.next
          ? this.advance(forward, backward)
          : this.advance(backward, forward);
    if (met < 0) return null;
    const steps: number[] = [];
    for (const [{ cameBy }, along, against] of [
      [forward, tail, head],
      [backward, head, tail],
    ] as const)
      for (let step = cameBy[met]; step !== START; step = cameBy[step >= 0 ? along[step] : against[~step]])
        steps.push(step);
    return steps;
  }

  /** Goes on from the search's next node. Returns a node that the other search has seen too, or −1. */
  private advance(search: Search, other: Search): number {
    const { graph, head, tail, entering, flow, spare, searches } = this;
    const node = search.queue[search.next++];
    const isForward = search === this.forward;
    for (let arc = graph.first[node]; node < graph.size && arc < graph.first[node + 1]; arc++) {
      if (isForward ? flow[arc] === spare[arc] : flow[arc] === 0) continue;
      this.reach(search, head[arc], isForward ? arc : ~arc);
      if (other.seenIn[head[arc]] === searches) return head[arc];
    }
    for (let at = entering.start[node]; at < entering.start[node + 1]; at++) {
      const arc = entering.members[at];
      if (isForward ? flow[arc] === 0 : flow[arc] === spare[arc]) continue;
      this.reach(search, tail[arc], isForward ? ~arc : arc);
      if (other.seenIn[tail[arc]] === searches) return tail[arc];
    }
    return -1;
  }

  private reach(search: Search, node: number, step: number): void {
    if (search.seenIn[node] === this.searches) return;
    search.seenIn[node] = this.searches;
    search.cameBy[node] = step;
    search.queue[search.end++] = node;
  }
}
