import { optionsOf, sayOf, type Election } from "../../../election/data/election.js";
import { exponentOf, roughly } from "../../../math/exact/notation.js";
import {
  add,
  divide,
  max,
  min,
  multiply,
  negate,
  powerOfTwo,
  subtract,
  sum,
  zeros,
  type Rational,
} from "../../../math/exact/rational.js";
import type { ExactOptimum } from "../../../math/lp/exact/problem.js";
import type { Optimum } from "../../../math/lp/model.js";
import type { Control } from "../../../runtime/control.js";
import type { LotteryTask, Weights } from "../task.js";
import type { ElasticRow, ElasticRows } from "./elastic-rows.js";
import type { GameModel } from "./game-model.js";

/** As exponents of two: the largest cost that the solver sees, the first penalty over that, and the largest that it sees. */
const [LARGEST_COST, FIRST_PENALTY, LARGEST_PENALTY] = [6, 6, 22];
/** A fault in floats that is smaller than this is noise. */
const TOLERANCE = 1e-6;
/** A penalty that is too small grows by two to this power: so many times on the word of floats, and then ever faster. */
const [RAISE, RAISES_ON_SUSPICION] = [4, 2];
/** Two to this power is far above a solver's tolerance, and far below any mass that matters. */
const NUDGE = -15;

/** The lottery x and, where the solver gives duals, its rival z. A tie has all its mass on its first option. */
interface Estimate {
  readonly x: Float64Array;
  readonly z: Float64Array | null;
  readonly seemsFaulty: boolean;
}

/**
 * A task as the objective of a game's LP: its goal, plus a penalty on each fault. A fault is a vote of the margin, a
 * row's excess, or mass on an option that is not open. So the LP always has an optimum, and one without faults is the task's.
 */
export class Penalised {
  private readonly sides: readonly ElasticRow[];
  private readonly pieces: readonly ElasticRow[] = [];
  private readonly closed: number[] = [];
  private readonly goalCosts = new Map<number, Rational>();
  /** As exponents of two: the goal's largest cost, the least say, and the penalty. */
  private readonly goalSize: number;
  private readonly leastSay: number;
  private penalty: number;
  private raises = 0;
  private isLessened = false;

  constructor(
    election: Election,
    private readonly game: GameModel,
    rows: ElasticRows,
    private readonly task: LotteryTask,
  ) {
    const { goal, sides, open } = task;
    rows.release();
    this.sides = sides.map((side) => rows.side(side, side.bound));
    open.forEach((isOpen, option) => {
      if (!isOpen && game.columnOf[option] >= 0) this.closed.push(game.columnOf[option]);
    });
    let largest: Rational = 1;
    if (goal?.kind === "maximum") {
      const { rows: pieces, maximum } = rows.pieces(goal.pieces);
      this.pieces = pieces;
      this.goalCosts.set(maximum, 1);
      // An excess of a piece never pays, since it costs more than raising the maximum does.
      for (const { excess } of pieces) this.goalCosts.set(excess, 2);
      largest = pieces.map(({ size }) => size).reduce(max);
    } else {
      // Where any lottery will do, the levels keep the solver from wandering among them all.
      this.setPrices(election, goal?.units ?? election.level);
      for (const cost of this.goalCosts.values()) largest = max(largest, cost);
    }
    const says = election.names.map((_, voter) => sayOf(election, voter));
    this.leastSay = exponentOf(says.reduce(min, says[0] ?? 1));
    this.goalSize = exponentOf(largest);
    this.penalty = this.goalSize + FIRST_PENALTY;
    this.setObjective();
  }

  /** What a vote of the margin costs. */
  get multiplier(): Rational {
    return powerOfTwo(this.penalty - this.leastSay);
  }

  /** For a solution that has a fault, and no proof that it must. */
  raise(): void {
    this.penalty += RAISE * 2 ** Math.max(0, this.raises++ - 1);
    this.setObjective();
  }

  /**
   * For an estimate that violates no cut. With a fault it raises the penalty, though one that outlasts a few raises is
   * worth an exact look. Without, it moves once to a basis whose duals are those of `looserDuals`. Returns whether it did either.
   */
  async adjust({ seemsFaulty }: Estimate, control: Control): Promise<boolean> {
    if (seemsFaulty) {
      if (this.raises >= RAISES_ON_SUSPICION) return false;
      this.raise();
      return true;
    }
    if (this.isLessened || !this.game.lp.hasBasis) return false;
    this.isLessened = true;
    return (await this.looserDuals(control)) !== null;
  }

  /** The exact optimum. Call it after `estimate`. */
  async optimum(control: Control): Promise<ExactOptimum> {
    const { lp } = this.game;
    const duals = lp.hasBasis ? null : await this.looserDuals(control);
    if (duals) await lp.estimate(control);
    return lp.optimum(control, duals);
  }

  /** Null where the solvers find no optimum. */
  async estimate(control: Control): Promise<Estimate | null> {
    const { lp, columnOf, rowOf } = this.game;
    const optimum = await lp.estimate(control);
    if (!optimum) return null;
    const { values, duals } = optimum;
    const multiplier = roughly(this.multiplier);
    return {
      x: new Float64Array(columnOf).map((column) => (column < 0 ? 0 : values[column])),
      z: duals && new Float64Array(rowOf).map((row) => (row < 0 ? 0 : -duals[row] / multiplier)),
      seemsFaulty: this.seemsFaulty(optimum),
    };
  }

  masses({ values, duals }: ExactOptimum): { x: Rational[]; z: Rational[] } {
    const { columnOf, rowOf } = this.game;
    const [x, z, factor] = [zeros(columnOf.length), zeros(rowOf.length), divide(-1, this.multiplier)];
    columnOf.forEach((column, option) => {
      if (column >= 0) x[option] = values[column];
      if (rowOf[option] >= 0) z[option] = multiply(factor, duals[rowOf[option]]);
    });
    return { x, z };
  }

  isFaulty({ values }: ExactOptimum): boolean {
    return (
      this.closed.some((column) => values[column] !== 0) ||
      this.sides.some(({ excess }) => values[excess] !== 0) ||
      sum(this.game.payoffs.map((column) => values[column])) !== 0
    );
  }

  weights({ duals }: ExactOptimum, countsGoal: boolean): Weights {
    const dualsOf = (rows: readonly ElasticRow[]): Map<number, Rational> =>
      new Map(rows.flatMap(({ row }, at) => (duals[row] === 0 ? [] : [[at, negate(duals[row])] as const])));
    const pieces = dualsOf(countsGoal ? this.pieces : []);
    return { countsGoal, sides: dualsOf(this.sides), pieces, closed: powerOfTwo(this.penalty) };
  }

  /** A row that cannot be tightened, such as a capacity of 0, has any dual up to the penalty. These say what loosening gains. */
  private async looserDuals(control: Control): Promise<Float64Array | null> {
    const { lp } = this.game;
    const { goal, sides } = this.task;
    if (!goal || sides.length === 0 || lp.solver === "js") return null;
    this.sides.forEach(({ row, size }, at) =>
      lp.setRhs(row, add(sides[at].bound, powerOfTwo(exponentOf(size) + NUDGE))),
    );
    const looser = await lp.estimate(control);
    this.sides.forEach(({ row }, at) => lp.setRhs(row, sides[at].bound));
    return looser?.duals ?? null;
  }

  private setObjective(): void {
    const costs = new Map(this.goalCosts);
    for (const column of this.closed)
      costs.set(column, add(costs.get(column) ?? 0, powerOfTwo(this.penalty)));
    for (const { excess, size } of this.sides) costs.set(excess, powerOfTwo(this.penalty - exponentOf(size)));
    const seenAsOne = Math.max(this.goalSize - LARGEST_COST, this.penalty - LARGEST_PENALTY);
    this.game.setObjective(costs, this.multiplier, seenAsOne);
  }

  private seemsFaulty({ values }: Optimum): boolean {
    let [margin, votes] = [0, 2 ** this.leastSay];
    for (const column of this.game.payoffs) {
      margin -= values[column];
      votes = Math.max(votes, Math.abs(values[column]));
    }
    return (
      margin > TOLERANCE * votes ||
      this.closed.some((column) => values[column] > TOLERANCE) ||
      this.sides.some(({ excess, size }) => values[excess] > TOLERANCE * roughly(size))
    );
  }

  /** Only a voter's differences in price count, and as floats they lose fewer digits. */
  private setPrices(election: Election, units: ArrayLike<Rational>): void {
    const { columnOf } = this.game;
    for (let voter = 0; voter < election.voterCount; voter++) {
      const ballot = optionsOf(election, voter).filter((option) => columnOf[option] >= 0);
      const least = ballot.map((option) => units[option]).reduce(min);
      for (const option of ballot) this.goalCosts.set(columnOf[option], subtract(units[option], least));
    }
  }
}
