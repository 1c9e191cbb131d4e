import { roughly } from "../../../math/exact/notation.js";
import { divide, floor, less, negate, sum, type Rational } from "../../../math/exact/rational.js";
import { DROP, ROOT, selectArcs, tailsOf } from "../../../math/graph/digraph.js";
import { FlowNetwork } from "../../../math/graph/max-flow.js";
import { reachRoot } from "../../../math/graph/reach.js";
import { indices } from "../../../runtime/arrays.js";
import type { Bundles } from "./bundles.js";

/** Each gate leads to one direct voter, so one of those casts at least their share of the votes behind the gates. */
export interface Bottleneck {
  readonly gates: readonly number[];
  readonly bound: Rational;
}

const MOST_WORK = 100_000_000;

/** The narrowest bottleneck: votes flow to the root, and the cap on what passes a bundle rises to each cut's bound. */
export function narrowestBottleneck(bundles: Bundles, keepGoing: () => boolean): Bottleneck {
  const { graph, votes } = bundles;
  const { size, head } = graph;
  if (size === 0) return { gates: [], bound: 0 };
  const heaviest = votes.reduce<number>((most, own, at) => (less(votes[most], own) ? at : most), 0);
  let best: Bottleneck = { gates: [heaviest], bound: votes[heaviest] };
  if (head.length === size) return best;

  // Bundle b is entered at node b and left at node size + b.
  const [source, sink] = [2 * size, 2 * size + 1];
  const network = new FlowNetwork(2 * size + 2);
  const through = indices(size).map((bundle) => network.addArc(bundle, size + bundle, 0));
  votes.forEach((own, bundle) => network.addArc(source, bundle, roughly(own)));
  tailsOf(graph).forEach((tail, arc) =>
    network.addArc(size + tail, head[arc] === ROOT ? sink : head[arc], Infinity),
  );
  for (let cap = 0; network.work < MOST_WORK && keepGoing();) {
    const rise = roughly(best.bound) - cap;
    for (const arc of through) network.residual[arc] += rise;
    cap += rise;
    const depth = network.saturate(source, sink, cap * 1e-12);
    const gates = [...indices(size).filter((bundle) => depth[bundle] >= 0 && depth[size + bundle] < 0)];
    const bound = gates.length > 0 ? shareOf(bundles, new Set(gates)) : 0;
    if (!less(best.bound, bound)) break;
    best = { gates, bound };
  }
  return best;
}

function shareOf({ graph, votes }: Bundles, gates: ReadonlySet<number>): Rational {
  const { arcOf } = reachRoot(selectArcs(graph, (arc, tail) => (gates.has(tail) ? DROP : graph.head[arc])));
  return negate(floor(divide(sum(votes.filter((_, bundle) => arcOf[bundle] < 0)), -gates.size)));
}
