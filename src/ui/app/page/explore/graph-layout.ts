import {
  forceCollide,
  forceLink,
  forceManyBody,
  forceSimulation,
  forceX,
  forceY,
  type SimulationNodeDatum,
} from "d3-force";
import type { DelegationData } from "../../../../election/build/data.js";
import { seededRandom } from "../../../../election/build/families.js";
import { shorten } from "../../../../runtime/text.js";

interface Point {
  readonly x: number;
  readonly y: number;
}
type Node = Point & SimulationNodeDatum & { readonly width: number };

export const NODE_HEIGHT = 34;
const MARGIN = 50;
const TICKS = 300;

export const nodeLabel = (name: string): string => shorten(name, 14);

/** Where a line from this node's centre towards a point leaves it. */
function rimOf({ x, y, width }: Node, towards: Point): Point {
  const [dx, dy] = [towards.x - x, towards.y - y];
  const share = 1 / (Math.hypot(dx / (width / 2 + 3), dy / (NODE_HEIGHT / 2 + 3)) || 1);
  return { x: x + share * dx, y: y + share * dy };
}

/** Every arc bends to its right, so that two opposite ones stay apart. Gives its path and its middle. */
function curve(from: Node, to: Node, bend: number): Point & { line: string } {
  const [dx, dy] = [to.x - from.x, to.y - from.y];
  const share = bend / (Math.hypot(dx, dy) || 1);
  const aside = (part: number): Point => ({
    x: from.x + dx / 2 - part * share * dy,
    y: from.y + dy / 2 + part * share * dx,
  });
  const [start, control, end] = [rimOf(from, aside(1)), aside(1), rimOf(to, aside(1))];
  return { ...aside(0.75), line: `M${start.x} ${start.y}Q${control.x} ${control.y} ${end.x} ${end.y}` };
}

function settled(names: readonly string[], arcs: readonly DelegationData[], start: number) {
  const random = seededRandom(start);
  const nodes = names.map((name): Node => ({
    width: Math.max(44, 22 + 9 * nodeLabel(name).length),
    x: 400 * (random() - 0.5),
    y: 400 * (random() - 0.5),
  }));
  const nodeOf = (name: string | null): Node => nodes[names.indexOf(name ?? "")];
  const links = arcs.map(({ voter, delegate, rank = 1 }) => ({
    source: nodeOf(voter),
    target: nodeOf(delegate),
    rank,
  }));
  const isSmall = names.length <= 12;
  forceSimulation(nodes)
    .force(
      "arcs",
      forceLink(links)
        .distance(isSmall ? 185 : 85)
        .strength(({ rank }) => 0.5 / Math.max(1, rank) ** (isSmall ? 1 : 2)),
    )
    .force("apart", forceManyBody().strength(isSmall ? -700 : -450))
    .force(
      "room",
      forceCollide<Node>(({ width }) => width / 2 + 16),
    )
    .force("x", forceX().strength(0.08))
    .force("y", forceY().strength(0.1))
    .stop()
    .tick(TICKS);
  const side = (a: Point, b: Point, c: Point): number =>
    (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
  const parts = (one: (typeof links)[number], other: typeof one): boolean =>
    side(one.source, one.target, other.source) * side(one.source, one.target, other.target) < 0;
  const crossings = links.reduce(
    (total, one) => total + links.filter((other) => parts(one, other) && parts(other, one)).length,
    0,
  );
  return { nodes, links, crossings };
}

/** Voters stand near their best delegates, with the fewest crossings of a few tries. The same ballots always give the same picture. */
export function placed(names: readonly string[], arcs: readonly DelegationData[]) {
  const tries = Array.from({ length: Math.ceil(120 / Math.max(8, names.length)) }, (_, start) =>
    settled(names, arcs, start),
  );
  const [{ nodes, links }] = tries.sort((a, b) => a.crossings - b.crossings);
  const edges = links.map(({ source, target }, at) => {
    const parallels = links.slice(0, at).filter((link) => link.source === source && link.target === target);
    return curve(source, target, 34 * (1 + parallels.length));
  });
  const [xs, ys] = [nodes.flatMap(({ x, width }) => [x - width / 2, x + width / 2]), nodes.map(({ y }) => y)];
  const [left, top] = [Math.min(0, ...xs) - MARGIN, Math.min(0, ...ys) - MARGIN];
  return {
    nodes,
    edges,
    box: [left, top, Math.max(0, ...xs) + MARGIN - left, Math.max(0, ...ys) + MARGIN - top],
  };
}
