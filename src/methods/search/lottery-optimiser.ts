import type { Election } from "../../election/data/election.js";
import { isWithin, lotterySidesOf } from "../../election/data/lottery-sides.js";
import { expectedUnits } from "../../election/data/parts.js";
import { goalValueAt, ownValue, type Constraints, type LinearGoal } from "../../election/data/program.js";
import { toNumber } from "../../math/exact/notation.js";
import { divide, type Rational } from "../../math/exact/rational.js";
import type { Control } from "../../runtime/control.js";
import { LimitError } from "../../runtime/errors.js";
import { matching, type Declared } from "./match.js";
import { centreOf } from "../lotteries/explicit/centre.js";
import { ExplicitGame, type Watcher } from "../lotteries/explicit/explicit-game.js";
import { findPoint } from "../lotteries/find-point.js";
import { demandWithinFloats, type PointRequest, type PopularPoint } from "../lotteries/point.js";
import {
  boundBy,
  NO_WEIGHTS,
  type FoundLottery,
  type LotteryBound,
  type LotteryTask,
} from "../lotteries/task.js";

/** Up to so many rows are often all slack, so that the lottery which is best without them is worth a try. */
const FEW_ROWS = 10;

type Feature = "maximum" | "many rows" | "solved before";

/** In the order in which they are tried. The first minds no conditions, and answers only if its lottery meets them. */
const ROUTES: readonly (Declared<Feature> & { readonly name: "games" | "lp" })[] = [
  { name: "games", refuses: ["maximum", "many rows", "solved before"] },
  { name: "lp" },
];

/** Finds the best popular lotteries under conditions. A series of like problems is quick. Call `dispose` at the end. */
export class LotteryOptimiser {
  /** Those that ran, of `games`, `cuts`, `combinatorial` and `lp`. */
  readonly methods = new Set<string>();
  private explicit: ExplicitGame | undefined;
  private isSolvedBefore = false;
  /** Those of the games, from which the LP starts. */
  private sets: PopularPoint["sets"];

  constructor(
    private readonly election: Election,
    private readonly method: "games" | "cuts",
    private readonly request: Omit<PointRequest, "units">,
  ) {}

  /** Minimises the expected sum of `units`. */
  cheapest(units: ArrayLike<Rational>, constraints: Constraints): Promise<FoundLottery> {
    return this.best({ kind: "sum", units, scale: 1 }, constraints);
  }

  /** With no goal, any lottery that meets the constraints will do. It throws if time runs out before there is a bound. */
  async best(
    goal: LinearGoal | null,
    constraints: Constraints,
    control = this.request.control,
  ): Promise<FoundLottery> {
    const task = { goal, sides: lotterySidesOf(this.election, constraints), open: constraints.open };
    const forms = goal?.kind === "maximum" ? goal.pieces : [goal ?? { units: [] }];
    for (const { units } of [...forms, ...task.sides]) demandWithinFloats(units);
    const routes = matching(ROUTES, {
      maximum: goal?.kind === "maximum",
      "many rows": task.sides.length > FEW_ROWS,
      "solved before": this.isSolvedBefore,
    });
    this.isSolvedBefore = true;
    const relaxed = routes[0].name === "games" ? await this.withoutConditions(task, control) : undefined;
    if (relaxed?.point && isWithin(task.sides, task.open, relaxed.point.x)) return relaxed;
    return this.byExplicitGame(task, control, relaxed?.bound);
  }

  dispose(): void {
    this.explicit?.dispose();
  }

  private async withoutConditions(task: LotteryTask, control: Control): Promise<FoundLottery> {
    const { election } = this;
    const units = task.goal?.kind === "sum" ? task.goal.units : undefined;
    const point = await findPoint(election, this.method, { ...this.request, units, control });
    this.methods.add(point.method);
    this.sets = point.sets;
    const { x, rival } = point;
    const bound =
      units && rival
        ? { least: expectedUnits(units, x), weights: NO_WEIGHTS, rival }
        : boundBy(election, task, NO_WEIGHTS, { z: x, multiplier: 1 });
    return { task, point, proved: true, bound, isByGames: true };
  }

  private async byExplicitGame(
    task: LotteryTask,
    control: Control,
    known?: LotteryBound,
  ): Promise<FoundLottery> {
    let point: FoundLottery["point"] = null;
    let round = 0;
    const { goal } = task;
    const asStated = (own: LinearGoal, value: Rational): number => toNumber(ownValue(own, value));
    const standing: { best?: number; bound?: number } = {};
    if (goal && known) standing.bound = asStated(goal, divide(known.least, goal.scale));
    const watcher: Watcher = {
      wantsAny: () => !point && control.secondsLeft < Infinity,
      onAny: (found) => {
        point = found;
        if (goal) standing.best = asStated(goal, goalValueAt(goal, found.x));
      },
      onRound: (detail) =>
        control.pause({ stage: "Lottery under rows, round", done: ++round, detail, ...standing }),
    };
    try {
      this.explicit ??= await this.newExplicitGame(control);
      this.methods.add("lp");
      return await this.explicit.optimise(task, control, watcher);
    } catch (error) {
      const isOutOfTime = error instanceof LimitError && control.secondsLeft === 0;
      const bound = isOutOfTime && (known ?? this.explicit?.boundOnFace(task));
      if (!bound) throw error;
      return { task, point, proved: false, bound };
    }
  }

  private async newExplicitGame(control: Control): Promise<ExplicitGame> {
    const centre = await centreOf(this.election, { ...this.request, control });
    this.methods.add("games");
    return new ExplicitGame(this.election, centre, this.sets ?? []);
  }
}
