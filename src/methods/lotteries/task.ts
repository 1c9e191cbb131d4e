import type { Election } from "../../election/data/election.js";
import { addTerms } from "../../election/data/forms.js";
import type { Side } from "../../election/data/inequalities.js";
import { totalUnits } from "../../election/data/objectives.js";
import { comparisonCosts } from "../../election/data/preferences.js";
import type { LinearGoal } from "../../election/data/program.js";
import { add, multiply, subtract, zeros, type Rational } from "../../math/exact/rational.js";
import { cheapestBranching } from "../branchings/audit.js";
import type { PopularPoint, RivalProof } from "./point.js";

/** What a popular lottery is to meet in expectation, and to minimise. Without a goal, any that meets it will do. */
export interface LotteryTask {
  readonly goal: LinearGoal | null;
  readonly sides: readonly Side[];
  readonly open: Uint8Array;
}

/** How much each thing counts in the prices of a Lagrangian bound, for a unit of its own. All are at least 0. */
export interface Weights {
  /** The goal's prices count once, or not at all where the bound is to show that nothing meets the task. */
  readonly countsGoal: boolean;
  /** By the side's place. */
  readonly sides: ReadonlyMap<number, Rational>;
  /** By the place of a maximum's piece. They add up to 1. */
  readonly pieces: ReadonlyMap<number, Rational>;
  /** What an option that is not open costs. */
  readonly closed: Rational;
}

/** No popular lottery that meets the task has a goal of less than `least` units. Without the goal, a positive one shows that there is none. */
export interface LotteryBound {
  readonly least: Rational;
  readonly weights: Weights;
  readonly rival: RivalProof;
}

export interface FoundLottery {
  readonly task: LotteryTask;
  /** Popular, and within the task. Null where there is none, or none was found in time. */
  readonly point: Pick<PopularPoint, "x" | "blockOf"> | null;
  /** Whether nothing is better or, with no point, whether there is none. */
  readonly proved: boolean;
  readonly bound: LotteryBound;
  /** Set where the set games found it alone, with no mind to the conditions. */
  readonly isByGames?: true;
}

export const NO_WEIGHTS: Weights = { countsGoal: true, sides: new Map(), pieces: new Map(), closed: 0 };

/** A lottery that meets the task can expect these prices to add up to at most its goal, plus the allowance. */
export function weighedPrices(
  { goal, sides, open }: LotteryTask,
  weights: Weights,
): { prices: Rational[]; allowance: Rational } {
  const prices = goal?.kind === "sum" && weights.countsGoal ? Array.from(goal.units) : zeros(open.length);
  let allowance: Rational = 0;
  for (const [side, weight] of weights.sides) {
    addTerms(prices, weight, sides[side]);
    allowance = add(allowance, multiply(weight, sides[side].bound));
  }
  if (goal?.kind === "maximum")
    for (const [piece, weight] of weights.pieces) {
      addTerms(prices, weight, goal.pieces[piece]);
      allowance = subtract(allowance, multiply(weight, goal.pieces[piece].constant));
    }
  open.forEach((isOpen, option) => {
    if (!isOpen) prices[option] = add(prices[option], weights.closed);
  });
  return { prices, allowance };
}

/** The bound that any weights and any rival lottery give, by one call of Edmonds' algorithm. `spread` gives z as an arborescence, if it is none yet. */
export function boundBy(
  election: Election,
  task: LotteryTask,
  weights: Weights,
  { z, multiplier }: Omit<RivalProof, "dual">,
  spread = (): readonly Rational[] => z,
): LotteryBound {
  const { prices, allowance } = weighedPrices(task, weights);
  comparisonCosts(election, z).forEach((against, option) => {
    prices[option] = add(prices[option], multiply(multiplier, against));
  });
  const { arcOf, dual } = cheapestBranching(election, prices);
  const rival = {
    get z() {
      return spread();
    },
    multiplier,
    dual,
  };
  return { least: subtract(totalUnits(prices, arcOf), allowance), weights, rival };
}
