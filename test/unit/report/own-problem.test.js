import { join } from "node:path";
import { expect, test } from "vitest";
import { crosscheck, lottery, readElection, report, solve, tradeoff } from "../../../src/index.ts";
import { cornerTable } from "../../../src/report/alternatives.ts";
import { summariseCrosscheck } from "../../../src/report/text/checks.ts";
import { summariseLottery } from "../../../src/report/text/lottery.ts";
import { summariseSolve } from "../../../src/report/text/solve.ts";
import { ROOT } from "../../support/examples.js";

/** One of the two votes directly: Ben for a cost of 1 and much travel, or Ada for a cost of π and none. */
const pair = {
  version: 4,
  delegations: [
    { voter: "Ada", delegate: "Ben", cost: 1, attributes: { travel: 2 * Math.E } },
    { voter: "Ben", delegate: "Ada", cost: Math.PI, attributes: { travel: 0 } },
  ],
};

test("a probability with many digits is rounded, and a short one stays a fraction", async () => {
  const draw = async (row) => summariseLottery(await lottery(pair, { minimize: "cost", subjectTo: row }));
  expect(await draw("travel <= 2")).toMatch(
    /probability +(≈0\.3678794 +≈0\.6321206|≈0\.6321206 +≈0\.3678794)\n/,
  );
  expect(await draw("x(Ada -> Ben) <= 1/2")).toMatch(/probability +1\/2 +1\/2\n/);
});

test("a lottery under conditions says when nothing was minimised", async () => {
  const summary = async (options) =>
    summariseLottery(await lottery(pair, { subjectTo: "travel <= 2", ...options }));
  expect(await summary({})).toContain("No objective was given");
  expect(await summary({ maximize: "cost" })).not.toContain("No objective was given");
});

test("a rounded difference has its sign next to its digits", async () =>
  expect(summariseSolve(await solve(pair, { best: 2 }), String)).toMatch(/2 +≈3\.141593 +≈\+2\.141593/));

test("where corners are left out, a row's rate and changes are from the row above", async () => {
  const islands = await readElection(join(ROOT, "examples/islands.csv"), {
    columns: { attributes: ["travel"] },
  });
  const { title, rows } = cornerTable(await tradeoff(islands, "cost", "travel"), 3);
  expect(title).toMatch(/since the row above$/);
  expect(rows[1]).toEqual([
    "4",
    "660",
    "43",
    "15",
    "Askay → Mainholm (was Brenna), Brenna → Askay (was Mainholm), Fladda → Hestay (was Mainholm), Dunsay → Eyra (was Mainholm)",
  ]);
  expect(rows[2].slice(0, 4)).toEqual(["7", "1,200", "23", "27"]);
});

test("where none is popular, the page says which parts of the problem each answer follows", async () => {
  const election = await readElection(join(ROOT, "examples/four-voters.csv"));
  const html = await report(election, { maximize: "followers(a)", maxWeight: 2 });
  expect(html).toContain("Limits on followers and weight do not apply to a lottery.");
  expect(html).toContain("It need not meet the conditions.");
  expect(html).toContain("The value of followers(a) is 2, the greatest at this margin");
  expect(await report(election)).not.toMatch(/need not meet|do not apply to a lottery|at this margin/);
});

test("crosscheck records and names the sense of its objectives", async () => {
  const result = await crosscheck(pair, { maximize: "travel", thenMinimize: "cost" });
  expect(result).toMatchObject({
    agree: true,
    objective: "travel",
    maximize: true,
    second: { objective: "cost" },
  });
  expect(summariseCrosscheck(result)).toMatch(/^Maximising travel, then minimising cost:/);
});
