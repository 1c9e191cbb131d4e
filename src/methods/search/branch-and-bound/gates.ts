import { openUnder } from "../../../election/data/fixings.js";
import { roughly } from "../../../math/exact/notation.js";
import { add, less, type Rational } from "../../../math/exact/rational.js";
import { ROOT, tailsOf } from "../../../math/graph/digraph.js";
import { reachRoot } from "../../../math/graph/reach.js";
import { branchAndBound } from "../../../math/lp/branch-and-bound.js";
import type { Control } from "../../../runtime/control.js";
import { graphOf, type Face } from "../../branchings/face.js";
import { narrowestBottleneck } from "../../branchings/power/bottleneck.js";
import { bundlesOf } from "../../branchings/power/bundles.js";
import { CapSearch, distancesToRoot } from "../../branchings/power/cap-search.js";
import type { GateTree } from "../evidence.js";
import { NO_ANSWER, type Search } from "../search.js";

/** In options looked at, and in nodes. */
const MOST = { work: 30_000_000, nodes: 400 };

/** Tries to prove by gates that no answer has a lower max-weight than the best, or that none is within the limit. */
export async function proveWeightByGates(search: Search, face: Face, control: Control): Promise<void> {
  const { best, weightCap, goal } = search;
  if (weightCap === undefined || (best && goal.kind !== "max-weight")) return;
  const gateTree = await gateTreeFor(face, search.usable, add(weightCap, 1), control);
  if (gateTree) search.raiseBound(best?.value ?? NO_ANSWER, { gateTree });
}

/** Shows that in every popular branching of `usable` options someone casts at least `least` stake units. */
async function gateTreeFor(
  face: Face,
  usable: Uint8Array,
  least: Rational,
  control: Control,
): Promise<GateTree | null> {
  const { election } = face;
  const keepGoing = (): boolean => control.secondsLeft > 0;
  const start = bundlesOf(face, usable);
  const caps = new CapSearch(start.graph, Float64Array.from(start.votes, roughly));
  const cap = roughly(least) - 1;
  let left = Math.min(MOST.nodes, MOST.work / (20 * usable.length));
  // The bundles at which the search for a lighter branching fails are the ones to split on.
  caps.decide(cap, () => caps.work < MOST.work && keepGoing());
  const blame = new Map(Array.from(caps.failures, (failures, bundle) => [start.gateOf(bundle), failures]));
  return branchAndBound<number, readonly number[]>(async (path) => {
    await control.pause({ stage: "Gates, depth", done: path.length });
    if (left <= 0 || !keepGoing()) return null;
    left--;
    const open = openUnder(election, usable, path);
    const stranded = reachRoot(graphOf(election, open)).arcOf.indexOf(-1);
    if (stranded >= 0) return { leaf: [] };
    const bundles = bundlesOf(face, open);
    const { gates, bound } = narrowestBottleneck(bundles, keepGoing);
    if (!less(bound, least)) return { leaf: gates.map(bundles.gateOf) };
    const { graph } = bundles;
    const votes = Float64Array.from(bundles.votes, roughly);
    const lightest = distancesToRoot(graph, votes);
    const decided = new Set(path.map(([option]) => option));
    let [split, urgency] = [-1, -1];
    tailsOf(graph).forEach((bundle, arc) => {
      const choices = graph.first[bundle + 1] - graph.first[bundle];
      if (choices < 2 || graph.head[arc] === ROOT || decided.has(graph.origin[arc])) return;
      const own =
        ((0.01 + (blame.get(bundles.gateOf(bundle)) ?? 0)) *
          votes[bundle] *
          (votes[bundle] + lightest[graph.head[arc]]) ** 2) /
        choices;
      if (own > urgency) [split, urgency] = [graph.origin[arc], own];
    });
    return split < 0 ? null : { split };
  });
}
