import fc from "fast-check";
import { expect, test } from "vitest";
import { lottery, tally, verify } from "../../../src/index.ts";
import { RULES } from "../../../src/counting/results/count.ts";
import { questionLines } from "../../../src/counting/report/text.ts";
import { summariseVerify } from "../../../src/counting/report/verdict.ts";
import { holds, index, pick } from "../../support/arbitraries.js";
import { FOUR_VOTERS, ranked } from "../../support/examples.js";
import { assemblies, votesOf } from "../../support/staked.js";

const weightsOf = ({ questions }) =>
  questions[0].weights
    .map(({ voter, exactWeight }) => `${voter} ${exactWeight}`)
    .sort()
    .join();

/** The same voters, with other ballots or other stakes. */
const CHANGES = [
  (data) => ({
    ...data,
    delegations: data.delegations.map((option) => ({ ...option, rank: option.rank && 9 - option.rank })),
    prefer: data.prefer.map((pair) => pair.toReversed()),
  }),
  (data) => ({
    ...data,
    delegations: data.delegations.map((option) => ({ ...option, rank: undefined })),
    prefer: [],
  }),
  (data) => ({ ...data, voters: data.voters.map((voter, at) => ({ ...voter, stake: String(at % 3) })) }),
];

test.each(RULES)(
  "an honest count of other ballots or settings does not pass as this one, under %s",
  async (rule) => {
    let rejections = 0;
    await holds(
      50,
      assemblies(undefined, { least: 5, most: 9 }),
      index,
      fc.constantFrom(...RULES),
      async (data, lot, otherRule) => {
        const votes = votesOf(data);
        const honest = await tally(data, votes, { rule });
        expect(verify(data, honest, { votes })).toMatchObject({ valid: true, questions: [{ proved: true }] });
        const offers = [
          await tally(pick(CHANGES, lot)(data), votes, { rule }),
          await tally(data, votes, { rule: otherRule }),
          await tally(data, votes, { rule, tieSeed: "other" }),
        ];
        for (const offer of offers.filter((other) => weightsOf(other) !== weightsOf(honest))) {
          const { valid, unchecked } = verify(
            data,
            { ...offer, version: honest.version, rule, tieSeed: "" },
            { votes },
          );
          rejections += Number(!valid);
          // Two rules leave equally good choices open. There, another winner never passes without a word.
          if (!["popular", "borda"].includes(rule)) expect(valid).toBe(false);
          else if (valid && unchecked.length === 0)
            expect(offer.questions[0].winners).toEqual(honest.questions[0].winners);
        }
      },
    );
    expect(rejections).toBeGreaterThan(5);
  },
);

const DATA = ranked({ a: ["p"], b: ["q"], c: ["r"], d: ["r"] });
const VOTES = Object.entries({ p: "Yes", q: "yes", r: "No" }).map(([voter, vote]) => ({ voter, vote }));

test("a result cannot choose its own settings unseen", async () => {
  const [honest, split] = [await tally(DATA, VOTES), await tally(DATA, VOTES, { caseSensitive: true })];
  const reason = (result, agreed) => verify(DATA, result, { votes: VOTES, ...agreed }).reason;
  expect(summariseVerify(verify(DATA, honest, { votes: VOTES }))).toMatch(
    /^Valid\.\n {2}"Yes" wins\. This is decided\.\n\n.*the rule popular, the tie seed "", no second votes, letter case ignored/,
  );
  expect(reason(split)).toMatch(/letter case/);
  expect(reason(split, { caseSensitive: true })).toBeNull();
  expect(reason(honest, { rule: "even" })).toMatch(/the rule popular, but the rule even was agreed/);
  expect(reason(honest, { tieSeed: "7" })).toMatch(/the tie seed "7" was agreed/);
  expect(reason(honest, { keepLast: true })).toMatch(/no second votes, but/);
});

test.each(["bfd", "mixed-borda"])("no error excuses other weights under %s", async (rule) => {
  const result = structuredClone(await tally(DATA, VOTES, { rule }));
  result.questions[0].error = 1e6;
  expect(verify(DATA, result, { votes: VOTES }).valid).toBe(false);
});

test("unknown fields are listed at any depth", async () => {
  const result = structuredClone(await tally(DATA, VOTES));
  result.questions[0].totals[0].official = true;
  expect(verify(DATA, result, { votes: VOTES }).uncheckedFields).toContain("questions[].totals[].official");
});

test("a draw is held against the lottery that was published", async () => {
  const [published, drawn] = [await lottery(FOUR_VOTERS), await lottery(FOUR_VOTERS, { draw: "7" })];
  expect(verify(FOUR_VOTERS, drawn).unchecked).toEqual([expect.stringContaining("order of its outcomes")]);
  expect(summariseVerify(verify(FOUR_VOTERS, drawn, { strict: true }))).toMatch(/^Unproved/);
  expect(verify(FOUR_VOTERS, drawn, { published, draw: "7", strict: true }).valid).toBe(true);
  expect(verify(FOUR_VOTERS, drawn, { draw: "8" }).valid).toBe(false);
  const reordered = {
    ...published,
    parts: published.parts.map(({ outcomes }) => ({ outcomes: outcomes.toReversed() })),
  };
  expect(verify(FOUR_VOTERS, drawn, { published: reordered }).reason).toMatch(
    /not from the lottery that was published/,
  );
});

test("no seed changes the bounds of the rule popular, or whether it is decided", () =>
  holds(150, assemblies(undefined, { least: 4, most: 10 }), fc.string(), async (data, tieSeed) => {
    const boundsWith = async (options) => {
      const [{ totals, decided }] = (await tally(data, votesOf(data), options)).questions;
      return [decided, totals.map(({ vote, least, most }) => [vote, least, most]).sort()];
    };
    expect(await boundsWith({ tieSeed })).toEqual(await boundsWith({}));
  }));

test("an undecided count names the seed and the even count first, and goes to nearer delegates", async () => {
  const data = ranked({ t: [["p", "q"]], u: [["a", "q"]], a: ["p"], p: [], q: [] });
  const votes = [
    { voter: "p", vote: "Yes" },
    { voter: "q", vote: "No" },
  ];
  for (const tieSeed of "12345678") {
    const result = await tally(data, votes, { tieSeed });
    expect(result.questions[0].branching).toContainEqual({ voter: "u", delegate: "q" });
    expect(questionLines(result.questions[0], result).join(" ")).toMatch(
      /wins, but the tie seed "\d" chose.*the rule even/,
    );
  }
});
