import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { MODEL_KINDS } from "../../src/election/results/model.ts";
import {
  approximate,
  audit,
  formatModel,
  formulate,
  generate,
  lottery,
  model,
  readElection,
  solve,
} from "../../src/index.ts";
import { numberOf } from "../support/brute-force.js";
import { scratch } from "../support/cli.js";
import { AWKWARD_NAMES, circleOf, FOUR_VOTERS, ROOT } from "../support/examples.js";
import { READERS } from "../support/model-readers.js";

const file = scratch();
const example = (name) => readElection(join(ROOT, "examples", name));

/** `optimum` is null for a model with no feasible point. */
function expectAllToReach(result, optimum) {
  for (const format of ["lp", "mps"]) {
    const path = file(`model.${format}`, formatModel(result, format));
    const sign = format === "mps" && result.sense === "maximize" ? -1 : 1;
    for (const [name, read] of Object.entries(READERS)) {
      const found = read(path, format);
      const what = `${name} on ${format} gives ${found}, and we ${optimum}`;
      if (optimum === null || found === null) expect(found, what).toBe(optimum);
      else expect(Math.abs(sign * found - optimum), what).toBeLessThan(1e-7 * (1 + Math.abs(optimum)));
    }
  }
  for (const items of [result.columns, result.rows])
    expect(new Set(items.map((item) => item.name)).size).toBe(items.length);
}

function withCosts(election, costOf) {
  return {
    ...election,
    delegations: election.delegations.map((option, at) => ({ ...option, cost: costOf(at) })),
  };
}

const small = generate("uniform", { voters: 6, degree: 2, ties: 0.4, seed: 2 });
const ELECTIONS = {
  "four voters": FOUR_VOTERS,
  committee: await example("committee.csv"),
  "awkward names": circleOf(AWKWARD_NAMES),
  "clashing names": circleOf(["a_b", "a", "b", "a b", "a.2", "é", "e", "End"]),
  "the formats' own words": circleOf(["free", "inf", "st", "Bounds", "RHS", "MARKER", "1e5"]),
  "names of every length": circleOf([1, 2, 3, 4, 5, 6, 9, 24].map((length) => "n".repeat(length))),
  "long names": circleOf(["a", "b", "c", "d"].map((letter) => letter.repeat(300))),
  "generated rows": generate("uniform", { voters: 16, degree: 3, direct: 0, ties: 0.3 }),
  "float costs": withCosts(small, (at) => Math.sqrt(at + 2) / 10 ** (at % 7)),
  "costs of 80 places": withCosts(small, (at) => `${at}.${"142857".repeat(13)}01`),
  stakes: generate("uniform", { voters: 6, degree: 2, direct: 0, stakes: 2, seed: 3 }),
  nobody: { delegations: [] },
};

describe.each(Object.keys(ELECTIONS))("glpsol, CBC and HiGHS reach our optimum for %s", (name) => {
  const election = ELECTIONS[name];
  const hasStakes = name === "stakes";
  const kinds = MODEL_KINDS.filter((kind) => !hasStakes || !["face", "extended"].includes(kind));

  test.each(kinds)("%s", async (kind) => {
    const branching = await approximate(election);
    const total = branching.weights.reduce((sum, { weight }) => sum + weight, 0);
    const { objective, value } = await solve(election, { method: "combinatorial" });
    const expected = {
      lp1: () => total - branching.margin,
      lp2: () => expected.lp1(),
      arborescence: async () => {
        if (hasStakes)
          return (await (await formulate(election, kind, { minimize: "direct" })).solve()).objective;
        // The strongest rival of everyone voting directly has the fewest direct voters.
        return total - (await audit(election, [])).margin;
      },
      face: () => value,
      extended: () => value,
      lottery: async () => numberOf((await lottery(election, { minimize: objective })).expectedValue),
    };
    const options = kind.startsWith("lp")
      ? { branching }
      : { minimize: kind === "arborescence" ? "direct" : objective };
    expectAllToReach(await model(election, kind, options), await expected[kind]());
  });
});

describe("integrality reaches the readers", () => {
  test("the popular lotteries of four voters hold no whole point", async () => {
    const lotteries = await formulate(FOUR_VOTERS, "lottery", { minimize: "rank" });
    expectAllToReach(lotteries.model(), 7);
    expectAllToReach(lotteries.model({ integer: true }), null);
  });

  test.each(["committee", "generated rows"])("a problem of the user's own, on %s", async (name) => {
    const election = ELECTIONS[name];
    const least = (await solve(election)).value;
    const subjectTo = [
      `free: cost <= ${least} + 4.5`,
      "Bounds: 1/3 direct + 1/7 rank >= 1",
      "cost >= 0",
      "cost >= 1",
    ];
    const options = { maximize: "cost - 1/3 rank", subjectTo };
    const { value } = await solve(election, options);
    for (const kind of ["face", "extended"]) expectAllToReach(await model(election, kind, options), value);
    expectAllToReach(await model(election, "lottery", { ...options, integer: true }), value);
    expectAllToReach(
      await model(election, "lottery", options),
      numberOf((await lottery(election, options)).expectedValue),
    );
    const face = await formulate(election, "face", options);
    expect((await face.solve({ integer: true })).objective).toBe(value);
    expectAllToReach(face.model({ integer: true }), value);
  });

  test("an integer column without an upper bound is not taken to be binary", () => {
    const named = (name) => ({ name, symbol: name, family: "test", meaning: name });
    const columns = [
      { ...named("k"), cost: 1, lower: 0, upper: null, integer: true },
      { ...named("y"), cost: 1, lower: null, upper: null, integer: false },
    ];
    const rows = [
      { ...named("least"), columns: [0], coefficients: [2], relation: ">=", rhs: 5 },
      { ...named("below"), columns: [1], coefficients: [1], relation: ">=", rhs: -1.5 },
    ];
    expectAllToReach({ name: "test", notes: [], sense: "minimize", columns, rows }, 1.5);
  });
});

test("a row of thirds is written exactly, and a cost that is rounded is said to be", async () => {
  const result = await model(FOUR_VOTERS, "arborescence", { minimize: "rank" });
  const thirds = {
    ...{ name: "thirds", family: "user", meaning: "thirds", relation: "=", columns: [0] },
    ...{ coefficients: [2 / 3], rhs: 1 / 3, exactCoefficients: ["2/3"], exactRhs: "1/3" },
  };
  const exact = { ...result, rows: [...result.rows, thirds] };
  expect(formatModel(exact)).toContain(`thirds: 2 ${result.columns[0].name} = 1\n`);
  expect(formatModel(exact, "text")).toContain("= 1/3");
  expect(formatModel(exact)).not.toContain("nearest float");

  const rounded = {
    ...exact,
    columns: result.columns.map((column) => ({ ...column, cost: 1 / 3, exactCost: "1/3" })),
  };
  for (const format of ["lp", "mps"]) expect(formatModel(rounded, format)).toContain("nearest float");
  expectAllToReach(rounded, 4 / 3);
});
