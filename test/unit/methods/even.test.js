import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { compare, generate, lottery, reportTally, tally, verify } from "../../../src/index.ts";
import { pollsOf } from "../../../src/counting/build/polls.ts";
import { createElection } from "../../../src/election/build/create.ts";
import { writeFatesCsv } from "../../../src/counting/report/fates.ts";
import { holds, KINDS } from "../../support/arbitraries.js";
import { ranked } from "../../support/examples.js";
import { fraction, leastCost, total } from "../../support/fractions.js";
import { assemblies, StakedBruteForce, stakedElections, votesOf } from "../../support/staked.js";

const MOST_BRANCHINGS = 30;

/** Holds marginals against the full matrix game: they are a popular lottery's, cheapest, and most even among those. */
function expectMostEven(oracle, marginals, priceOf) {
  const { branchings } = oracle;
  const x = new Map(marginals.map((marginal) => [oracle.option(marginal), fraction(marginal.probability)]));
  const massOf = (option) => x.get(option) ?? fraction(0);
  const sums = (valueOf) =>
    branchings.map((branching) => total(branching.map((option) => fraction(valueOf(option)))));
  const popular = [
    [branchings.map(() => 1), "=", 1],
    ...branchings.map((rival) => [branchings.map((own) => String(oracle.lead(own, rival))), ">=", 0]),
  ];
  const own = [...x].map(([option, mass]) => [
    branchings.map((branching) => Number(branching.includes(option))),
    "=",
    mass,
  ]);
  const cheapest = leastCost(sums(priceOf), popular);
  expect(leastCost(sums(priceOf), [...popular, ...own])).toBe(cheapest);
  expect(leastCost(sums(massOf), [...popular, [sums(priceOf), "=", cheapest]])).toBe(
    total([...x.values()].map((mass) => mass.mul(mass))).toFraction(),
  );
}

/** By Bellman and Ford. */
function evenPriceIn(oracle) {
  const way = new Map([[null, -1]]);
  for (let round = 0; round < oracle.voters.length; round++)
    for (const option of oracle.ballots.flat().filter(({ delegate }) => way.has(delegate))) {
      const length =
        option.delegate === null ? 0 : way.get(option.delegate) + 1 + 1000 * (oracle.level(option) - 1);
      way.set(option.voter, Math.min(way.get(option.voter) ?? Infinity, length));
    }
  return (option) => (option.delegate === null ? 0 : 1e6 * oracle.level(option) + way.get(option.delegate));
}

describe.each(KINDS)("against enumeration, %s preferences", (kind) => {
  test("the even count's split and weights", async () => {
    let splits = 0;
    await holds(70, assemblies([kind], { least: 4, most: 6 }), async (data) => {
      const oracle = new StakedBruteForce(data);
      if (oracle.branchings.length > MOST_BRANCHINGS) return;
      const result = await tally(data, votesOf(data), { rule: "even" });
      const [{ marginals, weights }] = result.questions;
      expectMostEven(oracle, marginals, evenPriceIn(oracle));
      expect(verify(data, result, { votes: votesOf(data), strict: true }).reason).toBeNull();
      splits += Number(marginals.length > oracle.voters.length);
      let held = new Map(oracle.voters.map((voter, at) => [voter, oracle.stakes[at].valueOf()]));
      for (let step = 0; step < 300; step++) {
        const next = new Map();
        for (const { voter, delegate, probability } of marginals)
          next.set(
            delegate ?? voter,
            (next.get(delegate ?? voter) ?? 0) + (held.get(voter) ?? 0) * fraction(probability).valueOf(),
          );
        held = next;
      }
      for (const { voter, weight } of weights)
        expect((weight || 1) / (held.get(voter) || 1)).toBeCloseTo(1, 6);
    });
    expect(splits).toBeGreaterThan(0);
  });

  test("lottery --even, with and without costs", () =>
    holds(
      30,
      stakedElections([kind], { least: 3, most: 4, degree: 2 }),
      fc.constantFrom(undefined, "cost"),
      async (data, minimize) => {
        const oracle = new StakedBruteForce(data);
        if (oracle.branchings.length > MOST_BRANCHINGS || oracle.voters.length === 0) return;
        const result = await lottery(data, { even: true, minimize });
        expectMostEven(oracle, result.marginals, ({ cost = 0 }) => (minimize ? cost : 0));
        expect(verify(data, result, { strict: true })).toMatchObject({ valid: true, version: 5 });
      },
    ));
});

test.each([undefined, "cost"])(
  "friends, whose games merge, get a proved even lottery (objective: %s)",
  async (minimize) => {
    for (const seed of [1, 2, 3]) {
      const data = generate("friends", { voters: 40, seed });
      const { checked } = verify(data, await lottery(data, { even: true, minimize }), { strict: true });
      expect(checked.join()).toMatch(/more even/);
    }
  },
);

test("other names, another order of rows and another seed change no total", () =>
  holds(150, assemblies(undefined, { least: 5, most: 12 }), async (data) => {
    const renamed = (value) =>
      JSON.parse(JSON.stringify(value).replace(/"v(\d+)"/g, (_, number) => `"w${97 - number}"`));
    const other = { ...renamed(data), delegations: renamed(data.delegations).reverse() };
    const [{ totals }] = (await tally(data, votesOf(data), { rule: "even" })).questions;
    expect(
      (await tally(other, renamed(votesOf(data)), { rule: "even", tieSeed: "x" })).questions[0].totals,
    ).toEqual(totals);
  }));

describe("a pair who must break their circle", () => {
  const data = ranked({ a: ["b", "p"], b: ["a", "q"], t: [["p", "q", "a"]], p: [], q: [] });
  const votes = [
    { voter: "p", vote: "Yes" },
    { voter: "q", vote: "No" },
  ];
  const count = () => tally(data, votes, { rule: "even" });

  test("share the way out, and a tie goes to those present", async () => {
    const { version, questions } = await count();
    expect([version, questions[0].basis, questions[0].totals.map(({ weight }) => weight)]).toEqual([
      3,
      "split",
      ["5/2", "5/2"],
    ]);
    expect((await compare(data, { votes, rule: "even" })).rules[0]).toMatchObject({
      margin: 0,
      winners: ["No", "Yes"],
    });
  });

  test("are told how their votes were split, and why", async () => {
    const rows = [...writeFatesCsv(pollsOf(createElection(data), votes, {}).polls, await count())].join("");
    expect(rows).toMatch(
      /^,a,1,split,50% to b and 50% to p,,66.67% for Yes and 33.33% for No,,".*round a circle/m,
    );
    expect(await reportTally(data, votes, await count())).toContain(
      "50% to p and 50% to q, since their ballot does not tell",
    );
  });

  const shares = (changes) => (question) => {
    question.marginals = question.marginals.filter(({ voter }) => !changes.some(([own]) => own === voter));
    question.marginals.push(
      ...changes.map(([voter, delegate, probability]) => ({ voter, delegate, probability })),
    );
  };
  test.each([
    [shares([["t", "p", "1"]]), /more even/],
    [
      shares([
        ["a", "p", "1"],
        ["b", "a", "1"],
      ]),
      /more even|cheaper/,
    ],
    [
      shares([
        ["t", "p", "1/3"],
        ["t", "q", "1/3"],
        ["t", "a", "1/3"],
      ]),
      /cheaper/,
    ],
    [
      shares([
        ["a", "p", "1"],
        ["b", "q", "1"],
      ]),
      /popular/,
    ],
    [
      shares([
        ["a", "b", "2/3"],
        ["a", "p", "1/3"],
      ]),
      /left less than once/,
    ],
    [shares([["t", "p", "1/2"]]), /add up to 1/],
    [({ certificate }) => (certificate.circling[0].stake = "3"), /circle/],
    [({ certificate }) => (certificate.circling = []), /circle/],
    [({ certificate }) => (certificate.even.cheapest.multiplier = "-1"), /negative/],
    [({ certificate }) => delete certificate.even, /no certificate/],
  ])("verify rejects tampering %#", async (tamper, reason) => {
    const result = structuredClone(await count());
    tamper(result.questions[0]);
    expect(verify(data, result, { votes }).reason).toMatch(reason);
  });
});

test("a ring with many ways out shares them all", async () => {
  const ring = Array.from({ length: 200 }, (_, at) => [`r${at}`, [`r${(at + 1) % 200}`, at % 2 ? "p" : "q"]]);
  const votes = [
    { voter: "p", vote: "Yes" },
    { voter: "q", vote: "No" },
  ];
  const [{ marginals, totals }] = (await tally(ranked(Object.fromEntries(ring)), votes, { rule: "even" }))
    .questions;
  expect(marginals.filter(({ probability }) => probability === "1/200")).toHaveLength(200);
  expect(totals.map(({ weight }) => weight)).toEqual(["101", "101"]);
});
