import fc from "fast-check";
import { expect, test } from "vitest";
import { generate, inspect, lottery } from "../../src/index.ts";
import { safeFaceOf } from "../../src/methods/branchings/safe-face.ts";
import { measureByRank } from "../../src/methods/polytope/paper-rows.ts";
import { Control } from "../../src/runtime/control.ts";
import { asElection } from "../../src/tasks/input.ts";
import { holds } from "../support/arbitraries.js";
import { fraction } from "../support/fractions.js";
import { spanByOptimising } from "../support/lottery-hulls.js";
import { closeKnit, dimensionOf, massOf } from "../support/polytopes.js";

test("factors of seven voters have the dimension and facets that exact ranks find", () =>
  holds(15, closeKnit(7), async (data) => {
    const { count, dimension, polytope } = await inspect(data, { facets: true });
    fc.pre(Number(count) < 1500);
    const byRank = await measureByRank(safeFaceOf(await asElection(data)), new Control());
    expect({ dimension, facetCount: polytope.facetCount }).toEqual(byRank);
  }));

test("more effort finishes a clique that the usual budget does not", async () => {
  const clique = generate("complete", { voters: 12 });
  expect((await inspect(clique, { facets: true })).polytope.facetCount).toBeNull();
  const { polytope } = await inspect(clique, { facets: true, effort: 10 });
  expect(polytope.facetCount).toBe(2 ** 12 - 12 - 2 + 12 * 12);
});

test("a projection of the lotteries, too large for their vertices, reaches the cheapest by each axis", async () => {
  const data = generate("friends", { voters: 70, seed: 2 });
  const { corners } = (await inspect(data, { polytope: "lottery", project: ["cost", "rank"] })).projection;
  const [leastRank] = corners.map((corner) => fraction(corner[1])).sort((a, b) => a.compare(b));
  expect(corners[0][0]).toBe((await lottery(data, { minimize: "cost" })).expectedValue);
  expect(leastRank.toFraction()).toBe((await lottery(data, { minimize: "rank" })).expectedValue);
});

test.each([
  ["friends", { voters: 70, seed: 2 }],
  ["friends", { voters: 50, ties: 0.2 }],
  ["club", { voters: 60, stakes: 3 }],
  ["spatial", { voters: 80, present: 0.2 }],
])("the lotteries of %s %j have the hull that optimising finds", async (family, options) => {
  const data = generate(family, options);
  const { dimension, support, outsideSupport } = await inspect(data, { polytope: "lottery" });
  const points = await spanByOptimising(data);
  const isUsed = (option) => points.some((point) => !massOf(point, option).equals(0));
  expect(dimension).toBe(dimensionOf(points));
  expect([support.every(isUsed), outsideSupport.some(isUsed)]).toEqual([true, false]);
});

test("so has the face of an inequality, where the vertices are too many", async () => {
  const data = generate("friends", { voters: 70, seed: 2 });
  const { expectedValue } = await lottery(data, { minimize: "rank" });
  const { inequality } = await inspect(data, { polytope: "lottery", inequality: `rank >= ${expectedValue}` });
  expect(inequality.faceDimension).toBe(dimensionOf(await spanByOptimising(data, "rank")));
});
