// The form's fields as options of the library.
import type { Goal, Question } from "../../workbench.js";

/** The app has no other. A command must name it, since solvers may choose differently among equal answers. */
export const SOLVER = "highs";

const textOr = (typed: string): string | undefined => typed.trim() || undefined;

/** What is no number becomes NaN, which the library refuses. */
const numberOr = (typed: string): number | undefined => (typed.trim() === "" ? undefined : Number(typed));

const listOr = <Item>(list: readonly Item[]): readonly Item[] | undefined =>
  list.length > 0 ? list : undefined;

export const runOptions = ({ timeLimit }: Question) =>
  ({ solver: SOLVER, timeLimit: numberOr(timeLimit) }) as const;

export function objectiveOptions({ sense, expression }: Goal) {
  return sense === "minimize" ? { minimize: expression } : { maximize: expression };
}

function secondObjectiveOptions({ sense, expression }: Goal) {
  return sense === "minimize" ? { thenMinimize: textOr(expression) } : { thenMaximize: textOr(expression) };
}

export const conditionOptions = ({ rows, force, forbid }: Question) => ({
  subjectTo: listOr(rows),
  force: listOr(force),
  forbid: listOr(forbid),
});

export const capOptions = ({ maxFollowers, maxWeight }: Question) => ({
  maxFollowers: numberOr(maxFollowers),
  maxWeight: textOr(maxWeight),
});

const problemOptions = (question: Question) => ({
  ...objectiveOptions(question.goal),
  ...secondObjectiveOptions(question.secondGoal),
  ...conditionOptions(question),
  ...runOptions(question),
});

export const solveOptions = (question: Question) => ({
  ...problemOptions(question),
  ...capOptions(question),
  best: question.best > 1 ? question.best : undefined,
  sensitivity: question.sensitivity || undefined,
});

export const lotteryOptions = (question: Question) => ({
  ...problemOptions(question),
  even: question.even || undefined,
  draw: textOr(question.seed),
});

export const tradeoffOptions = (question: Question) => ({
  ...conditionOptions(question),
  ...runOptions(question),
  ...(!question.overLotteries && capOptions(question)),
  lottery: question.overLotteries || undefined,
});

export const inspectOptions = (question: Question) => ({
  ...runOptions(question),
  facets: true,
  effort: question.effort,
  polytope: question.polytope || undefined,
  inequality: textOr(question.inequality),
});
