import { describe, expect, test } from "vitest";
import { approximate, audit, createElection, lottery, solve, verify } from "../../../src/index.ts";
import { elections, holds, index, KINDS, pick } from "../../support/arbitraries.js";
import { asDelegation, BruteForce } from "../../support/brute-force.js";
import { choices, FOUR_VOTERS, ranked } from "../../support/examples.js";

const withCosts = (data) => ({
  ...data,
  delegations: data.delegations.map((delegation, at) => ({ ...delegation, cost: (at * 7) % 5 })),
});
const CYCLIC = withCosts(
  ranked({ a: ["b", "e"], b: ["c", "f"], c: ["a", "e"], d: [["a", "b"]], e: [], f: [] }),
);
const PARTIAL = {
  delegations: [
    ...FOUR_VOTERS.delegations,
    ...[3, 4, 5].map((rank) => ({ voter: "a", delegate: "d", rank })),
  ].map(({ voter, delegate, rank }) => ({ id: voter + rank, voter, delegate })),
  prefer: [
    ...FOUR_VOTERS.voters.map((voter) => [`${voter}1`, `${voter}2`]),
    ["a2", "a3"],
    ["a2", "a4"],
    ["a3", "a5"],
  ],
};

/** What a result says of how it was made, not of the election. */
const UNCHECKABLE = /^(methods|steps|solvers?|notes|guarantee|certificate|lp\.(solver|lp1Rows|lp2Columns))\b/;

/** Every copy of a value with one thing changed, or one list item dropped or repeated. */
function* tamperings(value, path = "") {
  if (UNCHECKABLE.test(path)) return;
  if (typeof value === "number") yield* [value + 1, value - 1].map((other) => [path, other]);
  else if (typeof value === "boolean") yield [path, !value];
  else if (typeof value === "string" && /^\d/.test(value)) yield [path, `1${value}`];
  else if (typeof value === "string") yield [path, value === "a" ? "d" : "a"];
  else if (value === null) yield [path, "b"];
  else {
    for (const [key, item] of Object.entries(value)) {
      const inner = path ? `${path}.${key}` : key;
      for (const [where, other] of tamperings(item, inner))
        yield [where, Array.isArray(value) ? value.with(key, other) : { ...value, [key]: other }];
      if (Array.isArray(value))
        yield* [
          [`${inner} dropped`, value.toSpliced(key, 1)],
          [`${inner} repeated`, [...value, item]],
        ];
    }
  }
}

test.each([
  ["solve", CYCLIC, solve],
  ["solve for max-rank", CYCLIC, (data) => solve(data, { minimize: "max-rank" })],
  ["solve with none popular", FOUR_VOTERS, solve],
  ["solve with none popular under partial orders", PARTIAL, solve],
  ["lottery", withCosts(FOUR_VOTERS), (data) => lottery(data, { minimize: "cost", expand: true })],
  ["audit", FOUR_VOTERS, (data) => audit(data, choices("a>b c>d d>b"), { method: "lp" })],
  ["approximate", FOUR_VOTERS, approximate],
  ["approximate by factor", FOUR_VOTERS, (data) => approximate(data, { measure: "factor" })],
])("every single change to the claims of %s is rejected", async (_, data, task) => {
  const election = createElection(data);
  const result = await task(election);
  expect(verify(election, result)).toMatchObject({ valid: true, reason: null, unchecked: [] });
  const changes = [...tamperings(result)];
  expect(changes.length).toBeGreaterThan(15);
  expect(changes.filter(([, changed]) => verify(election, changed).valid).map(([where]) => where)).toEqual(
    [],
  );
});

test.each(KINDS)(
  "another branching with the old certificate passes only if it is as good, under %s preferences",
  (kind) =>
    holds(150, elections([kind]), index, async (data, number) => {
      const oracle = new BruteForce(data);
      const result = await solve(data, { method: "combinatorial" });
      if (!result.branching) return;
      const other = pick(number % 2 ? oracle.popular : oracle.branchings, number >> 1);
      const { branching, weights, certificate } = await audit(data, other.map(asDelegation));
      const value = oracle.value(other, "cost");
      const forged = {
        ...result,
        branching,
        weights,
        value,
        bound: value,
        exactValue: String(value),
        certificate: { ...result.certificate, sets: certificate.sets },
      };
      const isAsGood = value === result.value || result.proof === "search";
      expect(verify(data, forged).valid).toBe(oracle.popular.includes(other) && isAsGood);
    }),
);

test.each(KINDS)(
  "a claim that none is popular fails on an election that has one, under %s preferences",
  async (kind) => {
    const sameVoters = elections([kind], { least: 4, most: 4 });
    const genuine = await solve(kind === "partial" ? PARTIAL : FOUR_VOTERS);
    const renamed = JSON.parse(
      JSON.stringify(genuine).replace(/"([a-d])"/g, (_, name) => `"v${"abcd".indexOf(name)}"`),
    );
    await holds(200, sameVoters, async (data) => {
      if (new BruteForce(data).popular.length > 0) expect(verify(data, renamed).valid).toBe(false);
    });
  },
);

describe("forged certificates are rejected", () => {
  const forge = async (task, data, change) => {
    const result = structuredClone(await task(data));
    change(result);
    return verify(data, result).reason;
  };

  test.each([
    [
      "an empty set that adds weight",
      (result) => result.certificate.dual.sets.push({ voters: [], parent: null, weight: "9" }),
      /empty set/,
    ],
    ["a negative weight", (result) => (result.certificate.dual.sets[0].weight = "-1"), /negative weight/],
    [
      "a set that is its own parent",
      (result) => (result.certificate.dual.sets[0].parent = 0),
      /before its parent/,
    ],
    ["a core left out", (result) => (result.certificate.cores = []), /leaves out a core/],
    [
      "a core listed twice",
      (result) => result.certificate.cores.push(result.certificate.cores[0]),
      /no closed circle/,
    ],
    ["a set too few", (result) => result.certificate.sets.pop(), /needs 6/],
    ["a search in place of a proof", (result) => (result.proof = "search"), /needs a certificate/],
    [
      "a limit in place of a proof",
      (result) => Object.assign(result, { status: "limit", proof: null }),
      /needs none/,
    ],
    [
      "a condition that the branching breaks",
      (result) => (result.conditions = { maxWeight: 1 }),
      /does not meet/,
    ],
  ])("%s", async (_, change, reason) => expect(await forge(solve, CYCLIC, change)).toMatch(reason));

  test("a conflict that is none", async () => {
    const task = (data) => solve(data, { forbid: choices("d>a d>b") });
    const dropTheUnused = (result) =>
      (result.conflict.forbid = result.certificate.witness.filter(({ voter }) => voter === "d"));
    expect(await forge(task, CYCLIC, dropTheUnused)).toMatch(
      /does not prove that no popular branching meets/,
    );
  });

  test("a draw that the seed does not give", async () => {
    const draws = await Promise.all(
      ["1", "2", "3", "4", "5", "6"].map((draw) => lottery(FOUR_VOTERS, { draw })),
    );
    const other = draws.find(
      ({ branching }) => JSON.stringify(branching) !== JSON.stringify(draws[0].branching),
    );
    expect(verify(FOUR_VOTERS, { ...draws[0], seed: other.seed }).reason).toMatch(/draws another branching/);
  });

  test("parts whose draws can form a cycle", async () => {
    const part = (text) => ({
      outcomes: choices(text).map((option) => ({ probability: "1/2", delegations: [option] })),
    });
    const split = (result) => (result.parts = ["a>b a>", "b>a b>", "c>d c>a", "d>c d>b"].map(part));
    expect(await forge(lottery, FOUR_VOTERS, split)).toMatch(/can form a cycle/);
  });

  test("a dearer lottery with the cheapest one's proof", async () => {
    const data = withCosts(ranked({ a: [["b", "c"]] }));
    const cheapest = await lottery(
      { ...data, delegations: data.delegations.map((one) => ({ ...one, cost: -one.cost })) },
      { minimize: "cost" },
    );
    expect(verify(data, { ...cheapest, value: 2, exactValue: "2", expectedValue: "2" }).reason).toMatch(
      /no popular lottery is cheaper/,
    );
  });
});

test.each([[null], [7], [[]], [{}], [{ version: 2, kind: "solve" }], [{ version: 1, kind: "inspect" }]])(
  "%j is no result",
  (result) => {
    expect(verify(FOUR_VOTERS, result)).toMatchObject({
      valid: false,
      reason: expect.stringContaining("no version 1 to 5 result"),
    });
  },
);
