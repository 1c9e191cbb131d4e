// The least unpopular branching that meets some constraints. docs/background/cheap-least-margin.md derives the method.
import { optionsOf, sayOf, type Branching, type Election } from "../../election/data/election.js";
import { LaminarFamily } from "../../election/data/laminar-family.js";
import { mapOptions } from "../../election/data/objectives.js";
import { vote } from "../../election/data/preferences.js";
import {
  goalValue,
  keeping,
  meetsConstraints,
  type Constraints,
  type Goal,
  type SumGoal,
} from "../../election/data/program.js";
import { allTied, losingByAtMost } from "../../election/data/unpopular.js";
import { less, max, multiply, subtract, type Rational } from "../../math/exact/rational.js";
import { marginOf } from "../branchings/audit.js";
import type { Face } from "../branchings/face.js";
import { safeFaceOf } from "../branchings/safe-face.js";
import type { Found } from "../search/found.js";
import { Optimiser } from "../search/optimiser.js";
import type { Settings } from "../search/settings.js";
import { InternalError } from "../../runtime/errors.js";

/** The exact search is for so many options, or ten times as many under a time limit; and without one for so many rivals. */
const SMALL = { options: 150, rivals: 60 };
/** How often the penalties are taken anew from an answer that lowered the margin. */
const MOST_ROUNDS = 3;

/** A search that ended, with the rivals whose rows it had. */
export interface AgainstRivals {
  readonly found: Found;
  readonly rivals: readonly Branching[];
}

/** Prices whose total, less a constant, is at least a branching's margin, and is just that for this branching. */
export function marginPenalties(election: Election, branching: Branching): SumGoal {
  const family = new LaminarFamily(marginOf(election, branching).dual);
  const left = mapOptions(election, (option) =>
    family.weightLeft(election.voter[option], election.delegate[option]),
  );
  const units = mapOptions(election, (option) => {
    const voter = election.voter[option];
    const against = (other: number): Rational =>
      subtract(left[other], multiply(sayOf(election, voter), vote(election, option, other)));
    return optionsOf(election, voter).map(against).reduce(max);
  });
  return { kind: "sum", units, scale: 1 };
}

/** Searches all the branchings that meet the constraints, and audits what it finds. */
export class UnpopularSearch {
  /** That of all branchings. */
  readonly face: Face;
  private readonly optimiser: Optimiser;
  private readonly rivals: Branching[] = [];

  constructor(
    private readonly election: Election,
    private readonly constraints: Constraints,
    private readonly settings: Settings,
  ) {
    const face = safeFaceOf(allTied(election));
    if (!face) throw new InternalError("An election of ties has no safe sets.");
    this.face = face;
    this.optimiser = new Optimiser(face, settings);
  }

  /** A branching of low margin, by the penalties of one that need not meet the constraints. It has none if none meets them. */
  async near(closest: Branching, bound: Rational): Promise<Found> {
    const { election, constraints } = this;
    const first = meetsConstraints(election, closest, constraints)
      ? { branching: closest, proved: true }
      : await this.optimiser.optimise({ goal: marginPenalties(election, closest), constraints });
    let best = first.branching;
    if (!best) return first;
    let margin = this.marginOf(best);
    for (let round = 0; round < MOST_ROUNDS && less(bound, margin); round++) {
      const { branching }: Found = await this.inTime(marginPenalties(election, best), constraints, best);
      if (!branching) break;
      const next = this.marginOf(branching);
      if (!less(next, margin)) break;
      best = branching;
      margin = next;
    }
    return { branching: best, proved: false };
  }

  /** Lowers the margin of a small election until `bound`, or until a search shows that it is least. */
  async lowered(
    start: Branching,
    bound: Rational,
  ): Promise<{ branching: Branching; refutation?: AgainstRivals }> {
    let branching = start;
    for (let margin = this.marginOf(start); less(bound, margin); margin = this.marginOf(branching)) {
      const lower = await this.withMarginAtMost(
        subtract(margin, 1),
        marginPenalties(this.election, branching),
      );
      if (!lower) break;
      if (!lower.found.branching) return { branching, refutation: lower };
      branching = lower.found.branching;
    }
    return { branching };
  }

  /** A branching of no higher margin that is good by the goal, with the search that shows it best, if one did. */
  async cheapened(start: Branching, goal: Goal): Promise<{ branching: Branching; proof?: AgainstRivals }> {
    const { election } = this;
    const penalties = marginPenalties(election, start);
    const asLow = keeping(election, this.constraints, penalties, goalValue(election, start, penalties));
    const good = (await this.inTime(goal, asLow, start)).branching ?? start;
    const proof = await this.withMarginAtMost(this.marginOf(good), goal, good);
    return proof?.found.branching ? { branching: proof.found.branching, proof } : { branching: good };
  }

  /** Each answer that loses by more gets the row of its strongest rival. Null where the search is too large, or time runs out. */
  private async withMarginAtMost(
    most: Rational,
    goal: Goal,
    known?: Branching,
  ): Promise<AgainstRivals | null> {
    const { election, rivals } = this;
    const { control } = this.settings;
    const isTimed = control.secondsLeft < Infinity;
    if (election.voter.length > SMALL.options * (isTimed ? 10 : 1)) return null;
    while (isTimed ? control.secondsLeft > 0 : rivals.length <= SMALL.rivals) {
      await control.pause({ stage: "Least margin, rival", done: rivals.length });
      const found = await this.inTime(goal, losingByAtMost(election, this.constraints, rivals, most), known);
      if (!found.proved) return null;
      const audited = found.branching && marginOf(election, found.branching);
      if (!audited || !less(most, audited.margin)) return { found, rivals: [...rivals] };
      rivals.push(audited.rival);
    }
    return null;
  }

  private inTime(goal: Goal, constraints: Constraints, known?: Branching): Promise<Found> {
    return this.optimiser.inTime(() => this.optimiser.optimise({ goal, constraints }, { known }));
  }

  private marginOf(branching: Branching): Rational {
    return marginOf(this.election, branching).margin;
  }
}
