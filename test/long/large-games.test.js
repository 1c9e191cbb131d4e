import fc from "fast-check";
import { describe, expect, test, vi } from "vitest";
import { generate, lottery, verify } from "../../src/index.ts";
import { holds, index } from "../support/arbitraries.js";
import { ranked } from "../support/examples.js";

const wholeGames = vi.hoisted(() => ({ mostVoters: 0 }));
vi.mock("../../src/methods/lotteries/games/exact-solutions.ts", async (original) => {
  const real = await original();
  const solutionByLp = (game, ...rest) => {
    wholeGames.mostVoters = Math.max(wholeGames.mostVoters, game.players.length);
    return real.solutionByLp(game, ...rest);
  };
  return { ...real, solutionByLp };
});

const ties = fc.constantFrom(0, 0.25);

describe.each(["friends", "club"])("%s", (family) => {
  test("interior points, a solver's vertices and LP3 find the same least cost", () =>
    holds(8, index, ties, fc.constantFrom("rank", "cost"), async (seed, ties, minimize) => {
      const data = generate(family, { voters: 52, degree: family === "club" ? 3 : 2, ties, seed });
      const values = [];
      for (const way of [{}, { solver: "highs" }, { method: "cuts", solver: "highs" }])
        values.push((await lottery(data, { minimize, ...way })).expectedValue);
      expect(values).toEqual(values.map(() => values[0]));
    }));

  test("a group of 120 gets a lottery that verifies, the same each time", () =>
    holds(3, index, ties, fc.constantFrom(undefined, "rank"), async (seed, ties, minimize) => {
      const data = generate(family, { voters: 120, ties, seed });
      const result = await lottery(data, { minimize });
      expect(verify(data, result).reason).toBeNull();
      expect(await lottery(data, { minimize })).toEqual(result);
    }));
});

test("friends rank each friendship alike, and a club can rank everyone", () => {
  const { delegations } = generate("friends", { voters: 9, degree: 2 });
  const pairs = delegations.map(({ voter, delegate }) => `${voter} ${delegate}`);
  expect(delegations.map(({ voter, delegate }) => `${delegate} ${voter}`).sort()).toEqual(pairs.sort());
  expect(generate("club", { voters: 30, degree: 1000 }).delegations).toHaveLength(30 * 29);
});

test("penalties beside small costs leave a large game exact", async () => {
  const plain = generate("friends", { voters: 70 });
  const priced = (penalty) => ({
    ...plain,
    delegations: plain.delegations.map((option) => ({
      ...option,
      cost: option.cost > 90 ? penalty : option.cost,
    })),
  });
  expect(verify(priced(1e15), await lottery(priced(1e15), { minimize: "cost" })).checked).toContain(
    "no popular lottery is cheaper",
  );
});

test("a vertex that no rival beats ends the rounds, though its weights tempt whole ballots", async () => {
  let rounds = 0;
  const { expectedValue } = await lottery(generate("club", { voters: 300, degree: 299, seed: 5 }), {
    minimize: "rank",
    onProgress: ({ done }) => (rounds = done),
  });
  expect(expectedValue).toBe("5401/9");
  expect(rounds).toBeLessThan(12);
});

test("a long cycle and a long ballot get their cheapest lottery", async () => {
  const names = Array.from({ length: 60_000 }, (_, at) => `v${at}`);
  const cycle = ranked(Object.fromEntries(names.map((name, at) => [name, [names[(at + 1) % names.length]]])));
  const fan = ranked({ fan: names, ...Object.fromEntries(names.map((name) => [name, ["fan"]])) });
  expect((await lottery(cycle, { minimize: "rank" })).expectedValue).toBe("60001");
  expect((await lottery(fan, { minimize: "rank" })).expectedValue).toBe("60002");
});

test("progress tells the round and the margin left", async () => {
  const details = [];
  await lottery(generate("friends", { voters: 100 }), { onProgress: ({ detail }) => details.push(detail) });
  expect(details.join()).toMatch(/cycles? left, margin 0\.\d/);
});

test.each([1, 4])(
  "ties, costs and stakes over 12 orders of magnitude need no LP of the whole game, seed %i",
  async (seed) => {
    const data = generate("friends", { voters: 300, ties: 0.25, stakes: true, seed });
    wholeGames.mostVoters = 0;
    expect(verify(data, await lottery(data, { minimize: "cost" })).checked).toContain(
      "no popular lottery is cheaper",
    );
    expect(wholeGames.mostVoters).toBeLessThanOrEqual(30);
  },
);

test("3,000 friends, whose game resumes its path, get a short lottery", async () => {
  const data = generate("friends", { voters: 3000, seed: 1 });
  const result = await lottery(data);
  expect(verify(data, result).checked).toContain("the lottery is popular");
  expect(Math.max(...result.parts.map(({ outcomes }) => outcomes.length))).toBeLessThan(100);
});
