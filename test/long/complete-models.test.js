import fc from "fast-check";
import createHighs from "highs";
import { describe, expect, test } from "vitest";
import {
  audit,
  formatModel,
  generate,
  lottery,
  model,
  parsePoint,
  parseSolution,
  readElection,
  verify,
} from "../../src/index.ts";
import { holds } from "../support/arbitraries.js";
import { asDelegation } from "../support/brute-force.js";
import { circleOf, FOUR_VOTERS } from "../support/examples.js";
import { drawing, lots, selectsNothing, tabledElections } from "../support/families.js";
import { fraction } from "../support/fractions.js";
import { bestBy, expressionsFor } from "../support/problems.js";

const highs = await createHighs();

/** Solves the text of the file, as another solver would. Null where it has no point. */
function solved(result) {
  return highs.withModel({ format: "lp", data: formatModel(result) }, (own) => {
    own.options.set({ output_flag: false, mip_rel_gap: 0 });
    if (own.run().modelStatus !== highs.constants.modelStatus.optimal) return null;
    const lines = Array.from(
      own.getSolution().colValue,
      (value, at) => `${result.columns[at].name} ${value}`,
    );
    return { objective: own.getObjectiveValue(), text: lines.join("\n") };
  });
}

/** Objectives of every kind, a family of rows, caps and a ban. */
function problemOf({ data, brute }, numbers) {
  const { draw, family, extreme } = drawing(data, numbers);
  const bottleneck = (text) => ({
    text,
    side: 1,
    value: (branching) => fraction(brute.value(branching, text)),
  });
  const sum = () => {
    const { text, value } = draw(expressionsFor(brute));
    return { text: `${text} - 2.5`, side: draw([1, -1]), value: (branching) => value(branching).sub(2.5) };
  };
  const aim = () => draw([sum, sum, extreme, () => bottleneck("max-rank"), () => bottleneck("max-weight")])();
  const [first, second] = [aim(), draw([true, false]) && aim()];
  const rows = draw([true, false]) ? family("limit") : { text: [], rows: [] };
  const conditions = draw([
    {},
    {},
    { maxFollowers: 1 },
    { maxWeight: 3 },
    { forbid: [asDelegation(draw(draw(brute.branchings)))] },
  ]);
  const options = {
    [first.side > 0 ? "minimize" : "maximize"]: first.text,
    ...(second && { [second.side > 0 ? "thenMinimize" : "thenMaximize"]: second.text }),
    subjectTo: rows.text,
    ...conditions,
  };
  const meets = (branching) =>
    brute.meets(branching, conditions) && rows.rows.every((row) => row.holds(branching));
  return { options, first, second, meets, rows: rows.rows };
}

const unlessEmpty = (error) => (selectsNothing(error) ? fc.pre(false) : Promise.reject(error));

async function expectOptimum(drawn, numbers, kind, form, candidates) {
  const { data, brute } = drawn;
  fc.pre(brute.branchings[0]?.length > 0);
  // Stakes of 24 digits are beyond a solver in floating point.
  fc.pre(data.voters.every(({ stake = "1" }) => stake.length < 5));
  const { options, first, second, meets } = problemOf(drawn, numbers);
  const result = await model(data, kind, { ...options, ...form, integer: true }).catch(unlessEmpty);
  expect(result.complete).toBe(true);
  const [solution, feasible] = [solved(result), candidates.filter(meets)];
  expect(solution === null).toBe(feasible.length === 0);
  if (!solution) return;
  const verdict = await audit(data, await parseSolution(data, solution.text), options);
  const best = bestBy(first, feasible);
  expect(feasible).toContain(brute.find(verdict.branching));
  expect(verdict.exactValue).toBe(best.value.toFraction());
  if (second) expect(verdict.secondValue).toBe(bestBy(second, best.branchings).value.toFraction());
  else expect(solution.objective).toBeCloseTo(verdict.value, 5);
}

describe("an exported integer model has the optimum of enumeration", () => {
  const plain = tabledElections(["strict", "weak"]).filter(
    ({ data }) => !data.fallback && data.voters.every((voter) => !voter.name),
  );

  test("for the popular branchings under rankings", () =>
    holds(60, plain, lots(24), (drawn, numbers) =>
      expectOptimum(drawn, numbers, "face", {}, drawn.brute.popular),
    ));

  test("for all branchings", () =>
    holds(25, tabledElections(), lots(24), (drawn, numbers) =>
      expectOptimum(drawn, numbers, "arborescence", {}, drawn.brute.branchings),
    ));

  test("in the compact form, with stakes and partial orders", () =>
    holds(25, tabledElections(), lots(24), (drawn, numbers) =>
      expectOptimum(drawn, numbers, "lottery", { compact: true }, drawn.brute.popular),
    ));
});

test("only the flow rules out a long cycle, whatever the objective becomes", async () => {
  const names = [..."abcdefgh"];
  const result = await model(circleOf(names), "arborescence", { integer: true });
  const columns = result.columns.map((column) => ({
    ...column,
    cost: Number(column.delegation?.delegate === null),
  }));
  expect(solved({ ...result, columns }).objective).toBeCloseTo(1);
  const rows = result.rows.filter(({ family }) => family !== "pass");
  expect(solved({ ...result, columns, rows }).objective).toBeCloseTo(0);
});

test.each([
  ["uniform", { voters: 400, ties: 1, direct: 0 }],
  ["complete", { voters: 40 }],
])("the integer model of %s has a size in step with the options", async (family, options) => {
  const { columns, rows } = await model(generate(family, options), "face", { integer: true });
  const count = columns.filter(({ delegation }) => delegation).length;
  expect(rows.reduce((terms, row) => terms + row.columns.length, 0)).toBeLessThan(30 * count);
});

test("an LP of lotteries holds its first objective by a row, and is then not complete", async () => {
  const options = { minimize: "direct", thenMaximize: "rank + 1" };
  const result = await model(FOUR_VOTERS, "lottery", options);
  expect(result).toMatchObject({
    complete: false,
    notes: [expect.stringMatching(/nothing in it may be changed/)],
  });
  expect(solved(result).objective).toBeCloseTo(
    fraction((await lottery(FOUR_VOTERS, options)).secondValue).valueOf(),
  );
  await expect(model(FOUR_VOTERS, "lottery", { maxWeight: 2 })).rejects.toMatchObject({
    mends: [{ option: "integer" }],
  });
});

test("facets with a row keep their binary variables, and an .ine file repeats no bound", async () => {
  const committee = await readElection("examples/committee.csv");
  const result = await model(committee, "face", { irredundant: true, subjectTo: "followers(Ivo) >= 3/2" });
  expect(solved(result).objective).toBeCloseTo(17);
  expect(formatModel(result, "ine")).toContain(`begin\n${result.rows.length} `);
});

test("an empty polytope has no .ext file", async () => {
  const result = await model(FOUR_VOTERS, "face", { vertices: true });
  expect(() => formatModel(result, "ext")).toThrow(/empty.*\.ine/);
});

describe("audit with a problem", () => {
  test("gives the value and the broken rows of any branching, and verify rejects others", () =>
    holds(40, tabledElections(), lots(24), async (drawn, numbers) => {
      const { data, brute } = drawn;
      fc.pre(brute.branchings[0]?.length > 0);
      const { options, first, meets, rows } = problemOf(drawn, numbers);
      const branching = brute.branchings[numbers[0] % brute.branchings.length];
      const result = await audit(data, branching.map(asDelegation), options).catch(unlessEmpty);
      expect(result).toMatchObject({
        version: 5,
        exactValue: first.value(branching).toFraction(),
        meetsConditions: meets(branching),
      });
      expect(
        result.rows
          .filter(({ slack }) => slack[0] === "-")
          .map(({ name }) => name)
          .sort(),
      ).toEqual(
        rows
          .filter((row) => !row.holds(branching))
          .map(({ name }) => name)
          .sort(),
      );
      expect(verify(data, result).valid).toBe(true);
      const unmet = result.meetsConditions ? { maxFollowers: 0 } : {};
      for (const lie of [
        { meetsConditions: !result.meetsConditions },
        { exactValue: "-77" },
        { unmet },
        { objective: undefined },
        { version: 4 },
      ])
        expect(verify(data, { ...result, ...lie }).valid, JSON.stringify(lie)).toBe(false);
    }));

  test("adds nothing where there is none", async () =>
    expect(await audit(FOUR_VOTERS, [])).toSatisfy((result) => result.version === 1 && !("value" in result)));
});

describe("a file of names and values", () => {
  const data = {
    delegations: [
      ["a", "b"],
      ["b", "a"],
    ].map(([voter, delegate]) => ({ voter, delegate })),
  };
  const read = (text) => parseSolution(data, text, { file: "s.sol" }).then((plan) => audit(data, plan));

  test.each([
    "# Objective value = 1\nx_a_b 1\nx_a -0\nx_b 0.9999999\nf_a_b 1",
    "variable,value\nx_a_b,1.0\nx_b,1.0",
    "x_a_b = 1\r\nx_b = 1e0\r\n",
    '{ "x_a_b": 1, "x_b": 1 }',
  ])("is read from %j", async (text) =>
    expect(await read(text)).toMatchObject({
      popular: true,
      exactValue: "3",
      branching: [{ delegate: "b" }, { delegate: null }],
    }),
  );

  test.each([
    ["x_a_b 1", /s.sol: No option of "b" is chosen. .*cut short/],
    ["x_a_b 1\nx_a 1\nx_b 1", /values of "a" add up to 2/],
    ["x_a_b 1\nx_c 1", /line 2: "x_c" is no variable/],
    ["x_a_b 1\nx_b one", /line 2: .*"one" of x_b is no number/],
    ["x_a_b 1\nx_b_a 1", /cycle.*not complete/],
    ["x_a_b 0.5\nx_a 0.5\nx_b 1", /line 1: x_a_b is 0.5/],
    ["c Problem:\ns mip 3 4 o 1\nj 1 1", /glpsol's -w/],
    ["Minimize\n value: x_a\nSubject To\n", /is a model/],
    ["Optimal - objective value 3\n 0 y1 1 0\n", /none of our variables/],
  ])("is refused in %j", (text, message) => expect(read(text)).rejects.toThrow(message));

  test("gives a point in the fractions that were meant", async () => {
    const point = await parsePoint(data, "x_a_b 0.142857\nx_a 0.857143\nx_b 0.99999999999\nx_b_a 1e-12");
    expect(point.map(({ probability }) => probability)).toEqual(["1/7", "6/7", "1", "0"]);
  });
});
