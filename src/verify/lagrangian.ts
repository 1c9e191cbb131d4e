import type { Prices } from "../election/data/election.js";
import type { Terms } from "../election/data/forms.js";
import type { Side } from "../election/data/inequalities.js";
import type { TightOptions } from "../election/data/laminar-family.js";
import type { MaximumGoal } from "../election/data/program.js";
import { placedMultipliers, type LagrangianBound } from "../election/results/bound.js";
import {
  add,
  commonUnit,
  divide,
  less,
  multiply,
  sign,
  subtract,
  sum,
  zeros,
  type Rational,
} from "../math/exact/rational.js";
import { demand, fractionOf, type Claims } from "./claims.js";
import { dualBound } from "./dual.js";

/** What a bound is on: a sum of prices, or the largest of some pieces. */
export type Bounded = Prices | Pick<MaximumGoal, "pieces" | "scale">;

/** What every answer is known to meet. */
export interface Region extends Pick<TightOptions, "flags">, Partial<Omit<TightOptions, "flags" | "bound">> {
  readonly inequalities?: readonly Side[];
  /** The c_z of a rival lottery, under which no answer costs more than 0. */
  readonly against?: readonly Rational[];
}

/**
 * Prices plus multiples of inequalities, in whole units of 1/scale. Whatever meets the inequalities has a total under
 * these of at most `costFactor` times its own goal in units, plus `allowance`.
 */
interface Lagrangian {
  readonly price: (option: number) => Rational;
  readonly costFactor: Rational;
  readonly allowance: Rational;
  readonly scale: Rational;
}

/** Without a `goal`, the inequalities alone are weighed. */
export function lagrangianOf(
  claims: Claims,
  goal: Bounded | undefined,
  inequalities: readonly Side[],
  bound: Omit<LagrangianBound, "sets">,
): Lagrangian {
  const weighed = [...weighedRows(inequalities, bound), ...weighedPieces(goal, bound)];
  demand(
    weighed.every(({ weight }) => sign(weight) >= 0),
    "A multiplier of the certificate is negative.",
  );
  const unitOfPrice = goal ? divide(1, goal.scale) : 0;
  const scale = divide(1, commonUnit([1, unitOfPrice, ...weighed.map(({ weight }) => weight)]));
  const costFactor = multiply(unitOfPrice, scale);
  const added = weighed.length > 0 ? zeros(claims.election.voter.length) : undefined;
  let allowance: Rational = 0;
  for (const { terms, most, weight } of weighed) {
    const factor = multiply(weight, scale);
    allowance = add(allowance, multiply(factor, most));
    for (let at = 0; added && factor !== 0 && at < terms.options.length; at++)
      added[terms.options[at]] = add(added[terms.options[at]], multiply(factor, terms.units[at]));
  }
  const units = goal && "units" in goal ? goal.units : undefined;
  const price = (option: number): Rational =>
    add(units ? multiply(costFactor, units[option]) : 0, added ? added[option] : 0);
  return { price, costFactor, allowance, scale };
}

/** The terms less `most`, times the weight of one of their units. */
interface Weighed {
  readonly terms: Terms;
  readonly most: Rational;
  readonly weight: Rational;
}

function weighedRows(inequalities: readonly Side[], bound: Omit<LagrangianBound, "sets">): Weighed[] {
  const placed = placedMultipliers(bound);
  demand(
    placed.every(([row]) => row < inequalities.length) &&
      (bound.rowIndices ?? placed).length === new Set(placed.map(([row]) => row)).size,
    "The certificate has more multipliers than there are rows.",
  );
  return placed.map(([row, multiplier]) => {
    const terms = inequalities[row];
    return { terms, most: terms.bound, weight: divide(fractionOf(multiplier), terms.scale) };
  });
}

/** The largest piece is no less than any mix of them. */
function weighedPieces(goal: Bounded | undefined, { pieces = [] }: Omit<LagrangianBound, "sets">): Weighed[] {
  if (!goal || !("pieces" in goal)) return [];
  demand(
    pieces.every(([piece]) => piece < goal.pieces.length) &&
      sum(pieces.map(([, weight]) => fractionOf(weight))) === 1,
    "The certificate has no mix of the objective's pieces.",
  );
  return pieces.map(([piece, weight]) => {
    const terms = goal.pieces[piece];
    return { terms, most: subtract(0, terms.constant), weight: divide(fractionOf(weight), goal.scale) };
  });
}

/** What a bound shows of the answers in a region. Values are in the goal's units. */
export interface Shown {
  /** Whether there is no answer. */
  readonly isEmpty: boolean;
  /** Whether none has a value below this. */
  readonly reaches: (value: Rational) => boolean;
  /** Whether all have a value above this; with `option`, all that take it. */
  readonly exceeds: (value: Rational, option?: number) => boolean;
}

/** Works out a bound. It is the only place that does, for branchings and for lotteries. */
export function shownBy(claims: Claims, bound: LagrangianBound, region: Region, goal?: Bounded): Shown {
  const { flags, inequalities = [], against, primaryCost = () => 0, leastPrimaryCost = 0 } = region;
  const { price, costFactor, allowance, scale } = lagrangianOf(
    claims,
    bound.impossible ? undefined : goal,
    inequalities,
    bound,
  );
  // All answers have the same primary cost, so a penalty on it may have either sign.
  const penalty = multiply(fractionOf(bound.exitPenalty ?? "0"), scale);
  const multiplier = claims.inStake(multiply(fractionOf(bound.multiplier ?? "0"), scale));
  demand(sign(multiplier) >= 0, "A multiplier of the certificate is negative.");
  const costOf = (option: number): Rational | null => {
    if (!flags[option]) return null;
    const cost = add(price(option), multiply(penalty, primaryCost(option)));
    return against ? add(cost, multiply(multiplier, against[option])) : cost;
  };
  const found = dualBound(claims, bound.sets, costOf, scale);
  const surplus = found && subtract(found.value, add(allowance, multiply(penalty, leastPrimaryCost)));
  if (!found || surplus === null || (costFactor === 0 && sign(surplus) > 0))
    return { isEmpty: true, reaches: () => true, exceeds: () => true };
  return {
    isEmpty: false,
    reaches: (value) => costFactor !== 0 && !less(surplus, multiply(costFactor, value)),
    exceeds: (value, option) =>
      less(multiply(costFactor, value), add(surplus, option === undefined ? 0 : found.reducedCost(option))),
  };
}
