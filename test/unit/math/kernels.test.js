import fc from "fast-check";
import { describe, expect, test } from "vitest";
import {
  formatFraction,
  nearbyFraction,
  parseDecimal,
  parseFraction,
} from "../../../src/math/exact/notation.ts";
import {
  add,
  denominator,
  divide,
  less,
  multiply,
  numerator,
  ratio,
  subtract,
} from "../../../src/math/exact/rational.ts";
import { minCostArborescence } from "../../../src/math/graph/arborescence.ts";
import { dominatorTree } from "../../../src/math/graph/dominators.ts";
import { smallCuts } from "../../../src/math/graph/min-cut.ts";
import { packArborescences } from "../../../src/math/graph/packing.ts";
import { float64s, int32s } from "../../../src/runtime/pool.ts";
import { holds } from "../../support/arbitraries.js";

/** Each node has a list of [head, number]; the head −1 is the root. */
const graphs = (least, most) =>
  fc
    .integer({ min: 1, max: 6 })
    .chain((size) => {
      const arc = fc.tuple(
        fc.noBias(fc.integer({ min: -1, max: size - 1 })),
        fc.integer({ min: least, max: most }),
      );
      return fc.array(fc.array(arc, { minLength: 1, maxLength: 3 }), { minLength: size, maxLength: size });
    })
    .map((lists) =>
      lists.map((arcs, node) => arcs.map(([head, number]) => [head === node ? -1 : head, number])),
    );

const packed = (lists) => ({
  size: lists.length,
  first: Int32Array.from({ length: lists.length + 1 }, (_, node) => lists.slice(0, node).flat().length),
  head: Int32Array.from(lists.flat(), ([head]) => head),
});

const numbers = (lists) => lists.flat().map(([, number]) => number);

function reachesRoot(lists, start, without) {
  const seen = new Set([start]);
  for (const node of seen) for (const [head] of lists[node] ?? []) if (head !== without) seen.add(head);
  return seen.has(-1);
}

describe("graph kernels against brute force", () => {
  test("the min-cost arborescence", () =>
    holds(500, graphs(-5, 9), async (lists) => {
      const isTree = (arcs) =>
        arcs.every((_, node) =>
          reachesRoot(
            arcs.map((arc) => [arc]),
            node,
          ),
        );
      const trees = lists
        .reduce((starts, arcs) => starts.flatMap((start) => arcs.map((arc) => [...start, arc])), [[]])
        .filter(isTree);
      const cost = (arcs) => arcs.reduce((sum, [, price]) => sum + price, 0);
      const found = minCostArborescence(packed(lists), numbers(lists));
      const arcs = found && Array.from(found.arcOf, (arc) => lists.flat()[arc]);
      expect(arcs && isTree(arcs) ? cost(arcs) : Infinity).toBe(Math.min(...trees.map(cost)));
    }));

  test("the minimum cut", () =>
    holds(500, graphs(0, 4), async (lists) => {
      const leaving = (set) =>
        set
          .flatMap((node) => lists[node])
          .reduce((sum, [head, capacity]) => sum + (set.includes(head) ? 0 : capacity), 0);
      const sets = lists
        .reduce((all, _, node) => [...all, ...all.map((set) => [...set, node])], [[]])
        .slice(1);
      const cuts = smallCuts(packed(lists), numbers(lists), 3);
      expect(cuts.map(({ capacity }) => capacity)).toEqual(cuts.map(({ nodes }) => leaving(nodes)));
      expect(Math.min(3, ...cuts.map(({ capacity }) => capacity))).toBe(Math.min(3, ...sets.map(leaving)));
    }));

  test("whole capacities split into arborescences, unless some set is left too little", () => {
    let packings = 0;
    return holds(600, graphs(0, 3), async (drawn) => {
      const lists = drawn.map((arcs) => [0, 1, 2].map((at) => [arcs[(at + arcs[0][1]) % arcs.length][0], 1]));
      const graph = packed(lists);
      const found = packArborescences(graph, Int32Array.from(numbers(lists)), 3, () => undefined);
      expect(found === null).toBe(smallCuts(graph, numbers(lists), 3).length > 0);
      if (!found) return;
      packings++;
      expect(found.flat().sort((a, b) => a - b)).toEqual([...numbers(lists).keys()]);
      for (const arcs of found) {
        const chosen = arcs.map((arc) => [[graph.head[arc]]]);
        expect(lists.every((_, node) => reachesRoot(chosen, node))).toBe(true);
      }
    }).then(() => expect(packings).toBeGreaterThan(100));
  });

  test("the dominators", () =>
    holds(
      300,
      graphs(0, 0).filter((lists) => lists.every((_, node) => reachesRoot(lists, node))),
      async (lists) => {
        const { parent } = dominatorTree(packed(lists));
        const above = (node) => (parent[node] < 0 ? [] : [parent[node], ...above(parent[node])]);
        lists.forEach((_, node) =>
          expect(above(node).sort()).toEqual(
            [...lists.keys()].filter((other) => other !== node && !reachesRoot(lists, node, other)),
          ),
        );
      },
    ));
});

describe("exact numbers", () => {
  const nearSafeLimit = fc.bigInt(-5n, 5n).map((offset) => 2n ** 53n + offset);
  const whole = fc.oneof(
    fc.bigInt(-20n, 20n),
    fc.bigInt(-(2n ** 28n), 2n ** 28n),
    nearSafeLimit,
    fc.bigInt(),
  );
  const pair = fc.tuple(
    whole,
    fc.oneof(
      fc.constant(1n),
      whole.filter((value) => value > 0n),
    ),
  );

  test("arithmetic agrees with cross-multiplied bigints", () =>
    holds(1000, pair, pair, async ([a, b], [c, d]) => {
      const [x, y] = [ratio(a, b), ratio(c, d)];
      const expectEqual = (value, num, den) => expect(numerator(value) * den).toBe(denominator(value) * num);
      expectEqual(add(x, y), a * d + c * b, b * d);
      expectEqual(subtract(x, y), a * d - c * b, b * d);
      expectEqual(multiply(x, y), a * c, b * d);
      if (c !== 0n) expectEqual(divide(x, y), a * d, b * c);
      expect(less(x, y)).toBe(a * d < c * b);
      expect(parseFraction(formatFraction(add(x, y)))).toEqual(add(x, y));
    }));

  test("decimals are read without rounding", () => {
    expect(["-1.50", ".8", "2e-3", "1e3"].map(parseDecimal)).toEqual(
      [
        [-15, 1],
        [8, 1],
        [2, 3],
        [1000, 0],
      ].map(([digits, places]) => ({ digits, places })),
    );
    expect(["", ".", "1e999", "0x10", "NaN"].map(parseDecimal)).toEqual(Array(5).fill(null));
  });

  test("continued fractions find a simple fraction", () =>
    expect(formatFraction(nearbyFraction(0.3333333334, 1e-9))).toBe("1/3"));
});

test("pooled arrays start as zeros and never overlap", () => {
  const arrays = Array.from({ length: 3000 }, (_, at) => (at % 3 ? int32s : float64s)((at * at) % 1100));
  for (const [at, array] of arrays.entries()) {
    expect([array.length, array.some(Boolean)]).toEqual([(at * at) % 1100, false]);
    array.fill(at + 1);
  }
  expect(arrays.every((array, at) => array.every((value) => value === at + 1))).toBe(true);
});
