import { int32sOf } from "../../runtime/arrays.js";
import type { Rational } from "../exact/rational.js";
import { ROOT, type Digraph } from "./digraph.js";
import { groupsOf } from "./partition.js";
import { postorder } from "./reach.js";
import { ResidualGraph } from "./residual-graph.js";
import { strongComponents } from "./strong-components.js";

/** One step from a set to the next larger one of a chain. */
export interface Growth {
  /** The nodes that join. */
  readonly nodes: readonly number[];
  /** The arcs that leave the larger set and not the smaller one. */
  readonly opened: readonly number[];
  /** Those that leave only the smaller one. */
  readonly closed: readonly number[];
}

/**
 * Chains of sets that the capacity 1 leaves, where less leaves none. Each starts with one node below `sourceCount`, whose
 * arcs must have the capacity 1 in all. The cuts of these sets span those of all such sets, as vectors over the
 * arcs; docs/background/lottery-polytope.md says why. Every capacity is positive.
 */
export function* tightChains(
  graph: Digraph,
  capacity: readonly Rational[],
  sourceCount: number,
): Generator<Growth[]> {
  const residual = new ResidualGraph(graph, capacity.slice());
  for (const source of postorder(graph)) {
    if (source >= sourceCount) continue;
    residual.drain(source, 1);
    yield chainFrom(source, graph, residual);
  }
}

/** The minimum cuts between the source and the sinks are the sets that no residual arc leaves. */
function chainFrom(source: number, { first, head }: Digraph, residual: ResidualGraph): Growth[] {
  const { entering, tail } = residual;
  const inside = new Set<number>();
  const chain: Growth[] = [];
  const grow = (nodes: readonly number[]): void => {
    const [opened, closed]: number[][] = [[], []];
    for (const node of nodes)
      for (let at = entering.start[node]; at < entering.start[node + 1]; at++)
        if (inside.has(tail[entering.members[at]])) closed.push(entering.members[at]);
    for (const node of nodes) inside.add(node);
    for (const node of nodes)
      for (let arc = first[node]; arc < first[node + 1]; arc++) if (!inside.has(head[arc])) opened.push(arc);
    chain.push({ nodes, opened, closed });
  };
  grow([source]);
  for (const { opened } of chain)
    for (const arc of opened) {
      const closure = head[arc] !== ROOT && !inside.has(head[arc]) && residual.closureOf(head[arc], inside);
      if (closure) componentsWithin(closure, residual).forEach(grow);
    }
  return chain;
}

/** The strong components of the residual graph on some nodes, each after all that it leads to. */
function componentsWithin(nodes: readonly number[], residual: ResidualGraph): number[][] {
  const placeOf = new Map(nodes.map((node, place) => [node, place]));
  const first = [0];
  const head: number[] = [];
  for (const node of nodes) {
    for (const neighbour of residual.neighbours(node)) head.push(placeOf.get(neighbour) ?? ROOT);
    first.push(head.length);
  }
  const components = strongComponents({ size: nodes.length, first: int32sOf(first), head: int32sOf(head) });
  return groupsOf(components).map((places) => Array.from(places, (place) => nodes[place]));
}
