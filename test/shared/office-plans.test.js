import { existsSync, readFileSync } from "node:fs";
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { readProblem, solve, verify } from "../../src/index.ts";
import { ROOT } from "../support/examples.js";

const SHARED = join(ROOT, "../shared");
const isThere = existsSync(join(SHARED, "plans"));
const faults = isThere ? JSON.parse(readFileSync(join(SHARED, "faults/expected.json"), "utf8")) : [];

async function solved(name, more) {
  const { election, options } = await readProblem(join(SHARED, "plans", name, "plan.json"));
  const result = await solve(election, { ...options, ...more });
  expect(verify(election, JSON.parse(JSON.stringify(result))).reason).toBeNull();
  return result;
}

describe.skipIf(!isThere)("plans with many rows", { timeout: 300_000 }, () => {
  test.each([
    ["office-300", 19722.12],
    ["office-1000", 66934.9],
  ])("%s has the least cost %d", async (name, value) => {
    expect(await solved(name)).toMatchObject({ status: "popular", value });
  });

  test("office-2000 has its optimum between the value and the bound", async () => {
    const { status, value, bound } = await solved("office-2000", { gap: "0.1%" });
    expect(status).toBe("popular");
    expect(bound).toBeLessThanOrEqual(137177.58);
    expect(value).toBeGreaterThanOrEqual(137177.58);
  });

  test("dense-500 gets a first plan", async () => {
    expect((await solved("dense-500", { gap: "100%" })).branching).not.toBeNull();
  });

  test("what misleads a solver does not mislead solve", () => {
    const own = faults.filter(({ kind, run }) => kind === "solvers" && run[0] === "solve");
    expect(own.length).toBeGreaterThan(0);
    for (const { folder, run, exactValue = null, exit = 0 } of own) {
      const { status, stdout } = spawnSync(
        process.execPath,
        [join(ROOT, "dist/cli/main.js"), ...run, "--json"],
        {
          cwd: join(SHARED, "faults", folder),
          encoding: "utf8",
        },
      );
      expect(status).toBe(exit);
      expect(JSON.parse(stdout)).toMatchObject({ exactValue, proof: "certificate" });
    }
  });
});
