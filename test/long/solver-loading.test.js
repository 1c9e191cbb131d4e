import { expect, test, vi } from "vitest";
import { lottery } from "../../src/index.ts";
import { solveProblem } from "../../src/math/lp/solver.ts";
import { FOUR_VOTERS } from "../support/examples.js";

const wasm = vi.hoisted(() => ({ isMissing: true }));

vi.mock("glpk.js/node", async (original) => ({
  default: async () => (wasm.isMissing ? Promise.reject(new Error("ENOENT")) : (await original()).default()),
}));

const PROBLEM = {
  sense: "minimize",
  columns: [{ lower: 0, upper: Infinity, cost: 2 }],
  rows: [{ columns: [0], coefficients: [1], relation: ">=", rhs: 3 }],
};

test("a solver without its .wasm file is named, is stood in for, and is tried again", async () => {
  await expect(solveProblem(PROBLEM, "glpk")).rejects.toThrow("glpk.wasm");
  expect(await lottery(FOUR_VOTERS, { minimize: "rank" })).toMatchObject({
    expectedValue: "7",
    solvers: ["highs"],
    notes: [expect.stringMatching(/glpk.wasm.*highs took over/)],
  });
  wasm.isMissing = false;
  expect(await lottery(FOUR_VOTERS, { minimize: "rank" })).toMatchObject({
    expectedValue: "7",
    methods: ["games", "cuts"],
    solvers: ["glpk"],
  });
});
