import { DIRECT, directOption, optionGraph, type Election } from "../../election/data/election.js";
import { prefers } from "../../election/data/preferences.js";
import { DROP, restrictTo, ROOT, selectArcs, type Digraph } from "../../math/graph/digraph.js";
import { topDominators } from "../../math/graph/dominators.js";
import { groupByLabel, type Partition } from "../../math/graph/partition.js";
import { closedComponents, strongComponents } from "../../math/graph/strong-components.js";
import { indices } from "../../runtime/arrays.js";
import { LimitError } from "../../runtime/errors.js";

/** The maximal sets X_v of the paper's section 3. They partition the voters. */
export interface SafeSets extends Partition {
  /** Flags the voters v whose X_v is their whole safe set. Only they can take the set's one way out. */
  readonly isEntry: Uint8Array;
}

/** Whether an option is in S(X), X being its voter's group: unbeaten, and better than all that leave X. */
function isSafe(election: Election, groupOf: Int32Array, option: number): boolean {
  const { first, delegate, level } = election;
  if (level[option] > 1) return false;
  const voter = election.voter[option];
  const ranked = !election.partialOrders.has(voter);
  for (let other = first[voter]; other < first[voter + 1] && !(ranked && level[other] > 1); other++) {
    const leaves = delegate[other] === DIRECT || groupOf[delegate[other]] !== groupOf[voter];
    if (leaves && !prefers(election, option, other)) return false;
  }
  return true;
}

/** `isSafe` for options asked in order. In a ranking the whole top tier has one answer, which is found once. */
export function safetyTest(election: Election, groupOf: Int32Array): (option: number) => boolean {
  let answer = false;
  return (option) => {
    if (election.level[option] > 1) return false;
    const voter = election.voter[option];
    if (option === election.first[voter] || election.partialOrders.has(voter))
      answer = isSafe(election, groupOf, option);
    return answer;
  };
}

/** Partial orders can need a round for each voter; this many passes over the ballots are allowed. */
const MOST_PASSES = 200;

/**
 * Starts from one group of all voters and splits each group X along the dominator tree of S(X), which never
 * separates a safe set. Rankings are done after one round. Under partial orders a smaller group can have
 * fewer safe options, so the groups that split are split again.
 */
export function findSafeSets(election: Election): SafeSets {
  const count = election.voterCount;
  const groupOf = new Int32Array(count);
  const groupSize = new Int32Array(count).fill(count);
  const isEntry = new Uint8Array(count);
  const local = new Int32Array(count);
  const graph = optionGraph(election);
  let active = indices(count);

  for (let work = 0; active.length > 0; work += active.length) {
    if (work > MOST_PASSES * Math.max(count, 100_000)) {
      throw new LimitError(
        `The safe sets of these partial orders take more than the limit of ${MOST_PASSES} passes. Use rankings with ties.`,
        { code: "size-limit" },
      );
    }
    active.forEach((voter, index) => {
      local[voter] = index;
    });
    const safe = safetyTest(election, groupOf);
    let lastWithArc = -1;
    const headOf = (option: number, voter: number): number => {
      if (!safe(option))
        return option === directOption(election, voter) && lastWithArc !== voter ? ROOT : DROP;
      lastWithArc = voter;
      return active.length < count ? local[election.delegate[option]] : election.delegate[option];
    };
    const safeGraph = active.length < count ? restrictTo(graph, active, headOf) : selectArcs(graph, headOf);
    const { leader, entry } = splitByDominators(safeGraph);

    const sizes = new Int32Array(active.length);
    for (const head of leader) sizes[head]++;
    const voters = active;
    active = voters.filter((voter, index) => {
      const size = sizes[leader[index]];
      const shrank = size < groupSize[voter];
      groupOf[voter] = voters[leader[index]];
      groupSize[voter] = size;
      isEntry[voter] = entry[index];
      return shrank && size > 1 && election.preferences === "partial";
    });
  }
  return { ...groupByLabel(groupOf, count), isEntry };
}

/** Hangs each closed strong component under the root, and names each node's top dominator. */
function splitByDominators(graph: Digraph): { leader: Int32Array; entry: Uint8Array } {
  const components = strongComponents(graph);
  const closed = closedComponents(graph, components);
  const rooted = selectArcs(graph, (arc, node) => {
    const component = components.groupOf[node];
    if (!closed[component]) return graph.head[arc];
    const representative = components.members[components.start[component]];
    return node === representative ? ROOT : representative;
  });
  const leader = topDominators(rooted);
  const entry = new Uint8Array(graph.size);
  for (let node = 0; node < graph.size; node++)
    entry[node] = Number(leader[node] === node || closed[components.groupOf[node]] === 1);
  return { leader, entry };
}
