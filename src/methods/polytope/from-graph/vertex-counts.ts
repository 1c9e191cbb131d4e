import type { RandomGenerator } from "pure-rand/types/RandomGenerator";
import { add, zeros, type Rational } from "../../../math/exact/rational.js";
import { membersOfSets } from "../../../math/graph/arborescence.js";
import { DROP, restrictTo, tailsOf, type Subgraph } from "../../../math/graph/digraph.js";
import { Laplacian } from "../../../math/graph/matrix-tree.js";
import { contract, groupByLabel } from "../../../math/graph/partition.js";
import { randomArborescence } from "../../../math/graph/random-arborescence.js";
import { indices, lazily } from "../../../runtime/arrays.js";
import type { Spend } from "../budget.js";
import { rootedAt } from "./arc-classes.js";
import { optimalFace, type FactorGraph } from "./optimal-face.js";

/** The entry voters of a safe set that can be left through several. */
interface Core {
  readonly nodes: readonly number[];
  /** The arcs among them. */
  readonly inside: Subgraph;
  readonly laplacian: Laplacian;
}

/**
 * The uniform distribution on a factor's vertices. Each core is contracted to one node, and an arc that leaves it
 * weighs as much as the core has spanning trees that lead to the arc's tail.
 */
export class VertexCounts {
  private readonly tail: Int32Array;
  private readonly cores: readonly Core[];
  private readonly contracted: Subgraph;
  private readonly weight: (arc: number) => Rational;
  private readonly laplacian = lazily(() => new Laplacian(this.contracted, this.weight, this.spend));

  constructor(
    private readonly factor: FactorGraph,
    private readonly spend: Spend,
  ) {
    const { graph, primaryCost, leastPrimaryCost } = factor;
    const label = indices(graph.size);
    const place = new Int32Array(graph.size);
    const treesTowards = new Array<Rational>(graph.size).fill(1);
    const cores = leastPrimaryCost === 0 ? [] : membersOfSets(optimalFace(factor, () => 0).sets);
    this.cores = cores.map((nodes) => {
      nodes.forEach((node, at) => {
        label[node] = nodes[0];
        place[node] = at;
      });
      const inside = restrictTo(graph, nodes, (arc) =>
        primaryCost(arc) > 0 ? DROP : place[graph.head[arc]],
      );
      const laplacian = new Laplacian(inside, () => 1, spend);
      laplacian.treesTowardsEach().forEach((trees, at) => {
        treesTowards[nodes[at]] = trees;
      });
      return { nodes, inside, laplacian };
    });
    this.tail = tailsOf(graph);
    this.contracted = contract(graph, groupByLabel(label, graph.size));
    this.weight = (arc) => treesTowards[this.tail[this.contracted.origin[arc]]];
  }

  count(): Rational {
    return this.laplacian().determinant;
  }

  /** The share of the vertices that use each arc. */
  shares(): Rational[] {
    const shares = zeros(this.tail.length);
    const leavingChance = zeros(this.factor.graph.size);
    const chances = this.laplacian().arcChances();
    this.contracted.origin.forEach((arc, at) => {
      shares[arc] = chances[at];
      leavingChance[this.tail[arc]] = add(leavingChance[this.tail[arc]], chances[at]);
    });
    for (const { nodes, inside, laplacian } of this.cores) {
      const within = laplacian.arcChancesTowards(nodes.map((node) => leavingChance[node]));
      inside.origin.forEach((arc, at) => {
        shares[arc] = within[at];
      });
    }
    return shares;
  }

  /** An arc for each node: first the way out of each core, and then a tree that leads to it. */
  draw(random: RandomGenerator, spend: Spend): Int32Array {
    const arcOf = new Int32Array(this.factor.graph.size).fill(-1);
    for (const drawn of randomArborescence(this.contracted, this.weight, random, spend)) {
      const arc = this.contracted.origin[drawn];
      arcOf[this.tail[arc]] = arc;
    }
    for (const { nodes, inside } of this.cores) {
      const wayOut = nodes.findIndex((node) => arcOf[node] >= 0);
      const rooted = rootedAt(inside, wayOut);
      randomArborescence(rooted, () => 1, random, spend).forEach((arc, at) => {
        if (at !== wayOut) arcOf[nodes[at]] = inside.origin[rooted.origin[arc]];
      });
    }
    return arcOf;
  }
}
