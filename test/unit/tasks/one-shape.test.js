import { expect, test } from "vitest";
import { approximate, lottery, readElection, solve, verify } from "../../../src/index.ts";

const committee = await readElection("examples/committee.csv");

test.each([solve, lottery, approximate].map((task, at) => [["solve", "lottery", "approximate"][at], task]))(
  "%s gives its optimum in the one shape",
  async (_, task) =>
    expect(await task(committee, { minimize: "cost" })).toMatchObject({
      status: expect.stringMatching(/^(popular|optimal)$/),
      value: 11,
      exactValue: "11",
      solvers: expect.any(Array),
    }),
);

test.each([solve, lottery])("with no answer there is no value (%#)", async (task) =>
  expect(await task(committee, { minimize: "cost", subjectTo: "cost <= 1" })).toMatchObject({
    status: "infeasible",
    value: null,
    exactValue: null,
  }),
);

test("a lottery's value is checked under each of its names, and by the version that it claims", async () => {
  const result = await lottery(committee, { minimize: "cost" });
  const isValid = (changes) => verify(committee, JSON.parse(JSON.stringify({ ...result, ...changes }))).valid;
  const older = { version: 1, status: undefined, value: undefined, exactValue: undefined };
  expect([result.version, isValid({}), isValid(older)]).toEqual([5, true, true]);
  const forgeries = [
    { value: 10 },
    { exactValue: "10" },
    { expectedValue: "10" },
    { value: 10, exactValue: "10", expectedValue: "10" },
    { status: undefined },
    { value: undefined },
    { version: 4 },
    { ...older, value: 10 },
    { ...older, expectedValue: "10" },
  ];
  expect(forgeries.filter(isValid)).toEqual([]);
});
