import { isAcyclic } from "../../election/data/branching.js";
import type { Branching } from "../../election/data/election.js";
import { combine } from "../../election/data/parts.js";
import { comparisonCosts } from "../../election/data/preferences.js";
import { less, subtract, zeros, type Rational } from "../../math/exact/rational.js";
import { cheapestBranching, marginOf, rivalCosts, VOTE_COSTS } from "../branchings/audit.js";
import type { ResponseFace } from "../branchings/face.js";
import { decompose } from "./decompose.js";

/** Outcomes of each part, and steps towards a rival, that are tried. */
const MOST_TRIES = 12;

/** A branching of low margin in a general election: the best of the lottery's outcomes in each game, improved step by step. */
export function closestToLottery({ election, lottery }: ResponseFace, checkpoint: () => void): Branching {
  const { x, blockOf } = lottery;
  const parts = decompose(election, x, comparisonCosts(election, x), checkpoint);
  const outcome = (index: number): Branching =>
    combine(
      election,
      parts.map((part) => part[Math.min(index, part.length - 1)]),
    );
  /** Each game's own margin, and its own strongest rival. */
  const judged = (branching: Branching): { branching: Branching; rival: Branching; leads: Rational[] } => {
    const cost = rivalCosts(election, branching, VOTE_COSTS);
    const { arcOf } = cheapestBranching(election, cost, blockOf);
    const leads = zeros(election.voterCount);
    arcOf.forEach((option, voter) => {
      leads[blockOf[voter]] = subtract(leads[blockOf[voter]], cost[option]);
    });
    return { branching, rival: arcOf, leads };
  };

  let best = judged(outcome(0));
  let { margin } = marginOf(election, best.branching);
  const outcomeCount = Math.min(
    MOST_TRIES,
    parts.reduce((most, { length }) => Math.max(most, length), 0),
  );
  for (
    let index = 1, improved = true;
    margin !== 0 && index < 2 * MOST_TRIES && (improved || index <= outcomeCount);
    index++
  ) {
    checkpoint();
    const other = judged(index < outcomeCount ? outcome(index) : best.rival);
    const { branching: kept, leads } = best;
    const mixed = kept.map((option, voter) =>
      less(other.leads[blockOf[voter]], leads[blockOf[voter]]) ? other.branching[voter] : option,
    );
    improved = false;
    for (const candidate of [mixed, other.branching]) {
      const measured = isAcyclic(election, candidate) ? marginOf(election, candidate).margin : margin;
      if (less(measured, margin)) [best, margin, improved] = [judged(candidate), measured, true];
    }
  }
  return best.branching;
}
