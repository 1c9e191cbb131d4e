import type { Election } from "../../../election/data/election.js";
import { InputError } from "../../../runtime/errors.js";
import { normalizeName } from "../../../runtime/names.js";
import { unguarded } from "../../../io/cell-guard.js";
import { spreadsheetProblem } from "../../../io/read/cells/cells.js";
import {
  eachNamedRow,
  openSideTable,
  withVoterColumn,
  type SideTable,
} from "../../../io/read/layouts/side-table.js";
import type { Attachment, ReadOptions } from "../../../io/read/options.js";
import { TOTAL } from "../doubts/words.js";

/** A file of votes, read whole. */
export interface VoteSheet extends SideTable {
  readonly headings: readonly string[];
  /** Column by column. */
  readonly cells: readonly (readonly string[])[];
  readonly lines: readonly number[];
  /** What is wrong with the cells that hold a spreadsheet's error, by "row column". */
  readonly errors: ReadonlyMap<string, string | null>;
}

export async function openVotes(
  content: Attachment,
  options: Pick<ReadOptions, "file" | "encoding">,
): Promise<SideTable> {
  const given =
    typeof content === "object" && "content" in content ? content : { content, file: options.file };
  const table = await openSideTable(given, "vote", options);
  if (table.headings) return table;
  throw new InputError("The header is missing. Begin the file with the line voter,vote.", {
    file: table.rows.source.file,
    line: 1,
    code: "malformed-file",
  });
}

/** With an `election`, the voters' column is the one whose names it knows. A row of totals is refused unless it is `struck`. */
export function sheetOfVotes(
  opened: SideTable,
  election?: Election,
  struck: readonly string[] = [],
): VoteSheet {
  const table = withVoterColumn(opened, election);
  const { rows, headings } = table;
  const cells = table.words.map((): string[] => []);
  const lines: number[] = [];
  const errors = new Map<string, string | null>();
  const header = rows.fork();

  eachNamedRow(
    table,
    () => {
      lines.push(rows.line);
      cells.forEach((own, column) => {
        const isBare = !rows.isQuoted(column);
        const text = unguarded(normalizeName(rows.text(column)));
        // R quotes all text, and writes NA for a blank.
        const isBlank =
          isBare && (/^(NaN|<NA>|NULL)$/.test(text) || (text === "NA" && rows.isQuoted(table.voter)));

        own.push(isBlank ? "" : text);
        if (isBare && (text[0] === "#" || text.at(-4) === ":"))
          errors.set(`${lines.length - 1} ${column}`, spreadsheetProblem(text));
      });
    },
    struck.find((name) => TOTAL.test(name)),
  );
  return { ...table, rows: header, headings: headings ?? [], cells, lines, errors };
}

export const faultAt = ({ rows, lines }: VoteSheet, row: number, problem: string): InputError =>
  new InputError(problem, { code: "bad-vote", file: rows.source.file, line: lines[row] });

/** A cell that counts, which may not be a spreadsheet's error. */
export function answerAt(sheet: VoteSheet, column: number, row: number): string {
  const problem = sheet.errors.size > 0 && sheet.errors.get(`${row} ${column}`);
  if (problem) throw faultAt(sheet, row, problem);
  return sheet.cells[column]?.[row] ?? "";
}
