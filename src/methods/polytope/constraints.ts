import { pricesOf, type SumObjective } from "../../election/data/objectives.js";
import { expectedUnits } from "../../election/data/parts.js";
import type { ConstraintReport, ConstraintRow } from "../../election/results/inspect.js";
import { formatFraction } from "../../math/exact/notation.js";
import { divide, type Rational } from "../../math/exact/rational.js";
import { solveExactlyByRowGeneration } from "../../math/lp/exact/row-generation.js";
import { solveByRowGeneration } from "../../math/lp/row-generation.js";
import type { SolverName } from "../../math/lp/solver.js";
import { appendTo } from "../../runtime/arrays.js";
import type { Control } from "../../runtime/control.js";
import { LimitError } from "../../runtime/errors.js";
import { grouped } from "../../runtime/text.js";
import { exactSlack, inspectedModel, viewOf } from "./rows.js";
import type { Subject } from "./subject.js";

const MOST_OPTIONS = 200_000;

/** The paper's rows by family, with exact slacks and duals at the optimum, and that optimum itself if there is one. */
export async function constraintsAtOptimum(
  { name, face }: Subject,
  objective: SumObjective,
  solver: SolverName,
  control: Control,
): Promise<{ report: ConstraintReport; point: readonly Rational[] | null }> {
  const { election } = face;
  if (election.voter.length > MOST_OPTIONS) {
    throw new LimitError(
      `The election has more than the limit of ${grouped(MOST_OPTIONS)} options. model face writes the rows.`,
      { code: "size-limit" },
    );
  }
  const { units, scale } = pricesOf(election, objective);
  const x = inspectedModel(name, face, (option) => units[option]);
  const complete = x.separators.length === 0;
  const { model } = x;
  const isEmpty = name === "face" && face.obstructions().length > 0;
  // With no point to be exact about, floats find the rows that show it.
  if (isEmpty) await solveByRowGeneration(x, { solver, control });
  const solution = isEmpty ? null : await solveExactlyByRowGeneration(x, { solver, control });
  control.check();
  const { values: point, duals } = solution?.status === "optimal" ? solution : { values: null, duals: null };
  const inCosts = (value: Rational): string => formatFraction(divide(value, scale));
  const families = new Map<string, ConstraintRow[]>();
  model.rows.forEach((row, index) => {
    const entry = {
      ...viewOf(model, row),
      slack: point && formatFraction(exactSlack(row, point)),
      dual: duals && inCosts(duals[index]),
    };
    appendTo(families, row.family, entry);
  });
  const report = {
    objective,
    value: point && inCosts(expectedUnits(units, point)),
    complete,
    families: Array.from(families, ([family, rows]) => ({ family, rows })),
  };
  return { report, point };
}
