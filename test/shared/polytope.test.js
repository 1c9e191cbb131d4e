import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { audit, inspect, readElection } from "../../src/index.ts";
import { ROOT } from "../support/examples.js";

const SHARED = join(ROOT, "../shared");
const CASES = join(SHARED, "polytope-cases.json");
const cases = existsSync(CASES) ? JSON.parse(readFileSync(CASES, "utf8")) : [];
const network = (name, values) => readElection(join(SHARED, "data", name), { values });

describe.skipIf(cases.length === 0)("the polytope", () => {
  test.each(cases)("$name", async ({ election, vertices, dimension, facets, most, faceDimension }) => {
    const result = await inspect(election, { facets: true });
    expect(result).toMatchObject({ version: 4, dimension, polytope: { facetCount: facets } });
    // The large cases have no more than this.
    if (most === undefined) return;
    expect(result.count).toBe(String(vertices));
    const tested = async (bound) =>
      (await inspect(election, { inequality: `travel <= ${bound}` })).inequality;
    expect(await tested(most)).toMatchObject({
      valid: true,
      faceDimension,
      isFacet: faceDimension === dimension - 1,
    });
    expect((await tested(most - 1)).valid).toBe(false);
  });

  test.each([
    ["friends-60", 8, 90],
    ["friends-100", 26, 164],
    ["club-80", 56, 137],
    ["spatial-120", 47, 192],
  ])("the popular lotteries of %s", async (name, dimension, used) => {
    const election = await readElection(join(SHARED, "hulls", `${name}.csv`));
    const result = await inspect(election, { polytope: "lottery" });
    expect([result.dimension, result.support.length]).toEqual([dimension, used]);
  });

  test("the dining table", async () => {
    const result = await inspect(await network("Dining-table_partners.net", "rank"), { facets: true });
    expect(result).toMatchObject({ count: "32", dimension: 6, polytope: { facetCount: 10 } });
  });

  test("Bitcoin OTC", async () => {
    const election = await network("soc-sign-bitcoinotc.csv", "score");
    const { dimension, polytope, samples } = await inspect(election, { facets: true, sample: 1 });
    const small = polytope.factors.filter(({ voters }) => voters.length <= 10);
    const sizes = polytope.factors.map(({ voters }) => voters.length).sort((a, b) => b - a);
    expect([dimension, small.length, small.flatMap(({ facets }) => facets).length]).toEqual([
      3104, 1091, 3794,
    ]);
    expect(sizes.slice(0, 3)).toEqual([230, 21, 16]);
    expect((await audit(election, samples[0])).popular).toBe(true);
  });
});
