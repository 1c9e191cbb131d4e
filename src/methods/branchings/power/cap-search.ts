import TinyQueue from "tinyqueue";
import { DROP, ROOT, selectArcs, tailsOf, type Digraph, type Subgraph } from "../../../math/graph/digraph.js";
import { topDominators } from "../../../math/graph/dominators.js";
import { contract, groupBy, groupByLabel, membersOf } from "../../../math/graph/partition.js";
import { reachRoot } from "../../../math/graph/reach.js";
import { indices } from "../../../runtime/arrays.js";

/** Bundles merged as far as the choices so far force them. `origin` gives arcs of the first graph. */
interface State {
  readonly graph: Subgraph;
  readonly votes: Float64Array;
  /** The bundle through which each node votes. */
  readonly leader: Int32Array;
  /** Arcs within the nodes, as a list of lists. */
  readonly settled: { readonly arcs: Int32Array; readonly earlier: State["settled"] } | null;
}

const MOST_DEPTH = 1000;

/**
 * Decides whether no tree need weigh more than a cap, by branching on the arcs of heavy bundles. What makes a cap
 * impossible is nearly always local, so bundles at which the search has failed are tried first. Votes are integers.
 */
export class CapSearch {
  /** Arcs looked at so far. */
  work = 0;
  /** How often the search has failed at each bundle. */
  readonly failures: Float64Array;
  private readonly start: State;

  constructor(graph: Digraph, votes: Float64Array) {
    this.failures = new Float64Array(graph.size);
    this.start = {
      graph: { ...graph, origin: indices(graph.head.length) },
      votes,
      leader: indices(graph.size),
      settled: null,
    };
  }

  /** Each bundle's arc, or `impossible`; or `unknown` once `keepGoing` says no. */
  decide(
    cap: number,
    keepGoing: () => boolean,
    from = this.start,
    depth = 0,
  ): Int32Array | "impossible" | "unknown" {
    if (depth > MOST_DEPTH || !keepGoing()) return "unknown";
    const narrowed = this.narrow(from, cap);
    if (!narrowed) return "impossible";
    const { state, lightest } = narrowed;
    const { graph, votes, leader } = state;
    const { first, head } = graph;
    let [node, urgency] = [-1, -1];
    for (let other = 0; other < graph.size; other++) {
      if (head[first[other]] === ROOT) continue;
      const own =
        ((1 + this.failures[leader[other]]) * votes[other] * lightest[other]) /
        (first[other + 1] - first[other]);
      if (own > urgency) [node, urgency] = [other, own];
    }
    if (node < 0) return this.arcsOf(state);

    const arcs = [...indices(first[node + 1] - first[node])].map((at) => first[node] + at);
    for (const to of new Set(arcs.map((arc) => head[arc]).sort((a, b) => lightest[a] - lightest[b]))) {
      const chosen = keeping(state, (arc, tail) => tail !== node || head[arc] === to);
      const answer = this.decide(cap, keepGoing, chosen, depth + 1);
      if (answer !== "impossible") return answer;
      this.failures[leader[node]] += 1 / 4;
    }
    this.failures[leader[node]]++;
    return "impossible";
  }

  /** Merges nodes with their dominators, and drops arcs after which even the lightest way is too heavy. */
  private narrow(from: State, cap: number): { state: State; lightest: Float64Array } | null {
    for (let state = from; ;) {
      this.work += state.graph.head.length;
      if (reachRoot(state.graph).order.length < state.graph.size) return null;
      state = merged(state);
      const { graph, votes } = state;
      const lightest = distancesToRoot(graph, votes);
      if (lightest.some((weight) => weight > cap)) return null;
      const fewer = keeping(
        state,
        (arc, tail) => graph.head[arc] === ROOT || votes[tail] + lightest[graph.head[arc]] <= cap,
      );
      if (fewer.graph.head.length === graph.head.length) return { state, lightest };
      state = fewer;
    }
  }

  private arcsOf({ graph, settled }: State): Int32Array {
    const tail = tailsOf(this.start.graph);
    const arcOf = new Int32Array(this.start.graph.size);
    for (let list: State["settled"] = { arcs: graph.origin, earlier: settled }; list; list = list.earlier)
      for (const arc of list.arcs) arcOf[tail[arc]] = arc;
    return arcOf;
  }
}

function keeping(state: State, keeps: (arc: number, tail: number) => boolean): State {
  const { head, origin } = state.graph;
  const graph = selectArcs(state.graph, (arc, tail) => (keeps(arc, tail) ? head[arc] : DROP));
  return { ...state, graph: { ...graph, origin: graph.origin.map((arc) => origin[arc]) } };
}

function merged(state: State): State {
  const { graph } = state;
  const top = topDominators(graph);
  const grouping = groupByLabel(top, graph.size);
  if (grouping.count === graph.size) return state;
  const between = contract(graph, grouping);
  const votes = new Float64Array(grouping.count);
  const leader = new Int32Array(grouping.count);
  grouping.groupOf.forEach((group, node) => {
    votes[group] += state.votes[node];
    leader[group] = state.leader[top[node]];
  });
  const arcs = reachRoot(graph)
    .arcOf.filter((_, node) => top[node] !== node)
    .map((arc) => graph.origin[arc]);
  return {
    graph: { ...between, origin: between.origin.map((arc) => graph.origin[arc]) },
    votes,
    leader,
    settled: { arcs, earlier: state.settled },
  };
}

/** The least weight of each node's way to the root, its own included: Dijkstra's algorithm with weights on nodes. */
export function distancesToRoot(graph: Digraph, votes: Float64Array): Float64Array {
  const tail = tailsOf(graph);
  const entering = groupBy(graph.head, graph.size);
  const lightest = new Float64Array(graph.size).fill(Infinity);
  const queue = new TinyQueue<number>([], (a, b) => lightest[a] - lightest[b]);
  const reach = (node: number, beyond: number): void => {
    if (lightest[node] < Infinity) return;
    lightest[node] = votes[node] + beyond;
    queue.push(node);
  };
  graph.head.forEach((to, arc) => {
    if (to === ROOT) reach(tail[arc], 0);
  });
  for (let node = queue.pop(); node !== undefined; node = queue.pop())
    for (const arc of membersOf(entering, node)) reach(tail[arc], lightest[node]);
  return lightest;
}
