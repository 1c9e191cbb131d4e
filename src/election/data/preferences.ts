import { add, multiply, subtract, zeros, type Rational } from "../../math/exact/rational.js";
import type { Branching, Election } from "./election.js";

/** Whether the voter of both options prefers `option` to `other`. */
export function prefers(election: Election, option: number, other: number): boolean {
  if (election.level[option] >= election.level[other]) return false;
  if (election.preferences !== "partial") return true;
  const voter = election.voter[option];
  const order = election.partialOrders.get(voter);
  if (!order) return true;
  const first = election.first[voter];
  const bit = (option - first) * (election.first[voter + 1] - first) + other - first;
  return (order[bit >>> 3] & (1 << (bit & 7))) !== 0;
}

/** The voter's vote between two options: 1 for `option`, −1 for `other`, 0 when indifferent. */
export function vote(election: Election, option: number, other: number): number {
  if (prefers(election, option, other)) return 1;
  return prefers(election, other, option) ? -1 : 0;
}

/** The voters who prefer `rival` to `branching`, and those who prefer `branching`. */
export function headToHead(
  election: Election,
  rival: Branching,
  branching: Branching,
): Record<"supporters" | "opponents", number[]> {
  const supporters: number[] = [];
  const opponents: number[] = [];
  rival.forEach((option, voter) => {
    const side = vote(election, option, branching[voter]);
    if (side !== 0) (side > 0 ? supporters : opponents).push(voter);
  });
  return { supporters, opponents };
}

/** c_x: for each option, x's mass on the options that its voter prefers, less the mass on those ranked below, times their say. */
export function comparisonCosts(election: Election, x: ArrayLike<Rational>): Rational[] {
  const { first, level } = election;
  const costs = zeros(level.length);
  for (let voter = 0; voter < election.voterCount; voter++) {
    const [from, to] = [first[voter], first[voter + 1]];
    if (election.partialOrders.has(voter)) {
      for (let held = from; held < to; held++) {
        for (let option = from; option < to && x[held] !== 0; option++) {
          const side = vote(election, held, option);
          if (side !== 0) costs[option] = (side > 0 ? add : subtract)(costs[option], x[held]);
        }
      }
      continue;
    }
    let balance: Rational = 0;
    for (let option = from; option < to; option++) balance = subtract(balance, x[option]);
    for (let tier = from, end = from; tier < to; tier = end) {
      let mass: Rational = 0;
      while (end < to && level[end] === level[tier]) mass = add(mass, x[end++]);
      balance = add(balance, mass);
      for (let option = tier; option < end; option++) costs[option] = balance;
      balance = add(balance, mass);
    }
  }
  const { say } = election;
  if (say)
    for (let option = 0; option < costs.length; option++)
      costs[option] = multiply(costs[option], say[election.voter[option]]);
  return costs;
}

/** Those of one voter's `options`, given in ascending order, that none of the others beats. */
export function unbeaten(election: Election, options: readonly number[]): number[] {
  if (options.length === 0) return [];
  const partial = election.partialOrders.has(election.voter[options[0]]);
  return options.filter((option) =>
    partial
      ? !options.some((other) => prefers(election, other, option))
      : election.level[option] === election.level[options[0]],
  );
}
