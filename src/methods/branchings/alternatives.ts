import type { Branching, Election } from "../../election/data/election.js";
import { goalValue, keeping, meetsConstraints } from "../../election/data/program.js";
import type { Stage } from "../../election/data/stages.js";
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
  { goal, constraints }: Stage,
): "none" | "some" | "unknown" {
  const { election } = face;
  if (isOnlyChoice(election, branching)) return "none";
  if (election.voter.length > MOST_OPTIONS_COMPARED) return "unknown";
  const value = goalValue(election, branching, goal);
  const { open } = goal.kind === "max-rank" ? keeping(election, constraints, goal, value) : constraints;
  const usable = inBoth(face.candidates(), open);
  const units = goal.kind === "sum" ? goal.units : null;
  const price = (option: number): Rational =>
    add(
      multiply(units?.[option] ?? 0, branching.length + 1),
      Number(branching[election.voter[option]] === option),
    );
  const other = cheapestOnFace(face, usable, price).branching ?? branching;
  if (other.every((option, voter) => option === branching[voter])) return "none";
  const isAsGood =
    equal(goalValue(election, other, goal), value) && meetsConstraints(election, other, constraints);
  return isAsGood && isPopular(election, other) ? "some" : "unknown";
}
