import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { formatFraction, parseRational } from "../../../src/math/exact/notation.ts";
import { provesOptimal, valueAt } from "../../../src/math/lp/exact/problem.ts";
import { WarmExactModel } from "../../../src/math/lp/exact/warm-exact-model.ts";
import { Control } from "../../../src/runtime/control.ts";
import { holds } from "../../support/arbitraries.js";
import { fraction, leastCost } from "../../support/fractions.js";

const COLUMNS = 6;
const exactly = (value) => parseRational(value.toFraction());

/** Small whole numbers, most of them moved by less than any solver sees. */
const nearlyWhole = fc
  .tuple(
    fc.integer({ min: 1, max: 3 }),
    fc.integer({ min: -2, max: 2 }),
    fc.constantFrom("1e-10", "1e-13", "1e-30"),
  )
  .map(([whole, steps, step]) => fraction(step).mul(steps).add(whole));
const listOf = (item, length) => fc.array(fc.noBias(item), { minLength: length, maxLength: length });
const coverings = listOf(fc.tuple(listOf(fc.integer({ min: 1, max: 2 }), COLUMNS), nearlyWhole), 4);

describe.each(["highs", "glpk"])("%s", (solver) => {
  test("the optimum is exact where costs and sides differ by less than the tolerance, also after a change", () =>
    holds(25, coverings, listOf(nearlyWhole, COLUMNS), nearlyWhole, async (given, costs, otherSide) => {
      const model = new WarmExactModel(solver);
      const columns = costs.map((cost) => ({ lower: 0, upper: Infinity, cost: exactly(cost) }));
      const places = columns.map((column) => model.addColumn(column));
      const rowOf = ([coefficients, rhs]) => ({
        columns: places,
        coefficients,
        relation: ">=",
        rhs: exactly(rhs),
      });
      for (const row of given) model.addRow(rowOf(row));
      for (const rows of [given, given.with(0, [given[0][0], otherSide])]) {
        model.setRhs(0, exactly(rows[0][1]));
        const control = new Control();
        await model.estimate(control);
        const { values, duals } = await model.optimum(control);
        const problem = { columns, rows: rows.map(rowOf) };
        expect(formatFraction(valueAt(problem, values))).toBe(
          leastCost(
            costs,
            rows.map(([coefficients, rhs]) => [coefficients, ">=", rhs]),
          ),
        );
        expect(provesOptimal(problem, values, duals)).toBe(true);
      }
      model.dispose();
    }));
});

test("refinement finds the cheaper of two columns that HiGHS takes for equal, with no exact pivots", async () => {
  for (const cheaper of [0, 1]) {
    const model = new WarmExactModel("highs");
    const costs = [0, 1].map((column) => parseRational(column === cheaper ? "1" : "1.00000000000000000001"));
    const columns = costs.map((cost) => model.addColumn({ lower: 0, upper: Infinity, cost }));
    model.addRow({ columns, coefficients: [1, 1], relation: "=", rhs: 1 });
    const control = new Control();
    await model.estimate(control);
    await model.optimum(control);
    // Only refinement hands its basis back to the solver.
    expect((await model.estimate(control)).values[cheaper]).toBe(1);
    model.dispose();
  }
});
