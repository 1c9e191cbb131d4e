import { LaminarFamily } from "../election/data/laminar-family.js";
import type { WeightedSet } from "../election/results/common.js";
import { add, less, multiply, sign, subtract, zeros, type Rational } from "../math/exact/rational.js";
import { demand, fractionOf, type Claims } from "./claims.js";

/** The cost of an option, or null for one that may not be used. */
type CostOf = (option: number) => Rational | null;

/** What a dual solution proves. */
export interface DualBound {
  /** No branching costs less. */
  readonly value: Rational;
  /** A branching that takes this option, which must have a cost, costs at least so much more. */
  readonly reducedCost: (option: number) => Rational;
}

/**
 * Each set's weight is paid at least once, since a branching leaves it; and each voter pays at least the least of
 * their options' costs less the weights of the sets that those leave. Weights are multiplied by `scale`. Null where a
 * voter has no option, which leaves no branching at all.
 */
export function dualBound(
  claims: Claims,
  sets: readonly WeightedSet[],
  costOf: CostOf,
  scale: Rational,
): DualBound | null {
  const { first, delegate, voter: voterOf, voterCount } = claims.election;
  const family = laminarFamilyOf(claims, sets, scale);
  const leastOf = zeros(voterCount);
  let value = family.totalWeight;
  for (let voter = 0; voter < voterCount; voter++) {
    let smallest: Rational | null = null;
    for (let option = first[voter]; option < first[voter + 1]; option++) {
      const cost = costOf(option);
      if (cost === null) continue;
      const reduced = subtract(cost, family.weightLeft(voter, delegate[option]));
      if (smallest === null || less(reduced, smallest)) smallest = reduced;
    }
    if (smallest === null) return null;
    leastOf[voter] = smallest;
    value = add(value, smallest);
  }
  const reducedCost = (option: number): Rational => {
    const voter = voterOf[option];
    return subtract(costOf(option) ?? 0, add(family.weightLeft(voter, delegate[option]), leastOf[voter]));
  };
  return { value, reducedCost };
}

/** Whether the sets prove that every branching costs at least `least`, or with `strictly` more. */
export function provesCost(
  claims: Claims,
  sets: readonly WeightedSet[],
  costOf: CostOf,
  { least, strictly = false, scale = 1 }: { least: Rational; strictly?: boolean; scale?: Rational },
): boolean {
  const bound = dualBound(claims, sets, costOf, scale);
  if (!bound) return true;
  return strictly ? less(least, bound.value) : !less(bound.value, least);
}

export function laminarFamilyOf(
  claims: Claims,
  sets: readonly WeightedSet[],
  scale: Rational,
): LaminarFamily {
  const home = new Int32Array(claims.election.voterCount).fill(-1);
  const parent = sets.map((set) => set.parent ?? -1);
  const weight = sets.map((set) => multiply(fractionOf(set.weight), scale));
  const parents = new Set(parent);
  sets.forEach(({ voters }, index) => {
    demand(parent[index] < index, "A set of the certificate comes before its parent.");
    demand(sign(weight[index]) >= 0, "A set of the certificate has a negative weight.");
    demand(voters.length > 0 || parents.has(index), "The certificate has an empty set.");
    for (const voter of claims.voters(voters)) {
      demand(home[voter] < 0, "A voter is listed in two nested sets of the certificate.");
      home[voter] = index;
    }
  });
  return new LaminarFamily({ home, parent, weight });
}
