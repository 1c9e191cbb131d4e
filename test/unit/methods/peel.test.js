import fc from "fast-check";
import { expect, test } from "vitest";
import { seededRandom } from "../../../src/election/build/families.ts";
import { add, divide, sign, sum, zeros } from "../../../src/math/exact/rational.ts";
import { peel } from "../../../src/methods/lotteries/peel.ts";
import { holds, index } from "../../support/arbitraries.js";

/** A mix of random arborescences, with an arc for each node in each. The head −1 is the root. */
function mixOf(random, size, weights) {
  const heads = weights.map(() => {
    const order = Array.from({ length: size }, (_, node) => [random(), node]).sort(([a], [b]) => a - b);
    const headOf = [];
    order.forEach(([, node], at) => (headOf[node] = at === 0 ? -1 : order[Math.floor(at * random())][1]));
    return headOf;
  });
  const nodes = [...heads[0].keys()];
  return {
    graph: {
      size,
      first: Int32Array.from([...nodes, size], (node) => node * weights.length),
      head: Int32Array.from(nodes.flatMap((node) => heads.map((headOf) => headOf[node]))),
    },
    mass: nodes.flatMap(() => weights.map((weight) => divide(weight, sum(weights)))),
  };
}

function expectDecomposition({ graph, mass }, outcomes) {
  const total = zeros(mass.length);
  for (const { probability, options } of outcomes) {
    expect(sign(probability)).toBe(1);
    for (const arc of options) total[arc] = add(total[arc], probability);
    const endOf = (node) => options.reduce((at) => (at < 0 ? at : graph.head[options[at]]), node);
    expect(options.map((_, node) => endOf(node))).toEqual(options.map(() => -1));
  }
  expect(total).toEqual(mass);
}

const weightsUpTo = (max) => fc.array(fc.integer({ min: 1, max }), { minLength: 2, maxLength: 4 });

test("any mix of arborescences is taken apart, into no more outcomes than it has arcs", () =>
  holds(40, index, fc.integer({ min: 2, max: 25 }), weightsUpTo(1e6), async (seed, size, weights) => {
    const mix = mixOf(seededRandom(seed), size, weights);
    const outcomes = peel(mix.graph, mix.mass, () => undefined);
    expectDecomposition(mix, outcomes);
    expect(outcomes.length).toBeLessThanOrEqual(mix.mass.length);
  }));

test("a large mix of multiples of 1/k has at most k outcomes", () =>
  holds(10, index, weightsUpTo(4), async (seed, weights) => {
    const mix = mixOf(seededRandom(seed), 120, weights);
    const outcomes = peel(mix.graph, mix.mass, () => undefined);
    expectDecomposition(mix, outcomes);
    expect(outcomes.length).toBeLessThanOrEqual(sum(weights));
  }));
