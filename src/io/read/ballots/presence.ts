import { noteStrangers, Roll } from "../../../election/build/roll.js";
import type { Election } from "../../../election/data/election.js";
import { withPresence } from "../../../election/data/select.js";
import { InputError } from "../../../runtime/errors.js";
import { quote } from "../../../runtime/text.js";
import { sampleOf } from "../layouts/header.js";
import { columnOf, eachNamedRow, withVoterColumn, type SideTable } from "../layouts/side-table.js";
import { piecesOf } from "./lists.js";

const YES = /^(yes|y|true|x|1|present|attended|✓|✔)$/i;
const NO = /^(no|n|false|0|absent|excused|-|)$/i;

/** 0 and 1, or a mark on some rows and not on others. */
const isFlag = (cells: readonly string[]): boolean =>
  cells.some((cell) => NO.test(cell)) &&
  cells.some((cell) => cell !== "") &&
  cells.every((cell) => YES.test(cell) || NO.test(cell));

/** With those of a table or list as the only direct voters. A column `present` may say yes or no of each. */
export function withPresent(election: Election, given: SideTable): Election {
  const table = withVoterColumn(given, election);
  const { rows, headings, voter } = table;
  const column = (headings?.length ?? 0) > 1 ? columnOf(given, "present") : -1;
  const sample = sampleOf(rows);
  const doubtful =
    headings?.findIndex(
      (_, at) =>
        at !== voter &&
        (sample.some((cells) => /^(absent|excused|no|false)$/i.test(cells[at])) ||
          isFlag(sample.map((cells) => cells[at] ?? ""))),
    ) ?? -1;
  if (column < 0 && doubtful >= 0)
    throw given.rows.fault(
      `The column ${quote(headings?.[doubtful] ?? "")} may say who was absent. Call it "present" if so, and otherwise remove it.`,
      { code: "unused-column" },
    );
  const roll = new Roll(election);
  const present: number[] = [];
  eachNamedRow(table, (name) => {
    const answer = rows.text(column).trim();
    if (column >= 0 && !YES.test(answer)) {
      if (NO.test(answer)) return;
      throw rows.fault(`${quote(answer)} does not say whether ${quote(name)} was present. Write yes or no.`);
    }
    const hasMore =
      !headings &&
      (!rows.isEmpty(1) ||
        (roll.find(name) < 0 && piecesOf(name, /[,;]/).some((piece) => roll.find(piece) >= 0)));
    if (hasMore)
      throw rows.fault(
        'This line holds more than one name. Give a name a line, or a header with a column "voter".',
      );
    present.push(roll.numberOf(name, rows.place));
  });
  if (present.length === 0)
    throw new InputError("Nobody is present, so no vote can be cast. List at least one voter.", {
      code: "nobody-votes",
      file: rows.source.file,
    });
  const all = roll.election();
  const isPresent = new Uint8Array(all.voterCount);
  for (const number of present) isPresent[number] = 1;
  const notes = [
    ...election.notes,
    ...table.notes,
    ...noteStrangers(roll.strangers, election, (voter) => isPresent[voter] === 1),
  ];
  return withPresence({ ...all, notes }, isPresent);
}
