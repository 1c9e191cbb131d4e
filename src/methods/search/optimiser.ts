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
import { divide, equal, floor, min, negate, type Rational } from "../../math/exact/rational.js";
import { indices } from "../../runtime/arrays.js";
import { LimitError, unlessLimit } from "../../runtime/errors.js";
import type { FaceDual } from "../branchings/cheapest.js";
import { candidateOptions, findObstructions, inBoth, type Face } from "../branchings/face.js";
import { findLocalObstructions, withoutSpareTies } from "../branchings/response-face.js";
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

const isRefuted = ({ branching, proved }: Found): boolean => proved && !branching;

/** Finds the best popular branching under side conditions. */
export class Optimiser {
  private readonly candidates: Uint8Array;
  private knownObstructions: Int32Array[] | undefined;

  constructor(
    private readonly face: Face,
    private readonly settings: Settings,
  ) {
    this.candidates = candidateOptions(face);
  }

  /** Groups that rule out a popular branching. In a general election there may be none to show even so. */
  get obstructions(): Int32Array[] {
    return (this.knownObstructions ??= (
      this.face.election.isGeneral ? findLocalObstructions : findObstructions
    )(this.face));
  }

  /** Among answers of equal value, the voters of stake 0 get the least sum of levels. */
  async best(objective: Objective, conditions: Conditions): Promise<Found> {
    const { election } = this.face;
    const prices = isSum(objective) ? pricesOf(election, objective) : null;
    const found =
      objective === "max-rank"
        ? await this.leastMaxRank(conditions)
        : await this.cheapest(prices?.units ?? null, conditions, { triesLottery: true });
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

  /** Minimises the sum of `units`, or with null the most votes that one voter casts. */
  async cheapest(
    units: ArrayLike<Rational> | null,
    conditions: Conditions,
    { maxLevel, triesLottery = false }: { maxLevel?: number; triesLottery?: boolean } = {},
  ): Promise<Found> {
    const { face, settings } = this;
    const { election } = face;
    const usable = inBoth(this.candidates, openOptions(election, conditions, maxLevel));
    const { branching, dual } = await cheapestRelaxed(face, usable, units ?? election.level, settings);
    const settled = {
      branching,
      proved: true,
      ...((election.isGeneral || election.preferences !== "partial") && { dual }),
    };
    if (!branching || (units && !this.mayNeedSearch(conditions))) return settled;

    const search = new Search(face, usable, units, conditions, units ? totalUnits(units, branching) : 0);
    if (search.offer(branching) && units) return settled;
    if (!search.best && election.isGeneral && this.obstructions.length > 0)
      return { branching: null, proved: true };
    if (election.isGeneral && units && !limitsPower(conditions))
      search.usable = withoutSpareTies(face, usable, units);
    const lottery =
      election.isGeneral && units && triesLottery ? await this.boundByLottery(search, units) : undefined;
    if (units) search.offerFromFace((option) => units[option]);
    const bottleneck = !units || limitsPower(conditions) ? await spreadPower(search, settings) : undefined;
    await this.finish(search);
    const { best, finished } = search;
    const bound = finished ? best?.value : search.bound;
    if (units && best && equal(best.value, totalUnits(units, branching)))
      return { ...settled, branching: best.branching };
    return {
      ...(lottery && units && best && equal(best.value, expectedUnits(units, lottery.x)) && { lottery }),
      ...(!units &&
        bottleneck &&
        bound !== undefined &&
        equal(bound, bottleneck.bound) && { gates: bottleneck.gates }),
      branching: best?.branching ?? null,
      proved: finished,
      ...(!finished && { bound: min(search.bound, best?.value ?? search.bound) }),
    };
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
    search.raiseBound(negate(floor(negate(expectedUnits(units, point.x)))));
    const choices = indices(point.x.length).filter((option) => point.x[option] === 1);
    if (choices.length === election.voterCount && meetsConditions(election, choices, search.limits))
      search.offer(choices);
    return point;
  }

  private async finish(search: Search): Promise<void> {
    const { face, settings } = this;
    const { control } = settings;
    if (search.finished) return;
    if (settings.method !== "combinatorial") {
      if (await searchByIntegerProgram(search, settings)) return;
      settings.notes.add(
        `The ${face.election.stake ? "stakes or costs" : "costs"} have more digits than a solver tells apart, so an exact search was used.`,
      );
    }
    settings.methods.add("branch-and-bound");
    await branchAndBound(search, control);
  }
}
