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
import type { LotteryTask, Weights } from "../task.js";
import type { ElasticRow, ElasticRows } from "./elastic-rows.js";
import type { GameModel } from "./game-model.js";

/** As exponents of two: the largest cost that the solver sees, the first penalty over that, and the largest that it sees. */
const [LARGEST_COST, FIRST_PENALTY, LARGEST_PENALTY] = [6, 6, 22];
/** A fault in floats that is smaller than this is noise. */
const TOLERANCE = 1e-6;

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

  constructor(
    election: Election,
    private readonly game: GameModel,
    rows: ElasticRows,
    { goal, sides, open }: LotteryTask,
  ) {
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
    this.penalty = this.goalSize;
    this.raise(FIRST_PENALTY);
  }

  /** What a vote of the margin costs. */
  get multiplier(): Rational {
    return powerOfTwo(this.penalty - this.leastSay);
  }

  /** Multiplies the penalty by two to this power. */
  raise(exponent: number): void {
    this.penalty += exponent;
    const costs = new Map(this.goalCosts);
    for (const column of this.closed)
      costs.set(column, add(costs.get(column) ?? 0, powerOfTwo(this.penalty)));
    for (const { excess, size } of this.sides) costs.set(excess, powerOfTwo(this.penalty - exponentOf(size)));
    const seenAsOne = Math.max(this.goalSize - LARGEST_COST, this.penalty - LARGEST_PENALTY);
    this.game.setObjective(costs, this.multiplier, seenAsOne);
  }

  /** The lottery x and, where the solver gives duals, its rival z. A tie has all its mass on its first option. */
  roughMasses({ values, duals }: Optimum): { x: Float64Array; z: Float64Array | null } {
    const { columnOf, rowOf } = this.game;
    const multiplier = roughly(this.multiplier);
    return {
      x: new Float64Array(columnOf).map((column) => (column < 0 ? 0 : values[column])),
      z: duals && new Float64Array(rowOf).map((row) => (row < 0 ? 0 : -duals[row] / multiplier)),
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

  seemsFaulty({ values }: Optimum): boolean {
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
