// docs/background/lotteries-under-rows.md derives this method.
import { sayOf, type Election } from "../../../election/data/election.js";
import { exponentOf, roughly } from "../../../math/exact/notation.js";
import {
  add,
  divide,
  multiply,
  powerOfTwo,
  sign,
  subtract,
  zeros,
  type Rational,
} from "../../../math/exact/rational.js";
import { solverFor } from "../../../math/lp/solver-choice.js";
import { lazily } from "../../../runtime/arrays.js";
import type { Control } from "../../../runtime/control.js";
import { counted } from "../../../runtime/text.js";
import type { VoterSet } from "../games/family.js";
import {
  boundBy,
  NO_WEIGHTS,
  weighedPrices,
  type FoundLottery,
  type LotteryBound,
  type LotteryTask,
  type Weights,
} from "../task.js";
import type { Centre } from "./centre.js";
import { GrowingModel } from "./growing-model.js";
import type { Penalised } from "./penalised.js";

/** The rival's share in its mix with the centre, while floats look for cuts. The exact share is smaller, and so violates no more. */
const ROUGH_SHARE = 1 / 64;

/** What a search tells while it runs. */
export interface Watcher {
  /** Whether a lottery that meets the task is wanted before the best one is known. */
  readonly wantsAny: () => boolean;
  readonly onAny: (point: NonNullable<FoundLottery["point"]>) => void;
  readonly onRound: (detail: string) => Promise<void>;
}

/** The popular lotteries as one LP, which stays warm and keeps its sets from one task to the next. */
export class ExplicitGame {
  private readonly model: GrowingModel;
  /** The centre as a rival, with the mass of each tie on its first option. */
  private readonly base: Rational[];
  private readonly roughBase: Float64Array;
  private trivialBound: LotteryBound | undefined;

  /** It starts with the centre's sets and these. */
  constructor(
    private readonly election: Election,
    private readonly centre: Centre,
    sets: readonly VoterSet[],
  ) {
    this.model = new GrowingModel(election, centre.usable, true);
    this.base = zeros(centre.x.length);
    centre.x.forEach((mass, option) => {
      const leader = this.model.ties.rival.leader(option);
      this.base[leader] = add(this.base[leader], mass);
    });
    this.roughBase = Float64Array.from(this.base, roughly);
    this.model.addSets([...centre.sets, ...sets]);
  }

  /** The proved answer. It throws when time runs out. */
  async optimise(task: LotteryTask, control: Control, watcher: Watcher): Promise<FoundLottery> {
    const { election, model } = this;
    const objective = model.objectiveFor(task, solverFor("warm-lp", control, 2 * election.voterCount));
    const { own, rival } = model.ties;
    const pointAt = (x: readonly Rational[]): NonNullable<FoundLottery["point"]> => ({
      x: own.spread(x, x, () => control.check()),
      blockOf: new Int32Array(election.voterCount),
    });
    for (;;) {
      const waiting = await this.separateInFloats(task, objective, control, watcher);
      const exact = await objective.optimum(control);
      const { x, z } = objective.masses(exact);
      const isFaulty = objective.isFaulty(exact);
      const violated = own.exactlyViolatedSets(x);
      if (violated.length === 0 && !isFaulty) {
        if (!task.goal) return { task, point: pointAt(x), proved: true, bound: this.boundWithoutGoal(task) };
        if (watcher.wantsAny()) watcher.onAny(pointAt(x));
      }
      if (this.model.addSets([...violated, ...waiting]) > 0) continue;

      const weights = objective.weights(exact, !isFaulty);
      const mixed = this.mixedWithCentre(z, objective.multiplier, task, weights);
      if (this.model.addSets(rival.exactlyViolatedSets(mixed.z)) > 0) continue;
      // No vote tells a tie's options apart, so only a certificate needs the rival spread over them, which is slow.
      const bound = boundBy(
        election,
        task,
        weights,
        mixed,
        lazily(() => rival.spread(mixed.z, x, () => undefined)),
      );
      if (!isFaulty) return { task, point: pointAt(x), proved: true, bound };
      if (sign(bound.least) > 0) return { task, point: null, proved: true, bound };
      objective.raise();
    }
  }

  /**
   * Adds the sets that the lottery or its rival leaves less than once, until floats see none. It ends sooner at a lottery
   * that the watcher wants, and then returns the rival's sets, which are not yet added.
   */
  private async separateInFloats(
    { goal }: LotteryTask,
    objective: Penalised,
    control: Control,
    watcher: Watcher,
  ): Promise<VoterSet[]> {
    for (;;) {
      const estimate = await objective.estimate(control);
      if (!estimate) return [];
      const { x, z, seemsFaulty } = estimate;
      const forOwn = this.model.ties.own.violatedSets(x).filter(this.model.isNew);
      const seemsMet = forOwn.length === 0 && !seemsFaulty;
      const forRival = z && (goal || !seemsMet) ? this.roughlyViolatedBy(z) : [];
      await watcher.onRound(`${counted(forOwn.length + forRival.length, "cycle")} left`);
      if (seemsMet && forRival.length > 0 && watcher.wantsAny()) return forRival;
      if (this.model.addSets([...forOwn, ...forRival]) > 0) continue;
      if (!(await objective.adjust(estimate, control))) return [];
    }
  }

  /** A bound that takes no search: that of the best responses to the centre, whatever rows they break. */
  boundOnFace(task: LotteryTask): LotteryBound {
    const { goal } = task;
    if (!goal) return this.boundWithoutGoal(task);
    const share = (count: number): [number, Rational][] =>
      Array.from({ length: count }, (_, at) => [at, divide(1, count)]);
    const weights = {
      ...NO_WEIGHTS,
      pieces: new Map(share(goal.kind === "maximum" ? goal.pieces.length : 0)),
    };
    const multiplier = powerOfTwo(this.exponentToKeepToFace(task, weights, 0));
    return boundBy(this.election, task, weights, { z: this.centre.x, multiplier });
  }

  dispose(): void {
    this.model.dispose();
  }

  /** It bounds nothing, but says which options the answers can use. */
  private boundWithoutGoal(task: LotteryTask): LotteryBound {
    this.trivialBound ??= boundBy(this.election, task, NO_WEIGHTS, { z: this.centre.x, multiplier: 1 });
    return this.trivialBound;
  }

  private roughlyViolatedBy(z: Float64Array): VoterSet[] {
    const mixed = z.map((mass, option) => ROUGH_SHARE * mass + (1 - ROUGH_SHARE) * this.roughBase[option]);
    return this.model.ties.rival.violatedSets(mixed).filter(this.model.isNew);
  }

  /**
   * Adding a multiple of the centre to the rival changes no popular lottery's price. It prices out the options that the
   * LP leaves out, and mends every cut that the centre leaves more than once.
   */
  private mixedWithCentre(
    z: readonly Rational[],
    multiplier: Rational,
    task: LotteryTask,
    weights: Weights,
  ): { z: Rational[]; multiplier: Rational } {
    const needed = this.exponentToKeepToFace(task, weights, multiplier) - exponentOf(multiplier);
    const factor = powerOfTwo(Math.max(needed, -Math.log2(ROUGH_SHARE)));
    return {
      z: this.base.map((mass, option) => add(mass, divide(subtract(z[option], mass), factor))),
      multiplier: multiply(factor, multiplier),
    };
  }

  /** Two to this power, times the centre's lead, outweighs all that a branching can gain under these weights and a rival's multiplier. */
  private exponentToKeepToFace(task: LotteryTask, weights: Weights, multiplier: Rational): number {
    const { election, centre } = this;
    let largest = 0;
    for (const price of weighedPrices(task, weights).prices) largest = Math.max(largest, exponentOf(price));
    for (let voter = 0; voter < election.voterCount; voter++)
      largest = Math.max(largest, exponentOf(multiplier) + exponentOf(sayOf(election, voter)));
    // A voter's two terms may each swing both ways, and every exponent is rounded.
    const gain = largest + Math.ceil(Math.log2(election.voterCount + 1)) + 5;
    return Math.max(0, gain - centre.leadExponent);
  }
}
