import type { Election } from "../../election/data/election.js";
import { ownValue, type Program, type LinearGoal } from "../../election/data/program.js";
import type { Rational } from "../../math/exact/rational.js";
import type { ExactSolver } from "../../math/lp/exact/exact-solver.js";
import { constraintOf, costOf, exactProblemOf, exactRow, valueAt } from "../../math/lp/exact/problem.js";
import { compactLotteryModel } from "../formulations/compact-lottery.js";
import { addMaximum } from "../formulations/maximum.js";
import { withObjective } from "../formulations/problem-model.js";
import { addConditionRows } from "../formulations/side-rows.js";

/** The exact optimum of each of a problem's objectives in turn, from the one LP that needs no separation. Null if it is infeasible. */
export async function optimaByCompactModel(
  election: Election,
  program: Program<LinearGoal>,
  solver: ExactSolver,
): Promise<Rational[] | null> {
  const x = compactLotteryModel(election);
  addConditionRows(x, program);
  const optima: Rational[] = [];
  for (const goal of program.goals) {
    const largest = goal.kind === "maximum" ? addMaximum(x, goal, 0) : -1;
    const minimisation =
      goal.kind === "sum"
        ? exactProblemOf(withObjective(x, goal, false))
        : exactProblemOf({
            ...x.model,
            columns: x.model.columns.map((own, at) => ({ ...own, ...costOf(Number(at === largest)) })),
          });
    const solution = await solver.solve(minimisation);
    if (solution.status !== "optimal") return null;
    const least = valueAt(minimisation, solution.values);
    optima.push(ownValue(goal, least));
    const costs = minimisation.columns.map(({ cost }, column) => [column, cost] as const);
    x.addRow(
      "optimum",
      x.labels.next("optimum"),
      "the objective keeps its optimum",
      constraintOf(exactRow(costs, "<=", least)),
    );
  }
  return optima;
}
