import { optionGraph, type Branching, type Election } from "../../election/data/election.js";
import type { Rational } from "../../math/exact/rational.js";
import { DROP, selectArcs, type Subgraph } from "../../math/graph/digraph.js";
import { usableArcs } from "../../math/graph/dominators.js";
import { groupBy, groupByLabel, induce, membersOf } from "../../math/graph/partition.js";
import { strongComponents } from "../../math/graph/strong-components.js";
import { gather } from "../../runtime/arrays.js";
import { cheapestInGraph } from "./cheapest.js";
import { graphOf, type SafeFace } from "./face.js";
import { possibleOptions } from "./possible.js";

/** Voters whose choices depend on one another, and on nobody else's. They have at least two ways to choose. */
export interface Factor {
  /** In ascending order. Node i of `graph` is the voter `voters[i]`. */
  readonly voters: Int32Array;
  /** Their possible options, which `origin` names. All other voters count as the root. */
  readonly graph: Subgraph;
  /** The face's own primary cost. A vertex of the factor is an arborescence of `graph` whose primary cost is just `leastPrimaryCost`. */
  readonly primaryCost: (option: number) => number;
  readonly leastPrimaryCost: number;
}

/** A face as a product: each of its vertices is `fixed` together with one vertex of each factor. */
export interface Factorisation {
  /** Flags the options that some vertex of the face uses. */
  readonly possible: Uint8Array;
  /** The option of each voter who has only one possible, and who is in no factor; −1 for the others. */
  readonly fixed: Branching;
  /** In the order of their first voters. */
  readonly factors: readonly Factor[];
  /** Each voter's index in `factors`, or −1. */
  readonly factorOf: Int32Array;
}

/**
 * Splits a non-empty face into the strong components of its possible options, in O(m log n). No cycle crosses two
 * components, and the voters who can leave a safe set all reach one another, so each component chooses alone.
 */
export function splitIntoFactors(face: SafeFace): Factorisation {
  return factorise(face, possibleOptions(face));
}

/** The polytope of all branchings, popular or not, as a product. */
export function splitAllBranchings(election: Election): Factorisation {
  const cores = groupBy(new Int32Array(election.voterCount).fill(-1), 0);
  return factorise({ election, cores, primaryCost: () => 0 }, usableArcs(optionGraph(election)));
}

function factorise(
  { election, cores, primaryCost }: Pick<SafeFace, "election" | "cores" | "primaryCost">,
  possible: Uint8Array,
): Factorisation {
  const graph = graphOf(election, possible);
  const strong = strongComponents(graph);
  const components = groupByLabel(strong.groupOf, strong.count);
  const fixed = new Int32Array(election.voterCount).fill(-1);
  const factorOf = new Int32Array(election.voterCount).fill(-1);
  const factors: Factor[] = [];
  for (let component = 0; component < components.count; component++) {
    const voters = membersOf(components, component);
    const firstArc = graph.first[voters[0]];
    if (voters.length === 1 && graph.first[voters[0] + 1] === firstArc + 1) {
      fixed[voters[0]] = graph.origin[firstArc];
      continue;
    }
    const local = induce(graph, components, component);
    const origin = gather(graph.origin, local.origin);
    const coresLeft = new Set<number>();
    for (const option of origin)
      if (primaryCost(option) > 0) coresLeft.add(cores.groupOf[election.voter[option]]);
    for (const voter of voters) factorOf[voter] = factors.length;
    factors.push({ voters, graph: { ...local, origin }, primaryCost, leastPrimaryCost: coresLeft.size });
  }
  return { possible, fixed, factors, factorOf };
}

/**
 * The cheapest vertex of one factor, in time that depends on that factor alone: an option for each of its `voters`.
 * Null when it has no vertex of usable options.
 */
export function cheapestInFactor(
  factor: Factor,
  price: (option: number) => Rational,
  isUsable: (option: number) => boolean = () => true,
): Int32Array | null {
  const { graph } = factor;
  const usable = selectArcs(graph, (arc) => (isUsable(graph.origin[arc]) ? graph.head[arc] : DROP));
  const origin = gather(graph.origin, usable.origin);
  return cheapestInGraph({ ...usable, origin }, factor, price).branching;
}
