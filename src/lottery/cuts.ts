import { optionGraph, type Branching, type Election } from "../election/election.js";
import { totalUnits } from "../election/objectives.js";
import { comparisonCosts } from "../election/preferences.js";
import { toNumber } from "../exact/notation.js";
import { add, divide, sign, zeros, type Rational } from "../exact/rational.js";
import { subsetRow } from "../formulations/arborescence.js";
import { lp3Model, rivalRow } from "../formulations/rivals.js";
import { smallCuts } from "../graph/min-cut.js";
import { exactDuals, exactPoint } from "../lp/exact-point.js";
import type { Row } from "../lp/model.js";
import { dualsOf, requireOptimum } from "../lp/optimum.js";
import { solveByRowGeneration } from "../lp/row-generation.js";
import { cheapestBranching } from "../popular/audit.js";
import type { PointRequest, PopularPoint } from "./point.js";

/** The reference method: the paper's LP3 with its two separation oracles. */
export async function pointByCuts(
  election: Election,
  { units, solver = "glpk", control }: PointRequest,
): Promise<PopularPoint> {
  const rivals = new Map<Row, Branching>();
  const lp3 = lp3Model(election, units && ((option) => toNumber(units[option])), false, (row, rival) =>
    rivals.set(row, rival),
  );
  const { model } = lp3;
  const checkpoint = (): void => control.check();
  for (;;) {
    const optimum = requireOptimum(
      await solveByRowGeneration(lp3, { solver, control, whole: true }),
      control,
    );
    const x = exactPoint(model, optimum.values, checkpoint);

    // Both oracles once more, exactly, for violations too small for floats to show.
    const cuts = smallCuts(optionGraph(election), x, 1);
    for (const { nodes } of cuts) model.rows.push(subsetRow(lp3, nodes));
    if (cuts.length > 0) continue;
    const cost = comparisonCosts(election, x);
    const strongest = cheapestBranching(election, cost).arcOf;
    if (sign(totalUnits(cost, strongest)) < 0) {
      const row = rivalRow(lp3, strongest);
      model.rows.push(row);
      rivals.set(row, strongest);
      continue;
    }

    const point = { x, blockOf: new Int32Array(election.voterCount), solvers: [solver] };
    if (!units) return point;
    // The duals of the rival rows mix those rivals into the one that proves x cheapest.
    const duals = exactDuals(model, await dualsOf(model, optimum, control), checkpoint);
    const mix = zeros(x.length);
    let multiplier: Rational = 0;
    model.rows.forEach((row, index) => {
      if (!rivals.has(row)) return;
      multiplier = add(multiplier, duals[index]);
      for (const option of rivals.get(row) ?? []) mix[option] = add(mix[option], duals[index]);
    });
    return {
      ...point,
      rival: { z: multiplier === 0 ? x : mix.map((mass) => divide(mass, multiplier)), multiplier },
    };
  }
}
