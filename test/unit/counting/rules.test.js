import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { applyRule, compare, generate } from "../../../src/index.ts";
import { holds, KINDS } from "../../support/arbitraries.js";
import { ranked } from "../../support/examples.js";
import { fraction, total } from "../../support/fractions.js";
import { assemblies, least, StakedBruteForce } from "../../support/staked.js";

function byDictionary(a, b) {
  const at = a.findIndex((value, place) => value !== b[place]);
  return at < 0 || at >= b.length ? a.length - b.length : a[at] - b[at];
}

const sum = (levels) => levels.reduce((a, b) => a + b, 0);
const ORDERS = {
  dfd: byDictionary,
  bfd: (a, b) => a.length - b.length || byDictionary(a, b),
  minsum: (a, b) => sum(a) - sum(b) || byDictionary(a, b),
  leximax: (a, b) =>
    byDictionary(...[a, b].map((levels) => levels.toSorted((x, y) => y - x))) || byDictionary(a, b),
};

/** Every simple path from a voter to someone who votes. */
function pathsFrom(oracle, voter, seen = [voter]) {
  return oracle.ballots[oracle.voters.indexOf(voter)].flatMap((option) => {
    if (option.delegate === null) return [{ levels: [], caster: voter }];
    const onward = seen.includes(option.delegate)
      ? []
      : pathsFrom(oracle, option.delegate, [...seen, option.delegate]);
    return onward.map(({ levels, caster }) => ({ levels: [oracle.level(option), ...levels], caster }));
  });
}

const weightsOf = ({ weights }) =>
  Object.fromEntries(weights.map(({ voter, exactWeight }) => [voter, exactWeight]));

function expectedWeights(oracle, weightOf) {
  const present = oracle.ballots.flat().filter(({ delegate }) => delegate === null);
  return Object.fromEntries(present.map(({ voter }) => [voter, weightOf(voter).toFraction()]));
}

test.each(Object.keys(ORDERS))("%s takes the least of all paths", (rule) =>
  holds(200, assemblies(["strict"], { most: 6 }), async (data) => {
    const oracle = new StakedBruteForce(data);
    const best = oracle.voters.map(
      (voter) => pathsFrom(oracle, voter).sort((a, b) => ORDERS[rule](a.levels, b.levels))[0],
    );
    const [result] = (await compare(data, { rule })).rules;
    expect(weightsOf(result)).toEqual(
      expectedWeights(oracle, (voter) => total(oracle.stakes.filter((_, at) => best[at].caster === voter))),
    );
    expect(result).toMatchObject({
      unrepresented: oracle.unrepresented,
      maxLength: Math.max(...best.map(({ levels }) => levels.length)) || null,
      maxSum: Math.max(...best.map(({ levels }) => sum(levels))) || null,
    });
  }),
);

describe.each(KINDS)("%s preferences", (kind) => {
  const small = assemblies([kind], { most: 6 });

  test("the rules that keep to one option a voter find a least path for each", () =>
    holds(150, small, fc.constantFrom("bfd", "minsum", "leximax"), async (data, rule) => {
      const oracle = new StakedBruteForce(data);
      const branching = oracle.find((await applyRule(data, rule)).branching);
      const wayFrom = (voter, option = branching[oracle.voters.indexOf(voter)]) =>
        option.delegate === null ? [] : [oracle.level(option), ...wayFrom(option.delegate)];
      for (const voter of oracle.voters)
        expect(wayFrom(voter)).toEqual(
          pathsFrom(oracle, voter)
            .map(({ levels }) => levels)
            .sort(ORDERS[rule])[0],
        );
      expect((await compare(data, { rule })).rules[0].exactMargin).toBe(
        oracle.margin(branching).toFraction(),
      );
    }));

  test("diffusion takes each voter in at the lowest level that is open", () =>
    holds(100, small, async (data) => {
      const oracle = new StakedBruteForce(data);
      const branching = oracle.find((await applyRule(data, "diffusion")).branching);
      for (const settled = [null]; settled.length <= oracle.voters.length;) {
        const open = oracle.ballots
          .flat()
          .filter(({ voter, delegate }) => !settled.includes(voter) && settled.includes(delegate));
        const lowest = open.filter(
          (option) => oracle.level(option) === Math.min(...open.map((other) => oracle.level(other))),
        );
        for (const voter of new Set(lowest.map((option) => option.voter))) {
          expect(lowest).toContain(branching[oracle.voters.indexOf(voter)]);
          settled.push(voter);
        }
      }
    }));

  test("borda has the least rank, and mixed borda is the average over the least sums of levels", () =>
    holds(200, small, async (data) => {
      const oracle = new StakedBruteForce(data);
      const rankOf = (branching) => oracle.value(branching, "rank");
      expect(rankOf(oracle.find((await applyRule(data, "borda")).branching))).toEqual(
        least(oracle.branchings.map(rankOf)),
      );
      const levelsOf = (branching) => sum(branching.map((option) => oracle.level(option)));
      const lowest = Math.min(...oracle.branchings.map(levelsOf));
      const best = oracle.branchings.filter((branching) => levelsOf(branching) === lowest);
      expect(weightsOf(await applyRule(data, "mixed-borda"))).toEqual(
        expectedWeights(oracle, (voter) =>
          total(best.map((branching) => oracle.weight(branching, voter))).div(best.length),
        ),
      );
    }));
});

test("top-choice loses a vote in a cycle or at a dead end", async () => {
  const data = {
    ...ranked({ a: ["b", "p"], b: ["a", "p"], c: ["away", "p"], d: ["e"], e: ["p"] }),
    version: 2,
    fallback: "abstain",
  };
  data.delegations.push({ voter: "p", delegate: null });
  expect(await applyRule(data, "top-choice")).toMatchObject({
    weights: [{ voter: "p", weight: 3 }],
    unrepresented: ["a", "away", "b", "c"],
  });
});

test("mixed borda in floats stays within its stated error", async () => {
  // A fair walk along a line: voter i of 400 ends on the right with the chance i/401, and has the stake i.
  const line = Object.fromEntries(
    Array.from({ length: 400 }, (_, at) => [`v${at + 1}`, [[`v${at}`, `v${at + 2}`]]]),
  );
  const voters = Array.from({ length: 402 }, (_, at) => ({ name: `v${at}`, stake: at % 401 }));
  const { weights, error } = await applyRule({ ...ranked(line), version: 2, voters }, "mixed-borda");
  expect(Math.abs(weights[0].weight - (400 * 801) / 6)).toBeLessThan(error);
  const dense = await applyRule(generate("uniform", { voters: 2000, ties: 1 }), "mixed-borda");
  expect(
    Number(
      total(dense.weights.map(({ exactWeight }) => fraction(exactWeight)))
        .sub(2000)
        .abs(),
    ),
  ).toBeLessThan(dense.error);
});

test.each([
  ["a ladder", (at) => [`v${at ^ 1}`, `v${at + 2}`]],
  ["a ladder of ties", (at) => [[`v${(at | 1) + 1}`, `v${(at | 1) + 2}`]]],
  ["a chain that looks back", (at) => [`v${at > 0 ? at - 1 : 2}`, `v${at + 1}`]],
])("no rule blows up on %s", async (_, ballotOf) => {
  const { rules } = await compare(
    ranked(Object.fromEntries(Array.from({ length: 2000 }, (_, at) => [`v${at}`, ballotOf(at)]))),
  );
  for (const { weights, unrepresented } of rules)
    expect(sum(weights.map(({ weight }) => weight)) + unrepresented.length).toBeGreaterThan(2000.99);
});
