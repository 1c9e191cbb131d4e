import { expect, test } from "vitest";
import { run } from "../support/cli.js";

test("examples/rule-table.mjs gives each mean with its standard error", () =>
  expect(run(process.execPath, ["examples/rule-table.mjs"]).stdout).toMatch(
    /bfd +\d\.\d\d ± 0\.\d\d +1\.\d\d ± 0\.0\d /,
  ));
