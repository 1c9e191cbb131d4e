import type { Case } from "../../../election/data/cases.js";
import type { Branching } from "../../../election/data/election.js";
import type { Inequality } from "../../../election/data/inequalities.js";
import { totalUnits } from "../../../election/data/objectives.js";
import { roughly } from "../../../math/exact/notation.js";
import {
  add,
  ceiling,
  compare,
  less,
  multiply,
  sign,
  subtract,
  sum,
  type Rational,
} from "../../../math/exact/rational.js";
import { branchAndBound, type CaseNode } from "../../../math/lp/branch-and-bound.js";
import { DantzigWolfe, type LagrangianBound } from "../../../math/lp/decomposition/dantzig-wolfe.js";
import type { Column, Multipliers, Share } from "../../../math/lp/decomposition/master.js";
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

/** Multipliers, and a dual solution on a kernel under their prices. With no weight on the cost, a case holds no answer at all. */
export interface RowLeaf {
  readonly multipliers: Multipliers;
  readonly dual: FaceDual;
}

/** docs/certificates.md says how this is checked. */
export interface RowProof {
  /** The problem's, and then the cuts. */
  readonly inequalities: readonly Inequality[];
  readonly cuts: readonly Cut[];
  /** Bounds the cost of all answers, and rules out the options that are too dear for a better one. */
  readonly root?: RowLeaf & { readonly kernel: Kernel };
  /** Where that bound is not enough: cases on the kernel of the options that are left. They split on its arcs. */
  readonly tree?: { readonly kernel: Kernel; readonly nodes: readonly CaseNode<number, RowLeaf>[] };
}

/** What a case of the tree hands down to the cases below it. */
interface WarmStart {
  readonly multipliers: Multipliers;
  readonly columns: readonly Column<KernelVertex>[];
}

type Relaxation =
  | { readonly leaf: RowLeaf }
  | {
      readonly bound: LagrangianBound<KernelVertex>;
      readonly mixture: readonly Share<KernelVertex>[];
      readonly warm: WarmStart;
    };

/** The first kernel that is searched has so many options besides the cheapest ones. */
const FIRST_ALTERNATIVES = 16;
/** A kernel that may lack the optimum is searched only for a good answer, through so many cases. */
const CASES_FOR_AN_ANSWER = 200;
/** Work is counted in arcs that are priced. A call of the oracle costs more, and so does each pair of inequalities. */
const WORK = { call: 100, pairOfRows: 5 };

/** A larger tree is no certificate that anyone would want to save, and is past what the checker accepts. */
const MOST_KEPT = { cases: 20_000, options: 12_000_000 };
const mostCasesKept = ({ optionCount }: Kernel): number =>
  Math.min(MOST_KEPT.cases, MOST_KEPT.options / optionCount);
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
  /** Set once nothing better than `best` can exist. */
  isFinished = false;
  private readonly inequalities: Inequality[];
  private readonly cuts: Cut[] = [];
  private readonly kernel: Kernel;
  private root: RowLeaf | undefined;
  /** What the root's multipliers prove: the bound, and how much each arc of the kernel adds to it. */
  private rootBound: { readonly value: Rational; readonly reducedCosts: readonly Rational[] } | undefined;
  private tree: RowProof["tree"];
  private isTreeTooLarge = false;
  private alternatives = FIRST_ALTERNATIVES;
  private workLeft = 0;

  constructor(private readonly problem: RowProblem) {
    this.inequalities = [...problem.inequalities];
    this.kernel = this.kernelOf(problem.usable);
  }

  /** No answer costs less, by the `proof`'s root. */
  get bound(): Rational | undefined {
    return this.rootBound && ceiling(this.rootBound.value);
  }

  /** Whether the `proof` shows all that the search found. Otherwise it shows only the `bound`. */
  get isCertified(): boolean {
    return this.isFinished && !this.isTreeTooLarge;
  }

  get proof(): RowProof {
    const { inequalities, root, kernel, cuts, tree, best } = this;
    // That there is no answer owes nothing to a bound on its cost.
    const needsRoot = root && (best || !tree);
    return { inequalities, cuts, tree, ...(needsRoot && { root: { ...root, kernel } }) };
  }

  /** Keeps a branching that is known to be an answer, if it is the best so far. */
  offer(branching: Branching): void {
    const value = totalUnits(this.problem.units, branching);
    if (!this.best || less(value, this.best.value)) this.best = { branching, value };
  }

  /** Flags the options of the best answer so far, and all that a better one could use. */
  promisingOptions(): Uint8Array {
    const usable = this.optionsUpTo(this.gap());
    for (const option of this.best?.branching ?? []) usable[option] = 1;
    return usable;
  }

  /** Searches until it is finished, the work is spent or the time is up. */
  async search(work: number): Promise<void> {
    this.workLeft = work;
    if (!this.root) await this.solveRoot();
    // Kernels of the options of least reduced cost soon give a good answer, which in turn rules out most others.
    while (!this.isFinished && !this.isRootEnough() && this.mayGoOn()) {
      const threshold = this.threshold(this.gap());
      const isWholeGap = (): boolean =>
        threshold === undefined || !less(threshold, this.gap() ?? add(threshold, 1));
      const kernel = this.kernelOf(this.optionsUpTo(threshold));
      const nodes = await this.searchTree(kernel, (cases) => cases < CASES_FOR_AN_ANSWER || isWholeGap());
      this.isFinished = nodes !== null && isWholeGap();
      if (nodes && this.isFinished && !this.isRootEnough()) {
        this.isTreeTooLarge = nodes.length > mostCasesKept(kernel);
        if (!this.isTreeTooLarge) this.tree = { kernel, nodes };
      }
      this.alternatives *= 2;
    }
    this.isFinished ||= this.isRootEnough();
  }

  private mayGoOn(): boolean {
    return this.workLeft > 0 && this.problem.control.secondsLeft > 0;
  }

  private isRootEnough(): boolean {
    return sign(this.gap() ?? 0) < 0;
  }

  private kernelOf(usable: Uint8Array): Kernel {
    return new Kernel(this.problem.region, usable, this.problem.units, this.inequalities);
  }

  private async solveRoot(): Promise<void> {
    const relaxation = await this.relax(this.kernel, [], { multipliers: { cost: 1, rows: [] }, columns: [] });
    if ("leaf" in relaxation) {
      this.root = relaxation.leaf;
      this.isFinished = true;
      return;
    }
    const { multipliers, column, value } = relaxation.bound;
    this.root = { multipliers, dual: column.point.dual };
    this.rootBound = {
      value: value ?? 0,
      reducedCosts: this.kernel.reducedCosts(multipliers, column.point.dual),
    };
  }

  /** The most reduced cost that a better answer can have, in the root's prices. Undefined while there is no answer. */
  private gap(): Rational | undefined {
    const { best, root, rootBound } = this;
    if (!best || !root || !rootBound) return undefined;
    return multiply(root.multipliers.cost, subtract(subtract(best.value, 1), rootBound.value));
  }

  /** The most reduced cost of the next kernel's options. Undefined for all options. */
  private threshold(gap: Rational | undefined): Rational | undefined {
    const dearer = (this.rootBound?.reducedCosts ?? []).filter(
      (cost) => cost !== 0 && !(gap !== undefined && less(gap, cost)),
    );
    return this.alternatives < dearer.length ? dearer.sort(compare)[this.alternatives] : gap;
  }

  private optionsUpTo(threshold: Rational | undefined): Uint8Array {
    const usable = this.problem.usable.slice();
    if (threshold === undefined) return usable;
    this.rootBound?.reducedCosts.forEach((cost, arc) => {
      if (less(threshold, cost)) usable[this.kernel.graph.origin[arc]] = 0;
    });
    return usable;
  }

  private searchTree(
    kernel: Kernel,
    mayVisit: (casesSoFar: number) => boolean,
  ): Promise<CaseNode<number, RowLeaf>[] | null> {
    const warmStarts: WarmStart[] = [
      { multipliers: this.root?.multipliers ?? { cost: 1, rows: [] }, columns: [] },
    ];
    let cases = 0;
    return branchAndBound<number, RowLeaf>(async (path) => {
      await this.problem.control.pause({ stage: "Side rows, case", done: ++cases });
      if (!mayVisit(cases) || !this.mayGoOn() || this.isRootEnough()) return null;
      const relaxation = await this.relax(kernel, path, warmStarts[path.length]);
      if ("leaf" in relaxation) return cases <= mostCasesKept(kernel) ? relaxation : FORGOTTEN;
      warmStarts[path.length + 1] = relaxation.warm;
      return { split: heaviestFractionalArc(relaxation.mixture) };
    });
  }

  /** Solves the LP of one case, with the cuts that it needs. */
  private async relax(kernel: Kernel, cases: readonly Case[], start: WarmStart): Promise<Relaxation> {
    const open = kernel.within(cases);
    const oracle = (multipliers: Multipliers): Column<KernelVertex> | FaceDual => {
      this.workLeft -= open.head.length + WORK.call + WORK.pairOfRows * this.inequalities.length ** 2;
      return kernel.cheapest(open, multipliers);
    };
    const fits = ({ point }: Column<KernelVertex>): boolean =>
      cases.every(([arc, isTaken]) => (point.arcs[kernel.tails[arc]] === arc) === isTaken);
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
      await lp.solve(this.ceiling());
      const mixture = lp.excludes(this.ceiling()) ? [] : (lp.mixture() ?? []);
      const hasNewCuts = this.examine(kernel, lp.columns, mixture);
      const { bound } = lp;
      if (lp.excludes(this.ceiling()))
        return { leaf: { multipliers: bound.multipliers, dual: bound.column.point.dual } };
      warm = {
        multipliers: bound.multipliers,
        columns: lp.columns.slice(-2 * (this.inequalities.length + 2)),
      };
      if (!hasNewCuts || (mixture.length > 1 && !this.mayGoOn())) return { bound, mixture, warm };
    }
  }

  /** The most that a better answer can cost. */
  private ceiling(): Rational | undefined {
    return this.best ? subtract(this.best.value, 1) : undefined;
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
    const branchings = mixture.map(({ column }) => kernel.branchingOf(column.point.arcs));
    const isBroken = ({ coefficient, bound }: Cut): boolean =>
      less(
        bound,
        sum(mixture.map(({ share }, at) => multiply(share, sum(Array.from(branchings[at], coefficient))))),
      );
    for (const [at, { column }] of mixture.entries()) {
      this.workLeft -= 3 * this.problem.usable.length;
      const cuts = cutsAgainst(branchings[at]);
      if (cuts.length === 0 && isPromising(column)) this.offer(branchings[at]);
      const broken = cuts.filter(isBroken);
      this.cuts.push(...broken);
      this.inequalities.push(...broken);
      if (broken.length > 0) return true;
    }
    return false;
  }
}

/** Taking this arc first rounds the mixture in the direction in which it already leans. */
function heaviestFractionalArc(mixture: readonly Share<KernelVertex>[]): number {
  const shares = mixture.map(({ share }) => roughly(share));
  const vertices = mixture.map(({ column }) => column.point.arcs);
  let heaviest = { arc: -1, mass: -1 };
  vertices[0].forEach((arc, node) => {
    if (vertices.every((arcs) => arcs[node] === arc)) return;
    for (const { [node]: own } of vertices) {
      const mass = vertices.reduce((total, arcs, at) => total + (arcs[node] === own ? shares[at] : 0), 0);
      if (mass > heaviest.mass) heaviest = { arc: own, mass };
    }
  });
  return heaviest.arc;
}
