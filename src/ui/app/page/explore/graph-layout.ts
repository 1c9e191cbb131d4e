import {
  forceCollide,
  forceLink,
  forceManyBody,
  forceSimulation,
  forceX,
  forceY,
  type SimulationNodeDatum,
} from "d3-force";
import { seededRandom } from "../../../../election/build/families.js";

interface Point {
  readonly x: number;
  readonly y: number;
}

/** A rectangle by its centre. */
export interface Box extends Point {
  readonly width: number;
  readonly height: number;
}

/** Between two nodes, by their places in the list of nodes. */
interface Arc {
  readonly from: number;
  readonly to: number;
  readonly rank: number;
}

/** A quadratic Bézier curve. */
export interface Curve {
  readonly start: Point;
  readonly control: Point;
  readonly end: Point;
}

export interface Layout {
  readonly nodes: readonly Box[];
  readonly curves: readonly Curve[];
  readonly viewBox: readonly [left: number, top: number, width: number, height: number];
}

const NODE_HEIGHT = 34;
const MARGIN = 36;
const TICKS = 200;
const BEND = 26;
const DETOURS = [25, 50, 80, 110];
/** Where along an arc it is tested for running through a voter. */
const SPOTS = [0.15, 0.25, 0.35, 0.45, 0.55, 0.65, 0.75, 0.85];
/** Crossings are counted pair by pair, so a graph with more arcs gets one try. */
const MOST_ARCS_COMPARED = 150;
/** An arc that runs through a voter misleads more than a crossing does. */
const CROSSINGS_FOR_A_COVERED_ARC = 3;

export function pointOn({ start, control, end }: Curve, share: number): Point {
  const mix = (axis: "x" | "y"): number =>
    (1 - share) ** 2 * start[axis] + 2 * share * (1 - share) * control[axis] + share ** 2 * end[axis];
  return { x: mix("x"), y: mix("y") };
}

export const pathOf = ({ start, control, end }: Curve): string =>
  `M${start.x} ${start.y}Q${control.x} ${control.y} ${end.x} ${end.y}`;

export const overlap = (one: Box, other: Box): boolean =>
  2 * Math.abs(one.x - other.x) < one.width + other.width &&
  2 * Math.abs(one.y - other.y) < one.height + other.height;

/** Where a line from this node's centre towards a point leaves it. */
function rimOf({ x, y, width, height }: Box, towards: Point): Point {
  const [dx, dy] = [towards.x - x, towards.y - y];
  const share = 1 / (Math.hypot(dx / (width / 2 + 4), dy / (height / 2 + 4)) || 1);
  return { x: x + share * dx, y: y + share * dy };
}

function curveBetween(from: Box, to: Box, bend: number): Curve {
  const [dx, dy] = [to.x - from.x, to.y - from.y];
  const share = bend / (Math.hypot(dx, dy) || 1);
  const control = { x: from.x + dx / 2 - share * dy, y: from.y + dy / 2 + share * dx };
  return { start: rimOf(from, control), control, end: rimOf(to, control) };
}

/** An arc is straight unless another joins the same two voters. Then each bends to its right. */
function bendsOf(arcs: readonly Arc[]): number[] {
  const pairs = new Set(arcs.map(({ from, to }) => `${from} ${to}`));
  const drawn = new Map<string, number>();
  return arcs.map(({ from, to }) => {
    const parallels = drawn.get(`${from} ${to}`) ?? 0;
    drawn.set(`${from} ${to}`, parallels + 1);
    return BEND * (2 * parallels + Number(pairs.has(`${to} ${from}`)));
  });
}

/** How many voters other than its own two an arc runs through. */
function coveringCount(nodes: readonly Box[], { from, to }: Arc, curve: Curve): number {
  const spots = SPOTS.map((share) => ({ ...pointOn(curve, share), width: 20, height: 20 }));
  return nodes.filter((node, at) => at !== from && at !== to && spots.some((spot) => overlap(spot, node)))
    .length;
}

/** The curve of this bend, or where that runs through a voter, the slightest detour that does not. */
function curveOf(nodes: readonly Box[], arc: Arc, bend: number): Curve {
  const curve = curveBetween(nodes[arc.from], nodes[arc.to], bend);
  if (coveringCount(nodes, arc, curve) === 0) return curve;
  // An arc that bends already keeps its side, since the other side is its opposite's.
  const detours = DETOURS.flatMap((more) => (bend === 0 ? [more, -more] : [bend + more]));
  const curves = detours.map((own) => curveBetween(nodes[arc.from], nodes[arc.to], own));
  return curves.find((own) => coveringCount(nodes, arc, own) === 0) ?? curve;
}

function settled(widths: readonly number[], arcs: readonly Arc[], seed: number): Box[] {
  const random = seededRandom(seed);
  const nodes = widths.map((width): Box & SimulationNodeDatum => ({
    width,
    height: NODE_HEIGHT,
    x: 400 * (random() - 0.5),
    y: 400 * (random() - 0.5),
  }));
  const links = arcs.map(({ from, to, rank }) => ({ source: nodes[from], target: nodes[to], rank }));
  const isSmall = nodes.length <= 16;
  const sparseness = Math.min(1, (2 * nodes.length) / arcs.length);
  const pull = forceLink(links)
    .distance(isSmall ? 165 : 85)
    .strength(({ rank }) => (0.5 * sparseness) / rank ** (isSmall ? 1 : 2));
  forceSimulation(nodes)
    .alphaDecay(0.03)
    .force("arcs", pull)
    .force("apart", forceManyBody().strength(isSmall ? -750 : -450))
    .force("room", forceCollide<Box>(({ width }) => width / 2 + (isSmall ? 32 : 16)).iterations(2))
    .force("x", forceX().strength(0.08))
    .force("y", forceY().strength(0.11))
    .stop()
    .tick(TICKS);
  return nodes;
}

/** Counts the crossings, and the arcs that run through a voter. */
function clutterOf(nodes: readonly Box[], arcs: readonly Arc[]): number {
  const side = (a: Point, b: Point, c: Point): number =>
    (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
  const separates = (one: Arc, other: Arc): boolean => {
    const [from, to] = [nodes[one.from], nodes[one.to]];
    return side(from, to, nodes[other.from]) * side(from, to, nodes[other.to]) < 0;
  };
  let clutter = 0;
  for (const [at, bend] of bendsOf(arcs).entries()) {
    const arc = arcs[at];
    clutter += arcs.slice(0, at).filter((other) => separates(arc, other) && separates(other, arc)).length;
    const curve = curveBetween(nodes[arc.from], nodes[arc.to], bend);
    clutter += CROSSINGS_FOR_A_COVERED_ARC * coveringCount(nodes, arc, curve);
  }
  return clutter;
}

/** Voters stand near their best delegates, with the least clutter of a few tries. The same ballots always give the same picture. */
export function layOut(widths: readonly number[], arcs: readonly Arc[]): Layout {
  let nodes = settled(widths, arcs, 0);
  if (arcs.length <= MOST_ARCS_COMPARED) {
    let least = clutterOf(nodes, arcs);
    for (let seed = 1; least > 0 && seed < 200 / widths.length; seed++) {
      const tried = settled(widths, arcs, seed);
      const clutter = clutterOf(tried, arcs);
      if (clutter < least) [nodes, least] = [tried, clutter];
    }
  }
  const curves = bendsOf(arcs).map((bend, at) => curveOf(nodes, arcs[at], bend));
  const boxes = [...nodes, ...curves.map((curve) => ({ ...pointOn(curve, 0.5), width: 0, height: 0 }))];
  const xs = boxes.flatMap(({ x, width }) => [x - width / 2, x + width / 2]);
  const ys = boxes.flatMap(({ y, height }) => [y - height / 2, y + height / 2]);
  const [left, top] = [Math.min(0, ...xs) - MARGIN, Math.min(0, ...ys) - MARGIN];
  return {
    nodes,
    curves,
    viewBox: [left, top, Math.max(0, ...xs) + MARGIN - left, Math.max(0, ...ys) + MARGIN - top],
  };
}
