import { compileAim } from "../../election/data/compile.js";
import { isPlainRanking, type Branching } from "../../election/data/election.js";
import { levelsWithoutStake, thenBy, valueOf } from "../../election/data/objectives.js";
import {
  goalValue,
  hasCaps,
  hasRows,
  keeping,
  unconstrained,
  type Constraints,
} from "../../election/data/program.js";
import type { Stage } from "../../election/data/stages.js";
import { toNumber } from "../../math/exact/notation.js";
import { equal, type Rational } from "../../math/exact/rational.js";
import { LimitError } from "../../runtime/errors.js";
import type { Face } from "../branchings/face.js";
import { isRefuted, type Found } from "./found.js";
import { solveSearch } from "./methods.js";
import { popularBranchings, type Region } from "./region.js";
import { Search, type SearchGoal } from "./search.js";
import type { Settings } from "./settings.js";

export interface SearchOptions {
  /** Some branching to improve on. It is passed over if it is no answer. */
  readonly known?: Branching;
  /** Stop once the bound is within this share of the answer's value. */
  readonly gap?: Rational;
  /** Whether reports of progress tell of the best value and the bound, which are then the user's own. */
  readonly watched?: boolean;
}

/** The best branching of any region: the one way into the searches. */
export function bestIn(
  region: Region,
  goal: SearchGoal,
  constraints: Constraints,
  settings: Settings,
  { known, gap, watched }: SearchOptions = {},
): Promise<Found> {
  const search = new Search(region, goal, constraints, settings, gap);
  if (known) search.offer(known);
  return solveSearch(search, watched);
}

/** Finds best popular branchings. It turns what is no single search, such as the least max-rank, into several. */
export class Optimiser {
  private readonly region: Region;

  constructor(
    face: Face,
    private readonly settings: Settings,
  ) {
    this.region = popularBranchings(face);
  }

  /** The least value of an objective. */
  best(objective: string, constraints = unconstrained(this.region.election)): Promise<Found> {
    return this.optimise({ goal: compileAim(this.region.election, { objective }), constraints });
  }

  /** Among answers of equal value, the voters of stake 0 get the least sum of levels. */
  async optimise({ goal, constraints }: Stage, options: SearchOptions = {}): Promise<Found> {
    const { region, settings } = this;
    const { election } = region;
    const found = await (goal.kind === "max-rank"
      ? this.leastMaxRank(constraints, options.known)
      : bestIn(region, goal as SearchGoal, constraints, settings, options));
    const levels = levelsWithoutStake(election);
    const known = found.branching;
    if (!found.proved || !known || !levels) return found;

    const value = goalValue(election, known, goal);
    const { branching } = await this.inTime(() =>
      goal.kind === "sum"
        ? this.cheapest(thenBy(election, goal.units, levels), constraints, known)
        : this.cheapest(levels, keeping(election, constraints, goal, value), known),
    );
    return branching && equal(goalValue(election, branching, goal), value) ? { ...found, branching } : found;
  }

  /** Minimises the sum of `units`. */
  cheapest(
    units: ArrayLike<Rational>,
    constraints = unconstrained(this.region.election),
    known?: Branching,
  ): Promise<Found> {
    return bestIn(this.region, { kind: "sum", units, scale: 1 }, constraints, this.settings, { known });
  }

  /** Any answer will do. Where that takes no search, it is the one with the least sum of levels. */
  any(constraints = unconstrained(this.region.election), known?: Branching): Promise<Found> {
    const { level } = this.region.election;
    return this.cheapest(
      this.mayNeedSearch(constraints) ? new Int32Array(level.length) : level,
      constraints,
      known,
    );
  }

  /** The proof that no popular branching meets the conditions, if one is found in time. */
  async refute(constraints: Constraints): Promise<Found | null> {
    const found = await this.anyInTime(constraints);
    return isRefuted(found) ? found : null;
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

  /** Bisection on a cap on the level. */
  private async leastMaxRank(constraints: Constraints, known?: Branching): Promise<Found> {
    const { election } = this.region;
    const first = await this.any(constraints, known);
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
      else return { branching, proved: false, bound, steps: found.steps };
    }
    return { ...below, branching };
  }

  /** A later step of a search that already has something to show. */
  private anyInTime(constraints: Constraints): Promise<Found> {
    const step = (): Promise<Found> => this.any(constraints);
    return this.mayNeedSearch(constraints) ? this.inTime(step) : step();
  }

  private mayNeedSearch(constraints: Constraints): boolean {
    return !isPlainRanking(this.region.election) || hasCaps(constraints) || hasRows(constraints);
  }
}
