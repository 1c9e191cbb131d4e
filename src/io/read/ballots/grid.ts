import { DIRECT } from "../../../election/data/election.js";
import { InputError } from "../../../runtime/errors.js";
import { normalizeName } from "../../../runtime/names.js";
import { quote } from "../../../runtime/text.js";
import { unguarded } from "../../cell-guard.js";
import { NumberReader } from "../cells/numbers.js";
import { isBlank } from "../layouts/grid.js";
import type { GridLayout } from "../layouts/types.js";
import { countedAnswers } from "./answers.js";
import { isFiller } from "./odd-rows.js";
import { Ratings } from "./ratings.js";
import type { Reading } from "./reading.js";

/** Reads one voter a row and one delegate a column. */
export function readGrid(reading: Reading<GridLayout>): void {
  const { layout, builder, names, options } = reading;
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
  const ratings = new Ratings(builder, meaning ?? "rank");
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
    if (!lastLine && (count > delegates.length || rows.width !== delegates.length)) throw notSquare();
    const before = builder.entries.length;
    delegates.forEach(({ column }, at) => {
      if (isBlank(rows.text(column).trim())) return;
      ratings.add(voter, numbers[at], meaning ? values.value(column, meaning) : NaN, rows.line);
    });
    if (builder.entries.length === before) builder.add(voter, DIRECT, NaN, rows.line);
  }
  if (!lastLine && count < delegates.length) throw notSquare();
  builder.notes.push(...ratings.notes());
}
