import { roughly } from "../exact/notation.js";
import { add, divide, max, min, subtract, type Rational } from "../exact/rational.js";
import { largest, votingWeights } from "./branching.js";
import { DIRECT, sayOf, type Branching, type Election } from "./election.js";

export const SUM_OBJECTIVES = ["cost", "rank", "direct"] as const;
export const OBJECTIVES = [...SUM_OBJECTIVES, "max-rank", "max-weight"] as const;

/** `cost`: the sum of costs. `rank`: the sum of levels. `direct`: the number of direct voters. */
export type SumObjective = (typeof SUM_OBJECTIVES)[number];
/** A sum, or `max-rank`: the largest level used, or `max-weight`: the most votes that one voter casts. */
export type Objective = (typeof OBJECTIVES)[number];

export const defaultObjective = (election: Election): SumObjective => (election.hasCosts ? "cost" : "rank");

export const isSum = (objective: Objective): objective is SumObjective => !objective.startsWith("max-");

/** What each option adds to an objective, in whole units of 1/scale. */
export interface Prices {
  readonly units: ArrayLike<Rational>;
  readonly scale: Rational;
}

export function pricesOf(election: Election, objective: SumObjective): Prices {
  if (objective === "cost") return { units: election.cost, scale: election.costScale };
  if (objective === "rank") return { units: election.level, scale: 1 };
  return { units: election.delegate.map((delegate) => Number(delegate === DIRECT)), scale: 1 };
}

export function totalUnits(units: ArrayLike<Rational>, branching: Branching): Rational {
  let total: Rational = 0;
  for (const option of branching) total = add(total, units[option]);
  return total;
}

export function valueOf(election: Election, branching: Branching, objective: Objective): Rational {
  if (objective === "max-rank") return largest(branching.map((option) => election.level[option]));
  if (objective === "max-weight") return largest(votingWeights(election, branching));
  const { units, scale } = pricesOf(election, objective);
  return divide(totalUnits(units, branching), scale);
}

/** More than the prices of any two branchings differ by. */
export function outweighing({ first, voterCount }: Election, units: ArrayLike<Rational>): Rational {
  let total: Rational = 1;
  for (let voter = 0; voter < voterCount; voter++) {
    let [least, most] = [units[first[voter]], units[first[voter]]];
    for (let option = first[voter] + 1; option < first[voter + 1]; option++) {
      least = min(least, units[option]);
      most = max(most, units[option]);
    }
    total = add(total, subtract(most, least));
  }
  return total;
}

/** Roughly how far a voter's prices lie apart, in units of their say. */
export function spreadOf(election: Election, voter: number, units: ArrayLike<Rational>): number {
  let [least, most] = [Infinity, -Infinity];
  for (let option = election.first[voter]; option < election.first[voter + 1]; option++) {
    least = Math.min(least, roughly(units[option]));
    most = Math.max(most, roughly(units[option]));
  }
  return (most - least) / roughly(sayOf(election, voter));
}
