import { indices } from "../../runtime/arrays.js";
import { DROP, restrictTo, ROOT, tailsOf, type Digraph } from "./digraph.js";
import { dominatorTree } from "./dominators.js";
import { groupBy } from "./partition.js";
import { strongComponents } from "./strong-components.js";

/** The sets that hold `members`, lie within `allowed`, and have none of the first `passed` nodes of `frontier`. */
interface Branch {
  /** Connected if directions are ignored. The first two are neighbours. */
  readonly members: readonly number[];
  readonly allowed: readonly number[];
  readonly frontier: readonly number[];
  readonly passed: number;
}

/** What setting up one small graph costs, in arcs. */
const OVERHEAD = 20;

/**
 * Every set of two or more nodes that is strongly connected, and stays connected, directions ignored, when any one
 * node is taken out. Smaller sets come first. A branch is followed only while it holds such a set.
 */
export function* strongBlocks(graph: Digraph, spend: (work: number) => void): Generator<number[]> {
  const neighbours = undirected(graph, []);
  const largestBlock = blockFinder(graph, spend);
  const all = Array.from(indices(graph.size));
  let branches = all.map((node): Branch => ({ members: [node], allowed: all, frontier: all, passed: node }));
  while (branches.length > 0) {
    const larger: Branch[] = [];
    for (const branch of branches) {
      const { members } = branch;
      const excluded = new Set(branch.frontier.slice(0, branch.passed));
      const allowed = largestBlock(
        members,
        branch.allowed.filter((node) => !excluded.has(node)),
      );
      const frontier = neighboursAmong(neighbours, members, allowed);
      for (const [passed, node] of frontier.entries()) {
        const grown = [...members, node];
        if (largestBlock(grown, grown).length > 0) yield grown.toSorted((a, b) => a - b);
        larger.push({ members: grown, allowed, frontier, passed });
      }
    }
    branches = larger;
  }
}

function neighboursAmong(graph: Digraph, members: readonly number[], allowed: readonly number[]): number[] {
  const found = new Set<number>();
  for (const node of members)
    for (let arc = graph.first[node]; arc < graph.first[node + 1]; arc++) found.add(graph.head[arc]);
  for (const node of members) found.delete(node);
  return allowed.filter((node) => found.has(node));
}

/** Gives a function for the largest such set that holds `members` and lies within `allowed`; empty if there is none. */
function blockFinder(
  graph: Digraph,
  spend: (work: number) => void,
): (members: readonly number[], allowed: readonly number[]) => readonly number[] {
  const place = new Int32Array(graph.size).fill(DROP);
  return (members, allowed) => {
    for (let nodes = allowed; ;) {
      nodes.forEach((node, at) => {
        place[node] = at;
      });
      const within = restrictTo(graph, nodes, (arc) =>
        graph.head[arc] === ROOT ? DROP : place[graph.head[arc]],
      );
      const required = members.map((node) => place[node]);
      for (const node of nodes) place[node] = DROP;
      spend(OVERHEAD + within.head.length);
      const stays = survivors(within, required);
      if (!required.every(stays)) return [];
      const kept = nodes.filter((_, at) => stays(at));
      if (kept.length === nodes.length) return kept;
      nodes = kept;
    }
  };
}

/** Who is in the strong component of the first node; or, if all are, in the biconnected one of the first two. */
function survivors(graph: Digraph, required: readonly number[]): (node: number) => boolean {
  const { count, groupOf } = strongComponents(graph);
  if (count > 1 || required.length === 1 || graph.size === 2)
    return (node) => groupOf[node] === groupOf[required[0]];
  // A node is in the block of an edge when no single node cuts it off from both ends.
  const { parent } = dominatorTree(undirected(graph, required.slice(0, 2)));
  return (node) => parent[node] === ROOT;
}

/** Each arc in both directions, and arcs to the root from `rooted` alone. */
function undirected(graph: Digraph, rooted: readonly number[]): Digraph {
  const tails = [...rooted];
  const heads = rooted.map(() => ROOT);
  tailsOf(graph).forEach((tail, arc) => {
    if (graph.head[arc] === ROOT) return;
    tails.push(tail, graph.head[arc]);
    heads.push(graph.head[arc], tail);
  });
  const { start, members } = groupBy(Int32Array.from(tails), graph.size);
  return { size: graph.size, first: start, head: members.map((arc) => heads[arc]) };
}
