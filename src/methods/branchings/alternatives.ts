import { meetsConditions, openOptions } from "../../election/data/conditions.js";
import type { Branching, Election } from "../../election/data/election.js";
import { goalValue, type Stage } from "../../election/data/problem.js";
import { toNumber } from "../../math/exact/notation.js";
import { add, equal, multiply, type Rational } from "../../math/exact/rational.js";
import { isPopular } from "./audit.js";
import { cheapestOnFace } from "./cheapest.js";
import { inBoth, type Face } from "./face.js";

/** Up to here, one more run of Edmonds' algorithm is not felt. */
export const MOST_OPTIONS_COMPARED = 200_000;

/** Whether everyone has their one first choice, so that every other branching or lottery loses to this one. */
export const isOnlyChoice = ({ first, level }: Election, branching: Branching): boolean =>
  branching.every(
    (option, voter) => option === first[voter] && (option + 1 === first[voter + 1] || level[option + 1] > 1),
  );

/** Whether another popular branching is as good. It looks among the cheapest for the one that differs most. */
export function equallyGoodOn(
  face: Face,
  branching: Branching,
  { goal, conditions }: Stage,
): "none" | "some" | "unknown" {
  const { election } = face;
  if (isOnlyChoice(election, branching)) return "none";
  if (election.voter.length > MOST_OPTIONS_COMPARED) return "unknown";
  const value = goalValue(election, branching, goal);
  const levels = goal.kind === "max-rank" ? { ...conditions, maxLevel: toNumber(value) } : conditions;
  const usable = inBoth(face.candidates(), openOptions(election, levels));
  const units = goal.kind === "sum" ? goal.units : null;
  const price = (option: number): Rational =>
    add(
      multiply(units?.[option] ?? 0, branching.length + 1),
      Number(branching[election.voter[option]] === option),
    );
  const other = cheapestOnFace(face, usable, price).branching ?? branching;
  if (other.every((option, voter) => option === branching[voter])) return "none";
  const isAsGood =
    equal(goalValue(election, other, goal), value) && meetsConditions(election, other, conditions);
  return isAsGood && isPopular(election, other) ? "some" : "unknown";
}
