import type { Fixing } from "../../../election/data/fixings.js";
import type { Branching } from "../../../election/data/election.js";
import type { Inequality } from "../../../election/data/inequalities.js";
import { totalUnits } from "../../../election/data/objectives.js";
import { roughly } from "../../../math/exact/notation.js";
import {
  add,
  ceiling as roundedUp,
  max,
  divide,
  floor,
  min,
  less,
  multiply,
  sign,
  subtract,
  sum,
  type Rational,
} from "../../../math/exact/rational.js";
import { branchAndBound, type TreeNode } from "../../../math/lp/branch-and-bound.js";
import { DantzigWolfe, type LagrangianBound } from "../../../math/lp/decomposition/dantzig-wolfe.js";
import type { Column, Multipliers, Share } from "../../../math/lp/decomposition/master.js";
import { lazily } from "../../../runtime/arrays.js";
import type { Control } from "../../../runtime/control.js";
import type { FaceDual } from "../../branchings/cheapest.js";
import { Kernel, type KernelVertex, type Region } from "./kernel.js";

/** An inequality that every answer meets, and that is written down only once a branching breaks it. */
export type Cut = Inequality & ({ readonly rival: Int32Array } | { readonly crowded: number });

/** The cheapest branching of a region's `usable` options that meets the inequalities and all cuts. */
export interface RowProblem {
  readonly region: Region;
  readonly usable: Uint8Array;
  readonly units: ArrayLike<Rational>;
  readonly inequalities: readonly Inequality[];
  /** Cuts that a branching of the region breaks: at least one, unless it is an answer. */
  readonly cutsAgainst?: (branching: Branching) => Cut[];
  readonly control: Control;
}

/** Multipliers, and a dual solution on a kernel under their prices. With no weight on the cost, a node holds no answer at all. */
export interface RowLeaf {
  readonly multipliers: Multipliers;
  readonly dual: FaceDual;
}

/** docs/background/certificates.md says how this is checked. */
export interface RowProof {
  /** The problem's, and then the cuts. */
  readonly inequalities: readonly Inequality[];
  readonly cuts: readonly Cut[];
  /** Bounds the cost of all answers, and rules out the options that are too dear for a better one. */
  readonly root?: RowLeaf & { readonly kernel: Kernel };
  /** Where that bound is not enough: a tree on the kernel of the options that are left. It splits on its arcs. */
  readonly tree?: { readonly kernel: Kernel; readonly nodes: readonly TreeNode<number, RowLeaf>[] };
}

/** What a node of the tree hands down to the nodes below it. */
interface WarmStart {
  readonly multipliers: Multipliers;
  readonly columns: readonly Column<KernelVertex>[];
}

/** The LP of a node: its best bound, and the multipliers behind that. */
interface Relaxation {
  readonly leaf: RowLeaf;
  /** Absent where the node holds no branching at all. */
  readonly bound?: LagrangianBound<KernelVertex>;
  /** Where the bound does not close the node: the LP's optimum, which is fractional unless the search has to stop. */
  readonly open?: { readonly mixture: readonly Share<KernelVertex>[]; readonly warm: WarmStart };
}

/** The first kernel that is searched has so many options besides the cheapest ones. */
const FIRST_ALTERNATIVES = 8;
/** Each next one has so many times more. The tree grows much faster than that. */
const GROWTH = 1.2;
/** A dive for a first answer goes through so many nodes. */
const CASES_FOR_AN_ANSWER = 60;
/** The master problem takes time that grows with the square of its rows. */
const MOST_CUTS = 400;
/** Work is counted in arcs that are priced. A call of the oracle costs more, and so does each pair of inequalities. */
const WORK = { call: 100, pairOfRows: 5 };

/** A larger tree is no certificate that anyone would want to save, and is past what the checker accepts. */
const MOST_KEPT = { nodes: 20_000, options: 12_000_000 };
const mostNodesKept = ({ optionCount }: Kernel): number =>
  Math.min(MOST_KEPT.nodes, MOST_KEPT.options / optionCount);
const FORGOTTEN: { leaf: RowLeaf } = {
  leaf: {
    multipliers: { cost: 0, rows: [] },
    dual: { exitPenalty: 0, sets: { home: new Int32Array(), parent: [], weight: [] } },
  },
};

/**
 * Branch and bound on Lagrangian bounds, in exact arithmetic and with no solver. It can be resumed with more work.
 * docs/background/side-rows.md derives the method.
 */
export class BranchAndPrice {
  best: { readonly branching: Branching; readonly value: Rational } | null = null;
  private readonly inequalities: Inequality[];
  private readonly cuts: Cut[] = [];
  private readonly kernel: Kernel;
  /** The root's multipliers, the bound that they prove, and how much each arc of the kernel adds to that. */
  private root:
    { readonly leaf: RowLeaf; readonly value: Rational; readonly increases: readonly Rational[] } | undefined;
  /** No answer costs `upTo` or less; where that is undefined, there is none at all. Without a tree, the root shows it. */
  private ruledOut: { readonly upTo: Rational | undefined; readonly tree?: RowProof["tree"] } | undefined;
  private alternatives = FIRST_ALTERNATIVES;
  private workLeft = 0;

  constructor(private readonly problem: RowProblem) {
    this.inequalities = [...problem.inequalities];
    this.kernel = this.kernelOf(problem.usable);
  }

  /** Whether nothing better than `best` can exist. */
  get isFinished(): boolean {
    const { ruledOut, best } = this;
    if (!ruledOut) return false;
    return ruledOut.upTo === undefined || (best !== null && !less(add(ruledOut.upTo, 1), best.value));
  }

  /** Whether the `proof` shows that. Otherwise it shows only the `provedBound`. */
  get isCertified(): boolean {
    const tree = this.ruledOut?.tree;
    return this.isFinished && (!tree || tree.nodes.length <= mostNodesKept(tree.kernel));
  }

  /** No answer costs less, by the root's multipliers. */
  get provedBound(): Rational | undefined {
    return this.root && roundedUp(this.root.value);
  }

  /** No answer costs less, by all that was searched. */
  get bound(): Rational | undefined {
    const upTo = this.ruledOut?.upTo;
    return upTo === undefined ? undefined : add(upTo, 1);
  }

  get proof(): RowProof {
    const { inequalities, root, kernel, cuts, best } = this;
    const tree = this.isCertified ? this.ruledOut?.tree : undefined;
    // That there is no answer owes nothing to a bound on its cost.
    const needsRoot = root && (best || !tree);
    return { inequalities, cuts, tree, ...(needsRoot && { root: { ...root.leaf, kernel } }) };
  }

  /** Keeps a branching that is known to be an answer, if it is the best so far. */
  offer(branching: Branching): void {
    const value = totalUnits(this.problem.units, branching);
    if (!this.best || less(value, this.best.value)) this.best = { branching, value };
  }

  /** Flags the options of the best answer so far, and all that a better one could use. */
  promisingOptions(): Uint8Array {
    const usable = this.optionsUpTo(this.tighten(undefined));
    for (const option of this.best?.branching ?? []) usable[option] = 1;
    return usable;
  }

  /** Searches until it is finished, the work is spent or the time is up. */
  async search(work: number): Promise<void> {
    this.workLeft = work;
    if (!this.root) await this.solveRoot();
    while (!this.isFinished && this.mayGoOn()) {
      const ceiling = this.nextCeiling();
      const kernel = this.kernelOf(this.optionsUpTo(ceiling));
      // Some answer is worth having early, in case time runs out.
      if (!this.best && ceiling !== undefined) await this.searchTree(kernel, undefined, CASES_FOR_AN_ANSWER);
      const nodes = await this.searchTree(kernel, ceiling, Infinity);
      if (!nodes) continue;
      this.ruledOut = { upTo: this.tighten(ceiling), tree: { kernel, nodes } };
      this.alternatives = Math.ceil(GROWTH * this.alternatives);
    }
  }

  /** Where a solver has found `best` optimal, lower ceilings are a waste: one tree up to its cost is the proof. */
  async certify(work: number): Promise<void> {
    this.workLeft = work;
    const ceiling = this.tighten(undefined);
    const kernel = this.kernelOf(this.optionsUpTo(ceiling));
    const nodes = await this.searchTree(kernel, ceiling, mostNodesKept(kernel));
    if (nodes) this.ruledOut = { upTo: this.tighten(ceiling), tree: { kernel, nodes } };
  }

  private mayGoOn(): boolean {
    return this.workLeft > 0 && this.cuts.length < MOST_CUTS && this.problem.control.secondsLeft > 0;
  }

  private kernelOf(usable: Uint8Array): Kernel {
    return new Kernel(this.problem.region, usable, this.problem.units, this.inequalities);
  }

  private async solveRoot(): Promise<void> {
    const cold = { multipliers: { cost: 1, rows: [] }, columns: [] };
    const relaxation = await this.relax(this.kernel, [], cold, undefined);
    const { bound } = relaxation;
    if (!bound || bound.value === null) {
      this.root = { leaf: relaxation.leaf, value: 0, increases: [] };
      this.ruledOut = { upTo: undefined };
      return;
    }
    const { leaf } = relaxation;
    const increases = this.kernel
      .reducedCosts(leaf.multipliers, leaf.dual)
      .map((cost) => divide(cost, leaf.multipliers.cost));
    this.root = { leaf, value: bound.value, increases };
    this.ruledOut = { upTo: subtract(roundedUp(bound.value), 1) };
  }

  /**
   * The cost up to which the next search looks for an answer; undefined for any cost. Only options whose increase
   * keeps within it can be in one, and the nodes are few while those are few. So it rises by small steps.
   */
  private nextCeiling(): Rational | undefined {
    const { root, alternatives, bound } = this;
    const dearer = root?.increases.filter((increase) => increase !== 0) ?? [];
    if (!root || alternatives >= dearer.length) return this.tighten(undefined);
    const nth = Float64Array.from(dearer, roughly).sort()[alternatives];
    const increase = dearer.find((own) => roughly(own) === nth) ?? 0;
    const ceiling = floor(add(root.value, increase));
    return this.tighten(max(ceiling, bound ?? ceiling));
  }

  /** Nothing is of interest unless it is cheaper than the best answer so far. */
  private tighten(ceiling: Rational | undefined): Rational | undefined {
    const { best } = this;
    return best ? min(subtract(best.value, 1), ceiling ?? best.value) : ceiling;
  }

  /** Flags the options that an answer of at most this cost can use. */
  private optionsUpTo(ceiling: Rational | undefined): Uint8Array {
    const { root, kernel } = this;
    const usable = this.problem.usable.slice();
    if (ceiling === undefined || !root) return usable;
    const room = subtract(ceiling, root.value);
    root.increases.forEach((increase, arc) => {
      if (less(room, increase)) usable[kernel.graph.origin[arc]] = 0;
    });
    return usable;
  }

  /** The tree that shows that nothing within the ceiling is better than `best`. Null if the search ended before that. */
  private searchTree(
    kernel: Kernel,
    ceiling: Rational | undefined,
    mostNodes: number,
  ): Promise<TreeNode<number, RowLeaf>[] | null> {
    const warmStarts: WarmStart[] = [
      { multipliers: this.root?.leaf.multipliers ?? { cost: 1, rows: [] }, columns: [] },
    ];
    let nodes = 0;
    return branchAndBound<number, RowLeaf>(async (path) => {
      nodes++;
      await this.problem.control.pause({ stage: "Side rows, case", done: nodes });
      if (nodes > mostNodes || !this.mayGoOn() || this.isFinished) return null;
      const { leaf, open } = await this.relax(kernel, path, warmStarts[path.length], ceiling);
      if (!open) return nodes <= mostNodesKept(kernel) ? { leaf } : FORGOTTEN;
      if (!this.mayGoOn()) return null;
      warmStarts[path.length + 1] = open.warm;
      return { split: arcToSplitOn(kernel, open.mixture) };
    });
  }

  /** Solves the LP of one node, with the cuts that it needs. */
  private async relax(
    kernel: Kernel,
    fixings: readonly Fixing[],
    start: WarmStart,
    ceiling: Rational | undefined,
  ): Promise<Relaxation> {
    const open = kernel.within(fixings);
    const oracle = (multipliers: Multipliers): Column<KernelVertex> | FaceDual => {
      this.workLeft -= open.head.length + WORK.call + WORK.pairOfRows * this.inequalities.length ** 2;
      return kernel.cheapest(open, multipliers);
    };
    const fits = ({ point }: Column<KernelVertex>): boolean =>
      fixings.every(([arc, isTaken]) => (point.arcs[kernel.tails[arc]] === arc) === isTaken);
    let warm: WarmStart = { ...start, columns: start.columns.filter(fits) };
    for (;;) {
      const first = oracle(warm.multipliers);
      if (!("point" in first)) return { leaf: { multipliers: { cost: 0, rows: [] }, dual: first } };
      const known = warm.columns.map((column) =>
        column.excesses.length < this.inequalities.length ? kernel.columnOf(column.point) : column,
      );
      // Whether a branching is left does not depend on the prices.
      const lp = new DantzigWolfe(
        (multipliers) => oracle(multipliers) as Column<KernelVertex>,
        warm.multipliers,
        first,
        known,
      );
      await lp.solve(this.tighten(ceiling));
      const mixture = lp.excludes(this.tighten(ceiling)) ? [] : (lp.mixture() ?? []);
      const hasNewCuts = this.examine(kernel, lp.columns, mixture);
      const { bound } = lp;
      const leaf = { multipliers: bound.multipliers, dual: bound.column.point.dual };
      if (lp.excludes(this.tighten(ceiling))) return { leaf, bound };
      warm = {
        multipliers: bound.multipliers,
        columns: lp.columns.slice(-2 * (this.inequalities.length + 2)),
      };
      if (!hasNewCuts || !this.mayGoOn()) return { leaf, bound, open: { mixture, warm } };
    }
  }

  /** Keeps the answers among the columns, and the cuts that the mixture breaks. Returns whether there are such cuts. */
  private examine(
    kernel: Kernel,
    columns: readonly Column<KernelVertex>[],
    mixture: readonly Share<KernelVertex>[],
  ): boolean {
    const { cutsAgainst } = this.problem;
    const isPromising = ({ cost, excesses }: Column<KernelVertex>): boolean =>
      (!this.best || less(cost, this.best.value)) && excesses.every((excess) => sign(excess) <= 0);
    if (!cutsAgainst) {
      for (const column of columns)
        if (isPromising(column)) this.offer(kernel.branchingOf(column.point.arcs));
      return false;
    }
    const branchings = lazily(() => mixture.map(({ column }) => kernel.branchingOf(column.point.arcs)));
    const isBroken = ({ coefficient, bound }: Cut): boolean =>
      less(
        bound,
        sum(mixture.map(({ share }, at) => multiply(share, sum(Array.from(branchings()[at], coefficient))))),
      );
    for (const [at, { column }] of mixture.entries()) {
      // Looking for cuts takes a pass over the whole election, and many elections never need one.
      if (this.cuts.length === 0 && !isPromising(column)) continue;
      this.workLeft -= 3 * this.problem.usable.length;
      const cuts = cutsAgainst(branchings()[at]);
      if (cuts.length === 0 && isPromising(column)) this.offer(branchings()[at]);
      const broken = cuts.filter(isBroken).slice(0, MOST_CUTS - this.cuts.length);
      this.cuts.push(...broken);
      this.inequalities.push(...broken);
      if (broken.length > 0) return true;
    }
    return false;
  }
}

/**
 * Splits on a voter who is in doubt: the one whose choices differ most in cost, since large items decide a knapsack.
 * Their likeliest arc is taken first.
 */
function arcToSplitOn(kernel: Kernel, mixture: readonly Share<KernelVertex>[]): number {
  const vertices = mixture.map(({ column }) => column.point.arcs);
  let widest = { choices: [] as number[], spread: -1 };
  vertices[0].forEach((arc, node) => {
    if (vertices.every((arcs) => arcs[node] === arc)) return;
    const choices = vertices.map((arcs) => arcs[node]);
    const costs = choices.map((choice) => roughly(kernel.costOf(choice)));
    const spread = Math.max(...costs) - Math.min(...costs);
    if (spread > widest.spread) widest = { choices, spread };
  });
  const { choices } = widest;
  const massOf = (arc: number): number =>
    mixture.reduce((total, { share }, at) => total + (choices[at] === arc ? roughly(share) : 0), 0);
  return choices.reduce((likeliest, arc) => (massOf(arc) > massOf(likeliest) ? arc : likeliest));
}
