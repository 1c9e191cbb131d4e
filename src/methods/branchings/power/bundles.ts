import { stakeOfAll } from "../../../election/data/branching.js";
import type { Rational } from "../../../math/exact/rational.js";
import { DROP, ROOT, selectArcs, tailsOf, type Subgraph } from "../../../math/graph/digraph.js";
import { topDominators } from "../../../math/graph/dominators.js";
import { contract, groupBy, groupByLabel, groupsOf, membersOf } from "../../../math/graph/partition.js";
import { reachRoot } from "../../../math/graph/reach.js";
import { graphOf, type Face } from "../face.js";

/**
 * Votes that go to one direct voter in every popular branching: a safe set, which is left once, with all the sets
 * that can only vote through it. How power is spread depends on nothing but the option by which each bundle is left.
 */
export interface Bundles {
  /** A node for each bundle; `origin` gives options. A bundle that can vote directly has no other arc, as no other helps. */
  readonly graph: Subgraph;
  readonly votes: readonly Rational[];
  /** A voter of the safe set through which the bundle votes. */
  gateOf(bundle: number): number;
  /** The option by which each safe set is left, when each bundle takes its arc. */
  exitsBy(arcOf: Int32Array): Set<number>;
}

export function bundlesOf({ election, votingGroups, entryOf }: Face, usable: Uint8Array): Bundles {
  const options = graphOf(election, usable);
  const sets = contract(options, votingGroups());
  const top = topDominators(sets);
  const grouping = groupByLabel(top, sets.size);
  const between = contract(sets, grouping);
  const optionOf = (arc: number): number => options.origin[sets.origin[arc]];

  const isDirect = new Uint8Array(between.size);
  tailsOf(between).forEach((bundle, arc) => {
    isDirect[bundle] |= Number(between.head[arc] === ROOT);
  });
  const kept = selectArcs(between, (arc, bundle) =>
    isDirect[bundle] && between.head[arc] !== ROOT ? DROP : between.head[arc],
  );
  const graph = { ...kept, origin: kept.origin.map((arc) => optionOf(between.origin[arc])) };
  const bundleOf = votingGroups().groupOf.map((set) => grouping.groupOf[set]);
  const topOf = (bundle: number): number => top[membersOf(grouping, bundle)[0]];
  const inner = reachRoot(sets).arcOf.filter((_, set) => top[set] !== set);
  return {
    graph,
    votes: groupsOf(groupBy(bundleOf, graph.size)).map((voters) => stakeOfAll(election, voters)),
    gateOf: (bundle) => entryOf(topOf(bundle)),
    exitsBy: (arcOf) => new Set([...inner.map(optionOf), ...arcOf.map((arc) => graph.origin[arc])]),
  };
}
