import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { formulate, generate, inspect, lottery, verify } from "../../../src/index.ts";
import { holds, index, pick } from "../../support/arbitraries.js";
import { fraction } from "../../support/fractions.js";
import { bestMixture, keptAt, losesToNone } from "../../support/matrix-game.js";
import { attributedElections, problemFrom, problemLots } from "../../support/problems.js";

const saved = (result) => JSON.parse(JSON.stringify(result));
const senseOf = ({ side }) => (side > 0 ? "minimize" : "maximize");
const HOLDS = { "<=": (order) => order <= 0, ">=": (order) => order >= 0, "=": (order) => order === 0 };

/** The best values by each aim in turn, over the vertices or their mixtures; null if none meets the rows. */
function optimaOf(vertices, aims, rows, integer) {
  const kept = [...rows];
  const meets = (branching) =>
    kept.every(({ value, relation, rhs }) => HOLDS[relation](value(branching).compare(rhs)));
  return aims.map((aim) => {
    const values = integer
      ? vertices.filter(meets).map((vertex) => bestMixture([vertex], aim, []))
      : [bestMixture(vertices, aim, kept)];
    const [best = null] = values.toSorted((a, b) => aim.side * a.compare(b));
    if (best) kept.push(...keptAt(aim, best));
    return best?.toFraction() ?? null;
  });
}

describe("formulate", () => {
  it("agrees with enumeration after each change, on each polytope, with a certificate that verifies", async () => {
    const seen = new Set();
    const elections = attributedElections(["strict", "weak"], { least: 3, most: 4, degree: 2 });
    const lots = fc.array(index, { minLength: 7, maxLength: 7 });
    await holds(50, elections, problemLots, lots, async ({ data, brute }, forProblem, more) => {
      fc.pre(brute.voters.length > 0 && brute.branchings.length <= 24);
      const draws = [...more];
      const draw = (list) => pick(list, draws.pop());
      const polytope = draw(
        brute.stakes ? ["arborescence", "lottery"] : ["arborescence", "face", "extended", "lottery"],
      );
      const [integer, maxFollowers, solver] = [
        draw([true, false, false]),
        draw([undefined, undefined, 1, 2]),
        draw([undefined, "highs"]),
      ];
      const { first, second, rows } = problemFrom(brute, brute.branchings, forProblem);
      const followers = brute.voters.map(
        (voter) => (branching) => fraction(branching.filter(({ delegate }) => delegate === voter).length),
      );
      const load = { text: "max-followers", pieces: followers, side: 1 };
      const aims = draw([[first], [first], [first, second ?? load], [load, first], [load]]);
      const isGame = polytope === "lottery" && !integer;
      const vertices = polytope === "arborescence" || isGame ? brute.branchings : brute.popular;
      const always = [
        ...(isGame ? losesToNone(brute) : []),
        ...(maxFollowers ? followers.map((value) => ({ value, relation: "<=", rhs: maxFollowers })) : []),
      ];

      const formulation = await formulate(data, polytope, { maxFollowers });
      formulation.setObjective(aims[0].text, senseOf(aims[0]));
      if (aims[1]) formulation.setSecondObjective(aims[1].text, senseOf(aims[1]));
      const expectOptimum = async (own) => {
        const solution = await formulation.solve({ integer, solver });
        const [value, secondValue = null] = optimaOf(vertices, aims, [...always, ...own], integer);
        expect(solution).toMatchObject({ exactObjective: value, secondValue });
        expect(verify(data, saved(solution.certificate), { strict: true })).toMatchObject({ reason: null });
        seen.add(`${solution.certificate.kind} ${solution.status}`);
        if (value === null) return;
        expect(solution.duals?.length).toBe(integer ? undefined : own.length);
        const about = polytope === "extended" ? "face" : polytope;
        expect((await inspect(data, { point: solution.point, polytope: about })).point.inside).toBe(true);
      };
      rows.forEach(({ text }, at) => formulation.addRow(`row${at}: ${text}`));
      await expectOptimum(rows);
      if (rows.length === 0) return;
      const rhs = rows[0].rhs.add(draw([1, -1, 0.5, -0.25]));
      formulation.setRhs("row0", rhs.toFraction());
      await expectOptimum([{ ...rows[0], rhs }, ...rows.slice(1)]);
      formulation.removeRow("row0");
      await expectOptimum(rows.slice(1));
    });
    const kinds = ["formulation", "solve", "lottery"];
    expect(seen).toEqual(new Set(kinds.flatMap((kind) => [`${kind} optimal`, `${kind} infeasible`])));
  });

  describe("with families of rows", () => {
    const plain = generate("uniform", { voters: 60, degree: 4, ties: 0.6, seed: 2 });
    const people = plain.voters.map((name, at) => ({ name, room: 2 + (at % 3) }));
    const office = { ...plain, version: 5, people };
    const capacity = "capacity: followers(p) <= p.room for each p in people";
    const rhsOf = (solution, name) => solution.rows.find((row) => row.name === name)?.rhs;

    it.each(["face", "lottery"])("changes one row, and gets what a fresh %s does", async (polytope) => {
      const warm = await formulate(office, polytope, {
        subjectTo: [capacity, "votes: 2 direct + 1 <= rank"],
      });
      const before = await warm.solve();
      const { name, rhs } = before.rows.find(({ dual }) => dual !== "0");
      const after = await warm
        .setRhs(name, 1)
        .setRhs(name, Number(rhs) + 0.5)
        .setRhs("votes", -3)
        .solve();
      expect([rhsOf(after, name), rhsOf(after, "votes")]).toEqual([`${2 * rhs + 1}/2`, "-3"]);
      expect(after.objective).toBeLessThan(before.objective);
      const fresh = await formulate(office, polytope, after.certificate.conditions);
      expect((await fresh.solve()).exactObjective).toBe(after.exactObjective);
      expect(rhsOf(await warm.removeRow(name).solve(), name)).toBeUndefined();
      warm.dispose();
      expect((await warm.removeRow("capacity").solve()).rows).toHaveLength(1);
    });

    it("keeps the names of families that have none of their own", async () => {
      const subjectTo = [
        "followers(p) <= 9 for each p in people",
        "followers(p) <= p.room for each p in people",
      ];
      const face = await formulate(office, "face", { subjectTo });
      const names = (await face.solve()).rows.map(({ name, family }) => [name, family]);
      const left = (await face.removeRow(names[0][1]).solve()).rows;
      expect(left.map(({ name, family }) => [name, family])).toEqual(names.slice(60));
    });

    it("answers two solves at once, each for the problem as it stood", async () => {
      const face = await formulate(office, "face", { subjectTo: capacity });
      const [tight, loose] = await Promise.all([face.solve(), face.removeRow("capacity").solve()]);
      expect([tight.rows.length, loose.rows.length]).toEqual([60, 0]);
      expect(loose.objective).toBeLessThan(tight.objective);
    });

    it("starts an integer search from the last plan", async () => {
      const face = await formulate(office, "face", { subjectTo: capacity });
      const best = await face.solve({ integer: true });
      const { name } = best.rows.find(({ slack }) => slack !== "0");
      const first = [];
      const onProgress = ({ best: value }) => first.push(value);
      await face.setRhs(name, 9).solve({ integer: true, onProgress });
      expect(first[0]).toBe(best.objective);
    });

    it("says which row is meant, and what does not fit", async () => {
      const face = await formulate(office, "face", {
        subjectTo: capacity,
        maxWeight: 30,
        thenMinimize: "rank",
      });
      expect(() => face.setRhs("capacity", 1)).toThrow(/is a family of rows.*capacity\[v0\]/);
      expect(() => face.removeRow("capacty")).toThrow(/nearest name is "capacity"/);
      expect(() => face.setRhs("capacity[v0]", "many")).toThrow(/must be a finite number/);
      expect(() => face.addRow("a: cost <= 9").addRow("a: rank <= 9").setRhs("a", 1)).toThrow(/Several rows/);
      await expect(face.solve()).rejects.toThrow(/Only a branching has a limit on weight/);
      await expect((await formulate(office)).solve({ gap: "1%" })).rejects.toThrow(/only an integer search/);
    });

    it("writes the LP of a second objective once the first has its optimum", async () => {
      const face = await formulate(office, "extended", { subjectTo: capacity, thenMinimize: "rank" });
      expect(() => face.model()).toThrow(/solve it first/);
      const { objective } = await face.solve();
      expect(face.model()).toMatchObject({ complete: false });
      expect(face.model().rows.at(-1).rhs).toBeCloseTo(objective);
    });
  });

  const election = {
    version: 4,
    delegations: [
      { voter: "a", delegate: "b", rank: 1, cost: 2.5, id: "ab", attributes: { "CO2 (kg)": 4 } },
      { voter: "b", delegate: "a", rank: 1, cost: 1 },
    ],
  };

  it("shows its terms each option's facts, and takes fractions and names", async () => {
    const facts = [];
    const face = await formulate(election);
    face.addRow({ name: "my share", terms: [{ voter: "b", delegate: "a" }], relation: "<=", rhs: "1/3" });
    face.setObjective((option) => facts.push(option) && option.exactCost);
    expect(facts[0]).toEqual({
      voter: "a",
      delegate: "b",
      id: "ab",
      cost: 2.5,
      exactCost: "5/2",
      rank: 1,
      attributes: { "CO2 (kg)": 4 },
    });
    expect(facts[1]).toMatchObject({ delegate: null, rank: 2, cost: 0 });
    expect(await face.solve()).toMatchObject({ exactObjective: "2", duals: ["-3/2"], branching: null });
    expect(await face.setObjective("CO2 (kg)").solve({ integer: true })).toMatchObject({
      objective: 4,
      popular: true,
    });
    expect(face.model().rows.at(-1)).toMatchObject({ name: "my_share", exactRhs: "1/3" });
    expect(() => face.addRow({ terms: "cots", relation: "<=", rhs: 1 })).toThrow(/nearest name is cost/);
    expect(() => face.setObjective(5)).toThrow(/Terms are/);
  });

  it("claims an optimum in a model's header only for what was solved", async () => {
    const face = await formulate(generate("uniform", { voters: 14, direct: 0 }));
    const claims = (options) => face.model(options).notes.join().includes("give the whole model's optimum");
    expect(claims()).toBe(false);
    await face.solve();
    expect([claims(), claims({ integer: true })]).toEqual([true, false]);
    expect(face.model({ integer: true }).columns.every(({ integer }) => integer)).toBe(true);
    face.addRow("direct >= 1");
    expect(claims()).toBe(false);
  });

  it("optimises over the lotteries of an election too large for LP3", async () => {
    const large = generate("spatial", { voters: 500, seed: 2 });
    const solution = await (await formulate(large, "lottery")).addRow("direct >= 0").solve();
    expect(solution.exactObjective).toBe((await lottery(large, { minimize: "cost" })).expectedValue);
  });
});
