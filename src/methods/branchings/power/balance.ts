import { xoroshiro128plus } from "pure-rand/generator/xoroshiro128plus";
import { roughly } from "../../../math/exact/notation.js";
import { ROOT, tailsOf } from "../../../math/graph/digraph.js";
import { reachRoot } from "../../../math/graph/reach.js";
import { indices } from "../../../runtime/arrays.js";
import type { Bundles } from "./bundles.js";

/** Steps without a lighter heaviest tree, after which the search ends: so many for each arc, and at most so many. */
const PATIENCE = { perArc: 10_000, most: 12_000_000 };
const STEPS_PER_ARC = 60;
/** How many trees away from one that is too heavy the moves reach. */
const REACH = 3;
/** In votes of a middling bundle. The rounds take these in turn. */
const TEMPERATURES = [0.1, 0.2, 0.3, 0.45, 0.3, 0.2, 0.1];

/**
 * Simulated annealing for an even spread of votes. A bundle moves with all that hangs from it, and the energy is
 * what the trees weigh above a target just below the best so far. It stops at `enough`. Returns each bundle's arc.
 */
export function balancedArcs(
  { graph, votes }: Bundles,
  enough: number,
  keepGoing: () => boolean,
): Int32Array {
  const { size, head } = graph;
  const tail = tailsOf(graph);
  const { arcOf } = reachRoot(graph);
  const own = Float64Array.from(votes, roughly);
  const middling = own.toSorted()[size >> 1] || 1;
  const generator = xoroshiro128plus(1);
  const random = (): number => (generator.next() >>> 0) / 2 ** 32;
  const parent = arcOf.map((arc) => head[arc]);
  const carried = new Float64Array(size);
  const caster = new Int32Array(size);
  const patience = Math.min(PATIENCE.most, PATIENCE.perArc * head.length);
  let [best, heaviest, work, lastGain] = [arcOf.slice(), Infinity, 0, 0];

  /** The bundle that casts this one's votes, or ROOT if they pass `barred`. */
  const casterOf = (bundle: number, barred: number): number => {
    for (; bundle !== barred && parent[bundle] !== ROOT; bundle = parent[bundle]) work++;
    return bundle === barred ? ROOT : bundle;
  };
  const carry = (from: number, amount: number): void => {
    for (let bundle = from; bundle !== ROOT; bundle = parent[bundle]) carried[bundle] += amount;
  };

  for (let round = 0; ; round++) {
    const { order } = reachRoot({ size, first: indices(size + 1), head: parent });
    carried.set(own);
    for (const bundle of order) caster[bundle] = parent[bundle] === ROOT ? bundle : caster[parent[bundle]];
    for (const bundle of order.toReversed())
      if (parent[bundle] !== ROOT) carried[parent[bundle]] += carried[bundle];
    const most = carried.reduce((largest, load) => Math.max(largest, load), 0);
    work += head.length;
    if (most < heaviest) [best, heaviest, lastGain] = [arcOf.slice(), most, work];
    if (heaviest <= enough || work - lastGain > patience || !keepGoing()) return best;

    // Far above the bound, a target further down saves many rounds.
    const step = round % 2 === 0 && work - lastGain < patience / 16 ? (heaviest - enough) / 4 : 0;
    const target = Math.max(enough, heaviest - Math.max(1, heaviest / 1000, Math.floor(step)));
    const excess = (load: number): number => Math.max(0, load - target);
    let isNear = Uint8Array.from(carried, (load) => Number(load > target));
    for (let hop = 0; hop < REACH; hop++) {
      const wider = isNear.slice();
      head.forEach((to, arc) => {
        if (to !== ROOT && isNear[caster[tail[arc]]]) wider[caster[to]] = 1;
      });
      isNear = wider;
    }
    const moves = indices(head.length).filter((arc) => head[arc] !== ROOT && isNear[caster[tail[arc]]]);
    const temperature = middling * TEMPERATURES[round % TEMPERATURES.length];
    let overloaded = caster.filter((tree, bundle) => tree === bundle && carried[tree] > target).length;
    const end = work + Math.min(patience / 8, 4 * STEPS_PER_ARC * moves.length);
    for (; work < end && overloaded > 0; work++) {
      const arc = moves[Math.floor(random() * moves.length)];
      const mover = tail[arc];
      const to = head[arc] === parent[mover] ? ROOT : casterOf(head[arc], mover);
      if (to === ROOT) continue;
      const [from, load] = [casterOf(mover, ROOT), carried[mover]];
      if (from !== to) {
        const [left, joined] = [carried[from] - load, carried[to] + load];
        const rise = excess(left) + excess(joined) - excess(carried[from]) - excess(carried[to]);
        if (rise > 0 && random() > Math.exp(-rise / temperature)) continue;
        overloaded += Math.sign(excess(left)) + Math.sign(excess(joined));
        overloaded -= Math.sign(excess(carried[from])) + Math.sign(excess(carried[to]));
      }
      carry(parent[mover], -load);
      [arcOf[mover], parent[mover]] = [arc, head[arc]];
      carry(head[arc], load);
    }
  }
}
