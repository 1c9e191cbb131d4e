import { expect, test } from "vitest";
import { lottery, parseElection, solve } from "../../../src/index.ts";
import { adviceOn } from "../../../src/ui/app/page/explore/advice.ts";
import { NO_QUESTION } from "../../../src/ui/app/page/explore/question.ts";
import { lotteryOptions, solveOptions } from "../../../src/ui/app/worker/explore/options.ts";
import { problemOf } from "../../../src/ui/app/worker/files.ts";
import { mended } from "../../../src/ui/app/page/reading-questions.ts";

const election = await parseElection("voter,delegate,rank\na,b,1\nb,a,1\n");
const goal = (sense, expression) => ({ sense, expression });
const answerTo = (question) =>
  question.job === "lottery"
    ? lottery(election, lotteryOptions(question))
    : solve(election, solveOptions(question));

test.each([
  [{ maxFollowers: "two" }, "“two” is no number of followers", 0],
  [{ maxWeight: "2.5" }, "“2.5” is no cap", 0],
  [{ timeLimit: "soon" }, "“soon” is no time limit", 1],
  [{ goal: goal("maximize", "max-rank") }, "can only be made least", 1],
  [{ goal: goal("minimize", "max-weight"), sensitivity: true }, "Regrets need", 1],
  [{ job: "lottery", even: true, rows: ["rank <= 9"] }, "only with no conditions", 1],
  [{ rows: ["travel <= 9"] }, "the role Attribute", 0],
])(
  "the app has its own words for the fault in %j, and what it offers works",
  async (fields, words, offerCount) => {
    const question = { ...NO_QUESTION, goal: goal("minimize", "rank"), ...fields };
    const problem = await answerTo(question).catch(problemOf);
    const { text, offers } = adviceOn({ ...problem, text: "Any wording." }, question);
    expect(text).toContain(words);
    expect(offers).toHaveLength(offerCount);
    for (const { changes } of offers)
      await expect(answerTo({ ...question, ...changes })).resolves.toHaveProperty("kind");
  },
);

test("a mend sets an option, adds to a list within it, or takes it back", () => {
  const settings = { values: "rank", columns: { voter: "Name", ignore: ["Note"] } };
  expect(mended(settings, { option: "values" }, null)).toEqual(["values", undefined]);
  expect(mended(settings, { option: "only.St. no" }, "paid")).toEqual(["only", { "St. no": ["paid"] }]);
  expect(mended(settings, { option: "columns.ignore" }, "4")).toEqual([
    "columns",
    { voter: "Name", ignore: ["Note", "4"] },
  ]);
});
