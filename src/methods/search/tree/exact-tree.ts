import { roughly } from "../../../math/exact/notation.js";
import {
  add,
  ceiling as roundedUp,
  divide,
  floor,
  less,
  max,
  multiply,
  subtract,
  type Rational,
} from "../../../math/exact/rational.js";
import { DROP, selectArcs } from "../../../math/graph/digraph.js";
import { shortCycles } from "../../../math/graph/short-cycles.js";
import { branchAndBound } from "../../../math/lp/branch-and-bound.js";
import { largestOf, Scaling } from "../../../math/lp/precision.js";
import { solverFor } from "../../../math/lp/solver-choice.js";
import { SolverFailure } from "../../../math/lp/solvers/backend.js";
import type { Control } from "../../../runtime/control.js";
import { LimitError } from "../../../runtime/errors.js";
import { inBoth } from "../../branchings/face.js";
import type { RowLeaf, RowProof } from "../evidence.js";
import type { Region } from "../region.js";
import { NO_ANSWER, type Search } from "../search.js";
import { dive } from "./dive.js";
import { ExplicitLp } from "./explicit-lp.js";
import { Kernel, NO_MULTIPLIERS, weightOfGoal, type KernelBound } from "./kernel.js";
import { Mixtures } from "./mixtures.js";
import { Nodes } from "./nodes.js";

/** The first kernel that is searched has so many options besides the cheapest ones. */
const FIRST_ALTERNATIVES = 8;
/** Each next one has so many times more. The tree grows much faster than that. */
const GROWTH = 1.2;

/** With so few rows on so many arcs, mixtures of branchings are quicker than the explicit model (`npm run bench -- side-rows`). */
const FEW = { rows: 4, fromArcs: 60 };

/** A kernel with more than so many times the alternatives of one that took too long is not worth a try. */
const WITHIN_REACH = 1.5;

/** So many of the cheapest cycles are ruled out before an integer program starts. */
const CYCLES = { always: 50, perAlternative: 0.3 };

const WORK_BETWEEN_REPORTS = 20_000;

/** A larger tree is no certificate that anyone would want to save, and is past what the checker accepts. */
const MOST_KEPT = { nodes: 20_000, options: 12_000_000 };
const mostNodesKept = ({ optionCount }: Kernel): number =>
  Math.min(MOST_KEPT.nodes, MOST_KEPT.options / optionCount);
const FORGOTTEN: { leaf: RowLeaf } = {
  leaf: {
    multipliers: NO_MULTIPLIERS,
    dual: { exitPenalty: 0, sets: { home: new Int32Array(), parent: [], weight: [] } },
  },
};

/**
 * Branch and bound in which an LP proposes and Edmonds' algorithm proves. It tells the search all that it finds, and
 * can be resumed with more work. docs/background/side-rows.md derives the method.
 */
export class ExactTree {
  /** How many voters the root's LP leaves in doubt. The tree grows exponentially with that. */
  doubts = 0;
  /** Whether a solver solves the LPs. */
  usesSolver: boolean;
  private readonly usable: Uint8Array;
  private readonly kernel: Kernel;
  /** The root's bound, and how much each arc of the kernel adds to its total. */
  private root: (KernelBound & { readonly increases: readonly Rational[] }) | undefined;
  /** No answer is below this, by all that this tree has searched. */
  private reached: Rational | undefined;
  private readonly subsets: number[][] = [];
  private alternatives = FIRST_ALTERNATIVES;
  /** The alternatives of the last kernel that was not finished. */
  private tooMany = Infinity;
  private workLeft = 0;
  private nodesDone = 0;

  /** The `region` is the search's, on a face that the checker can derive. */
  constructor(
    private readonly search: Search,
    private readonly region: Region,
  ) {
    const { settings, constraints } = search;
    this.usable = inBoth(region.options, constraints.open);
    this.kernel = this.kernelOf(this.usable);
    const hasFewRows =
      search.goal.kind === "sum" && constraints.maxWeight === undefined && search.stated().length <= FEW.rows;
    this.usesSolver =
      settings.method !== "combinatorial" &&
      // The JavaScript solver gives no duals.
      settings.control.solvers.asked !== "js" &&
      !(hasFewRows && this.kernel.tails.length > FEW.fromArcs);
  }

  /** Solves the LP for a bound, and then dives for an answer. */
  start(work: { root: number; dive: number }, control: Control): Promise<void> {
    return this.withNodes(this.kernel, work.root, "The linear relaxation, step", control, async (nodes) => {
      const { kernel, search } = this;
      const open = kernel.within([]);
      const node = await nodes.solve(open);
      const bound = "point" in node ? kernel.bound(open, node.multipliers()) : node;
      this.takeRoot(bound, !("point" in node));
      if (!("point" in node)) return;
      this.doubts = nodes.doubts(node.point).length;
      this.workLeft = work.dive;
      const isEnough = (): boolean => search.isFinished || search.isNear;
      // Mixtures meet answers on their way, and a dive would solve the whole of their LP again at each step.
      if (!isEnough() && (this.usesSolver || !search.best)) await dive(nodes, node, isEnough);
    });
  }

  /** Searches under a rising ceiling, until the search is over or the work is spent. */
  async rise(work: number, control: Control): Promise<void> {
    const { search } = this;
    this.workLeft = work;
    while (!search.isFinished && !search.isNear) {
      const ceiling = this.nextCeiling();
      if (!(await this.grow(ceiling, false, control))) {
        this.tooMany = this.alternativesUpTo(ceiling);
        return;
      }
      this.alternatives = Math.ceil(GROWTH * this.alternatives);
    }
  }

  /** Where the best answer is believed to be known, lower ceilings are a waste: one tree up to its value is the proof. */
  async certify(work: number, control: Control): Promise<void> {
    this.workLeft = work;
    const { ceiling } = this.search;
    if (this.alternativesUpTo(ceiling) <= WITHIN_REACH * this.tooMany)
      await this.grow(ceiling, true, control);
  }

  /** Flags the options that a better answer could use. */
  promisingOptions(): Uint8Array {
    return this.optionsUpTo(this.search.ceiling);
  }

  /** Sets of voters whose subset rows an integer program is likely to need: the LPs' own, and the cheapest cycles. */
  likelyCycles(): number[][] {
    const { root, kernel } = this;
    if (!root || !kernel.hasCycles) return this.subsets;
    const promising = this.promisingOptions();
    const { origin, head } = kernel.graph;
    const graph = selectArcs(kernel.graph, (arc) => (promising[origin[arc]] ? head[arc] : DROP));
    const { toFloat } = new Scaling(largestOf(root.increases), 2 ** 30);
    const lengths = Float64Array.from(graph.origin, (arc) => toFloat(root.increases[arc]));
    // Each arc counts a little, so that short cycles come first among equals.
    const step = (lengths.reduce((total, length) => total + length, 0) / lengths.length || 1) / 20;
    const wanted = CYCLES.always + CYCLES.perAlternative * (lengths.length - graph.size);
    const cycles = shortCycles(
      graph,
      lengths.map((length) => length + step),
      wanted,
    );
    return [...this.subsets, ...cycles.map((nodes) => nodes.map((node) => kernel.voters[node]))];
  }

  private kernelOf(usable: Uint8Array): Kernel {
    return new Kernel(this.region, usable, this.search.pieces(), this.search.inequalities());
  }

  /** Runs a step on a kernel's LP. Where the solver fails, the step is done again without one. */
  private async withNodes(
    kernel: Kernel,
    work: number,
    stage: string,
    control: Control,
    step: (nodes: Nodes) => Promise<void>,
  ): Promise<void> {
    let untold = WORK_BETWEEN_REPORTS;
    const spend = async (amount: number): Promise<void> => {
      this.workLeft -= amount;
      this.nodesDone++;
      untold += amount;
      const isDue = untold >= WORK_BETWEEN_REPORTS;
      if (isDue) untold = 0;
      await control.pause(isDue ? { stage, done: this.nodesDone } : undefined);
      control.check();
      if (this.workLeft < 0)
        throw new LimitError("The search has used its budget of work.", { code: "size-limit" });
    };
    this.workLeft = work;
    const solver = solverFor("tree-lp", control, this.kernel.tails.length);
    const relaxation = this.usesSolver
      ? new ExplicitLp(kernel, this.subsets, solver, control, spend)
      : new Mixtures(kernel, spend);
    const nodes = new Nodes(this.search, kernel, relaxation, spend);
    try {
      await step(nodes);
    } catch (error) {
      if (!(error instanceof LimitError)) throw error;
      if (!(error instanceof SolverFailure)) return;
      this.search.settings.notes.add(`${error.problem} The exact search went on without a solver.`);
      this.usesSolver = false;
      await this.withNodes(kernel, work, stage, control, step);
    } finally {
      nodes.dispose();
    }
  }

  private takeRoot(bound: KernelBound, isClosed: boolean): void {
    const weight = weightOfGoal(bound.multipliers);
    const evidence = { sideRows: this.proofBy({ root: { ...bound, kernel: this.kernel } }) };
    if (weight !== 0) {
      this.root = { ...bound, increases: this.kernel.reducedCosts(bound) };
      this.reached = roundedUp(divide(bound.total, weight));
      this.search.raiseBound(this.reached, evidence);
    } else if (isClosed) this.search.raiseBound(this.search.best?.value ?? NO_ANSWER, evidence);
  }

  private proofBy(parts: Pick<RowProof, "root" | "tree">): RowProof {
    const { search, region } = this;
    return {
      face: region.face,
      isMaximum: search.goal.kind === "maximum",
      inequalities: search.inequalities(),
      ...parts,
    };
  }

  /**
   * The value up to which the next tree looks for an answer; undefined for any value. Only options whose increase
   * keeps within it can be in one, and the nodes are few while those are few. So it rises by small steps.
   */
  private nextCeiling(): Rational | undefined {
    const { root, alternatives, reached, search } = this;
    const dearer = root?.increases.filter((increase) => increase !== 0) ?? [];
    if (!root || alternatives >= dearer.length) return search.ceiling;
    const nth = Float64Array.from(dearer, roughly).sort()[alternatives];
    const increase = dearer.find((own) => roughly(own) === nth) ?? 0;
    const ceiling = floor(divide(add(root.total, increase), weightOfGoal(root.multipliers)));
    const next = max(ceiling, reached ?? ceiling);
    return search.ceiling !== undefined && less(search.ceiling, next) ? search.ceiling : next;
  }

  private alternativesUpTo(ceiling: Rational | undefined): number {
    return this.optionsUpTo(ceiling).reduce((count, flag) => count + flag, -this.kernel.nodeOf.length);
  }

  /** Flags the options that an answer of at most this value can use. */
  private optionsUpTo(ceiling: Rational | undefined): Uint8Array {
    const { root, kernel } = this;
    const usable = this.usable.slice();
    if (ceiling === undefined || !root) return usable;
    const room = subtract(multiply(ceiling, weightOfGoal(root.multipliers)), root.total);
    root.increases.forEach((increase, arc) => {
      if (less(room, increase)) usable[kernel.graph.origin[arc]] = 0;
    });
    return usable;
  }

  /** Searches all answers within the ceiling, and returns whether it got through. `onlyAsProof` stops a tree that is too large to keep. */
  private async grow(
    ceiling: Rational | undefined,
    onlyAsProof: boolean,
    control: Control,
  ): Promise<boolean> {
    const { search, root } = this;
    const kernel = this.kernelOf(this.optionsUpTo(ceiling));
    let isDone = false;
    await this.withNodes(
      kernel,
      this.workLeft - this.usable.length / 4,
      "Exact search, step",
      control,
      async (nodes) => {
        let count = 0;
        const tree = await branchAndBound<number, RowLeaf>(async (path) => {
          count++;
          const isKept = count <= mostNodesKept(kernel);
          if (search.isCertified || search.isNear || (onlyAsProof && !isKept)) return null;
          const open = kernel.within(path);
          const node = await nodes.solve(open, ceiling);
          if ("point" in node) return { split: nodes.arcToSplitOn(open, node.point) };
          return isKept ? { leaf: { multipliers: node.multipliers, dual: node.dual } } : FORGOTTEN;
        });
        if (!tree) return;
        isDone = true;
        const upTo = nodes.tighten(ceiling);
        this.reached = upTo === undefined ? undefined : add(upTo, 1);
        const proof = this.proofBy({
          tree: { kernel, nodes: tree },
          // With no ceiling the root has ruled nothing out.
          ...(root && ceiling !== undefined && { root: { ...root, kernel: this.kernel } }),
        });
        search.raiseBound(
          this.reached ?? NO_ANSWER,
          count <= mostNodesKept(kernel) ? { sideRows: proof } : undefined,
        );
      },
    );
    return isDone;
  }
}
