import {
  leavesGroup,
  optionGraph,
  optionsOf,
  type Branching,
  type Election,
} from "../../election/data/election.js";
import { prefers, unbeaten } from "../../election/data/preferences.js";
import type { Rational } from "../../math/exact/rational.js";
import type { NestedSets } from "../../math/graph/arborescence.js";
import { DROP, selectArcs, type Subgraph } from "../../math/graph/digraph.js";
import { groupByLabel, groupsOf, type Partition } from "../../math/graph/partition.js";
import { closedComponents, strongComponents } from "../../math/graph/strong-components.js";
import { findSafeSets, safetyTest, type SafeSets } from "./safe-sets.js";

/**
 * The face of the arborescence polytope: branchings of D* that leave each safe set once. All are popular,
 * and under weak rankings no others are. A general election has a face of another kind; see `responseFace`.
 */
export interface Face {
  readonly election: Election;
  readonly safeSets: SafeSets;
  /** Flags the options of D*. */
  readonly options: Uint8Array;
  /** The entry voters of each safe set that has several. Only such a set could be left more than once. */
  readonly cores: Partition;
  /** No branching of the options pays less in tolls than `leastToll`, and those on the face pay just that. */
  readonly toll: (option: number) => number;
  readonly leastToll: number;
  /** In a general election: the popular lottery that makes the face, and the sets that each branching on it leaves once. */
  readonly lottery?: {
    readonly x: readonly Rational[];
    readonly blockOf: Int32Array;
    readonly sets: NestedSets;
  };
}

export function faceOf(election: Election): Face {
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
  const toll = (option: number): number =>
    Number(coreOf[election.voter[option]] >= 0 && leavesGroup(election, groupOf, option));
  return { election, safeSets, options, cores, toll, leastToll: cores.count };
}

export const isExit = ({ election, safeSets }: Face, option: number): boolean =>
  leavesGroup(election, safeSets.groupOf, option);

export const tollOf = ({ toll }: Face, branching: Branching): number =>
  branching.reduce((total, option) => total + toll(option), 0);

/** The graph of the flagged options. */
export function graphOf(election: Election, flags: Uint8Array): Subgraph {
  return selectArcs(optionGraph(election), (option) => (flags[option] ? election.delegate[option] : DROP));
}

export const topOptions = ({ level }: Election): Uint8Array =>
  new Uint8Array(level.map((value) => Number(value === 1)));

export const inBoth = (flags: Uint8Array, others: Uint8Array): Uint8Array =>
  flags.map((flag, at) => flag & others[at]);

/** The strong components of D* that no option of D* leaves. A popular branching exists when there is none. */
export function findObstructions({ election, options }: Face): Int32Array[] {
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
export function candidateOptions(face: Face): Uint8Array {
  const { election } = face;
  const { level, delegate, voter } = election;
  if (election.isGeneral) return face.options;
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
