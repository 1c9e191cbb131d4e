import { describe, expect, it } from "vitest";
import { formulate, generate, lottery, readElection, solve, verify } from "../../../src/index.ts";
import { fraction } from "../../support/fractions.js";

const withTravel = (plain) => ({
  ...plain,
  version: 4,
  delegations: plain.delegations.map((option, at) => ({
    ...option,
    attributes: { travel: (at * at * 7) % 53 },
  })),
});
const election = withTravel(generate("uniform", { voters: 30, degree: 3, ties: 0.6, seed: 3 }));
const [{ value: freeTravel }] = (await solve(election, { subjectTo: "travel >= 0" })).rows;
const row = `travel <= ${freeTravel - 61}`;

/** The verdict on a copy of a result after a change. */
function forged(result, change, on = election) {
  const copy = JSON.parse(JSON.stringify(result));
  change(copy);
  return verify(on, copy, { strict: true });
}
const shifted = (value, by) => fraction(value).add(by).toFraction();

/** Puts another row in the first one's place, and mends what is listed for it. */
function moveBound(result, by) {
  const [listed] = result.rows;
  listed.rhs = shifted(listed.rhs, by);
  listed.row = `travel <= ${listed.rhs}`;
  if (listed.slack !== null) listed.slack = shifted(listed.slack, by);
  for (const conditions of [result.conditions, result.conflict])
    if (conditions) conditions.subjectTo = [listed.row];
}

function dropRow(result) {
  delete result.conditions.subjectTo;
  result.rows = result.kind === "formulation" ? [] : undefined;
}

const branching = await solve(election, { minimize: "cost", thenMaximize: "rank", subjectTo: row });
const mixture = await lottery(election, { minimize: "cost", thenMaximize: "travel", subjectTo: row });
const point = (await (await formulate(election, "face", { subjectTo: row })).solve()).certificate;
const noBranching = await solve(election, { subjectTo: "travel <= 100" });
const noLottery = await lottery(election, { minimize: "cost", subjectTo: "travel <= 100" });

it("accepts the true results, and says which problem each answers", () => {
  expect(branching.certificate.sideRows.kernel.tree.length).toBeGreaterThan(2);
  expect([noBranching.status, noLottery.status]).toEqual(["infeasible", "infeasible"]);
  for (const result of [branching, mixture, point, noBranching, noLottery])
    expect(forged(result, () => undefined)).toMatchObject({
      valid: true,
      problem: expect.stringContaining("subject to travel <= "),
    });
  expect(verify(election, branching).problem).toBe(
    `minimise cost, and then maximise rank, over the popular branchings, subject to ${row}`,
  );
});

describe.each([
  ["a branching", branching, (result) => result.certificate.sideRows.root],
  ["a lottery", mixture, (result) => result.certificate.cheapest],
  ["a point of the face", point, (result) => result.certificate.sideRows.root],
])("the optimum of %s is rejected with", (_, result, boundOf) => {
  it.each([
    ["its row dropped", dropRow],
    ["its row's bound moved out", (copy) => moveBound(copy, 40)],
    ["its row's bound moved past the answer", (copy) => moveBound(copy, -40)],
    ["a wrong multiplier", (copy) => (boundOf(copy).rowMultipliers = ["0"])],
    ["a negative multiplier", (copy) => (boundOf(copy).rowMultipliers = ["-1"])],
    ["a multiplier for no row", (copy) => boundOf(copy).rowMultipliers.push("1")],
    ["a bound that is called impossible", (copy) => (boundOf(copy).impossible = true)],
    ["a wrong slack", (copy) => (copy.rows[0].slack = shifted(copy.rows[0].slack, 1))],
    ["a wrong dual", (copy) => (copy.rows[0].dual = "-7")],
    ["the other direction", (copy) => Object.assign(copy, { maximize: true, minimized: false })],
    ["an earlier version", (copy) => (copy.version = 3)],
  ])("%s", (__, change) => expect(forged(result, change).valid).toBe(false));

  it("other attributes, or none", () => {
    const changed = (attributesOf) => ({
      ...election,
      delegations: election.delegations.map((option) => ({ ...option, attributes: attributesOf(option) })),
    });
    expect(
      verify(
        changed(({ attributes }) => ({ travel: attributes.travel / 2 })),
        result,
      ).valid,
    ).toBe(false);
    expect(
      verify(
        changed(() => undefined),
        result,
      ).reason,
    ).toMatch(/same attributes/);
  });
});

it.each([
  ["no tree", (proof) => delete proof.kernel],
  ["one leaf for all cases", (proof) => (proof.kernel.tree = [proof.kernel.tree.at(-1)])],
  ["a case missing", (proof) => proof.kernel.tree.pop()],
  [
    "a voter missing from the kernel",
    (proof) =>
      (proof.kernel.voters = proof.kernel.voters.filter((name) => name !== proof.kernel.tree[0].split.voter)),
  ],
  [
    "a limit on followers that nobody set",
    (proof) => proof.implied.push({ crowded: proof.kernel.voters[0] }),
  ],
  [
    "a rival that does not reach a direct vote",
    (proof) => proof.implied.push({ rival: [branching.branching.find(({ delegate }) => delegate)] }),
  ],
])("a proof by cases is rejected with %s", (_, change) =>
  expect(forged(branching, (copy) => change(copy.certificate.sideRows)).valid).toBe(false),
);

it("a dearer answer is rejected with the best one's certificate", async () => {
  const subjectTo = [row, `cost >= ${branching.value + 1}`];
  const dearer = await solve(election, { subjectTo });
  const verdict = forged(dearer, (copy) => {
    copy.conditions.subjectTo.pop();
    copy.rows.pop();
    copy.certificate.sideRows = branching.certificate.sideRows;
  });
  expect(verdict.reason).toMatch(/not ruled out|missing from the certificate's kernel/);
});

it("a second objective needs its own proof", async () => {
  for (const task of [solve, lottery]) {
    const result = await task(election, { minimize: "direct", thenMinimize: "cost" });
    expect(forged(result, () => undefined).valid).toBe(true);
    expect(forged(result, (copy) => (copy.second.maximize = true)).reason).toMatch(/second objective/);
    expect(forged(result, (copy) => delete copy.certificate.second).reason).toMatch(/second objective/);
    expect(forged(result, (copy) => (copy.secondValue = "1")).reason).toMatch(/second value/);
  }
});

describe.each([
  ["branching", noBranching],
  ["lottery", noLottery],
])("that no %s meets a row is rejected with", (_, result) => {
  const toAttainable = (copy) => {
    moveBound(copy, fraction(copy.rows[0].attainable).sub(100));
    delete copy.rows[0].attainable;
  };
  it.each([
    ["the bound moved to where one does", toAttainable],
    ["a conflict that is not among the conditions", (copy) => (copy.conflict.subjectTo = ["travel <= 99"])],
    ["a nearer attainable side", (copy) => (copy.rows[0].attainable = shifted(copy.rows[0].attainable, -1))],
    ["a further attainable side", (copy) => (copy.rows[0].attainable = shifted(copy.rows[0].attainable, 1))],
    ["no evidence for that side", (copy) => delete copy.certificate.attainable],
  ])("%s", (__, change) => expect(forged(result, change).valid).toBe(false));
});

it("an optimum on a solver's word is unproved, and its proved bound is held to the certificate", () => {
  const bySearch = (provedBound) => (copy) => {
    Object.assign(copy, { proof: "search", provedBound });
    delete copy.certificate.sideRows.kernel;
  };
  const least = Math.ceil(fraction(point.exactValue).valueOf());
  expect(least).toBeLessThan(branching.value);
  expect(forged(branching, bySearch(String(least)))).toMatchObject({
    valid: false,
    answerProved: false,
    reason: expect.stringMatching(/Not every claim/),
  });
  expect(forged(branching, bySearch(String(least + 1))).reason).toMatch(
    /does not prove that no popular branching that meets/,
  );
});

it.each([
  ["max-rank", /does not prove that no popular branching that meets/],
  ["max-weight", /A case of the certificate is not ruled out/],
])("a proved bound half a step above the least %s is refused", async (minimize, reason) => {
  const committee = await readElection("examples/committee.csv");
  const result = await solve(committee, { minimize });
  const withBound = (by) =>
    forged(
      result,
      (copy) => Object.assign(copy, { version: 5, provedBound: shifted(result.exactValue, by) }),
      committee,
    );
  expect(withBound(0).valid).toBe(true);
  expect(withBound("-1/2").valid).toBe(true);
  expect(withBound("1/2")).toMatchObject({ valid: false, reason: expect.stringMatching(reason) });
});
