import { existsSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { lottery, readProblem } from "../../src/index.ts";
import { ROOT } from "../support/examples.js";

const PLANS = join(ROOT, "../shared/plans");

test.skipIf(!existsSync(PLANS)).each([
  ["spatial-2000", 76953.7399],
  ["friends-200", 9128.8451],
])("the cheapest lottery of the plan %s", async (name, value) => {
  const { election, options } = await readProblem(join(PLANS, name, "plan.json"));
  expect(await lottery(election, options)).toMatchObject({
    status: "popular",
    minimized: true,
    value: expect.closeTo(value, 4),
  });
});
