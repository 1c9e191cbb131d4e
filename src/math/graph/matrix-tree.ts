import TinyQueue from "tinyqueue";
import { sizeOf } from "../exact/linear-system.js";
import { add, divide, multiply, product, subtract, sum, zeros, type Rational } from "../exact/rational.js";
import { ROOT, tailsOf, type Digraph } from "./digraph.js";

type Spend = (work: number) => void;

/** A node at the moment of its elimination, with the weights of its arcs to and from those that were left. */
interface Pivot {
  readonly node: number;
  readonly degree: Rational;
  readonly leaving: ReadonlyMap<number, Rational>;
  readonly entering: ReadonlyMap<number, Rational>;
}

/**
 * The matrix-tree theorem, exactly, by sparse elimination of the weighted Laplacian. Either every node of the graph
 * reaches the root, or it is strongly connected and has no arc to the root. Then one node, the anchor, stands in for it.
 */
export class Laplacian {
  /** The total weight of the arborescences that lead to the root, or to the anchor. */
  readonly determinant: Rational;
  private readonly pivots: readonly Pivot[];
  private readonly anchor: number;

  constructor(
    private readonly graph: Digraph,
    private readonly weight: (arc: number) => Rational,
    private readonly spend: Spend,
  ) {
    const pivots = eliminateNodes(graph, weight, spend);
    this.anchor = pivots.find(({ degree }) => degree === 0)?.node ?? ROOT;
    this.pivots = pivots.filter(({ node }) => node !== this.anchor);
    this.determinant = product(this.pivots.map(({ degree }) => degree));
  }

  /** Without a root: the weight of the spanning trees that lead to each node. These balance the Laplacian. */
  treesTowardsEach(): Rational[] {
    const trees = zeros(this.graph.size).with(this.anchor, this.determinant);
    for (const { node, degree, entering } of this.pivots.toReversed())
      trees[node] = divide(
        weightedSum(entering, (tail) => trees[tail]),
        degree,
      );
    return trees;
  }

  /** The chance of each arc in an arborescence that is drawn in proportion to its weight. */
  arcChances(): Rational[] {
    const inverse = this.selectedInverse();
    return Array.from(tailsOf(this.graph), (tail, arc) =>
      multiply(this.weight(arc), subtract(inverse(tail, tail), inverse(this.graph.head[arc], tail))),
    );
  }

  /** Without a root: the same, if the node that the tree leads to is drawn first, by the given chances. */
  arcChancesTowards(rootChance: readonly Rational[]): Rational[] {
    const trees = this.treesTowardsEach();
    const potential = this.solve(rootChance.map((chance, node) => divide(chance, trees[node])));
    const tails = tailsOf(this.graph);
    return this.arcChances().map((towardsAnchor, arc) => {
      const fall = subtract(potential[tails[arc]], potential[this.graph.head[arc]]);
      return subtract(towardsAnchor, multiply(multiply(this.weight(arc), trees[tails[arc]]), fall));
    });
  }

  /** The solution that is 0 at the anchor, whose own equation is left out. */
  private solve(rightSide: Rational[]): Rational[] {
    for (const { node, degree, entering } of this.pivots) {
      const passedOn = divide(rightSide[node], degree);
      entering.forEach((weight, tail) => {
        rightSide[tail] = add(rightSide[tail], multiply(weight, passedOn));
      });
    }
    const solution = zeros(this.graph.size);
    for (const { node, degree, leaving } of this.pivots.toReversed()) {
      const ahead = weightedSum(leaving, (head) => solution[head]);
      solution[node] = divide(add(rightSide[node], ahead), degree);
    }
    return solution;
  }

  /** The inverse's diagonal, and its entry (head, tail) for each arc, at the cost of one more elimination (Takahashi). */
  private selectedInverse(): (row: number, column: number) => Rational {
    const stepsOfOne = sizeOf(this.determinant);
    const entries = new Map<number, Rational>();
    const keyOf = (row: number, column: number): number => row * this.graph.size + column;
    const entry = (row: number, column: number): Rational => entries.get(keyOf(row, column)) ?? 0;
    for (const { node, degree, leaving, entering } of this.pivots.toReversed()) {
      this.spend(leaving.size * entering.size * stepsOfOne);
      for (const tail of entering.keys()) {
        const total = weightedSum(leaving, (head) => entry(head, tail));
        entries.set(keyOf(node, tail), divide(total, degree));
      }
      for (const head of leaving.keys()) {
        if (head === ROOT) continue;
        const total = weightedSum(entering, (tail) => entry(head, tail));
        entries.set(keyOf(head, node), divide(total, degree));
      }
      const returning = weightedSum(leaving, (head) => entry(head, node));
      entries.set(keyOf(node, node), divide(add(1, returning), degree));
    }
    return entry;
  }
}

function weightedSum(weights: ReadonlyMap<number, Rational>, valueOf: (node: number) => Rational): Rational {
  let total: Rational = 0;
  for (const [node, weight] of weights) total = add(total, multiply(weight, valueOf(node)));
  return total;
}

/** If each of the nodes that are left made `fill` arcs, until too few remained for that. */
function operationsAhead(nodesLeft: number, fill: number): number {
  const dense = Math.min(nodesLeft, Math.sqrt(fill));
  return (nodesLeft - dense) * fill + dense ** 3 / 3;
}

/** Takes work that is charged ahead of time, as estimates of the total, and passes on only what they rise by. */
function chargingAhead(spend: Spend): (expectedTotal: number) => void {
  let charged = 0;
  return (expectedTotal) => {
    spend(Math.max(0, expectedTotal - charged));
    charged = Math.max(charged, expectedTotal);
  };
}

/**
 * The order of elimination, in which the node that makes the fewest new arcs goes first, and its number of operations.
 * Weights play no part, so a hopeless elimination is found out before any arithmetic.
 */
function planElimination(
  graph: Digraph,
  expect: (total: number) => void,
): { order: number[]; operations: number } {
  const heads = Array.from({ length: graph.size }, () => new Set<number>());
  const tails = Array.from({ length: graph.size }, () => new Set<number>());
  const addArc = (tail: number, head: number): void => {
    if (tail === head) return;
    heads[tail].add(head);
    if (head !== ROOT) tails[head].add(tail);
  };
  tailsOf(graph).forEach((tail, arc) => addArc(tail, graph.head[arc]));

  const fillOf = (node: number): number => heads[node].size * tails[node].size;
  const queue = new TinyQueue(
    heads.map((_, node) => ({ node, fill: fillOf(node) })),
    (a, b) => a.fill - b.fill,
  );
  const isEliminated = new Uint8Array(graph.size);
  const order: number[] = [];
  let operations = 0;
  for (let next = queue.pop(); next; next = queue.pop()) {
    const { node, fill } = next;
    if (isEliminated[node] || fill !== fillOf(node)) continue;
    // Later nodes seldom cost less.
    expect(operations + operationsAhead(graph.size - order.length, fill));
    isEliminated[node] = 1;
    order.push(node);
    operations += fill;
    for (const tail of tails[node]) {
      heads[tail].delete(node);
      for (const head of heads[node]) addArc(tail, head);
    }
    for (const neighbour of [...heads[node], ...tails[node]]) {
      if (neighbour === ROOT) continue;
      tails[neighbour].delete(node);
      queue.push({ node: neighbour, fill: fillOf(neighbour) });
    }
  }
  return { order, operations };
}

/** Replaces each node by arcs that pass it by. */
function eliminateNodes(graph: Digraph, weight: (arc: number) => Rational, spend: Spend): Pivot[] {
  const expect = chargingAhead(spend);
  const { order, operations } = planElimination(graph, expect);
  const leaving = Array.from({ length: graph.size }, () => new Map<number, Rational>());
  const entering = Array.from({ length: graph.size }, () => new Map<number, Rational>());
  const addArc = (tail: number, head: number, more: Rational): void => {
    if (tail === head) return;
    const total = add(leaving[tail].get(head) ?? 0, more);
    leaving[tail].set(head, total);
    if (head !== ROOT) entering[head].set(tail, total);
  };
  tailsOf(graph).forEach((tail, arc) => addArc(tail, graph.head[arc], weight(arc)));

  let operationsLeft = operations;
  let done = 0;
  return order.map((node) => {
    const degree = sum(leaving[node].values());
    // Later numbers are seldom shorter.
    expect(done + operationsLeft * sizeOf(degree));
    operationsLeft -= leaving[node].size * entering[node].size;
    for (const [tail, inward] of entering[node]) {
      leaving[tail].delete(node);
      const part = divide(inward, degree);
      done += leaving[node].size * sizeOf(part);
      for (const [head, outward] of leaving[node]) addArc(tail, head, multiply(part, outward));
    }
    for (const head of leaving[node].keys()) if (head !== ROOT) entering[head].delete(node);
    return { node, degree, leaving: leaving[node], entering: entering[node] };
  });
}
