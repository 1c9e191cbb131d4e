import { expect, test } from "vitest";
import { seededRandom } from "../../../src/election/build/families.ts";
import { generate, solve, verify } from "../../../src/index.ts";
import { timeUpAt } from "../../support/alternatives.js";

test("under many rows on all options, there is a plan before any LP is solved", async () => {
  const random = seededRandom(4);
  const names = Array.from({ length: 20 }, (_, at) => `a${at}`);
  const attributes = () => Object.fromEntries(names.map((name) => [name, 1 + Math.floor(99 * random())]));
  const plain = generate("uniform", { voters: 300, ties: 0.6, seed: 2 });
  const data = {
    ...plain,
    version: 4,
    delegations: plain.delegations.map((option) => ({ ...option, attributes: attributes() })),
  };
  // The dearest popular branching meets these rows, each with no slack.
  const { rows } = await solve(data, { maximize: "cost", subjectTo: names.map((name) => `${name} >= 0`) });
  const subjectTo = names.map((name, at) => `${name} <= ${rows[at].value}`);
  const result = await solve(data, { minimize: "cost", subjectTo, ...timeUpAt("The linear relaxation") });
  expect(result.steps).toContainEqual({ method: "repair", solvers: [], effect: "progress" });
  expect(verify(data, result).checked).toContain("it meets the conditions");
});
