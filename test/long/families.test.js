import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { createElection, lottery, solve, verify } from "../../src/index.ts";
import { holds, KINDS } from "../support/arbitraries.js";
import { drawing, lots, selectsNothing, tabledElections } from "../support/families.js";
import { fraction } from "../support/fractions.js";
import { bestMixture, keptAt, losesToNone } from "../support/matrix-game.js";
import { bestBy, expressionsFor } from "../support/problems.js";

const saved = (result) => JSON.parse(JSON.stringify(result));

const unlessEmpty = (error) => (selectsNothing(error) ? null : Promise.reject(error));

/** Up to two families, and objectives of every linear kind. An aim is the largest of its pieces, or the least. */
function problemFor(data, brute, numbers) {
  const { draw, family, extreme } = drawing(data, numbers);
  const followers = brute.voters.map(
    (voter) => (taken) => fraction(taken.filter(({ delegate }) => delegate === voter).length),
  );
  const busiest = () => ({
    text: "max-followers",
    side: 1,
    pieces: followers,
    value: (taken) => fraction(Math.max(...followers.map((count) => count(taken).valueOf()))),
  });
  const shifted = () => {
    const { text, value: own } = draw(expressionsFor(brute));
    const value = (taken) => own(taken).add(2.5);
    return { text: `${text} + 2.5`, side: draw([1, -1]), pieces: [value], value };
  };
  const aim = () => draw([extreme, extreme, shifted, shifted, busiest])();
  const [first, second] = [aim(), draw([false, false, true]) ? aim() : undefined];
  const families = draw([[], ["f"], ["f"], ["f", "g"]]).map(family);
  const options = {
    [first.side > 0 ? "minimize" : "maximize"]: first.text,
    ...(second && { [second.side > 0 ? "thenMinimize" : "thenMaximize"]: second.text }),
    subjectTo: families.map(({ text }) => text),
  };
  return { options, first, second, rows: families.flatMap((own) => own.rows) };
}

describe("families of rows and least maxima", () => {
  it("give the best popular branching, or a minimal conflict, as enumeration does", async () => {
    const seen = new Set();
    await holds(90, tabledElections(), lots(24), async ({ data, brute }, numbers) => {
      fc.pre(brute.voters.length > 0);
      const { options, first, second, rows } = problemFor(data, brute, numbers);
      const result = await solve(data, options).catch(unlessEmpty);
      if (!result) return;
      seen.add(result.status);
      expect(result.version).toBe(5);
      expect(verify(data, saved(result), { ...options, strict: true })).toMatchObject({ reason: null });
      const meeting = (some) => brute.popular.filter((taken) => some.every((row) => row.holds(taken)));
      if (brute.popular.length === 0) return void expect(result.status).toBe("none");
      if (meeting(rows).length === 0) {
        const conflict = rows.filter((_, at) => result.conflict.subjectTo.includes(result.rows[at].row));
        expect(meeting(conflict)).toEqual([]);
        for (const row of conflict)
          expect(meeting(conflict.filter((other) => other !== row))).not.toEqual([]);
        return;
      }
      const best = bestBy(first, meeting(rows));
      expect(result.exactValue).toBe(best.value.toFraction());
      expect(result.secondValue).toBe(second && bestBy(second, best.branchings).value.toFraction());
      expect(result.rows?.map(({ name }) => name) ?? []).toEqual(rows.map(({ name }) => name));
    });
    expect([...seen]).toEqual(expect.arrayContaining(["popular", "infeasible"]));
  });

  it("give the best popular lottery, as the full matrix game does", async () => {
    const seen = new Set();
    await holds(
      50,
      tabledElections(KINDS, { least: 3, most: 4, degree: 2 }),
      lots(24),
      async ({ data, brute }, numbers) => {
        fc.pre(brute.voters.length > 0 && brute.branchings.length <= 30);
        const { options, first, second, rows } = problemFor(data, brute, numbers);
        const result = await lottery(data, options).catch(unlessEmpty);
        if (!result) return;
        seen.add(result.status);
        expect(verify(data, saved(result), { ...options, strict: true })).toMatchObject({ reason: null });
        const all = [
          ...losesToNone(brute),
          ...rows.map(({ excess, relation }) => ({ value: excess, relation, rhs: 0 })),
        ];
        const best = bestMixture(brute.branchings, first, all);
        expect(result.exactValue).toBe(best?.toFraction() ?? null);
        if (!second || !best) return;
        expect(result.secondValue).toBe(
          bestMixture(brute.branchings, second, [...all, ...keptAt(first, best)]).toFraction(),
        );
      },
    );
    expect([...seen].sort()).toEqual(["infeasible", "popular"]);
  });

  it.each([
    [{ minimize: "count" }, 4],
    [{ minimize: "max (EUR)" }, 4],
    [{ minimize: "cost + 1" }, 5],
    [{ minimize: "max-followers" }, 5],
    [{ subjectTo: "followers(p) <= 1 for each p in people" }, 5],
    [{ subjectTo: Array.from({ length: 51 }, (_, at) => `cost <= ${at + 9}`) }, 5],
  ])("save %j as version %i", async (options, version) => {
    const attributes = { count: 1, "max (EUR)": 2 };
    const election = createElection({
      version: 4,
      delegations: [{ voter: "A", delegate: "B", rank: 1, cost: 1, attributes }],
    });
    expect((await solve(election, options)).version).toBe(version);
  });
});
