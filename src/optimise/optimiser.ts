import {
  joinConditions,
  limitsPower,
  openOptions,
  splitConditions,
  type Conditions,
} from "../election/conditions.js";
import type { Branching } from "../election/election.js";
import { isSum, pricesOf, totalUnits, valueOf, type Objective } from "../election/objectives.js";
import { toNumber } from "../exact/notation.js";
import { divide, min, type Rational } from "../exact/rational.js";
import { balancedExits, unavoidableWeight } from "../popular/balance.js";
import type { FaceDual } from "../popular/cheapest.js";
import { candidateOptions, inBoth, isExit, type Face } from "../popular/face.js";
import { LimitError } from "../runtime/errors.js";
import { branchAndBound } from "./branch-and-bound.js";
import { searchByIntegerProgram } from "./integer-program.js";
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
}

const isRefuted = ({ branching, proved }: Found): boolean => proved && !branching;

/** Finds the best popular branching under side conditions. */
export class Optimiser {
  private readonly candidates: Uint8Array;

  constructor(
    private readonly face: Face,
    private readonly settings: Settings,
  ) {
    this.candidates = candidateOptions(face);
  }

  async best(objective: Objective, conditions: Conditions): Promise<Found> {
    if (!isSum(objective))
      return objective === "max-rank" ? this.leastMaxRank(conditions) : this.cheapest(null, conditions);
    const { units, scale } = pricesOf(this.face.election, objective);
    const found = await this.cheapest(units, conditions);
    return found.bound === undefined ? found : { ...found, bound: divide(found.bound, scale) };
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
  private any(conditions: Conditions, maxLevel?: number): Promise<Found> {
    const { level } = this.face.election;
    return this.cheapest(
      this.mayNeedSearch(conditions) ? new Int32Array(level.length) : level,
      conditions,
      maxLevel,
    );
  }

  /** A later step of a search that already has something to show. */
  private async anyInTime(conditions: Conditions, maxLevel?: number): Promise<Found> {
    try {
      return await this.any(conditions, maxLevel);
    } catch (error) {
      if (error instanceof LimitError && this.mayNeedSearch(conditions))
        return { branching: null, proved: false };
      throw error;
    }
  }

  private mayNeedSearch(conditions: Conditions): boolean {
    return this.face.election.preferences === "partial" || limitsPower(conditions);
  }

  /** Minimises the sum of `units`, or with null the most votes that one voter casts. */
  private async cheapest(
    units: ArrayLike<Rational> | null,
    conditions: Conditions,
    maxLevel?: number,
  ): Promise<Found> {
    const { face, settings } = this;
    const { election } = face;
    const usable = inBoth(this.candidates, openOptions(election, conditions, maxLevel));
    const { branching, dual } = await cheapestRelaxed(face, usable, units ?? election.level, settings);
    const settled = { branching, proved: true, ...(election.preferences !== "partial" && { dual }) };
    if (!branching || (units && !this.mayNeedSearch(conditions))) return settled;

    const search = new Search(
      face,
      usable,
      units,
      conditions,
      units ? totalUnits(units, branching) : unavoidableWeight(face, usable),
    );
    if (search.offer(branching) && units) return settled;
    await this.finish(search);
    const { best, finished } = search;
    return {
      branching: best?.branching ?? null,
      proved: finished,
      ...(!finished && { bound: min(search.bound, best?.value ?? search.bound) }),
    };
  }

  private async finish(search: Search): Promise<void> {
    const { face, settings } = this;
    const { control } = settings;
    const { units, usable, limits } = search;
    if (units) search.offerFromFace((option) => units[option]);
    if (!units || limitsPower(limits)) {
      const exits = balancedExits(face, usable, () => control.secondsLeft > 0);
      search.offerFromFace((option) => Number(isExit(face, option) && !exits.has(option)));
    }
    if (search.weightCap < unavoidableWeight(face, usable)) search.exhausted = true;
    if (search.finished) return;
    if (settings.method !== "combinatorial") {
      if (await searchByIntegerProgram(search, settings)) return;
      settings.notes.add(
        "The costs have more digits than a solver tells apart, so an exact search was used.",
      );
    }
    settings.methods.add("branch-and-bound");
    await branchAndBound(search, control);
  }
}
