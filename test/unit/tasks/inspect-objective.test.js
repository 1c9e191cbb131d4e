import fc from "fast-check";
import { expect, test } from "vitest";
import { inspect, report } from "../../../src/index.ts";
import { summariseInspect } from "../../../src/report/text/inspect.ts";
import { elections, holds, index, KINDS } from "../../support/arbitraries.js";
import { BruteForce } from "../../support/brute-force.js";
import { fraction } from "../../support/fractions.js";
import { pointOf, slackOf } from "../../support/polytopes.js";

const PAIR = {
  delegations: [
    { voter: "a", delegate: "b", rank: 1, cost: 2 },
    { voter: "b", delegate: "a", rank: 1, cost: 5 },
  ],
};

test("slacks are at a best popular branching, for any expression in either direction", async () => {
  await holds(120, elections(KINDS, { least: 2 }), index, fc.boolean(), async (data, number, isMost) => {
    const { popular } = new BruteForce(data);
    fc.pre(popular.length > 0);
    const { voter: star } = popular[0][number % popular[0].length];
    const valueOf = (branching) =>
      branching.reduce(
        (sum, { delegate }) => sum + 3 * Number(delegate === star) - Number(delegate === null),
        0,
      );
    const objective = `3 followers(${star}) - direct`;
    const best = (isMost ? Math.max : Math.min)(...popular.map(valueOf));
    const aim = isMost ? { maximize: objective } : { minimize: objective };
    const { polytope, constraints, preferences } = await inspect(data, { constraints: true, ...aim });
    expect(polytope.optimum).toEqual({ objective, value: String(best), ...(isMost && { maximize: true }) });
    if (preferences !== "partial") expect(constraints).toMatchObject(polytope.optimum);
    const facets = polytope.factors.flatMap((factor) => factor.facets);
    const hasTheSlacks = (branching) =>
      facets.every((facet) => slackOf(facet, pointOf(branching)).equals(fraction(facet.slack)));
    expect(popular.filter((branching) => valueOf(branching) === best).some(hasTheSlacks)).toBe(true);
  });
});

test("where the paper's face misses the cheapest popular branching, each optimum is its own", async () => {
  const delegations = ["ac", "ad", "ba", "bd", "ca", "cb", "cd"].map((id) => ({
    id,
    voter: id[0],
    delegate: id[1],
    cost: id === "cb" ? -1 : 0,
  }));
  const election = {
    delegations,
    prefer: [
      ["ac", "ad"],
      ["bd", "ba"],
      ["ca", "cb"],
    ],
  };
  const result = await inspect(election, { constraints: true });
  expect([result.polytope.optimum.value, result.constraints.value]).toEqual(["-1", "0"]);
  expect(summariseInspect(result, { constraints: true })).toContain(
    "Slacks are at the least total cost, -1.",
  );
});

test("under stakes the hull of the popular branchings has slacks too", async () => {
  const voters = [
    { name: "a", stake: "2" },
    { name: "b", stake: "2" },
    { name: "c", stake: "1" },
  ];
  const { polytope } = await inspect(
    { version: 2, voters, ...PAIR },
    { polytope: "face", constraints: true },
  );
  expect(polytope.optimum.value).toBe("2");
  expect(polytope.factors[0].facets.map(({ slack }) => slack).sort()).toEqual(["0", "1"]);
});

test("a maximum and its dual values have the objective's own sign", async () => {
  const rowsOf = ({ constraints }) => constraints.families.flatMap(({ rows }) => rows);
  const most = await inspect(PAIR, { constraints: true, maximize: "cost" });
  const least = await inspect(PAIR, { constraints: true, minimize: "-cost" });
  expect([most.constraints.value, least.constraints.value]).toEqual(["5", "-5"]);
  expect(rowsOf(most).some(({ dual }) => dual !== "0")).toBe(true);
  expect(rowsOf(most).map(({ dual }) => fraction(dual).neg().toFraction())).toEqual(
    rowsOf(least).map(({ dual }) => dual),
  );
  expect(summariseInspect(most, { families: true })).toContain("at the greatest total cost, 5.");
});

test("a report takes the slacks at the optimum of its own objective", async () => {
  expect(await report(PAIR, { maximize: "2 cost" })).toMatch(/duals are at the greatest \w[^,]*2 cost, 10,/);
});

test("an objective or an effort that has no effect is named, and a faulty objective is refused", async () => {
  const { omitted } = await inspect(PAIR, { minimize: "rank", effort: 2 });
  expect(omitted.map(({ part }) => part)).toEqual(["objective", "effort"]);
  await expect(inspect(PAIR, { minimize: "cots" })).rejects.toThrow(/cots/);
  await expect(inspect(PAIR, { minimize: "max-rank" })).rejects.toThrow(/no sum/);
});
