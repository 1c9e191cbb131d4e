import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { generatedFiles } from "../../../scripts/generated-files.ts";
import {
  approximate,
  audit,
  formatModel,
  formulate,
  generate,
  LimitError,
  model,
  readElection,
} from "../../../src/index.ts";
import { circleOf, ROOT } from "../../support/examples.js";

const CLASHING_NAMES = ["a_b", "a", "b", "a b", "a.2", "é", "e", "End"];
const ELECTIONS = {
  "clashing names": circleOf(CLASHING_NAMES),
  "generated rows": generate("uniform", { voters: 16, degree: 3, direct: 0, ties: 0.3 }),
};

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
