import { formatFraction, toNumber } from "../../math/exact/notation.js";
import { divide, negate, type Rational } from "../../math/exact/rational.js";
import { hasRows, limitsPower, sideRowsOf, type Conditions, type StageConditions } from "./conditions.js";
import type { Branching, Election, Prices } from "./election.js";
import { expressionPrices } from "./expressions/prices.js";
import { negated } from "./inequalities.js";
import {
  isVersion1Objective,
  OBJECTIVES,
  thenBy,
  totalUnits,
  valueOf,
  type Objective,
} from "./objectives.js";

/** An objective, and the direction in which it is optimised. */
export interface Aim<Name extends string = string> {
  /** `cost`, `rank`, `direct`, `max-rank`, `max-weight`, an attribute or an expression. */
  readonly objective: Name;
  /** Set where more is better. */
  readonly maximize?: true;
}

/** What is asked of a popular branching or lottery. Every task that optimises, and the checker, works from this. */
export interface Problem<Name extends string = string> extends Aim<Name> {
  /** Chooses among the answers that are best by the first objective. */
  readonly second?: Aim;
  /** What an answer must meet. Rivals need not. */
  readonly conditions: Conditions;
}

/** An aim as the searches see it: something to minimise. */
export type Goal = SumGoal | { readonly kind: "max-rank" | "max-weight" };

interface SumGoal extends Prices {
  readonly kind: "sum";
}

/** A goal, and what an answer must meet. A problem with a second objective is solved in two such stages. */
export interface Stage {
  readonly goal: Goal;
  readonly conditions: StageConditions;
}

export interface SumStage extends Stage {
  readonly goal: SumGoal;
}

export const isBuiltIn = (objective: string): objective is Objective =>
  OBJECTIVES.some((name) => name === objective);

export const isLargest = (objective: string): objective is "max-rank" | "max-weight" =>
  objective === "max-rank" || objective === "max-weight";

/** The prices of an aim that is a sum, negated where it is maximised. */
export function pricesToMinimize(election: Election, { objective, maximize }: Aim): Prices {
  const prices = expressionPrices(election, objective);
  return maximize ? negated(prices) : prices;
}

export function goalOf(election: Election, aim: Aim): Goal {
  const { objective } = aim;
  return isLargest(objective) ? { kind: objective } : { kind: "sum", ...pricesToMinimize(election, aim) };
}

export function goalValue(election: Election, branching: Branching, goal: Goal): Rational {
  if (goal.kind !== "sum") return valueOf(election, branching, goal.kind);
  return divide(totalUnits(goal.units, branching), goal.scale);
}

/** Turns the value of an aim's goal into the objective's own, and back. */
export const withOwnSign = ({ maximize }: Aim, value: Rational): Rational =>
  maximize ? negate(value) : value;

/** The objective's value, with its own sign. */
export const aimValue = (election: Election, branching: Branching, { objective }: Aim): Rational =>
  goalValue(election, branching, goalOf(election, { objective }));

export const firstStage = (election: Election, problem: Problem): Stage => ({
  goal: goalOf(election, problem),
  conditions: problem.conditions,
});

/** The conditions of a stage, and that its goal stays at `value`. */
export function keeping({ goal, conditions }: Stage, value: Rational): StageConditions {
  if (goal.kind === "sum") return { ...conditions, keeps: { prices: goal, most: value } };
  if (goal.kind === "max-rank") return { ...conditions, maxLevel: toNumber(value) };
  return { ...conditions, maxWeight: toNumber(value), exactMaxWeight: formatFraction(value) };
}

/**
 * How a second aim is optimised among the branchings whose first goal has its least `value`. Two sums become one, in
 * which the first outweighs the second; that needs no row, and so keeps an easy problem easy. Where there are rows or
 * caps anyway, one more condition is better than prices with many digits.
 */
export function secondStage(election: Election, first: Stage, value: Rational, second: Aim): Stage {
  const goal = goalOf(election, second);
  const { conditions } = first;
  if (first.goal.kind !== "sum" || goal.kind !== "sum" || hasRows(conditions) || limitsPower(conditions))
    return { goal, conditions: keeping(first, value) };
  return { goal: { ...goal, units: thenBy(election, first.goal.units, goal.units) }, conditions };
}

/** One way to find how near a row can come to being met. */
interface AttainingStage {
  /** Minimises the row's left-hand side, or its negative, under all the other conditions. */
  readonly stage: SumStage;
  /** The most that the row lets that goal be. */
  readonly asked: Rational;
  /** The right-hand side that would let the goal have this value. */
  readonly rhsAt: (value: Rational) => Rational;
}

/** One for each side of the row at this place. */
export function attainingStages(election: Election, conditions: Conditions, row: number): AttainingStage[] {
  const { prices, relation, rhs } = sideRowsOf(election, conditions)[row];
  const others = { ...conditions, subjectTo: conditions.subjectTo?.filter((_, at) => at !== row) };
  const stageFor = (own: Prices): SumStage => ({ goal: { kind: "sum", ...own }, conditions: others });
  const stages: AttainingStage[] = [];
  if (relation !== ">=") stages.push({ stage: stageFor(prices), asked: rhs, rhsAt: (value) => value });
  if (relation !== "<=") stages.push({ stage: stageFor(negated(prices)), asked: negate(rhs), rhsAt: negate });
  return stages;
}

/** Whether a problem uses anything that only results of version 4 can hold. */
export const needsVersion4 = ({ objective, maximize, second, conditions }: Problem): boolean =>
  !isVersion1Objective(objective) || Boolean(maximize || second) || hasRows(conditions);
