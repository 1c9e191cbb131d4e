import { expect, test } from "vitest";
import { crosscheck, generate, lottery, model } from "../../../src/index.ts";
import { compileAim } from "../../../src/election/data/compile.ts";
import { asElection } from "../../../src/tasks/input.ts";
import { formatFraction } from "../../../src/math/exact/notation.ts";
import { compactLotteryModel } from "../../../src/methods/formulations/compact-lottery.ts";
import { optimumOf, withObjective } from "../../../src/methods/formulations/problem-model.ts";
import { Control } from "../../../src/runtime/control.ts";
import { elections, holds, index } from "../../support/arbitraries.js";
import { FOUR_VOTERS } from "../../support/examples.js";

async function expectLp3sOptimum(data) {
  const x = compactLotteryModel(await asElection(data));
  const stated = withObjective(x, compileAim(x.election, { objective: "cost" }), false);
  const optimum = await optimumOf(x, stated, { solver: "glpk", control: new Control({}) });
  const { expectedValue } = await lottery(data, { minimize: "cost", method: "cuts" });
  expect(formatFraction(optimum)).toBe(expectedValue);
}

test("the compact model has the optimum of LP3, under any preferences", () =>
  holds(40, elections(), expectLp3sOptimum));

test("and with stakes and absent voters", () =>
  holds(6, index, (seed) =>
    expectLp3sOptimum(generate("friends", { voters: 8, degree: 2, stakes: 2, present: 0.25, seed })),
  ));

test("it is whole at a size where LP3 is not, and its names are unique", async () => {
  const { complete, columns, rows } = await model(generate("friends", { voters: 12 }), "lottery", {
    compact: true,
  });
  expect(complete).toBe(true);
  for (const list of [columns, rows]) expect(new Set(list.map(({ name }) => name)).size).toBe(list.length);
});

test("it is refused for other models, beside facets, and past its size", async () => {
  await expect(model(FOUR_VOTERS, "face", { compact: true })).rejects.toThrow(/Only the model lottery/);
  await expect(model(FOUR_VOTERS, "lottery", { compact: true, irredundant: true })).rejects.toThrow(
    /no facets/,
  );
  await expect(model(generate("friends", { voters: 300 }), "lottery", { compact: true })).rejects.toThrow(
    /flow variables, past its limit/,
  );
});

test("crosscheck solves it on GLPK", async () => {
  const { runs } = await crosscheck(FOUR_VOTERS);
  const { expectedValue } = await lottery(FOUR_VOTERS, { minimize: "rank" });
  expect(runs.find(({ method }) => method === "compact")).toMatchObject({
    solver: "glpk",
    status: "answered",
    answer: `expected value ${expectedValue}`,
  });
});

test.each([
  [{ maximize: "rank" }, /^expected value/],
  [{ minimize: "direct", thenMaximize: "rank", subjectTo: ["rank <= 20"] }, /, then /],
  [{ minimize: "rank", subjectTo: ["rank <= 1"] }, /^infeasible/],
])("and agrees with the set games on %j", async (problem, words) => {
  const { runs } = await crosscheck(FOUR_VOTERS, problem);
  const answerOf = (name) => runs.find(({ method }) => method === name).answer;
  expect(answerOf("compact")).toMatch(words);
  expect(answerOf("compact")).toBe(answerOf("games"));
});
