import { expect, test, vi } from "vitest";
import { generate, LimitError, lottery, solve } from "../../src/index.ts";
import { solveProblem } from "../../src/math/lp/solver.ts";
import { FOUR_VOTERS } from "../support/examples.js";

const next = vi.hoisted(() => ({ fault: null }));

// GLPK, but with a fault on demand. An aborted module stays broken, as the real one does.
vi.mock("glpk.js/node", async (original) => ({
  async default() {
    const glpk = await (await original()).default();
    let isBroken = false;
    const solve = (...given) => {
      isBroken ||= next.fault === "abort";
      if (isBroken) throw new WebAssembly.RuntimeError("Aborted(OOM)");
      if (next.fault === "cycle") {
        for (;;) given[1].cb.call({ status: glpk.GLP_FEAS });
      }
      return next.fault === "status" ? { result: { status: glpk.GLP_UNDEF } } : glpk.solve(...given);
    };
    return { ...glpk, solve };
  },
}));

const PROBLEM = {
  sense: "minimize",
  columns: [{ lower: 0, upper: Infinity, cost: 2 }],
  rows: [{ columns: [0], coefficients: [1], relation: ">=", rhs: 3 }],
};

test.each([
  ["abort", /ran out of memory/],
  ["status", /stopped with the status 1/],
  ["cycle", /went round in circles/],
])("a fault by %s is named, another solver steps in, and the next call works", async (fault, message) => {
  next.fault = fault;
  await expect(solveProblem(PROBLEM, "glpk", 60)).rejects.toSatisfy(
    (error) => error instanceof LimitError && message.test(error.message),
  );
  expect(await lottery(FOUR_VOTERS, { minimize: "rank", solver: "glpk" })).toMatchObject({
    expectedValue: "7",
    solvers: ["highs"],
    notes: expect.arrayContaining([expect.stringMatching(/highs took over/)]),
  });
  const tied = generate("complete", { voters: 5 });
  expect(await solve(tied, { method: "extended" })).toMatchObject({ status: "popular", solver: "highs" });
  next.fault = null;
  expect((await solveProblem(PROBLEM, "glpk")).objective).toBe(6);
});
