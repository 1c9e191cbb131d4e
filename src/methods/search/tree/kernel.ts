import type { Branching } from "../../../election/data/election.js";
import { openUnder, type Fixing } from "../../../election/data/fixings.js";
import type { Terms } from "../../../election/data/forms.js";
import type { Side } from "../../../election/data/inequalities.js";
import { LaminarFamily } from "../../../election/data/laminar-family.js";
import {
  add,
  commonUnit,
  divide,
  less,
  min,
  multiply,
  negate,
  sign,
  subtract,
  sum,
  zeros,
  type Rational,
} from "../../../math/exact/rational.js";
import { DROP, restrictTo, ROOT, selectArcs, tailsOf, type Subgraph } from "../../../math/graph/digraph.js";
import { sizeOf } from "../../../math/graph/partition.js";
import { strongComponents } from "../../../math/graph/strong-components.js";
import { gather, indices, mapped } from "../../../runtime/arrays.js";
import { cheapestInGraph, type FaceDual } from "../../branchings/cheapest.js";
import { graphOf } from "../../branchings/face.js";
import type { Region } from "../region.js";

/** A linear function of a kernel's arcs. The constant includes what the other voters add. */
export interface Linear {
  readonly arcs: readonly number[];
  readonly units: readonly Rational[];
  readonly constant: Rational;
}

/** A place in a list, and a whole number above 0. */
export type Weighted = readonly [index: number, weight: Rational];

/** They stand for the prices Σ weight · (piece of the goal) + Σ weight · (inequality). */
export interface Multipliers {
  readonly pieces: readonly Weighted[];
  readonly rows: readonly Weighted[];
}

export const NO_MULTIPLIERS: Multipliers = { pieces: [], rows: [] };

export const weightOfGoal = ({ pieces }: Multipliers): Rational => sum(pieces.map(([, weight]) => weight));

/** Weights in the same proportions, as the least whole numbers. */
export function inWholeNumbers({ pieces, rows }: Multipliers): Multipliers {
  const unit = commonUnit([...pieces, ...rows].map(([, weight]) => weight));
  const inUnits = (list: readonly Weighted[]): Weighted[] =>
    list.map(([index, weight]) => [index, divide(weight, unit)]);
  return { pieces: inUnits(pieces), rows: inUnits(rows) };
}

/** What Edmonds' algorithm shows under some multipliers: every answer has `weightOfGoal` · value ≥ `total`. */
export interface KernelBound {
  readonly multipliers: Multipliers;
  readonly dual: FaceDual;
  /** A cheapest arc for each voter. Null where no branching is left at all. */
  readonly vertex: Int32Array | null;
  readonly total: Rational;
}

/** Whether it rules out every answer of a value up to `ceiling`; without that, every answer. */
export function excludes({ multipliers, vertex, total }: KernelBound, ceiling?: Rational): boolean {
  const weight = weightOfGoal(multipliers);
  if (!vertex || weight === 0) return !vertex || sign(total) > 0;
  return ceiling !== undefined && less(multiply(weight, ceiling), total);
}

/**
 * The part of an election in which there is something to choose: the voters who have several usable options, or who
 * could be on a cycle. Everyone else counts as the root, and adds a constant to the goal and to each inequality.
 */
export class Kernel {
  readonly voters: Int32Array;
  /** −1 for a voter outside. */
  readonly nodeOf: Int32Array;
  /** Node i is `voters[i]`, and an arc's origin is its option. */
  readonly graph: Subgraph;
  readonly tails: Int32Array;
  /** All options of the kernel's voters, usable or not. */
  readonly optionCount: number;
  readonly hasCycles: boolean;
  readonly pieces: readonly Linear[];
  /** −1 for an option that is no arc. */
  private readonly arcOf: Int32Array;
  /** The only option of each other voter, and −1 for those of the kernel. */
  private readonly fixed: Branching;
  private readonly primaryCosts: Pick<Region, "primaryCost" | "leastPrimaryCost">;
  private readonly knownExcesses: Linear[] = [];

  /** The list of `inequalities` may grow later. */
  constructor(
    private readonly region: Region,
    usable: Uint8Array,
    pieces: readonly (Terms & { readonly constant: Rational })[],
    private readonly inequalities: readonly Side[],
  ) {
    const { election, primaryCost, leastPrimaryCost } = region;
    const whole = graphOf(election, usable);
    const strong = strongComponents(whole);
    this.hasCycles = strong.count < whole.size;
    const isFixed = (voter: number): boolean =>
      whole.first[voter + 1] - whole.first[voter] === 1 && sizeOf(strong, strong.groupOf[voter]) === 1;
    const everyone = indices(election.voterCount);
    this.fixed = everyone.map((voter) => (isFixed(voter) ? whole.origin[whole.first[voter]] : -1));
    this.voters = everyone.filter((voter) => this.fixed[voter] < 0);
    this.nodeOf = placesOf(this.voters, election.voterCount);
    const local = restrictTo(whole, this.voters, (arc) => this.nodeOf[whole.head[arc]] ?? ROOT);
    this.graph = { ...local, origin: gather(whole.origin, local.origin) };
    this.arcOf = placesOf(this.graph.origin, usable.length);
    this.tails = tailsOf(local);
    const { first } = election;
    this.optionCount = this.voters.reduce((count, voter) => count + first[voter + 1] - first[voter], 0);
    const primaryCostOfArc = this.graph.origin.map(primaryCost);
    const paid = this.fixed.reduce((total, option) => total + (option < 0 ? 0 : primaryCost(option)), 0);
    this.primaryCosts = {
      primaryCost: (arc) => primaryCostOfArc[arc],
      leastPrimaryCost: leastPrimaryCost - paid,
    };
    this.pieces = pieces.map((piece) => this.linear(piece, piece.constant));
  }

  /** By how much each inequality that is known by now is exceeded. */
  get excesses(): readonly Linear[] {
    const { knownExcesses, inequalities } = this;
    while (knownExcesses.length < inequalities.length) {
      const inequality = inequalities[knownExcesses.length];
      knownExcesses.push(this.linear(inequality, negate(inequality.bound)));
    }
    return knownExcesses;
  }

  /** The region's exits, each of which is 0 at its branchings. */
  exits(): Linear[] {
    return this.region
      .exits()
      .map((options) => this.linear({ options: Int32Array.from(options), units: options.map(() => 1) }, -1));
  }

  /** Flags the arcs that some fixings leave open. */
  within(fixings: Iterable<Fixing>): Uint8Array {
    const { graph, tails } = this;
    return openUnder({ first: graph.first, voter: tails }, new Uint8Array(tails.length).fill(1), fixings);
  }

  /** Edmonds' algorithm on the open arcs. */
  cheapest(
    open: Uint8Array,
    price: (arc: number) => Rational,
  ): { vertex: Int32Array | null; dual: FaceDual } {
    const graph = selectArcs(this.graph, (arc) => (open[arc] ? this.graph.head[arc] : DROP));
    const { branching, dual } = cheapestInGraph(graph, this.primaryCosts, price);
    return { vertex: branching, dual };
  }

  bound(open: Uint8Array, multipliers: Multipliers): KernelBound {
    const { prices, constant } = this.pricesUnder(multipliers, open);
    const { vertex, dual } = this.cheapest(open, (arc) => prices[arc]);
    if (!vertex) return { multipliers: NO_MULTIPLIERS, ...this.cheapest(open, () => 0), total: 0 };
    return { multipliers, dual, vertex, total: add(constant, sum(mapped(vertex, (arc) => prices[arc]))) };
  }

  valueAt({ arcs, units, constant }: Linear, vertex: Int32Array): Rational {
    let total = constant;
    for (let at = 0; at < arcs.length; at++)
      if (vertex[this.tails[arcs[at]]] === arcs[at]) total = add(total, units[at]);
    return total;
  }

  branchingOf(vertex: Int32Array): Branching {
    const branching = this.fixed.slice();
    vertex.forEach((arc, node) => {
      branching[this.voters[node]] = this.graph.origin[arc];
    });
    return branching;
  }

  /** For each arc: a branching that takes it exceeds the bound's total by at least so much. */
  reducedCosts({ multipliers, dual: { exitPenalty, sets } }: KernelBound): Rational[] {
    const { graph, tails, primaryCosts } = this;
    const { prices } = this.pricesUnder(multipliers);
    const family = new LaminarFamily(sets);
    const reduced = mapped(graph.head, (head, arc) =>
      subtract(
        add(prices[arc], multiply(exitPenalty, primaryCosts.primaryCost(arc))),
        family.weightLeft(tails[arc], head),
      ),
    );
    const least = mapped(this.voters, (_, node) =>
      reduced.slice(graph.first[node], graph.first[node + 1]).reduce(min),
    );
    return reduced.map((cost, arc) => subtract(cost, least[tails[arc]]));
  }

  linear({ options, units }: Terms, start: Rational): Linear {
    const { voter } = this.region.election;
    const linear = { arcs: [] as number[], units: [] as Rational[], constant: start };
    options.forEach((option, at) => {
      if (this.fixed[voter[option]] === option) linear.constant = add(linear.constant, units[at]);
      if (this.arcOf[option] < 0) return;
      linear.arcs.push(this.arcOf[option]);
      linear.units.push(units[at]);
    });
    return linear;
  }

  private pricesUnder(
    { pieces, rows }: Multipliers,
    open = this.within([]),
  ): { prices: Rational[]; constant: Rational } {
    const { excesses } = this;
    const prices = zeros(this.tails.length);
    let constant: Rational = 0;
    const addTimes = ({ arcs, units, constant: own }: Linear, weight: Rational): void => {
      constant = add(constant, multiply(weight, own));
      for (let at = 0; at < arcs.length; at++)
        if (open[arcs[at]]) prices[arcs[at]] = add(prices[arcs[at]], multiply(weight, units[at]));
    };
    for (const [piece, weight] of pieces) addTimes(this.pieces[piece], weight);
    for (const [row, weight] of rows) addTimes(excesses[row], weight);
    return { prices, constant };
  }
}

function placesOf(list: Int32Array, count: number): Int32Array {
  const places = new Int32Array(count).fill(-1);
  list.forEach((item, place) => {
    places[item] = place;
  });
  return places;
}
