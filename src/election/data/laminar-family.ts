import { add, subtract, sum, type Rational } from "../../math/exact/rational.js";
import type { LaminarSets } from "../../math/graph/arborescence.js";
import { DIRECT, type Election } from "./election.js";
import { leastReducedCosts } from "./objectives.js";

/** The same, for the checkers, which may not import from math/graph. */
export type LaminarDual = LaminarSets;

/** A laminar family of weighted voter sets, as a tree. Node 0 is the root, which weighs nothing, and node i + 1 is set i. */
export class LaminarFamily {
  readonly totalWeight: Rational;
  readonly size: number;
  private readonly home: Int32Array;
  private readonly parent = [0];
  private readonly depth = [0];
  /** A far ancestor, placed so that any ancestor is a logarithmic number of steps away. */
  private readonly jump = [0];
  /** The weight of a set and all sets around it. */
  private readonly enclosing: Rational[] = [0];

  constructor(sets: LaminarSets) {
    const { parent, depth, jump, enclosing } = this;
    this.home = sets.home.map((set) => set + 1);
    this.size = sets.weight.length;
    this.totalWeight = sum(sets.weight);
    sets.weight.forEach((weight, index) => {
      const above = sets.parent[index] + 1;
      parent.push(above);
      depth.push(depth[above] + 1);
      jump.push(
        depth[above] + depth[jump[jump[above]]] === 2 * depth[jump[above]] ? jump[jump[above]] : above,
      );
      enclosing.push(add(enclosing[above], weight));
    });
  }

  /** The weight of the sets that hold the voter and not the delegate. */
  weightLeft(voter: number, delegate: number): Rational {
    const inner = this.home[voter];
    return inner === 0 ? 0 : subtract(this.enclosing[inner], this.enclosing[this.shared(voter, delegate)]);
  }

  /** How many sets hold the voter and not the delegate. */
  countLeft(voter: number, delegate: number): number {
    const inner = this.home[voter];
    return inner === 0 ? 0 : this.depth[inner] - this.depth[this.shared(voter, delegate)];
  }

  /** The node of the smallest set that holds both. */
  shared(voter: number, delegate: number): number {
    const { parent, depth, jump } = this;
    let [a, b] = [this.home[voter], delegate === DIRECT ? 0 : this.home[delegate]];
    while (depth[a] > depth[b]) a = depth[jump[a]] >= depth[b] ? jump[a] : parent[a];
    while (depth[b] > depth[a]) b = depth[jump[b]] >= depth[a] ? jump[b] : parent[b];
    while (a !== b) {
      const step = jump[a] === jump[b] ? parent : jump;
      a = step[a];
      b = step[b];
    }
    return a;
  }
}

/** The branchings that a dual solution shows to be cheapest: they take only the flagged options, and their primary cost is `leastPrimaryCost`. */
export interface TightOptions {
  readonly flags: Uint8Array;
  /** How many of the dual's sets an option leaves. */
  readonly primaryCost: (option: number) => number;
  readonly leastPrimaryCost: number;
  /** No branching costs less. */
  readonly bound: Rational;
}

/** The sets' weights must be positive. */
export function tightOptions(
  election: Election,
  costOf: (option: number) => Rational,
  family: LaminarFamily,
): TightOptions {
  const { voter, delegate } = election;
  const { flags, total } = leastReducedCosts(election, (option) =>
    subtract(costOf(option), family.weightLeft(voter[option], delegate[option])),
  );
  return {
    flags,
    primaryCost: (option) => family.countLeft(voter[option], delegate[option]),
    leastPrimaryCost: family.size,
    bound: add(total, family.totalWeight),
  };
}
