import { isAcyclic } from "../../../election/data/branching.js";
import {
  less,
  max,
  min,
  negate,
  sign,
  withoutNegativeZero,
  type Rational,
} from "../../../math/exact/rational.js";
import { isIntegral } from "../../../math/lp/model.js";
import { largestOf, Scaling } from "../../../math/lp/precision.js";
import type { Cut } from "../region.js";
import type { Search } from "../search.js";
import { excludes, type Kernel, type KernelBound, type Multipliers } from "./kernel.js";
import type { Relaxation, Spend } from "./relaxation.js";

/** In the largest terms of each inequality. */
const MOST_ROOM = 8;

/** A node that its bound does not close. */
export interface OpenNode {
  /** The LP's optimum. It is whole only where floats could not tell that the node is closed. */
  readonly point: Float64Array;
  readonly multipliers: () => Multipliers;
}

/** Works on the nodes of one kernel: solves their LPs, offers the search what they find, and closes them exactly. */
export class Nodes {
  /** How much each arc weighs in the goal, roughly. */
  private readonly sizes: Float64Array;

  constructor(
    private readonly search: Search,
    readonly kernel: Kernel,
    private readonly relaxation: Relaxation,
    private readonly spend: Spend,
  ) {
    this.sizes = new Float64Array(kernel.tails.length);
    const { toFloat } = new Scaling(largestOf(kernel.pieces.map(({ units }) => largestOf(units))), 2 ** 20);
    for (const { arcs, units } of kernel.pieces)
      arcs.forEach((arc, at) => {
        this.sizes[arc] += toFloat(units[at]);
      });
  }

  /** Nothing is of interest unless it is within the `ceiling`, and better than the best answer so far. */
  tighten(ceiling?: Rational): Rational | undefined {
    const own = this.search.ceiling;
    return own === undefined ? ceiling : min(own, ceiling ?? own);
  }

  /** The bound that closes the node with these open arcs, or else its LP's optimum under the cuts that it needs. */
  async solve(open: Uint8Array, ceiling?: Rational): Promise<KernelBound | OpenNode> {
    const { kernel, search } = this;
    for (;;) {
      const advice = await this.relaxation.solve(open, this.tighten(ceiling));
      const [best, cuts] = [search.best, kernel.excesses.length];
      for (const vertex of advice.vertices ?? []) await this.examine(vertex);
      const { multipliers } = advice;
      let { point } = advice;
      if (advice.looksClosed || !point) {
        await this.spend(open.length);
        const bound = kernel.bound(open, multipliers());
        if (bound.vertex) await this.examine(bound.vertex);
        if (!bound.vertex || excludes(bound, this.tighten(ceiling))) return bound;
        point ??= Float64Array.from(open, (_, arc) => Number(bound.vertex?.[kernel.tails[arc]] === arc));
      }
      const isWhole = point.every(isIntegral);
      const vertex = isWhole || this.hasFoundCuts ? this.nearest(open, point) : null;
      if (vertex) await this.examine(vertex, point);
      if (best !== search.best || cuts < kernel.excesses.length) continue;
      return (isWhole && vertex && this.closeAt(open, vertex, ceiling)) || { point, multipliers };
    }
  }

  /**
   * Offers a vertex that may be a better answer. With a `point`, it keeps the cuts against the vertex that the point
   * breaks too.
   */
  async examine(vertex: Int32Array, point?: Float64Array): Promise<void> {
    const { kernel, search } = this;
    const values = kernel.pieces.map((piece) => kernel.valueAt(piece, vertex));
    const isPromising =
      (!search.best || values.every((value) => less(value, search.best?.value ?? value))) &&
      kernel.excesses.every((excess) => sign(kernel.valueAt(excess, vertex)) <= 0);
    if (!isPromising && !(point && this.hasFoundCuts)) return;
    const branching = kernel.branchingOf(vertex);
    if (!isAcyclic(search.region.election, branching)) return;
    if (isPromising) search.offer(branching);
    await this.spend(search.usable.length);
    if (point)
      for (const cut of search.cutsAgainst(branching)) if (this.breaks(point, cut)) search.addCut(cut);
  }

  /** Until there is an answer, rounds points that leave ever more room for the rounding. Many dense rows need that. */
  async roundWithRoom(): Promise<void> {
    const open = this.kernel.within([]);
    for (let terms = 1; terms <= MOST_ROOM && !this.search.best; terms *= 2) {
      const point = await this.relaxation.pointWithRoom?.(open, terms);
      const vertex = point && this.nearest(open, point);
      if (vertex) await this.examine(vertex);
    }
  }

  /** The vertex that agrees most with a point. */
  nearest(open: Uint8Array, point: Float64Array): Int32Array | null {
    return this.kernel.cheapest(open, (arc) => withoutNegativeZero(-Math.round(1000 * point[arc]))).vertex;
  }

  /** The likeliest arc of each voter who is in doubt, and how far their choices differ in the goal. */
  doubts(point: Float64Array): { arc: number; spread: number }[] {
    const { first, size } = this.kernel.graph;
    const doubts = [];
    for (let node = 0; node < size; node++) {
      let [likeliest, least, most] = [first[node], Infinity, -Infinity];
      for (let arc = first[node]; arc < first[node + 1]; arc++) {
        if (point[arc] > point[likeliest]) likeliest = arc;
        if (point[arc] > 1e-6)
          [least, most] = [Math.min(least, this.sizes[arc]), Math.max(most, this.sizes[arc])];
      }
      if (!isIntegral(point[likeliest])) doubts.push({ arc: likeliest, spread: most - least });
    }
    return doubts;
  }

  /**
   * The likeliest arc of the voter in doubt whose choices differ most, since large items decide a knapsack. At a whole
   * point it is that of any voter who has a choice left.
   */
  arcToSplitOn(open: Uint8Array, point: Float64Array): number {
    const doubts = this.doubts(point);
    if (doubts.length > 0)
      return doubts.reduce((widest, own) => (own.spread > widest.spread ? own : widest)).arc;
    const { tails } = this.kernel;
    const node = tails[open.findIndex((flag, arc) => flag === 1 && point[arc] < 0.5)];
    return point.findIndex((mass, arc) => tails[arc] === node && mass >= 0.5);
  }

  dispose(): void {
    this.relaxation.dispose();
  }

  private get hasFoundCuts(): boolean {
    return this.search.inequalities().length > this.search.stated().length;
  }

  /** For a cut against the vertex nearest to the point. A whole point is that vertex, and breaks it however slightly. */
  private breaks(point: Float64Array, cut: Cut): boolean {
    const { arcs, units, constant } = this.kernel.linear(cut, negate(cut.bound));
    const { toFloat } = new Scaling(largestOf(units), 2 ** 10);
    const excess = arcs.reduce(
      (total, arc, at) => total + point[arc] * toFloat(units[at]),
      toFloat(constant),
    );
    return excess >= 1e-2 || point.every(isIntegral);
  }

  /** Where floats cannot tell, one broken inequality or the largest piece may close a node alone. It does at the last. */
  private closeAt(open: Uint8Array, vertex: Int32Array, ceiling?: Rational): KernelBound | undefined {
    const { kernel } = this;
    const broken = kernel.excesses.findIndex((excess) => sign(kernel.valueAt(excess, vertex)) > 0);
    const values = kernel.pieces.map((piece) => kernel.valueAt(piece, vertex));
    const pieces = values.length > 0 ? [[values.indexOf(values.reduce(max)), 1] as const] : [];
    const tries: Multipliers[] = [{ pieces, rows: [] }];
    if (broken >= 0) tries.push({ pieces: [], rows: [[broken, 1]] });
    return tries
      .map((own) => kernel.bound(open, own))
      .find((bound) => excludes(bound, this.tighten(ceiling)));
  }
}
