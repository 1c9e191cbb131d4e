import { isPlainRanking } from "../../election/data/election.js";
import { expectedUnits } from "../../election/data/parts.js";
import { aimOf } from "../../election/data/problem.js";
import { ownValue, type Program, type SumGoal } from "../../election/data/program.js";
import type { ConstraintReport, ConstraintRow } from "../../election/results/inspect.js";
import type { OptimumReport } from "../../election/results/polytope.js";
import { formatFraction } from "../../math/exact/notation.js";
import { divide, type Rational } from "../../math/exact/rational.js";
import { solveExactlyByRowGeneration } from "../../math/lp/exact/row-generation.js";
import { solveByRowGeneration } from "../../math/lp/row-generation.js";
import type { SolverName } from "../../math/lp/solver.js";
import { appendTo } from "../../runtime/arrays.js";
import type { Control } from "../../runtime/control.js";
import { LimitError } from "../../runtime/errors.js";
import { grouped } from "../../runtime/text.js";
import { lowestFaceOf, type Product } from "./product.js";
import { exactSlack, inspectedModel, viewOf } from "./rows.js";
import type { Subject } from "./subject.js";

const MOST_OPTIONS = 200_000;
/** What LP3 may take unless its rows are `demanded`, in cells of its matrix over all rounds. */
const MOST_CELLS = 10_000_000;

/** A number of the units that were minimised, in the objective's own scale and sign. */
const inOwnTerms = (goal: SumGoal, units: Rational): string =>
  formatFraction(ownValue(goal, divide(units, goal.scale)));

/**
 * A best point of the polytope. It is the optimum of the paper's rows if they describe this polytope, so that all
 * slacks are at one point. Under partial orders their face can miss the best popular branching.
 */
export async function optimumIn(
  { name, election }: Subject,
  product: Product,
  { problem, goals: [goal] }: Program<SumGoal>,
  optimumOfRows: readonly Rational[] | null,
): Promise<{ report: OptimumReport; point: readonly Rational[] }> {
  const rowsDescribeIt = name !== "face" || isPlainRanking(election);
  const point =
    rowsDescribeIt && optimumOfRows
      ? optimumOfRows
      : (await lowestFaceOf(product, (option) => goal.units[option])).vertex;
  return { report: { ...aimOf(problem), value: inOwnTerms(goal, expectedUnits(goal.units, point)) }, point };
}

/** The paper's rows by family, with exact slacks and duals at the optimum, and that optimum itself if there is one. */
export async function constraintsAtOptimum(
  { name, face }: Subject,
  { problem, goals: [goal] }: Program<SumGoal>,
  solver: SolverName,
  control: Control,
  demanded: boolean,
): Promise<{ report: ConstraintReport; point: readonly Rational[] | null }> {
  const { election } = face;
  if (election.voter.length > MOST_OPTIONS) {
    throw new LimitError(
      `The election has more than the limit of ${grouped(MOST_OPTIONS)} options. model face writes the rows.`,
      { code: "size-limit" },
    );
  }
  const { units } = goal;
  const x = inspectedModel(name, face, (option) => units[option]);
  const complete = x.separators.length === 0;
  const { model } = x;
  const isEmpty = name === "face" && face.obstructions().length > 0;
  // With no point to be exact about, floats find the rows that show it.
  if (isEmpty) await solveByRowGeneration(x, { solver, control });
  let cellsLeft = name === "lottery" && !demanded ? MOST_CELLS : Infinity;
  const beforeRound = (): void => {
    cellsLeft -= model.rows.length * model.columns.length;
    if (cellsLeft < 0)
      throw new LimitError(
        "The paper's rows for the lotteries are slow to find here, so only the families of rows wait for them.",
        { code: "size-limit" },
      );
  };
  const solution = isEmpty ? null : await solveExactlyByRowGeneration(x, { solver, control, beforeRound });
  control.check();
  const { values: point, duals } = solution?.status === "optimal" ? solution : { values: null, duals: null };
  const families = new Map<string, ConstraintRow[]>();
  model.rows.forEach((row, index) => {
    const entry = {
      ...viewOf(model, row),
      slack: point && formatFraction(exactSlack(row, point)),
      dual: duals && inOwnTerms({ ...goal, constant: 0 }, duals[index]),
    };
    appendTo(families, row.family, entry);
  });
  const report = {
    ...aimOf(problem),
    value: point && inOwnTerms(goal, expectedUnits(units, point)),
    complete,
    families: Array.from(families, ([family, rows]) => ({ family, rows })),
  };
  return { report, point };
}
