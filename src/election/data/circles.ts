import type { Rational } from "../../math/exact/rational.js";
import { DROP, selectArcs, type Subgraph } from "../../math/graph/digraph.js";
import { groupBy, membersOf, type Partition } from "../../math/graph/partition.js";
import { postorder } from "../../math/graph/reach.js";
import { strongComponents } from "../../math/graph/strong-components.js";
import { gather, mapped } from "../../runtime/arrays.js";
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

/** The voters of each circle, with delegates before those who follow them, but for the options that close a cycle. */
export function* circlesDelegatesFirst(election: Election, masses: ArrayLike<Rational>): Generator<number[]> {
  const { support, circles } = circlesOf(election, masses);
  const order = postorder(support);
  const places = groupBy(gather(circles.groupOf, order), circles.count);
  for (let circle = 0; circle < circles.count; circle++)
    yield mapped(membersOf(places, circle), (at) => order[at]);
}
