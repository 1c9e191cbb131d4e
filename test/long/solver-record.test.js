import { beforeEach, expect, test, vi } from "vitest";
import { audit, generate, lottery, solve } from "../../src/index.ts";
import { solveProblem } from "../../src/math/lp/solver.ts";
import { methodsOf } from "../../src/report/sentences.ts";
import { FOUR_VOTERS, ranked } from "../support/examples.js";

const spy = vi.hoisted(() => ({ calls: 0, each: undefined }));

// The real GLPK, with its calls counted and its limit on steps open to change.
vi.mock("glpk.js/node", async (original) => ({
  async default() {
    const glpk = await (await original()).default();
    const solve = (lp, options) => {
      spy.calls++;
      return glpk.solve(lp, spy.each ? { ...options, cb: { ...options.cb, each: spy.each } } : options);
    };
    return { ...glpk, solve };
  },
}));

beforeEach(() => void Object.assign(spy, { calls: 0, each: undefined }));

test("a result names GLPK exactly when GLPK was called", async () => {
  const seen = new Set();
  for (let seed = 1; seed <= 30; seed++) {
    const election = generate("uniform", { voters: 2 + (seed % 7), degree: 2, ties: (seed % 2) / 2, seed });
    spy.calls = 0;
    const result = await solve(election, { method: "face" });
    seen.add(spy.calls > 0);
    expect(result.solver).toBe(spy.calls > 0 ? "glpk" : null);
    expect(methodsOf(result).includes("GLPK")).toBe(spy.calls > 0);
    spy.calls = 0;
    expect((await lottery(election, { minimize: "cost" })).solvers.includes("glpk")).toBe(spy.calls > 0);
    spy.calls = 0;
    expect((await audit(election, [], { method: "lp" })).lp.solver === "glpk").toBe(spy.calls > 0);
  }
  expect(seen.size).toBe(2);
});

test("a solver that was named and never needed gets a note, and no credit", async () => {
  expect(await solve(ranked({ a: ["b"], b: [] }), { solver: "glpk" })).toMatchObject({
    solver: null,
    notes: [expect.stringMatching(/glpk was not called/)],
  });
});

test("naming a solver changes neither the methods nor the proof, and no other solver runs", async () => {
  let byCases = 0;
  for (let seed = 1; seed <= 12; seed++) {
    const election = generate("uniform", { voters: 12, degree: 3, ties: 0.5, seed });
    const { status, proof, value, methods } = await solve(election, { maxFollowers: 1 });
    byCases += Number(methods.includes("cases") && proof === "certificate");
    for (const solver of ["glpk", "highs"]) {
      spy.calls = 0;
      expect(await solve(election, { maxFollowers: 1, solver })).toMatchObject({ status, proof, value });
    }
    expect(spy.calls).toBe(0);
  }
  expect(byCases).toBeGreaterThan(0);
  expect((await lottery(FOUR_VOTERS, { solver: "glpk" })).methods).toEqual(["games", "cuts"]);
});

test("GLPK's limit on steps really stops it", async () => {
  const columns = Array.from({ length: 9 }, () => ({ lower: 0, upper: Infinity, cost: 1 }));
  const rows = columns.map((_, at) => ({ columns: [at], coefficients: [1], relation: ">=", rhs: 1 }));
  const problem = { sense: "minimize", columns, rows };
  expect((await solveProblem(problem, "glpk")).objective).toBe(9);
  spy.each = 1;
  await expect(solveProblem(problem, "glpk")).rejects.toThrow(/went round in circles/);
});
