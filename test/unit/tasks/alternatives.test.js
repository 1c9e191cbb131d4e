import { describe, expect, test } from "vitest";
import { generate, solve, verify, withChanges } from "../../../src/index.ts";
import { drawConditions, timeUpAt, travelElections, valueBy } from "../../support/alternatives.js";
import { holds, pick } from "../../support/arbitraries.js";
import { keyOf } from "../../support/brute-force.js";
import { least } from "../../support/staked.js";

const GROUPS = [
  ["rankings", 90, { kinds: ["strict", "weak", "weak"], sizes: { least: 3, most: 5 } }],
  ["partial orders", 30, { kinds: ["partial"], sizes: { least: 3, most: 4 } }],
  ["stakes and absent voters", 40, { staked: true, sizes: { least: 3, most: 4 } }],
];

/** The options of `solve`, and a branching's value with the sign under which less is better. */
function drawAim(brute, lot, objectives) {
  const objective = pick(objectives, lot >> 2);
  const sense = lot % 4 === 0 && !objective.startsWith("max-") ? -1 : 1;
  return {
    aim: { [sense > 0 ? "minimize" : "maximize"]: objective },
    sense,
    loss: (branching) => valueBy(brute, branching, objective).mul(sense),
  };
}

describe.each(GROUPS)("%s", (_, runs, kind) => {
  test("the k best are those of enumeration", () =>
    holds(runs, travelElections(kind), async ({ data, brute: enumerate, drawn }) => {
      const brute = enumerate();
      if (brute.voters.length === 0) return;
      const { conditions, answers } = drawConditions(brute, drawn);
      const { aim, sense, loss } = drawAim(brute, drawn[7], ["cost", "cost", "travel", "rank", "max-weight"]);
      const thenMinimize = drawn[8] % 4 === 0 ? "travel" : undefined;
      const count = pick([1, 2, 5, 12, 40], drawn[9]);
      const result = await solve(data, { ...conditions, ...aim, thenMinimize, best: count });

      const second = (branching) => valueBy(brute, branching, "travel");
      const valuesOf = (branching) => [
        loss(branching).mul(sense).toFraction(),
        thenMinimize && second(branching).toFraction(),
      ];
      const expected = answers
        .toSorted((a, b) => loss(a).compare(loss(b)) || second(a).compare(second(b)))
        .slice(0, count);
      expect(result.best.map(({ exactValue, secondValue }) => [exactValue, secondValue])).toEqual(
        expected.map(valuesOf),
      );
      if (count > 1 && expected.length > 0) {
        const isTied = expected.length > 1 && valuesOf(expected[0]).join() === valuesOf(expected[1]).join();
        expect(result.equallyGood).toBe(isTied ? "some" : "none");
      }
      expect(result.bestStatus).toBe(answers.length < count ? "exhausted" : "complete");
      expect(new Set(result.best.map(({ branching }) => keyOf(branching))).size).toBe(expected.length);
      for (const { branching, changes, exactValue, secondValue } of result.best) {
        expect(answers).toContain(brute.find(branching));
        expect(valuesOf(brute.find(branching))).toEqual([exactValue, secondValue]);
        expect(withChanges(result.branching, changes)).toEqual(branching);
      }
      expect(verify(data, result)).toMatchObject({ valid: true });
    }));

  test("the regrets and the price of popularity are those of enumeration", () =>
    holds(runs, travelElections(kind), async ({ data, brute: enumerate, drawn }) => {
      const brute = enumerate();
      if (brute.voters.length === 0) return;
      const { conditions, answers } = drawConditions(brute, drawn);
      const { aim, sense, loss } = drawAim(brute, drawn[7], ["cost", "cost", "travel", "rank"]);
      const result = await solve(data, { ...conditions, ...aim, sensitivity: true });
      if (answers.length === 0) return void expect(result.sensitivity).toBeUndefined();

      const { withoutPopularity, options, status } = result.sensitivity;
      const best = brute.find(result.branching);
      expect(status).toBe("complete");
      expect(withoutPopularity).toBe(least(brute.branchings.map(loss)).mul(sense).toFraction());
      expect(options).toHaveLength(brute.ballots.flat().length);
      for (const listed of options) {
        const option = brute.option(listed);
        const used = best.includes(option);
        const opposite = least(answers.filter((answer) => answer.includes(option) !== used).map(loss));
        expect(listed).toMatchObject({ used, regret: opposite?.sub(loss(best)).toFraction() ?? null });
      }
      expect(verify(data, result)).toMatchObject({ valid: true });
    }));
});

// A cap that binds nobody sends the same problem through the general engine, which shares nothing with the local solver.
test.each([
  ["uniform", { voters: 40, ties: 0.6, direct: 0.05, seed: 1 }],
  ["spatial", { voters: 30, ties: 0.7, direct: 0.1, seed: 2 }],
  ["club", { voters: 7, degree: 6, ties: 1, seed: 3 }],
])("solving locally agrees with solving whole: %s", async (family, settings) => {
  const data = generate(family, settings);
  const asked = { best: 25, sensitivity: true, method: "combinatorial", minimize: "cost" };
  const [local, whole] = [await solve(data, asked), await solve(data, { ...asked, maxFollowers: 1000 })];
  expect(local.best).toHaveLength(25);
  expect(local.best.map(({ value }) => value)).toEqual(whole.best.map(({ value }) => value));
  expect(local.sensitivity.options).toEqual(whole.sensitivity.options);
});

test("a long list gives changes in place of whole branchings", async () => {
  const data = generate("uniform", { voters: 2500, ties: 0.3 });
  const result = await solve(data, { best: 100, method: "combinatorial" });
  expect(result.best).toHaveLength(100);
  expect(result.best.filter(({ branching }) => branching)).toEqual([]);
  expect(new Set(result.best.map(({ changes }) => keyOf(changes))).size).toBe(100);
});

describe("when time runs out", () => {
  const data = generate("complete", { voters: 7 });

  test("the best found so far are listed", async () => {
    const result = await solve(data, { best: 50, ...timeUpAt("Next best branching") });
    expect(result).toMatchObject({ status: "popular", bestStatus: "limit" });
    expect(result.best.length).toBeGreaterThan(2);
    expect(verify(data, result).valid).toBe(true);
  });

  test("an unknown regret is left out, and is not null", async () => {
    const result = await solve(data, { sensitivity: true, ...timeUpAt("Regrets") });
    expect(result.sensitivity.status).toBe("limit");
    expect(result.sensitivity.options.filter((option) => "regret" in option)).toEqual([]);
    expect(verify(data, result).valid).toBe(true);
  });
});

test.each([
  [{ best: 0 }, /best must be/],
  [{ best: 2.5 }, /best must be/],
  [{ best: 1e9 }, /at most 100,000/],
  [{ sensitivity: true, minimize: "max-rank" }, /a sum/],
])("%j is refused", (options, message) =>
  expect(solve(generate("complete", { voters: 3 }), options)).rejects.toThrow(message),
);
