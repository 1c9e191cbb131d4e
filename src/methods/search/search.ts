import { heaviest, isAcyclic } from "../../election/data/branching.js";
import { delegationsOf } from "../../election/data/delegations.js";
import type { Branching } from "../../election/data/election.js";
import { massesAt, sparseForm, unitsAt } from "../../election/data/forms.js";
import { followerInequalities, inequalitiesOf, type Side } from "../../election/data/inequalities.js";
import { stakeScale, totalUnits } from "../../election/data/objectives.js";
import {
  meetsConstraints,
  ownValue,
  type Constraints,
  type Goal,
  type LinearGoal,
  type Piece,
} from "../../election/data/program.js";
import { formatFraction, toNumber } from "../../math/exact/notation.js";
import {
  abs,
  add,
  divide,
  less,
  max,
  min,
  multiply,
  sign,
  subtract,
  type Rational,
} from "../../math/exact/rational.js";
import { lazily } from "../../runtime/arrays.js";
import type { Standing } from "../../runtime/control.js";
import { LimitError } from "../../runtime/errors.js";
import { cheapestOnFace } from "../branchings/cheapest.js";
import { inBoth, primaryCostOf } from "../branchings/face.js";
import type { Evidence } from "./evidence.js";
import type { Found } from "./found.js";
import { overweightCuts } from "./overweight.js";
import type { Cut, Region } from "./region.js";
import type { Settings } from "./settings.js";

export type SearchGoal = LinearGoal | (Goal & { readonly kind: "max-weight" });

/** The checker takes no more cuts than this. */
const MOST_CUTS = 2_000;

/** The bound that is above every value. */
export const NO_ANSWER = "no answer";
export type Bound = Rational | typeof NO_ANSWER;

const isBelow = (bound: Bound | undefined, other: Bound): boolean =>
  bound === undefined || (bound !== NO_ANSWER && (other === NO_ANSWER || less(bound, other)));

/**
 * One search for the best branching of a region. It owns the best answer, the bounds, the cuts and the proofs; methods
 * only offer it these. Values are in the goal's whole units.
 */
export class Search {
  best: { readonly branching: Branching; readonly value: Rational } | null = null;
  /** The options that the region and the constraints leave. */
  readonly usable: Uint8Array;
  /** Some of them, which hold a better answer than `best` if any do. */
  promising: Uint8Array;
  /** Set where a solver has had numbers that it cannot tell apart. */
  isRough = false;
  /** What exact arithmetic has shown, and what a solver has said. */
  private shown: Bound | undefined;
  private claimed: Bound | undefined;
  private readonly cutKeys = new Set<string>();
  private readonly proofs: { readonly bound: Bound; readonly evidence: Evidence }[] = [];

  /** The goal is the largest of these. A sum is one, and max-weight has none. */
  readonly pieces = lazily((): readonly Omit<Piece, "key">[] => {
    const { goal } = this;
    if (goal.kind === "sum") return [{ ...sparseForm(goal), constant: 0 }];
    return goal.kind === "maximum" ? goal.pieces : [];
  });

  /** The sides of the rows, and those of a limit on followers. */
  readonly stated = lazily((): readonly (Side | Cut)[] => {
    const { rows, maxFollowers } = this.constraints;
    const limits = maxFollowers === undefined ? [] : followerInequalities(this.region.election, maxFollowers);
    const canBind = ({ options, bound }: Side): boolean =>
      less(bound, options.filter((option) => this.usable[option]).length);
    return [
      ...inequalitiesOf(rows, true),
      ...limits.map((side, crowded) => ({ ...side, crowded })).filter(canBind),
    ];
  });

  /** Those, and then the cuts that have been found so far. */
  readonly inequalities = lazily(() => [...this.stated()]);

  /** It may stop once the bound is within the share `gap` of the answer's value. */
  constructor(
    readonly region: Region,
    readonly goal: SearchGoal,
    readonly constraints: Constraints,
    readonly settings: Settings,
    private readonly gap: Rational = 0,
  ) {
    this.usable = inBoth(region.options, constraints.open);
    this.promising = this.usable;
  }

  /** No answer is below this, by exact arithmetic or by a solver's word. */
  get bound(): Rational | undefined {
    const known = [this.shown, this.claimed].filter((bound) => bound !== undefined && bound !== NO_ANSWER);
    const bound = known.length > 0 ? known.reduce(max) : undefined;
    return this.best && this.isFinished ? this.best.value : bound;
  }

  /** Whether nothing better than `best` exists, by either. */
  get isFinished(): boolean {
    return this.closes(this.shown) || this.closes(this.claimed);
  }

  get isCertified(): boolean {
    return this.proofs.some(({ bound }) => this.closes(bound));
  }

  /** Whether the answer is good enough, though it may not be the best. */
  get isNear(): boolean {
    const { best, bound } = this;
    if (this.gap === 0 || !best || bound === undefined || this.isFinished) return false;
    return !less(multiply(this.gap, abs(this.ownUnits(best.value))), subtract(best.value, bound));
  }

  /** A distance from the bound at which any further answer is near enough. */
  get allowance(): Rational {
    const { best, bound } = this;
    if (bound === undefined) return 0;
    const [low, high] = [bound, best?.value ?? bound].map((value) => this.ownUnits(value));
    return sign(low) === sign(high)
      ? divide(multiply(this.gap, min(abs(low), abs(high))), add(1, this.gap))
      : 0;
  }

  /** The most that a better answer may have. */
  get ceiling(): Rational | undefined {
    return this.best ? subtract(this.best.value, 1) : undefined;
  }

  /** The most stake units that a voter may cast in a better answer, if there is a limit. */
  get weightCap(): Rational | undefined {
    return (this.goal.kind === "max-weight" ? this.ceiling : undefined) ?? this.constraints.maxWeight;
  }

  /** For reports of progress, in the user's own terms. */
  get standing(): Standing {
    const { best, bound, shown, region } = this;
    const inOwnTerms = (value: Rational): number => toNumber(divide(this.ownUnits(value), this.scale));
    return {
      ...(best && {
        best: inOwnTerms(best.value),
        branching: () => delegationsOf(region.election, best.branching),
      }),
      ...(bound !== undefined && { bound: inOwnTerms(bound) }),
      ...(shown !== undefined && shown !== NO_ANSWER && { provedBound: inOwnTerms(shown) }),
    };
  }

  /** Takes a bound that exact arithmetic has shown, with its evidence if the checker can follow that. */
  raiseBound(bound: Bound, evidence?: Evidence): void {
    if (isBelow(this.shown, bound)) this.shown = bound;
    if (evidence && this.proofs.every((proof) => isBelow(proof.bound, bound)))
      this.proofs.push({ bound, evidence });
  }

  /** Takes a solver's word for a bound, unless an answer refutes it. */
  believe(bound: Bound): void {
    if (isBelow(this.claimed, bound) && !(this.best && isBelow(this.best.value, bound))) this.claimed = bound;
  }

  /** Keeps the choices if an exact check shows them to be a better answer. Returns whether they are an answer. */
  offer(choices: Int32Array | null): boolean {
    const { region, constraints } = this;
    const isAnswer =
      choices !== null &&
      isAcyclic(region.election, choices) &&
      choices.every((option) => region.options[option]) &&
      primaryCostOf(region, choices) === region.leastPrimaryCost &&
      meetsConstraints(region.election, choices, constraints) &&
      !region.cutsAgainst?.(choices).length;
    if (isAnswer) this.accept(choices);
    return isAnswer;
  }

  /** The same for a branching that is known to be an answer. */
  accept(branching: Branching): void {
    const value = this.valueOf(branching);
    if (this.best && !less(value, this.best.value)) return;
    this.best = { branching, value };
    if (this.claimed === undefined || !isBelow(value, this.claimed)) return;
    this.claimed = undefined;
    this.settings.notes.add("The exact search found a better answer than the solver had thought possible.");
  }

  /** Offers the cheapest vertex under other prices. It may break a constraint. */
  offerCheapest(price: (option: number) => Rational): void {
    const { region, promising } = this;
    const options = region.face ? inBoth(promising, region.face.options) : promising;
    this.offer(cheapestOnFace(region, options, price).branching);
  }

  /** The cuts that a vertex breaks, which every better answer meets. Rows and limits on followers are left out. */
  cutsAgainst(branching: Branching, weightCap = this.weightCap): Cut[] {
    const { region } = this;
    return [
      ...(weightCap === undefined ? [] : overweightCuts(region.election, branching, weightCap)),
      ...(region.cutsAgainst?.(branching) ?? []),
    ];
  }

  /** A cut that is known already is passed over: an LP in floats may not see that its point breaks it. */
  addCut(cut: Cut): void {
    const key = [cut.options, Array.from(cut.units, formatFraction), formatFraction(cut.bound)].join(" ");
    if (this.cutKeys.has(key)) return;
    if (this.cutKeys.size >= MOST_CUTS)
      throw new LimitError("The search has more cuts than a certificate can hold.", { code: "size-limit" });
    this.cutKeys.add(key);
    this.inequalities().push(cut);
  }

  valueOf(branching: Branching): Rational {
    const { goal, region } = this;
    if (goal.kind === "sum") return totalUnits(goal.units, branching);
    if (goal.kind === "max-weight") return heaviest(region.election, branching);
    const x = massesAt(region.election, branching);
    return goal.pieces.map((piece) => add(unitsAt(piece, x), piece.constant)).reduce(max);
  }

  get found(): Found {
    const { best, bound, isFinished, scale } = this;
    const branching = best?.branching ?? null;
    const full = this.proofs.find((proof) => this.closes(proof.bound));
    if (full) return { branching, proved: true, ...full.evidence };
    // A tree that falls short is not worth its size.
    const partial = this.proofs.findLast(({ evidence }) => !evidence.blockTrees && !evidence.sideRows?.tree);
    return {
      branching,
      proved: isFinished,
      ...(!isFinished && bound !== undefined && { bound: divide(bound, scale) }),
      ...(this.isNear && { isNear: true }),
      ...((best || !isFinished) &&
        partial &&
        partial.bound !== NO_ANSWER && {
          partial: { ...partial.evidence, bound: divide(partial.bound, scale) },
        }),
    };
  }

  private get scale(): Rational {
    return this.goal.kind === "max-weight" ? stakeScale(this.region.election) : this.goal.scale;
  }

  /** With the user's own sign and constant. */
  private ownUnits(value: Rational): Rational {
    return multiply(ownValue(this.goal, divide(value, this.scale)), this.scale);
  }

  private closes(bound: Bound | undefined): boolean {
    return !isBelow(bound, this.best?.value ?? NO_ANSWER);
  }
}
