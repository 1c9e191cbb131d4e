import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { lottery, solve, verify } from "../../src/index.ts";
import { ROOT } from "../support/examples.js";

const FILE = join(ROOT, "../shared/optimise-cases.json");
const cases = existsSync(FILE) ? JSON.parse(readFileSync(FILE, "utf8")) : [];

describe.skipIf(cases.length === 0)("a problem of the user's own", () => {
  test.each(cases.map((own) => [own.name, own]))("%s", async (_, { election, budget, ...expected }) => {
    const subjectTo = [`travel <= ${budget}`];
    const results = [
      await solve(election, { minimize: "cost", subjectTo }),
      await lottery(election, { minimize: "cost", subjectTo }),
      await solve(election, { maximize: "cost" }),
      await solve(election, { minimize: "direct", thenMinimize: "cost" }),
    ];
    expect(expected).toMatchObject({
      cheapestWithinBudget: results[0].exactValue,
      lotteryWithinBudget: results[1].expectedValue,
      dearest: results[2].exactValue,
      fewestDirectThenCheapest: results[3].secondValue,
    });
    for (const result of results)
      expect(verify(election, JSON.parse(JSON.stringify(result)), { strict: true }).reason).toBeNull();
  });
});
