import { less, type Rational } from "../../math/exact/rational.js";
import type { Election } from "./election.js";
import { unitsAt } from "./forms.js";
import { followerInequalities, inequalitiesOf, type Side } from "./inequalities.js";
import { rowsKeeping, type Constraints, type MaximumGoal } from "./program.js";

/** What a lottery must meet in expectation, in the order of a certificate's multipliers: the rows, and then a cap for each voter. */
export function lotterySidesOf(election: Election, { rows, maxFollowers }: Constraints): Side[] {
  const sides = inequalitiesOf(rows, false);
  return maxFollowers === undefined ? sides : sides.concat(followerInequalities(election, maxFollowers));
}

/** Whether masses keep to the open options, and meet the sides. */
export const isWithin = (sides: readonly Side[], open: Uint8Array, x: readonly Rational[]): boolean =>
  x.every((mass, option) => mass === 0 || open[option]) &&
  sides.every((side) => !less(side.bound, unitsAt(side, x)));

/** The sides that hold each piece of a maximum to at most its value. The most even of the best lotteries has them last. */
export const sidesKeeping = (goal: MaximumGoal, value: Rational): Side[] =>
  inequalitiesOf(rowsKeeping(goal, value), false);
