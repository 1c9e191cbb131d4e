import type { Branching, Election } from "../../election/data/election.js";
import { expectedUnits } from "../../election/data/parts.js";
import { comparisonCosts } from "../../election/data/preferences.js";
import { add, divide, equal, zeros, type Rational } from "../../math/exact/rational.js";
import { solveExactlyByRowGeneration } from "../../math/lp/exact/row-generation.js";
import { type Row } from "../../math/lp/model.js";
import { solverFor } from "../../math/lp/solver-choice.js";
import { InternalError, LimitError, unlessLimit } from "../../runtime/errors.js";
import { lp3Model } from "../formulations/rivals.js";
import { provingRival, type PointRequest, type PopularPoint } from "./point.js";

/** The reference method: the paper's LP3 with its two separation oracles. */
export async function pointByCuts(
  election: Election,
  { units, control }: PointRequest,
  spend?: (cells: number) => void,
): Promise<PopularPoint> {
  const solver = solverFor("lp", control);
  const rivals = new Map<Row, Branching>();
  const lp3 = lp3Model(election, units && ((option) => units[option]), false, (row, rival) =>
    rivals.set(row, rival),
  );
  const solution = await solveExactlyByRowGeneration(lp3, {
    solver,
    control,
    whole: true,
    beforeRound: () => spend?.(lp3.model.rows.length * election.voter.length),
  });
  if (solution.status !== "optimal") throw new InternalError(`LP3 is ${solution.status}.`);
  const { values: x, duals } = solution;
  const point = { x, blockOf: new Int32Array(election.voterCount), solvers: [solver] };
  if (!units) return point;
  // The duals of the rival rows mix those rivals into the one that proves x cheapest.
  const mix = zeros(x.length);
  let multiplier: Rational = 0;
  lp3.model.rows.forEach((row, index) => {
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
 * Holds a popular point against LP3. Two popular lotteries tie, and two cheapest ones cost the same.
 * Returns false where that would take too long, as it can on the js solver at any size.
 */
export async function confirmedByCuts(
  election: Election,
  x: readonly Rational[],
  request: PointRequest,
): Promise<boolean> {
  if (x.length === 0 || x.length > CROSS_CHECK.options) return false;
  if (solverFor("lp", request.control) === "js") return false;
  let left = CROSS_CHECK.cells;
  const spend = (cells: number): void => {
    if ((left -= cells) < 0) throw new LimitError("LP3 is too slow.", { code: "time-limit" });
  };
  const control = request.control.share(1 / 2);
  const other = await pointByCuts(election, { units: request.units, control }, spend).catch(unlessLimit);
  if (!other) return false;
  const { units = [] } = request;
  if (
    expectedUnits(comparisonCosts(election, x), other.x) === 0 &&
    (units.length === 0 || equal(expectedUnits(units, x), expectedUnits(units, other.x)))
  )
    return true;
  throw new InternalError("The set games and LP3 disagree.");
}
