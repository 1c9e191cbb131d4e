import { stakeOfAll } from "../election/branching.js";
import { roughly } from "../exact/notation.js";
import { add, max, type Rational } from "../exact/rational.js";
import { ROOT, tailsOf } from "../graph/digraph.js";
import { dominatorTree } from "../graph/dominators.js";
import { contract, groupsOf } from "../graph/partition.js";
import { reachRoot } from "../graph/reach.js";
import { indices } from "../runtime/arrays.js";
import { graphOf, type Face } from "./face.js";

const MOST_WORK = 50_000_000;

/**
 * A local search for an even spread of votes, which gives the integer program a good start. A safe set is left
 * once, so it moves as a whole, with all that hangs from it, and does so whenever that narrows the gap between
 * two direct voters. Returns the option by which each safe set is left.
 */
export function balancedExits(
  { election, safeSets }: Face,
  usable: Uint8Array,
  keepGoing: () => boolean,
): Set<number> {
  const options = graphOf(election, usable);
  const graph = contract(options, safeSets);
  const { size, head } = graph;
  const tail = tailsOf(graph);
  const { arcOf } = reachRoot(graph);
  const first = indices(size + 1);

  for (let work = 0, moved = true; moved && work < MOST_WORK && keepGoing(); work += head.length) {
    const parent = arcOf.map((arc) => head[arc]);
    const { order } = reachRoot({ size, first, head: parent });
    const votes = Float64Array.from(groupsOf(safeSets), (voters) => roughly(stakeOfAll(election, voters)));
    const caster = new Int32Array(size);
    for (const set of order) caster[set] = parent[set] === ROOT ? set : caster[parent[set]];
    for (const set of order.toReversed()) if (parent[set] !== ROOT) votes[parent[set]] += votes[set];

    const votesAt = (set: number): number => (set === ROOT ? 0 : votes[caster[set]]);
    const gain = (arc: number): number =>
      votes[tail[arc]] * (votesAt(tail[arc]) - votesAt(head[arc]) - votes[tail[arc]]);
    const moves = indices(tail.length).filter((arc) => gain(arc) > 0);
    // Each tree takes part in one move a pass, so that the counts above stay true.
    const busy = new Uint8Array(size);
    for (const arc of moves.sort((a, b) => gain(b) - gain(a))) {
      const trees = head[arc] === ROOT ? [caster[tail[arc]]] : [caster[tail[arc]], caster[head[arc]]];
      if (trees.some((tree) => busy[tree])) continue;
      for (const tree of trees) busy[tree] = 1;
      arcOf[tail[arc]] = arc;
    }
    moved = moves.length > 0;
  }
  return new Set(arcOf.map((arc) => options.origin[graph.origin[arc]]));
}

/** Safe sets that can only vote through another one go to the same direct voter, whatever else is chosen. */
export function unavoidableWeight({ election, safeSets }: Face, usable: Uint8Array): Rational {
  const { parent, order } = dominatorTree(contract(graphOf(election, usable), safeSets));
  const votes = groupsOf(safeSets).map((voters) => stakeOfAll(election, voters));
  for (const set of order.toReversed())
    if (parent[set] !== ROOT) votes[parent[set]] = add(votes[parent[set]], votes[set]);
  return votes.reduce(max, 0);
}
