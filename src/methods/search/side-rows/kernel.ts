import { openUnder, type Fixing } from "../../../election/data/fixings.js";
import type { Branching } from "../../../election/data/election.js";
import type { Inequality } from "../../../election/data/inequalities.js";
import { LaminarFamily } from "../../../election/data/laminar-family.js";
import { add, min, multiply, negate, subtract, type Rational } from "../../../math/exact/rational.js";
import { DROP, restrictTo, ROOT, selectArcs, tailsOf, type Subgraph } from "../../../math/graph/digraph.js";
import { sizeOf } from "../../../math/graph/partition.js";
import { strongComponents } from "../../../math/graph/strong-components.js";
import type { Column, Multipliers } from "../../../math/lp/decomposition/master.js";
import { gather, indices, mapped } from "../../../runtime/arrays.js";
import { cheapestInGraph, type FaceDual } from "../../branchings/cheapest.js";
import { graphOf, type Face } from "../../branchings/face.js";

/** The branchings that have the least primary cost: a face, or with no such cost all branchings. */
export type Region = Pick<Face, "election" | "primaryCost" | "leastPrimaryCost">;

/** An arc for each voter of a kernel, and the dual that proves them cheapest under the prices that found them. */
export interface KernelVertex {
  readonly arcs: Int32Array;
  readonly dual: FaceDual;
}

/** A linear function of a kernel's arcs. The constant is what the other voters add. */
interface Linear {
  readonly terms: readonly Rational[];
  readonly constant: Rational;
}

/**
 * The part of an election in which there is something to choose: the voters who have several usable options, or who
 * could be on a cycle. Everyone else counts as the root, and adds a constant to the cost and to each inequality.
 */
export class Kernel {
  readonly voters: Int32Array;
  /** Node i is `voters[i]`, and an arc's origin is its option. */
  readonly graph: Subgraph;
  readonly tails: Int32Array;
  /** All options of the kernel's voters, usable or not. */
  readonly optionCount: number;
  /** The only option of each other voter, and −1 for those of the kernel. */
  private readonly fixed: Branching;
  private readonly primaryCosts: Pick<Face, "primaryCost" | "leastPrimaryCost">;
  private readonly cost: Linear;
  private readonly excesses: Linear[] = [];

  /** The list of `inequalities` may grow later. */
  constructor(
    { election, primaryCost, leastPrimaryCost }: Region,
    usable: Uint8Array,
    units: ArrayLike<Rational>,
    private readonly inequalities: readonly Inequality[],
  ) {
    const whole = graphOf(election, usable);
    const strong = strongComponents(whole);
    const isFixed = (voter: number): boolean =>
      whole.first[voter + 1] - whole.first[voter] === 1 && sizeOf(strong, strong.groupOf[voter]) === 1;
    const everyone = indices(election.voterCount);
    this.fixed = everyone.map((voter) => (isFixed(voter) ? whole.origin[whole.first[voter]] : -1));
    this.voters = everyone.filter((voter) => this.fixed[voter] < 0);
    const nodeOf = new Int32Array(election.voterCount).fill(ROOT);
    this.voters.forEach((voter, node) => {
      nodeOf[voter] = node;
    });
    const local = restrictTo(whole, this.voters, (arc) => nodeOf[whole.head[arc]] ?? ROOT);
    this.graph = { ...local, origin: gather(whole.origin, local.origin) };
    this.tails = tailsOf(local);
    const { first } = election;
    this.optionCount = this.voters.reduce((count, voter) => count + first[voter + 1] - first[voter], 0);
    const primaryCostOfArc = this.graph.origin.map(primaryCost);
    const paid = this.fixed.reduce((total, option) => total + (option < 0 ? 0 : primaryCost(option)), 0);
    this.primaryCosts = {
      primaryCost: (arc) => primaryCostOfArc[arc],
      leastPrimaryCost: leastPrimaryCost - paid,
    };
    this.cost = this.linear((option) => units[option], 0);
  }

  /** The arcs that some fixings leave open. Its origins are the kernel's arcs. */
  within(fixings: Iterable<Fixing>): Subgraph {
    const { graph, tails } = this;
    const open = openUnder(
      { first: graph.first, voter: tails },
      new Uint8Array(tails.length).fill(1),
      fixings,
    );
    return selectArcs(graph, (arc) => (open[arc] ? graph.head[arc] : DROP));
  }

  /** Edmonds' algorithm under the multipliers' prices. Where no branching is left, the dual that proves it. */
  cheapest(open: Subgraph, multipliers: Multipliers): Column<KernelVertex> | FaceDual {
    const { branching, dual } = cheapestInGraph(open, this.primaryCosts, this.pricing(multipliers));
    if (branching) return this.columnOf({ arcs: branching, dual });
    return cheapestInGraph(open, this.primaryCosts, () => 0).dual;
  }

  /** With the excess of every inequality that is known by now. */
  columnOf(point: KernelVertex): Column<KernelVertex> {
    const valueAt = ({ terms, constant }: Linear): Rational => {
      let total = constant;
      for (const arc of point.arcs) total = add(total, terms[arc]);
      return total;
    };
    return { point, cost: valueAt(this.cost), excesses: this.currentExcesses().map(valueAt) };
  }

  costOf(arc: number): Rational {
    return this.cost.terms[arc];
  }

  branchingOf(arcs: Int32Array): Branching {
    const branching = this.fixed.slice();
    arcs.forEach((arc, node) => {
      branching[this.voters[node]] = this.graph.origin[arc];
    });
    return branching;
  }

  /** For each arc: a branching that takes it is dearer than the dual's bound by at least so much, under these prices. */
  reducedCosts(multipliers: Multipliers, { exitPenalty, sets }: FaceDual): Rational[] {
    const { graph, tails, primaryCosts } = this;
    const price = this.pricing(multipliers);
    const family = new LaminarFamily(sets);
    const reduced = mapped(graph.head, (head, arc) =>
      subtract(
        add(price(arc), multiply(exitPenalty, primaryCosts.primaryCost(arc))),
        family.weightLeft(tails[arc], head),
      ),
    );
    const least = mapped(this.voters, (_, node) =>
      reduced.slice(graph.first[node], graph.first[node + 1]).reduce(min),
    );
    return reduced.map((cost, arc) => subtract(cost, least[tails[arc]]));
  }

  private pricing({ cost, rows }: Multipliers): (arc: number) => Rational {
    const excesses = this.currentExcesses();
    const weighted = rows.flatMap((multiplier, row) =>
      multiplier === 0 ? [] : [{ multiplier, terms: excesses[row].terms }],
    );
    return (arc) => {
      let price = multiply(cost, this.cost.terms[arc]);
      for (const { multiplier, terms } of weighted) price = add(price, multiply(multiplier, terms[arc]));
      return price;
    };
  }

  private currentExcesses(): readonly Linear[] {
    const { excesses, inequalities } = this;
    while (excesses.length < inequalities.length) {
      const { coefficient, bound } = inequalities[excesses.length];
      excesses.push(this.linear(coefficient, negate(bound)));
    }
    return excesses;
  }

  private linear(coefficient: (option: number) => Rational, start: Rational): Linear {
    let constant = start;
    for (const option of this.fixed) if (option >= 0) constant = add(constant, coefficient(option));
    return { terms: mapped(this.graph.origin, (option) => coefficient(option)), constant };
  }
}
