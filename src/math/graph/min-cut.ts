import { indices, mapped } from "../../runtime/arrays.js";
import { float64s, int32s } from "../../runtime/pool.js";
import {
  add,
  commonUnit,
  divide,
  isInteger,
  less,
  multiply,
  sign,
  sum,
  type Rational,
} from "../exact/rational.js";
import { DROP, restrictTo, ROOT, selectArcs, type Digraph } from "./digraph.js";
import { induce, membersOf, sizeOf } from "./partition.js";
import { postorder } from "./reach.js";
import { ResidualGraph } from "./residual-graph.js";
import { strongComponents } from "./strong-components.js";

/** A set of nodes in ascending order, and the capacity of the arcs that leave it. */
interface Cut {
  readonly nodes: number[];
  readonly capacity: Rational;
}

/**
 * Sets that less than `demand` leaves: none only if there is none, and a minimum cut is among them.
 * Some minimum cut lies inside a strong component of the support, so each component is searched alone.
 * With `changed`, only the components that hold one of those nodes are.
 */
export function smallCuts(
  graph: Digraph,
  capacity: ArrayLike<Rational>,
  demand: Rational,
  changed?: readonly number[],
): Cut[] {
  const support = selectArcs(graph, (arc) => (sign(capacity[arc]) > 0 ? graph.head[arc] : DROP));
  const components = strongComponents(support, changed);
  const searched = int32s(components.count).fill(changed ? 0 : 1);
  for (const node of changed ?? []) searched[components.groupOf[node]] = 1;

  const cuts: Cut[] = [];
  for (let component = 0; component < components.count; component++) {
    if (!searched[component]) continue;
    if (sizeOf(components, component) === 1) {
      const node = components.members[components.start[component]];
      let leaving: Rational = 0;
      for (let arc = support.first[node]; arc < support.first[node + 1]; arc++) {
        leaving = add(leaving, capacity[support.origin[arc]]);
      }
      if (less(leaving, demand)) cuts.push({ nodes: [node], capacity: leaving });
      continue;
    }
    const nodes = membersOf(components, component);
    const local = induce(support, components, component);
    const localCapacity: Rational[] = [];
    for (const arc of local.origin) localCapacity.push(capacity[support.origin[arc]]);
    // Whole numbers add much faster than fractions.
    const unit =
      isInteger(demand) && localCapacity.every(isInteger) ? 1 : commonUnit([demand, ...localCapacity]);
    const inUnits = localCapacity.map((mass) => divide(mass, unit));
    for (const cut of cutsOfComponent(local, inUnits, divide(demand, unit))) {
      cuts.push({ nodes: cut.nodes.map((node) => nodes[node]), capacity: multiply(cut.capacity, unit) });
    }
  }
  return cuts;
}

/**
 * Sends `demand` from each node in turn to the root, and then counts that node as part of the root. Its
 * flow becomes a circulation, which changes no cut, so it stays; and later paths are short.
 */
function cutsOfComponent(graph: Digraph, capacity: Rational[], demand: Rational): Cut[] {
  const { size, head } = graph;
  if (sum(capacity.filter((_, arc) => head[arc] === ROOT)) === 0) {
    return [{ nodes: mapped(indices(size), (node) => node), capacity: 0 }];
  }
  const residual = new ResidualGraph(graph, capacity);
  const cuts: Cut[] = [];
  for (const source of postorder(graph)) {
    const { sent, cut } = residual.drain(source, demand);
    if (cut) cuts.push({ nodes: cut, capacity: sent });
  }
  return cuts;
}

const GRID = 2 ** 40;
const TOLERANCE = 1e-6;

/** A solver's float on a fine integer grid, on which the exact kernels can work. */
export const onGrid = (value: number): number => (Math.abs(value) < 1e-10 ? 0 : Math.round(value * GRID));

/** The sets that a solver's point leaves less than once, by more than noise. */
export function violatedSets(graph: Digraph, point: Float64Array): number[][] {
  const capacity = float64s(point.length);
  for (let arc = 0; arc < point.length; arc++) if (point[arc] !== 0) capacity[arc] = onGrid(point[arc]);
  return smallCuts(graph, capacity, onGrid(1 - TOLERANCE)).map((cut) => cut.nodes);
}

/** Some of them: those within the `most` nodes that are nearest on the way from a `changed` node. A shortfall of `noise` is none. */
export function violatedSetsNear(
  graph: Digraph,
  massOf: (arc: number) => number,
  changed: readonly number[],
  most: number,
  noise = 0,
): number[][] {
  const nodes: number[] = [];
  // Counted from 1, so that 0 stands for a node that has no place yet.
  const placeOf = int32s(graph.size);
  const visit = (node: number): number => {
    if (node === ROOT) return ROOT;
    if (placeOf[node] === 0) {
      if (nodes.length >= most) return ROOT;
      nodes.push(node);
      placeOf[node] = nodes.length;
    }
    return placeOf[node] - 1;
  };
  const seeds = changed.map(visit);
  for (const node of nodes) {
    for (let arc = graph.first[node]; arc < graph.first[node + 1]; arc++)
      if (massOf(arc) !== 0) visit(graph.head[arc]);
  }
  const local = restrictTo(graph, nodes, (arc) => (massOf(arc) === 0 ? DROP : visit(graph.head[arc])));
  const capacity = mapped(local.origin, (arc) => onGrid(massOf(arc)));
  return smallCuts(local, capacity, onGrid(1 - Math.max(TOLERANCE, noise)), seeds).map((cut) =>
    cut.nodes.map((node) => nodes[node]).sort((a, b) => a - b),
  );
}
