import { describe, expect, it } from "vitest";
import { generate, readElection, readProblem, solve, verify } from "../../../src/index.ts";
import { answerOf, checksOf, methodsOf } from "../../../src/report/sentences.ts";
import { fraction } from "../../support/fractions.js";

const office = await readProblem("examples/office/plan.json");
const plan = (options) => solve(office.election, { ...office.options, ...options });
const best = await plan();
const saved = (result) => JSON.parse(JSON.stringify(result));
const verdictOn = (result) => verify(office.election, saved(result));
const LOAD = "max(sum(hours where voter.department = d) / d.budget for each d in departments)";

describe("a gap", () => {
  it("gives a checked answer with its bound, and claims no optimum", async () => {
    const near = await plan({ gap: "20%" });
    expect(near).toMatchObject({ version: 5, status: "popular", proof: null, gap: "1/5" });
    expect(near.bound).toBeLessThanOrEqual(best.value);
    expect(near.value - near.bound).toBeLessThanOrEqual(near.value / 5);
    expect(answerOf(near).join(" ")).toMatch(/within 20% of the bound/);
    expect(answerOf(near).join(" ")).not.toMatch(/the least/);
    expect(verdictOn(near).valid).toBe(true);

    expect(verdictOn({ ...near, gap: "0" }).reason).toMatch(/not within the gap/);
    expect(verdictOn({ ...near, provedBound: String(Math.ceil(best.value) + 1) }).reason).toMatch(
      /does not prove/,
    );
    expect(verdictOn({ ...near, gap: undefined }).reason).toMatch(/does not fit/);
    expect(verdictOn({ ...near, version: 4 }).valid).toBe(false);
  });

  it.each(["5", "-1%", "soon"])("of %s is refused", async (gap) => {
    await expect(plan({ gap })).rejects.toMatchObject({ code: "bad-option", option: "gap" });
  });

  it("does not go with alternatives", async () => {
    await expect(plan({ gap: "1%", best: 3 })).rejects.toMatchObject({ code: "conflicting-options" });
  });
});

describe("a start", () => {
  it("that breaks a row, or is not popular, gets a note", async () => {
    const free = await plan({ subjectTo: [] });
    expect((await plan({ start: free })).notes.join()).toMatch(
      /start was not used: it breaks (budget|capacity)\[/,
    );
    const unpopular = await plan({ start: [] });
    expect(unpopular.notes.join()).toMatch(/start was not used: it is not popular/);
    expect(unpopular.exactValue).toBe(best.exactValue);
  });

  it("comes back when there is no time, and its value is not taken for a bound", async () => {
    const cut = await plan({ start: best, minimize: LOAD, timeLimit: 0 });
    expect(cut).toMatchObject({ status: "limit", branching: best.branching, bound: null });
    expect(answerOf(cut).join(" ")).not.toMatch(/found none/);
  });

  it("comes back with stakes too", async () => {
    const { delegations, voters } = generate("uniform", { voters: 30, ties: 0.5, seed: 3 });
    const data = {
      version: 2,
      delegations,
      voters: voters.map((name, at) => ({ name, stake: 1 + (at % 4) })),
    };
    const start = await solve(data, { maximize: "cost" });
    const cut = await solve(data, { start, subjectTo: `cost >= ${start.value} - 1`, timeLimit: 0 });
    expect(cut).toMatchObject({ status: "limit", exactValue: start.exactValue });
  });
});

describe("a search", () => {
  it("reports a falling best value and a rising bound, and a branching to go on from", async () => {
    const reports = [];
    await plan({ onProgress: (progress) => reports.push(progress) });
    const known = reports.filter((report) => report.best !== undefined && report.bound !== undefined);
    expect(known.length).toBeGreaterThan(0);
    known.forEach(({ best: value, bound }, at) => {
      expect(bound).toBeLessThanOrEqual(best.value);
      expect(value).toBeGreaterThanOrEqual(best.value);
      expect(value).toBeLessThanOrEqual(known[at - 1]?.best ?? Infinity);
      expect(bound).toBeGreaterThanOrEqual(known[at - 1]?.bound ?? -Infinity);
    });
    expect((await plan({ start: known[0].branching(), timeLimit: 0 })).value).toBe(known[0].best);
  });

  it("notices an abort", async () => {
    const controller = new AbortController();
    const stopped = plan({
      signal: controller.signal,
      onProgress: () => controller.abort(new Error("enough")),
    });
    await expect(stopped).rejects.toThrow("enough");
  });

  it("proves its bound even before it has an answer", async () => {
    const cut = await plan({ timeLimit: 0 });
    expect(cut).toMatchObject({ status: "limit", branching: null });
    expect(cut.provedBound).toBe((await plan({ subjectTo: [] })).exactValue);
    expect(verdictOn(cut).checked).toContain("the bound");
    expect(verdictOn({ ...cut, provedBound: best.exactValue }).valid).toBe(false);
  });

  it("credits only what ran, and keeps the gates that refute a cap", async () => {
    const result = await solve(await readElection("examples/committee.csv"), { maxWeight: 4 });
    expect(result).toMatchObject({ status: "infeasible", proof: "certificate", solvers: [], solver: null });
    expect(result.certificate.gates.length).toBeGreaterThan(0);
    expect(methodsOf(result)).toBe("Solved by a search for bottlenecks.");
  });

  it("gives a solver's word as a solver's word", () => {
    const steps = [{ method: "integer-program", solvers: ["highs"], effect: "solved" }];
    const unproved = { ...best, proof: "search", provedBound: "1000", steps };
    expect(answerOf(unproved).join(" ")).toMatch(/HiGHS found none lower.*proved.*at least 1,?000/);
    expect(answerOf(unproved).join(" ")).not.toMatch(/the least/);
    expect(checksOf(unproved)).toMatch(/the word of the solver HiGHS/);
  });
});

describe("a forged proof is rejected:", () => {
  /** Two hubs of stake 50, and followers whose stakes a solver's tolerance blurs. The cheap hub has room for 31,309. */
  const followers = [25_000, 6_310, 6_309, 24_999].map((stake, at) => ({ name: `f${at}`, stake }));
  const hubs = {
    version: 2,
    voters: [...["near", "far"].map((name) => ({ name, stake: 50 })), ...followers],
    delegations: followers.flatMap(({ name }, at) => [
      { voter: name, delegate: "near", rank: 1, cost: 1 },
      { voter: name, delegate: "far", rank: 1, cost: [30, 20, 9, 12][at] },
    ]),
  };

  it("delegations that do not exceed the limit on weight", async () => {
    const result = await solve(hubs, { maxWeight: 31_359, solver: "glpk" });
    // Only 25,000 + 6,309 and 24,999 + 6,310 fit, and the first pair is the cheaper to send far.
    expect(result).toMatchObject({ exactValue: "34", proof: "certificate" });
    expect(result.certificate.sideRows.implied.some((row) => "overweight" in row)).toBe(true);
    const conditions = { maxWeight: 70_000, exactMaxWeight: "70000" };
    expect(verify(hubs, saved({ ...result, conditions })).reason).toMatch(/more than the limit on weight/);
  });

  it("weights of a maximum's pieces that add up to more than 1", async () => {
    const result = saved(await plan({ minimize: LOAD, subjectTo: [], gap: "50%" }));
    const { root } = result.certificate.sideRows;
    root.pieces = root.pieces.map(([piece, weight]) => [piece, fraction(weight).mul(2).toFraction()]);
    expect(verdictOn(result).reason).toMatch(/no mix/);
  });
});

it("sparse multipliers name their rows, and are checked by those", async () => {
  const padding = Array.from({ length: 120 }, (_, at) => `cost <= ${1e6 + at}`);
  const result = saved(await plan({ subjectTo: [...padding, ...office.options.subjectTo] }));
  expect(result.exactValue).toBe(best.exactValue);
  const { root, kernel } = result.certificate.sideRows;
  expect(Math.min(...root.rowIndices)).toBeGreaterThanOrEqual(120);
  expect(verdictOn(result).valid).toBe(true);
  const leaf = kernel.tree.find((node) => node.rowIndices);
  leaf.rowIndices = leaf.rowIndices.map((row) => row - 120);
  expect(verdictOn(result).reason).toMatch(/not ruled out/);
});

it("a cut that floats cannot see is added once", async () => {
  const ballots = {
    v0: ["v1", "v3", "v4"],
    v1: ["v0", "v4", "v0"],
    v2: ["v3", "v1", "v3"],
    v3: ["v2", "v0"],
  };
  const data = {
    version: 2,
    voters: ["1000", "1000", "12.5", "0.000001", "12.5"].map((stake, at) => ({ name: `v${at}`, stake })),
    delegations: Object.entries(ballots).flatMap(([voter, delegates]) =>
      delegates.map((delegate, at) => ({ id: `${voter}.${at}`, voter, delegate, rank: at + 1 })),
    ),
  };
  let steps = 0;
  const onProgress = ({ done }) => {
    steps = Math.max(steps, done);
  };
  const result = await solve(data, { minimize: "direct", subjectTo: "followers(v1) <= 0", onProgress });
  expect(result).toMatchObject({ status: "infeasible", proof: "certificate" });
  expect(steps).toBeLessThan(200);
});
