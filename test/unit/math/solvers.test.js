import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { BlockSolver } from "../../../src/math/lp/block-solver.ts";
import { solveProblem, SOLVERS } from "../../../src/math/lp/solver.ts";
import { Control } from "../../../src/runtime/control.ts";
import { holds } from "../../support/arbitraries.js";

const variable = (cost, more) => ({ lower: 0, upper: Infinity, cost, ...more });
const row = (coefficients, relation, rhs) => ({
  columns: coefficients.map((_, at) => at),
  coefficients,
  relation,
  rhs,
});
const problem = (sense, columns, ...rows) => ({ sense, columns, rows });
const closeTo = (numbers) => numbers.map((number) => expect.closeTo(number, 6));

describe.each(SOLVERS)("%s", (solver) => {
  const solve = (given, seconds) => solveProblem(given, solver, seconds);

  test.each([
    [
      "a minimum",
      problem("minimize", [variable(2), variable(3)], row([1, 1], ">=", 4), row([1, 0], "<=", 1)),
      11,
      [1, 3],
      [3, -1],
    ],
    [
      "a maximum",
      problem("maximize", [variable(3), variable(2)], row([1, 1], "<=", 4), row([0, 1], ">=", 1)),
      11,
      [3, 1],
      [3, -1],
    ],
    [
      "an equation and a free variable",
      problem("minimize", [variable(1, { lower: -Infinity }), variable(3)], row([1, 1], "=", -2)),
      -2,
      [-2, 0],
      [1],
    ],
    [
      "bounds",
      problem("maximize", [variable(1, { upper: 2 }), variable(-1, { lower: -3 })], row([1, 1], "<=", 9)),
      5,
      [2, -3],
      [0],
    ],
    [
      "a repeated term",
      problem("minimize", [variable(1)], { columns: [0, 0], coefficients: [1, 1], relation: ">=", rhs: 1 }),
      0.5,
      [0.5],
      [0.5],
    ],
  ])("solves %s, with duals as rates of change", async (_, given, objective, values, duals) => {
    const solution = await solve(given);
    expect(solution).toMatchObject({ status: "optimal", objective: expect.closeTo(objective, 6) });
    expect([...solution.values]).toEqual(closeTo(values));
    expect(solution.duals && [...solution.duals]).toEqual(solver === "js" ? null : closeTo(duals));
  });

  test.each([
    ["infeasible", problem("minimize", [variable(1)], row([1], ">=", 2), row([1], "<=", 1))],
    ["infeasible", problem("maximize", [variable(1), variable(0)], row([0, 1], "<=", -1))],
    ["infeasible", problem("minimize", [variable(1, { integer: true, upper: 5 })], row([2], "=", 3))],
    ["infeasible", problem("minimize", [], row([], ">=", 1))],
    ["unbounded", problem("maximize", [variable(1), variable(0)], row([1, -1], "<=", 1))],
    ["unbounded", problem("maximize", [variable(1, { integer: true }), variable(0)], row([1, -1], "<=", 1))],
    ["unbounded", problem("minimize", [variable(-1)])],
    ["optimal", problem("minimize", [])],
  ])("says %s (case %#)", async (status, given) => expect((await solve(given)).status).toBe(status));

  test("solves an integer program", async () => {
    const binary = (cost) => variable(cost, { upper: 1, integer: true });
    expect(await solve(problem("maximize", [10, 6, 6].map(binary), row([3, 2, 2], "<=", 4)))).toMatchObject({
      objective: expect.closeTo(12),
      duals: null,
    });
  });

  test("says limit when time runs out", async () => {
    // A market split problem, which no branch and bound finishes.
    let state = 1;
    const weights = Array.from({ length: 6 }, () =>
      Array.from({ length: 50 }, () => {
        state = (state * 48271) % 2147483647;
        return state % 100;
      }),
    );
    const rows = weights.map((list) => row(list, "=", list.reduce((a, b) => a + b) >> 1));
    const hard = problem(
      "minimize",
      weights[0].map(() => variable(1, { upper: 1, integer: true })),
      ...rows,
    );
    expect((await solve(hard, 0.3)).status).toBe("limit");
    expect((await solve(hard, 0)).status).toBe("limit");
  });
});

test("all solvers, and solving block by block, agree on random problems", () => {
  const small = fc.integer({ min: -2, max: 3 });
  const terms = fc.array(fc.tuple(fc.nat(5), small), { minLength: 1, maxLength: 3 });
  const rows = fc.array(fc.tuple(terms, fc.constantFrom("<=", "<=", ">=", "="), fc.nat(4)), { maxLength: 5 });
  return holds(
    200,
    fc.array(small, { minLength: 6, maxLength: 6 }),
    rows,
    fc.boolean(),
    async (costs, given, integer) => {
      const constraints = given.map(([pairs, relation, rhs]) => ({
        columns: pairs.map(([at]) => at),
        coefficients: pairs.map(([, term]) => term),
        relation,
        rhs,
      }));
      const whole = problem(
        "minimize",
        costs.map((cost) => variable(cost, { upper: 4, integer })),
        ...constraints,
      );
      const { status, objective } = await solveProblem(whole, "highs");
      const others = [
        await solveProblem(whole, "glpk"),
        await solveProblem(whole, "js"),
        await new BlockSolver("glpk", new Control()).solve(whole, integer),
      ];
      for (const other of others)
        expect(other).toMatchObject(
          status === "optimal" ? { status, objective: expect.closeTo(objective, 5) } : { status },
        );
    },
  );
});
