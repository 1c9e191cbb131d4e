import { indices, mapped } from "../../runtime/arrays.js";
import { float64s, int32s } from "../../runtime/pool.js";
import {
  add,
  commonUnit,
  divide,
  isInteger,
  less,
  min,
  multiply,
  sign,
  subtract,
  sum,
  zeros,
  type Rational,
} from "../exact/rational.js";
import { DROP, restrictTo, ROOT, selectArcs, tailsOf, type Digraph } from "./digraph.js";
import { groupBy, induce, membersOf, sizeOf } from "./partition.js";
import { postorder } from "./reach.js";
import { strongComponents } from "./strong-components.js";

/** A set of nodes in ascending order, and the capacity of the arcs that leave it. */
export interface Cut {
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

const ROOTED = -1;

/**
 * Sends `demand` from each node in turn to the root, and then counts that node as part of the root. Its
 * flow becomes a circulation, which changes no cut, so it stays; and later paths are short.
 */
function cutsOfComponent(graph: Digraph, capacity: Rational[], demand: Rational): Cut[] {
  const { size, first, head } = graph;
  if (sum(capacity.filter((_, arc) => head[arc] === ROOT)) === 0) {
    return [{ nodes: mapped(indices(size), (node) => node), capacity: 0 }];
  }
  const tail = tailsOf(graph);
  const entering = groupBy(head, size);
  const spare = capacity;
  const flow = zeros(head.length);
  // The searches read these flags and not the fractions, which lie all over memory.
  const [hasSpare, hasFlow] = [int32s(head.length).fill(1), int32s(head.length)];
  // The search that last reached a node, or ROOTED once it counts as the root.
  const seenIn = int32s(size);
  // The residual arc that led to a node: an arc, or the complement of one that is walked backwards.
  const cameBy = int32s(size);
  const reached = int32s(size);

  let [searches, reachedCount] = [0, 0];

  const lastStepToRoot = (source: number): number | null => {
    const search = (seenIn[source] = ++searches);
    let count = 0;
    reached[count++] = source;
    for (let next = 0; next < count; next++) {
      const node = reached[next];

      for (let arc = first[node], end = first[node + 1]; arc < end; arc++) {
        if (!hasSpare[arc]) continue;
        const to = head[arc];
        if (to === ROOT || seenIn[to] === ROOTED) return arc;
        if (seenIn[to] === search) continue;
        seenIn[(reached[count++] = to)] = search;
        cameBy[to] = arc;
      }
      for (let at = entering.start[node], end = entering.start[node + 1]; at < end; at++) {
        const arc = entering.members[at];
        if (!hasFlow[arc]) continue;
        const to = tail[arc];
        if (seenIn[to] === ROOTED) return ~arc;
        if (seenIn[to] === search) continue;
        seenIn[(reached[count++] = to)] = search;
        cameBy[to] = ~arc;
      }
    }
    reachedCount = count;
    return null;
  };

  const augment = (source: number, lastStep: number, most: Rational): Rational => {
    const steps: number[] = [];
    let amount = most;
    for (let step = lastStep; ;) {
      steps.push(step);
      amount = min(amount, step >= 0 ? spare[step] : flow[~step]);
      const from = step >= 0 ? tail[step] : head[~step];
      if (from === source) break;
      step = cameBy[from];
    }
    for (const step of steps) {
      const arc = step >= 0 ? step : ~step;
      spare[arc] = step >= 0 ? subtract(spare[arc], amount) : add(spare[arc], amount);
      flow[arc] = step >= 0 ? add(flow[arc], amount) : subtract(flow[arc], amount);
      hasSpare[arc] = Number(spare[arc] !== 0);
      hasFlow[arc] = Number(flow[arc] !== 0);
    }
    return amount;
  };

  const cuts: Cut[] = [];
  for (const source of postorder(graph)) {
    let sent: Rational = 0;
    while (less(sent, demand)) {
      const lastStep = lastStepToRoot(source);
      if (lastStep === null) {
        cuts.push({
          nodes: mapped(reached.subarray(0, reachedCount).sort(), (node) => node),
          capacity: sent,
        });
        break;
      }
      sent = add(sent, augment(source, lastStep, subtract(demand, sent)));
    }
    seenIn[source] = ROOTED;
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
  const placeOf = int32s(graph.size);
  const visit = (node: number): number =>
    node === ROOT || (!placeOf[node] && nodes.length >= most)
      ? ROOT
      : (placeOf[node] ||= nodes.push(node)) - 1;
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
