import { createHash } from "node:crypto";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { drawBranching } from "../../../src/election/data/draw.ts";
import { divide } from "../../../src/math/exact/rational.ts";
import { createElection, generate, LimitError, lottery, verify } from "../../../src/index.ts";
import { solveProblem } from "../../../src/math/lp/solver.ts";
import { elections, holds, KINDS } from "../../support/arbitraries.js";
import { BruteForce, keyOf, numberOf } from "../../support/brute-force.js";
import { choices, FOUR_VOTERS, ranked } from "../../support/examples.js";

/** The cheapest optimal strategy of the game with a row and a column for every branching. */
async function fullMatrixGame(oracle, objective) {
  const { branchings } = oracle;
  const columns = branchings.map((_, at) => at);
  const rows = branchings.map((rival) => ({
    columns,
    coefficients: branchings.map((own) => oracle.lead(own, rival)),
    relation: ">=",
    rhs: 0,
  }));
  const problem = {
    sense: "minimize",
    columns: branchings.map((branching) => ({
      lower: 0,
      upper: Infinity,
      cost: oracle.value(branching, objective),
    })),
    rows: [...rows, { columns, coefficients: columns.map(() => 1), relation: "=", rhs: 1 }],
  };
  return (await solveProblem(problem, "highs")).objective;
}

/** Every way in which the parts can be drawn. */
const allDraws = (parts) =>
  parts.reduce(
    (draws, { outcomes }) =>
      draws.flatMap(([chance, start]) =>
        outcomes.map((one) => [chance * numberOf(one.probability), [...start, ...one.delegations]]),
      ),
    [[1, []]],
  );

function expectPopular(oracle, result) {
  const draws = allDraws(result.parts).map(([chance, delegations]) => [chance, oracle.find(delegations)]);
  const expected = (measure) =>
    draws.reduce((sum, [chance, branching]) => sum + chance * measure(branching), 0);
  expect(draws.map(([, branching]) => branching)).not.toContain(undefined);
  expect(
    Math.max(...oracle.branchings.map((rival) => expected((own) => oracle.lead(rival, own)))),
  ).toBeLessThan(1e-9);
  for (const { voter, weight } of result.weights) {
    expect(numberOf(weight)).toBeCloseTo(
      expected((own) => oracle.voters.filter((other) => oracle.caster(own, other) === voter).length),
      9,
    );
  }
}

const route = fc.record({
  method: fc.constantFrom("games", "cuts"),
  solver: fc.constantFrom(undefined, "glpk", "highs"),
});

describe.each(KINDS)("against brute force, %s preferences", (kind) => {
  test("the lottery loses to no branching, and is a popular branching where there is one", async () => {
    let mixed = 0;
    await holds(200, elections([kind]), route, async (data, way) => {
      const oracle = new BruteForce(data);
      const result = await lottery(data, { ...way, expand: true, draw: "seed" });
      expectPopular(oracle, result);
      expect(result.outcomes.length === 1).toBe(oracle.popular.length > 0);
      expect(verify(data, JSON.parse(JSON.stringify(result))).reason).toBeNull();
      mixed += Number(result.outcomes.length > 1);
    });
    expect(mixed).toBeGreaterThan(0);
  });

  test("the cheapest costs what the full matrix game says", () =>
    holds(
      150,
      elections([kind], { most: 4 }),
      route,
      fc.constantFrom("cost", "rank", "direct"),
      async (data, way, minimize) => {
        const oracle = new BruteForce(data);
        const result = await lottery(data, { ...way, minimize });
        expectPopular(oracle, result);
        expect(numberOf(result.expectedValue)).toBeCloseTo(await fullMatrixGame(oracle, minimize), 6);
      },
    ));

  test("both methods give the same fraction on larger elections", () =>
    holds(40, elections([kind], { least: 8, most: 12 }), async (data) => {
      const [games, cuts] = [
        await lottery(data, { minimize: "cost" }),
        await lottery(data, { minimize: "cost", method: "cuts" }),
      ];
      expect(games.expectedValue).toBe(cuts.expectedValue);
    }));
});

test.each(["games", "cuts"])(
  "the js solver finds the cheapest lottery of four voters by %s",
  async (method) => {
    expect((await lottery(FOUR_VOTERS, { method, solver: "js", minimize: "rank" })).expectedValue).toBe("7");
  },
);

describe("ties do not stall the games", () => {
  const club = (prefix) => Array.from({ length: 25 }, (_, at) => `${prefix}${at}`);
  const ballots = (own, other) => own.map((voter) => [voter, [own.filter((peer) => peer !== voter), other]]);
  const twoClubs = ranked(
    Object.fromEntries([...ballots(club("a"), club("b")), ...ballots(club("b"), club("a"))]),
  );

  test("with everyone tied", async () => {
    expect((await lottery(generate("complete", { voters: 60 }), { minimize: "rank" })).expectedValue).toBe(
      "61",
    );
  });

  // Each club's leaver takes a second choice, but one of the two must vote directly.
  test.each([undefined, "rank"])(
    "in two clubs that rank each other second, minimising %s",
    async (minimize) => {
      expect((await lottery(twoClubs, { minimize })).expectedValue).toBe("53");
    },
  );

  test("in a spatial election, where both methods agree", async () => {
    for (let seed = 0; seed < 10; seed++) {
      const data = generate("spatial", { voters: 14, degree: 4, direct: 0, ties: 0.4, seed });
      const byCuts = await lottery(data, { minimize: "rank", method: "cuts" });
      expect((await lottery(data, { minimize: "rank" })).expectedValue).toBe(byCuts.expectedValue);
    }
  });
});

describe("the paper's lottery on its four voters", () => {
  const PATHS = ["a> b>a d>b c>d", "b> a>b c>a d>c", "c> d>c b>d a>b", "d> c>d a>c b>a"].map(choices);

  /** A result with these probabilities, and the dual that fits equal ones. */
  function claimed(quarters) {
    const share = (has) => `${PATHS.reduce((sum, path, at) => sum + quarters[at] * has(path), 0)}/4`;
    const options = [...new Map(PATHS.flat().map((option) => [keyOf([option]), option])).values()];
    const uses = (option) => (path) => keyOf(path).includes(keyOf([option]));
    return {
      ...{
        version: 1,
        kind: "lottery",
        objective: "rank",
        minimized: false,
        expectedValue: "7",
        methods: [],
        solvers: [],
      },
      marginals: options
        .map((option) => ({ ...option, probability: share(uses(option)) }))
        .filter(({ probability }) => probability !== "0/4"),
      parts: [
        {
          outcomes: PATHS.flatMap((delegations, at) =>
            quarters[at] > 0 ? [{ probability: `${quarters[at]}/4`, delegations }] : [],
          ),
        },
      ],
      weights: FOUR_VOTERS.voters.map((voter, at) => ({
        voter,
        direct: `${quarters[at]}/4`,
        weight: String(quarters[at]),
      })),
      certificate: {
        sets: [
          { voters: [], parent: null, weight: "1/2" },
          ...[
            ["a", "b"],
            ["c", "d"],
          ].map((voters) => ({ voters, parent: 0, weight: "3/4" })),
        ],
      },
    };
  }

  test("passes the check", () => expect(verify(FOUR_VOTERS, claimed([1, 1, 1, 1])).reason).toBeNull());

  test("fails it when skewed, and does lose to a branching then", () => {
    expect(verify(FOUR_VOTERS, claimed([3, 0, 1, 0])).reason).toMatch(/does not prove the lottery popular/);
    expect(() => expectPopular(new BruteForce(FOUR_VOTERS), claimed([3, 0, 1, 0]))).toThrow(/less than/);
  });
});

describe("draws", () => {
  const election = createElection(ranked({ a: [["b", "c", "d"]] }));
  const part = [1, 2, 4].map((sevenths, option) => ({ probability: divide(sevenths, 7), options: [option] }));
  const drawn = (seed) => drawBranching(election, [part], seed)[0];

  test("fit the probabilities", () => {
    const counts = [0, 0, 0];
    for (let seed = 0; seed < 7000; seed++) counts[drawn(String(seed))]++;
    const chiSquare = [1000, 2000, 4000].reduce(
      (sum, expected, at) => sum + (counts[at] - expected) ** 2 / expected,
      0,
    );
    // The 99.9th percentile with two degrees of freedom.
    expect(chiSquare).toBeLessThan(13.8);
  });

  test("follow the documented hash", () => {
    for (const seed of ["", "2026 general meeting", "Zoë", "1", "2", "3"]) {
      const ticket =
        BigInt(`0x${createHash("sha256").update(`popbranch-draw:0:0:${seed}`).digest("hex")}`) % 7n;
      expect(drawn(seed)).toBe([1n, 3n, 7n].findIndex((end) => ticket < end));
    }
  });
});

describe("long runs", () => {
  const data = generate("spatial", { voters: 3000 });

  test("report progress, and verify", async () => {
    const stages = new Set();
    const result = await lottery(data, { minimize: "cost", onProgress: ({ stage }) => stages.add(stage) });
    expect(stages).toContain("Set games, round");
    expect(verify(data, result).checked).toContain("no popular lottery is cheaper");
  });

  test("stop when aborted", async () => {
    const controller = new AbortController();
    await expect(
      lottery(data, { signal: controller.signal, onProgress: () => controller.abort(new Error("enough")) }),
    ).rejects.toThrow("enough");
  });

  test("give no lottery when time is up", () =>
    expect(lottery(data, { timeLimit: 0 })).rejects.toThrow(LimitError));

  test("are refused by LP3", () =>
    expect(lottery(data, { method: "cuts" })).rejects.toMatchObject({
      mends: [{ option: "method", value: "games" }],
    }));
});

test("an empty election has the empty lottery", async () => {
  for (const method of ["games", "cuts"]) {
    expect(
      await lottery({ delegations: [] }, { method, minimize: "rank", draw: "x", expand: true }),
    ).toMatchObject({ expectedValue: "0", parts: [], branching: [] });
  }
});
