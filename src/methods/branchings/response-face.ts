import { leavesGroup, type Election } from "../../election/data/election.js";
import { LaminarFamily, tightOptions } from "../../election/data/laminar-family.js";
import { comparisonCosts } from "../../election/data/preferences.js";
import { less, type Rational } from "../../math/exact/rational.js";
import type { LaminarSets } from "../../math/graph/arborescence.js";
import { groupBy } from "../../math/graph/partition.js";
import { strongComponents } from "../../math/graph/strong-components.js";
import { indices, lazily } from "../../runtime/arrays.js";
import { cheapestBranching } from "./audit.js";
import { graphOf, type Face, type ResponseFace } from "./face.js";
import { findLocalObstructions } from "./local-obstructions.js";
import { localRivals } from "./local-rivals.js";

/**
 * The best responses to a popular lottery x. Every popular branching is one, and so is each outcome of every popular
 * lottery; but not every best response is popular.
 */
export function responseFace(
  election: Election,
  x: readonly Rational[],
  blockOf: Int32Array,
  dual?: LaminarSets,
): ResponseFace {
  const { voter, voterCount } = election;
  const against = comparisonCosts(election, x);
  const sets = dual ?? cheapestBranching(election, against, blockOf).dual;
  const { flags, primaryCost, leastPrimaryCost } = tightOptions(
    election,
    (option) => against[option],
    new LaminarFamily(sets),
  );
  const lottery = { x, blockOf, sets };
  return {
    ...{ election, lottery, options: flags, primaryCost, leastPrimaryCost, isCheckable: true },
    votingGroups: lazily(() => groupBy(indices(voterCount), voterCount)),
    entryOf: (alone) => alone,
    candidates: () => flags,
    obstructions: lazily(() => findLocalObstructions(election, lottery)),
    outvoted: (branching) => localRivals(election, branching)[0]?.map((option) => voter[option]) ?? null,
  };
}

const MOST_PEELS = 50;

/**
 * Drops options that are only spare: a tied option that costs no more, and can close no cycle, would serve every
 * branching as well. Otherwise ties would join a search into one block.
 */
export function withoutSpareTies(
  { election }: Face,
  usable: Uint8Array,
  units: ArrayLike<Rational>,
): Uint8Array {
  const kept = usable.slice();
  for (let peels = 0, changed = true; changed && peels < MOST_PEELS; peels++) {
    changed = false;
    const graph = graphOf(election, kept);
    const { groupOf } = strongComponents(graph);
    for (let voter = 0; voter < graph.size; voter++) {
      if (graph.first[voter + 1] - graph.first[voter] < 2 || election.partialOrders.has(voter)) continue;
      const ballot = graph.origin.subarray(graph.first[voter], graph.first[voter + 1]);
      const safest = new Map<number, number>();
      for (const option of ballot) {
        const best = safest.get(election.level[option]);
        if (
          leavesGroup(election, groupOf, option) &&
          (best === undefined || less(units[option], units[best]))
        )
          safest.set(election.level[option], option);
      }
      for (const option of ballot) {
        const best = safest.get(election.level[option]) ?? option;
        if (best === option || less(units[option], units[best])) continue;
        kept[option] = 0;
        changed = true;
      }
    }
  }
  return kept;
}
