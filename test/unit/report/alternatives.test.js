import { join } from "node:path";
import { expect, test } from "vitest";
import { approximate, generate, readElection, report, solve, tradeoff } from "../../../src/index.ts";
import { writeCornersCsv } from "../../../src/io/write/corners.ts";
import { summariseApproximate } from "../../../src/report/text/approximate.ts";
import { summariseSolve } from "../../../src/report/text/solve.ts";
import { summariseTradeoff } from "../../../src/report/text/tradeoff.ts";
import { ROOT } from "../../support/examples.js";

const islands = await readElection(join(ROOT, "examples/islands.csv"), {
  columns: { attributes: ["travel"] },
});

test("the summary gives the next best as differences, and the dearest choice first", async () => {
  const summary = summariseSolve(await solve(islands, { best: 3, sensitivity: true }), String);
  expect(summary).toMatch(/3 +560 +\+50 +Fladda → Hestay \(was Mainholm\)/);
  expect(summary).toMatch(/Popularity costs 60[^]*dearest to give up:\n.*\n +240 +Gorsay → Hestay/);
});

test("when maximising, the next best are lower and the regrets still positive", async () => {
  const summary = summariseSolve(
    await solve(islands, { maximize: "travel", best: 2, sensitivity: true }),
    String,
  );
  expect(summary).toMatch(/\n +2 +51 +-2 /);
  expect(summary).toMatch(/dearest to give up:\n.*\n +8 +Gorsay → Hestay/);
});

test("a trade-off's summary has the rate between corners, and its CSV the values", async () => {
  const result = await tradeoff(islands, "cost", "travel / 2");
  expect(summariseTradeoff(result)).toMatch(/\n +3 +580 +23\.5 +25 +Fladda → Hestay/);
  expect([...writeCornersCsv(result)].slice(0, 2)).toEqual(["corner,cost,travel / 2\n", "1,510,26.5\n"]);
});

test("a value that is not proved is not called least", async () => {
  const result = await approximate(generate("spatial", { voters: 300 }), { minimize: "cost" });
  expect(summariseApproximate(result)).toContain("not proved to be the least");
});

test("the page has the next best, the regrets and the trade-off's picture", async () => {
  const html = await report(islands, { best: 3, sensitivity: true, tradeoff: "travel" });
  for (const id of ["next-best", "regrets", "tradeoff"]) expect(html).toContain(`<section id="${id}">`);
  expect(html.match(/<g data-corner=/g)).toHaveLength(7);
});

test("the page trades a maximised objective with its sign changed", async () =>
  expect(await report(islands, { maximize: "cost", tradeoff: "direct" })).toMatch(
    /Corner 1: - ?cost -1,230/,
  ));

test("where no branching is popular, the page trades among the lotteries", async () => {
  const election = await readElection(join(ROOT, "examples/four-voters.csv"));
  expect(await report(election, { tradeoff: "direct" })).toContain("of the popular lotteries");
});

test("the page refuses an unknown objective to trade", () =>
  expect(report(islands, { tradeoff: "travle" })).rejects.toMatchObject({
    code: "unknown-attribute",
    option: "tradeoff",
  }));
