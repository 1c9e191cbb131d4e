import { DIRECT } from "../../../election/data/election.js";
import { InputError } from "../../../runtime/errors.js";
import { normalizeName } from "../../../runtime/names.js";
import { quote } from "../../../runtime/text.js";
import { unguarded } from "../../cell-guard.js";
import { isPlaceholder, spreadsheetProblem } from "../cells/cells.js";
import { isUnknown } from "../cells/missing.js";
import { NumberReader } from "../cells/numbers.js";
import { questionCodes, questionStrays, questionZeros, triangleNotes } from "../doubts/codes.js";
import { diagonalTest, isBlank } from "../layouts/matrix.js";
import type { GridLayout } from "../layouts/types.js";
import { countedAnswers } from "./answers.js";
import { CostReader, storeCost } from "./costs.js";
import { isFiller } from "./odd-rows.js";
import { Ratings } from "./ratings.js";
import type { Reading } from "./reading.js";

/** Reads one voter a row and one delegate a column. */
export function readGrid(reading: Reading<GridLayout>): void {
  const { layout, builder, names, codes, options } = reading;
  const { rows, meaning, delegates } = layout;
  const { register } = builder;
  const lastLine = layout.voter < 0 ? null : countedAnswers(reading);
  const numbers = delegates.map(({ name }) =>
    register.numberOf(names.delegate(unguarded(normalizeName(name))) || name, rows.place),
  );
  const twice = numbers.findIndex((number, at) => numbers.indexOf(number) < at);
  if (twice >= 0)
    throw rows.fault(`${quote(delegates[twice].name)} heads two columns. Give each delegate one.`, {
      code: "duplicate",
    });
  const values = new NumberReader(
    rows,
    delegates.map(({ column }) => column),
    options.decimal,
  );
  const ratings = new Ratings(builder, meaning === "score" ? meaning : "rank");
  const costs = new CostReader(rows, values, codes, options);
  const countsOnDiagonal = diagonalTest(layout);
  let hasDirectCosts = false;
  const readCell = (voter: number, delegate: number, column: number): void => {
    const text = rows.text(column).trim();
    if (codes.has(text) || (delegate === voter && meaning && !countsOnDiagonal(text))) return;
    const problem = text[0] === "#" && spreadsheetProblem(text);
    if (problem)
      throw rows.fault(problem, {
        mends: [{ option: "missing", value: text, when: "if it means no answer", isAlternative: true }],
      });
    if (meaning !== "cost") {
      if (!isBlank(text))
        ratings.add(voter, delegate, meaning ? values.value(column, meaning) : NaN, rows.line);
    } else if (text !== "" && (!isPlaceholder(text) || isUnknown(text))) {
      const entry = builder.add(voter, delegate, NaN, rows.line);
      storeCost(builder.entries, entry, costs.read(column, delegate === voter ? "direct" : "delegation"));
      hasDirectCosts ||= delegate === voter && builder.entries.costs.units(entry) !== 0;
    }
  };
  const notSquare = (): InputError =>
    rows.fault(
      `A matrix without labels must have ${delegates.length} rows of ${delegates.length} cells, as its first row has. Mend it.`,
      {
        mends: [
          { option: "layout", choices: ["edges", "lists"], when: "if it is no matrix", isAlternative: true },
        ],
      },
    );

  let count = 0;
  while (rows.next(!lastLine)) {
    if (lastLine && isFiller(layout)) continue;
    const voter = lastLine ? register.find(names.voter(rows)) : numbers[count++];
    if (lastLine && lastLine.get(voter) !== rows.line) continue;
    if (!lastLine && (count > delegates.length || rows.width !== delegates[0].column + delegates.length))
      throw notSquare();
    const before = builder.entries.length;
    delegates.forEach(({ column }, at) => readCell(voter, numbers[at], column));
    if (builder.entries.length === before) builder.add(voter, DIRECT, NaN, rows.line);
  }
  if (!lastLine && count < delegates.length) throw notSquare();
  builder.notes.push(...ratings.notes());
  if (hasDirectCosts) builder.notes.push("Took the diagonal for the costs of voting directly.");
  if (meaning === "cost") questionZeros(builder, (lastLine?.size ?? count) * (delegates.length - 1), options);
  if (meaning && !layout.isForm) {
    questionCodes(builder, meaning, options);
    questionStrays(builder, meaning, options);
  }
  if (meaning === "cost") builder.notes.push(...triangleNotes(builder, numbers));
}
