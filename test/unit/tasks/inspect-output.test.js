import { expect, test } from "vitest";
import { drawProjection, formatModel, inspect, model, report } from "../../../src/index.ts";
import { summariseInspect } from "../../../src/report/text/inspect.ts";
import { circleOf } from "../../support/examples.js";

test("the summary tells parallel delegations apart", async () => {
  const delegations = ["near", "far"].map((id) => ({ id, voter: "a", delegate: "b", rank: 1 }));
  const text = summariseInspect(await inspect({ delegations }, { list: 2 }));
  expect(text).toContain("a → b #near, a → b #far");
  expect(text).toMatch(/Branching \d: a → b #far/);
});

test("a row that is too long for its line keeps its right side", async () => {
  const names = Array.from({ length: 6 }, (_, at) => `A voter with a long name, number ${at}`);
  const result = await inspect(circleOf(names), { families: true, point: [] });
  const cut = summariseInspect(result, { families: true })
    .split("\n")
    .filter((line) => line.includes("x(") && line.includes("…"));
  expect(cut.length).toBeGreaterThan(1);
  for (const line of cut) expect(line).toMatch(/… [≤≥=] \d/);
  expect(summariseInspect(result)).toMatch(/violates this row most.*\n.*\n.*… = 5/);
});

test("rivals that give the same row share one line", async () => {
  const delegations = ["b", "c"].map((delegate) => ({ voter: "a", delegate, rank: 1 }));
  const result = await inspect({ delegations }, { polytope: "lottery", families: true });
  expect(summariseInspect(result, { families: true })).toMatch(/≥ 0 {2}\(2 times\)/);
});

test("a file for cddlib names its columns in any script, each as one word", async () => {
  const described = await model(circleOf(["李明", "we begin here"]), "face", { vertices: true });
  for (const format of ["ine", "ext"])
    expect(formatModel(described, format)).toMatch(/^\* 1 \S+ x\(李明→we_begin_here\)$/m);
});

test("a file for cddlib says when conditions cut the polytope", async () => {
  const described = await model(circleOf(["a", "b"]), "face", {
    vertices: true,
    subjectTo: "2 x(a->b) <= 1",
  });
  expect(formatModel(described, "ext")).toMatch(/^\* The polytope of popular branchings, cut by[^]*1\/2/);
});

test("a corner's label is exact, or says that it is rounded", () => {
  const corners = [
    ["12345678", "1/3"],
    ["5/2", "1000000007/3000000000"],
  ];
  const picture = drawProjection({ axes: ["cost", "rank"], corners });
  expect(picture).toContain("(12,345,678; 1/3)");
  expect(picture).toContain("(2.5; ≈0.3333333)");
});

test("a report gives both ends of each class of direct voters", async () => {
  const voters = Array.from({ length: 12 }, (_, at) => `v${at}`);
  const page = await report({ voters, delegations: [{ voter: "v0", delegate: "v1" }] });
  expect(page).toMatch(/1 to under 2[^]*2 to under 4/);
});
