import {
  joinConditions,
  limitsPower,
  meetsConditions,
  openOptions,
  splitConditions,
  type Conditions,
} from "../../election/data/conditions.js";
import { isPlainRanking, type Branching } from "../../election/data/election.js";
import {
  isSum,
  levelsWithoutStake,
  pricesOf,
  stakeScale,
  thenBy,
  totalUnits,
  valueOf,
  type Objective,
} from "../../election/data/objectives.js";
import { expectedUnits } from "../../election/data/parts.js";
import { formatFraction, toNumber } from "../../math/exact/notation.js";
import { ceiling, divide, equal, min, type Rational } from "../../math/exact/rational.js";
import { indices } from "../../runtime/arrays.js";
import { LimitError, unlessLimit } from "../../runtime/errors.js";
import type { FaceDual } from "../branchings/cheapest.js";
import { inBoth, type Face } from "../branchings/face.js";
import { withoutSpareTies } from "../branchings/response-face.js";
import { pointByGames } from "../lotteries/games/rounds.js";
import type { PopularPoint } from "../lotteries/point.js";
import { topStart } from "../lotteries/start.js";
import { branchAndBound } from "./branch-and-bound.js";
import { searchByIntegerProgram } from "./integer-program.js";
import { spreadPower } from "./power.js";
import { cheapestRelaxed } from "./relaxation.js";
import { Search } from "./search.js";
import type { Settings } from "./settings.js";

export interface Found {
  /** Popular, and within the conditions. */
  readonly branching: Branching | null;
  /** Whether nothing is better or, with no branching, whether there is none. */
  readonly proved: boolean;
  /** When it is not proved: a lower bound on the value. */
  readonly bound?: Rational;
  /** When a dual solution proves it. */
  readonly dual?: FaceDual;
  /** When the cheapest popular lottery proves it. */
  readonly lottery?: PopularPoint;
  /** Voters through whom so many must vote that they prove the least max-weight, or its bound. */
  readonly gates?: readonly number[];
}

/** In a larger election the cheapest lottery takes longer than the search as a rule, and is only for the bound under a time limit. */
const MOST_VOTERS_FOR_LOTTERY = 200;

const REFUTED: Found = { branching: null, proved: true };
const isRefuted = ({ branching, proved }: Found): boolean => proved && !branching;

/** Finds the best popular branching under side conditions. */
export class Optimiser {
  private readonly candidates: Uint8Array;

  constructor(
    private readonly face: Face,
    private readonly settings: Settings,
  ) {
    this.candidates = face.candidates();
  }

  /** Among answers of equal value, the voters of stake 0 get the least sum of levels. */
  async best(objective: Objective, conditions: Conditions): Promise<Found> {
    const { election } = this.face;
    const prices = isSum(objective) ? pricesOf(election, objective) : null;
    const found = await (prices
      ? this.cheapest(prices.units, conditions, { triesLottery: true })
      : objective === "max-rank"
        ? this.leastMaxRank(conditions)
        : this.leastMaxWeight(conditions));
    const scale = prices?.scale ?? (objective === "max-weight" ? stakeScale(election) : 1);
    if (found.bound !== undefined) return { ...found, bound: divide(found.bound, scale) };
    const levels = levelsWithoutStake(election);
    if (!found.branching || !levels) return found;

    const value = valueOf(election, found.branching, objective);
    const { branching } = await this.inTime(() =>
      prices
        ? this.cheapest(thenBy(election, prices.units, levels), conditions)
        : objective === "max-rank"
          ? this.cheapest(levels, conditions, { maxLevel: toNumber(value) })
          : this.cheapest(levels, {
              ...conditions,
              maxWeight: toNumber(value),
              exactMaxWeight: formatFraction(value),
            }),
    );
    return branching && equal(valueOf(election, branching, objective), value)
      ? { ...found, branching }
      : found;
  }

  /** Drops each condition without which the rest still cannot be met. */
  async conflictAmong(
    conditions: Conditions,
    refutation: Found,
  ): Promise<{ conflict: Conditions; refutation: Found }> {
    let needed = splitConditions(conditions);
    for (const condition of needed) {
      const rest = needed.filter((other) => other !== condition);
      const found = rest.length > 0 && (await this.anyInTime(joinConditions(rest)));
      if (found && isRefuted(found)) [needed, refutation] = [rest, found];
    }
    return { conflict: joinConditions(needed), refutation };
  }

  /** Bisection on a cap on the level. */
  private async leastMaxRank(conditions: Conditions): Promise<Found> {
    const { election } = this.face;
    const first = await this.any(conditions);
    let { branching } = first;
    if (!branching) return first.proved ? first : { ...first, bound: 1 };
    // Only an election with no voters keeps this.
    let below = first;
    // The cap 0 is tried too, since its dual is the certificate for the value 1.
    for (let bound = 0; bound < toNumber(valueOf(election, branching, "max-rank"));) {
      const cap: number = (bound + toNumber(valueOf(election, branching, "max-rank"))) >> 1;
      const found = await this.anyInTime(conditions, cap);
      if (found.branching) branching = found.branching;
      else if (found.proved) [below, bound] = [found, cap + 1];
      else return { branching, proved: false, bound };
    }
    return { ...below, branching };
  }

  /** Any answer will do. Where that takes no search, it is the one with the least sum of levels. */
  any(conditions: Conditions, maxLevel?: number): Promise<Found> {
    const { level } = this.face.election;
    return this.cheapest(this.mayNeedSearch(conditions) ? new Int32Array(level.length) : level, conditions, {
      maxLevel,
    });
  }

  /** A later step of a search that already has something to show. */
  private anyInTime(conditions: Conditions, maxLevel?: number): Promise<Found> {
    const step = (): Promise<Found> => this.any(conditions, maxLevel);
    return this.mayNeedSearch(conditions) ? this.inTime(step) : step();
  }

  private async inTime(step: () => Promise<Found>): Promise<Found> {
    try {
      return await step();
    } catch (error) {
      if (error instanceof LimitError) return { branching: null, proved: false };
      throw error;
    }
  }

  private mayNeedSearch(conditions: Conditions): boolean {
    return !isPlainRanking(this.face.election) || limitsPower(conditions);
  }

  /** The best vertex of the face within the conditions on options, and the dual where the checker can follow it. */
  private async relax(units: ArrayLike<Rational>, conditions: Conditions, maxLevel?: number) {
    const { face } = this;
    const usable = inBoth(this.candidates, openOptions(face.election, conditions, maxLevel));
    const { branching, dual } = await cheapestRelaxed(face, usable, units, this.settings);
    return { usable, relaxed: { branching, proved: true, ...(face.isCheckable && { dual }) } };
  }

  private isObstructed({ best }: Search): boolean {
    return !best && this.face.lottery !== undefined && this.face.obstructions().length > 0;
  }

  private async leastMaxWeight(conditions: Conditions): Promise<Found> {
    const { usable, relaxed } = await this.relax(this.face.election.level, conditions);
    if (!relaxed.branching) return relaxed;
    const search = new Search(this.face, usable, { kind: "max-weight" }, conditions, 0);
    search.offer(relaxed.branching);
    if (this.isObstructed(search)) return REFUTED;
    const { gates, bound } = await spreadPower(search, this.settings);
    const found = await this.finish(search);
    const reached = search.finished ? search.best?.value : search.bound;
    return reached !== undefined && equal(reached, bound) ? { ...found, gates } : found;
  }

  /** Minimises the sum of `units`. */
  async cheapest(
    units: ArrayLike<Rational>,
    conditions: Conditions,
    { maxLevel, triesLottery = false }: { maxLevel?: number; triesLottery?: boolean } = {},
  ): Promise<Found> {
    const { face } = this;
    const { usable, relaxed } = await this.relax(units, conditions, maxLevel);
    if (!relaxed.branching || !this.mayNeedSearch(conditions)) return relaxed;
    const least = totalUnits(units, relaxed.branching);
    const search = new Search(face, usable, { kind: "sum", units }, conditions, least);
    if (search.offer(relaxed.branching)) return relaxed;
    if (this.isObstructed(search)) return REFUTED;
    if (face.lottery && !limitsPower(conditions)) search.usable = withoutSpareTies(face, usable, units);
    const lottery = face.lottery && triesLottery ? await this.boundByLottery(search, units) : undefined;
    search.offerFromFace((option) => units[option]);
    if (limitsPower(conditions)) await spreadPower(search, this.settings);
    const found = await this.finish(search);
    const { best } = search;
    if (best && equal(best.value, least)) return { ...relaxed, branching: best.branching };
    return lottery && best && equal(best.value, expectedUnits(units, lottery.x))
      ? { ...found, lottery }
      : found;
  }

  /** No popular branching is cheaper than the cheapest popular lottery, which is often a branching itself. */
  private async boundByLottery(
    search: Search,
    units: ArrayLike<Rational>,
  ): Promise<PopularPoint | undefined> {
    const { election } = this.face;
    const { control, solver } = this.settings;
    if (election.voterCount > MOST_VOTERS_FOR_LOTTERY && control.secondsLeft === Infinity) return undefined;
    const point = await pointByGames(election, topStart(election, units), {
      units,
      solver,
      control: control.share(1 / 3),
    }).catch(unlessLimit);
    if (!point) return undefined;
    search.raiseBound(ceiling(expectedUnits(units, point.x)));
    const choices = indices(point.x.length).filter((option) => point.x[option] === 1);
    if (choices.length === election.voterCount && meetsConditions(election, choices, search.limits))
      search.offer(choices);
    return point;
  }

  private async finish(search: Search): Promise<Found> {
    const { face, settings } = this;
    const byProgram = settings.method !== "combinatorial";
    if (!search.finished && !(byProgram && (await searchByIntegerProgram(search, settings)))) {
      if (byProgram)
        settings.notes.add(
          `The ${face.election.stake ? "stakes or costs" : "costs"} have more digits than a solver tells apart, so an exact search was used.`,
        );
      settings.methods.add("branch-and-bound");
      await branchAndBound(search, settings.control);
    }
    const { best, finished, bound } = search;
    return {
      branching: best?.branching ?? null,
      proved: finished,
      ...(!finished && { bound: min(bound, best?.value ?? bound) }),
    };
  }
}
