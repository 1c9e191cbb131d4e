import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import {
  approximate,
  compare,
  formatModel,
  formulate,
  inspect,
  lottery,
  model,
  readElection,
  solve,
  verify,
} from "../../src/index.ts";
import { numberOf } from "../support/brute-force.js";
import { popbranch, run, scratch } from "../support/cli.js";
import { ROOT, tiersOf } from "../support/examples.js";
import { fraction } from "../support/fractions.js";

const SHARED = join(ROOT, "../shared");
const isThere = existsSync(join(SHARED, "cases.json"));
if (!isThere)
  console.warn("There is no ../shared folder, so the reference cases and the public networks are skipped.");

const cases = isThere ? JSON.parse(readFileSync(join(SHARED, "cases.json"), "utf8")) : [];
const network = (name, values) => readElection(join(SHARED, "data", name), { values });
const sorted = (sets) => sets.map((set) => set.toSorted().join()).sort();
const file = scratch();

describe.skipIf(!isThere)("reference answers", () => {
  test.each(cases)("$name", async ({ election, expected }) => {
    for (const method of ["face", "extended", "combinatorial"]) {
      expect((await solve(election, { method, minimize: "cost" })).value).toBe(expected.cheapestCost);
      expect((await solve(election, { method, minimize: "max-rank" })).value).toBe(expected.leastMaxRank);
    }
    for (const method of ["games", "cuts"]) {
      expect(numberOf((await lottery(election, { method, minimize: "cost" })).expectedValue)).toBeCloseTo(
        numberOf(String(expected.cheapestLotteryCost)),
        5,
      );
    }
    expect(await approximate(election)).toMatchObject({ status: "optimal", margin: expected.leastMargin });
    const { bound, factor } = await approximate(election, { measure: "factor" });
    expect([bound, numberOf(String(expected.leastFactor)), numberOf(factor)]).toSatisfy(
      ([low, least, high]) => low <= least && least <= high,
    );

    const { safeSets, count, preferences } = await inspect(election);
    if (expected.safeSets) expect(sorted(safeSets)).toEqual(sorted(expected.safeSets));
    if (preferences !== "partial") expect(count).toBe(String(expected.popularCount));
  });

  test("Bitcoin OTC, from the command line", () => {
    const input = [join(SHARED, "data/soc-sign-bitcoinotc.csv"), "--values", "score"];
    const { json } = popbranch(["solve", ...input, "--json", "-o", file("otc.json")]);
    expect(json).toMatchObject({
      status: "popular",
      value: 6051,
      solver: "glpk",
      methods: ["combinatorial", "face"],
    });
    expect(popbranch(["verify", ...input, file("otc.json")]).status).toBe(0);
    expect(popbranch(["lottery", ...input, "--minimize", "rank", "--json"]).json.expectedValue).toBe("6051");
    expect(popbranch(["inspect", ...input, "--constraints", "--json"]).json).toMatchObject({
      voters: 5881,
      delegations: 32029,
      constraints: { value: "6051" },
    });
  });

  test("the least max-weight of Bitcoin OTC", async () => {
    const result = await solve(await network("soc-sign-bitcoinotc.csv", "score"), {
      minimize: "max-weight",
      timeLimit: 60,
    });
    expect(result).toMatchObject({ status: "popular", value: 815, bound: 815 });
  });

  test("the dining table", async () => {
    const election = await network("Dining-table_partners.net", "rank");
    expect((await solve(election)).value).toBe(31);
    expect(await inspect(election)).toMatchObject({
      voters: 26,
      delegations: 52,
      safeSets: { length: 4 },
      count: "32",
      dimension: 6,
    });
    const { branchings } = await inspect(election, { list: 32 });
    const largestWeights = await Promise.all(
      branchings.map(async (force) => (await solve(election, { force })).weights[0].weight),
    );
    expect(await solve(election, { minimize: "max-weight" })).toMatchObject({
      status: "popular",
      value: Math.min(...largestWeights),
    });
  });

  test("Newcomb", async () => {
    const election = await network("newcomb-week0.csv");
    expect((await solve(election)).status).toBe("none");
    expect((await approximate(election)).margin).toBe(1);
    const result = await lottery(election, { minimize: "rank" });
    expect([result.expectedValue, verify(election, result).valid]).toEqual(["71/2", true]);
  });

  test.each([
    ["friends-200.csv", "1085/4"],
    ["friends-500.csv", "1337/2"],
    ["club-500.csv", "2537/5"],
  ])("the cheapest lottery of %s costs %s", async (name, value) =>
    expect((await lottery(await network(name), { minimize: "rank" })).expectedValue).toBe(value),
  );

  test.each(isThere ? readdirSync(join(SHARED, "inputs/numbers")) : [])(
    "the awkward numbers of %s",
    async (name) => {
      const election = await readElection(join(SHARED, "inputs/numbers", name));
      const values = [];
      for (const way of [{}, { solver: "js" }, { method: "cuts" }])
        values.push((await lottery(election, { minimize: "cost", ...way })).expectedValue);
      expect(values).toEqual(values.map(() => values[0]));
      const { exactValue, value } = await solve(election, { method: "combinatorial" });
      expect((await (await formulate(election, "face")).solve()).exactObjective).toBe(exactValue);
      if (value === null) return;
      run("glpsol", [
        "--exact",
        "--lp",
        file("face.lp", formatModel(await model(election, "face"))),
        "-w",
        file("face.sol"),
      ]);
      expect(Number(/^s bas .* (\S+)$/m.exec(readFileSync(file("face.sol"), "utf8"))[1]) / value).toBeCloseTo(
        1,
        9,
      );
    },
  );

  test.each(isThere ? JSON.parse(readFileSync(join(SHARED, "staked-cases.json"), "utf8")) : [])(
    "$name",
    async ({ election, expected }) => {
      for (const method of ["auto", "combinatorial"]) {
        expect(await solve(election, { method, minimize: "cost" })).toMatchObject({
          value: expected.cheapestCost,
          unrepresented: expected.unrepresented,
        });
        expect((await solve(election, { method, minimize: "rank" })).exactValue).toBe(
          expected.leastRank && fraction(expected.leastRank).toFraction(),
        );
      }
      expect(await approximate(election)).toMatchObject({
        status: "optimal",
        exactMargin: fraction(expected.leastMargin).toFraction(),
      });
      const { expectedValue } = await lottery(election, { minimize: "cost" });
      if (expected.cheapestLotteryCost !== undefined)
        expect(Number(fraction(expectedValue))).toBeCloseTo(expected.cheapestLotteryCost, 5);
      expect([null, String(expected.popularCount)]).toContain((await inspect(election)).count);
    },
  );

  test.each(isThere ? JSON.parse(readFileSync(join(SHARED, "rule-cases.json"), "utf8")) : [])(
    "$name",
    async ({ election, expected }) => {
      const rules = Object.fromEntries(
        (await compare(election)).rules.map((result) => [result.rule, result]),
      );
      for (const [rule, weights] of Object.entries(expected.weights)) {
        expect(
          Object.fromEntries(rules[rule].weights.map(({ voter, exactWeight }) => [voter, exactWeight])),
        ).toEqual(weights);
        expect(rules[rule].unrepresented).toEqual(expected.unrepresented);
      }
      const delegating = election.voters.length - expected.unrepresented.length - rules.borda.weights.length;
      expect(rules.borda.meanRank * delegating).toBeCloseTo(expected.bordaRankSum, 9);
    },
  );

  test("Bitcoin OTC with a fifth present", async () => {
    const { names } = await network("soc-sign-bitcoinotc.csv", "score");
    const present = file("present.txt", names.filter((name) => name % 5 === 0).join("\n"));
    const election = await readElection(join(SHARED, "data/soc-sign-bitcoinotc.csv"), {
      values: "score",
      present,
    });
    expect(await solve(election)).toMatchObject({
      status: "popular",
      value: 5062,
      unrepresented: { length: 951 },
    });
  });

  const inputs = (isThere ? ["inputs", "networks"] : []).flatMap((folder) =>
    JSON.parse(readFileSync(join(SHARED, folder, "expected.json"), "utf8")).map((input) => ({
      ...input,
      folder,
    })),
  );
  test.each(inputs)("reading $file with $flags", ({ folder, file: name, flags, ballots, mayAskWith }) => {
    const read = (given) => popbranch(["convert", join(SHARED, folder, name), "--json", ...given]);
    const result = read(flags);
    expect(result.status, result.stderr).toBe(ballots ? 0 : 2);
    // The order within a tie means nothing.
    const sorted = (given) =>
      Object.fromEntries(
        Object.entries(given).map(([voter, tiers]) => [voter, tiers.map((tier) => tier.toSorted())]),
      );
    if (ballots) expect(sorted(tiersOf(result.json))).toEqual(sorted(ballots));
    else expect(result.stderr).toContain(name);
    if (!mayAskWith) return;
    const other = read(mayAskWith);
    const missing = flags.find((flag) => flag.startsWith("--") && !mayAskWith.includes(flag));
    expect(other.status === 0 ? tiersOf(other.json) : other.stderr).toEqual(
      other.status === 0 ? ballots : expect.stringContaining(missing),
    );
  });

  test("the other inputs", async () => {
    expect((await readElection(join(SHARED, "networks/graphml-graph-default.graphml"))).hasCosts).toBe(false);
    const input = (name) => join(SHARED, "inputs", name);
    expect(
      popbranch(["verify", input("lookalike-election.json"), input("lookalike-result.json")]).status,
    ).toBe(1);
    expect((await solve(await readElection(input("json-big-cost.json")))).exactValue).toBe(
      "9007199254740992",
    );
    expect((await readElection(input("pajek-entities.net"))).names).toEqual(['Jo "J" B', "O'Neil"]);
    expect((await readElection(input("typo-value-period.csv"))).notes.join()).toMatch(/"Ada\.".*typo/);
    expect((await solve(await readElection(input("row-order.csv")))).equallyGood).toBe("some");
  });

  test("only the eleventh of Newcomb's matrices has a popular branching", async () => {
    const values = [];
    for (let week = 1; week <= 15; week++)
      values.push(
        (
          await solve(
            await readElection(join(SHARED, "data/NEWFRAT.DAT"), { values: "rank", relation: String(week) }),
          )
        ).value,
      );
    expect(values).toEqual(Array(15).fill(null).with(10, 33));
  });

  test("Bitcoin Alpha and Advogato", async () => {
    expect(await solve(await network("soc-sign-bitcoinalpha.csv", "score"))).toMatchObject({
      status: "popular",
      branching: { length: 3783 },
    });
    const advogato = await network("out.advogato", "score");
    expect([advogato.voterCount, advogato.delegationCount, (await solve(advogato)).value]).toEqual([
      6539, 47135, 6562,
    ]);
  });
});
