import { expect, test } from "vitest";
import { inPlainWords } from "../../../src/ui/app/page/plain-words.ts";
import { mended } from "../../../src/ui/app/page/reading-questions.ts";

test.each([
  ["The rows chose this one; --tie-seed SEED chooses by lot instead.", "The rows chose this one."],
  ["It is a count. Check it with popbranch verify. Nothing is lost.", "It is a count. Nothing is lost."],
  ['"a --b. c" is no voter; check the spelling.', '"a --b. c" is no voter; check the spelling.'],
  ["Use --draw.", "Use the setting “draw”."],
])("the app words %j without the command line", (text, plain) => {
  expect(inPlainWords(text)).toBe(plain);
});

test("a mend sets an option, adds to a list within it, or takes it back", () => {
  const settings = { values: "rank", columns: { voter: "Name", ignore: ["Note"] } };
  expect(mended(settings, { option: "values" }, null)).toEqual(["values", undefined]);
  expect(mended(settings, { option: "only.St. no" }, "paid")).toEqual(["only", { "St. no": ["paid"] }]);
  expect(mended(settings, { option: "columns.ignore" }, "4")).toEqual([
    "columns",
    { voter: "Name", ignore: ["Note", "4"] },
  ]);
});
