import { existsSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { lottery, readElection, verify } from "../../src/index.ts";
import { ROOT } from "../support/examples.js";

const DATA = join(ROOT, "../shared/data");

test.skipIf(!existsSync(DATA)).each([
  ["friends-500-costs.csv", "24254"],
  ["friends-1000-costs.csv", "95375/2"],
])("the cheapest lottery of %s costs %s", async (name, value) => {
  const election = await readElection(join(DATA, name));
  const result = await lottery(election, { minimize: "cost" });
  expect(result.expectedValue).toBe(value);
  expect(verify(election, result).checked).toContain("no popular lottery is cheaper");
});
