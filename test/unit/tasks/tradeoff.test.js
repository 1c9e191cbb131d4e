import { describe, expect, test } from "vitest";
import { drawTradeoff, generate, lottery, solve, tradeoff, verify, withChanges } from "../../../src/index.ts";
import { cornersOf, drawConditions, timeUpAt, travelElections, valueBy } from "../../support/alternatives.js";
import { holds } from "../../support/arbitraries.js";
import { fraction, leastCost, total } from "../../support/fractions.js";

const GROUPS = [
  ["rankings", 70, { kinds: ["strict", "weak", "weak"], sizes: { least: 3, most: 5 } }],
  ["partial orders", 30, { kinds: ["partial"], sizes: { least: 3, most: 4 } }],
  ["stakes and absent voters", 40, { staked: true, sizes: { least: 3, most: 4 } }],
];

const pointOf = (brute, branching) => ["cost", "travel"].map((name) => valueBy(brute, branching, name));

test.each(GROUPS)("the corners of branchings are those of enumeration: %s", (_, runs, kind) =>
  holds(runs, travelElections(kind), async ({ data, brute: enumerate, drawn }) => {
    const brute = enumerate();
    if (brute.voters.length === 0) return;
    const { conditions, answers } = drawConditions(brute, drawn);
    const result = await tradeoff(data, "cost", "travel", conditions);
    const without = brute.popular.length > 0 ? "infeasible" : "none";
    expect(result.status).toBe(answers.length > 0 ? "complete" : without);
    expect(result.corners.map(({ values }) => values)).toEqual(
      cornersOf(answers.map((branching) => pointOf(brute, branching))),
    );
    result.corners.forEach(({ values, branching, changes }, at) => {
      expect(answers).toContain(brute.find(branching));
      expect(pointOf(brute, brute.find(branching)).map((value) => value.toFraction())).toEqual(values);
      if (at > 0) expect(withChanges(result.corners[at - 1].branching, changes)).toEqual(branching);
    });
    const isEasy = kind.kinds?.[0] === "strict" && !conditions.maxFollowers;
    expect(verify(data, result, { strict: isEasy })).toMatchObject({ valid: true });
  }),
);

/** The least weighted sum over the popular lotteries, by the whole matrix game. */
function leastOverLotteries(brute, weights, budget) {
  const points = brute.branchings.map((branching) => pointOf(brute, branching));
  const rows = [
    [points.map(() => 1), "=", 1],
    ...brute.branchings.map((rival) => [
      brute.branchings.map((own) => String(brute.lead(rival, own))),
      "<=",
      0,
    ]),
    ...(budget === undefined ? [] : [[points.map(([, travel]) => travel), "<=", budget]]),
  ];
  return leastCost(
    points.map((point) => total(point.map((value, axis) => value.mul(weights[axis])))),
    rows,
  );
}

test.each([false, true])(
  "each side of the lotteries' hull is an optimum of the matrix game (stakes: %s)",
  (staked) =>
    holds(
      12,
      travelElections({ staked, sizes: { least: 3, most: 3, degree: 2 } }),
      async ({ data, brute: enumerate, drawn }) => {
        const brute = enumerate();
        if (brute.voters.length === 0) return;
        const budget = drawn[0] % 2 ? undefined : 6 + (drawn[1] % 9);
        const subjectTo = budget === undefined ? [] : [`travel <= ${budget}`];
        const result = await tradeoff(data, "cost", "travel", { lottery: true, subjectTo });
        expect(verify(data, result, { strict: true })).toMatchObject({ valid: true });
        if (result.status === "infeasible")
          return void expect(leastOverLotteries(brute, [1, 0], budget)).toBe("infeasible");

        const points = result.corners.map(({ values }) => values.map(fraction));
        const sides = [
          [[1, 0], points[0]],
          [[0, 1], points.at(-1)],
          ...points
            .slice(1)
            .map((right, at) => [[points[at][1].sub(right[1]), right[0].sub(points[at][0])], right]),
        ];
        for (const [weights, [a, b]] of sides)
          expect(a.mul(weights[0]).add(b.mul(weights[1])).toFraction()).toBe(
            fraction(leastOverLotteries(brute, weights, budget)).toFraction(),
          );
      },
    ),
);

function withTravel(family, settings) {
  const data = generate(family, settings);
  const delegations = data.delegations.map((option, at) => ({
    ...option,
    attributes: { travel: ((at * 37) % 23) / 4 },
  }));
  return { ...data, version: 4, delegations };
}

describe("on larger elections", () => {
  const data = withTravel("uniform", { voters: 50, ties: 0.5, seed: 4 });

  test("the factors' hulls add up to the hull that the general search finds", async () => {
    const byFactors = await tradeoff(data, "cost", "travel");
    const whole = await tradeoff(data, "cost", "travel", { maxFollowers: 1000 });
    expect(byFactors.corners.length).toBeGreaterThan(8);
    expect(byFactors.corners.map(({ values }) => values)).toEqual(whole.corners.map(({ values }) => values));
  });

  test("a corner is the cheapest answer within its own travel", async () => {
    const { corners } = await tradeoff(data, "cost", "travel");
    const [cost, travel] = corners[3].values;
    expect((await solve(data, { subjectTo: [`travel <= ${travel}`] })).exactValue).toBe(cost);

    const friends = withTravel("friends", { voters: 16, degree: 2 });
    const mixed = await tradeoff(friends, "cost", "travel", { lottery: true });
    const [expectedCost, expectedTravel] = mixed.corners[1].values;
    const within = await lottery(friends, { minimize: "cost", subjectTo: [`travel <= ${expectedTravel}`] });
    expect(within.expectedValue).toBe(expectedCost);
  });

  test.each([{}, { maxFollowers: 1000 }, { lottery: true }])(
    "a time limit gives the corners so far: %j",
    async (more) => {
      const result = await tradeoff(data, "cost", "travel", { ...more, ...timeUpAt("Trade-off", 4) });
      expect(result.status).toBe("limit");
      expect(result.corners.length).toBeGreaterThan(0);
      expect(verify(data, result).valid).toBe(true);
    },
  );
});

test("the picture has a group for each corner, and keeps names as text", async () => {
  const name = '<b>&"km"';
  const data = generate("uniform", { voters: 8, ties: 1 });
  const delegations = data.delegations.map((option) => ({
    ...option,
    attributes: { [name]: 100 - (option.cost ?? 0) },
  }));
  const result = await tradeoff({ ...data, version: 4, delegations }, "cost", name);
  const svg = drawTradeoff(result);
  expect(result.corners.length).toBeGreaterThan(1);
  expect(Array.from(svg.matchAll(/data-corner="(\d+)"/g), ([, at]) => Number(at))).toEqual([
    ...result.corners.keys(),
  ]);
  expect(svg).not.toMatch(/<b>|NaN/);
});

test.each([
  [["cost", "travle"], /nearest name is travel/],
  [["max-rank", "cost"], /no sum/],
  [["cost"], /must be text/],
  [["cost", "travel", { lottery: true, maxWeight: 2 }], /lotter/],
])("tradeoff(%j) is refused", (words, message) =>
  expect(tradeoff(withTravel("complete", { voters: 3 }), ...words)).rejects.toThrow(message),
);
