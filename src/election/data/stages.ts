import { negate, type Rational } from "../../math/exact/rational.js";
import type { Election, Prices } from "./election.js";
import { densePrices } from "./forms.js";
import { negated } from "./inequalities.js";
import { thenBy } from "./objectives.js";
import {
  hasCaps,
  hasRows,
  keeping,
  type Constraints,
  type Goal,
  type Program,
  type SumGoal,
} from "./program.js";

/** A goal, and what an answer must meet. A program with a second goal is solved in two such stages. */
export interface Stage<Kind extends Goal = Goal> {
  readonly goal: Kind;
  readonly constraints: Constraints;
}

export const firstStage = <Kind extends Goal>(program: Program<Kind>): Stage<Kind> => ({
  goal: program.goals[0],
  constraints: program,
});

/**
 * How a second goal is optimised among the branchings whose first goal has its least `value`. Two sums become one, in
 * which the first outweighs the second; that needs no row, and so keeps an easy problem easy. Where there are rows or
 * caps anyway, one more row is better than prices with many digits.
 */
export function secondStage(election: Election, first: Stage, value: Rational, goal: Goal): Stage {
  const { constraints } = first;
  if (first.goal.kind !== "sum" || goal.kind !== "sum" || hasRows(constraints) || hasCaps(constraints))
    return { goal, constraints: keeping(election, constraints, first.goal, value) };
  return { goal: { ...goal, units: thenBy(election, first.goal.units, goal.units) }, constraints };
}

/** One way to find how near a row can come to being met. */
interface AttainingStage {
  /** Minimises the row's left-hand side, or its negative, under all the other constraints. */
  readonly stage: Stage<SumGoal>;
  /** The most that the row lets that goal be. */
  readonly asked: Rational;
  /** The right-hand side that would let the goal have this value. */
  readonly rhsAt: (value: Rational) => Rational;
}

/** One for each side of the row at this place. */
export function attainingStages(election: Election, all: Constraints, row: number): AttainingStage[] {
  const { relation, rhs } = all.rows[row];
  const prices = densePrices(election, all.rows[row]);
  const constraints = { ...all, rows: all.rows.toSpliced(row, 1) };
  const stageFor = (own: Prices): Stage<SumGoal> => ({ goal: { kind: "sum", ...own }, constraints });
  const stages: AttainingStage[] = [];
  if (relation !== ">=") stages.push({ stage: stageFor(prices), asked: rhs, rhsAt: (value) => value });
  if (relation !== "<=") stages.push({ stage: stageFor(negated(prices)), asked: negate(rhs), rhsAt: negate });
  return stages;
}
