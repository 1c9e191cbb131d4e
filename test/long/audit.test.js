import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { approximate, audit, createElection, generate, verify } from "../../src/index.ts";
import { marginOf } from "../../src/methods/branchings/audit.ts";
import { allBranchings } from "../../src/methods/branchings/enumerate.ts";
import { elections, holds, index, KINDS, pick } from "../support/arbitraries.js";
import { asDelegation, BruteForce, numberOf } from "../support/brute-force.js";
import { choices, FOUR_VOTERS } from "../support/examples.js";

const isLaminar = (sets) =>
  sets.every((a) =>
    sets.every((b) => [0, a.length, b.length].includes(a.filter((voter) => b.includes(voter)).length)),
  );

describe.each(KINDS)("against brute force, %s preferences", (kind) => {
  test("the audit gives the margin, the factor and the strongest rival", () => {
    const route = fc.constantFrom({}, ...["glpk", "highs", "js"].map((solver) => ({ method: "lp", solver })));
    return holds(200, elections([kind]), index, route, async (data, number, way) => {
      const oracle = new BruteForce(data);
      const branching = pick(oracle.branchings, number);
      const result = await audit(data, branching.map(asDelegation), way);
      expect([result.margin, numberOf(result.factor)]).toEqual([
        oracle.margin(branching),
        oracle.factor(branching),
      ]);
      if (result.rival)
        expect(oracle.tally(oracle.find(result.rival.branching), branching)).toEqual([
          result.rival.votesFor,
          result.rival.votesAgainst,
        ]);
      expect(isLaminar(result.certificate.sets)).toBe(true);
      expect(verify(data, result).reason).toBeNull();
    });
  });

  test("approximate has the least margin, and its factor is within its bounds", () =>
    holds(150, elections([kind], { least: 4, most: 5, degree: 2 }), async (data) => {
      const oracle = new BruteForce(data);
      const least = (measure) =>
        Math.min(...oracle.branchings.map((branching) => oracle[measure](branching)));
      expect(await approximate(data)).toMatchObject({ status: "optimal", margin: least("margin") });
      const { factor, bound, status, branching } = await approximate(data, { measure: "factor" });
      expect(numberOf(factor)).toBe(oracle.factor(oracle.find(branching)));
      expect(bound).toBeLessThanOrEqual(least("factor"));
      expect(status === "optimal").toBe(numberOf(factor) === bound);
      if (kind === "strict") expect(numberOf(factor)).toBeLessThanOrEqual(2);
    }));
});

/** Copies of the four voters, each with a few more options that lead anywhere and may be incomparable. */
const tangledCopies = fc
  .array(fc.tuple(index, index, index), { minLength: 2, maxLength: 5 })
  .map((extras) => {
    const voters = Array.from({ length: 8 }, (_, at) => `v${at}`);
    const delegations = voters.flatMap((voter, at) =>
      [1, 2].map((step) => ({ id: `${at}^${step}`, voter, delegate: voters[at ^ step] })),
    );
    const prefer = voters.map((_, at) => [`${at}^1`, `${at}^2`]);
    extras.forEach(([from, step, worseThan], at) => {
      const own = (from % 4) + 4 * (at % 2);
      delegations.push({
        id: `x${at}`,
        voter: voters[own],
        delegate: voters[own ^ (at < 2 ? 4 + (step % 4) : 1 + (step % 7))],
      });
      if (at < 2 || worseThan % 3 > 0) prefer.push([`${own}^${at < 2 ? 2 : worseThan % 3}`, `x${at}`]);
    });
    return { voters, delegations, prefer };
  });

test("under partial orders the integer program finds the least margin of several obstructions", async () => {
  let programs = 0;
  await holds(25, tangledCopies, fc.constantFrom("glpk", "highs"), async (data, solver) => {
    const election = createElection(data);
    let least = Infinity;
    for (const branching of allBranchings(election))
      least = Math.min(least, marginOf(election, branching).margin);
    const result = await approximate(election, { solver });
    expect(result).toMatchObject({ status: "optimal", margin: least });
    programs += Number(result.methods.includes("integer-program"));
  });
  expect(programs).toBeGreaterThan(0);
});

/** The paper's reduction from matchings. Its parallel direct votes become delegations to a voter "r". */
function matchingElection(elements, edges) {
  const delegations = [];
  const prefer = [];
  const add = (id, voter, delegate) => delegations.push({ id, voter, delegate });
  for (const x of elements) {
    for (const copy of [1, 2]) {
      add(`${x} d${copy}`, `${x}l`, `${x}u`);
      add(`${x} r${copy}`, `${x}l`, "r");
      prefer.push([`${x} d${copy}`, `${x} r${copy}`]);
      for (const edge of edges.filter((own) => own.includes(x))) add(`${x} ${edge}${copy}`, `${x}u`, `${x}l`);
    }
    for (const other of [...elements].filter((y) => y !== x)) {
      add(`${x} ${other}`, `${x}u`, `${other}u`);
      for (const edge of edges.filter((own) => own.includes(x)))
        prefer.push([`${x} ${edge}${edge.includes(other) ? 2 : 1}`, `${x} ${other}`]);
    }
  }
  return { delegations, prefer };
}

test("under partial orders the least margin can lie below the number of obstructions", async () => {
  expect(await approximate(matchingElection("abcd", ["ab", "cd"]))).toMatchObject({
    status: "optimal",
    margin: 2,
    obstructions: { length: 4 },
  });
});

test.each([2, 3, 4, 5, 6, 7, 8, 9, 10])(
  "G_%d has that factor, and a quarter of its voters as its least margin",
  async (k) => {
    const election = createElection(generate("hypercube", { voters: 2 ** k }));
    expect((await approximate(election, { measure: "factor" })).factor).toBe(String(k));
    expect(await approximate(election)).toMatchObject({ status: "optimal", margin: 2 ** (k - 2) });
  },
);

test.each([1, 2, 3])(
  "the factor is at most log2 n under strict rankings, and finite with ties: seed %d",
  async (seed) => {
    const factorWith = async (ties) =>
      numberOf(
        (
          await approximate(generate("spatial", { voters: 500, direct: 0, ties, seed }), {
            measure: "factor",
          })
        ).factor,
      );
    expect(await factorWith(0)).toBeLessThanOrEqual(8);
    expect(await factorWith(0.3)).toBeLessThan(Infinity);
  },
);

test.each(["glpk", "highs", "js"])(
  "row and column generation on %s meet the combinatorial margin",
  async (solver) => {
    const data = generate("spatial", { voters: 40, direct: 0 });
    for (const branching of [[], await approximate(data)]) {
      const { margin, lp } = await audit(data, branching, { method: "lp", solver });
      expect(lp).toMatchObject({ lp1: 40 - margin, lp2: 40 - margin });
      expect(lp.lp1Rows).toBeGreaterThan(40);
    }
  },
);

test.each([
  ["a>b b>d d>c c>a", /cycle: "a" → "b" → "d" → "c" → "a"/],
  ["a>d", /"a" → "d" is not on that voter's ballot/],
  ["z>a", /"z" is no voter/],
  ["a>b a>c", /"a" already has a choice/],
])("%s is no branching, and the message says why", (text, message) =>
  expect(audit(FOUR_VOTERS, choices(text))).rejects.toThrow(message),
);

test("a voter who is left out votes directly", async () => {
  expect(await audit(FOUR_VOTERS, [])).toMatchObject({
    margin: 3,
    factor: "infinity",
    rival: { votesFor: 3, votesAgainst: 0 },
  });
});
