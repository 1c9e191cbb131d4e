import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { reportTally, tally, verify } from "../../../src/index.ts";
import { RULES } from "../../../src/counting/results/count.ts";
import { outcomeOf } from "../../../src/counting/results/minutes.ts";
import { holds, index, pick } from "../../support/arbitraries.js";
import { blocs, decided, meetingOn, MOTION } from "../../support/meetings.js";
import { assemblies, StakedBruteForce, votesOf } from "../../support/staked.js";

const minutes = async (pairs, question) => outcomeOf(await decided(meetingOn(blocs(pairs), [question])));
const sides = (yes, no, abstain = 0, away = 0) => [
  [yes, "Yes"],
  [no, "No"],
  [abstain, "Abstain"],
  [away, ""],
];

test.each([
  [sides(2, 2, 0, 6), { quorum: ">=1/3" }, "Not passed: 50% for, more than half needed; quorum met."],
  [sides(2, 1, 3, 4), { quorum: ">=1/3" }, "Passed: 66.7% for, more than half needed; quorum met."],
  [sides(2, 1, 0, 7), { quorum: ">=1/3" }, "Not passed: no quorum, with 30% represented and a third needed."],
  [sides(15, 7), { majority: ">=2/3", quorum: ">=25%" }, "Passed: 68.2% for, two thirds needed; quorum met."],
  [sides(2, 1), { majority: ">=2/3" }, "Passed: 66.7% for, two thirds needed."],
  [sides(2, 1), { majority: ">2/3" }, "Not passed: 66.7% for, more than two thirds needed."],
  [
    sides("2000000000000000000000000", "1000000000000000000000001"),
    { majority: ">=2/3" },
    "Not passed: just under 66.7% for, two thirds needed.",
  ],
  [sides(3, 1, 2, 4), { of: "voting" }, "Not passed: 50% of those voting for, more than half needed."],
  [sides(4, 1, 2, 3), { of: "all", majority: ">=40%" }, "Passed: 40% of all the stake for, 40% needed."],
  [sides(0, 0, 5), { majority: ">=0" }, "Not passed: 0% for, 0 needed."],
])("a motion with %j under %j", async (pairs, terms, outcome) =>
  expect(await minutes(pairs, { ...MOTION, ...terms })).toBe(outcome),
);

test("seats go to the largest totals, and a tie for the last is one", async () => {
  const question = {
    name: "Board",
    kind: "approval",
    answers: ["A", "B", "C", "D"],
    abstain: ["Pass"],
    seats: 2,
    separator: ",",
  };
  expect(
    await minutes(
      [
        [3, "C, A"],
        [2, "C"],
        [1, "B"],
        [9, "Pass"],
      ],
      question,
    ),
  ).toBe('"C" and "A" win.');
  expect(
    await minutes(
      [
        [3, "C"],
        [2, "A,B"],
        [1, "D"],
      ],
      question,
    ),
  ).toBe('"C" wins; "A" and "B" tie for the last seat.');
  expect(await minutes([[3, "Pass"]], question)).toBe("Nothing wins, as no stake is behind any answer.");
});

describe("a ranking", () => {
  const question = { name: "Site", kind: "ranking", answers: ["A", "B", "C", "D"], separator: ">" };
  const count = (pairs) =>
    decided(meetingOn(blocs(pairs.map(([stake, order]) => [stake, [...order].join(">")])), [question]));

  test("elects D in Schulze's first example", async () =>
    expect(
      (
        await count([
          [8, "ACDB"],
          [2, "BADC"],
          [4, "CDBA"],
          [4, "DBAC"],
          [3, "DCBA"],
        ])
      ).winners,
    ).toEqual(["D"]));

  test("elects those whom no stronger path beats, by a search of all paths", () =>
    holds(
      60,
      fc.array(fc.tuple(fc.integer({ min: 1, max: 9 }), fc.shuffledSubarray([..."ABCD"], { minLength: 1 })), {
        minLength: 1,
        maxLength: 6,
      }),
      async (pairs) => {
        const place = (order, answer) => (order.includes(answer) ? order.indexOf(answer) : 9);
        const votes = (a, b) =>
          pairs.reduce(
            (total, [stake, order]) => total + stake * Number(place(order, a) < place(order, b)),
            0,
          );
        const link = (a, b) => (votes(a, b) > votes(b, a) ? votes(a, b) : 0);
        const strength = (a, b, free) =>
          Math.max(
            link(a, b),
            ...free.map((via) =>
              Math.min(
                link(a, via),
                strength(
                  via,
                  b,
                  free.filter((other) => other !== via),
                ),
              ),
            ),
          );
        const between = (a, b) =>
          strength(
            a,
            b,
            question.answers.filter((other) => other !== a && other !== b),
          );
        expect((await count(pairs)).winners.toSorted()).toEqual(
          question.answers.filter((a) => question.answers.every((b) => between(a, b) >= between(b, a))),
        );
      },
    ));
});

const CHAIN = {
  delegates: "voter,delegate,rank\na,b,1\na,q,2\nb,p,1\nc,b,1",
  ballots: "voter,vote\np,Yes\nq,No",
};

test.each(RULES)("without chains only delegations to those present count, under %s", async (rule) => {
  const totalsOf = async (chains) =>
    (await decided(meetingOn(CHAIN, [MOTION], { rule, chains }))).totals
      .map(({ vote, weight }) => `${vote} ${weight}`)
      .sort();
  expect(await totalsOf(false)).toEqual([rule === "top-choice" ? "No 1" : "No 2", "Yes 2"]);
  if (!["bfd", "minsum"].includes(rule)) expect(await totalsOf(true)).toEqual(["No 1", "Yes 4"]);
});

test.each([
  (result) => (result.questions[0].passed = false),
  (result) => (result.questions[0].quorate = false),
  (result) => (result.questions[0].winners = ["No"]),
  (result) => (result.questions[0].procedure.majority = ">1/3"),
  (result) => delete result.questions[0].procedure,
  (result) => (result.chains = false),
  (result) => (result.version = 2),
  (result) => (result.rule = "bfd"),
  (result) => (result.keepLast = true),
])("verify holds a count to its meeting: %s", async (tamper) => {
  const meeting = await meetingOn(CHAIN, [{ ...MOTION, quorum: ">1/2" }]);
  const result = structuredClone(await tally(meeting));
  tamper(result);
  expect(verify(meeting, result).valid).toBe(false);
});

const BALLOTS = [
  [MOTION, ["Yes", "No", "Abstain"]],
  [{ ...MOTION, majority: ">=2/3", of: "voting", quorum: ">1/2" }, ["Yes", "No", "Yes", "Abstain"]],
  [{ name: "Q", kind: "choice", answers: ["A", "B", "C"], seats: 2 }, ["A", "B", "C"]],
  [
    { name: "Q", kind: "approval", answers: ["A", "B", "C"], seats: 2, separator: "+" },
    ["A+B", "B+C", "A", "C"],
  ],
  [
    { name: "Q", kind: "ranking", answers: ["A", "B", "C"], separator: ">" },
    ["A>B>C", "B>C", "C>A>B", "B>A"],
  ],
];

test("what is decided holds in every popular branching", async () => {
  const seen = new Set();
  await holds(250, assemblies(["weak"], { least: 5, most: 7 }), index, async (data, lot) => {
    const [question, texts] = pick(BALLOTS, lot);
    const voters = votesOf(data).map(({ voter }) => voter);
    const answers = voters.map((_, at) => pick(texts, (lot >> 3) + at));
    const ballots = `voter,vote\n${voters.map((voter, at) => `${voter},${answers[at]}`).join("\n")}`;
    const [count] = (
      await tally(
        await meetingOn({ delegates: JSON.stringify(data), ballots }, [question], { rule: "popular" }),
      )
    ).questions;
    seen.add(`${question.kind} ${count.decided}`);
    const oracle = new StakedBruteForce(data);
    for (const branching of count.decided ? oracle.popular.slice(0, 4) : []) {
      const pairs = [
        ...voters.map((voter, at) => [oracle.weight(branching, voter).toFraction(), answers[at]]),
        [count.unrepresented, ""],
      ];
      const { winners, passed, quorate } = await decided(meetingOn(blocs(pairs), [question]));
      expect([count.winners, count.passed, count.quorate]).toEqual([winners, passed, quorate]);
    }
  });
  expect(seen.size).toBe(8);
});

test("the page marks the majority and the quorum on their bars", async () => {
  const meeting = await meetingOn(blocs(sides(15, 7)), [{ ...MOTION, majority: ">=2/3", quorum: ">=25%" }]);
  expect(await reportTally(meeting, await tally(meeting))).toMatch(
    /class="mark" style="left:66.7%"[^]*class="mark" style="left:25%"/,
  );
});
