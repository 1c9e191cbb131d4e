import type { Outcome } from "../../election/data/parts.js";
import { divide, less, min, subtract, type Rational } from "../../math/exact/rational.js";
import { minCostArborescence } from "../../math/graph/arborescence.js";
import { DROP, selectArcs, type Digraph } from "../../math/graph/digraph.js";
import { smallCuts } from "../../math/graph/min-cut.js";
import { gather, mapped } from "../../runtime/arrays.js";
import { InternalError } from "../../runtime/errors.js";
import { int32s } from "../../runtime/pool.js";

/**
 * Takes arborescences out of `mass`, each with the largest probability that leaves a multiple of a fractional
 * arborescence. Each step empties an arc or makes a set tight, and a tight set may be left only once from then on.
 */
export function peel(graph: Digraph, mass: Rational[], checkpoint: () => void): Outcome[] {
  const outcomes: Outcome[] = [];
  const tightSetsLeft = int32s(mass.length);
  for (let rest: Rational = 1; rest !== 0;) {
    checkpoint();
    const live = selectArcs(graph, (arc) => (mass[arc] === 0 ? DROP : graph.head[arc]));
    const found = minCostArborescence(live, gather(tightSetsLeft, live.origin));
    if (!found) throw new InternalError("A lottery's marginals are no fractional arborescence.");
    const arcs = mapped(found.arcOf, (arc) => live.origin[arc]);

    let step: Rational = arcs.map((arc) => mass[arc]).reduce(min);
    let after = mass;
    // Newton's method: a set that the arborescence leaves k times loses its slack k − 1 times as fast.
    for (let shrunk = true; shrunk && step !== 0;) {
      const tried: Rational = step;
      after = mass.slice();
      for (const arc of arcs) after[arc] = subtract(mass[arc], tried);
      const demand = subtract(rest, tried);
      shrunk = false;
      for (const { nodes, capacity } of demand === 0 ? [] : smallCuts(graph, after, demand)) {
        const inside = new Set(nodes);
        const exits = nodes.filter((node) => !inside.has(graph.head[arcs[node]])).length;
        const allowed = subtract(tried, divide(subtract(demand, capacity), exits - 1));
        if (less(allowed, step)) step = allowed;
        shrunk = true;
        if (allowed !== 0) continue;
        for (const node of nodes) {
          for (let arc = graph.first[node]; arc < graph.first[node + 1]; arc++)
            if (!inside.has(graph.head[arc])) tightSetsLeft[arc]++;
        }
      }
    }
    if (step === 0) continue;
    outcomes.push({ probability: step, options: arcs });
    mass = after;
    rest = subtract(rest, step);
  }
  return outcomes;
}
