import { DIRECT } from "../election/election.js";
import { add, less, multiply, sign, subtract, type Rational } from "../exact/rational.js";
import type { WeightedSet } from "../results/common.js";
import { demand, fractionOf, type Claims } from "./claims.js";

/** The cost of an option, or null for one that may not be used. */
export type CostOf = (option: number) => Rational | null;

/**
 * Whether the sets prove that every branching costs at least `least`, or with `strictly` more. Each set's weight
 * is paid at least once, since a branching leaves it; and each voter pays at least the smallest rest, an
 * option's cost less the weights of the sets that it leaves. Weights are multiplied by `scale`.
 */
export function provesCost(
  claims: Claims,
  sets: readonly WeightedSet[],
  costOf: CostOf,
  { least, strictly = false, scale = 1 }: { least: Rational; strictly?: boolean; scale?: Rational },
): boolean {
  const { first, delegate, voterCount } = claims.election;
  const nest = new Nest(claims, sets, scale);
  let bound = nest.totalWeight;
  for (let voter = 0; voter < voterCount; voter++) {
    let smallest: Rational | null = null;
    for (let option = first[voter]; option < first[voter + 1]; option++) {
      const cost = costOf(option);
      if (cost === null) continue;
      const rest = subtract(cost, nest.weightLeft(voter, delegate[option]));
      if (smallest === null || less(rest, smallest)) smallest = rest;
    }
    // A voter with no option leaves no branching at all.
    if (smallest === null) return true;
    bound = add(bound, smallest);
  }
  return strictly ? less(least, bound) : !less(bound, least);
}

/** The sets as a tree. Node 0 is the root, which weighs nothing, and node i + 1 is set i. */
export class Nest {
  totalWeight: Rational = 0;
  private readonly home: Int32Array;
  private readonly parent = [0];
  private readonly depth = [0];
  /** A far ancestor, placed so that any ancestor is a logarithmic number of steps away. */
  private readonly jump = [0];
  /** The weight of a set and all sets around it. */
  private readonly enclosing: Rational[] = [0];

  constructor(claims: Claims, sets: readonly WeightedSet[], scale: Rational) {
    const { parent, depth, jump, enclosing } = this;
    this.home = new Int32Array(claims.election.voterCount);
    sets.forEach((set, index) => {
      const above = set.parent === null ? 0 : set.parent + 1;
      const weight = multiply(fractionOf(set.weight), scale);
      demand(above <= index, "A set of the certificate comes before its parent.");
      demand(sign(weight) >= 0, "A set of the certificate has a negative weight.");
      parent.push(above);
      depth.push(depth[above] + 1);
      jump.push(
        depth[above] + depth[jump[jump[above]]] === 2 * depth[jump[above]] ? jump[jump[above]] : above,
      );
      enclosing.push(add(enclosing[above], weight));
      this.totalWeight = add(this.totalWeight, weight);
      for (const voter of claims.voters(set.voters)) {
        demand(this.home[voter] === 0, "A voter is listed in two nested sets of the certificate.");
        this.home[voter] = index + 1;
      }
    });
    const parents = new Set(parent);
    demand(
      sets.every((set, index) => set.voters.length > 0 || parents.has(index + 1)),
      "The certificate has an empty set.",
    );
  }

  /** The weight of the sets that hold the voter and not the delegate. */
  weightLeft(voter: number, delegate: number): Rational {
    const inner = this.home[voter];
    if (inner === 0) return 0;
    const shared = delegate === DIRECT ? 0 : this.smallestCommon(inner, this.home[delegate]);
    return subtract(this.enclosing[inner], this.enclosing[shared]);
  }

  /** How many sets hold the voter and not the delegate. */
  countLeft(voter: number, delegate: number): number {
    const inner = this.home[voter];
    return (
      this.depth[inner] -
      this.depth[delegate === DIRECT ? 0 : this.smallestCommon(inner, this.home[delegate])]
    );
  }

  private smallestCommon(a: number, b: number): number {
    const { parent, depth, jump } = this;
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
