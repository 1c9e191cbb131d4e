import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { crosscheck, generate, lottery, model, solve, verify } from "../../../src/index.ts";
import { holds, KINDS } from "../../support/arbitraries.js";
import { fraction } from "../../support/fractions.js";
import { bestMixture, losesToNone } from "../../support/matrix-game.js";
import { attributedElections, problemFrom, problemLots } from "../../support/problems.js";

const saved = (result) => JSON.parse(JSON.stringify(result));
const small = (kinds = KINDS) => attributedElections(kinds, { least: 3, most: 4, degree: 2 });

describe("lottery, with a problem of the user's own", () => {
  it("agrees with the full matrix game, and verifies strictly", async () => {
    const seen = new Set();
    await holds(70, small(), problemLots, async ({ data, brute }, lots) => {
      fc.pre(brute.voters.length > 0 && brute.branchings.length <= 30);
      const { options, first, second, rows } = problemFrom(
        brute,
        brute.popular.length > 0 ? brute.popular : brute.branchings,
        lots,
      );
      const result = await lottery(data, options);
      expect(verify(data, saved(result), { strict: true })).toMatchObject({ reason: null });
      const allowed = brute.branchings.filter((branching) => brute.meets(branching, options));
      const game = losesToNone(brute);
      const value = bestMixture(allowed, first, [...game, ...rows]);
      seen.add(
        value === null ? "infeasible" : String(result.parts.some(({ outcomes }) => outcomes.length > 1)),
      );
      expect(result.expectedValue).toBe(value?.toFraction() ?? null);
      if (value === null) {
        expect(result.status).toBe("infeasible");
        if (rows.length !== 1 || rows[0].relation === "=" || !result.conflict.subjectTo) return;
        const nearest = bestMixture(allowed, { ...rows[0], side: rows[0].relation === "<=" ? 1 : -1 }, game);
        return void expect(result.rows[0].attainable).toBe(nearest?.toFraction());
      }
      const kept = { value: first.value, relation: "=", rhs: value };
      expect(result.secondValue).toBe(
        second && bestMixture(allowed, second, [...game, ...rows, kept]).toFraction(),
      );
    });
    expect(seen).toEqual(new Set(["infeasible", "true", "false"]));
  });

  const plain = generate("spatial", { voters: 40, degree: 3, ties: 0.3, seed: 4 });
  const election = {
    ...plain,
    version: 4,
    delegations: plain.delegations.map((option, at) => ({
      ...option,
      attributes: { travel: (at * at) % 17 },
    })),
  };

  it("gives a row's dual as the rate at which the optimum changes", async () => {
    const [{ value }] = (await lottery(election, { minimize: "cost", subjectTo: "travel >= 0" })).rows;
    const within = (rhs) => lottery(election, { minimize: "cost", subjectTo: `travel <= ${value} - ${rhs}` });
    const [tight, tighter] = [await within("7.3"), await within("7.301")];
    const rate = fraction(tight.expectedValue).sub(fraction(tighter.expectedValue)).mul(1000);
    expect(rate.valueOf()).toBeLessThan(0);
    expect(tight.rows[0]).toMatchObject({ slack: "0", dual: rate.toFraction() });
  });

  /** The result when the clock runs out in this round of the LP. */
  async function cutShort(input, options, round) {
    const realNow = performance.now.bind(performance);
    let jump = 0;
    performance.now = () => realNow() + jump;
    const onProgress = ({ stage, done }) => {
      if (stage.startsWith("Lottery under rows") && done === round) jump = 1e9;
    };
    return lottery(input, { ...options, timeLimit: 1e5, onProgress }).finally(() => delete performance.now);
  }

  it("gives the best lottery so far, if any, and a proved bound, when time runs out", async () => {
    const friends = generate("friends", { voters: 60, seed: 3 });
    const [{ value }] = (await lottery(friends, { minimize: "cost", subjectTo: "rank >= 0" })).rows;
    const options = { minimize: "cost", subjectTo: `rank <= ${value} - 1/3` };
    const best = await lottery(friends, options);
    const cuts = [];
    for (let round = 1; cuts.at(-1)?.status !== "popular"; round++)
      cuts.push(await cutShort(friends, options, round));
    for (const cut of cuts.slice(0, -1)) {
      expect(cut).toMatchObject({ status: "limit", minimized: false });
      expect(fraction(cut.bound).compare(best.exactValue)).toBeLessThan(0);
      expect(fraction(cut.exactValue ?? best.exactValue).compare(best.exactValue)).toBeGreaterThanOrEqual(0);
      expect(verify(friends, saved(cut)).checked).toContain(
        `no popular lottery that meets the conditions is better than ${cut.bound}`,
      );
    }
    expect(new Set(cuts.slice(0, -1).map(({ exactValue }) => exactValue === null))).toEqual(
      new Set([true, false]),
    );
  });

  it("keeps the first optimum, and proves a bound on the second, when time runs out on that", async () => {
    const options = { minimize: "rank", thenMaximize: "travel" };
    const [best, cut] = [await lottery(election, options), await cutShort(election, options, 1)];
    expect(cut).toMatchObject({ status: "limit", exactValue: best.exactValue, bound: best.exactValue });
    expect(fraction(cut.secondBound).compare(best.secondValue)).toBeGreaterThanOrEqual(0);
    expect(verify(election, saved(cut)).valid).toBe(true);
    expect(
      verify(election, { ...saved(cut), secondBound: fraction(best.secondValue).sub(1).toFraction() }).valid,
    ).toBe(false);
  });

  it("reports its bound while it runs, and stops at an abort", async () => {
    const { value, rows } = await lottery(election, { minimize: "cost", subjectTo: "travel >= 0" });
    const abort = new AbortController();
    const onProgress = ({ stage, bound }) => stage.startsWith("Lottery under rows") && abort.abort(bound);
    const options = {
      minimize: "cost",
      subjectTo: `travel <= ${rows[0].value} - 1`,
      onProgress,
      signal: abort.signal,
    };
    await expect(lottery(election, options)).rejects.toBe(value);
  });

  it.each(["glpk", "highs"])(
    "gives a row that cannot be tightened the dual of loosening it, on %s",
    async (solver) => {
      const free = await lottery(election, { minimize: "cost" });
      const delegates = new Set(free.marginals.map(({ delegate }) => delegate).filter(Boolean));
      let seen = 0;
      for (const name of [...delegates].slice(0, 4)) {
        const within = (most) =>
          lottery(election, {
            minimize: "cost",
            solver,
            method: "games",
            subjectTo: `followers(${name}) <= ${most}`,
          });
        const none = await within(0);
        if (none.status !== "popular") continue;
        const rate = fraction((await within("1/1000")).exactValue)
          .sub(none.exactValue)
          .mul(1000);
        expect(none.rows[0].dual).toBe(rate.toFraction());
        seen++;
      }
      expect(seen).toBeGreaterThan(0);
    },
  );

  it("refuses numbers that floats cannot hold, and takes those that they can", async () => {
    const huge = (power) => Array(power).fill("1e79").join("*");
    const { exactValue } = await lottery(election, { minimize: "cost" });
    const scaled = await lottery(election, {
      minimize: `${huge(3)} cost`,
      subjectTo: `${huge(3)} travel + rank >= 0`,
    });
    expect(fraction(scaled.exactValue).div(fraction("1e237")).toFraction()).toBe(exactValue);
    for (const options of [{ minimize: `${huge(4)} cost` }, { subjectTo: `${huge(4)} cost + rank >= 1` }])
      await expect(lottery(election, options)).rejects.toMatchObject({ code: "bad-number" });
    await expect(lottery(election, { even: true, minimize: `${huge(4)} cost` })).rejects.toThrow(
      /240 digits/,
    );
  });

  it("refuses what it cannot honour", async () => {
    await expect(lottery(election, { minimize: "max-rank" })).rejects.toThrow(/no sum/);
    expect(await lottery(election, { thenMinimize: "direct" })).toEqual(
      await lottery(election, { minimize: "cost", thenMinimize: "direct" }),
    );
    await expect(lottery(election, { minimize: "cost", maximize: "rank" })).rejects.toMatchObject({
      code: "conflicting-options",
    });
    await expect(model(election, "lp1", { branching: [], subjectTo: "travel <= 9" })).rejects.toThrow(
      /takes no objective/,
    );
  });
});

it("crosscheck compares the methods under a row", async () => {
  const election = generate("uniform", { voters: 9, degree: 3, ties: 0.6, seed: 5 });
  const free = await solve(election);
  const { agree, runs } = await crosscheck(election, { subjectTo: `cost >= ${free.value + 1}` });
  const answered = runs.filter(({ status, solver }) => status === "answered" && solver === "glpk");
  expect(agree).toBe(true);
  expect(answered.find(({ method }) => method === "cuts").answer).toBe(`expected value ${free.value + 1}`);
  expect(answered.find(({ method }) => method === "face").answer).toMatch(/^popular, value \d+$/);
});
