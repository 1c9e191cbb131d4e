import { describe, expect, test } from "vitest";
import { loadAffineDimension } from "../../../src/math/exact/affine-rank.ts";
import { crosscheck, formulate, generate, inspect, lottery, model, solve } from "../../../src/index.ts";
import { runsAgree } from "../../../src/tasks/crosscheck.ts";
import { elections, holds, index, KINDS } from "../../support/arbitraries.js";
import { BruteForce, keyOf, numberOf } from "../../support/brute-force.js";
import { choices, FOUR_VOTERS, ranked } from "../../support/examples.js";

const RANKINGS = ["strict", "weak"];

describe("against brute force", () => {
  test("the face's vertices are the popular branchings, with their count, dimension and options", async () => {
    const affineDimension = await loadAffineDimension();
    await holds(400, elections(RANKINGS), async (data) => {
      const { popular, ballots } = new BruteForce(data);
      const options = ballots.flat();
      const result = await inspect(data, { list: 10_000 });
      expect(result.branchings.map(keyOf).sort()).toEqual(popular.map(keyOf).sort());
      expect(result.count).toBe(String(popular.length));
      expect(result.dimension).toBe(
        affineDimension(
          popular.map((branching) => branching.map((option) => options.indexOf(option))),
          options.length,
        ),
      );
      const usedBy = (option) => popular.filter((branching) => branching.includes(option)).length;
      expect(keyOf(result.possible)).toBe(keyOf(options.filter((option) => usedBy(option) > 0)));
      expect(keyOf(result.necessary)).toBe(
        keyOf(options.filter((option) => usedBy(option) > 0 && usedBy(option) === popular.length)),
      );
      expect(keyOf(result.impossible)).toBe(keyOf(options.filter((option) => usedBy(option) === 0)));
    });
  });

  test("the exported face's rows hold for the popular branchings and no others", () =>
    holds(100, elections(RANKINGS), async (data) => {
      const oracle = new BruteForce(data);
      const { columns, rows } = await model(data, "face");
      const options = columns.map(({ delegation }) => oracle.option(delegation));
      const meets = (branching) => (row) => {
        const total = row.columns.filter((column) => branching.includes(options[column])).length;
        return row.relation === "=" ? total === row.rhs : total <= row.rhs;
      };
      expect(oracle.branchings.filter((branching) => rows.every(meets(branching)))).toEqual(oracle.popular);
    }));

  test("a midpoint of two branchings is inside exactly when both are popular", () =>
    holds(150, elections(RANKINGS), index, index, async (data, one, other) => {
      const oracle = new BruteForce(data);
      const pool = [...oracle.popular, ...oracle.popular, oracle.branchings[one % oracle.branchings.length]];
      const pair = [pool[one % pool.length], pool[other % pool.length]];
      const point = [...new Set(pair.flat())].map((option) => ({
        ...option,
        probability: `${pair.filter((branching) => branching.includes(option)).length}/2`,
      }));
      expect((await inspect(data, { point })).point.inside).toBe(
        pair.every((branching) => oracle.popular.includes(branching)),
      );
    }));

  test.each(KINDS)("a budget row of one's own, solved in integers, under %s preferences", (kind) =>
    holds(60, elections([kind], { most: 4 }), index, async (data, number) => {
      const oracle = new BruteForce(data);
      const budget = number % 20;
      const affordable = oracle.popular.filter((branching) => oracle.value(branching, "cost") <= budget);
      const modelOfRankings = number % 2 ? "face" : "extended";
      const formulation = await formulate(data, kind === "partial" ? "lottery" : modelOfRankings);
      formulation.addRow({
        terms: (delegation) => oracle.option(delegation).cost,
        relation: "<=",
        rhs: budget,
      });
      const solution = await formulation
        .setObjective(({ delegate }) => Number(delegate === null), "maximize")
        .solve({ integer: true });
      const most = Math.max(...affordable.map((branching) => oracle.value(branching, "direct")));
      expect(solution).toMatchObject(
        affordable.length > 0
          ? { status: "optimal", objective: expect.closeTo(most), popular: true }
          : { status: "infeasible" },
      );
    }),
  );
});

test.each([3, 4, 5])(
  "%d voters, all tied, have n^(n-1) popular branchings and 2^n - n - 2 subset facets",
  async (n) => {
    const { count, facets } = await inspect(generate("complete", { voters: n }), { facets: true });
    expect(count).toBe(String(n ** (n - 1)));
    expect(facets.filter(({ family, role }) => family === "subset" && role === "facet")).toHaveLength(
      2 ** n - n - 2,
    );
    expect(facets.filter(({ family }) => family === "choice").map(({ role }) => role)).toEqual(
      Array(n).fill("equation"),
    );
  },
);

test("a count is exact however large", async () => {
  expect((await inspect(generate("complete", { voters: 30 }))).count).toBe(String(30n ** 29n));
});

test("slacks and duals prove the optimum that solve finds", async () => {
  const data = generate("uniform", { voters: 80, direct: 0, ties: 0.5 });
  const { constraints } = await inspect(data, { constraints: true });
  const rows = constraints.families.flatMap((family) => family.rows);
  const rightHandSide = ({ text }) => Number(text.split(" ").at(-1));
  expect(constraints).toMatchObject({ value: (await solve(data)).exactValue, complete: false });
  expect(rows.reduce((sum, row) => sum + numberOf(row.dual) * rightHandSide(row), 0)).toBe(
    numberOf(constraints.value),
  );
  expect(rows.filter(({ slack, dual }) => numberOf(slack) < 0 || (slack !== "0" && dual !== "0"))).toEqual(
    [],
  );
});

test("the most violated row of a point is found by minimum cuts", async () => {
  const point = [...choices("v0>v1 v1>v0 v2>v3 v3>v2"), ...choices("v0>v5 v1>v5 v2>v5 v3>v5")];
  const shares = ["9/10", 0.9, "0.6", "3/5", "1/10", 0.1, 0.4, 0.4];
  const ballots = Object.fromEntries(
    Array.from({ length: 12 }, (_, at) => [`v${at}`, at < 4 ? [[`v${at ^ 1}`, "v5"]] : []]),
  );
  const result = await inspect(ranked(ballots), {
    point: point.map((option, at) => ({ ...option, probability: shares[at] })),
  });
  expect(result.point).toMatchObject({
    inside: false,
    violated: { family: "subset", by: "4/5", text: "x(v0→v1) + x(v1→v0) ≤ 1" },
  });
});

test("a popular lottery of the four voters lies outside their empty polytope", async () => {
  const result = await inspect(FOUR_VOTERS, {
    point: (await lottery(FOUR_VOTERS)).marginals,
    constraints: true,
    facets: true,
  });
  expect(result).toMatchObject({
    count: "0",
    dimension: -1,
    possible: [],
    facets: [],
    point: { inside: false },
    constraints: { value: null },
  });
});

test("parts that do not apply, or cost too much, are left out with the reason", async () => {
  const delegations = ["b", "c", "d"].map((delegate) => ({ id: delegate, voter: "a", delegate }));
  const partial = await inspect({ delegations, prefer: [["b", "c"]] });
  expect(partial).toMatchObject({ popularExists: true, count: null, possible: null });
  expect(partial.omitted).toContainEqual({
    part: "count",
    reason: expect.stringContaining("partial orders"),
  });
  const crowd = generate("uniform", { voters: 2001, stakes: 3 });
  const { omitted } = await inspect(crowd, { facets: true, polytope: "face" });
  expect(omitted).toContainEqual({ part: "facets", reason: expect.stringContaining("has 2,001 voters") });
});

test("separation stays in force after a row is added to a large model", async () => {
  const data = generate("uniform", { voters: 60, direct: 0.05, ties: 0.8 });
  const formulation = await formulate(data);
  const first = await formulation.solve();
  const forbid = first.branching.filter(({ delegate }) => delegate !== null).slice(0, 3);
  const second = await formulation.addRow({ terms: forbid, relation: "=", rhs: 0 }).solve();
  expect([first.objective, second.objective]).toEqual([
    (await solve(data)).value,
    (await solve(data, { forbid })).value,
  ]);
  expect(second.objective).toBeGreaterThan(first.objective);
  expect(formulation.model().rows.map(({ family }) => family)).toEqual(
    expect.arrayContaining(["user", "subset"]),
  );
});

describe("crosscheck", () => {
  test("runs every method and solver on a small election", async () => {
    const { agree, runs } = await crosscheck(FOUR_VOTERS);
    expect(agree).toBe(true);
    expect(runs.map(({ status }) => status)).toEqual(Array(20).fill("answered"));
  });

  test("holds the facets from the graph against exact ranks", async () => {
    const { runs } = await crosscheck(generate("complete", { voters: 3 }));
    const answers = runs.filter(({ task }) => task === "inspect").map(({ answer }) => answer);
    expect(answers).toEqual(Array(2).fill("dimension 5, 12 facets"));
  });

  test("notices another answer, and a fault", () => {
    const run = (status, answer) => ({ task: "solve", status, answer });
    expect(runsAgree([run("answered", "1"), run("skipped", "too large"), run("answered", "1")])).toBe(true);
    expect(runsAgree([run("answered", "1"), run("answered", "2")])).toBe(false);
    expect(runsAgree([run("fault", "wrong")])).toBe(false);
  });
});
