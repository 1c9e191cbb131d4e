import { leavesGroup, type Election } from "../../election/data/election.js";
import { Nest } from "../../election/data/laminar-family.js";
import { smallestRests } from "../../election/data/objectives.js";
import { comparisonCosts } from "../../election/data/preferences.js";
import { isInteger, less, subtract, type Rational } from "../../math/exact/rational.js";
import type { NestedSets } from "../../math/graph/arborescence.js";
import { groupBy, groupByLabel, groupsOf } from "../../math/graph/partition.js";
import { strongComponents } from "../../math/graph/strong-components.js";
import { indices } from "../../runtime/arrays.js";
import { isLocalObstruction } from "../../verify/local-obstructions.js";
import { cheapestBranching } from "./audit.js";
import { graphOf, type Face } from "./face.js";

/**
 * The best responses to a popular lottery x. Every popular branching is one, and so is each outcome of every popular
 * lottery; but not every best response is popular. Votes need not travel in groups here, so each voter is a safe set.
 */
export function responseFace(election: Election, x: readonly Rational[], blockOf: Int32Array): Face {
  const { voter, delegate, voterCount } = election;
  const against = comparisonCosts(election, x);
  const sets = cheapestBranching(election, against, blockOf).dual;
  const nest = new Nest(sets);
  const { flags } = smallestRests(election, (option) =>
    subtract(against[option], nest.weightLeft(voter[option], delegate[option])),
  );
  return {
    election,
    options: flags,
    safeSets: { ...groupBy(indices(voterCount), voterCount), isEntry: new Uint8Array(voterCount).fill(1) },
    cores: groupBy(new Int32Array(voterCount).fill(-1), 0),
    toll: (option) => nest.countLeft(voter[option], delegate[option]),
    leastToll: sets.parent.length,
    lottery: { x, blockOf, sets },
  };
}

/** The voters of each of the nested sets. */
export function membersOfSets({ home, parent }: NestedSets): number[][] {
  const members = parent.map((): number[] => []);
  home.forEach((inner, voter) => {
    for (let set = inner; set >= 0; set = parent[set]) members[set].push(voter);
  });
  return members;
}

const MOST_TRIES = 300;
const MOST_OBSTRUCTIONS = 5;

/** Tries the lottery's small games in which chance decides, smallest first. Finding none proves nothing. */
export function findLocalObstructions({ election, lottery }: Face): Int32Array[] {
  if (!lottery || lottery.x.every(isInteger)) return [];
  const isUncertain = new Uint8Array(election.voterCount);
  lottery.x.forEach(
    (mass, option) => !isInteger(mass) && (isUncertain[lottery.blockOf[election.voter[option]]] = 1),
  );
  const games = groupsOf(
    groupByLabel(
      lottery.blockOf.map((block) => (isUncertain[block] ? block : -1)),
      election.voterCount,
    ),
  );
  // A pair always has a popular choice of its own.
  const candidates = [
    ...games,
    ...membersOfSets(lottery.sets)
      .filter(([voter]) => isUncertain[lottery.blockOf[voter]])
      .map((voters) => Int32Array.from(voters)),
  ].filter(({ length }) => length > 2);
  const found: Int32Array[] = [];
  const isUsed = new Uint8Array(election.voterCount);
  for (const voters of candidates.sort((a, b) => a.length - b.length).slice(0, MOST_TRIES)) {
    if (voters.some((voter) => isUsed[voter]) || !isLocalObstruction(election, [...voters])) continue;
    for (const voter of voters) isUsed[voter] = 1;
    if (found.push(voters) === MOST_OBSTRUCTIONS) break;
  }
  return found;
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
