import { sparseForm } from "../../election/data/forms.js";
import type { Side } from "../../election/data/inequalities.js";
import { isWithin, lotterySidesOf } from "../../election/data/lottery-sides.js";
import { massesOf } from "../../election/data/parts.js";
import type { Constraints, LinearGoal } from "../../election/data/program.js";
import type { Rational } from "../../math/exact/rational.js";
import { solverFor } from "../../math/lp/solver-choice.js";
import type { Control } from "../../runtime/control.js";
import { inBoth } from "../branchings/face.js";
import { GrowingModel } from "../lotteries/explicit/growing-model.js";
import type { Penalised } from "../lotteries/explicit/penalised.js";
import type { Weights } from "../lotteries/task.js";
import type { RowProof } from "./evidence.js";
import type { Region } from "./region.js";
import {
  excludes,
  inWholeNumbers,
  Kernel,
  type KernelBound,
  type Multipliers,
  type Weighted,
} from "./tree/kernel.js";

/** The best point of a region, or null where none meets the constraints, and the proof of either. */
export interface RegionOptimum {
  readonly x: readonly Rational[] | null;
  readonly proof: RowProof;
}

/**
 * The mixtures of a region's branchings, as the LP of the popular lotteries without its rival. It stays warm from one
 * problem to the next. Call `dispose` at the end.
 */
export class RegionLp {
  private readonly model: GrowingModel;
  private readonly exits: readonly Side[];

  constructor(private readonly region: Region) {
    this.model = new GrowingModel(region.election, region.options, false);
    this.exits = region.exits().map((list) => {
      const options = Int32Array.from(list).sort();
      return { options, units: Array.from(options, () => 1), bound: 1, scale: 1 };
    });
  }

  /** The cap on followers holds for the point's masses. It throws when time runs out. */
  async best(goal: LinearGoal, constraints: Constraints, control: Control): Promise<RegionOptimum> {
    const { region, model } = this;
    const { open } = constraints;
    const sides = lotterySidesOf(region.election, constraints);
    const isMaximum = goal.kind === "maximum";
    const pieces = isMaximum ? goal.pieces : [{ ...sparseForm(goal), constant: 0 }];
    const kernel = new Kernel(region, inBoth(region.options, open), pieces, sides);
    const boundBy = (multipliers: Multipliers): KernelBound => kernel.bound(kernel.within([]), multipliers);
    const answer = (x: RegionOptimum["x"], root: KernelBound): RegionOptimum => ({
      x,
      proof: { isMaximum, inequalities: sides, root: { ...root, kernel } },
    });

    const plain = boundBy({ pieces: [[0, 1]], rows: [] });
    if (!plain.vertex) return answer(null, plain);
    const vertex = massesOf(region.election, kernel.branchingOf(plain.vertex));
    if (pieces.length === 1 && isWithin(sides, open, vertex)) return answer(vertex, plain);

    const solver = solverFor("warm-lp", control, region.election.voterCount + sides.length);
    const objective = model.objectiveFor({ goal, sides: [...sides, ...this.exits], open }, solver);
    for (;;) {
      await this.separateInFloats(objective, control);
      const exact = await objective.optimum(control);
      const { x } = objective.masses(exact);
      if (model.addSets(model.ties.own.exactlyViolatedSets(x)) > 0) continue;
      const isFaulty = objective.isFaulty(exact);
      const bound = boundBy(multipliersOf(objective.weights(exact, !isFaulty), isMaximum, sides.length));
      if (!isFaulty)
        return answer(
          model.ties.own.spread(x, x, () => control.check()),
          bound,
        );
      if (excludes(bound)) return answer(null, bound);
      objective.raise();
    }
  }

  dispose(): void {
    this.model.dispose();
  }

  private async separateInFloats(objective: Penalised, control: Control): Promise<void> {
    const { model } = this;
    for (let round = 1; ; round++) {
      const estimate = await objective.estimate(control);
      if (!estimate) return;
      await control.pause({ stage: "Subset rows, round", done: round });
      if (model.addSets(model.ties.own.violatedSets(estimate.x)) > 0) continue;
      if (!(await objective.adjust(estimate, control))) return;
    }
  }
}

/** In whole numbers. The exits have none, since Edmonds' algorithm keeps to them. */
function multipliersOf(weights: Weights, isMaximum: boolean, sideCount: number): Multipliers {
  const pieces: Weighted[] = weights.countsGoal && !isMaximum ? [[0, 1]] : [...weights.pieces];
  const rows = [...weights.sides].filter(([side]) => side < sideCount);
  return inWholeNumbers({ pieces, rows });
}
