import { expect, test } from "vitest";
import { lottery, parseElection, solve } from "../../../src/index.ts";
import { adviceOn } from "../../../src/ui/app/page/explore/advice.ts";
import { changed, FIRST_VIEW, NO_TERMS } from "../../../src/ui/app/explore/document.ts";
import { requestOf } from "../../../src/ui/app/explore/request.ts";
import { unfitIn } from "../../../src/ui/app/worker/explore/unfit.ts";
import { problemOf } from "../../../src/ui/app/worker/files.ts";
import { mended } from "../../../src/ui/app/page/reading-questions.ts";

const election = await parseElection("voter,delegate,rank\na,b,1\nb,a,1\n");
function answerTo(document) {
  const request = requestOf(document, election);
  const refusal = (error) => ({ problem: problemOf(error), unfit: unfitIn(election, request) });
  return { solve, lottery }[request.task](election, request.options).catch(refusal);
}

test.each([
  [{ terms: { maxFollowers: "two" } }, "“two” is no number of followers", 0],
  [{ terms: { maxWeight: "2.5" } }, "“2.5” is no cap", 0],
  [{ view: { timeLimit: "soon" } }, "“soon” is no time limit", 1],
  [{ terms: { maximize: "max-rank" } }, "can only be made least", 1],
  [{ terms: { minimize: "max-weight" }, view: { sensitivity: true } }, "Regrets need", 1],
  [{ terms: { subjectTo: ["travel <= 9"] } }, "the role Attribute", 1],
  [{ terms: { subjectTo: ["rank <= 9", "followers(gone) >= 1"] } }, "Any wording", 1],
  [
    { terms: { force: [{ voter: "a", delegate: "gone" }], forbid: [{ voter: "gone", delegate: null }] } },
    "Any wording",
    1,
  ],
  [{ terms: { thenMinimize: "followers(gone)" } }, "Any wording", 1],
])(
  "the app has its own words for the fault in %j, and what it offers works",
  async (change, words, offerCount) => {
    const document = changed({ terms: NO_TERMS, view: FIRST_VIEW }, change);
    const { problem, unfit } = await answerTo(document);
    const { text, offers } = adviceOn({ problem: { ...problem, text: "Any wording." }, unfit }, document);
    expect(text).toContain(words);
    expect(offers).toHaveLength(offerCount);
    for (const offer of offers) expect(await answerTo(changed(document, offer))).toHaveProperty("kind");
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
