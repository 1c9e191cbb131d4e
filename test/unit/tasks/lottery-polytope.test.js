import fc from "fast-check";
import { describe, expect, test, vi } from "vitest";
import { approximate, audit, generate, inspect, lottery, model } from "../../../src/index.ts";
import { expectedUnits } from "../../../src/election/data/parts.ts";
import { formatFraction, toNumber } from "../../../src/math/exact/notation.ts";
import { coordinatesOf } from "../../../src/methods/polytope/describe.ts";
import { arrowText } from "../../../src/methods/polytope/named-rows.ts";
import { pointByGames } from "../../../src/methods/lotteries/games/rounds.ts";
import { cheapestLottery } from "../../../src/methods/polytope/lotteries/cheapest.ts";
import { measureHullBy } from "../../../src/methods/polytope/lotteries/crosscheck.ts";
import { describeFully, seekFacets } from "../../../src/methods/polytope/lotteries/facets.ts";
import { lotteryHull } from "../../../src/methods/polytope/lotteries/hull.ts";
import { directionsLeftBy, insideCheapest } from "../../../src/methods/polytope/lotteries/optimal-face.ts";
import { summariseInspect } from "../../../src/report/text/inspect.ts";
import { Control } from "../../../src/runtime/control.ts";
import { asElection } from "../../../src/tasks/input.ts";
import { elections, holds, index, pick } from "../../support/arbitraries.js";
import { asDelegation, BruteForce, keyOf } from "../../support/brute-force.js";
import { circleOf, FOUR_VOTERS, ranked } from "../../support/examples.js";
import { fraction, total } from "../../support/fractions.js";
import { spanByOptimising, verticesOfLp3 } from "../../support/lottery-hulls.js";
import {
  dimensionOf,
  expectIrredundant,
  massOf,
  pointOf,
  slackOf,
  textOf,
  verticesOf,
} from "../../support/polytopes.js";
import { greatest, least, StakedBruteForce, stakedElections } from "../../support/staked.js";

vi.mock("../../../src/methods/lotteries/games/rounds.ts", { spy: true });

const sizes = { most: 4, degree: 2 };
const small = fc.oneof(
  elections(undefined, sizes),
  elections(undefined, { ...sizes, least: 4, paired: fc.constant(true) }),
  stakedElections(undefined, sizes),
);
const oracleOf = (data) => (data.version === 2 ? new StakedBruteForce(data) : new BruteForce(data));
const inspectLotteries = (data, options) => inspect(data, { polytope: "lottery", ...options });
const costAt = (oracle, point) =>
  total(oracle.ballots.flat().map((option) => massOf(point, option).mul(option.cost ?? 0)));
const run = { control: new Control() };
const noLimit = () => {};

/** Holds the dimension and the three lists of options against points that span the polytope. */
function expectHull(result, points) {
  const options = [...result.support, ...result.outsideSupport];
  const isUsed = (option) => points.some((point) => !massOf(point, option).equals(0));
  const isConstant = (option) =>
    points.every((point) => massOf(point, option).equals(massOf(points[0], option)));
  expect(result.dimension).toBe(dimensionOf(points));
  expect(keyOf(result.support)).toBe(keyOf(options.filter(isUsed)));
  expect(result.constantShares).toEqual(
    result.support
      .filter(isConstant)
      .map((option) => ({ ...option, probability: massOf(points[0], option).toFraction() })),
  );
}

describe("the hull", () => {
  test("and its vertices, equations and facets are those of LP3 with all its rows", () =>
    holds(90, small, async (data) => {
      const oracle = oracleOf(data);
      fc.pre(oracle.voters.length > 0);
      const vertices = verticesOfLp3(oracle);
      const result = await inspectLotteries(data, { facets: true });
      expectHull(result, vertices);
      expect(result.support.length + result.outsideSupport.length).toBe(oracle.ballots.flat().length);
      expect(verticesOf(result.polytope).map(textOf).sort()).toEqual(vertices.map(textOf).sort());
      expectIrredundant(result, vertices);
    }));

  test.each([
    ["friends", { voters: 30 }],
    ["spatial", { voters: 25, ties: 0.3, stakes: 3 }],
  ])("of %s %j is the one that optimising finds", async (family, options) => {
    const data = generate(family, options);
    expectHull(await inspectLotteries(data), await spanByOptimising(data));
  });

  test("is the same where the games give a vertex in place of their centre", async () => {
    const { pointByGames: real } = await vi.importActual("../../../src/methods/lotteries/games/rounds.ts");
    const larger = index.map((seed) => generate("friends", { voters: 12, ties: 0.2, seed }));
    await holds(40, fc.oneof(small, larger), async (data) => {
      const expected = await inspectLotteries(data);
      await pointByGames.withImplementation(
        (election, start, request) => real(election, start, { ...request, strict: false }),
        async () => {
          const { directions, face } = await lotteryHull(await asElection(data), run);
          expect([directions.dimension, face.isUsed.filter(Boolean).length]).toEqual([
            expected.dimension,
            expected.support.length,
          ]);
        },
      );
    });
  });

  test("has the dimension that dense ranks on mathjs give", () =>
    holds(
      30,
      fc.oneof(
        small,
        index.map((seed) => generate("friends", { voters: 20, ties: 0.1, seed })),
      ),
      async (data) => {
        const { dimension } = await inspectLotteries(data);
        expect(await measureHullBy("rank", await asElection(data), run.control)).toBe(
          `dimension ${dimension}`,
        );
      },
    ));

  test("is told in words", async () => {
    const unique = ranked({ a: ["b"], b: [] });
    expect(summariseInspect(await inspectLotteries(unique))).toMatch(
      /is unique.*a→b, b direct\n.*2 of the 3 options/,
    );
    const data = ranked({ a: ["b", "c"], b: ["a"], c: ["d", "a"], d: [] });
    const summary = summariseInspect(await inspectLotteries(data));
    expect(summary).toContain("not unique: the chances of 2 voters vary (a and b)");
    expect(summary).toContain("2 voters have the same chances in all of them: c→d, d direct");
    expect(summary).toContain("1 delegation never occurs: c→a");
  });
});

describe("a group", () => {
  test("of a low dimension is complete however many voters it has", async () => {
    // One of two friends delegates to the other, who may leave for the head of a long chain that leads back.
    const chain = Array.from({ length: 2500 }, (_, at) => [`v${at}`, [at === 0 ? "a" : `v${at - 1}`]]);
    const data = ranked({ a: ["b", "v2499"], b: ["a", "v2499"], ...Object.fromEntries(chain) });
    const { dimension, polytope } = await inspectLotteries(data, { facets: true });
    expect([dimension, polytope.vertexCount, polytope.facetCount]).toEqual([1, "2", 2]);
  });

  test("of a high dimension is complete if its vertices are few", async () => {
    const data = circleOf(Array.from({ length: 30 }, (_, at) => `v${at}`));
    const { dimension, polytope } = await inspectLotteries(data, { facets: true });
    expect([dimension, polytope.facetCount]).toEqual([29, 30]);
  });

  test("with too many vertices has all its equations and some facets, and says so", async () => {
    const data = generate("friends", { voters: 70, seed: 2 });
    const result = await inspectLotteries(data, { facets: true });
    const [factor] = result.polytope.factors;
    expect(result.polytope).toMatchObject({ facetCount: null, vertexCount: null });
    expect(summariseInspect(result)).toContain("This list is partial");
    const options = result.support.filter(({ voter }) => factor.voters.includes(voter));
    expect(factor.equations).toHaveLength(options.length - factor.dimension);
    const cheapest = pointOf((await lottery(data, { minimize: "cost" })).marginals);
    expect(factor.equations.filter((row) => !slackOf(row, cheapest).equals(0))).toEqual([]);
    expect(factor.facets.length).toBeGreaterThan(factor.dimension);
    const { inequality } = await inspectLotteries(data, { inequality: factor.facets.at(-1).text });
    expect(inequality).toMatchObject({ valid: true, isFacet: true });
    await expect(model(data, "lottery", { irredundant: true })).rejects.toThrow("not complete");
  });
});

describe("without the vertices", () => {
  const medium = fc
    .tuple(fc.constantFrom("friends", "club"), fc.constantFrom(0, 0.2), index)
    .map(([family, ties, seed]) => generate(family, { voters: 9, degree: 3, ties, seed }));
  const wholeHull = async (data) => {
    const election = await asElection(data);
    const hull = { election, ...(await lotteryHull(election, run)) };
    fc.pre(hull.directions.dimension > 0 && hull.directions.dimension <= 8);
    return hull;
  };

  test("the face of the cheapest lotteries has the dimension that the vertices give", () =>
    holds(
      40,
      fc.oneof(small, medium),
      fc.array(index, { minLength: 7, maxLength: 7 }),
      async (data, lots) => {
        const { election, directions } = await wholeHull(data);
        const units = Array.from(election.voter, (_, option) => Number(lots[option % 7] % 4 === 0));
        const best = await cheapestLottery(election, units, run);
        const left = directionsLeftBy(election, directions, units, best.rival, noLimit);
        // Without what the rival rules out, the search has to find those equations itself.
        const found = await Promise.all(
          [left, directions].map((start) =>
            insideCheapest(election, { x: best.x, directions: start }, units, run),
          ),
        );
        const { inequality } = await inspectLotteries(data, { inequality: rowText(election, units, best.x) });
        expect(found.map((face) => face.directions.dimension)).toEqual([
          inequality.faceDimension,
          inequality.faceDimension,
        ]);
      },
    ));

  test("the rows that walks find are facets", () =>
    holds(30, fc.oneof(small, medium), async (data) => {
      const hull = await wholeHull(data);
      const textOfRow = ({ normal }) => {
        const terms = hull.directions.coordinates.map((at) => toNumber(normal.get(at) ?? 0));
        const largest = Math.max(...terms.map(Math.abs));
        return terms.map((term) => (term / largest).toFixed(9)).join();
      };
      const found = (await seekFacets(hull, 1, run)).map(textOfRow);
      expect(found.length).toBeGreaterThan(1);
      expect(describeFully(hull, noLimit).facets.map(textOfRow)).toEqual(expect.arrayContaining(found));
    }));
});

function rowText(election, units, x) {
  const terms = coordinatesOf(election, units).map((option) => `+ x(${arrowText(option)})`);
  return `0 direct ${terms.join(" ")} >= ${formatFraction(expectedUnits(units, x))}`;
}

test("a lottery of a small election says whether others are equally good", () =>
  holds(60, small, fc.constantFrom(undefined, "cost"), async (data, minimize) => {
    const oracle = oracleOf(data);
    fc.pre(oracle.voters.length > 0);
    const costs = verticesOfLp3(oracle).map((point) => (minimize ? costAt(oracle, point) : fraction(0)));
    const isUnique = costs.filter((cost) => cost.equals(least(costs))).length === 1;
    const { equallyGood } = await lottery(data, { minimize });
    if (oracle.units?.includes(0n) && equallyGood === "unknown") expect(isUnique).toBe(false);
    else expect(equallyGood).toBe(isUnique ? "none" : "some");
  }));

describe("a range", () => {
  test("has the extremes of the vertices, in each polytope", () =>
    holds(60, small, fc.constantFrom("lottery", "face", "arborescence"), async (data, polytope) => {
      const oracle = oracleOf(data);
      fc.pre(oracle.voters.length > 0);
      const branchings = polytope === "face" ? oracle.popular : oracle.branchings;
      const points = polytope === "lottery" ? verticesOfLp3(oracle) : branchings.map(pointOf);
      const costs = points.map((point) => costAt(oracle, point)).sort((a, b) => a.compare(b));
      const ends = (low, high) => ({
        least: low?.toFraction() ?? null,
        greatest: high?.toFraction() ?? null,
      });
      expect(await inspect(data, { polytope, range: ["cost", "-cost / 3"] })).toMatchObject({
        version: 5,
        ranges: [
          { expression: "cost", ...ends(costs[0], costs.at(-1)) },
          { expression: "-cost / 3", ...ends(costs.at(-1)?.div(-3), costs[0]?.div(-3)) },
        ],
      });
    }));

  test("is read before any work", () =>
    expect(inspect(FOUR_VOTERS, { range: ["cost", "travel"] })).rejects.toThrow("travel"));
});

describe("a point", () => {
  test("that mixes two branchings loses by what enumeration gives", () =>
    holds(60, small, index, index, async (data, one, other) => {
      const oracle = oracleOf(data);
      const [a, b] = [one, other].map((lot) => pick(oracle.branchings, lot));
      const point = [...new Set([...a, ...b])].map((option) => ({
        ...asDelegation(option),
        probability: `${a.includes(option) + b.includes(option)}/2`,
      }));
      const leadOf = (rival) =>
        fraction(oracle.lead(rival, a) + oracle.lead(rival, b)).div(oracle.units ? 2e6 : 2);
      const margin = greatest(oracle.branchings.map(leadOf));
      const report = (await inspectLotteries(data, { point })).point;
      expect([report.inside, report.margin ?? "0"]).toEqual([margin.equals(0), margin.toFraction()]);
      if (report.inside) return;
      expect(leadOf(oracle.find(report.rival)).toFraction()).toBe(report.margin);
      expect(report.supporters.length).toBeGreaterThan(0);
    }));

  test("of a large election has its margin and its rival", async () => {
    const data = generate("spatial", { voters: 1000 });
    const { branching } = await approximate(data);
    const result = await inspectLotteries(data, {
      point: branching.map((option) => ({ ...option, probability: 1 })),
    });
    const { margin } = await audit(data, branching);
    expect(result.point).toMatchObject({
      inside: false,
      margin: String(margin),
      violated: { family: "rival", by: String(margin) },
    });
    expect(summariseInspect(result)).toContain(`strongest rival by ${margin}.`);
    expect((await inspectLotteries(data, { point: (await lottery(data)).marginals })).point).toEqual({
      inside: true,
      violated: null,
    });
  });

  test("that is no lottery has no margin", async () => {
    const point = [
      { voter: "a", delegate: "b", probability: 1 },
      { voter: "b", delegate: "a", probability: 1 },
    ];
    expect((await inspectLotteries(FOUR_VOTERS, { point })).point).not.toHaveProperty("margin");
  });
});
