import { DIRECT, optionGraph, type Branching, type Election } from "../../election/data/election.js";
import { minCostArborescence } from "../../math/graph/arborescence.js";
import { DROP, selectArcs } from "../../math/graph/digraph.js";
import { UnionFind } from "../../math/graph/union-find.js";
import { indices } from "../../runtime/arrays.js";

/**
 * The paper's appendix C. Each round, the one active voter of each group takes their best option out of it.
 * Groups that reach the root are done; in each cycle of groups one voter stays active for the merged group.
 * Active voters halve each round, which bounds the factor by ⌊log₂ n⌋ under strict rankings.
 */
export function lowFactorBranching(election: Election): Branching {
  const { voterCount, delegate } = election;
  const branching = election.first.slice(0, voterCount);
  const root = voterCount;
  const groups = new UnionFind(voterCount + 1);
  const target = (voter: number): number =>
    delegate[branching[voter]] === DIRECT ? root : delegate[branching[voter]];
  let active = indices(voterCount);
  while (active.length > 0) {
    for (const voter of active) while (groups.find(target(voter)) === groups.find(voter)) branching[voter]++;
    // The voter whose choice would close a cycle is the one who stays active.
    active = active.filter((voter) => !groups.merge(voter, target(voter)));
  }
  return branching;
}

/** Under weak rankings: a branching that nobody likes less, and that no rival improves without an opponent. */
export function paretoImprove(election: Election, branching: Branching): Branching {
  const { level, delegate } = election;
  const graph = selectArcs(optionGraph(election), (option, voter) =>
    level[option] <= level[branching[voter]] ? delegate[option] : DROP,
  );
  const found = minCostArborescence(
    graph,
    graph.origin.map((option) => level[option]),
  );
  return found?.arcOf.map((arc) => graph.origin[arc]) ?? branching;
}
