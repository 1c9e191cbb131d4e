import { circlesOf } from "../../election/data/circles.js";
import type { Election } from "../../election/data/election.js";
import type { Part } from "../../election/data/parts.js";
import { compare, type Rational } from "../../math/exact/rational.js";
import { groupByLabel, induce, sizeOf } from "../../math/graph/partition.js";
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
  const { support, circles: strong } = circlesOf(election, x);
  const certain: number[] = [];
  const label = strong.groupOf.map((component, voter) => {
    if (sizeOf(strong, component) > 1 || support.first[voter + 1] - support.first[voter] > 1)
      return component;
    certain.push(support.origin[support.first[voter]]);
    return -1;
  });
  const components = groupByLabel(label, strong.count);

  const parts: Part[] = certain.length > 0 ? [[{ probability: 1, options: certain }]] : [];
  for (let component = 0; component < components.count; component++) {
    const local = induce(support, components, component);
    const optionAt = (arc: number): number => support.origin[local.origin[arc]];
    const outcomes = peelNested(
      local,
      mapped(local.head, (_, arc) => x[optionAt(arc)]),
      (arc) => cost[optionAt(arc)],
      checkpoint,
    );
    outcomes.sort((a, b) => compare(b.probability, a.probability));
    parts.push(outcomes.map(({ probability, options }) => ({ probability, options: options.map(optionAt) })));
  }
  return parts;
}
