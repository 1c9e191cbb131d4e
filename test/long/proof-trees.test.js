import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { generate, solve, verify } from "../../src/index.ts";
import { summariseSolve } from "../../src/report/text/solve.ts";
import { elections, holds, index, pick } from "../support/arbitraries.js";
import { stakedElections } from "../support/staked.js";

test("sums, max-rank and conditions on options leave nothing unchecked", () =>
  holds(
    250,
    fc.oneof(
      stakedElections(undefined, { least: 4, most: 9 }),
      elections(["partial"], { least: 4, most: 9 }),
    ),
    fc.constantFrom("cost", "rank", "direct", "max-rank"),
    index,
    async (data, minimize, lot) => {
      const { branching } = await solve(data);
      const conditions = branching?.length
        ? pick([{}, { forbid: [pick(branching, lot >> 2)] }, { maxFollowers: 1 }], lot)
        : {};
      const [result, other] = [
        await solve(data, { minimize, ...conditions }),
        await solve(data, { minimize, method: "combinatorial", ...conditions }),
      ];
      expect([result.status, result.exactValue]).toEqual([other.status, other.exactValue]);
      expect(verify(data, result, { strict: true }).reason).toBeNull();
    },
  ));

/** Elections that need a tree, with and without a popular branching. */
const proved = [];
for (let seed = 1; seed <= 60; seed++) {
  const election = generate("spatial", { voters: 40, stakes: 1, direct: 0, present: 0.15, seed });
  const result = await solve(election, { minimize: "cost" });
  if (result.certificate.cases?.some(({ tree }) => tree.length > 1)) proved.push({ election, result });
}

const withTree = ({ certificate }) => certificate.cases.find(({ tree }) => tree.length > 1);
const leavesOf = (tree) => tree.flatMap((node, at) => (node.split ? [] : [at]));

describe("a tree of cases", () => {
  test("proves both answers, as the integer program has them", async () => {
    expect(new Set(proved.map(({ result }) => result.status))).toEqual(new Set(["popular", "none"]));
    for (const { election, result } of proved)
      expect(await solve(election, { minimize: "cost", method: "face", solver: "highs" })).toMatchObject({
        status: result.status,
        value: result.value,
      });
  });

  test.each([
    [
      "a missing case",
      (result, lot) => withTree(result).tree.splice(pick(leavesOf(withTree(result).tree), lot), 1),
    ],
    ["a case too many", (result) => withTree(result).tree.push(withTree(result).tree.at(-1))],
    [
      "one leaf for all cases",
      (result) => (withTree(result).tree = [{ ...withTree(result).tree.at(-1), impossible: true }]),
    ],
    [
      "a leaf from another election",
      (result, lot) => {
        const others = proved.filter(
          (other) => withTree(other.result).voters.join() !== withTree(result).voters.join(),
        );
        withTree(result).tree.splice(-1, 1, {
          ...withTree(pick(others, lot).result).tree.at(-1),
          sets: [{ voters: ["v0", "v39", "v20"], parent: null, weight: "1000" }],
        });
      },
    ],
    [
      "blocks that overlap",
      (result) =>
        result.certificate.cases.unshift({
          ...withTree(result),
          voters: [...withTree(result).voters, withTree(result).voters[0]],
        }),
    ],
    ["no lottery", (result) => delete result.certificate.lottery],
  ])("is rejected with %s", (_, tamper) =>
    holds(30, index, async (lot) => {
      const { election, result } = structuredClone(pick(proved, lot));
      tamper(result, lot >> 4);
      expect(verify(election, result).valid).toBe(false);
    }),
  );

  test("holds for other ballots only if its claim is true of them", async () => {
    let rejections = 0;
    await holds(120, index, async (lot) => {
      const { election, result } = structuredClone(pick(proved, lot));
      const voter = pick(withTree(result).voters, lot >> 4);
      for (const option of election.delegations)
        if (option.voter === voter && option.rank) option.rank = (lot >> 8) % 2 ? 1 : 9 - option.rank;
      if (!verify(election, result).valid) return void rejections++;
      expect(await solve(election, { minimize: "cost", method: "face", solver: "highs" })).toMatchObject({
        status: result.status,
        value: result.value,
      });
    });
    expect(rejections).toBeGreaterThan(60);
  });

  test("of hostile depth is refused before any leaf is read", () => {
    const { election, result } = structuredClone(proved[0]);
    const block = withTree(result);
    block.tree = [...Array(60_000).fill(block.tree[0]), ...Array(60_001).fill({ crowded: "nobody" })];
    expect(verify(election, result).reason).toMatch(/larger than any that a search gives/);
  });

  test("is put into words if it is short", () => {
    const { result } = proved.find(
      (one) => one.result.status === "none" && withTree(one.result).tree.length === 3,
    );
    expect(summariseSolve(result, (line) => ({ line, leftOut: [] }))).toMatch(
      /If (v\d+) delegates to (v\d+), no popular branching is left\.\nIf \1 does not delegate to \2, no popular/,
    );
  });
});

test("a rival may not count on a way out that leads back into its block", async () => {
  // When a votes directly, b delegates to a. So a cannot have the first choice that the false leaf offers.
  const delegations = [
    { voter: "a", delegate: "b", rank: 1 },
    { voter: "b", delegate: "a", rank: 1 },
  ];
  const election = {
    version: 2,
    voters: [
      { name: "a", stake: 2 },
      { name: "b", stake: 2 },
      { name: "c", stake: 1 },
    ],
    delegations,
  };
  const honest = await solve(election, { minimize: "rank" });
  const half = (pairs) => ({
    probability: "1/2",
    delegations: pairs.map(([voter, delegate]) => ({ voter, delegate })),
  });
  const lottery = {
    parts: [
      {
        outcomes: [
          half([
            ["a", "b"],
            ["b", null],
            ["c", null],
          ]),
          half([
            ["a", null],
            ["b", "a"],
            ["c", null],
          ]),
        ],
      },
    ],
    sets: [{ voters: ["a", "b"], parent: null, weight: "2" }],
  };
  const leaf = {
    impossible: true,
    multiplier: "1",
    rival: [{ voter: "a", delegate: "b", probability: "1" }],
    sets: [],
  };
  const forged = {
    ...honest,
    version: 3,
    status: "infeasible",
    conditions: { forbid: [delegations[0]] },
    conflict: { forbid: [delegations[0]] },
    branching: null,
    weights: null,
    value: null,
    exactValue: null,
    bound: null,
    exactBound: undefined,
    certificate: {
      weightedSets: lottery.sets,
      witness: lottery.parts[0].outcomes[0].delegations,
      lottery,
      cases: [{ voters: ["a"], tree: [leaf] }],
    },
  };
  expect(verify(election, forged).reason).toMatch(/close a cycle through voters outside/);
});
