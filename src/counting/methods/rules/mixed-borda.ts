import { ballotLevels, DIRECT, stakeOf, type Election } from "../../../election/data/election.js";
import { totalStake } from "../../../election/data/electorate.js";
import { LaminarFamily, tightOptions } from "../../../election/data/laminar-family.js";
import { roughly } from "../../../math/exact/notation.js";
import { add, divide, multiply, zeros, type Rational } from "../../../math/exact/rational.js";
import { groupBy, membersOf } from "../../../math/graph/partition.js";
import { strongComponents } from "../../../math/graph/strong-components.js";
import { indices } from "../../../runtime/arrays.js";
import type { Control } from "../../../runtime/control.js";
import { cheapestBranching } from "../../../methods/branchings/audit.js";
import { Walks, type Step } from "./markov.js";
import type { Allocation } from "./rule.js";

/** Of the represented stake. Each float step is free of subtraction and a walk stops with 10^-14 of its mass under way, so this is generous. */
const FLOAT_ERROR = 1e-9;

/**
 * The average over all branchings with the least sum of levels. These take only options that are tight under
 * Edmonds' dual, and leave each of its sets once. By the matrix-tree theorem such a set then acts as one voter, who
 * takes a member's option as often as a random walk within the set is at that member.
 */
export const rule = (electorate: Election, { control }: { control: Control }): Allocation => {
  const { voter, delegate, voterCount } = electorate;
  const levels = ballotLevels(electorate);
  const { dual } = cheapestBranching(electorate, levels);
  const family = new LaminarFamily(dual);
  const { flags } = tightOptions(electorate, (option) => levels[option], family);
  const within = groupBy(
    voter.map((from, option) => (flags[option] ? family.shared(from, delegate[option]) : -1)),
    dual.parent.length + 1,
  );
  const walks = new Walks(() => control.check());
  const clusters = new Clusters(voterCount, dual.parent.length, walks);

  /** The walk among the clusters that the options join. */
  const walkOn = (options: Int32Array): { states: number[]; steps: Step[] } => {
    const states: number[] = [];
    const placeOf = new Map<number, number>();
    const stateOf = (member: number): number => {
      const cluster = clusters.find(member);
      if (!placeOf.has(cluster)) {
        placeOf.set(cluster, states.length);
        states.push(cluster);
      }
      return placeOf.get(cluster) ?? 0;
    };
    const steps = Array.from(options, (option) => ({
      from: stateOf(voter[option]),
      to: delegate[option] === DIRECT ? -1 : stateOf(delegate[option]),
      rate: clusters.shareOf(voter[option]),
    }));
    return { states, steps };
  };

  for (let set = dual.parent.length - 1; set >= 0; set--) {
    const { states, steps } = walkOn(membersOf(within, set + 1));
    // How often the walk is at each state between two visits to the first.
    const supply = zeros(states.length - 1);
    for (const { from, to, rate } of steps) if (from === 0) supply[to - 1] = add(supply[to - 1], rate);
    const onward = steps.flatMap(({ from, to, rate }) =>
      from === 0 ? [] : [{ from: from - 1, to: to - 1, rate }],
    );
    const presence = [1, ...walks.presence(onward, supply)];
    const total = presence.reduce((all, share) => walks.kept(add(all, share)));
    states.forEach((cluster, at) => clusters.join(cluster, voterCount + set, divide(presence[at], total)));
  }

  const { states, steps } = walkOn(membersOf(within, 0));
  const stakes = zeros(voterCount + dual.parent.length);
  for (let member = 0; member < voterCount; member++)
    stakes[clusters.find(member)] = add(stakes[clusters.find(member)], stakeOf(electorate, member));
  const held = passOn(
    steps,
    states.map((cluster) => stakes[cluster]),
    walks,
  );
  const weights = zeros(voterCount);
  for (const { from, to } of steps) if (to < 0) weights[states[from]] = held[from];
  return { weights, ...(!walks.isExact && { error: FLOAT_ERROR * roughly(totalStake(electorate)) }) };
};

/** Passes the mass on, a strong component at a time. Gives what reaches each state that only ends the walk. */
function passOn(steps: readonly Step[], mass: Rational[], walks: Walks): Rational[] {
  const byState = groupBy(
    Int32Array.from(steps, ({ from }) => from),
    mass.length,
  );
  const graph = {
    size: mass.length,
    first: byState.start,
    head: byState.members.map((step) => steps[step].to),
  };
  const components = strongComponents(graph);
  for (let component = components.count - 1; component >= 0; component--) {
    const states = Array.from(membersOf(components, component));
    const own = states.flatMap((state) => Array.from(membersOf(byState, state), (step) => steps[step]));
    const placeOf = (state: number): number =>
      components.groupOf[state] === component ? components.position[state] : -1;
    const presence = walks.presence(
      own.map(({ from, to, rate }) => ({ from: placeOf(from), to: placeOf(to), rate })),
      states.map((state) => mass[state]),
    );
    for (const { from, to, rate } of own)
      if (to >= 0 && placeOf(to) < 0)
        mass[to] = walks.kept(add(mass[to], multiply(presence[placeOf(from)], rate)));
  }
  return mass;
}

/** Voters, and after them the sets, merged from the inside out. Each knows its share of the cluster that holds it. */
class Clusters {
  private readonly above: Int32Array;
  private readonly share: Rational[];

  constructor(
    voterCount: number,
    setCount: number,
    private readonly walks: Walks,
  ) {
    this.above = indices(voterCount + setCount);
    this.share = zeros(voterCount + setCount).fill(1);
  }

  join(cluster: number, set: number, share: Rational): void {
    this.above[cluster] = set;
    this.share[cluster] = share;
  }

  find(member: number): number {
    const { above, share } = this;
    const trail: number[] = [];
    let top = member;
    for (; above[top] !== top; top = above[top]) trail.push(top);
    for (const step of trail.reverse().slice(1)) {
      share[step] = this.walks.kept(multiply(share[step], share[above[step]]));
      above[step] = top;
    }
    return top;
  }

  shareOf(voter: number): Rational {
    this.find(voter);
    return this.share[voter];
  }
}
