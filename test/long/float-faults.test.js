import { expect, test, vi } from "vitest";
import { generate, lottery, verify } from "../../src/index.ts";

// Floats misjudge the support of a few games in a thousand. Here they misjudge all.
vi.mock("../../src/methods/lotteries/games/exact-solutions.ts", async (original) => ({
  ...(await original()),
  strictSolution: () => null,
  vertexOnFace: () => null,
}));

test.each([1, 2, 3, 4])(
  "the cheapest lottery is proved without any strictly complementary solution, seed %i",
  async (seed) => {
    const election = generate("spatial", { voters: 300, seed });
    const cheapest = async (solver) => (await lottery(election, { minimize: "cost", solver })).expectedValue;
    expect(await cheapest()).toBe(await cheapest("glpk"));
  },
);

test("a lottery without prices is found from whole games", async () => {
  const election = generate("spatial", { voters: 300 });
  const result = await lottery(election);
  expect(result.methods).toEqual(["games"]);
  expect(verify(election, result).checked).toContain("the lottery is popular");
});
