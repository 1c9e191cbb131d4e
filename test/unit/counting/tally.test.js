import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { compare, parseElection, parseVotes, reportTally, tally, verify } from "../../../src/index.ts";
import { solveProblem } from "../../../src/math/lp/solver.ts";
import { holds, index } from "../../support/arbitraries.js";
import { popbranch, scratch } from "../../support/cli.js";
import { AWKWARD_NAMES, ranked } from "../../support/examples.js";
import { fraction, total } from "../../support/fractions.js";
import { assemblies, greatest, least, StakedBruteForce, votesOf } from "../../support/staked.js";

const file = scratch();

/** The branchings to which some popular lottery gives a chance. */
async function outcomesOf(oracle) {
  const { branchings } = oracle;
  const columns = [...branchings.keys()];
  const rows = branchings.map((rival) => ({
    columns,
    coefficients: branchings.map((own) => Number(oracle.lead(own, rival)) / 1e6),
    relation: ">=",
    rhs: 0,
  }));
  const outcomes = new Set();
  for (let count = -1; count < outcomes.size;) {
    count = outcomes.size;
    const variables = branchings.map((own) => ({ lower: 0, upper: 1, cost: Number(!outcomes.has(own)) }));
    const { values } = await solveProblem({ sense: "maximize", columns: variables, rows }, "highs");
    branchings.forEach((own, at) => values[at] > 1e-6 && outcomes.add(own));
  }
  return [...outcomes];
}

test("the bounds hold every popular outcome, and are mostly the tightest", async () => {
  const seen = { all: 0, tight: 0, open: 0, openTight: 0 };
  await holds(900, assemblies(undefined, { least: 4, most: 7 }), async (data) => {
    const votes = votesOf(data);
    if (votes.length < 2 || data.voters.some(({ stake }) => stake.length > 4)) return;
    const oracle = new StakedBruteForce(data);
    const [question] = (await tally(data, votes)).questions;
    const totalOf = (branching, answer) =>
      total(votes.filter(({ vote }) => vote === answer).map(({ voter }) => oracle.weight(branching, voter)));
    const outcomes = await outcomesOf(oracle);
    const gaps = question.totals.flatMap(({ vote, ...bounds }) => {
      const totals = outcomes.map((branching) => totalOf(branching, vote));
      return [least(totals).compare(fraction(bounds.least)), fraction(bounds.most).compare(greatest(totals))];
    });
    expect(Math.min(...gaps)).toBeGreaterThanOrEqual(0);
    expect(question.basis).toBe(oracle.popular.length > 0 ? "branching" : "lottery");
    for (const branching of question.decided ? outcomes : []) {
      const most = greatest(question.totals.map(({ vote }) => totalOf(branching, vote)));
      expect(
        question.totals
          .map(({ vote }) => vote)
          .filter((vote) => totalOf(branching, vote).equals(most))
          .sort(),
      ).toEqual(question.winners);
    }
    const [isTight, isOpen] = [
      Math.max(...gaps) === 0,
      question.totals.some((bounds) => bounds.least !== bounds.most),
    ];
    for (const [key, counts] of Object.entries({
      all: true,
      tight: isTight,
      open: isOpen,
      openTight: isOpen && isTight,
    }))
      seen[key] += Number(counts);
  });
  console.info(
    `The bounds were the tightest in ${seen.tight} of ${seen.all} elections, and in ${seen.openTight} of the ${seen.open} where they differ.`,
  );
  expect(seen.tight / seen.all).toBeGreaterThan(0.9);
});

test("the order of the rows changes nothing, under any rule", () =>
  holds(
    80,
    assemblies(undefined, { most: 8 }),
    fc.constantFrom(
      "popular",
      "popular",
      "even",
      "dfd",
      "bfd",
      "diffusion",
      "borda",
      "mixed-borda",
      "top-choice",
    ),
    async (data, rule) => {
      const other = { ...data, voters: data.voters.toReversed(), delegations: data.delegations.toReversed() };
      const result = await tally(data, votesOf(data), { rule });
      expect(await tally(other, votesOf(data).reverse(), { rule })).toEqual(result);
      expect(verify(other, JSON.parse(JSON.stringify(result)), { votes: votesOf(data) }).reason).toBeNull();
    },
  ));

test("the bounds meet where first choices lead to someone present", () =>
  holds(50, fc.array(fc.tuple(index, index), { minLength: 3, maxLength: 12 }), async (lots) => {
    const ballots = lots.map(([first, second], at) => [
      `v${at + 2}`,
      [...new Set([first % (at + 2), second % (lots.length + 2)])]
        .filter((to) => to !== at + 2)
        .map((to) => `v${to}`),
    ]);
    const [{ totals, decided }] = (
      await tally(ranked(Object.fromEntries(ballots)), [
        { voter: "v0", vote: "a" },
        { voter: "v1", vote: "b" },
      ])
    ).questions;
    expect([decided, ...totals.map((bounds) => bounds.least === bounds.most)]).toEqual([true, true, true]);
  }));

describe("a vote with no popular branching", () => {
  const data = ranked({
    a: ["b", "c", "p"],
    b: ["a", "d", "p"],
    c: ["d", "a", "q"],
    d: ["c", "b", "q"],
    p: [],
    q: [],
    away: [],
  });
  const votes = [
    { voter: "p", vote: "Yes" },
    { voter: "q", vote: "No" },
  ];

  test("counts a lottery, or one draw of it", async () => {
    expect((await tally(data, votes)).questions[0]).toMatchObject({
      basis: "lottery",
      winners: ["No", "Yes"],
      decided: false,
      unrepresented: "1",
      totals: [{ weight: "3", least: "1", most: "5" }, {}],
    });
    expect((await tally(data, votes, { draw: "7" })).questions[0]).toMatchObject({
      basis: "draw",
      totals: [{ weight: "5" }, { weight: "1" }],
    });
  });

  test.each([
    (question) => (question.totals[0].weight = "6"),
    (question) => (question.totals[0].least = "5"),
    (question) => (question.totals[1].most = "1"),
    (question) => question.totals.pop(),
    (question) => (question.winners = ["Yes", "No"]),
    (question) => (question.decided = true),
    (question) => (question.unrepresented = "0"),
    (question) => (question.turnout.voters = 3),
    (question) => (question.certificate.weightedSets = []),
    (question) => (question.certificate.lottery = { parts: [], sets: [] }),
    (question) => Object.assign(question, { basis: "branching", parts: undefined, seed: undefined }),
    (question) => (question.question = "Other"),
  ])("verify sees through %s", async (tamper) => {
    const result = structuredClone(await tally(data, votes, { draw: "7" }));
    expect(verify(data, result, { votes }).reason).toBeNull();
    tamper(result.questions[0]);
    expect(verify(data, result, { votes }).valid).toBe(false);
  });
});

describe("reading votes", () => {
  const BALLOTS = "voter,delegate,topic\nAnn,Bob,\nAnn,Cy,tax\nBob,,\nCy,,";
  const count = async (votes, options) =>
    tally(
      await parseElection(BALLOTS, { topic: "" }),
      await parseVotes(votes, { file: "votes.csv" }),
      options,
    );
  const totalsOf = ({ questions }) =>
    questions.map(
      ({ question, totals }) =>
        `${question}: ${totals.map(({ vote, weight }) => `${vote} ${weight}`).join(", ")}`,
    );

  test.each([
    ["voter,vote\nBob,Yes\nCy,yes \nAnn,", ["null: Yes 3"]],
    ["voter,answer\nBob,1\nCy,01", ["null: 1 2, 01 1"]],
    [
      "name;question;vote;topic\nBob;Q10;a;tax\nCy;Q10;b;tax\nBob;Q9;a;\nCy;Q9;b;",
      ["Q9: a 2, b 1", "Q10: b 2, a 1"],
    ],
    [
      "Timestamp,Your name,Move the meeting time,Chair\n1,Bob,no,\n2,Ann,yes,",
      ["Move the meeting time: no 1, yes 1", "Chair: "],
    ],
    ['[{"voter":"Cy","vote":"x"}]', ["null: x 1"]],
  ])("%j", async (votes, totals) => expect(totalsOf(await count(votes))).toEqual(totals));

  test("a second vote needs --keep-last, and a stranger gets a note", async () => {
    await expect(count("voter,vote\nBob,a\nbob,b")).rejects.toThrow(
      /votes.csv, line 3.*twice, first on line 2.*keepLast/,
    );
    expect(totalsOf(await count("voter,vote\nBob,a\nbob,b", { keepLast: true }))).toEqual(["null: b 2"]);
    await expect(count("voter,vote\nBobb,a")).rejects.toThrow(/Nobody who voted is in the other files/);
    expect((await count("voter,vote\nBobb,a\nCy,a")).notes.join()).toMatch(
      /"Bobb" is in no other file.*"Bob"/,
    );
    await expect(count("voter,vote\nBob,")).rejects.toThrow(/Nobody voted/);
  });

  test("a lone column of votes is not taken for the voters too", () =>
    expect(count("vote\nBob\nCy")).rejects.toThrow(/line 1.*must name the voters/));

  test("a slip that splits a total or a question gets a note", async () => {
    const slips = async (rows) =>
      (await count(`voter,question,vote\n${rows}`)).notes.filter((note) => note.includes("counted apart"));
    expect(await slips("Bob,Roof,Yes.\nCy,Roof,yes\nAnn,Ｒoof,No")).toEqual([
      'The vote "Yes." is counted apart from "yes". Is it a typo?',
      'The question "Ｒoof" is counted apart from "Roof". Is it a typo?',
    ]);
    expect(await slips("Bob,Roof?,Plan A\nCy,Roof?,Plan B\nAnn,Roof?,?")).toEqual([]);
  });

  test("compare counts them by each rule", async () => {
    const { rules } = await compare(ranked({ a: ["b", "q"], b: ["p"] }), {
      rule: ["bfd", "popular"],
      votes: [
        { voter: "p", vote: "far" },
        { voter: "q", vote: "near" },
      ],
    });
    expect(rules).toMatchObject([
      { winners: ["far", "near"], margin: 1 },
      { winners: ["far"], margin: 0, meanLength: 1.5 },
    ]);
  });
});

test("votes stay text in the page, which can leave out the names", async () => {
  const [data, votes] = [ranked({ Zelda: ["Yorick"] }), [{ voter: "Yorick", vote: AWKWARD_NAMES[0] }]];
  const result = await tally(data, votes);
  expect(await reportTally(data, votes, result)).toSatisfy(
    (page) => !page.includes("<img") && page.includes("shows how people voted"),
  );
  expect(await reportTally(data, votes, result, { totalsOnly: true })).not.toMatch(/Zelda|Yorick/);
});

test("the command counts the co-operative's vote, a row a voter", () => {
  const [ballots, shares, votes] = ["delegates", "shares", "votes"].map(
    (name) => `examples/cooperative/${name}.csv`,
  );
  expect(popbranch(["tally", ballots, votes, "--stakes", shares, "-o", file("rows.csv")]).stdout).toMatch(
    /solar roof\?\n"No" wins/,
  );
  expect(readFileSync(file("rows.csv"), "utf8")).toMatch(
    /^Build the solar roof\?,Cyril,10,delegated,Bo,Ilan,No,,$/m,
  );
});
