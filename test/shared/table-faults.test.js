import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { popbranch } from "../support/cli.js";
import { ROOT } from "../support/examples.js";

const FAULTS = join(ROOT, "../shared/faults");
const faults = existsSync(FAULTS) ? JSON.parse(readFileSync(join(FAULTS, "expected.json"), "utf8")) : [];

test.skipIf(faults.length === 0).each(faults.filter(({ kind }) => kind === "tables"))(
  "reads $folder as it is meant, or stops",
  ({ folder, run, exactValue, delegates, exit = 0, mayStop }) => {
    const outcome = popbranch([...run, "--json"], { cwd: join(FAULTS, folder) });
    if (exit === 2 || (mayStop && outcome.status === 2)) {
      expect(outcome.status).toBe(2);
      expect(outcome.stderr).toMatch(/line \d+: .* --[a-z]/s);
      return;
    }
    expect(outcome.status, outcome.stderr).toBe(exit);
    const { branching } = outcome.json;
    if (exactValue) expect(outcome.json.exactValue).toBe(exactValue);
    else
      expect(Object.fromEntries(branching.map(({ voter, delegate }) => [voter, delegate]))).toEqual(
        delegates,
      );
  },
);
