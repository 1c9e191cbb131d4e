import { LaminarFamily } from "../election/data/laminar-family.js";
import type { WeightedSet } from "../election/results/common.js";
import { add, less, multiply, sign, subtract, type Rational } from "../math/exact/rational.js";
import { demand, fractionOf, type Claims } from "./claims.js";

/** The cost of an option, or null for one that may not be used. */
export type CostOf = (option: number) => Rational | null;

/**
 * Whether the sets prove that every branching costs at least `least`, or with `strictly` more. Each set's weight
 * is paid at least once, since a branching leaves it; and each voter pays at least the least reduced cost, an
 * option's cost less the weights of the sets that it leaves. Weights are multiplied by `scale`.
 */
export function provesCost(
  claims: Claims,
  sets: readonly WeightedSet[],
  costOf: CostOf,
  { least, strictly = false, scale = 1 }: { least: Rational; strictly?: boolean; scale?: Rational },
): boolean {
  const { first, delegate, voterCount } = claims.election;
  const family = laminarFamilyOf(claims, sets, scale);
  let bound = family.totalWeight;
  for (let voter = 0; voter < voterCount; voter++) {
    let smallest: Rational | null = null;
    for (let option = first[voter]; option < first[voter + 1]; option++) {
      const cost = costOf(option);
      if (cost === null) continue;
      const reduced = subtract(cost, family.weightLeft(voter, delegate[option]));
      if (smallest === null || less(reduced, smallest)) smallest = reduced;
    }
    // A voter with no option leaves no branching at all.
    if (smallest === null) return true;
    bound = add(bound, smallest);
  }
  return strictly ? less(least, bound) : !less(bound, least);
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
