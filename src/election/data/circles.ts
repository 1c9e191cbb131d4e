import type { Rational } from "../../math/exact/rational.js";
import { DROP, selectArcs, type Subgraph } from "../../math/graph/digraph.js";
import type { Partition } from "../../math/graph/partition.js";
import { strongComponents } from "../../math/graph/strong-components.js";
import { optionGraph, type Election } from "./election.js";

/** The options that have some mass, and their strong components. An option between two leads to the one with the lower number. */
export function circlesOf(
  election: Election,
  masses: ArrayLike<Rational>,
): { support: Subgraph; circles: Partition } {
  const support = selectArcs(optionGraph(election), (option) =>
    masses[option] === 0 ? DROP : election.delegate[option],
  );
  return { support, circles: strongComponents(support) };
}
