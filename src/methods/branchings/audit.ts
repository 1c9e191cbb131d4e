import {
  DIRECT,
  leavesGroup,
  optionGraph,
  sayOf,
  type Branching,
  type Election,
} from "../../election/data/election.js";
import { totalUnits } from "../../election/data/objectives.js";
import { vote } from "../../election/data/preferences.js";
import {
  add,
  denominator,
  divide,
  less,
  multiply,
  negate,
  numerator,
  ratio,
  zeros,
  type Rational,
} from "../../math/exact/rational.js";
import { minCostArborescence, type Arborescence, type LaminarSets } from "../../math/graph/arborescence.js";
import { ROOT } from "../../math/graph/digraph.js";
import { reachRoot } from "../../math/graph/reach.js";
import { strongComponents } from "../../math/graph/strong-components.js";
import { InternalError } from "../../runtime/errors.js";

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

/** What each option costs a rival, times its voter's say: `better` if they prefer it to the branching's, `worse` if the reverse. */
export function rivalCosts(
  election: Election,
  branching: Branching,
  [better, same, worse]: readonly Rational[],
): ArrayLike<Rational> {
  const { say, voter } = election;
  const cost = say ? zeros(voter.length) : new Int32Array(voter.length);
  for (let option = 0; option < cost.length; option++) {
    const side = vote(election, option, branching[voter[option]]);
    let price = same;
    if (side !== 0) price = side > 0 ? better : worse;
    cost[option] = say ? multiply(price, say[voter[option]]) : price;
  }
  return cost;
}

/** A rival's total under these is the votes that it loses by. */
export const VOTE_COSTS = [-1, 0, 1] as const;

/** A rival's changes in groups, each of which could be made without the others. */
export class Moves {
  readonly groupOf: Int32Array;
  readonly supporters: Rational[];
  readonly opponents: Rational[];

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
    this.supporters = zeros(count);
    this.opponents = zeros(count);
    groupOf.forEach((group, voter) => {
      const side = vote(election, rival[voter], branching[voter]);
      const votes = side > 0 ? this.supporters : this.opponents;
      if (side !== 0) votes[group] = add(votes[group], sayOf(election, voter));
    });
  }

  wins(group: number): boolean {
    return less(this.opponents[group], this.supporters[group]);
  }

  only(made: (group: number) => boolean): Branching {
    return this.groupOf.map((group, voter) => (made(group) ? this.rival : this.branching)[voter]);
  }
}

interface Margin {
  /** In stake units. */
  readonly margin: Rational;
  /** Wins by the margin, and changes nothing that gains it no votes. */
  readonly rival: Branching;
  /** Proves that no rival wins by more. */
  readonly dual: LaminarSets;
}

export function marginOf(election: Election, branching: Branching): Margin {
  const cost = rivalCosts(election, branching, VOTE_COSTS);
  const { arcOf, dual } = cheapestBranching(election, cost);
  const margin = negate(totalUnits(cost, arcOf));
  const moves = margin !== 0 && new Moves(election, branching, arcOf);
  return { margin, rival: moves ? moves.only((group) => moves.wins(group)) : branching, dual };
}

export const isPopular = (election: Election, branching: Branching): boolean =>
  marginOf(election, branching).margin === 0;

/**
 * For a plain election, the dual as n − margin sets of which no option leaves more than c_B. Every weight is 1 and
 * sets nest two deep. Adds the singletons that the dual leaves implicit.
 */
export function unitWeightFamily(
  election: Election,
  branching: Branching,
  { home, parent }: LaminarSets,
): number[][] {
  const { first, delegate } = election;
  const family = parent.map((): number[] => []);
  const holds = (set: number, voter: number): boolean =>
    voter !== DIRECT && home[voter] >= 0 && (home[voter] === set || parent[home[voter]] === set);
  home.forEach((inner, voter) => {
    let room = 1;
    for (let option = first[voter]; option < first[voter + 1]; option++) {
      let left = 0;
      for (let set = inner; set >= 0; set = parent[set]) if (!holds(set, delegate[option])) left++;
      room = Math.min(room, 1 - vote(election, option, branching[voter]) - left);
    }
    for (let set = inner; set >= 0; set = parent[set]) family[set].push(voter);
    if (room > 0) family.push([voter]);
  });
  return family;
}

interface Factor {
  readonly factor: Rational | "infinity";
  /** A rival with that ratio of votes; the branching itself when the factor is 0. */
  readonly rival: Branching;
  /** For a factor p/q: proves that no rival has a negative total under the costs −q, 0, p. */
  readonly dual: LaminarSets | null;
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
      if (
        votes !== 0 &&
        (best < 0 || less(multiply(supporters[best], opponents[group]), multiply(votes, opponents[best])))
      )
        best = group;
    });
    const rival = moves.only((group) => group === best);
    if (best >= 0 && opponents[best] === 0) return { factor: "infinity", rival, dual: null };
    if (best >= 0) factor = divide(supporters[best], opponents[best]);

    const cost = rivalCosts(election, branching, [ratio(-denominator(factor)), 0, ratio(numerator(factor))]);
    const { arcOf, dual } = cheapestBranching(election, cost);
    if (totalUnits(cost, arcOf) === 0) return { factor, rival, dual };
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
