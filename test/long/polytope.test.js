import fc from "fast-check";
import { expect, test } from "vitest";
import { generate, inspect, lottery } from "../../src/index.ts";
import { safeFaceOf } from "../../src/methods/branchings/safe-face.ts";
import { measureByRank } from "../../src/methods/polytope/paper-rows.ts";
import { Control } from "../../src/runtime/control.ts";
import { asElection } from "../../src/tasks/input.ts";
import { holds } from "../support/arbitraries.js";
import { fraction } from "../support/fractions.js";
import { closeKnit } from "../support/polytopes.js";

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
  const data = generate("spatial", { voters: 60 });
  const { corners } = (await inspect(data, { polytope: "lottery", project: ["cost", "rank"] })).projection;
  const [leastRank] = corners.map((corner) => fraction(corner[1])).sort((a, b) => a.compare(b));
  expect(corners[0][0]).toBe((await lottery(data, { minimize: "cost" })).expectedValue);
  expect(leastRank.toFraction()).toBe((await lottery(data, { minimize: "rank" })).expectedValue);
});
