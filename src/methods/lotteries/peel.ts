import type { Outcome } from "../../election/data/parts.js";
import { roughly } from "../../math/exact/notation.js";
import {
  add,
  commonUnit,
  compare,
  divide,
  less,
  min,
  multiply,
  subtract,
  type Rational,
} from "../../math/exact/rational.js";
import { minCostArborescence } from "../../math/graph/arborescence.js";
import { DROP, selectArcs, type Digraph } from "../../math/graph/digraph.js";
import { smallCuts } from "../../math/graph/min-cut.js";
import { packArborescences } from "../../math/graph/packing.js";
import { gather, int32sOf, mapped } from "../../runtime/arrays.js";
import { InternalError } from "../../runtime/errors.js";
import { int32s } from "../../runtime/pool.js";

/** Below this many arcs beyond one a node, any decomposition is short. */
const LEAST_SPARE_ARCS = 20;
/** Each share costs a flow for every node. */
const MOST_SHARES = 400;

/** How far a list of outcomes may be taken: all before `outcome`, and that one with `probability`. */
interface Stop {
  readonly outcome: number;
  readonly probability: Rational;
  /** The arcs that leave the set which is tight there. */
  readonly leaving: readonly number[];
}

/**
 * Takes arborescences out of `mass`, each with the largest probability that leaves a multiple of a fractional
 * arborescence. Each step empties an arc or makes a set tight, and a tight set may be left only once from then on.
 * A set's slack never grows, so one search for cuts vouches for a whole run of steps.
 */
export function peel(graph: Digraph, start: readonly Rational[], checkpoint: () => void): Outcome[] {
  const packed = inEqualShares(graph, start, checkpoint);
  if (packed) return packed;
  const outcomes: Outcome[] = [];
  const tightSetsLeft = int32s(start.length);
  const mass = start.slice();
  let rest: Rational = 1;
  const move = (arcs: readonly number[], probability: Rational, way: typeof add): void => {
    for (const arc of arcs) mass[arc] = way(mass[arc], probability);
    rest = way(rest, probability);
  };
  const isDone = (): boolean => rest === 0;

  for (let runLength = 1; !isDone();) {
    const run: Outcome[] = [];
    while (run.length < runLength && !isDone()) {
      checkpoint();
      const live = selectArcs(graph, (arc) => (mass[arc] === 0 ? DROP : graph.head[arc]));
      const found = minCostArborescence(live, gather(tightSetsLeft, live.origin));
      if (!found) break;
      const options = mapped(found.arcOf, (arc) => live.origin[arc]);
      const probability = options.map((arc) => mass[arc]).reduce(min);
      move(options, probability, subtract);
      run.push({ probability, options });
    }

    // Newton's method: go back to where the first of the violated sets became tight, and look again.
    let tight: Stop[] = [];
    while (!isDone()) {
      const stops = smallCuts(graph, mass, rest)
        .map(({ nodes, capacity }) => stopFor(graph, nodes, subtract(rest, capacity), run))
        .sort(earlierFirst);
      if (stops.length === 0) break;
      tight = stops.filter((stop) => earlierFirst(stop, stops[0]) === 0);
      const { outcome, probability } = stops[0];
      const undone = run.splice(outcome);
      for (const { options, probability } of undone) move(options, probability, add);
      if (probability === 0) continue;
      move(undone[0].options, probability, subtract);
      run.push({ probability, options: undone[0].options });
    }
    for (const { leaving } of tight) for (const arc of leaving) tightSetsLeft[arc]++;
    runLength = tight.length > 0 ? Math.ceil((run.length + runLength) / 4) + 1 : 2 * runLength;
    for (const outcome of run) outcomes.push(outcome);
  }
  return outcomes;
}

/**
 * In a large graph an arbitrary arborescence leaves some set many times, so its step is short and the denominators
 * grow. Masses that are multiples of 1/k need only k outcomes. Null where that is no gain.
 */
function inEqualShares(graph: Digraph, mass: readonly Rational[], checkpoint: () => void): Outcome[] | null {
  const spareArcs = mass.length - graph.size;
  if (spareArcs < LEAST_SPARE_ARCS) return null;
  const probability = commonUnit([1, ...mass]);
  const count = roughly(divide(1, probability));
  if (count > Math.min(MOST_SHARES, spareArcs / 2)) return null;
  const shares = int32sOf(mass.map((own) => roughly(divide(own, probability))));
  return (
    packArborescences(graph, shares, count, checkpoint)?.map((options) => ({ probability, options })) ?? null
  );
}

const earlierFirst = (a: Stop, b: Stop): number =>
  a.outcome - b.outcome || compare(a.probability, b.probability);

/** For a set that the run has left `short` of its demand. An outcome that leaves it k times costs k − 1 times its probability. */
function stopFor(graph: Digraph, nodes: readonly number[], short: Rational, run: readonly Outcome[]): Stop {
  const inside = new Set(nodes);
  const leaving: number[] = [];
  for (const node of nodes)
    for (let arc = graph.first[node]; arc < graph.first[node + 1]; arc++)
      if (!inside.has(graph.head[arc])) leaving.push(arc);
  for (let outcome = run.length - 1; outcome >= 0; outcome--) {
    const { probability, options } = run[outcome];
    const extraExits = nodes.filter((node) => !inside.has(graph.head[options[node]])).length - 1;
    const cost = multiply(probability, extraExits);
    if (!less(cost, short))
      return { outcome, probability: divide(subtract(cost, short), extraExits), leaving };
    short = subtract(short, cost);
  }
  throw new InternalError("A lottery's marginals are no fractional arborescence.");
}
