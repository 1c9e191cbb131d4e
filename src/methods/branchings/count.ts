import {
  absoluteDeterminant,
  eliminate,
  substituteBack,
  type Equation,
} from "../../math/exact/linear-system.js";
import { add, multiply, product, subtract, zeros, type Rational } from "../../math/exact/rational.js";
import { ROOT, tailsOf, type Digraph } from "../../math/graph/digraph.js";
import { contract, groupByLabel, induce, membersOf } from "../../math/graph/partition.js";
import { strongComponents } from "../../math/graph/strong-components.js";
import { graphOf, type SafeFace } from "./face.js";

type Spend = (work: number) => void;

/** The number of vertices of the face, by the matrix-tree theorem. */
export function countVertices({ election, cores }: SafeFace, possible: Uint8Array, spend: Spend): Rational {
  const graph = graphOf(election, possible);
  // A core becomes one node, and each exit counts once for every way in which the core can lead to its voter.
  const waysTo = new Array<Rational>(election.voterCount).fill(1);
  for (let core = 0; core < cores.count; core++) {
    const voters = membersOf(cores, core);
    treesTowardsEach(induce(graph, cores, core), spend).forEach((ways, at) => (waysTo[voters[at]] = ways));
  }
  const label = cores.groupOf.map((core, voter) => (core < 0 ? voter : cores.members[cores.start[core]]));
  const contracted = contract(graph, groupByLabel(label, election.voterCount));
  const weight = (arc: number): Rational => waysTo[election.voter[graph.origin[contracted.origin[arc]]]];

  const components = strongComponents(contracted);
  const factors: Rational[] = [];
  for (let component = 0; component < components.count; component++) {
    const local = induce(contracted, components, component);
    const balance = laplacianColumns(local, (arc) => weight(local.origin[arc]));
    factors.push(absoluteDeterminant(eliminate(balance, spend), local.size));
  }
  return product(factors);
}

/** For each node, the equation "what flows out of it equals what flows in". */
function laplacianColumns(graph: Digraph, weight: (arc: number) => Rational): Equation[] {
  const columns = Array.from({ length: graph.size }, (): Equation => ({ terms: new Map(), value: 0 }));
  tailsOf(graph).forEach((tail, arc) => {
    if (weight(arc) === 0) return;
    const [own, other] = [columns[tail].terms, columns[graph.head[arc]]?.terms];
    own.set(tail, add(own.get(tail) ?? 0, weight(arc)));
    other?.set(tail, subtract(other.get(tail) ?? 0, weight(arc)));
  });
  return columns;
}

/**
 * The number of spanning trees that lead to each node of a core. The counts balance the Laplacian, so one
 * elimination gives them all, relative to that of a node which has an exit.
 */
function treesTowardsEach(core: Digraph, spend: Spend): Rational[] {
  const anchor = tailsOf(core)[core.head.indexOf(ROOT)];
  const equations = laplacianColumns(core, (arc) => Number(core.head[arc] !== ROOT)).toSpliced(anchor, 1);
  for (const equation of equations) {
    equation.value = subtract(0, equation.terms.get(anchor) ?? 0);
    equation.terms.delete(anchor);
  }
  const elimination = eliminate(equations, spend);
  const relative = zeros(core.size).with(anchor, 1);
  substituteBack(elimination, relative);
  const towardsAnchor = absoluteDeterminant(elimination, core.size - 1);
  return relative.map((share) => multiply(share, towardsAnchor));
}
