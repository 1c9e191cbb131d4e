import { add, divide, subtract, type Rational } from "../../math/exact/rational.js";
import type { Branching, Election } from "./election.js";
import { totalUnits } from "./objectives.js";
import { objectiveValue, ownValue, type Goal } from "./program.js";

export function applyChanges({ voter }: Election, base: Branching, changes: readonly number[]): Branching {
  const branching = base.slice();
  for (const option of changes) branching[voter[option]] = option;
  return branching;
}

/** The options that `branching` takes and `base` does not. */
export function changesFrom(base: Branching, branching: Branching): number[] {
  const changes: number[] = [];
  for (let voter = 0; voter < base.length; voter++) {
    if (branching[voter] !== base[voter]) changes.push(branching[voter]);
  }
  return changes;
}

/** The objective's value, with its own sign, after changes to `base`. For a sum that takes no more time than the changes. */
export function valueAfterChanges(
  election: Election,
  goal: Goal,
  base: Branching,
): (changes: readonly number[]) => Rational {
  if (goal.kind !== "sum")
    return (changes) => objectiveValue(election, applyChanges(election, base, changes), goal);
  const { units, scale } = goal;
  const start = totalUnits(units, base);
  return (changes) => {
    let total = start;
    for (const option of changes)
      total = add(total, subtract(units[option], units[base[election.voter[option]]]));
    return ownValue(goal, divide(total, scale));
  };
}
