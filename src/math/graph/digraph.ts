import { int32sOf } from "../../runtime/arrays.js";
import { int32s } from "../../runtime/pool.js";

/** The head of an arc that goes straight to the root, which is no node. */
export const ROOT = -1;
/** What a callback of `selectArcs` returns for an arc to leave out. */
export const DROP = -2;

/** Arcs point towards the root. Node v has the arcs first[v] … first[v + 1] − 1. */
export interface Digraph {
  readonly size: number;
  readonly first: Int32Array;
  readonly head: Int32Array;
}

/** A graph whose arcs remember their index in the graph they were taken from. */
export interface Subgraph extends Digraph {
  readonly origin: Int32Array;
}

/** The same nodes, with each arc kept, redirected or dropped as `headOf` says. */
export function selectArcs(graph: Digraph, headOf: (arc: number, tail: number) => number): Subgraph {
  const { size } = graph;
  const first = int32s(size + 1);
  const head = int32s(graph.head.length);
  const origin = int32s(graph.head.length);
  let count = 0;
  for (let node = 0; node < size; node++) {
    for (let arc = graph.first[node]; arc < graph.first[node + 1]; arc++) {
      const target = headOf(arc, node);
      if (target === DROP) continue;
      head[count] = target;
      origin[count++] = arc;
    }
    first[node + 1] = count;
  }
  return { size, first, head: head.subarray(0, count), origin: origin.subarray(0, count) };
}

/** The graph on `nodes` alone, renumbered in their order. `headOf` answers in the new numbers. */
export function restrictTo(
  graph: Digraph,
  nodes: ArrayLike<number>,
  headOf: (arc: number, tail: number) => number,
): Subgraph {
  const first = int32s(nodes.length + 1);
  const head: number[] = [];
  const origin: number[] = [];
  for (let index = 0; index < nodes.length; index++) {
    const node = nodes[index];
    for (let arc = graph.first[node]; arc < graph.first[node + 1]; arc++) {
      const target = headOf(arc, node);
      if (target === DROP) continue;
      head.push(target);
      origin.push(arc);
    }
    first[index + 1] = head.length;
  }
  return { size: nodes.length, first, head: int32sOf(head), origin: int32sOf(origin) };
}

export function tailsOf({ size, first, head }: Digraph): Int32Array {
  const tail = int32s(head.length);
  for (let node = 0; node < size; node++) {
    for (let arc = first[node]; arc < first[node + 1]; arc++) tail[arc] = node;
  }
  return tail;
}
