import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { generate, InputError, LimitError, solve, verify } from "../../../src/index.ts";
import { secondsForIntegerProgram } from "../../support/alternatives.js";
import { elections, holds, index, KINDS, pick } from "../../support/arbitraries.js";
import { asDelegation, BruteForce } from "../../support/brute-force.js";
import { choices, FOUR_VOTERS, ranked } from "../../support/examples.js";

const OBJECTIVES = ["cost", "rank", "direct", "max-rank", "max-weight"];
const ROUTES = [
  { method: "combinatorial" },
  { method: "auto" },
  ...["face", "extended"].flatMap((method) => ["glpk", "highs", "js"].map((solver) => ({ method, solver }))),
];

async function expectBruteForceAnswer(data, options) {
  const oracle = new BruteForce(data);
  const allowed = oracle.popular.filter((branching) => oracle.meets(branching, options));
  const result = await solve(data, options);
  const refusal = oracle.popular.length > 0 ? "infeasible" : "none";
  expect(result.status).toBe(allowed.length > 0 ? "popular" : refusal);
  expect(verify(data, JSON.parse(JSON.stringify(result))).reason).toBeNull();
  if (result.status === "popular") {
    expect(allowed).toContain(oracle.find(result.branching));
    expect(result.value).toBe(
      Math.min(...allowed.map((branching) => oracle.value(branching, options.minimize))),
    );
  }
  if (result.status === "infeasible")
    expect(oracle.popular.some((branching) => oracle.meets(branching, result.conflict))).toBe(false);
  return result;
}

describe.each(KINDS)("against brute force, %s preferences", (kind) => {
  const route = fc.constantFrom(...ROUTES);
  const objective = fc.constantFrom(...OBJECTIVES);

  test("every objective, method and solver", async () => {
    const statuses = new Set();
    await holds(250, elections([kind]), route, objective, async (data, way, minimize) => {
      statuses.add((await expectBruteForceAnswer(data, { ...way, minimize })).status);
    });
    expect([...statuses].sort()).toEqual(["none", "popular"]);
  });

  test("side conditions", async () => {
    const statuses = new Set();
    const some = fc.array(index, { maxLength: 2 });
    const limit = (min) => fc.option(fc.integer({ min, max: 4 }), { nil: undefined, freq: 2 });
    await holds(
      250,
      elections([kind]),
      route,
      objective,
      some,
      some,
      limit(1),
      limit(2),
      async (data, way, minimize, forced, forbidden, maxFollowers, maxWeight) => {
        const [force, forbid] = [forced.slice(1), forbidden].map((numbers) =>
          numbers.map((number) => asDelegation(pick(data.delegations, number))),
        );
        statuses.add(
          (await expectBruteForceAnswer(data, { ...way, minimize, force, forbid, maxFollowers, maxWeight }))
            .status,
        );
      },
    );
    expect(statuses).toContain("infeasible");
  });
});

test("under partial orders the cheapest popular branching is found even off the face", async () => {
  let searches = 0;
  await holds(
    300,
    elections(["partial"], { least: 3, most: 4, degree: 4 }),
    fc.constantFrom("auto", "combinatorial"),
    async (data, method) => {
      const { methods } = await expectBruteForceAnswer(data, { method, minimize: "cost" });
      searches += Number(methods.includes("integer-program") || methods.includes("branch-and-price"));
    },
  );
  expect(searches).toBeGreaterThan(0);
});

describe("on larger elections", () => {
  const CASES = ["uniform", "attachment", "spatial"].flatMap((family) =>
    [0, 0.4].flatMap((ties) => [1, 2, 3].map((seed) => [family, ties, seed])),
  );

  test.each(CASES)("all methods and solvers agree: %s, ties %d, seed %d", async (family, ties, seed) => {
    const data = generate(family, { voters: 60, degree: 3, direct: 0.05, ties, seed });
    const { status, value } = await solve(data, { method: "combinatorial" });
    for (const route of ROUTES.slice(1)) {
      const result = await solve(data, route);
      expect([result.status, result.value]).toEqual([status, value]);
      expect(result.methods).toContain(route.method === "auto" ? "face" : route.method);
    }
  });

  test.each([1, 2, 3, 4])("the integer program and branch and bound agree, seed %d", async (seed) => {
    const data = generate("attachment", { voters: 14, degree: 3, direct: 0.2, ties: 0.6, seed });
    for (const goal of [{ minimize: "max-weight" }, { maxFollowers: 2 }, { maxWeight: 6 }]) {
      const { status, value } = await solve(data, { ...goal, method: "combinatorial" });
      for (const solver of ["glpk", "highs"])
        expect(await solve(data, { ...goal, method: "face", solver })).toMatchObject({ status, value });
    }
  });

  test("another row order gives the same status and value, and the same order the same result", async () => {
    const data = generate("uniform", { voters: 300, ties: 0.5 });
    const result = await solve(data);
    expect(await solve(data)).toEqual(result);
    const reversed = await solve({
      voters: data.voters.toReversed(),
      delegations: data.delegations.toReversed(),
    });
    expect(reversed).toMatchObject({ status: "popular", value: result.value });
  });
});

describe("costs are exact", () => {
  const tied = (...costs) => ({
    delegations: costs.map((cost, at) => ({ voter: "a", delegate: `d${at}`, cost })),
  });

  test("decimal and negative ones add up", async () => {
    const delegations = [0.1, 0.2, -0.05].map((cost, at) => ({ voter: `v${at}`, delegate: "z", cost }));
    expect(await solve({ delegations })).toMatchObject({ value: 0.25, exactValue: "1/4" });
  });

  test.each(ROUTES)("a difference too small for floats decides, by %o", async (route) => {
    const result = await solve(
      tied("100000000000000000000.02", "100000000000000000000.01", "300000000000000000000"),
      route,
    );
    expect(result.branching[0].delegate).toBe("d1");
    expect(result.exactValue).toBe("10000000000000000000001/100");
  });

  test("an integer program with such costs is decided exactly", async () => {
    const { delegations } = tied("1", "50000000000000000002", "50000000000000000001");
    for (const method of ["face", "auto"]) {
      const result = await solve(
        { delegations: [...delegations, { voter: "b", delegate: "d0" }] },
        { maxFollowers: 1, method },
      );
      expect(result).toMatchObject({
        status: "popular",
        exactValue: "50000000000000000001",
        proof: "certificate",
      });
    }
  });
});

test.each(OBJECTIVES)("an empty election and a single voter work with %s", async (minimize) => {
  expect(await solve({ delegations: [] }, { minimize })).toMatchObject({
    status: "popular",
    value: 0,
    branching: [],
  });
  expect(await solve({ voters: ["a"], delegations: [] }, { minimize })).toMatchObject({
    branching: choices("a>"),
    weights: [{ voter: "a", weight: 1 }],
  });
});

test("the paper's four voters have no popular branching, and are the reason", async () => {
  expect(await solve(FOUR_VOTERS)).toMatchObject({
    status: "none",
    branching: null,
    obstructions: [["a", "b", "c", "d"]],
  });
});

test("a forbidden delegation is still open to rivals", async () => {
  expect(await solve(ranked({ a: ["b", "c"] }), { forbid: choices("a>b") })).toMatchObject({
    status: "infeasible",
  });
});

test("a conflict names only the conditions that clash", async () => {
  const result = await solve(ranked({ a: ["b"], b: ["a"], c: [["a", "b"]] }), {
    force: choices("c>a a>b b>a"),
    maxWeight: 3,
  });
  expect(result.conflict).toEqual({ force: choices("a>b b>a") });
});

describe("the paper's reduction from 3-SAT", () => {
  function reduction(clauses) {
    const ballots = {};
    const cycle = (prefix, exits) =>
      exits.forEach(
        (exit, at) => (ballots[`${prefix}.${at}`] = [`${prefix}.${(at + 1) % exits.length}`, exit]),
      );
    for (const variable of new Set(clauses.flat().map(Math.abs)))
      cycle(`a${variable}`, [`t${variable}`, ...Array(8).fill(`f${variable}`)]);
    clauses.forEach((literals, at) =>
      cycle(
        `c${at}`,
        literals.map((literal) => `${literal > 0 ? "t" : "f"}${Math.abs(literal)}`),
      ),
    );
    return ranked(ballots);
  }

  test.each([
    { method: "face", solver: "glpk" },
    { method: "face", solver: "highs" },
  ])("separates a satisfiable formula from an unsatisfiable one by %o", async (route) => {
    // Each variable occurs at most three times. 1 and 2 are forced true, and the last clause decides.
    const forcing = [
      [1, 3],
      [1, -3],
      [2, 4],
      [2, -4],
    ];
    expect((await solve(reduction([...forcing, [-1, 2]]), { ...route, maxWeight: 10 })).status).toBe(
      "popular",
    );
    expect((await solve(reduction([...forcing, [-1, -2]]), { ...route, maxWeight: 10 })).status).toBe(
      "infeasible",
    );
  });
});

describe("limits", () => {
  test("with no time at all there is no answer", async () => {
    await expect(solve(FOUR_VOTERS, { timeLimit: 0 })).rejects.toThrow(LimitError);
  });

  test("a search that is cut short gives a checked answer and a bound", async () => {
    const data = generate("uniform", { voters: 3000, ties: 0.5, seed: 3 });
    const result = await solve(data, {
      minimize: "max-weight",
      method: "face",
      ...secondsForIntegerProgram(0),
    });
    expect(result.status).toBe("limit");
    expect(result.bound).toBeLessThan(result.value);
    expect(verify(data, result)).toSatisfy(
      ({ valid, checked, unchecked }) =>
        valid && (result.certificate.gates ? checked : unchecked).includes("the bound"),
    );
  });

  test("the extended formulation refuses a large election", async () => {
    const club = generate("complete", { voters: 12 }).delegations;
    const delegations = Array.from({ length: 200 }, (_, at) =>
      club.map(({ voter, delegate }) => ({ voter: `${at}${voter}`, delegate: `${at}${delegate}` })),
    ).flat();
    await expect(solve({ delegations }, { method: "extended" })).rejects.toThrow(/limit of 250,000/);
  });
});

test.each([
  { minimize: "speed" },
  { method: "magic" },
  { solver: "cplex" },
  { maxWeight: 0 },
  { timeLimit: -1 },
  { force: choices("a>z") },
  { forbid: choices("a>d") },
])("the option %o is an input error", async (options) => {
  await expect(solve(FOUR_VOTERS, options)).rejects.toThrow(InputError);
});
