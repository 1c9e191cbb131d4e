import { expect, test } from "vitest";
import {
  approximate,
  audit,
  createElection,
  inspect,
  lottery,
  report,
  solve,
  verify,
} from "../../src/index.ts";

const link = (voter, delegate, rank = 1) => ({ voter: `v${voter}`, delegate: `v${delegate}`, rank });
const times = (count, make) => Array.from({ length: count }, (_, at) => make(at)).flat();

test("a chain of 200,000 voters", async () => {
  const election = createElection({ delegations: times(199_999, (at) => link(at, at + 1)) });
  const result = await solve(election);
  expect(result).toMatchObject({
    value: 200_000,
    weights: [{ voter: "v199999", weight: 200_000 }],
    methods: ["combinatorial"],
  });
  expect(verify(election, result).valid).toBe(true);
});

const SIZE = 20_000;

test.each([
  ["one long cycle", times(SIZE, (at) => link(at, (at + 1) % SIZE)), SIZE + 1, SIZE],
  [
    "a path that ties both ways",
    times(SIZE - 1, (at) => [link(at, at + 1), link(at + 1, at)]),
    SIZE + 1,
    SIZE,
  ],
  ["one delegate for everyone", times(SIZE - 1, (at) => link(at + 1, 0)), SIZE, 1],
  ["a voter with very many delegates", times(SIZE - 1, (at) => link(0, at + 1, 1 + (at >> 1))), SIZE, 2],
])("%s overflows no stack in any task", async (_, delegations, value, count) => {
  const election = createElection({ delegations });
  expect((await solve(election)).value).toBe(value);
  expect((await lottery(election)).expectedValue).toBe(String(value));
  expect((await approximate(election, { measure: "factor" })).margin).toBe(0);
  expect((await audit(election, [])).popular).toBe(false);
  expect((await inspect(election)).count).toBe(String(count));
  expect(await report(election)).toContain("Found a popular branching");
});
