import { leavesGroup, optionsOf, type Branching, type Election } from "../../election/data/election.js";
import { prefers, unbeaten } from "../../election/data/preferences.js";
import { toNumber } from "../../math/exact/notation.js";
import { groupByLabel, groupsOf, membersOf } from "../../math/graph/partition.js";
import { closedComponents, strongComponents } from "../../math/graph/strong-components.js";
import { lazily } from "../../runtime/arrays.js";
import { cheapestBranching, rivalCosts, VOTE_COSTS } from "./audit.js";
import { graphOf, isExit, topOptions, type SafeFace } from "./face.js";
import { findSafeSets, safetyTest } from "./safe-sets.js";

/** The paper's face. All its vertices are popular, and under weak rankings no others are. Null in a general election. */
export function safeFaceOf(election: Election): SafeFace | null {
  if (election.isGeneral) return null;
  const safeSets = findSafeSets(election);
  const { groupOf, isEntry } = safeSets;
  const safe = safetyTest(election, groupOf);
  const options = new Uint8Array(election.level.length);
  const entryCount = new Int32Array(safeSets.count);
  for (let option = 0; option < options.length; option++) if (safe(option)) options[option] = 1;
  for (let voter = 0; voter < election.voterCount; voter++) {
    if (!isEntry[voter]) continue;
    entryCount[groupOf[voter]]++;
    const leaving = optionsOf(election, voter).filter((option) => leavesGroup(election, groupOf, option));
    for (const option of unbeaten(election, leaving)) options[option] = 1;
  }
  const coreOf = groupOf.map((set, voter) => (isEntry[voter] && entryCount[set] > 1 ? set : -1));
  const cores = groupByLabel(coreOf, safeSets.count);
  const primaryCost = (option: number): number =>
    Number(coreOf[election.voter[option]] >= 0 && leavesGroup(election, groupOf, option));
  const face: SafeFace = {
    ...{ election, safeSets, options, cores, primaryCost, leastPrimaryCost: cores.count },
    isCheckable: election.preferences !== "partial",
    votingGroups: () => safeSets,
    entryOf: (set) => membersOf(safeSets, set).find((voter) => isEntry[voter] === 1) ?? -1,
    candidates: () => candidateOptions(face),
    obstructions: lazily(() => findObstructions(face)),
    outvoted: (branching) => (election.preferences === "partial" ? outvotedSafeSet(face, branching) : null),
  };
  return face;
}

/** A branching that leaves each safe set once is popular exactly when no rival wins within one of them. */
function outvotedSafeSet({ election, safeSets }: SafeFace, branching: Branching): Int32Array | null {
  const cost = rivalCosts(election, branching, VOTE_COSTS);
  const lead = new Int32Array(safeSets.count);
  cheapestBranching(election, cost, safeSets.groupOf).arcOf.forEach((option, voter) => {
    lead[safeSets.groupOf[voter]] -= toNumber(cost[option]);
  });
  const set = lead.findIndex((votes) => votes > 0);
  return set < 0 ? null : membersOf(safeSets, set);
}

/** The strong components of D* that no option of D* leaves. A popular branching exists when there is none. */
function findObstructions({ election, options }: SafeFace): Int32Array[] {
  const graph = graphOf(election, options);
  const components = strongComponents(graph);
  const closed = closedComponents(graph, components);
  const label = components.groupOf.map((component) => (closed[component] ? component : -1));
  return groupsOf(groupByLabel(label, components.count));
}

/**
 * Flags every option that a popular branching could use. Under weak rankings these are D* and the top
 * options, which a verifier can find without dominators. Under partial orders a voter may also pass over
 * better options, if they all stay in the safe set and the unbeaten ones lead back by top options.
 */
function candidateOptions(face: SafeFace): Uint8Array {
  const { election } = face;
  const { level, delegate, voter } = election;

  const candidates = face.options.map((flag, option) => (level[option] === 1 ? 1 : flag));
  if (election.preferences !== "partial") return candidates;

  const circle = strongComponents(graphOf(election, topOptions(election))).groupOf;
  const canPassOver = (better: number): boolean =>
    !isExit(face, better) && (level[better] > 1 || circle[delegate[better]] === circle[voter[better]]);
  for (const holder of election.partialOrders.keys()) {
    const ballot = optionsOf(election, holder);
    const blocking = ballot.filter((option) => !canPassOver(option));
    for (const option of ballot) {
      if (!isExit(face, option) && !blocking.some((better) => prefers(election, better, option)))
        candidates[option] = 1;
    }
  }
  return candidates;
}
