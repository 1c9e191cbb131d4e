import type { Branching, Election } from "../../election/data/election.js";
import { add, divide, zeros, type Rational } from "../../math/exact/rational.js";
import { solveExactlyByRowGeneration } from "../../math/lp/exact/row-generation.js";
import type { Row } from "../../math/lp/model.js";
import { InternalError } from "../../runtime/errors.js";
import { lp3Model } from "../formulations/rivals.js";
import { provingRival, type PointRequest, type PopularPoint } from "./point.js";

/** The reference method: the paper's LP3 with its two separation oracles. */
export async function pointByCuts(
  election: Election,
  { units, solver = "glpk", control }: PointRequest,
): Promise<PopularPoint> {
  const rivals = new Map<Row, Branching>();
  const lp3 = lp3Model(election, units && ((option) => units[option]), false, (row, rival) =>
    rivals.set(row, rival),
  );
  const solution = await solveExactlyByRowGeneration(lp3, { solver, control, whole: true });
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
