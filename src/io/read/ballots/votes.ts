import type { Vote, VoteTable } from "../../../election/build/votes.js";
import { InputError } from "../../../runtime/errors.js";
import { foldCase, normalizeName } from "../../../runtime/names.js";
import { listed, quote } from "../../../runtime/text.js";
import { nameIn } from "../cells/cells.js";
import { columnOf, eachNamedRow, openSideTable } from "../layouts/side-table.js";
import type { Attachment, ReadOptions } from "../options.js";

/** What forms add to the answers. A question may mention a date or a time, so these must be the whole heading. */
const FORM_COLUMN =
  /^(|id|no|nr|row|index|unnamed \d+|timestamp|(\w+ )?(time|date)|last modified time|submitted( at)?|e ?mail( address)?|user ?name|phone|comments?|notes?|remarks?|status|progress|duration|finished|ip address|respon(se|dent) (id|type)|collector id|recipient .*|external .*|location (latitude|longitude)|distribution channel|user language)$/;

/** Reads a table `voter,vote[,question][,topic]`, or a form's export with a column a question. */
export async function parseVotes(
  content: Attachment,
  options: Pick<ReadOptions, "file" | "encoding"> = {},
): Promise<VoteTable> {
  const given =
    typeof content === "object" && "content" in content ? content : { content, file: options.file };
  const table = await openSideTable(given, "vote", options);
  const { rows, headings, words, voter } = table;
  if (!headings)
    throw new InputError("The header is missing. Begin the file with the line voter,vote.", {
      file: rows.source.file,
      line: 1,
    });
  const [vote, question, topic] = (["vote", "question", "topic"] as const).map((role) =>
    columnOf(table, role),
  );
  const others = words.flatMap((word, column) =>
    [voter, vote, question, topic].includes(column) ? [] : [column],
  );
  const isQuestion = (column: number): boolean =>
    headings[column].endsWith("?") ||
    !(FORM_COLUMN.test(words[column]) || /^(stakes?|shares|tokens|balance)$/.test(words[column]));
  const asked = vote < 0 && question < 0 ? others.filter(isQuestion) : [];
  if (vote < 0 && asked.length === 0)
    throw rows.fault('There is no column of votes. Call one "vote", or give each question a column.');
  const named = asked.map((column) => normalizeName(headings[column]));
  const twice = named.find((name, at) => named.findIndex((other) => foldCase(other) === foldCase(name)) < at);
  if (twice) throw rows.fault(`Two columns are headed ${quote(twice)}. Give each question its own heading.`);

  const textIn = (cell: number): string =>
    /^(NA|NaN|<NA>|NULL)$/.test(rows.text(cell)) && !rows.isQuoted(cell) ? "" : nameIn(rows, cell);
  const votes: Vote[] = [];
  eachNamedRow(table, (name) => {
    const common = { voter: name, topic: textIn(topic), line: rows.line };
    if (vote < 0)
      return asked.forEach((column, at) =>
        votes.push({ ...common, question: named[at], vote: textIn(column) }),
      );
    if (question >= 0 && textIn(question) === "" && textIn(vote) !== "")
      throw rows.fault("The question is missing. Write it on every row.");
    if (question < 0 || textIn(question) !== "")
      votes.push({ ...common, question: textIn(question), vote: textIn(vote) });
  });
  const ignored = others.filter(
    (column) =>
      !asked.includes(column) &&
      words[column] !== "" &&
      (isQuestion(column) || !/time|^id$/.test(words[column])),
  );
  const notes =
    ignored.length > 0
      ? [`Ignored the columns ${listed(ignored.map((column) => quote(headings[column])))} of the votes.`]
      : [];
  return {
    votes,
    file: rows.source.file,
    notes: [...table.notes, ...notes],
    ...(asked.length > 0 && { questions: named }),
  };
}
