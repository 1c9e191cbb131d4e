import { describe, expect, test } from "vitest";
import { formatModel, formulate, generate, inspect, model, solve } from "../../src/index.ts";
import { run, scratch } from "../support/cli.js";

describe("a model that holds only the rows that it needed", () => {
  const file = scratch();
  const hasGlpsol = run("glpsol", ["--version"]).status === 0;
  const PRICES = {
    penalties: (cost) => (cost % 7 === 0 ? 1e12 : cost % 9),
    "tiny costs": (cost) => `${cost}e-9`,
  };

  test.each(Object.keys(PRICES))("has the true optimum under %s", async (name) => {
    let compared = 0;
    for (let seed = 0; seed < 12; seed++) {
      const plain = generate("uniform", { voters: 24, degree: 3, ties: 0.8, seed });
      const data = {
        ...plain,
        delegations: plain.delegations.map((option) => ({ ...option, cost: PRICES[name](option.cost) })),
      };
      const { exactValue, value } = await solve(data, { method: "combinatorial" });
      for (const polytope of ["face", "extended"])
        expect((await (await formulate(data, polytope)).solve()).exactObjective).toBe(exactValue);
      expect((await inspect(data, { constraints: true })).constraints.value).toBe(exactValue);
      if (!hasGlpsol || value === null) continue;
      run("glpsol", [
        "--exact",
        "--lp",
        file("face.lp", formatModel(await model(data, "face"))),
        "-w",
        file("face.sol"),
      ]);
      expect(Number(/^s bas .* (\S+)$/m.exec(run("cat", [file("face.sol")]).stdout)[1]) / value).toBeCloseTo(
        1,
        13,
      );
      compared++;
    }
    expect(compared > 0).toBe(hasGlpsol);
  });
});
