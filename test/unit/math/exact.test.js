import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { formatFraction, fromNumber, parseRational, toNumber } from "../../../src/math/exact/notation.ts";
import { gcd, less, ratio } from "../../../src/math/exact/rational.ts";
import { formatModel, formulate, lottery, model } from "../../../src/index.ts";
import { ExactSolver } from "../../../src/math/lp/exact/exact-solver.ts";
import { exactRow, isFeasible, provesOptimal, valueAt } from "../../../src/math/lp/exact/problem.ts";
import { smallSimplex } from "../../../src/math/lp/exact/small-simplex.ts";
import { solveProblem } from "../../../src/math/lp/solver.ts";
import { Control } from "../../../src/runtime/control.ts";
import { awkwardNumber, elections, holds, KINDS, withAwkwardCosts } from "../../support/arbitraries.js";
import { BruteForce } from "../../support/brute-force.js";
import { ranked } from "../../support/examples.js";
import { cheapestStrategy, fraction, leastCost, total } from "../../support/fractions.js";

const solver = fc.constantFrom(undefined, "glpk", "highs", "js");
const costOf = (branching) => total(branching.map(({ cost = 0 }) => fraction(cost)));
const leastOf = (branchings) =>
  branchings
    .map(costOf)
    .sort((a, b) => a.compare(b))[0]
    ?.toFraction() ?? null;

test("gcd and comparison hold on numbers of any length", () => {
  const long = fc.oneof(fc.bigInt(1n, 2n ** 70n), fc.bigInt(1n, 2n ** 1500n));
  const euclid = (a, b) => (b === 0n ? a : euclid(b, a % b));
  return holds(300, long, long, long, async (a, b, c) => {
    expect(gcd(a * c, -b * c)).toBe(euclid(a * c, b * c));
    expect(less(ratio(a, b), ratio(c, a))).toBe(a * a < b * c);
    expect([
      less(ratio(a, b), ratio(a * c + 1n, b * c)),
      less(ratio(a * c + 1n, b * c), ratio(a, b)),
    ]).toEqual([true, false]);
  });
});

test("a float counts as the decimal that it prints as", () =>
  expect([0.1, -2.5e-7, 1e21, 3].map(fromNumber).map(formatFraction)).toEqual([
    "1/10",
    "-1/4000000",
    "1000000000000000000000",
    "3",
  ]));

test("an LP with awkward numbers anywhere gets its exact optimum and a dual that proves it", async () => {
  const number = fc.oneof(awkwardNumber, fc.constantFrom("0", "0", "1", "-1", "123456789012345678901234567"));
  const five = fc.array(number, { minLength: 5, maxLength: 5 });
  const row = fc.tuple(five, fc.constantFrom("<=", "<=", ">=", "="), number);
  const seen = new Set();
  await holds(400, five, fc.array(row, { minLength: 1, maxLength: 5 }), solver, async (costs, rows, name) => {
    const problem = {
      columns: costs.map((cost) => ({ lower: 0, upper: Infinity, cost: parseRational(cost) })),
      rows: rows.map(([terms, relation, rhs]) =>
        exactRow(terms.map(parseRational).entries(), relation, parseRational(rhs)),
      ),
    };
    const { status, values, duals } = await new ExactSolver(new Control(), name).solve(problem);
    seen.add(status);
    expect(status === "optimal" ? formatFraction(valueAt(problem, values)) : status).toBe(
      leastCost(costs, rows),
    );
    if (values)
      expect([isFeasible(problem, values), provesOptimal(problem, values, duals)]).toEqual([true, true]);
  });
  expect(seen.size).toBe(3);
});

test("small LPs in whole numbers, solved without a solver, have GLPK's optimum", async () => {
  const small = fc.noBias(fc.integer({ min: -2, max: 3 }));
  const six = fc.array(small, { minLength: 6, maxLength: 6 });
  let solved = 0;
  await holds(
    1000,
    six,
    fc.array(fc.tuple(six, fc.constantFrom("<=", ">=", "="), small), { minLength: 1, maxLength: 6 }),
    async (costs, rows) => {
      const problem = {
        columns: costs.map((cost) => ({ lower: 0, upper: Infinity, cost })),
        rows: rows.map(([terms, relation, rhs]) => exactRow(terms.entries(), relation, rhs)),
      };
      const [ours, glpk] = [
        smallSimplex(problem),
        await solveProblem({ sense: "minimize", ...problem }, "glpk"),
      ];
      expect(ours !== null).toBe(glpk.status === "optimal");
      if (!ours) return;
      solved++;
      expect(toNumber(valueAt(problem, ours.values))).toBeCloseTo(glpk.objective, 6);
      expect([isFeasible(problem, ours.values), provesOptimal(problem, ours.values, ours.duals)]).toEqual([
        true,
        true,
      ]);
    },
  );
  expect(solved).toBeGreaterThan(100);
});

describe.each(KINDS)("awkward costs, %s preferences", (kind) => {
  test("the cheapest lottery costs exactly what the full matrix game says", () =>
    holds(
      60,
      withAwkwardCosts(elections([kind], { most: 3, degree: 2 })),
      solver,
      fc.constantFrom("games", "cuts"),
      async (data, solver, method) => {
        const oracle = new BruteForce(data);
        expect((await lottery(data, { minimize: "cost", solver, method })).expectedValue).toBe(
          cheapestStrategy(oracle.branchings, (own, rival) => oracle.lead(own, rival), costOf),
        );
      },
    ));

  test("games and cuts agree on larger elections", () =>
    holds(15, withAwkwardCosts(elections([kind], { least: 8, most: 12 })), async (data) => {
      expect((await lottery(data, { minimize: "cost" })).expectedValue).toBe(
        (await lottery(data, { minimize: "cost", method: "cuts" })).expectedValue,
      );
    }));

  test("formulate's optimum is the true one", () =>
    holds(40, withAwkwardCosts(elections([kind], { most: 4 })), solver, async (data, solver) => {
      const oracle = new BruteForce(data);
      expect((await (await formulate(data, "arborescence")).solve({ solver })).exactObjective).toBe(
        leastOf(oracle.branchings),
      );
      expect((await (await formulate(data, "lottery")).solve({ solver, integer: true })).exactObjective).toBe(
        leastOf(oracle.popular),
      );
    }));
});

test("a model keeps the digits that a float would lose", async () => {
  const result = await model(
    { delegations: [{ voter: "a", delegate: "b", cost: "9007199254740993" }] },
    "face",
  );
  expect(result.columns[0].exactCost).toBe("9007199254740993");
  for (const format of ["lp", "mps", "text"])
    expect(formatModel(result, format)).toContain("9007199254740993");
});

test.each([1e-10, 1e-8, 1, 1e16])("a user's row and objective count when scaled by %s", async (scale) => {
  for (const integer of [false, true]) {
    const face = await formulate(ranked({ a: [["x", "y"]], b: [["x", "y"]], c: [["x", "y"]] }));
    face.setObjective(({ delegate }) => (delegate === "x" ? scale : 0));
    face.addRow({
      terms: ({ delegate }) => (delegate === "x" ? 2 * scale : 0),
      relation: ">=",
      rhs: 4 * scale,
    });
    expect(await face.solve({ integer })).toMatchObject({ status: "optimal", objective: 2 * scale });
  }
});
