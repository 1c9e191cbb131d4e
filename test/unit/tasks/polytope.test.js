import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import {
  audit,
  drawFactor,
  drawProjection,
  generate,
  inspect,
  lottery,
  readElection,
  solve,
} from "../../../src/index.ts";
import { safeFaceOf } from "../../../src/methods/branchings/safe-face.ts";
import { measureByRank } from "../../../src/methods/polytope/paper-rows.ts";
import { Control } from "../../../src/runtime/control.ts";
import { asElection } from "../../../src/tasks/input.ts";
import { elections, holds, index, pick } from "../../support/arbitraries.js";
import { BruteForce } from "../../support/brute-force.js";
import { AWKWARD_NAMES, choices, circleOf, FOUR_VOTERS, ranked, ROOT } from "../../support/examples.js";
import { total } from "../../support/fractions.js";
import {
  closeKnit,
  dimensionOf,
  expectIrredundant,
  massOf,
  pointOf,
  textOf,
  verticesOf,
} from "../../support/polytopes.js";
import { StakedBruteForce, stakedElections } from "../../support/staked.js";

const rankings = fc.oneof(elections(["strict", "weak"]), closeKnit(5));
const oracleOf = (data) => (data.version === 2 ? new StakedBruteForce(data) : new BruteForce(data));
const costOf = (oracle, point) =>
  total(oracle.ballots.flat().map((option) => massOf(point, option).mul(option.cost ?? 0)));

describe("from the graph", () => {
  test("the equations and facets are irredundant, and are as many as exact ranks find", () =>
    holds(50, rankings, async (data) => {
      const result = await inspect(data, { facets: true });
      expectIrredundant(result, new BruteForce(data).popular.map(pointOf));
      const byRank = await measureByRank(safeFaceOf(await asElection(data)), new Control());
      expect({ dimension: result.dimension, facetCount: result.polytope.facetCount }).toEqual(byRank);
      expect(result.facets.filter(({ role }) => role === "facet")).toHaveLength(byRank.facetCount);
    }));

  test("so it is for the polytope of all branchings", () =>
    holds(25, elections(undefined, { most: 4, degree: 2 }), async (data) => {
      const result = await inspect(data, { facets: true, polytope: "arborescence", list: 1000 });
      const { branchings } = new BruteForce(data);
      expectIrredundant(result, branchings.map(pointOf));
      expect([result.count, result.branchings.length]).toEqual([
        String(branchings.length),
        branchings.length,
      ]);
    }));

  test("a star of 40 mutual friends has all its facets, though it has 2^39 connected sets", async () => {
    const leaves = Array.from({ length: 39 }, (_, at) => `v${at}`);
    const star = ranked({ hub: [leaves], ...Object.fromEntries(leaves.map((leaf) => [leaf, ["hub"]])) });
    const { polytope } = await inspect(star, { facets: true });
    expect(polytope).toMatchObject({ facetCount: 40, factors: [{ shape: "simplex", dimension: 39 }] });
  });

  test("a clique gets a partial list that says so", async () => {
    const { dimension, polytope } = await inspect(generate("complete", { voters: 30 }), { facets: true });
    expect(dimension).toBe(30 * 29 - 1);
    expect(polytope).toMatchObject({ facetCount: null, factors: [{ complete: false }] });
    expect(polytope.factors[0].facets.length).toBeGreaterThan(100);
  });
});

describe("from the vertices", () => {
  const general = fc.oneof(elections(["partial"], { most: 4 }), stakedElections(undefined, { most: 4 }));

  test("under partial orders and stakes the vertices are the popular branchings", () =>
    holds(40, general, async (data) => {
      const popular = oracleOf(data).popular.map(pointOf);
      const result = await inspect(data, { facets: true, polytope: "face" });
      expectIrredundant(result, popular);
      expect(result.count).toBe(String(popular.length));
    }));

  test("a branching lies in their hull exactly when it is popular, and so does the mean of the popular ones", () =>
    holds(30, elections(["partial"], { most: 4 }), index, async (data, lot) => {
      const { popular, branchings } = new BruteForce(data);
      const branching = pick(branchings, lot);
      const isInside = async (point) => (await inspect(data, { point })).point.inside;
      expect(await isInside(branching.map((option) => ({ ...option, probability: 1 })))).toBe(
        popular.includes(branching),
      );
      if (popular.length > 0) expect(await isInside((await inspect(data, { sample: 0 })).shares)).toBe(true);
    }));

  test("the lotteries' vertices lose to no branching, hold the popular ones, and reach the cheapest lottery", () =>
    holds(
      30,
      fc.oneof(general, elections(["strict", "weak"], { most: 4, paired: fc.constant(true) })),
      async (data) => {
        const oracle = oracleOf(data);
        const result = await inspect(data, { facets: true, polytope: "lottery" });
        const vertices = verticesOf(result.polytope);
        expectIrredundant(result, vertices);
        const voteOf = (point, choice, at) =>
          total(
            oracle.ballots[at].map((own) => massOf(point, own).mul(oracle.sides.get(own).get(choice))),
          ).mul(oracle.stakes?.[at] ?? 1);
        for (const point of vertices.slice(0, 4))
          for (const rival of oracle.branchings)
            expect(total(rival.map((choice, at) => voteOf(point, choice, at))).compare(0)).not.toBe(-1);
        const integral = vertices.filter((point) => [...point.values()].every((mass) => mass.equals(1)));
        expect(integral.map(textOf).sort()).toEqual(oracle.popular.map(pointOf).map(textOf).sort());
        const [least] = vertices.map((point) => costOf(oracle, point)).sort((a, b) => a.compare(b));
        expect(least.toFraction()).toBe((await lottery(data, { minimize: "cost" })).expectedValue);
      },
    ));

  test("groups that cannot affect each other are worked out alone, however many vertices they make together", async () => {
    // Each pair's second choices lead to the pair before, whose last choices lead back.
    const names = (pair) => [`a${pair}`, `b${pair}`];
    const ballots = { a0: [], b0: [] };
    for (let pair = 1; pair <= 40; pair++) {
      const [a, b] = names(pair);
      const later = pair < 40 ? names(pair + 1) : [];
      ballots[a] = [b, `a${pair - 1}`, ...later];
      ballots[b] = [a, `a${pair - 1}`, ...later];
    }
    const data = ranked(ballots);
    const voters = Object.keys(ballots).map((name) => ({ name, stake: 1 + (Number(name.slice(1)) % 3) }));
    for (const polytope of ["lottery", "face"]) {
      const result = await inspect({ ...data, version: 2, voters }, { polytope, facets: true, sample: 1 });
      expect(result).toMatchObject({ count: String(2 ** 40), dimension: 40, polytope: { facetCount: 80 } });
      expect(result.shares).toContainEqual({ voter: "a7", delegate: "b7", probability: "1/2" });
      expect((await audit({ ...data, version: 2, voters }, result.samples[0])).popular).toBe(true);
    }
  });

  test("groups join where a rival can win by a delegation that leads back to its own", async () => {
    // Taken alone, the strong components of the best responses would allow an eighth branching.
    const delegations = choices("a>d b>e b>d b>c c>d c>g c>b d>b d>f d>g e>a").map((option) => ({
      ...option,
      id: option.voter + option.delegate,
    }));
    const prefer = [
      ["be", "bc"],
      ["cd", "cg"],
      ["db", "df"],
    ];
    const data = { version: 1, voters: [..."adbecgf"], delegations, prefer };
    const popular = new BruteForce(data).popular.map(pointOf).map(textOf).sort();
    expect(popular).toHaveLength(7);
    for (const name of ["face", "lottery"]) {
      const { polytope } = await inspect(data, { polytope: name, facets: true });
      expect(verticesOf(polytope).map(textOf).sort()).toEqual(popular);
    }
  });

  test("a rival's row loses the terms that the equations can cancel", async () => {
    const election = await readElection(join(ROOT, "examples/partial-order.json"));
    const [{ facets }] = (await inspect(election, { polytope: "lottery", facets: true })).polytope.factors;
    expect(facets.find(({ family }) => family === "rival").terms).toHaveLength(2);
  });

  test("the four voters have fractional vertices only, and each answer names its polytope", async () => {
    const point = (await lottery(FOUR_VOTERS)).marginals;
    expect(await inspect(FOUR_VOTERS, { point })).toMatchObject({
      version: 1,
      polytopeName: "face",
      point: { inside: false },
    });
    const result = await inspect(FOUR_VOTERS, { point, polytope: "lottery", facets: true });
    expect(result).toMatchObject({ version: 5, polytopeName: "lottery", point: { inside: true } });
    for (const vertex of verticesOf(result.polytope)) expect(textOf(vertex)).toContain("/");
  });
});

describe("an inequality", () => {
  const anyElection = fc.oneof(rankings, rankings, elections(["partial"], { most: 4 }));

  test("has the face, and the witness, that enumeration gives", () =>
    holds(100, anyElection, index, async (data, lot) => {
      const oracle = new BruteForce(data);
      fc.pre(oracle.popular.length > 0);
      const costs = oracle.popular.map((branching) => oracle.value(branching, "cost"));
      const most = Math.max(...costs);
      const bound = most + [0, 0, 0, 1, -1][lot % 5];
      const text = lot & 8 ? `cost <= ${bound}` : `-cost / 3 >= ${-bound} / 3`;
      const { inequality, dimension } = await inspect(data, { inequality: text });
      const tight = oracle.popular.filter((_, at) => costs[at] === bound).map(pointOf);
      const faceDimension = bound < most ? null : dimensionOf(tight);
      expect(inequality).toMatchObject({ valid: bound >= most, faceDimension });
      expect(inequality.isFacet).toBe(bound === most && faceDimension === dimension - 1);
      const witness = inequality.witness && oracle.find(inequality.witness);
      expect(witness && costs[oracle.popular.indexOf(witness)]).toBe(bound > most ? null : most);
    }));

  test("that is printed as a facet reads back as one, whatever the names", async () => {
    const data = circleOf([...AWKWARD_NAMES, "a) direct", "b -> c"]);
    const { facets, equations } = (await inspect(data, { facets: true })).polytope.factors[0];
    for (const row of [...facets, ...equations]) {
      const { inequality } = await inspect(data, { inequality: row.text });
      expect(inequality).toMatchObject({ valid: true, isFacet: facets.includes(row) });
    }
  });

  test("holds on an empty polytope, and an equation must hold both ways", async () => {
    expect((await inspect(FOUR_VOTERS, { inequality: "rank <= 0" })).inequality).toMatchObject({
      valid: true,
      faceDimension: -1,
      witness: null,
    });
    const { inequality } = await inspect(circleOf(["a", "b"]), { inequality: "x(a direct) = 0" });
    expect(inequality).toMatchObject({ valid: false, slack: "-1" });
  });
});

describe("a projection", () => {
  const turn = (a, b, c) => (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);

  test("is the convex hull of the popular branchings' values", () =>
    holds(80, rankings, async (data) => {
      const oracle = new BruteForce(data);
      const up = (branching) =>
        oracle.value(branching, "rank") +
        2 * Number(branching[0].delegate === null) +
        branching.filter(({ delegate }) => delegate === "v0").length;
      const pairs = oracle.popular.map((branching) => [oracle.value(branching, "cost"), up(branching)]);
      const { projection } = await inspect(data, {
        project: ["cost", "rank + 2 x(v0 direct) + followers(v0)"],
      });
      const corners = projection.corners.map((corner) => corner.map(Number));
      expect(pairs).toEqual(expect.arrayContaining(corners));
      const sorted = pairs.toSorted((a, b) => a[0] - b[0] || a[1] - b[1]);
      expect(corners[0]).toEqual(sorted[0]);
      if (sorted.length > 0) expect(corners).toContainEqual(sorted.at(-1));
      corners.forEach((corner, at) => {
        const [next, after] = [1, 2].map((step) => corners[(at + step) % corners.length]);
        expect(pairs.filter((pair) => turn(corner, next, pair) < 0)).toEqual([]);
        if (corners.length > 2) expect(turn(corner, next, after)).toBeGreaterThan(0);
      });
    }));

  test("of a large face starts at the cheapest popular branching", async () => {
    const data = generate("uniform", { voters: 300, ties: 0.5 });
    const { projection } = await inspect(data, { project: ["cost", "followers(v1) + direct"] });
    expect(projection.corners[0][0]).toBe((await solve(data)).exactValue);
    expect(drawProjection(projection).match(/<circle/g)).toHaveLength(projection.corners.length);
  });
});

test("a picture has each vertex and facet, and keeps names as text", async () => {
  const { factors } = (await inspect(circleOf(["<b>", "a&", "c", "d"]), { facets: true })).polytope;
  const svg = drawFactor(factors[0]);
  expect(factors[0].shape).toBe("tetrahedron");
  expect(new Set(svg.match(/data-facet="\d+"/g)).size).toBe(4);
  expect(svg.match(/ direct<\/tspan>/g)).toHaveLength(4);
  expect(svg).not.toMatch(/<b>|NaN/);
  expect(drawFactor((await inspect(circleOf(["a", "b"]), { facets: true })).polytope.factors[0])).toBeNull();
});

test.each([
  [{ project: ["cost"] }, "exactly two"],
  [{ inequality: "travel <= 4" }, "no attribute"],
  [{ inequality: 4 }, "must be text"],
  [{ seed: 4 }, "none was asked for"],
  [{ polytope: "cube" }, "must be one of"],
])("%j is refused", (options, message) => expect(inspect(FOUR_VOTERS, options)).rejects.toThrow(message));
