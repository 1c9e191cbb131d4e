import type { Fixing } from "../../../election/data/fixings.js";
import { roughly } from "../../../math/exact/notation.js";
import { ceiling, divide, multiply, type Rational } from "../../../math/exact/rational.js";
import { isIntegral } from "../../../math/lp/model.js";
import { largestOf } from "../../../math/lp/precision.js";
import type { Kernel, Weighted } from "./kernel.js";
import type { Nodes, OpenNode } from "./nodes.js";

/** This share of the voters in doubt is decided at a time. */
const SHARE_AT_A_TIME = 1 / 3;

/**
 * Looks for a first answer, by rounding the LP's optimum a few voters at a time and never going back. It ends when
 * nothing better is left on its way, or when `isEnough` says so.
 */
export async function dive(nodes: Nodes, root: OpenNode, isEnough: () => boolean): Promise<void> {
  const { kernel } = nodes;
  let fixings: readonly Fixing[] = [];
  for (let node: OpenNode | undefined = root; node;) {
    const { point, multipliers }: OpenNode = node;
    // Of the choices in doubt, those that use least of the priced rows, or of the full ones, often meet them all.
    const support = Uint8Array.from(point, (mass) => Number(mass > 1e-6));
    for (const rows of [multipliers().rows, fullRows(kernel, point)]) {
      const { vertex } = kernel.bound(support, { pieces: [], rows });
      if (vertex) await nodes.examine(vertex);
    }
    if (node === root) await nodes.roundWithRoom();
    const arcs = nodes.doubts(point).map(({ arc }) => arc);
    if (arcs.length === 0 || isEnough()) return;

    arcs.sort((a, b) => point[b] - point[a]);
    const tries: Fixing[][] = [];
    for (let count = Math.ceil(SHARE_AT_A_TIME * arcs.length); count > 0; count >>= 2)
      tries.push(arcs.slice(0, count).map((arc) => [arc, true]));
    tries.push([[arcs[0], false]]);
    node = undefined;
    for (const more of tries) {
      const solved = await nodes.solve(kernel.within([...fixings, ...more]));
      if (!("point" in solved)) continue;
      [node, fixings] = [solved, [...fixings, ...more]];
      break;
    }
  }
}

/** The inequalities that one more option could break, weighed by how full they are. */
function fullRows({ excesses }: Kernel, point: Float64Array): Weighted[] {
  const full = excesses.flatMap(({ arcs, units, constant }, row) => {
    if (arcs.every((arc) => isIntegral(point[arc]))) return [];
    const largest = largestOf(units);
    const share = (value: Rational): number => roughly(divide(value, largest));
    const room = -arcs.reduce(
      (total, arc, at) => total + (point[arc] && point[arc] * share(units[at])),
      share(constant),
    );
    return room < 1 ? [{ row, largest, urgency: Math.ceil(8 * (1 - room)) }] : [];
  });
  const common = largestOf(full.map(({ largest }) => largest));
  return full.map(({ row, largest, urgency }) => [row, ceiling(divide(multiply(common, urgency), largest))]);
}
