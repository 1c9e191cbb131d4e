import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { slack, STANDING } from "../../../src/math/lp/model.ts";
import { solveProblem, SOLVERS } from "../../../src/math/lp/solver.ts";
import { WarmModel } from "../../../src/math/lp/warm-model.ts";
import { Control } from "../../../src/runtime/control.ts";
import { holds } from "../../support/arbitraries.js";

const small = fc.integer({ min: -4, max: 6 });
const numbers = fc.array(small, { maxLength: 5 });
const place = fc.nat(20);
const change = fc.oneof(
  fc.tuple(fc.constant("column"), small, numbers),
  fc.tuple(fc.constant("row"), small, numbers, fc.constantFrom("<=", ">=", "="), fc.constantFrom(1, 2 ** 24)),
  fc.tuple(fc.constantFrom("cost", "bounds", "rhs", "drop"), small, place),
  fc.constant(["solve"]),
);

function apply(model, [kind, number, detail, relation, scale]) {
  const { columns, rows } = model;
  if (kind === "column") {
    const coefficients = detail.slice(0, rows.length);
    const used = [...coefficients.keys()].filter(
      (row) => coefficients[row] !== 0 && !rows[row].coefficients.some((term) => Math.abs(term) > 6),
    );
    const entries = { rows: used, coefficients: used.map((row) => coefficients[row]) };
    model.addColumn({ lower: 0, upper: 5, cost: number }, entries);
  } else if (kind === "row") {
    const coefficients = [1, ...detail.slice(0, columns.length - 1)].map((term) => term * scale);
    model.addRow({ columns: [...coefficients.keys()], coefficients, relation, rhs: number * scale });
  } else if (kind === "cost") model.setCost(detail % columns.length, number);
  else if (kind === "bounds") model.setBounds(detail % columns.length, Math.min(number, 1), 4);
  else if (kind === "drop") model.dropRow(detail % rows.length);
  else if (kind === "rhs")
    model.setRhs(detail % rows.length, number * rows[detail % rows.length].coefficients[0], ">=");
}

function knapsack(solver) {
  const model = new WarmModel(solver);
  const columns = [-10, -13, -7, -8].map((cost) => model.addColumn({ lower: 0, upper: 1, cost }));
  model.addRow({ columns, coefficients: [4, 6, 3, 5], relation: "<=", rhs: 9 });
  return model;
}

describe.each(SOLVERS)("%s", (solver) => {
  test("after any changes, it agrees with a fresh solve", () =>
    holds(60, fc.array(change, { maxLength: 25, size: "max" }), async (changes) => {
      const model = knapsack(solver);
      for (const step of [["solve"], ...changes, ["solve"]]) {
        apply(model, step);
        if (step[0] !== "solve") continue;
        const [warm, fresh] = [await model.solve(new Control()), await solveProblem(model.problem, "glpk")];
        expect(warm.status).toBe(fresh.status);
        if (warm.status === "optimal") expect(warm.objective).toBeCloseTo(fresh.objective, 5);
        if (warm.duals) {
          const sides = model.problem.rows.reduce((sum, { rhs }, row) => sum + rhs * warm.duals[row], 0);
          const bounds = model
            .reducedCosts(warm.duals)
            .reduce((sum, cost, at) => sum + cost * warm.values[at], 0);
          expect(sides + bounds).toBeCloseTo(warm.objective, 5);
        }
        const ray = model.ray();
        if (ray) {
          const { rows, columns } = model.problem;
          const most = columns.reduce((sum, { lower, upper }, column) => {
            const term = rows.reduce(
              (total, row, at) => total + ray[at] * (row.coefficients[row.columns.indexOf(column)] ?? 0),
              0,
            );
            return sum + Math.max(term * lower, term * upper);
          }, 0);
          expect(most).toBeLessThan(rows.reduce((sum, { rhs }, at) => sum + ray[at] * rhs, 0));
        }
      }
      model.dispose();
    }));

  test("an integer solve leaves the LP as it was", async () => {
    const model = knapsack(solver);
    expect((await model.solve(new Control())).objective).toBeCloseTo(-64 / 3);
    expect((await model.solveInteger([0, 1, 2, 3], new Control())).objective).toBeCloseTo(-20);
    expect((await model.solve(new Control())).objective).toBeCloseTo(-64 / 3);
    model.dispose();
  });

  test("without time there is no answer", async () => {
    expect((await knapsack(solver).solve(new Control({ timeLimit: 0 }))).status).toBe("limit");
  });
});

test("HiGHS gives its basis, takes an earlier one back, and says why there is no point", async () => {
  const model = knapsack("highs");
  await model.solve(new Control());
  const basis = model.basis();
  expect([...basis.columns]).toEqual([STANDING.upper, STANDING.basic, STANDING.upper, STANDING.lower]);
  const row = model.addRow({ columns: [0, 1, 2, 3], coefficients: [1, 1, 1, 1], relation: ">=", rhs: 3 });
  model.startFrom(basis);
  expect((await model.solve(new Control())).status).toBe("infeasible");
  expect([...model.ray()].map(Math.sign)).toEqual([-1, 1]);
  model.dropRow(row);
  expect((await model.solve(new Control())).objective).toBeCloseTo(-64 / 3);
  model.dispose();
});

describe("HiGHS's integer search", () => {
  function hardKnapsack() {
    const model = new WarmModel("highs");
    const weights = (row) =>
      Array.from({ length: 40 }, (_, at) => 100 + (((at + 3) ** (row + 2) * 7919) % 397));
    const columns = weights(0).map((weight, at) =>
      model.addColumn({ lower: 0, upper: 1, cost: -weight - weights(1)[at] - weights(2)[at] - at }),
    );
    for (const row of [0, 1, 2])
      model.addRow({ columns, coefficients: weights(row), relation: "<=", rhs: 5000 });
    return [model, columns];
  }

  test("tells of better points, and stops when asked to", async () => {
    const [model, columns] = hardKnapsack();
    const points = [];
    const search = { onIncumbent: (values) => points.push(values), shouldStop: () => points.length > 0 };
    const { status, values } = await model.solveInteger(columns, new Control(), search);
    expect(status).toBe("limit");
    expect(values).toEqual(points.at(-1));
    expect(model.rows.every((row) => slack(row, values) > -1e-6)).toBe(true);
  });

  test("stops within a gap, with its bound, and keeps a start", async () => {
    const [model, columns] = hardKnapsack();
    const near = await model.solveInteger(columns, new Control(), { gap: 0.02 });
    expect(near.bound).toBeLessThanOrEqual(near.objective);
    expect(near.bound).toBeGreaterThanOrEqual(1.02 * near.objective);
    const again = await model.solveInteger(columns, new Control(), { gap: 0.5, start: near.values });
    expect(again.objective).toBeLessThanOrEqual(near.objective + 1e-6);
  });

  test("throws what a callback throws", async () => {
    const [model, columns] = hardKnapsack();
    const onIncumbent = () => {
      throw new RangeError("mine");
    };
    await expect(model.solveInteger(columns, new Control(), { onIncumbent })).rejects.toThrow("mine");
  });
});
