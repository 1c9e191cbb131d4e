import type { Branching, Election } from "../../election/data/election.js";
import { expectedUnits } from "../../election/data/parts.js";
import { comparisonCosts } from "../../election/data/preferences.js";
import {
  goalValueAt,
  unconstrained,
  type Constraints,
  type LinearGoal,
} from "../../election/data/program.js";
import { add, divide, equal, zeros, type Rational } from "../../math/exact/rational.js";
import type { ExactSolution } from "../../math/lp/exact/problem.js";
import { solveExactlyByRowGeneration } from "../../math/lp/exact/row-generation.js";
import type { Row } from "../../math/lp/model.js";
import { solverFor } from "../../math/lp/solver-choice.js";
import type { Control } from "../../runtime/control.js";
import { InternalError, LimitError, unlessLimit } from "../../runtime/errors.js";
import { addMaximum } from "../formulations/maximum.js";
import { lp3Model, type RivalSearch } from "../formulations/rivals.js";
import { addConditionRows } from "../formulations/side-rows.js";
import { provingRival, type PointRequest, type PopularPoint } from "./point.js";

/** LP3 with the rows of some conditions, solved exactly. `onRival` hears of the rival behind each row. */
async function solveLp3(
  election: Election,
  goal: LinearGoal | null,
  constraints: Constraints,
  control: Control,
  hooks: { readonly spend?: (cells: number) => void; readonly onRival?: RivalSearch["onRival"] },
): Promise<{ rows: readonly Row[]; solution: ExactSolution }> {
  const lp3 = lp3Model(
    election,
    goal?.kind === "sum" ? (option) => goal.units[option] : undefined,
    false,
    hooks.onRival,
  );
  if (goal?.kind === "maximum") addMaximum(lp3, goal, 1);
  addConditionRows(lp3, constraints);
  const { rows } = lp3.model;
  const solution = await solveExactlyByRowGeneration(lp3, {
    solver: solverFor("lp", control),
    control,
    withoutPresolve: true,
    beforeRound: () => hooks.spend?.(rows.length * election.voter.length),
  });
  return { rows, solution };
}

/** The reference method: the paper's LP3 with its two separation oracles. */
export async function pointByCuts(election: Election, request: PointRequest): Promise<PopularPoint> {
  const { units, control } = request;
  const goal = units ? ({ kind: "sum", units, scale: 1 } as const) : null;
  const rivals = new Map<Row, Branching>();
  const { rows, solution } = await solveLp3(election, goal, unconstrained(election), control, {
    onRival: (row, rival) => rivals.set(row, rival),
  });
  if (solution.status !== "optimal") throw new InternalError(`LP3 is ${solution.status}.`);
  const { values: x, duals } = solution;
  const point = { x, blockOf: new Int32Array(election.voterCount), solvers: [] };
  if (!units) return point;
  // The duals of the rival rows mix those rivals into the one that proves x cheapest.
  const mix = zeros(x.length);
  let multiplier: Rational = 0;
  rows.forEach((row, index) => {
    if (!rivals.has(row)) return;
    multiplier = add(multiplier, duals[index]);
    for (const option of rivals.get(row) ?? []) mix[option] = add(mix[option], duals[index]);
  });
  const z = multiplier === 0 ? x : mix.map((mass) => divide(mass, multiplier));
  return { ...point, rival: provingRival(election, x, { z, multiplier }, units) };
}

/** What the default lottery spends on LP3, in cells of its matrix over all rounds. It counts work, so that results repeat. */
const CROSS_CHECK = { options: 400, cells: 1_500_000 };

/**
 * Holds a popular point that meets the conditions, or with null the lack of one, against LP3. Two popular lotteries
 * tie, and two cheapest ones cost the same. Returns false where that would take too long, as it can on the js solver
 * at any size; unless it is `demanded`.
 */
export async function confirmedByCuts(
  election: Election,
  x: readonly Rational[] | null,
  goal: LinearGoal | null,
  constraints: Constraints,
  control: Control,
  demanded: boolean,
): Promise<boolean> {
  const isQuick = election.voter.length <= CROSS_CHECK.options && solverFor("lp", control) !== "js";
  if (election.voterCount === 0 || !(isQuick || demanded)) return false;
  let left = demanded ? Infinity : CROSS_CHECK.cells;
  const spend = (cells: number): void => {
    left -= cells;
    if (left < 0) throw new LimitError("LP3 is too slow.", { code: "time-limit" });
  };
  const solved = await solveLp3(election, goal, constraints, control.share(1 / 2), { spend }).catch(
    unlessLimit,
  );
  if (!solved) return false;
  const other =
    solved.solution.status === "optimal" ? solved.solution.values.slice(0, election.voter.length) : null;
  if (!x && !other) return true;
  const isAsGood =
    x &&
    other &&
    expectedUnits(comparisonCosts(election, x), other) === 0 &&
    (!goal || equal(goalValueAt(goal, x), goalValueAt(goal, other)));
  if (isAsGood) return true;
  throw new InternalError("The set games and LP3 disagree.");
}
