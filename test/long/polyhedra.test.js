import { spawnSync } from "node:child_process";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { formatModel, generate, model } from "../../src/index.ts";
import { elections, holds } from "../support/arbitraries.js";
import { choices, circleOf, FOUR_VOTERS } from "../support/examples.js";
import { fraction, total } from "../support/fractions.js";
import { closeKnit } from "../support/polytopes.js";
import { stakedElections } from "../support/staked.js";

const cddlib = (input) => spawnSync("cddexec_gmp", ["--rep"], { input, encoding: "utf8" });
const hasCddlib = !cddlib("").error;
if (!hasCddlib) console.warn("cddlib is not installed (Debian: libcdd-tools), so its tests are skipped.");

/** The last matrix of a text, split into its `linear` rows and the others. */
function matrixOf(text) {
  const last = text.slice(
    Math.max(text.lastIndexOf("H-representation"), text.lastIndexOf("V-representation")),
  );
  const linear = (/^linearity +\d+ (.*)/m.exec(last)?.[1] ?? "").trim().split(/ +/).map(Number);
  const lines = /^begin\n.*\n([^]*?)^end/m
    .exec(last)[1]
    .split("\n")
    .filter((line) => line.trim());
  const rows = lines.map((line) => line.trim().split(/ +/));
  return {
    linear: rows.filter((_, at) => linear.includes(at + 1)),
    others: rows.filter((_, at) => !linear.includes(at + 1)),
  };
}

const sorted = (rows) => rows.map(String).sort();
const converted = (text) => matrixOf(cddlib(text).stdout);

/** Rows that differ by equations give one facet, so a facet is known by the vertices on it. */
const tightSets = (rows, vertices) =>
  rows
    .map((row) =>
      vertices.map((vertex) =>
        total(row.map((entry, at) => fraction(entry).mul(fraction(vertex[at])))).compare(0),
      ),
    )
    .filter((sides) => sides.includes(0))
    .map(String)
    .sort();

async function expectRoundTrip(data, kind) {
  const result = await model(data, kind, { vertices: true });
  const ine = formatModel(result, "ine");
  if (result.vertices.length === 0) return expect(converted(ine).others).toEqual([]);
  const ext = formatModel(result, "ext");
  const [rows, vertices] = [matrixOf(ine), matrixOf(ext).others];
  expect(sorted(converted(ine).others)).toEqual(sorted(vertices));
  const theirs = converted(ext);
  expect(tightSets(theirs.others, vertices)).toEqual(tightSets(rows.others, vertices));
  expect(theirs.linear).toHaveLength(rows.linear.length);
}

describe.skipIf(!hasCddlib)("cddlib", () => {
  const general = fc.oneof(
    elections(["partial"], { most: 4 }),
    stakedElections(undefined, { least: 3, most: 4 }),
  );

  test("turns our facets into our vertices and back, under rankings", () =>
    holds(25, closeKnit(4), (data) => expectRoundTrip(data, "face")));

  test.each(["face", "lottery"])("does so for the %s under stakes and partial orders", (kind) =>
    holds(20, general, (data) => expectRoundTrip(data, kind)),
  );

  test("does so where nothing is popular, and where names are its keywords", async () => {
    await expectRoundTrip(FOUR_VOTERS, "face");
    await expectRoundTrip(FOUR_VOTERS, "lottery");
    await expectRoundTrip(circleOf(["begin", "a linearity 1", "V-representation"]), "arborescence");
  });

  test("finds our vertices of the lotteries from the paper's LP3", () =>
    holds(15, elections(undefined, { most: 4, degree: 2, paired: fc.constant(true) }), async (data) => {
      const { vertices } = await model(data, "lottery", { vertices: true });
      const theirs = converted(formatModel(await model(data, "lottery"), "ine")).others;
      expect(sorted(theirs.map((row) => row.slice(1)))).toEqual(sorted(vertices));
    }));

  test.each(["face", "extended", "lp1"])(
    "agrees on the vertices and rays that we compute from the rows of %s",
    async (kind) => {
      const result = await model(
        circleOf(["a", "b", "c"]),
        kind,
        kind === "lp1" ? { branching: choices("a>b") } : {},
      );
      const ours = matrixOf(formatModel(result, "ext")).others;
      expect(ours.length).toBeGreaterThan(2);
      expect(sorted(ours)).toEqual(sorted(converted(formatModel(result, "ine")).others));
    },
  );
});

test("a row that cuts across the factors gives the vertices of the cut product", async () => {
  const costs = [2, 1, 5, 3, 1, 1, 4, 2, 3, 1, 7, 1, 2, 3, 9, 1, 2, 3, 1];
  const options = "a>b a>r a>s b>a b>r c>d d>e e>c c>r d>r e>s f>r f>s f>c f>d g>h h>g g>s h>s";
  const delegations = choices(options).map((option, at) => ({ ...option, cost: costs[at] }));
  const cut = await model({ delegations }, "face", { vertices: true, subjectTo: ["cost <= 14.5"] });
  // lrs finds as many from the .ine file.
  expect(formatModel(cut, "ext")).toContain("begin\n304 ");
});

test("a description that is not complete is refused", async () => {
  const separated = await model(generate("uniform", { voters: 30 }), "face");
  expect(() => formatModel(separated, "ine")).toThrow("not complete");
  const clique = generate("complete", { voters: 30 });
  await expect(model(clique, "face", { irredundant: true })).rejects.toThrow("not complete");
  await expect(model(clique, "face", { vertices: true })).rejects.toThrow("200,000 vertices");
});
