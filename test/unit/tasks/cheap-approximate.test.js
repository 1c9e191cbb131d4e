import { expect, test } from "vitest";
import fc from "fast-check";
import { approximate, createElection, generate, verify } from "../../../src/index.ts";
import { marginOf } from "../../../src/methods/branchings/audit.ts";
import { cheapWithLeastMargin } from "../../../src/methods/branchings/margin-penalties.ts";
import { safeFaceOf } from "../../../src/methods/branchings/safe-face.ts";
import { travelElections, valueBy } from "../../support/alternatives.js";
import { elections, holds } from "../../support/arbitraries.js";
import { numberOf } from "../../support/brute-force.js";
import { fraction } from "../../support/fractions.js";
import { least } from "../../support/staked.js";

const sizes = { least: 3, most: 4, paired: fc.constant(true) };

test.each([
  ["equal stakes", 60, { sizes }],
  ["stakes and absent voters", 30, { sizes, staked: true }],
])("on small elections the value is the best at the least margin: %s", (_, runs, kind) =>
  holds(runs, travelElections(kind), async ({ data, brute: enumerate, drawn }) => {
    const brute = enumerate();
    if (brute.voters.length === 0) return;
    const [objective, sense] = [drawn[0] % 2 ? "cost" : "travel", drawn[1] % 3 ? 1 : -1];
    const result = await approximate(data, { [sense > 0 ? "minimize" : "maximize"]: objective });
    const margins = brute.branchings.map((branching) => fraction(brute.margin(branching)));
    const leastUnpopular = brute.branchings.filter((_, at) => margins[at].equals(least(margins)));
    const best = least(leastUnpopular.map((branching) => valueBy(brute, branching, objective).mul(sense)));
    expect(leastUnpopular).toContain(brute.find(result.branching));
    expect(result).toMatchObject({ version: 4, exactValue: best.mul(sense).toFraction(), provedLeast: true });
    expect(verify(data, result).valid).toBe(true);
  }),
);

test.each([false, true])(
  "an objective never raises the factor, and is least where it says so (stakes: %s)",
  (staked) =>
    holds(
      40,
      travelElections({ sizes: { least: 3, most: 4 }, staked }),
      async ({ data, brute: enumerate }) => {
        const brute = enumerate();
        if (brute.voters.length === 0) return;
        const plain = await approximate(data, { measure: "factor" });
        const result = await approximate(data, { measure: "factor", minimize: "cost" });
        const factor = numberOf(result.factor);
        expect(factor).toBeLessThanOrEqual(numberOf(plain.factor));
        expect(result.value).toBeLessThanOrEqual(Number(brute.value(brute.find(plain.branching), "cost")));
        if (!result.provedLeast) return;
        const cheaper = brute.branchings.filter((other) => Number(brute.value(other, "cost")) < result.value);
        for (const other of cheaper)
          expect(numberOf(String(brute.factor(other)))).toBeGreaterThanOrEqual(factor);
      },
    ),
);

function expectLeastMargin(data) {
  const election = createElection(data);
  const face = safeFaceOf(election);
  expect(marginOf(election, cheapWithLeastMargin(face, election.cost)).margin).toBe(
    face.obstructions().length,
  );
}

test("the penalties alone always give the least margin", async () => {
  await holds(200, elections(["strict", "weak"], { least: 4, most: 14 }), async (data) =>
    expectLeastMargin(data),
  );
  for (const family of ["spatial", "friends"])
    for (let seed = 1; seed <= 5; seed++)
      expectLeastMargin(generate(family, { voters: 200, seed, ties: (seed - 1) / 15 }));
});

test("a large election gets a cheaper branching of the same margin, with no claim that it is least", async () => {
  const data = generate("spatial", { voters: 600 });
  const [plain, cheap] = [await approximate(data), await approximate(data, { minimize: "cost" })];
  const costOf = new Map(data.delegations.map(({ voter, delegate, cost }) => [`${voter}>${delegate}`, cost]));
  const plainCost = plain.branching.reduce(
    (sum, { voter, delegate }) => sum + (costOf.get(`${voter}>${delegate}`) ?? 0),
    0,
  );
  expect(plain.margin).toBeGreaterThan(0);
  expect(plain).not.toHaveProperty("value");
  expect(cheap).toMatchObject({ margin: plain.margin, status: "optimal", provedLeast: false });
  expect(cheap.value).toBeLessThan(plainCost);
});

test("both directions at once are refused", () =>
  expect(approximate(generate("complete"), { minimize: "cost", maximize: "rank" })).rejects.toMatchObject({
    code: "conflicting-options",
  }));
