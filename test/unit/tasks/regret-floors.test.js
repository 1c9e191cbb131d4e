import { expect, test } from "vitest";
import { readElection, readProblem, solve, verify } from "../../../src/index.ts";
import { fixedOptionsSentence, regretTables } from "../../../src/report/alternatives.ts";
import { drawConditions, timeUpAt, travelElections, valueBy } from "../../support/alternatives.js";
import { holds } from "../../support/arbitraries.js";
import { fraction } from "../../support/fractions.js";

test.each([
  ["rankings", { kinds: ["strict", "weak"], sizes: { least: 3, most: 5 } }],
  ["partial orders", { kinds: ["partial"], sizes: { least: 3, most: 4 } }],
  ["stakes and absent voters", { staked: true, sizes: { least: 3, most: 4 } }],
])("with no time for a search, every option has a bound that enumeration confirms: %s", async (_, kind) => {
  let positive = 0;
  await holds(40, travelElections(kind), async ({ data, brute: enumerate, drawn }) => {
    const brute = enumerate();
    if (brute.voters.length === 0) return;
    const { conditions, answers } = drawConditions(brute, drawn.with(4, 0));
    if (answers.length === 0) return;
    const result = await solve(data, {
      ...conditions,
      minimize: "cost",
      sensitivity: true,
      ...timeUpAt("Regrets"),
    });
    const best = brute.find(result.branching);
    for (const listed of result.sensitivity.options) {
      const opposite = answers.filter((answer) => answer.includes(brute.option(listed)) !== listed.used);
      const extras = opposite.map((answer) =>
        valueBy(brute, answer, "cost").sub(valueBy(brute, best, "cost")),
      );
      if (listed.regret === null) expect(extras).toEqual([]);
      else expect(extras.filter((extra) => extra.compare(fraction(listed.atLeast)) < 0)).toEqual([]);
      positive += Number(listed.atLeast > 0);
    }
    expect(verify(data, result).reason).toBeNull();
  });
  expect(positive).toBeGreaterThan(0);
});

test("exact regrets and bounds are told apart, and a bound cannot be raised", async () => {
  const election = await readElection("examples/islands.csv", { columns: { attributes: ["travel"] } });
  const result = await solve(election, {
    subjectTo: "travel <= 50",
    sensitivity: true,
    ...timeUpAt("Regrets", 2),
  });
  const { sensitivity } = result;
  expect(sensitivity.options.find(({ regret }) => regret).used).toBe(true);
  expect(fixedOptionsSentence(result, sensitivity)).toMatch(
    /exact regrets?\. The other \d+ have a proved lower bound/,
  );
  expect(
    regretTables(sensitivity, 50)
      .flatMap(({ rows }) => rows)
      .some(([regret]) => regret.startsWith("≥ ")),
  ).toBe(true);
  expect([result.version, verify(election, result).checked]).toEqual([
    5,
    expect.arrayContaining(["the lower bounds on regrets"]),
  ]);
  sensitivity.options.forEach((option, at) => {
    if (option.atLeast === undefined) return;
    const options = sensitivity.options.with(at, {
      ...option,
      atLeast: fraction(option.atLeast).add(1).toFraction(),
    });
    expect(verify(election, { ...result, sensitivity: { ...sensitivity, options } }).reason).toMatch(
      /lower bound/,
    );
  });
});

test("a search that stops before the optimum says why it has no regrets", async () => {
  const { election, options } = await readProblem("examples/office/plan.json");
  const start = await solve(election, options);
  const result = await solve(election, {
    ...options,
    start,
    sensitivity: true,
    ...timeUpAt("The linear relaxation"),
  });
  expect([result.sensitivity, result.notes.join()]).toEqual([
    undefined,
    expect.stringContaining("There are no regrets"),
  ]);
});
