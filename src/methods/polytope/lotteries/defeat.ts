import { delegationsOf, namesOf } from "../../../election/data/delegations.js";
import type { Branching, Election } from "../../../election/data/election.js";
import { comparisonCosts } from "../../../election/data/preferences.js";
import type { PointReport } from "../../../election/results/inspect.js";
import { formatFraction } from "../../../math/exact/notation.js";
import { add, multiply, negate, sign, sum, zeros, type Rational } from "../../../math/exact/rational.js";
import { strongComponents } from "../../../math/graph/strong-components.js";
import { indices } from "../../../runtime/arrays.js";
import { cheapestBranching } from "../../branchings/audit.js";
import { graphOf } from "../../branchings/face.js";

/** How a lottery loses to its strongest rival. */
export interface Defeat {
  /** In stake units. */
  readonly margin: Rational;
  readonly rival: Branching;
  /** Those who can expect to prefer the rival, in the groups in which it gains votes. */
  readonly supporters: Int32Array;
}

/** Null for a popular lottery. */
export function defeatOf(election: Election, x: readonly Rational[]): Defeat | null {
  const cost = comparisonCosts(election, x);
  const rival = cheapestBranching(election, cost).arcOf;
  // In each strong component the rival could be followed alone. Where that gains nothing, it might as well copy the lottery.
  const flags = Uint8Array.from(x, (mass, option) =>
    Number(mass !== 0 || rival[election.voter[option]] === option),
  );
  const { groupOf, count } = strongComponents(graphOf(election, flags));
  const costs = zeros(count);
  rival.forEach((option, voter) => {
    costs[groupOf[voter]] = add(costs[groupOf[voter]], cost[option]);
  });
  const margin = negate(sum(costs));
  if (sign(margin) <= 0) return null;
  const supporters = indices(election.voterCount).filter(
    (voter) => sign(cost[rival[voter]]) < 0 && sign(costs[groupOf[voter]]) < 0,
  );
  return { margin, rival, supporters };
}

export function namedDefeat(
  election: Election,
  { margin, rival, supporters }: Defeat,
): Pick<PointReport, "margin" | "rival" | "supporters"> {
  return {
    margin: formatFraction(multiply(margin, election.stakeUnit)),
    rival: delegationsOf(election, rival),
    supporters: namesOf(election, supporters),
  };
}
