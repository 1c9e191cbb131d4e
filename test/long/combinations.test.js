// Every feature of a problem, drawn together with the others and held against enumeration.
import fc from "fast-check";
import { expect, it } from "vitest";
import { crosscheck, solve, tradeoff, verify } from "../../src/index.ts";
import { holds } from "../support/arbitraries.js";
import { asDelegation } from "../support/brute-force.js";
import { drawing, lots, selectsNothing, tabledElections } from "../support/families.js";
import { fraction } from "../support/fractions.js";
import { bestBy, expressionsFor, problemFrom, problemLots } from "../support/problems.js";

/** Its popular branchings are enumerated, and most have several. */
const cases = fc
  .tuple(tabledElections(["weak", "weak", "strict", "partial"], { least: 4, most: 5 }), problemLots, lots(40))
  .filter(([{ brute }, , [lot]]) => brute.voters.length > 1 && (brute.popular.length > 2 || lot % 8 === 0));

/** Rows, a family of rows, caps, forced and forbidden options, and one or two objectives of any kind. */
function drawProblem({ data, brute }, rowLots, numbers) {
  const { draw, family, extreme } = drawing(data, numbers);
  const candidates = brute.popular.length > 0 ? brute.popular : brute.branchings;
  const largest = (text) => ({ text, side: 1, value: (branching) => fraction(brute.value(branching, text)) });
  const followers = {
    text: "max-followers",
    side: 1,
    value: (branching) => fraction(brute.maxFollowers(branching)),
  };
  const sum = () => ({ ...draw(expressionsFor(brute)), side: draw([1, 1, -1]) });
  const aim = () =>
    draw([sum, sum, extreme, () => followers, () => largest(draw(["max-rank", "max-weight"]))])();
  const [first, second] = [aim(), draw([true, false]) ? aim() : undefined];

  const { options, rows } = problemFrom(brute, candidates, rowLots);
  const kept = rows.slice(0, draw([0, 1, 2]));
  const families = draw([true, false, false]) ? [family("limit")] : [];
  const maxFollowers = draw([true, false, false]) ? brute.maxFollowers(draw(candidates)) : undefined;
  const heaviest = largest("max-weight").value;
  const cap = draw([true, false, false]) ? heaviest(draw(candidates)) : undefined;
  const maxWeight = cap?.compare(0) > 0 ? cap : undefined;
  const { force, forbid } = options;
  const meets = (branching) =>
    brute.meets(branching, { force, forbid, maxFollowers }) &&
    (!maxWeight || heaviest(branching).compare(maxWeight) <= 0) &&
    [...kept, ...families.flatMap((own) => own.rows)].every((row) => row.holds(branching));
  return {
    draw,
    first,
    second,
    answers: brute.popular.filter(meets),
    conditions: {
      ...{ force, forbid, maxFollowers, maxWeight: maxWeight?.toFraction() },
      subjectTo: [...kept, ...families].map(({ text }) => text),
    },
    aims: {
      [first.side > 0 ? "minimize" : "maximize"]: first.text,
      ...(second && { [second.side > 0 ? "thenMinimize" : "thenMaximize"]: second.text }),
    },
  };
}

const unlessEmpty = (task) =>
  task.catch((error) => {
    fc.pre(!selectsNothing(error));
    throw error;
  });

const WAYS = [
  {},
  {},
  { solver: "highs" },
  { solver: "js" },
  { method: "combinatorial" },
  { method: "face", solver: "glpk" },
  { method: "extended" },
];

it("solve finds the optimum of any combination, and proves it", async () => {
  const seen = new Set();
  await holds(200, cases, async ([election, rowLots, numbers]) => {
    const { data, brute } = election;
    const { draw, first, second, answers, conditions, aims } = drawProblem(election, rowLots, numbers);
    const start = draw([undefined, draw(brute.branchings).map(asDelegation)]);
    const result = await unlessEmpty(solve(data, { ...aims, ...conditions, ...draw(WAYS), start }));
    expect(verify(data, JSON.parse(JSON.stringify(result)), { strict: true }).reason).toBeNull();
    seen.add(result.status);
    for (const { method, effect } of result.steps) if (effect === "solved") seen.add(method);
    if (answers.length === 0) {
      expect(result.status).toBe(brute.popular.length > 0 ? "infeasible" : "none");
      return;
    }
    const best = bestBy(first, answers);
    expect(result).toMatchObject({ status: "popular", exactValue: best.value.toFraction() });
    expect(result.secondValue).toBe(second && bestBy(second, best.branchings).value.toFraction());
    expect(answers).toContain(brute.find(result.branching));
  });
  for (const expected of ["popular", "infeasible", "combinatorial", "relaxation", "tree", "integer-program"])
    expect(seen).toContain(expected);
}, 120_000);

it("with a gap, the optimum lies between the value and the bound", async () => {
  let stops = 0;
  await holds(80, cases, async ([election, rowLots, numbers]) => {
    const { draw, first, answers, conditions, aims } = drawProblem(election, rowLots, numbers);
    fc.pre(answers.length > 1);
    const start = draw(answers).map(asDelegation);
    const result = await unlessEmpty(
      solve(election.data, { ...aims, ...conditions, ...draw(WAYS), gap: "60%", start }),
    );
    expect(result.status).toBe("popular");
    expect(verify(election.data, JSON.parse(JSON.stringify(result))).reason).toBeNull();
    const [value, bound] = [fraction(result.exactValue), fraction(result.exactBound ?? result.exactValue)];
    const best = bestBy(first, answers).value;
    expect(first.side * bound.compare(best)).toBeLessThanOrEqual(0);
    expect(value.sub(bound).abs().compare(value.abs().mul(0.6))).toBeLessThanOrEqual(0);
    if (!value.equals(best)) expect(result).toMatchObject({ proof: null, gap: "3/5", version: 5 });
    stops += Number(result.proof === null);
  });
  expect(stops).toBeGreaterThan(3);
}, 120_000);

it("tradeoff lists the undominated points under any conditions", async () => {
  await holds(40, cases, async ([election, rowLots, numbers]) => {
    const { data, brute } = election;
    const { answers, conditions } = drawProblem(election, rowLots, numbers);
    const [travel, time] = expressionsFor(brute);
    const result = await unlessEmpty(tradeoff(data, "travel", "time", { ...conditions, all: true }));
    const pairs = answers.map((branching) => [travel.value(branching), time.value(branching)]);
    const dominates = (a, b) =>
      a.every((own, at) => own.compare(b[at]) <= 0) && a.some((own, at) => !own.equals(b[at]));
    const expected = pairs.filter((pair) => !pairs.some((other) => dominates(other, pair)));
    expect(new Set((result.points ?? []).map(({ values }) => values.join()))).toEqual(
      new Set(expected.map((pair) => pair.map((value) => value.toFraction()).join())),
    );
    expect(verify(data, JSON.parse(JSON.stringify(result))).reason).toBeNull();
  });
}, 120_000);

it("crosscheck takes any combination, and all its methods agree", async () => {
  await holds(8, cases, async ([election, rowLots, numbers]) => {
    const { first, answers, conditions, aims } = drawProblem(election, rowLots, numbers);
    fc.pre(answers.length > 0);
    const { agree, runs } = await unlessEmpty(crosscheck(election.data, { ...aims, ...conditions }));
    expect(agree, JSON.stringify(runs)).toBe(true);
    expect(runs[0].answer.split(", ")[1]).toBe(`value ${bestBy(first, answers).value.toFraction()}`);
  });
}, 120_000);
