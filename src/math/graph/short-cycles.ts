import { ROOT, type Digraph } from "./digraph.js";
import { strongComponents } from "./strong-components.js";

const MOST_ARCS_IN_A_CYCLE = 12;
/** Each pass allows cycles that are so many times as long as those of the last. */
const GROWTH = 1.25;
/** The arcs that one pass may look at, for each arc of the graph. */
const STEPS_PER_ARC = 300;

/** The node sets of about `wanted` of the shortest cycles, or of fewer where looking for more takes long. Lengths are positive. */
export function shortCycles(graph: Digraph, length: Float64Array, wanted: number): number[][] {
  const longest = MOST_ARCS_IN_A_CYCLE * length.reduce((most, own) => Math.max(most, own), 0);
  const shortest = length.reduce((least, own) => Math.min(least, own), Infinity);
  const { groupOf } = strongComponents(graph);
  const cycles = new Map<string, number[]>();
  let stepsLeft = 1;
  for (let limit = 2 * shortest; limit <= GROWTH * longest && stepsLeft > 0; limit *= GROWTH) {
    stepsLeft = STEPS_PER_ARC * length.length;
    const path: number[] = [];
    // Each cycle is found from its lowest node.
    const walk = (node: number, walked: number): void => {
      path.push(node);
      for (let arc = graph.first[node]; arc < graph.first[node + 1] && stepsLeft > 0; arc++) {
        stepsLeft--;
        const head = graph.head[arc];
        if (head === ROOT || groupOf[head] !== groupOf[node] || walked + length[arc] > limit) continue;
        if (head === path[0]) {
          const nodes = path.toSorted((a, b) => a - b);
          if (cycles.set(nodes.join(), nodes).size >= wanted) stepsLeft = 0;
        } else if (head > path[0] && path.length < MOST_ARCS_IN_A_CYCLE && !path.includes(head))
          walk(head, walked + length[arc]);
      }
      path.pop();
    };
    for (let start = 0; start < graph.size; start++) walk(start, 0);
  }
  return [...cycles.values()];
}
