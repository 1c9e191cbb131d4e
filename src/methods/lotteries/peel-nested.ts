import type { Outcome } from "../../election/data/parts.js";
import { min, subtract, sum, type Rational } from "../../math/exact/rational.js";
import { minCostArborescence } from "../../math/graph/arborescence.js";
import { ROOT, type Digraph } from "../../math/graph/digraph.js";
import { groupBy } from "../../math/graph/partition.js";
import { piecesOf, type Piece } from "../../math/graph/pieces.js";
import { int32sOf } from "../../runtime/arrays.js";
import { int32s } from "../../runtime/pool.js";
import { peel } from "./peel.js";

/** Up to this many nodes, finding the tight sets is no quicker than doing without. */
const SMALL_GRAPH = 6;

/**
 * `peel` for large graphs. The mass is a cheapest point under `cost`, so it leaves each set of Edmonds' dual exactly
 * once. Every outcome does too, and what happens within such a set depends only on the arc that leaves it. So each
 * set is peeled alone, with small cuts to look for, and the outcomes are put together afterwards.
 */
export function peelNested(
  graph: Digraph,
  mass: Rational[],
  cost: (arc: number) => Rational,
  checkpoint: () => void,
): Outcome[] {
  const dual =
    graph.size > SMALL_GRAPH &&
    minCostArborescence(
      graph,
      mass.map((_, arc) => cost(arc)),
    )?.dual;
  const pieces = dual ? piecesOf(graph, dual) : [];
  const isTight = ({ arcs }: Piece): boolean =>
    sum(arcs.map(({ head, origin }) => (head === ROOT ? mass[origin] : 0))) === 1;
  if (pieces.length < 2 || !pieces.slice(1).every(isTight)) return peel(graph, mass, checkpoint);

  const waiting = pieces.map((piece, number) => outcomesByExit(piece, mass, number === 0, checkpoint));
  const outcomes: Outcome[] = [];
  const exitOf = int32s(pieces.length).fill(ROOT);
  while (waiting[0].get(ROOT)?.length) {
    checkpoint();
    const options = new Array<number>(graph.size).fill(0);
    const lists = pieces.map(({ members }, number) => {
      const list = waiting[number].get(exitOf[number]) ?? [];
      list[list.length - 1].arcs.forEach((arc, at) => {
        if (members[at] < 0) exitOf[~members[at]] = arc;
        else options[members[at]] = arc;
      });
      return list;
    });
    const probability = takeCommonPart(lists);
    outcomes.push({ probability, options });
  }
  return outcomes;
}

/** Takes the least `rest` off the last item of each list, and drops the items that are used up. */
function takeCommonPart(lists: readonly { rest: Rational }[][]): Rational {
  const part = lists.map((list) => list[list.length - 1].rest).reduce(min);
  for (const list of lists) {
    const last = list[list.length - 1];
    last.rest = subtract(last.rest, part);
    if (last.rest === 0) list.pop();
  }
  return part;
}

/** A piece's outcomes, by the arc that leaves it. Parallel arcs are peeled as one, and then take turns. */
function outcomesByExit(
  { members, arcs }: Piece,
  mass: readonly Rational[],
  isOutermost: boolean,
  checkpoint: () => void,
): Map<number, { rest: Rational; arcs: number[] }[]> {
  const byEnds = new Map<
    number,
    { tail: number; head: number; queue: { rest: Rational; origin: number }[] }
  >();
  for (const { tail, head, origin } of arcs) {
    const key = tail * (members.length + 1) + head + 1;
    if (!byEnds.has(key)) byEnds.set(key, { tail, head, queue: [] });
    byEnds.get(key)?.queue.push({ rest: mass[origin], origin });
  }
  const bundles = [...byEnds.values()].sort((a, b) => a.tail - b.tail);
  const { start: first } = groupBy(int32sOf(bundles.map(({ tail }) => tail)), members.length);
  const local = { size: members.length, first, head: int32sOf(bundles.map(({ head }) => head)) };
  const totals = bundles.map(({ queue }) => sum(queue.map(({ rest }) => rest)));

  const byExit = new Map<number, { rest: Rational; arcs: number[] }[]>();
  for (const { probability, options } of peel(local, totals, checkpoint)) {
    const queues = options.map((bundle) => bundles[bundle].queue);
    const leaver = options.findIndex((bundle) => local.head[bundle] === ROOT);
    for (const left = [{ rest: probability }]; left.length > 0;) {
      const chosen = queues.map((queue) => queue[queue.length - 1].origin);
      const outcome = { rest: takeCommonPart([left, ...queues]), arcs: chosen };
      const exit = isOutermost ? ROOT : chosen[leaver];
      if (!byExit.get(exit)?.push(outcome)) byExit.set(exit, [outcome]);
    }
  }
  return byExit;
}
