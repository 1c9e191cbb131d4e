import { compileAim } from "../../election/data/compile.js";
import { isPlainRanking, type Branching } from "../../election/data/election.js";
import {
  levelsWithoutStake,
  stakeScale,
  thenBy,
  totalUnits,
  valueOf,
} from "../../election/data/objectives.js";
import {
  goalValue,
  hasCaps,
  hasRows,
  keeping,
  meetsConstraints,
  unconstrained,
  type Constraints,
} from "../../election/data/program.js";
import type { Stage } from "../../election/data/stages.js";
import { toNumber } from "../../math/exact/notation.js";
import { divide, equal, min, type Rational } from "../../math/exact/rational.js";
import type { Control } from "../../runtime/control.js";
import { InternalError, LimitError, unlessLimit } from "../../runtime/errors.js";
import { inBoth, type Face, type ResponseFace } from "../branchings/face.js";
import { withoutSpareTies } from "../branchings/response-face.js";
import { lotteryFace } from "../lotteries/find-point.js";
import { branchAndBoundByBlocks } from "./branch-and-bound/by-blocks.js";
import { proveWeightByGates } from "./branch-and-bound/gates.js";
import { branchAndBoundOnFace } from "./branch-and-bound/on-face.js";
import { isRefuted, type Found } from "./found.js";
import { searchByIntegerProgram } from "./integer-program.js";
import { spreadPower } from "./power.js";
import { cheapestRelaxed } from "./relaxation.js";
import { Search } from "./search.js";
import type { Settings } from "./settings.js";
import { cheapestWithRows } from "./side-rows/branchings.js";

/** The options of all the lotteries that one branch and bound by blocks may solve: so many, and more for each of the election's. */
const MOST_WORK = { always: 400_000, perOption: 40, perLottery: 100 };
/** Under a limit on followers trees grow large, and an integer program does better. */
const SHARE_UNDER_LIMITS = 1 / 20;

const REFUTED: Found = { branching: null, proved: true };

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

  /** The least value of an objective. */
  best(objective: string, constraints = unconstrained(this.face.election)): Promise<Found> {
    return this.optimise({ goal: compileAim(this.face.election, { objective }), constraints });
  }

  /** Among answers of equal value, the voters of stake 0 get the least sum of levels. `known` is some answer. */
  async optimise(stage: Stage, known?: Branching): Promise<Found> {
    const { election } = this.face;
    const { goal, constraints } = stage;
    const found = await this.minimise(stage, known);
    const levels = levelsWithoutStake(election);
    if (!found.proved || !found.branching || !levels) return found;

    const value = goalValue(election, found.branching, goal);
    const { branching } = await this.inTime(() =>
      goal.kind === "sum"
        ? this.cheapest(thenBy(election, goal.units, levels), constraints, found.branching ?? undefined)
        : this.cheapest(levels, keeping(election, constraints, goal, value)),
    );
    return branching && equal(goalValue(election, branching, goal), value) ? { ...found, branching } : found;
  }

  /** The `bound`, if there is one, is a value of the goal. */
  private async minimise({ goal, constraints }: Stage, known?: Branching): Promise<Found> {
    if (goal.kind === "max-rank") return this.leastMaxRank(constraints);
    if (goal.kind === "maximum") throw new InternalError("No search takes a least maximum.");
    const isSum = goal.kind === "sum";
    const found = await (isSum
      ? this.cheapest(goal.units, constraints, known)
      : this.leastMaxWeight(constraints));
    if (found.bound === undefined) return found;
    return { ...found, bound: divide(found.bound, isSum ? goal.scale : stakeScale(this.face.election)) };
  }

  /** The proof that no popular branching meets the conditions, if one is found in time. */
  async refute(constraints: Constraints): Promise<Found | null> {
    const found = await this.anyInTime(constraints);
    return isRefuted(found) ? found : null;
  }

  /** Bisection on a cap on the level. */
  private async leastMaxRank(constraints: Constraints): Promise<Found> {
    const { election } = this.face;
    const first = await this.any(constraints);
    let { branching } = first;
    if (!branching) return first.proved ? first : { branching, proved: false, bound: 1 };
    // Only an election with no voters keeps this.
    let below = first;
    // The cap 0 is tried too, since its dual is the certificate for the value 1.
    for (let bound = 0; bound < toNumber(valueOf(election, branching, "max-rank"));) {
      const cap: number = (bound + toNumber(valueOf(election, branching, "max-rank"))) >> 1;
      const found = await this.anyInTime(keeping(election, constraints, { kind: "max-rank" }, cap));
      if (found.branching) branching = found.branching;
      else if (found.proved) [below, bound] = [found, cap + 1];
      else return { branching, proved: false, bound };
    }
    return { ...below, branching };
  }

  /** Any answer will do. Where that takes no search, it is the one with the least sum of levels. */
  any(constraints = unconstrained(this.face.election)): Promise<Found> {
    const { level } = this.face.election;
    return this.cheapest(this.mayNeedSearch(constraints) ? new Int32Array(level.length) : level, constraints);
  }

  /** A later step of a search that already has something to show. */
  private anyInTime(constraints: Constraints): Promise<Found> {
    const step = (): Promise<Found> => this.any(constraints);
    return this.mayNeedSearch(constraints) ? this.inTime(step) : step();
  }

  /** A step whose running out of time loses nothing that was found before. */
  async inTime(step: () => Promise<Found>): Promise<Found> {
    try {
      return await step();
    } catch (error) {
      if (error instanceof LimitError) return { branching: null, proved: false };
      throw error;
    }
  }

  private mayNeedSearch(constraints: Constraints): boolean {
    return !isPlainRanking(this.face.election) || hasCaps(constraints) || hasRows(constraints);
  }

  /** The best vertex of the face within the conditions on options, and the dual where the checker can follow it. */
  private async relax(units: ArrayLike<Rational>, constraints: Constraints) {
    const { face } = this;
    const usable = inBoth(this.candidates, constraints.open);
    const { branching, dual } = await cheapestRelaxed(face, usable, units, this.settings);
    return { usable, relaxed: { branching, proved: true, ...(face.isCheckable && { dual }) } };
  }

  private isObstructed({ best }: Search): boolean {
    return !best && this.face.lottery !== undefined && this.face.obstructions().length > 0;
  }

  private async leastMaxWeight(constraints: Constraints): Promise<Found> {
    const { usable, relaxed } = await this.relax(this.face.election.level, constraints);
    if (!relaxed.branching) return relaxed;
    const search = new Search(this.face, usable, { kind: "max-weight" }, constraints, 0);
    search.offer(relaxed.branching);
    if (!search.best && hasRows(constraints)) {
      const any = await this.any(constraints);
      if (isRefuted(any)) return any;
      search.offer(any.branching);
    }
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
    const gateTree = mayProve && (await proveWeightByGates(face, usable, reached, settings.control));
    return gateTree ? { ...found, gateTree } : found;
  }

  /** Minimises the sum of `units`. `known` is some answer. */
  cheapest(
    units: ArrayLike<Rational>,
    constraints = unconstrained(this.face.election),
    known?: Branching,
  ): Promise<Found> {
    return hasRows(constraints)
      ? this.withRows(units, constraints, known)
      : this.withoutRows(units, constraints);
  }

  private async withRows(
    units: ArrayLike<Rational>,
    constraints: Constraints,
    known?: Branching,
  ): Promise<Found> {
    const { election } = this.face;
    const isAnswer = (found: Found): boolean =>
      !found.branching || meetsConstraints(election, found.branching, constraints);
    if (!isPlainRanking(election)) {
      // The branch and bound by blocks takes such an election block by block, which rows would tie together.
      const loose = { open: constraints.open, rows: [] };
      const free = await this.withoutRows(units, loose);
      if (isAnswer(free) || this.settings.control.secondsLeft === 0)
        return isAnswer(free) ? free : { branching: known ?? null, proved: false, bound: free.bound };
    }
    const face = this.face.isCheckable ? this.face : await this.responseFace(this.settings.control);
    const found = await cheapestWithRows(face, units, constraints, this.settings, known);
    if (!found.branching || isAnswer(found)) return found;

    // Only the limit on weight is left to meet.
    const usable = inBoth(this.candidates, constraints.open);
    const least = found.bound ?? totalUnits(units, found.branching);
    const search = new Search(this.face, usable, { kind: "sum", units }, constraints, least);
    search.offer(known ?? null);
    await spreadPower(search, this.settings);
    return this.finish(search);
  }

  private async responseFace(control: Control): Promise<ResponseFace> {
    const { face } = this;
    if (face.lottery) return face;
    this.lotteryFace ??= await lotteryFace(face.election, { control });
    return this.lotteryFace;
  }

  private async withoutRows(units: ArrayLike<Rational>, constraints: Constraints): Promise<Found> {
    const { face } = this;
    const { usable, relaxed } = await this.relax(units, constraints);
    if (!this.mayNeedSearch(constraints)) return relaxed;
    const least = relaxed.branching ? totalUnits(units, relaxed.branching) : 0;
    const search = new Search(face, usable, { kind: "sum", units }, constraints, least);
    const isSettled = !relaxed.branching || search.offer(relaxed.branching);
    if (isSettled && face.isCheckable) return relaxed;
    if (!search.best && face.obstructions().length > 0) return REFUTED;
    const byBlockTrees = await this.byBlockTrees(units, constraints);
    if (byBlockTrees || isSettled) return byBlockTrees ?? relaxed;
    if (face.lottery && !hasCaps(constraints)) search.usable = withoutSpareTies(face, usable, units);
    search.offerFromFace((option) => units[option]);
    if (hasCaps(constraints)) await spreadPower(search, this.settings);
    const found = await this.finish(search);
    const { best } = search;
    return best && equal(best.value, least) ? { ...relaxed, branching: best.branching } : found;
  }

  /** Null where another method was asked for, where this one does not apply, and where it gives up. */
  private async byBlockTrees(units: ArrayLike<Rational>, constraints: Constraints): Promise<Found | null> {
    const { settings } = this;
    const { election } = this.face;
    const { maxFollowers, maxWeight } = constraints;
    if (settings.method !== "auto" || maxWeight !== undefined) return null;
    let left =
      (MOST_WORK.always + MOST_WORK.perOption * units.length) *
      (maxFollowers === undefined ? 1 : SHARE_UNDER_LIMITS);
    // An integer program has the rest of the time to find some answer.
    const control = settings.control.share(settings.fallsBack ? 3 / 4 : 1);
    const search = async () => {
      const face = await this.responseFace(control);
      const usable = inBoth(face.options, constraints.open);
      return branchAndBoundByBlocks(face, {
        units,
        usable,
        maxFollowers,
        control,
        maySpend: (options) => {
          left -= options + MOST_WORK.perLottery;
          return left > 0;
        },
      });
    };
    const found = await search().catch(unlessLimit);
    if (!found) return null;
    settings.methods.add("cases");
    return { branching: found.branching, proved: true, blockTrees: found.proof };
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
      await branchAndBoundOnFace(search, settings.control);
    }
    const { best, finished, bound } = search;
    return {
      branching: best?.branching ?? null,
      proved: finished,
      ...(!finished && { bound: min(bound, best?.value ?? bound) }),
    };
  }
}
