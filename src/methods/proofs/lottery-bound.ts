import type { Election } from "../../election/data/election.js";
import type { Side } from "../../election/data/inequalities.js";
import { comparisonCosts } from "../../election/data/preferences.js";
import { multiplierFields, type LagrangianBound } from "../../election/results/bound.js";
import type { CheapestProof } from "../../election/results/lottery.js";
import { formatFraction } from "../../math/exact/notation.js";
import { divide, multiply, type Rational } from "../../math/exact/rational.js";
import type { FoundLottery } from "../lotteries/task.js";
import { cheapestProof } from "./lottery.js";

/** The weights of some sides, for a unit of each, as multipliers for a unit of the user's. `scale` is that of the prices. */
export function namedSideWeights(
  sides: readonly Side[],
  weights: ReadonlyMap<number, Rational>,
  scale: Rational,
): Pick<LagrangianBound, "rowMultipliers" | "rowIndices"> {
  if (weights.size === 0) return {};
  return multiplierFields(
    [...weights].map(([side, weight]) => [side, divide(multiply(weight, sides[side].scale), scale)]),
  );
}

/** All of a bound but its rival and its sets. */
export function namedWeights(
  { task, bound: { weights } }: FoundLottery,
  scale: Rational,
): Omit<LagrangianBound, "sets"> {
  const pieces = [...weights.pieces].map(([piece, weight]) => [piece, formatFraction(weight)] as const);
  return {
    ...namedSideWeights(task.sides, weights.sides, scale),
    ...(pieces.length > 0 && { pieces }),
    ...(!weights.countsGoal && { impossible: true }),
  };
}

/** The certificate of a search's bound. `scale` is that of the prices that were minimised. */
export function boundProof(
  election: Election,
  found: FoundLottery,
  scale: Rational,
  checkpoint: () => void = () => undefined,
): CheapestProof {
  const { point, bound, isByGames } = found;
  // The LP's rival has long fractions, whose parts would take longer to find than all else.
  const against = isByGames && point ? comparisonCosts(election, point.x) : null;
  return {
    ...cheapestProof(election, bound.rival, against, scale, checkpoint),
    ...namedWeights(found, scale),
  };
}
