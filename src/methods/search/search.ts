import {
  followerCounts,
  heaviest,
  isAcyclic,
  traceVotes,
  votingWeights,
} from "../../election/data/branching.js";
import type { Branching } from "../../election/data/election.js";
import { holdsAt, inequalitiesOf, type Inequality } from "../../election/data/inequalities.js";
import { totalUnits } from "../../election/data/objectives.js";
import type { Constraints } from "../../election/data/program.js";
import { less, max, min, subtract, type Rational } from "../../math/exact/rational.js";
import { indices } from "../../runtime/arrays.js";
import { cheapestOnFace } from "../branchings/cheapest.js";
import { inBoth, primaryCostOf, type Face } from "../branchings/face.js";

/** What to minimise: the sum of the options' prices, or the most stake that one voter casts. */
type Goal = { readonly kind: "sum"; readonly units: ArrayLike<Rational> } | { readonly kind: "max-weight" };

/** A problem that the relaxation does not settle, with the best answer and the best bound so far. */
export class Search {
  best: { readonly branching: Branching; readonly value: Rational } | null = null;
  /** Set once nothing better than `best` can exist. */
  exhausted = false;

  constructor(
    readonly face: Face,
    public usable: Uint8Array,
    readonly goal: Goal,
    readonly limits: Constraints,
    public bound: Rational,
    readonly inequalities: readonly Inequality[] = inequalitiesOf(limits.rows, true),
  ) {}

  get finished(): boolean {
    return this.exhausted || (this.best !== null && !less(this.bound, this.best.value));
  }

  /** The most stake units that a voter may cast in a better answer, if there is a limit. */
  get weightCap(): Rational | undefined {
    const limit = this.limits.maxWeight;
    if (this.goal.kind === "sum" || !this.best) return limit;
    return min(limit ?? this.best.value, subtract(this.best.value, 1));
  }

  raiseBound(bound: Rational): void {
    this.bound = max(this.bound, bound);
  }

  /** Keeps the choices if an exact check shows them to be a better answer. Returns whether they are an answer. */
  offer(choices: Int32Array | null): boolean {
    const { election, leastPrimaryCost } = this.face;
    if (!choices || !isAcyclic(election, choices)) return false;
    if (
      primaryCostOf(this.face, choices) !== leastPrimaryCost ||
      this.conflictSet(choices, this.limits.maxWeight)
    )
      return false;
    const value =
      this.goal.kind === "sum" ? totalUnits(this.goal.units, choices) : heaviest(election, choices);
    if (!this.best || less(value, this.best.value)) this.best = { branching: choices, value };
    return true;
  }

  /** Offers the face's cheapest vertex under other prices. It may break a limit. */
  offerFromFace(price: (option: number) => Rational): void {
    this.offer(cheapestOnFace(this.face, inBoth(this.usable, this.face.options), price).branching);
  }

  /**
   * For a branching of the relaxation: voters who cannot all keep their choice in an answer, or null if it is one.
   */
  conflictSet(branching: Branching, maxWeight?: Rational): Int32Array | null {
    const { election } = this.face;
    const { maxFollowers = Infinity } = this.limits;
    const everyone = (): Int32Array => indices(branching.length);
    const crowded =
      maxFollowers < Infinity
        ? followerCounts(election, branching).findIndex((count) => count > maxFollowers)
        : -1;
    if (crowded >= 0)
      return everyone()
        .filter((voter) => election.delegate[branching[voter]] === crowded)
        .slice(0, maxFollowers + 1);

    const overweight =
      maxWeight !== undefined
        ? votingWeights(election, branching).findIndex((weight) => less(maxWeight, weight))
        : -1;
    const traced = overweight >= 0 && traceVotes(election, branching);
    if (traced && "caster" in traced)
      return everyone().filter((voter) => traced.caster[voter] === overweight);
    const breaksRow = this.inequalities.some((inequality) => !holdsAt(inequality, branching));
    return this.face.outvoted(branching) ?? (breaksRow ? everyone() : null);
  }
}
