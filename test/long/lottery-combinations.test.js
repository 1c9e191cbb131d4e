import fc from "fast-check";
import { expect, it } from "vitest";
import { lottery, verify } from "../../src/index.ts";
import { holds, index, KINDS, pick } from "../support/arbitraries.js";
import { fraction, total } from "../support/fractions.js";
import { bestMixture, keptAt, losesToNone } from "../support/matrix-game.js";
import { attributedElections, problemFrom, problemLots } from "../support/problems.js";

const followersOf = (voter) => (branching) =>
  fraction(branching.filter(({ delegate }) => delegate === voter).length);

/** Adds to a problem, as the lots fall: a cap, a least maximum in either place, evenness, no objective, and a solver. */
function combined(brute, { options, first, second, rows }, lots) {
  const draws = [...lots];
  const draw = (list) => pick(list, draws.pop());
  const { minimize, maximize, thenMinimize, thenMaximize, ...conditions } = options;
  const load = { pieces: brute.voters.map(followersOf), side: 1 };
  const [objectives, aims] = draw([
    [{ minimize, maximize, thenMinimize, thenMaximize }, second ? [first, second] : [first]],
    [{ minimize, maximize }, [first]],
    [{ minimize: "max-followers" }, [load]],
    [{ minimize: "max-followers", thenMinimize: minimize, thenMaximize: maximize }, [load, first]],
    [{ minimize, maximize, thenMinimize: "max-followers" }, [first, load]],
    [{}, []],
  ]);
  const maxFollowers = draw([undefined, undefined, undefined, 1, 1, 2]);
  const caps = maxFollowers ? load.pieces.map((value) => ({ value, relation: "<=", rhs: maxFollowers })) : [];
  const how = { even: draw([true, false, false]), solver: draw([undefined, "highs", "highs", "js"]) };
  return { options: { ...objectives, ...conditions, maxFollowers, ...how }, aims, rows: [...rows, ...caps] };
}

it("all features of a lottery together agree with the full matrix game", async () => {
  const seen = new Set();
  const elections = attributedElections(KINDS, { least: 3, most: 4, degree: 2 });
  const lots = fc.array(index, { minLength: 4, maxLength: 4 });
  await holds(150, elections, problemLots, lots, async ({ data, brute }, forProblem, forMore) => {
    fc.pre(brute.voters.length > 0 && brute.branchings.length <= 24);
    const candidates = brute.popular.length > 0 ? brute.popular : brute.branchings;
    const { options, aims, rows } = combined(brute, problemFrom(brute, candidates, forProblem), forMore);
    const result = await lottery(data, options);
    expect(verify(data, JSON.parse(JSON.stringify(result)), { strict: true })).toMatchObject({
      reason: null,
    });

    const allowed = brute.branchings.filter((branching) =>
      brute.meets(branching, { ...options, maxFollowers: undefined }),
    );
    const kept = [...losesToNone(brute), ...rows];
    const isFeasible = bestMixture(allowed, { value: () => fraction(0), side: 1 }, kept) !== null;
    expect(result.status).toBe(isFeasible ? "popular" : "infeasible");
    for (const mark of [result.status, ...result.methods]) seen.add(mark);
    if (!isFeasible) return;
    aims.forEach((aim, at) => {
      const best = bestMixture(allowed, aim, kept);
      expect([result.exactValue, result.secondValue][at]).toBe(best.toFraction());
      kept.push(...keptAt(aim, best));
    });
    if (!options.even) return;

    // x has the least sum of squares exactly when no other x' has x · x' < x · x.
    const x = new Map(
      result.marginals.map((marginal) => [brute.option(marginal), fraction(marginal.probability)]),
    );
    const alongX = { value: (branching) => total(branching.map((option) => x.get(option) ?? 0)), side: 1 };
    const squares = total([...x.values()].map((mass) => mass.mul(mass)));
    expect(bestMixture(allowed, alongX, kept).toFraction()).toBe(squares.toFraction());
    if (result.certificate.even.mostEven.rowMultipliers) seen.add("even on a row");
  });
  expect([...seen]).toEqual(
    expect.arrayContaining(["popular", "infeasible", "lp", "projection", "even on a row"]),
  );
});
