import { counted, quote } from "../../../runtime/text.js";
import { Rows } from "../cells/rows.js";
import type { GridLayout, WideLayout } from "../layouts/types.js";
import { isFiller, missingVoter, refuseExtraCells, refuseTotal } from "./odd-rows.js";
import type { Reading } from "./reading.js";

/** With one row a voter: opens the ballots, and gives the line of the answer that counts for each voter. */
export function countedAnswers(
  { layout, builder, names, counts, options }: Reading<WideLayout | GridLayout>,
  onRow?: (rows: Rows) => void,
): Map<number, number> {
  const rows = layout.rows.fork();
  const table = { ...layout, rows };
  const lastLine = new Map<number, number>();
  let replaced = 0;
  while (rows.next()) {
    if (isFiller(table)) continue;
    refuseExtraCells(table);
    refuseTotal(rows, layout.voter);
    const name = names.voter(rows);
    if (name === "") throw missingVoter(rows);
    const voter = builder.register.numberOf(name, rows.place);
    onRow?.(rows);
    if (counts && !counts(rows)) continue;
    if (!builder.openBallot(voter)) {
      if (!options.keepLast)
        throw rows.fault(
          `${quote(name)} answered twice, on lines ${lastLine.get(voter)} and ${rows.line}. Remove one row.`,
          {
            code: "answered-twice",
            mends: [
              {
                option: "keepLast",
                value: true,
                when: "to count the later one: by the times if there are any, and otherwise the lower",
                isAlternative: true,
              },
            ],
          },
        );
      replaced++;
    }
    lastLine.set(voter, rows.line);
  }
  if (replaced > 0)
    builder.notes.push(`Dropped ${counted(replaced, "earlier answer")} of voters who answered again.`);
  return lastLine;
}
