import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { generatedFiles } from "../../../scripts/generated-files.ts";
import {
  approximate,
  audit,
  formatModel,
  formulate,
  generate,
  LimitError,
  lottery,
  model,
  readElection,
  solve,
} from "../../../src/index.ts";
import { MODEL_KINDS } from "../../../src/election/results/model.ts";
import { numberOf } from "../../support/brute-force.js";
import { run, scratch } from "../../support/cli.js";
import { AWKWARD_NAMES, circleOf, FOUR_VOTERS, ROOT } from "../../support/examples.js";

const file = scratch();
const hasGlpsol = !run("glpsol", ["--version"]).error;
if (!hasGlpsol)
  console.warn("glpsol is not installed (Debian: glpk-utils), so the exported models are not solved.");

/** The optimum, or null when there is no feasible point. */
function glpsol(result, format) {
  const flags = [
    format === "lp" ? "--lp" : "--freemps",
    file("model", formatModel(result, format)),
    "--nopresol",
    "-w",
    file("solution"),
  ];
  const { status, stdout } = run("glpsol", flags);
  expect(status, stdout).toBe(0);
  const [, primal, value] = /^s bas \d+ \d+ (\w) \w (\S+)/m.exec(readFileSync(file("solution"), "utf8"));
  return primal === "f"
    ? Number(value) * (format === "mps" && result.sense === "maximize" ? -1 : 1) + 0
    : null;
}

const CLASHING_NAMES = ["a_b", "a", "b", "a b", "a.2", "é", "e", "End"];
const ELECTIONS = {
  "four voters": FOUR_VOTERS,
  committee: await readElection(join(ROOT, "examples/committee.csv")),
  "awkward names": circleOf(AWKWARD_NAMES),
  "clashing names": circleOf(CLASHING_NAMES),
  "generated rows": generate("uniform", { voters: 16, degree: 3, direct: 0, ties: 0.3 }),
  nobody: { delegations: [] },
};

describe.skipIf(!hasGlpsol).each(Object.keys(ELECTIONS))("glpsol finds the same optimum for %s", (name) => {
  const election = ELECTIONS[name];

  test.each(MODEL_KINDS)("%s", async (kind) => {
    const branching = await approximate(election);
    const expected = {
      lp1: () => branching.branching.length - branching.margin,
      lp2: () => expected.lp1(),
      // The strongest rival of everyone voting directly has the fewest direct voters.
      arborescence: async () => branching.branching.length - (await audit(election, [])).margin,
      face: async () => (await solve(election)).value,
      extended: () => expected.face(),
      lottery: async () => numberOf((await lottery(election, { minimize: "rank" })).expectedValue),
    };
    const result = await model(election, kind, {
      branching,
      minimize: { arborescence: "direct", lottery: "rank" }[kind],
    });
    const optimum = await expected[kind]();
    for (const format of ["lp", "mps"])
      expect(glpsol(result, format)).toEqual(optimum === null ? null : expect.closeTo(optimum, 6));
    for (const items of [result.columns, result.rows])
      expect(new Set(items.map((item) => item.name)).size).toBe(items.length);
  });
});

test("a model says when it holds only generated rows, and leads back to the voters", async () => {
  expect(formatModel(await model(ELECTIONS["generated rows"], "face"))).toContain("too large to write whole");
  const { complete, rows, columns } = await model(ELECTIONS["clashing names"], "face");
  expect([complete, rows.filter(({ family }) => family === "subset").length]).toEqual([true, 2 ** 8 - 8 - 1]);
  expect(columns[0]).toMatchObject({ name: "x_ab.1_a", delegation: { voter: "a_b", delegate: "a" } });
});

test.each([
  ["four-voters/face", null],
  ["four-voters/lottery", 7],
  ["four-voters/lp1", 3],
  ["partial-order/face", 8],
  ["three-friends/face", 2],
])("%s has the optimum that models/README.md gives", async (path, optimum) => {
  const [name, kind] = path.split("/");
  const election = await readElection(
    join(ROOT, `examples/${name}.${name === "partial-order" ? "json" : "csv"}`),
  );
  const found =
    kind === "lp1"
      ? (await audit(election, await approximate(election), { method: "lp" })).lp.lp1
      : (await (await formulate(election, kind)).solve()).objective;
  expect(found).toBe(optimum);
});

test("LP3 in integers finds the popular branching that the face misses", async () => {
  const lp3 = await formulate(await readElection(join(ROOT, "examples/partial-order.json")), "lottery");
  expect(await lp3.solve({ integer: true })).toMatchObject({ objective: 7, popular: true });
});

test.each(["extended", "lottery"])("the %s model is refused past its limit", (kind) =>
  expect(model(generate("uniform", { voters: 2000 }), kind)).rejects.toThrow(LimitError),
);

test("models/, schemas/ and the README's picture are fresh (npm run regenerate)", async () => {
  const files = await generatedFiles();
  for (const [path, text] of files) expect(readFileSync(join(ROOT, path), "utf8"), path).toBe(text);
  const stored = readdirSync(join(ROOT, "models"), { recursive: true }).filter((name) =>
    name.endsWith(".lp"),
  );
  expect(stored).toHaveLength([...files.keys()].filter((path) => path.startsWith("models/")).length);
});
