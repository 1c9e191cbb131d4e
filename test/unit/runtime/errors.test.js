import { expect, test } from "vitest";
import { InputError, LimitError, parseElection } from "../../../src/index.ts";
import { errorLines } from "../../../src/ui/cli/advice.ts";
import { workbook } from "../../support/workbook.js";

test("errors are still made as released", () => {
  expect(new InputError("Bad.", { file: "a.csv", line: 2 })).toMatchObject({
    message: "a.csv, line 2: Bad.",
    problem: "Bad.",
    code: "bad-input",
  });
  expect(new LimitError("Large.")).toMatchObject({ message: "Large.", code: "size-limit", mends: [] });
});

/** The options that a mend asks for, with its first choice. */
function optionsFor({ option, value, choices }) {
  const [name, key] = option.split(/\.(.*)/);
  const chosen = value ?? choices[0];
  if (!key) return { [name]: chosen };
  return { [name]: { [key]: key === "ignore" ? [chosen] : chosen } };
}

const SHEET = [
  ["voter", "delegate"],
  ["a", "b"],
];

test.each([
  [
    "voter,delegate,weight\na,b,2",
    "values",
    ["rank", "score", "cost"],
    "Give --values rank if lower is better, or --values score if higher is better, or --values cost if they are costs, or --columns rank= to let all delegates tie.",
  ],
  [
    'voter,delegate,cost\na,b,"1,234"',
    "decimal",
    ["point", "comma"],
    "Give --decimal point or --decimal comma",
  ],
  [
    "voter,delegate,topic\na,b,Roof\nb,a,New lift",
    "topic",
    ["Roof", "New lift"],
    'Give --topic Roof or --topic "New lift"',
  ],
  ["voter,delegate\na,b;c", "lists", ["ranked", "tied"], "Give --lists ranked if they are in order"],
  ["name,first choice\na,b\na,c", "keepLast", undefined, "Remove one row. Or give --keep-last to count"],
  ["voter,delegate,rank,rank\na,b,1,2", "columns", undefined, "Give --columns rank=3, or --columns rank=4."],
  [
    "voter,delegate,rank,cots\na,b,1,2",
    "columns",
    undefined,
    "Or give --columns cost=cots to take it as it is",
  ],
  [
    '*Vertices 2\n*Arcs :1 "likes"\n1 2\n*Arcs :2 "shuns"\n2 1',
    "relation",
    ["likes", "shuns"],
    "--relation likes",
  ],
  [workbook({ A: SHEET, B: SHEET }), "sheet", ["A", "B"], "Give --sheet A or --sheet B."],
])(
  "reading question %# has its option and choices, and each of its mends settles it",
  async (content, option, choices, advice) => {
    const error = await parseElection(content).catch((thrown) => thrown);
    expect(error).toMatchObject({ option, choices });
    expect(error.message).toContain(`the option ${option}`);
    expect(errorLines(error).join("\n")).toContain(advice);
    for (const mend of error.mends)
      expect((await parseElection(content, optionsFor(mend))).voterCount).toBeGreaterThan(1);
  },
);
