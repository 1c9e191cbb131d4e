import { isAcyclic } from "../../election/data/branching.js";
import type { Branching, Election } from "../../election/data/election.js";
import { combine } from "../../election/data/parts.js";
import { comparisonCosts } from "../../election/data/preferences.js";
import { less, subtract, zeros, type Rational } from "../../math/exact/rational.js";
import { solveByRowGeneration } from "../../math/lp/row-generation.js";
import { InternalError } from "../../runtime/errors.js";
import { cheapestBranching, marginOf, rivalCosts, VOTE_COSTS } from "../branchings/audit.js";
import type { Face } from "../branchings/face.js";
import { rowsAgainst } from "../formulations/answers-to-rivals.js";
import { arborescenceModel } from "../formulations/arborescence.js";
import { decompose } from "../lotteries/decompose.js";
import { MOST_MARGIN_OPTIONS } from "./margin-bound.js";
import { MARGIN_SOLVER, Settings } from "./settings.js";

/** Outcomes of each part, and steps towards a rival, that are tried. */
const MOST_TRIES = 12;
/** Without a time limit the integer program is for small elections, and for so many proposals. */
const SMALL = { options: 300, proposals: 150 };

/** A branching of low margin in a general election: the best of the lottery's outcomes in each game, improved step by step. */
export function closestToLottery({ election, lottery }: Face, checkpoint: () => void): Branching {
  if (!lottery) throw new InternalError("A general election has no lottery.");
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
    arcOf.forEach((option, voter) => (leads[blockOf[voter]] = subtract(leads[blockOf[voter]], cost[option])));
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

/** Asks again and again for a branching that loses to no rival so far by as much as the best one does. */
export async function leastGeneralMargin(
  election: Election,
  start: Branching,
  bound: Rational,
  settings: Settings,
): Promise<{ branching: Branching; bound: Rational }> {
  const { control } = settings;
  const isTimed = control.secondsLeft < Infinity;
  let best = { branching: start, ...marginOf(election, start) };
  if (!less(bound, best.margin) || election.voter.length > (isTimed ? MOST_MARGIN_OPTIONS : SMALL.options))
    return { branching: start, bound };

  settings.methods.add("integer-program");
  const x = arborescenceModel(
    election,
    { integer: true, price: (option) => election.level[option] },
    false,
    "The least margin",
  );
  let proposals = 0;
  x.separators.push((values) => {
    const branching = x.choices(values);
    if (!branching || !isAcyclic(election, branching)) return [];
    const judged = { branching, ...marginOf(election, branching) };
    if (less(judged.margin, best.margin)) best = judged;
    const isOver = !less(bound, best.margin) || (!isTimed && ++proposals > SMALL.proposals);
    return isOver ? [] : rowsAgainst(x, branching, judged.rival, subtract(best.margin, 1));
  });
  const { status } = await solveByRowGeneration(x, { solver: settings.solver ?? MARGIN_SOLVER, control });
  return { branching: best.branching, bound: status === "infeasible" ? best.margin : bound };
}
