import { uniformBigInt } from "pure-rand/distribution/uniformBigInt";
import { uniformInt } from "pure-rand/distribution/uniformInt";
import type { RandomGenerator } from "pure-rand/types/RandomGenerator";
import { commonUnit, divide, numerator, type Rational } from "../exact/rational.js";
import { DROP, ROOT, selectArcs, type Digraph } from "./digraph.js";
import { Laplacian } from "./matrix-tree.js";

type Weight = (arc: number) => Rational;

/**
 * An arborescence, as an arc for each node, drawn exactly in proportion to the product of its arcs' weights.
 * Wilson's walks are mostly short, but on a directed graph they can be exponentially long. The tree that they give is
 * independent of their length, so giving up on long ones for a slower, polynomial method brings no bias.
 */
export function randomArborescence(
  graph: Digraph,
  weight: Weight,
  random: RandomGenerator,
  spend: (work: number) => void,
  mostSteps = 100 * graph.head.length + Math.min(graph.size ** 3, 100_000_000),
): Int32Array {
  return byWalks(graph, weight, random, mostSteps) ?? nodeByNode(graph, weight, random, spend);
}

/** Draws an index exactly in proportion to its weight. */
function drawerFor(weights: readonly Rational[], random: RandomGenerator): () => number {
  if (weights.every((weight) => weight === weights[0]))
    return () => uniformInt(random, 0, weights.length - 1);
  const unit = commonUnit(weights);
  let total = 0n;
  const ends = weights.map((weight) => {
    total += numerator(divide(weight, unit));
    return total;
  });
  return () => {
    const ticket = uniformBigInt(random, 0n, total - 1n);
    return ends.findIndex((end) => ticket < end);
  };
}

/** Wilson's algorithm: walk from each node until the tree is met, and keep the last arc by which each node was left. */
function byWalks(
  { size, first, head }: Digraph,
  weight: Weight,
  random: RandomGenerator,
  mostSteps: number,
): Int32Array | null {
  const drawers = Array.from({ length: size }, (_, node) => {
    const weights: Rational[] = [];
    for (let arc = first[node]; arc < first[node + 1]; arc++) weights.push(weight(arc));
    return drawerFor(weights, random);
  });
  const arcOf = new Int32Array(size);
  const isInTree = new Uint8Array(size);
  let steps = 0;
  for (let start = 0; start < size; start++) {
    for (let node = start; node !== ROOT && !isInTree[node]; node = head[arcOf[node]]) {
      steps++;
      if (steps > mostSteps) return null;
      arcOf[node] = first[node] + drawers[node]();
    }
    for (let node = start; node !== ROOT && !isInTree[node]; node = head[arcOf[node]]) isInTree[node] = 1;
  }
  return arcOf;
}

/** Draws each node's arc by its exact chance, given the arcs drawn before. */
function nodeByNode(
  graph: Digraph,
  weight: Weight,
  random: RandomGenerator,
  spend: (work: number) => void,
): Int32Array {
  const arcOf = graph.first.slice(0, graph.size);
  for (let node = 0; node < graph.size; node++) {
    if (graph.first[node + 1] === graph.first[node] + 1) continue;
    const left = selectArcs(graph, (arc, tail) =>
      tail >= node || arcOf[tail] === arc ? graph.head[arc] : DROP,
    );
    const chances = new Laplacian(left, (arc) => weight(left.origin[arc]), spend).arcChances();
    arcOf[node] += drawerFor(chances.slice(left.first[node], left.first[node + 1]), random)();
  }
  return arcOf;
}
