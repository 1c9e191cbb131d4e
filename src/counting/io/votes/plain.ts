import type { Vote, VoteTable } from "../../build/votes.js";
import type { Election } from "../../../election/data/election.js";
import { placed } from "../../../runtime/errors.js";
import { foldCase } from "../../../runtime/names.js";
import { listed, quote } from "../../../runtime/text.js";
import { isPlaceholder } from "../../../io/read/cells/cells.js";
import { timesOf } from "../../../io/read/cells/times.js";
import { columnsIn } from "../../../io/read/layouts/column-content.js";
import { columnOf, type SideTable } from "../../../io/read/layouts/side-table.js";
import type { Attachment, ReadOptions } from "../../../io/read/options.js";
import { guessColumns } from "./guess-columns.js";
import { answerAt, faultAt, openVotes, sheetOfVotes } from "./sheet.js";

/** Each settles something that a file of votes can leave open. */
export interface VoteReadOptions extends Pick<ReadOptions, "file" | "encoding"> {
  /** The election whose voters voted. It tells which column names them, and whether stakes are known. */
  readonly election?: Election;
}

/**
 * Reads a table `voter,vote[,question][,topic]`, or a form's export with a column a question.
 *
 * @example
 * const { votes } = await parseVotes("voter,vote\nAda,Yes\nBen,No");
 * console.log(votes.length, votes[1].vote); // 2 No
 */
export async function parseVotes(content: Attachment, options: VoteReadOptions = {}): Promise<VoteTable> {
  return votesIn(await openVotes(content, options), options.election);
}

/** Whether some vote names a topic, which then picks the delegations for its question. */
export function hasTopics(table: SideTable): boolean {
  const column = columnOf(table, "topic");
  return (
    column >= 0 && columnsIn(table, [column]).cells[0].some((text) => text !== "" && !isPlaceholder(text))
  );
}

/** By the likeliest roles of the columns. Where those are in doubt, the table says so and no count goes on. */
export function votesIn(table: SideTable, election?: Election): VoteTable {
  const sheet = sheetOfVotes(table, election);
  const { questions, question, topic, time, rivalTimes, ignored, blankNa, doubts } = guessColumns(
    sheet,
    election,
  );
  const named = questions.map(({ name }) => name);
  const twice = named.find((name, at) => named.findIndex((other) => foldCase(other) === foldCase(name)) < at);
  if (twice)
    throw sheet.rows.fault(`Two columns are headed ${quote(twice)}. Give each question its own heading.`);
  // A vote is the later one only if every column of times says so.
  const columnsOfTimes = [time, ...rivalTimes]
    .filter((column) => column >= 0)
    .map((column) => timesOf(sheet.cells[column]));
  const votes: Vote[] = [];
  sheet.lines.forEach((line, row) => {
    const textIn = (column: number): string =>
      answerAt(sheet, column, row).replace(/^NA$/, blankNa.has(column) || column === topic ? "" : "NA");
    for (const { name, columns } of questions) {
      const vote = columns.length === 1 ? textIn(columns[0]) : columns.map(textIn).filter(Boolean).join(", ");
      if (question >= 0 && textIn(question) === "" && vote !== "")
        throw faultAt(sheet, row, "The question is missing. Write it on every row.");
      if (question < 0 || textIn(question) !== "")
        votes.push({
          voter: textIn(sheet.voter),
          topic: textIn(topic),
          line,
          question: name || textIn(question),
          vote,
          ...(time >= 0 && { times: columnsOfTimes.flatMap((times) => times[row]) }),
        });
    }
  });
  const unread = [...ignored].flatMap(([column, what]) =>
    what !== "times" && !/^(|id)$/.test(sheet.words[column]) ? [quote(sheet.headings[column])] : [],
  );
  return {
    votes,
    file: sheet.rows.source.file,
    rows: sheet.lines.length,
    notes: [
      ...sheet.notes,
      ...(unread.length > 0 ? [`Ignored the columns ${listed(unread)} of the votes.`] : []),
    ],
    ...(named[0] !== "" && { questions: named }),
    ...(doubts.length > 0 && { doubts: doubts.map((doubt) => placed(sheet.rows.place()) + doubt) }),
  };
}

export { openVotes };
