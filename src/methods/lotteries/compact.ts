import type { Election } from "../../election/data/election.js";
import type { Problem } from "../../election/data/problem.js";
import { negate, type Rational } from "../../math/exact/rational.js";
import type { ExactSolver } from "../../math/lp/exact/exact-solver.js";
import { constraintOf, exactProblemOf, exactRow, valueAt } from "../../math/lp/exact/problem.js";
import { compactLotteryModel } from "../formulations/compact-lottery.js";
import { withObjective } from "../formulations/problem-model.js";
import { addConditionRows } from "../formulations/side-rows.js";

/** The exact optimum of each of a problem's objectives in turn, from the one LP that needs no separation. Null if it is infeasible. */
export async function optimaByCompactModel(
  election: Election,
  problem: Problem,
  solver: ExactSolver,
): Promise<Rational[] | null> {
  const x = compactLotteryModel(election);
  addConditionRows(x, problem.conditions);
  const optima: Rational[] = [];
  for (const aim of problem.second ? [problem, problem.second] : [problem]) {
    const minimisation = exactProblemOf(withObjective(x, aim, false));
    const solution = await solver.solve(minimisation);
    if (solution.status !== "optimal") return null;
    const least = valueAt(minimisation, solution.values);
    optima.push(aim.maximize ? negate(least) : least);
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
