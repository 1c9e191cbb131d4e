import { circlesOf } from "../../election/data/circles.js";
import type { Election } from "../../election/data/election.js";
import type { Outcome, Part } from "../../election/data/parts.js";
import { compare, type Rational } from "../../math/exact/rational.js";
import type { Subgraph } from "../../math/graph/digraph.js";
import { groupByLabel, induce, sizeOf, type Partition } from "../../math/graph/partition.js";
import { mapped } from "../../runtime/arrays.js";
import { peelNested } from "./peel-nested.js";

/**
 * Writes a fractional arborescence as a lottery. A cycle cannot cross two strong components of its support, so
 * each is a part of its own. The voters whose choice is certain and on no such cycle share the first part.
 * x is a cheapest point under `cost`.
 */
export function decompose(
  election: Election,
  x: readonly Rational[],
  cost: readonly Rational[],
  checkpoint: () => void,
): Part[] {
  const { support, circles } = circlesOf(election, x);
  const certain: number[] = [];
  const label = circles.groupOf.map((component, voter) => {
    if (sizeOf(circles, component) > 1 || support.first[voter + 1] - support.first[voter] > 1)
      return component;
    certain.push(support.origin[support.first[voter]]);
    return -1;
  });
  const parts = peelEach(support, groupByLabel(label, circles.count), x, cost, checkpoint);
  for (const outcomes of parts) outcomes.sort((a, b) => compare(b.probability, a.probability));
  return certain.length > 0 ? [[{ probability: 1, options: certain }], ...parts] : parts;
}

/** The parts of `decompose` that have at least so many voters, with their outcomes in the order of peeling. */
export function largeParts(
  election: Election,
  x: readonly Rational[],
  cost: readonly Rational[],
  leastVoters: number,
  checkpoint: () => void,
): Part[] {
  const { support, circles } = circlesOf(election, x);
  const label = circles.groupOf.map((component) =>
    sizeOf(circles, component) < leastVoters ? -1 : component,
  );
  return peelEach(support, groupByLabel(label, circles.count), x, cost, checkpoint);
}

function peelEach(
  support: Subgraph,
  components: Partition,
  x: readonly Rational[],
  cost: readonly Rational[],
  checkpoint: () => void,
): Outcome[][] {
  return Array.from({ length: components.count }, (_, component) => {
    const local = induce(support, components, component);
    const optionAt = (arc: number): number => support.origin[local.origin[arc]];
    const outcomes = peelNested(
      local,
      mapped(local.head, (_, arc) => x[optionAt(arc)]),
      (arc) => cost[optionAt(arc)],
      checkpoint,
    );
    return outcomes.map(({ probability, options }) => ({ probability, options: options.map(optionAt) }));
  });
}
