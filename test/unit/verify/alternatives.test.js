import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { approximate, generate, readElection, solve, tradeoff, verify } from "../../../src/index.ts";
import { ROOT } from "../../support/examples.js";

const islands = await readElection(join(ROOT, "examples/islands.csv"), {
  columns: { attributes: ["travel"] },
});
const to = (voter, delegate) => ({ voter, delegate });

/** Each forgery edits a copy of a true result, and must be rejected for the reason given. */
function rejectsEach(election, result, forgeries) {
  test("the true result is valid", () => expect(verify(election, result)).toMatchObject({ valid: true }));
  test.each(forgeries)("%s", (_, forge, reason) => {
    const forged = JSON.parse(JSON.stringify(result));
    forge(forged);
    expect(verify(election, forged)).toMatchObject({ valid: false, reason: expect.stringMatching(reason) });
  });
}

const instead =
  (...changes) =>
  ({ best }) =>
    Object.assign(best[1], { changes, branching: undefined });
const regretOf = ({ sensitivity }, voter, delegate) =>
  sensitivity.options.find((option) => option.voter === voter && option.delegate === delegate);

describe("the k best and the sensitivity", async () => {
  const result = await solve(islands, { best: 4, sensitivity: true, forbid: [to("Dunsay", "Eyra")] });

  test("what has no proof is listed, and fails a strict check", () => {
    expect(verify(islands, result).unchecked).toEqual([expect.stringContaining("left out"), "the regrets"]);
    expect(verify(islands, result, { strict: true }).valid).toBe(false);
  });

  rejectsEach(islands, result, [
    ["an unpopular option", instead(to("Gorsay", "Askay")), /not proved popular/],
    [
      "a core that is left twice",
      instead(to("Eyra", "Mainholm"), to("Fladda", "Mainholm")),
      /none|not proved popular/,
    ],
    ["a cycle", instead(to("Fladda", "Eyra")), /cycle/],
    ["a forbidden option", instead(to("Dunsay", "Eyra")), /conditions/],
    [
      "a better value",
      ({ best }) => Object.assign(best[1], { exactValue: best[0].exactValue, value: best[0].value }),
      /value given/,
    ],
    ["a branching twice", ({ best }) => (best[2] = best[1]), /listed twice/],
    ["another order", ({ best }) => best.push(best.splice(1, 1)[0]), /better than the one before/],
    ["a list without the best", ({ best }) => best.shift(), /does not start/],
    ["a branching that is not its changes", ({ best }) => (best[1].branching = best[2].branching), /differs/],
    ["a list without its status", (forged) => delete forged.bestStatus, /come together/],
    ["an earlier version", (forged) => (forged.version = 3), /version/],
    [
      "a wrong price of popularity",
      ({ sensitivity }) => (sensitivity.withoutPopularity = "1"),
      /without popularity/,
    ],
    [
      "popularity for free",
      ({ sensitivity, exactValue }) =>
        Object.assign(sensitivity, { withoutPopularity: exactValue }).certificate.changes.splice(0),
      /does not prove the optimum/,
    ],
    ["a dropped option", ({ sensitivity }) => sensitivity.options.pop(), /every option/],
    ["an option twice", ({ sensitivity: { options } }) => (options[1] = options[0]), /every option/],
    ["a false use", (forged) => (regretOf(forged, "Askay", null).used = true), /which option/],
    [
      "a regret for an impossible option",
      (forged) => (regretOf(forged, "Gorsay", "Askay").regret = "999"),
      /no popular branching/,
    ],
    [
      "a regret for a forbidden option",
      (forged) => (regretOf(forged, "Dunsay", "Eyra").regret = "80"),
      /no popular branching/,
    ],
    [
      "a regret that was moved",
      (forged) => (regretOf(forged, "Gorsay", "Dunsay").regret = "7"),
      /contradict/,
    ],
    ["a missing regret", (forged) => delete regretOf(forged, "Gorsay", "Dunsay").regret, /missing/],
  ]);
});

describe("the k best with stakes", async () => {
  const data = generate("uniform", { voters: 12, ties: 0.6, stakes: 1, seed: 2 });
  rejectsEach(data, await solve(data, { best: 3 }), [
    ["no proof of popularity", ({ best }) => delete best[1].certificate, /not proved popular/],
    [
      "a direct vote for someone who ranks others",
      ({ best, branching }) =>
        Object.assign(best[1], {
          branching: undefined,
          changes: [to(branching.find(({ delegate }) => delegate).voter, null)],
        }),
      /stronger rival/,
    ],
  ]);
});

describe("the k best within a budget", async () => {
  const { best: free } = await solve(islands, { best: 1 });
  const result = await solve(islands, { best: 3, subjectTo: ["travel <= 40"] });
  const changes = free[0].branching.filter(({ delegate }, at) => delegate !== result.branching[at].delegate);
  rejectsEach(islands, result, [["a branching over the budget", instead(...changes), /conditions/]]);
});

describe("a trade-off", async () => {
  const result = await tradeoff(islands, "cost", "travel");
  const dropCorner = (at) => (forged) => {
    const { corners, certificate } = forged;
    corners.splice(at, 1);
    certificate.sides.splice(at + 1, 1);
    if (corners[at])
      corners[at].changes = corners[at].branching.filter(
        ({ delegate }, voter) => delegate !== corners[at - 1].branching[voter].delegate,
      );
  };

  test("is proved whole, and without its sides only in part", () => {
    expect(verify(islands, result, { strict: true }).valid).toBe(true);
    const bare = { ...result, certificate: { cores: result.certificate.cores } };
    expect(verify(islands, bare)).toMatchObject({
      valid: true,
      answerProved: false,
      unchecked: [expect.stringContaining("below")],
    });
  });

  rejectsEach(islands, result, [
    ["a corner left out", dropCorner(1), /does not prove/],
    ["the last corner left out", dropCorner(result.corners.length - 1), /does not prove/],
    ["a side without its proof", ({ certificate }) => certificate.sides.pop(), /each side/],
    ["a moved corner", ({ corners }) => (corners[0].values[1] = "99"), /values given/],
    ["swapped objectives", ({ objectives }) => objectives.reverse(), /values given/],
    ["an unknown objective", ({ objectives }) => (objectives[1] = "hours"), /does not fit the election/],
    [
      "an unpopular corner",
      ({ corners }) => Object.assign(corners[1], { branching: undefined, changes: [to("Gorsay", "Askay")] }),
      /not proved popular/,
    ],
    ["a first corner without proof", ({ corners }) => delete corners[0].certificate, /sets|proved popular/],
    ["a corner twice", ({ corners }) => corners.splice(1, 0, { ...corners[0], changes: [] }), /convex/],
    [
      "a row that the corners break",
      ({ conditions }) => (conditions.subjectTo = ["travel <= 40"]),
      /conditions/,
    ],
    ["no corners", (forged) => (forged.corners = []), /corner/],
    [
      "a false denial",
      (forged) => Object.assign(forged, { status: "none", corners: [], certificate: {} }),
      /refutation/,
    ],
  ]);
});

describe("a trade-off that nothing meets", async () => {
  rejectsEach(islands, await tradeoff(islands, "cost", "travel", { subjectTo: ["travel <= 5"] }), [
    ["a row dropped", (forged) => (forged.conditions = {}), /refutation/],
    ["another status", (forged) => (forged.status = "none"), /refutation/],
    ["a claim about lotteries", (forged) => (forged.lottery = true), /refutation/],
  ]);
});

describe("a trade-off of lotteries", async () => {
  const result = await tradeoff(islands, "cost", "travel", { lottery: true });
  rejectsEach(islands, result, [
    [
      "a corner left out",
      ({ corners, certificate }) => [corners.splice(1, 1), certificate.lotterySides.splice(2, 1)],
      /does not prove/,
    ],
    ["a moved corner", ({ corners }) => (corners[0].values[1] = "99"), /values given/],
    ["other marginals", ({ corners }) => (corners[1].marginals = corners[0].marginals), /marginals/],
    ["no proof of popularity", ({ corners }) => (corners[1].certificate = {}), /popular/],
    [
      "a row that the corners break",
      ({ conditions }) => (conditions.subjectTo = ["travel <= 40"]),
      /conditions|row/,
    ],
  ]);
});

describe("the value of the least unpopular", async () => {
  const large = generate("spatial", { voters: 300 });
  const unproved = await approximate(large, { minimize: "cost" });

  test("a bare claim to be least is unchecked", () =>
    expect(verify(large, { ...unproved, provedLeast: true }).unchecked).toEqual([
      expect.stringContaining("better value"),
    ]));

  rejectsEach(large, unproved, [
    ["a lower value", (forged) => Object.assign(forged, { value: 1, exactValue: "1" }), /The value is/],
    [
      "an empty proof",
      (forged) => (Object.assign(forged, { provedLeast: true }).certificate.value = { sets: [] }),
      /does not prove/,
    ],
    ["a value without its objective", (forged) => delete forged.objective, /no objective/],
    ["an unknown objective", (forged) => (forged.objective = "hours"), /does not fit the election/],
  ]);
  describe("where one is popular", async () =>
    rejectsEach(islands, await approximate(islands, { minimize: "travel" }), [
      ["the other direction", (forged) => (forged.maximize = true), /does not prove/],
    ]));
});
