import { DIRECT, leavesGroup, optionGraph, type Branching, type Election } from "../election/election.js";
import { vote } from "../election/preferences.js";
import { denominator, divide, numerator, type Rational } from "../exact/rational.js";
import { minCostArborescence, type Arborescence, type NestedSets } from "../graph/arborescence.js";
import { ROOT } from "../graph/digraph.js";
import { reachRoot } from "../graph/reach.js";
import { strongComponents } from "../graph/strong-components.js";
import { InternalError } from "../runtime/errors.js";

/**
 * The cheapest branching of all. With `blockOf`, options that leave their voter's block count as reaching
 * the root, so each block is solved alone and the dual's sets stay within blocks.
 */
export function cheapestBranching(
  election: Election,
  cost: ArrayLike<Rational>,
  blockOf?: Int32Array,
): Arborescence {
  const graph = optionGraph(election);
  if (blockOf)
    graph.head = graph.head.map((head, option) => (leavesGroup(election, blockOf, option) ? ROOT : head));
  const found = minCostArborescence(graph, cost);
  if (!found) throw new InternalError("The election has no branching at all.");
  return found;
}

/** What each option costs a rival: `better` if its voter prefers it to the branching's, `worse` if the reverse. */
export function rivalCosts(
  election: Election,
  branching: Branching,
  [better, same, worse]: readonly number[],
): Int32Array {
  const cost = new Int32Array(election.voter.length);
  for (let option = 0; option < cost.length; option++) {
    const side = vote(election, option, branching[election.voter[option]]);
    cost[option] = side > 0 ? better : side < 0 ? worse : same;
  }
  return cost;
}

/** The paper's c_B. */
export const MARGIN_COSTS = [0, 1, 2] as const;

/** A rival's changes in groups, each of which could be made without the others. */
class Moves {
  private readonly groupOf: Int32Array;
  readonly supporters: Int32Array;
  readonly opponents: Int32Array;

  constructor(
    election: Election,
    private readonly branching: Branching,
    private readonly rival: Branching,
  ) {
    // A cycle of mixed choices would lie within one strong component of the two branchings together.
    const size = election.voterCount;
    const head = new Int32Array(2 * size).map(
      (_, arc) => election.delegate[(arc & 1 ? rival : branching)[arc >> 1]],
    );
    const { groupOf, count } = strongComponents({
      size,
      first: new Int32Array(size + 1).map((_, at) => 2 * at),
      head,
    });
    this.groupOf = groupOf;
    this.supporters = new Int32Array(count);
    this.opponents = new Int32Array(count);
    groupOf.forEach((group, voter) => {
      const side = vote(election, rival[voter], branching[voter]);
      if (side !== 0) (side > 0 ? this.supporters : this.opponents)[group]++;
    });
  }

  only(made: (group: number) => boolean): Branching {
    return this.groupOf.map((group, voter) => (made(group) ? this.rival : this.branching)[voter]);
  }
}

export interface Margin {
  readonly margin: number;
  /** Wins by the margin, and changes nothing that gains it no votes. */
  readonly rival: Branching;
  /** A laminar family of n − margin sets, of which no option leaves more than c_B. */
  readonly family: number[][];
}

export function marginOf(election: Election, branching: Branching): Margin {
  const cost = rivalCosts(election, branching, MARGIN_COSTS);
  const { arcOf, dual } = cheapestBranching(election, cost);
  const margin = arcOf.reduce((rest, option) => rest - cost[option], election.voterCount);
  const moves = new Moves(election, branching, arcOf);
  const rival = moves.only((group) => moves.supporters[group] > moves.opponents[group]);
  return { margin, rival, family: laminarFamily(election, cost, dual) };
}

export function isPopular(election: Election, branching: Branching): boolean {
  const cost = rivalCosts(election, branching, [-1, 0, 1]);
  return cheapestBranching(election, cost).arcOf.reduce((total, option) => total + cost[option], 0) === 0;
}

/** Under c_B every weight is 1 and sets nest two deep. Adds the singletons that the dual leaves implicit. */
function laminarFamily(
  { first, delegate }: Election,
  cost: Int32Array,
  { home, parent }: NestedSets,
): number[][] {
  const family = parent.map((): number[] => []);
  const holds = (set: number, voter: number): boolean =>
    voter !== DIRECT && home[voter] >= 0 && (home[voter] === set || parent[home[voter]] === set);
  home.forEach((inner, voter) => {
    let room = 1;
    for (let option = first[voter]; option < first[voter + 1]; option++) {
      let left = 0;
      for (let set = inner; set >= 0; set = parent[set]) if (!holds(set, delegate[option])) left++;
      room = Math.min(room, cost[option] - left);
    }
    for (let set = inner; set >= 0; set = parent[set]) family[set].push(voter);
    if (room > 0) family.push([voter]);
  });
  return family;
}

export interface Factor {
  readonly factor: Rational | "infinity";
  /** A rival with that ratio of votes; the branching itself when the factor is 0. */
  readonly rival: Branching;
  /** For a factor p/q: proves that no rival has a negative total under the costs −q, 0, p. */
  readonly dual: NestedSets | null;
}

/** Dinkelbach's iteration. It moves to the best single group of each rival's changes, and so needs few steps. */
export function factorOf(
  election: Election,
  branching: Branching,
  firstRival: Branching,
  checkpoint: () => void,
): Factor {
  let factor: Rational = 0;
  for (let challenger = firstRival; ;) {
    checkpoint();
    const moves = new Moves(election, branching, challenger);
    const { supporters, opponents } = moves;
    let best = -1;
    supporters.forEach((votes, group) => {
      if (votes > 0 && (best < 0 || votes * opponents[best] > supporters[best] * opponents[group]))
        best = group;
    });
    const rival = moves.only((group) => group === best);
    if (best >= 0 && opponents[best] === 0) return { factor: "infinity", rival, dual: null };
    if (best >= 0) factor = divide(supporters[best], opponents[best]);

    const cost = rivalCosts(election, branching, [
      -Number(denominator(factor)),
      0,
      Number(numerator(factor)),
    ]);
    const { arcOf, dual } = cheapestBranching(election, cost);
    if (arcOf.reduce((total, option) => total + cost[option], 0) === 0) return { factor, rival, dual };
    challenger = arcOf;
  }
}

/** The direct votes where all have one, and otherwise the shortest ways to those who do. */
export function anyBranching(election: Election): Branching {
  const last = election.first.subarray(1).map((next) => next - 1);
  return last.every((option) => election.delegate[option] === DIRECT)
    ? last
    : reachRoot(optionGraph(election)).arcOf;
}
