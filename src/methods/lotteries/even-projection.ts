import {
  optionGraph,
  optionsOf,
  sayOf,
  type Branching,
  type Election,
} from "../../election/data/election.js";
import { addTerms, unitsAt } from "../../election/data/forms.js";
import type { Side } from "../../election/data/inequalities.js";
import { LaminarFamily, tightOptions, type TightOptions } from "../../election/data/laminar-family.js";
import { totalUnits } from "../../election/data/objectives.js";
import { comparisonCosts, vote } from "../../election/data/preferences.js";
import { addMultiple, type SparseVector } from "../../math/exact/linear-system.js";
import { NearestPoint } from "../../math/exact/nearest-point.js";
import {
  add,
  ceiling,
  divide,
  max,
  multiply,
  negate,
  sign,
  subtract,
  sum,
  zeros,
  type Rational,
} from "../../math/exact/rational.js";
import type { LaminarSets } from "../../math/graph/arborescence.js";
import type { Subgraph } from "../../math/graph/digraph.js";
import { smallCuts } from "../../math/graph/min-cut.js";
import { membersOf, type Partition } from "../../math/graph/partition.js";
import { arcsLeavingOnce } from "../../math/graph/pieces.js";
import { strongComponents } from "../../math/graph/strong-components.js";
import { gather, indices } from "../../runtime/arrays.js";
import { LimitError, unlessLimit } from "../../runtime/errors.js";
import { grouped } from "../../runtime/text.js";
import { cheapestBranching } from "../branchings/audit.js";
import { cheapestOnFace } from "../branchings/cheapest.js";
import { graphOf } from "../branchings/face.js";
import { directionOf, swapsOfBestReplies, workToFindSwaps, type Swap } from "./best-replies.js";
import type { PointRequest, RivalProof } from "./point.js";

/** Proves x cheapest under x + weight · price, among the popular points that a proof of least price leaves possible. */
export type MostEvenProof = RivalProof & {
  readonly weight: Rational;
  readonly exitPenalty: Rational;
  /** Under conditions: the weight of each side in all, by its place. That in the price is part of it. */
  readonly sides?: ReadonlyMap<number, Rational>;
};

/** The points that are cheapest under `units`, and meet the conditions if there are any. */
export interface EvenRequest extends PointRequest {
  readonly conditions?: {
    readonly open: Uint8Array;
    readonly sides: readonly Side[];
    /** With which the sides count in `units`. Those that have one hold as equations. */
    readonly weights: ReadonlyMap<number, Rational>;
  };
}

/** Why a row holds for every cheapest popular point. A rival's voters are those whom it may change. */
type Reason =
  | { readonly kind: "set" }
  | { readonly kind: "side"; readonly side: number; readonly direction: 1 | -1 }
  | { readonly kind: "rival"; readonly options: readonly number[] }
  | { readonly kind: "price"; readonly voters: Int32Array };

const SET: Reason = { kind: "set" };
const VOTE_OVER_DETOUR = 2 ** 12;
/** Steps of exact arithmetic, and more for each option. */
const MOST_WORK = { always: 400_000_000, perOption: 1_000 };

interface Projected {
  readonly x: readonly Rational[];
  /** Proves x popular. */
  readonly dual: LaminarSets;
  readonly mostEven: MostEvenProof;
}

/**
 * Projects the origin onto the cheapest popular points, of which `start` is one. The equations of the best replies
 * need a decomposition of the rival z, so they are taken only once the rows alone have cost about as much as that.
 */
export async function projectOrigin(
  election: Election,
  start: readonly Rational[],
  cheapest: RivalProof,
  request: EvenRequest,
): Promise<Projected> {
  const attempt = async (swaps: readonly Swap[], mostWork: number): Promise<Projected> => {
    const projection = new Projection(election, start, cheapest, request, swaps, mostWork);
    const dual = await projection.run();
    return { x: projection.x, dual, mostEven: projection.proof() };
  };
  const mostWork = MOST_WORK.always + MOST_WORK.perOption * start.length;
  const workForSwaps = workToFindSwaps(election, cheapest.z);
  if (workForSwaps >= mostWork) return attempt([], mostWork);
  return (
    (await attempt([], workForSwaps).catch(unlessLimit)) ??
    attempt(
      swapsOfBestReplies(election, cheapest.z, start, () => request.control.check()),
      mostWork,
    )
  );
}

/** Cutting planes on the face that the certificate of the cheapest points gives. */
class Projection {
  readonly x: Rational[];
  private readonly face: TightOptions;
  /** The options that some branching on the face uses. A voter who has several is free. */
  private readonly possible: Subgraph;
  private readonly free: Int32Array;
  private readonly nearest: NearestPoint<Reason>;
  private readonly priceRows: Reason[] = [];
  /** Those that gave an equation, in the order of the equations. */
  private readonly swaps: Swap[] = [];

  constructor(
    private readonly election: Election,
    private readonly start: readonly Rational[],
    private readonly cheapest: RivalProof,
    private readonly request: EvenRequest,
    swaps: readonly Swap[],
    mostWork: number,
  ) {
    const against = comparisonCosts(election, cheapest.z);
    const costOf = (option: number): Rational =>
      add(request.units?.[option] ?? 0, multiply(cheapest.multiplier, against[option]));
    this.face = tightOptions(election, costOf, new LaminarFamily(cheapest.dual));
    request.conditions?.open.forEach((isOpen, option) => {
      this.face.flags[option] &= isOpen;
    });
    const tight = graphOf(election, this.face.flags);
    const flags = new Uint8Array(start.length);
    arcsLeavingOnce(tight, cheapest.dual).forEach((flag, arc) => {
      flags[tight.origin[arc]] = flag;
    });
    this.possible = graphOf(election, flags);
    const { first, origin } = this.possible;
    const countOf = (voter: number): number => first[voter + 1] - first[voter];
    this.free = indices(election.voterCount).filter((voter) => countOf(voter) > 1);
    this.x = zeros(start.length);
    for (const option of origin) this.x[option] = divide(1, countOf(election.voter[option]));
    let left = mostWork;
    this.nearest = new NearestPoint(this.x, election.voter, this.optionsOf, (work) => {
      request.control.check();
      left -= work;
      if (left < 0)
        throw new LimitError(
          `Splitting evenly takes more than the limit of ${grouped(MOST_WORK.always)} steps of exact arithmetic here.`,
          {
            code: "size-limit",
            mends: [
              { option: "rule", value: "popular", when: "for a count" },
              { option: "even", value: null, when: "for a lottery" },
            ],
          },
        );
    });
    const tightSets = this.tightSets();
    const confined = this.confineToEqualReplies(swaps, tightSets);
    for (const terms of tightSets) this.nearest.require(terms, 0, SET, start);
    this.requirePrice(against, confined);
    this.requireSides(flags);
  }

  /** Adds violated cuts and winning rivals until there is none. Returns the proof that x is popular. */
  async run(): Promise<LaminarSets> {
    const { election, nearest, x } = this;
    nearest.settle();
    for (let round = 1, moved = Array.from(this.free); ; round++, moved = nearest.settle()) {
      await this.request.control.pause({ stage: "Even split, round", done: round });
      const cuts = moved.length > 0 ? smallCuts(optionGraph(election), x, 1, moved) : [];
      for (const { nodes, capacity } of cuts) {
        const inside = new Set(nodes);
        nearest.require(
          this.termsOf(nodes, (option) => Number(!inside.has(election.delegate[option]))),
          subtract(1, capacity),
          SET,
        );
      }
      if (cuts.length > 0) continue;
      const against = comparisonCosts(election, x);
      const modest = this.modestRival(against);
      if (sign(totalUnits(against, modest)) < 0) {
        this.requireNoWin(modest, against);
        continue;
      }
      const { arcOf, dual } = cheapestBranching(election, against);
      if (totalUnits(against, arcOf) === 0) return dual;
      this.requireNoWin(arcOf, against);
    }
  }

  proof(): MostEvenProof {
    const { election, x, cheapest } = this;
    const binding = new Map<Reason, Rational>(
      this.nearest.binding().filter(([{ kind }]) => kind === "rival" || kind === "price"),
    );
    const { ofSides, leastForSides } = this.sideMultipliers();
    const amounts = this.nearest.equationMultipliers();
    const { direction, leastWeight } = directionOf(this.swaps.map((swap, at) => [swap, amounts[at]]));
    const most = add(
      leastWeight,
      this.priceRows.reduce((top, row) => max(top, binding.get(row) ?? 0), leastForSides),
    );
    // One weight on the price serves all groups, and each takes back what it does not need as a share of the rival z.
    for (const row of this.priceRows) binding.set(row, subtract(most, binding.get(row) ?? 0));
    const multiplier = sum(Array.from(binding.values(), ceiling));
    const z = x.slice();
    for (const [option, shift] of direction) z[option] = add(z[option], divide(shift, multiplier));
    for (const [reason, share] of binding) {
      if (share === 0 || reason.kind === "set" || reason.kind === "side") continue;
      const part = divide(share, multiplier);
      const voters =
        reason.kind === "price" ? reason.voters : reason.options.map((option) => election.voter[option]);
      voters.forEach((voter, at) => {
        for (const option of optionsOf(election, voter)) {
          const target = reason.kind === "price" ? cheapest.z[option] : Number(option === reason.options[at]);
          z[option] = add(z[option], multiply(part, subtract(target, x[option])));
        }
      });
    }
    const weight = divide(most, cheapest.multiplier);
    const against = multiplier === 0 ? null : comparisonCosts(election, z);
    const gradient = x.slice();
    const { sides = [], weights = [] } = this.request.conditions ?? {};
    for (const [side, multiple] of ofSides) addTerms(gradient, multiple, sides[side]);
    const { dual } = cheapestOnFace({ election, ...this.face }, this.face.flags, (option) =>
      add(
        add(gradient[option], multiply(weight, this.request.units?.[option] ?? 0)),
        multiply(multiplier, against?.[option] ?? 0),
      ),
    );
    addMultiple(ofSides, weight, new Map(weights));
    return { z, multiplier, weight, exitPenalty: dual.exitPenalty, dual: dual.sets, sides: ofSides };
  }

  /** An equation's multiplier may be negative. The side's weight in the price makes up for that, from `leastForSides` on. */
  private sideMultipliers(): { ofSides: SparseVector; leastForSides: Rational } {
    const ofSides: SparseVector = new Map();
    let leastForSides: Rational = 0;
    for (const [reason, multiplier] of this.nearest.binding()) {
      if (reason.kind !== "side") continue;
      addMultiple(ofSides, reason.direction, new Map([[reason.side, multiplier]]));
      const inPrice = this.request.conditions?.weights.get(reason.side);
      if (reason.direction < 0 && inPrice)
        leastForSides = max(
          leastForSides,
          ceiling(divide(multiply(multiplier, this.cheapest.multiplier), inPrice)),
        );
    }
    return { ofSides, leastForSides };
  }

  private requireSides(isPossible: Uint8Array): void {
    const { election, nearest, start } = this;
    const { sides = [], weights } = this.request.conditions ?? {};
    sides.forEach((own, side) => {
      const terms = Array.from(own.options, (option, at) => [option, own.units[at]] as const).filter(
        ([option]) => isPossible[option] && this.optionsOf(election.voter[option]).length > 1,
      );
      const negated = terms.map(([option, term]) => [option, negate(term)] as const);
      nearest.require(
        negated,
        subtract(unitsAt(own, start), own.bound),
        { kind: "side", side, direction: 1 },
        start,
      );
      if (weights?.has(side)) nearest.require(terms, 0, { kind: "side", side, direction: -1 }, start);
    });
  }

  private readonly optionsOf = (voter: number): Int32Array =>
    this.possible.origin.subarray(this.possible.first[voter], this.possible.first[voter + 1]);

  private termsOf(voters: Iterable<number>, termOf: (option: number) => Rational): [number, Rational][] {
    const terms: [number, Rational][] = [];
    for (const voter of voters) {
      const options = this.optionsOf(voter);
      if (options.length > 1) for (const option of options) terms.push([option, termOf(option)]);
    }
    return terms;
  }

  /** For each set of the face, a row by which it is left no more than once. */
  private tightSets(): SparseVector[] {
    const { home, parent } = this.cheapest.dual;
    const leaving = parent.map((): SparseVector => new Map());
    for (const voter of this.free)
      for (const option of this.optionsOf(voter))
        for (let set = home[voter], left = this.face.primaryCost(option); left > 0; set = parent[set], left--)
          leaving[set].set(option, -1);
    return leaving.filter((terms) => terms.size > 0);
  }

  /** Every cheapest point ties with the rival z, so it does equally well against all of z's outcomes. Returns the voters whom that confines. */
  private confineToEqualReplies(swaps: readonly Swap[], tightSets: readonly SparseVector[]): Set<number> {
    const { election, start } = this;
    const equations: SparseVector[] = [];
    const confined = new Set<number>();
    for (const swap of swaps) {
      const terms = this.gainsFrom(swap);
      if (terms.size === 0) continue;
      this.swaps.push(swap);
      equations.push(terms);
      for (const option of terms.keys()) confined.add(election.voter[option]);
    }
    const isConfined = (terms: SparseVector): boolean =>
      [...terms.keys()].some((option) => confined.has(election.voter[option]));
    if (equations.length > 0) this.nearest.confine([...equations, ...tightSets.filter(isConfined)], start);
    return confined;
  }

  /** How much better each possible option does against a rival once it has made this swap. */
  private gainsFrom([from, to]: Swap): SparseVector {
    const gains: SparseVector = new Map();
    to.options.forEach((after, at) => {
      const before = from.options[at];
      if (before === after) return;
      const gainOf = (option: number): Rational =>
        subtract(this.leadOver(after, option), this.leadOver(before, option));
      for (const [option, gain] of this.termsOf([this.election.voter[after]], gainOf))
        if (gain !== 0) gains.set(option, gain);
    });
    return gains;
  }

  /** The votes that an option wins against another of the same voter. */
  private leadOver(other: number, option: number): Rational {
    const { election } = this;
    return multiply(sayOf(election, election.voter[option]), vote(election, option, other));
  }

  /** On the face, a point is dearer by as much as it beats the rival z. So it must not, in any group. */
  private requirePrice(against: readonly Rational[], confined: ReadonlySet<number>): void {
    const groups = this.groupsWith((option) => this.cheapest.z[option] !== 0);
    for (const group of new Set(gather(groups.groupOf, this.free))) {
      const reason = { kind: "price", voters: membersOf(groups, group) } as const;
      const terms = this.termsOf(reason.voters, (option) => against[option]);
      const varies = this.nearest.require(terms, 0, reason, this.start);
      // The proof makes its swaps within a share of z, so their group needs one.
      if (varies || reason.voters.some((voter) => confined.has(voter))) this.priceRows.push(reason);
    }
  }

  /** A strong rival that keeps to the possible options where it gains nothing by others. They would join all its gains in one row. */
  private modestRival(against: readonly Rational[]): Branching {
    const cost = against.map((votes) => add(multiply(VOTE_OVER_DETOUR, votes), 1));
    for (const option of this.possible.origin) cost[option] = subtract(cost[option], 1);
    return cheapestBranching(this.election, cost).arcOf;
  }

  private requireNoWin(rival: Branching, against: readonly Rational[]): void {
    const { election, x } = this;
    const groups = this.groupsWith((option) => rival[election.voter[option]] === option);
    const costs = zeros(groups.count);
    groups.groupOf.forEach((group, voter) => {
      costs[group] = add(costs[group], against[rival[voter]]);
    });
    costs.forEach((cost, group) => {
      if (sign(cost) >= 0) return;
      const voters = membersOf(groups, group).filter(
        (voter) => x[rival[voter]] !== 1 || this.optionsOf(voter).length > 1,
      );
      const terms = this.termsOf(voters, (option) => this.leadOver(rival[election.voter[option]], option));
      const reason = { kind: "rival", options: Array.from(voters, (voter) => rival[voter]) } as const;
      this.nearest.require(terms, negate(cost), reason);
    });
  }

  /** The strong components of the possible options and a rival's. In one of them the rival may be followed alone. */
  private groupsWith(isRivals: (option: number) => boolean): Partition {
    const flags = new Uint8Array(this.x.length).map((_, option) => Number(isRivals(option)));
    for (const option of this.possible.origin) flags[option] = 1;
    return strongComponents(graphOf(this.election, flags));
  }
}
