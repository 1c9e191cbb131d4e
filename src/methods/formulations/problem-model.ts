import { negated } from "../../election/data/inequalities.js";
import type { SumGoal } from "../../election/data/program.js";
import { divide, multiply, sum, type Rational } from "../../math/exact/rational.js";
import { costOf } from "../../math/lp/exact/problem.js";
import {
  solveExactlyByRowGeneration,
  solveIntegersByRowGeneration,
} from "../../math/lp/exact/row-generation.js";
import { hasIntegers, type Model } from "../../math/lp/model.js";
import type { GenerationOptions } from "../../math/lp/row-generation.js";
import type { OptionModel } from "./option-model.js";

/** A model under an objective, with binary variables for the options if `integer`. It shares its rows with `x`. */
export function withObjective(x: OptionModel, goal: SumGoal, integer: boolean): Model {
  const { maximize } = goal;
  const { units, scale } = maximize ? negated(goal) : goal;
  const { origin } = x.graph;
  const columns = x.model.columns.map((column, at) => {
    if (at >= origin.length) return column;
    return { ...column, ...costOf(divide(units[origin[at]], scale)), ...(integer && { integer, upper: 1 }) };
  });
  return { ...x.model, sense: maximize ? "maximize" : "minimize", columns };
}

/**
 * The exact optimum of a model from `withObjective`, or null if it has no point. Separation adds the rows that it
 * needs, so that afterwards the rows that are written have that optimum too.
 */
export async function optimumOf(
  x: OptionModel,
  model: Model,
  options: GenerationOptions,
): Promise<Rational | null> {
  const solve = hasIntegers(model) ? solveIntegersByRowGeneration : solveExactlyByRowGeneration;
  const solution = await solve({ model, separate: x.separate, separateExactly: x.separateExactly }, options);
  if (solution.status === "limit") throw options.control.limitError();
  if (solution.status !== "optimal") return null;
  return sum(
    model.columns.map(({ cost, exactCost = cost }, column) => multiply(exactCost, solution.values[column])),
  );
}
