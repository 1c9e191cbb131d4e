import type { Election } from "../../../election/data/election.js";
import { excessAt, inequalitiesOf, type Inequality } from "../../../election/data/inequalities.js";
import { levelsWithoutStake, mapOptions } from "../../../election/data/objectives.js";
import { expectedUnits } from "../../../election/data/parts.js";
import type { Constraints } from "../../../election/data/program.js";
import { add, equal, multiply, sum, type Rational } from "../../../math/exact/rational.js";
import { DantzigWolfe, type LagrangianBound } from "../../../math/lp/decomposition/dantzig-wolfe.js";
import type { Column, Multipliers, Share } from "../../../math/lp/decomposition/master.js";
import { LimitError } from "../../../runtime/errors.js";
import { findPoint, type FoundPoint } from "../../lotteries/find-point.js";
import { pointByGames } from "../../lotteries/games/rounds.js";
import type { PointRequest, PopularPoint } from "../../lotteries/point.js";
import { topStart } from "../../lotteries/start.js";

export interface FoundLottery {
  /** Popular, and within the conditions. Null where there is none, or none was found in time. */
  readonly point: Pick<PopularPoint, "x" | "blockOf"> | null;
  /** Whether nothing is cheaper or, with no point, whether there is none. */
  readonly proved: boolean;
  /** Its column's `rival` is the certificate. */
  readonly bound: LagrangianBound<FoundPoint>;
  /** Those of the conditions, to which the bound's first multipliers belong. */
  readonly inequalities: readonly Inequality[];
}

/** Finds cheapest popular lotteries under conditions, by mixing those that are cheapest under other prices. */
export class LotteryOptimiser {
  /** Those that ran, of `games`, `cuts`, `combinatorial` and `dantzig-wolfe`. */
  readonly methods = new Set<string>();
  /** The last mixture's points, with which the next problem starts. */
  private known: readonly FoundPoint[] = [];
  private sets: PopularPoint["sets"];

  constructor(
    private readonly election: Election,
    private readonly method: "games" | "cuts",
    private readonly request: Omit<PointRequest, "units">,
  ) {}

  /** Minimises the expected sum of `units`. */
  async cheapest(units: ArrayLike<Rational>, constraints: Constraints): Promise<FoundLottery> {
    const { election } = this;
    const { control } = this.request;
    const inequalities = inequalitiesOf(constraints.rows, false);
    const all = [...inequalities, ...bansOf(constraints)];
    const columnOf = (point: FoundPoint): Column<FoundPoint> => ({
      point,
      cost: expectedUnits(units, point.x),
      excesses: all.map((inequality) => excessAt(inequality, point.x)),
    });
    let calls = 0;
    const oracle = async (multipliers: Multipliers): Promise<Column<FoundPoint>> => {
      this.methods.add("dantzig-wolfe");
      calls++;
      await control.pause({ stage: "Side rows, lottery", done: calls });
      return columnOf(await this.cheapestUnder(pricesFor(election, units, all, multipliers)));
    };
    const first = columnOf(await this.cheapestUnder(units));
    const lp = new DantzigWolfe(oracle, { cost: 1, rows: [] }, first, this.known.map(columnOf));
    let proved = true;
    try {
      await lp.solve();
    } catch (error) {
      if (!(error instanceof LimitError) || control.secondsLeft > 0) throw error;
      proved = false;
    }
    const mixture = lp.mixture();
    if (mixture) this.known = mixture.map(({ column }) => column.point);
    return { point: mixture && convexCombination(election, mixture), proved, bound: lp.bound, inequalities };
  }

  private async cheapestUnder(units: ArrayLike<Rational>): Promise<FoundPoint> {
    const { election, sets } = this;
    const request = { ...this.request, units };
    let point: FoundPoint;
    if (sets && !levelsWithoutStake(election)) {
      // Under other prices most of the same sets are needed again.
      const start = topStart(election, units);
      point = {
        ...(await pointByGames(election, { ...start, sets: [...start.sets, ...sets] }, request)),
        method: "games",
      };
    } else point = await findPoint(election, this.method, request);
    this.sets = point.sets;
    this.methods.add(point.method);
    // Every point is kept as a column, but only the last one's sets are needed.
    return { ...point, sets: undefined };
  }
}

/** Forced and forbidden delegations as one inequality: the options that they rule out have no mass. */
function bansOf({ open }: Constraints): Inequality[] {
  return open.includes(0) ? [{ coefficient: (option) => 1 - open[option], bound: 0, scale: 1 }] : [];
}

function pricesFor(
  election: Election,
  units: ArrayLike<Rational>,
  inequalities: readonly Inequality[],
  { cost, rows }: Multipliers,
): Rational[] {
  return mapOptions(election, (option) => {
    let price = multiply(cost, units[option]);
    for (let row = 0; row < rows.length; row++)
      price = add(price, multiply(rows[row], inequalities[row].coefficient(option)));
    return price;
  });
}

/** The popular points are convex, so a mixture of them is popular. */
function convexCombination(
  election: Election,
  mixture: readonly Share<FoundPoint>[],
): NonNullable<FoundLottery["point"]> {
  const points = mixture.map(({ column }) => column.point);
  if (points.length === 1) return points[0];
  const x = points[0].x.map((mass, option) =>
    points.every((point) => equal(point.x[option], mass))
      ? mass
      : sum(mixture.map(({ share }, at) => multiply(share, points[at].x[option]))),
  );
  return { x, blockOf: new Int32Array(election.voterCount) };
}
