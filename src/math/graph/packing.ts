import { less } from "../exact/rational.js";
import type { Digraph } from "./digraph.js";
import { ResidualGraph } from "./residual-graph.js";

/**
 * Splits integer capacities into `count` arborescences, given that each node has that much and each set is left by at
 * least that much. This is Lovász's proof of Edmonds' theorem: an arborescence grows from the root, by arcs whose loss
 * leaves every set enough for the others. Each lists the arc that each node takes. Null if a set is left too little.
 */
export function packArborescences(
  graph: Digraph,
  capacity: Int32Array,
  count: number,
  checkpoint: () => void,
): number[][] | null {
  const residual = new ResidualGraph(graph, Array.from(capacity));
  const { tail, entering, spare } = residual;
  const packed: number[][] = [];
  for (let left = count; left > 0; left--) {
    checkpoint();
    const arcOf = new Array<number>(graph.size).fill(-1);
    const grown = [graph.size];
    for (const node of grown)
      for (let at = entering.start[node]; at < entering.start[node + 1]; at++) {
        const arc = entering.members[at];
        if (arcOf[tail[arc]] >= 0 || spare[arc] === 0) continue;
        if (less(spare[arc], left) && !residual.carries(left, tail[arc], node)) continue;
        residual.lowerCapacity(arc, 1);
        arcOf[tail[arc]] = arc;
        grown.push(tail[arc]);
      }
    if (grown.length <= graph.size) return null;
    packed.push(arcOf);
  }
  return packed;
}
