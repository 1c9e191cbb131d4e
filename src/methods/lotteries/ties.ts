import { optionGraph, optionsOf, type Election } from "../../election/data/election.js";
import { comparisonCosts, vote } from "../../election/data/preferences.js";
import { formatFraction } from "../../math/exact/notation.js";
import { add, zeros, type Rational } from "../../math/exact/rational.js";
import { DROP, ROOT, selectArcs, type Digraph, type Subgraph } from "../../math/graph/digraph.js";
import { smallCuts, violatedSets, violatedSetsNear } from "../../math/graph/min-cut.js";
import { nestedCuts } from "../../math/graph/nested-cuts.js";
import { induce, membersOf, type Partition } from "../../math/graph/partition.js";
import { followerFinder } from "../../math/graph/reach.js";
import { strongComponents } from "../../math/graph/strong-components.js";
import { indices } from "../../runtime/arrays.js";
import { peelNested } from "./peel-nested.js";

/** Each round splits the components further; what is left after these is peeled as it is. */
const MOST_SPLITTING_ROUNDS = 10;
const [LEAST_SEARCHED, SEARCHED_PER_CHANGE] = [5000, 10];
/** More of them would save few rounds, and make many cells. */
const NARROW_SETS = { widening: 0.1, enough: 1.01, most: 4 };

/**
 * A tie is a voter's options that no vote and no price tells apart. A game that chose among them would step from
 * one cycle to the next without end, so it puts their mass on the first, which leaves every set that any of them
 * leaves. By Edmonds' theorem for hypergraphs, masses that violate no such cut can be spread over the options.
 */
export class Ties {
  /** The option graph, in which the first option of a tie leads to a node of its own, with an arc for each member. */
  private readonly graph: Digraph;
  private followersOf: ReturnType<typeof followerFinder> | undefined;
  private readonly firstOf: Int32Array;
  private readonly membersByFirst = new Map<number, number[]>();
  private readonly optionOfExtraArc: number[] = [];

  constructor(
    private readonly election: Election,
    units: ArrayLike<Rational> | undefined,
    isSettled: (voter: number) => boolean = () => false,
  ) {
    const { voterCount, delegate, level, first } = election;
    this.firstOf = indices(delegate.length);
    for (let voter = 0; voter < voterCount; voter++) {
      const mayTie = level[first[voter + 1] - 1] < first[voter + 1] - first[voter];
      if (mayTie && !isSettled(voter)) this.findTies(voter, units);
    }
    this.graph = this.membersByFirst.size === 0 ? optionGraph(election) : this.graphWithTies();
  }

  leader(option: number): number {
    return this.firstOf[option];
  }

  /** The options whose mass this one carries: none, unless it comes first in its tie or is in none. */
  readonly standsFor = (option: number): readonly number[] =>
    this.firstOf[option] === option ? (this.membersByFirst.get(option) ?? [option]) : [];

  violatedSets(masses: Float64Array): number[][] {
    const capacity = new Float64Array(this.graph.head.length).fill(1, masses.length);
    capacity.set(masses);
    return violatedSets(this.graph, capacity).map(this.votersAmong);
  }

  /** Looks only near the change, since in a large election nearly everyone is on one circle. */
  violatedSetsNear(masses: Float64Array, changed: readonly number[], noise: number): number[][] {
    const massOf = (arc: number): number => (arc < masses.length ? masses[arc] : 1);
    return violatedSetsNear(
      this.graph,
      massOf,
      changed,
      LEAST_SEARCHED + SEARCHED_PER_CHANGE * changed.length,
      noise,
    ).map(this.votersAmong);
  }

  /** Sets of a game that hold these voters, and that the masses leave hardly once. */
  narrowSetsAround(
    masses: Float64Array,
    sources: readonly number[],
    isInGame: (voter: number) => boolean,
  ): number[][] {
    const massOf = (arc: number): number => (arc < masses.length ? masses[arc] : 1);
    const isInside = (node: number): boolean => node >= this.election.voterCount || isInGame(node);
    return nestedCuts(this.graph, massOf, { sources, isInside, ...NARROW_SETS }).map(this.votersAmong);
  }

  /** The set with those voters, of the `most` nearest, who `mayJoin` and whose mass leads only into it. The masses leave it no more often. */
  withFollowers(
    masses: ArrayLike<Rational>,
    set: readonly number[],
    mayJoin: (voter: number) => boolean,
    most: number,
  ): number[] {
    this.followersOf ??= followerFinder(this.graph);
    return this.votersAmong(
      this.followersOf(
        set,
        (arc) => masses[arc] !== 0,
        (node) => node >= this.election.voterCount || (most-- > 0 && mayJoin(node)),
      ),
    );
  }

  exactlyViolatedSets(masses: readonly Rational[], changed?: readonly number[]): number[][] {
    return smallCuts(this.graph, this.capacities(masses), 1, changed).map(({ nodes }) =>
      this.votersAmong(nodes),
    );
  }

  /** A fractional arborescence that gives each tie the same mass. The masses are a best response to `x`. */
  spread(masses: readonly Rational[], x: readonly Rational[], checkpoint: () => void): readonly Rational[] {
    if (this.membersByFirst.size === 0) return masses;
    const capacity = this.capacities(masses);
    const cost = comparisonCosts(this.election, x);
    const { support, components } = this.splitSupport(capacity);
    const spread = zeros(masses.length);
    for (let component = 0; component < components.count; component++) {
      const nodes = membersOf(components, component);
      const local = induce(support, components, component);
      const arcAt = (arc: number): number => support.origin[local.origin[arc]];
      const mass = Array.from(local.head, (_, arc) => capacity[arcAt(arc)]);
      const outcomes =
        nodes.length > 1
          ? peelNested(local, mass, (arc) => cost[arcAt(arc)] ?? 0, checkpoint)
          : mass.map((probability, arc) => ({ probability, options: [arc] }));
      for (const { probability, options: arcs } of outcomes) {
        arcs.forEach((arc, node) => {
          if (nodes[node] >= this.election.voterCount) return;
          const next = support.head[local.origin[arc]];
          // A tie outside its voter's component is on no cycle, so any of its arcs will do.
          const tieArc = (): number =>
            local.head[arc] === ROOT ? support.origin[support.first[next]] : arcAt(arcs[local.head[arc]]);
          const option =
            next < this.election.voterCount ? arcAt(arc) : this.optionOfExtraArc[tieArc() - masses.length];
          spread[option] = add(spread[option], probability);
        });
      }
    }
    return spread;
  }

  /** A tie that can leave its strong component does so, which is always safe and keeps the components small. */
  private splitSupport(capacity: readonly Rational[]): { support: Subgraph; components: Partition } {
    const { graph } = this;
    const { voterCount } = this.election;
    const onlyArc = new Int32Array(graph.size).fill(-1);
    for (let round = 0; ; round++) {
      const support = selectArcs(graph, (arc, node) =>
        capacity[arc] === 0 || (onlyArc[node] >= 0 && onlyArc[node] !== arc) ? DROP : graph.head[arc],
      );
      const components = strongComponents(support);
      const { groupOf } = components;
      if (round === MOST_SPLITTING_ROUNDS) return { support, components };
      let changed = false;
      for (let tie = voterCount; tie < graph.size; tie++) {
        for (let arc = graph.first[tie]; arc < graph.first[tie + 1] && onlyArc[tie] < 0; arc++) {
          if (groupOf[graph.head[arc]] === groupOf[tie]) continue;
          onlyArc[tie] = arc;
          changed = true;
        }
      }
      if (!changed) return { support, components };
    }
  }

  private readonly votersAmong = (nodes: number[]): number[] =>
    nodes.filter((node) => node < this.election.voterCount);

  private capacities(masses: readonly Rational[]): readonly Rational[] {
    return this.membersByFirst.size === 0 ? masses : masses.concat(this.optionOfExtraArc.map(() => 1));
  }

  private findTies(voter: number, units: ArrayLike<Rational> | undefined): void {
    const { election } = this;
    const ballot = optionsOf(election, voter);
    const isPartial = election.partialOrders.has(voter);
    const firstByKey = new Map<string, number>();
    for (const option of ballot) {
      const standing = isPartial
        ? ballot.map((other) => vote(election, option, other)).join()
        : election.level[option];
      const key = `${standing} ${units ? formatFraction(units[option]) : ""}`;
      const first = firstByKey.get(key);
      if (first === undefined) firstByKey.set(key, option);
      else if (!this.membersByFirst.get(first)?.push(option)) this.membersByFirst.set(first, [first, option]);
      this.firstOf[option] = first ?? option;
    }
  }

  private graphWithTies(): Digraph {
    const { voterCount, delegate } = this.election;
    const first = new Int32Array(voterCount + this.membersByFirst.size + 1);
    first.set(this.election.first);
    const ownHeads = delegate.slice();
    let size = voterCount;
    for (const [leader, members] of this.membersByFirst) {
      for (const option of members) this.optionOfExtraArc.push(option);
      ownHeads[leader] = size++;
      first[size] = delegate.length + this.optionOfExtraArc.length;
    }
    const head = new Int32Array(first[size]);
    head.set(ownHeads);
    this.optionOfExtraArc.forEach((option, at) => {
      head[delegate.length + at] = delegate[option];
    });
    return { size, first, head };
  }
}
