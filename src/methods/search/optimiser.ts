import {
  joinConditions,
  limitsPower,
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
import { formatFraction, toNumber } from "../../math/exact/notation.js";
import { divide, equal, min, type Rational } from "../../math/exact/rational.js";
import { LimitError, unlessLimit } from "../../runtime/errors.js";
import type { FaceDual } from "../branchings/cheapest.js";
import { inBoth, type Face, type ResponseFace } from "../branchings/face.js";
import { withoutSpareTies } from "../branchings/response-face.js";
import { lotteryFace } from "../lotteries/find-point.js";
import { searchByCases, type CaseProof } from "./cases.js";
import { searchFaceByCases } from "./face-cases.js";
import { proveWeightByGates, type GateTree } from "./gate-cases.js";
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
  /** When a tree of cases proves it. */
  readonly cases?: CaseProof;
  /** When one proves the least max-weight. */
  readonly gateCases?: GateTree;
  /** Voters through whom so many must vote that they prove the least max-weight, or its bound. */
  readonly gates?: readonly number[];
}

/** The options of all the lotteries that one search by cases may solve: so many, and more for each of the election's. */
const MOST_WORK = { always: 400_000, perOption: 40, perLottery: 100 };
/** Under a limit on followers trees grow large, and an integer program does better. */
const SHARE_UNDER_LIMITS = 1 / 20;

const REFUTED: Found = { branching: null, proved: true };
const isRefuted = ({ branching, proved }: Found): boolean => proved && !branching;

/** Finds the best popular branching under side conditions. */
export class Optimiser {
  private readonly candidates: Uint8Array;
  private lotteryFace: ResponseFace | undefined;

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
      ? this.cheapest(prices.units, conditions)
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
          ? this.cheapest(levels, conditions, toNumber(value))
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
    return this.cheapest(
      this.mayNeedSearch(conditions) ? new Int32Array(level.length) : level,
      conditions,
      maxLevel,
    );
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
    if (reached !== undefined && equal(reached, bound)) return { ...found, gates };
    const { face, settings } = this;
    const mayProve =
      !face.lottery &&
      face.isCheckable &&
      found.proved &&
      reached !== undefined &&
      settings.method === "auto";
    const gateCases = mayProve && (await proveWeightByGates(face, usable, reached, settings.control));
    return gateCases ? { ...found, gateCases } : found;
  }

  /** Minimises the sum of `units`. */
  async cheapest(units: ArrayLike<Rational>, conditions: Conditions, maxLevel?: number): Promise<Found> {
    const { face } = this;
    const { usable, relaxed } = await this.relax(units, conditions, maxLevel);
    if (!this.mayNeedSearch(conditions)) return relaxed;
    const least = relaxed.branching ? totalUnits(units, relaxed.branching) : 0;
    const search = new Search(face, usable, { kind: "sum", units }, conditions, least);
    const isSettled = !relaxed.branching || search.offer(relaxed.branching);
    if (isSettled && face.isCheckable) return relaxed;
    if (!search.best && face.obstructions().length > 0) return REFUTED;
    const byCases = await this.byCases(units, conditions, maxLevel);
    if (byCases || isSettled) return byCases ?? relaxed;
    if (face.lottery && !limitsPower(conditions)) search.usable = withoutSpareTies(face, usable, units);
    search.offerFromFace((option) => units[option]);
    if (limitsPower(conditions)) await spreadPower(search, this.settings);
    const found = await this.finish(search);
    const { best } = search;
    return best && equal(best.value, least) ? { ...relaxed, branching: best.branching } : found;
  }

  /** Null where another method was asked for, where this one does not apply, and where it gives up. */
  private async byCases(
    units: ArrayLike<Rational>,
    conditions: Conditions,
    maxLevel?: number,
  ): Promise<Found | null> {
    const { face: own, settings } = this;
    const { election } = own;
    const { maxFollowers, maxWeight } = conditions;
    if (settings.method !== "auto" || maxWeight !== undefined) return null;
    let left =
      (MOST_WORK.always + MOST_WORK.perOption * units.length) *
      (maxFollowers === undefined ? 1 : SHARE_UNDER_LIMITS);
    // An integer program has the rest of the time to find some answer.
    const control = settings.control.share(settings.fallsBack ? 3 / 4 : 1);
    const search = async () => {
      const face = own.lottery ? own : (this.lotteryFace ??= await lotteryFace(election, { control }));
      const usable = inBoth(face.options, openOptions(election, conditions, maxLevel));
      return searchByCases(face, {
        units,
        usable,
        maxFollowers,
        control,
        maySpend: (options) => (left -= options + MOST_WORK.perLottery) > 0,
      });
    };
    const found = await search().catch(unlessLimit);
    if (!found) return null;
    settings.methods.add("cases");
    return { branching: found.branching, proved: true, cases: found.proof };
  }

  private async finish(search: Search): Promise<Found> {
    const { face, settings } = this;
    const byProgram = settings.method !== "combinatorial";
    if (
      settings.fallsBack &&
      !search.finished &&
      !(byProgram && (await searchByIntegerProgram(search, settings)))
    ) {
      if (byProgram)
        settings.notes.add(
          `The ${face.election.stake ? "stakes or costs" : "costs"} have more digits than a solver tells apart, so an exact search was used.`,
        );
      settings.methods.add("branch-and-bound");
      await searchFaceByCases(search, settings.control);
    }
    const { best, finished, bound } = search;
    return {
      branching: best?.branching ?? null,
      proved: finished,
      ...(!finished && { bound: min(bound, best?.value ?? bound) }),
    };
  }
}
