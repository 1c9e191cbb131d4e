import { add, divide, type Rational } from "../exact/rational.js";
import { largest, votingWeights } from "./branching.js";
import { DIRECT, type Branching, type Election } from "./election.js";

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
