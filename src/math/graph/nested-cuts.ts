import { ROOT, type Digraph } from "./digraph.js";
import { FlowNetwork } from "./max-flow.js";

const NOISE = 1e-9;

interface CutSearch {
  /** Every cut holds these nodes. */
  readonly sources: readonly number[];
  /** The other nodes count as the root. */
  readonly isInside: (node: number) => boolean;
  /** What the arcs that leave a cut gain in all, once it is found. */
  readonly widening: number;
  /** The search ends when so much can flow, or at so many cuts. */
  readonly enough: number;
  readonly most: number;
}

/**
 * Narrow cuts between some nodes and the root, as sets in ascending order, from the narrowest on. Each is widened when it
 * is found, so that one flow goes on from cut to cut.
 */
export function nestedCuts(
  { first, head }: Digraph,
  capacityOf: (arc: number) => number,
  { sources, isInside, widening, enough, most }: CutSearch,
): number[][] {
  const [supplier, source, root] = [0, 1, 2];
  const placeOf = new Map(sources.map((node) => [node, source]));
  let size = 3;
  const place = (node: number): number => {
    if (node === ROOT || !isInside(node)) return root;
    const known = placeOf.get(node);
    if (known !== undefined) return known;
    const own = size++;
    placeOf.set(node, own);
    return own;
  };
  const arcs: { from: number; to: number; capacity: number }[] = [];
  // The loop also visits the nodes that it adds.
  for (const [node, from] of placeOf)
    for (let arc = first[node]; arc < first[node + 1]; arc++) {
      const capacity = capacityOf(arc);
      const to = capacity > 0 ? place(head[arc]) : from;
      if (to !== from) arcs.push({ from, to, capacity });
    }

  const network = new FlowNetwork(size);
  const supply = network.addArc(supplier, source, enough);
  const inNetwork = arcs.map(({ from, to, capacity }) => network.addArc(from, to, capacity));
  const cuts: number[][] = [];
  while (cuts.length < most) {
    const depth = network.saturate(supplier, root, NOISE);
    if (network.residual[supply] <= NOISE) break;
    const inside = [...placeOf].filter(([, own]) => depth[own] >= 0);
    cuts.push(inside.map(([node]) => node).sort((a, b) => a - b));
    const leaving = inNetwork.filter((_, at) => depth[arcs[at].from] >= 0 && depth[arcs[at].to] < 0);
    if (leaving.length === 0) break;
    for (const arc of leaving) network.residual[arc] += widening / leaving.length;
  }
  return cuts;
}
