// Reads the votes as a meeting file says. Every column must have a role, and every answer be listed.
import type { RepeatedVote } from "../../build/polls.js";
import type { Vote, VoteTable } from "../../build/votes.js";
import { SIMPLE_MAJORITY } from "../../data/questions/motion.js";
import type { Procedure } from "../../data/questions/procedure.js";
import type { UncountedVote } from "../../data/uncounted.js";
import { InputError } from "../../../runtime/errors.js";
import { foldCase, normalizeName } from "../../../runtime/names.js";
import { counted, listed, quote } from "../../../runtime/text.js";
import { timesOf } from "../../../io/read/cells/times.js";
import { answerAt, openVotes, sheetOfVotes, type VoteSheet } from "../votes/sheet.js";
import { ballotReader, ballotText, type BallotReader } from "./ballots.js";
import type { MeetingDocument } from "./document.js";
import { add, set, type Query } from "./queries.js";
import { kindInWords, termsOfColumn } from "./draft/questions.js";
import { askingForNames } from "./misfits.js";
import { keyOf, type Stranger } from "./roll.js";
import type { MeetingFile, QuestionData } from "./schema.js";
import type { TableSource } from "./sources.js";
import { stop } from "./stops.js";
import { voteColumnsOf, type VoteColumns } from "./vote-columns.js";
import { reasonsAgainst, skipping, TIME_ADVICE, timeChoices } from "./vote-rows.js";

/** The votes, before their names are held against the roll. */
export interface VoteRows {
  /** Those of the rows that count. */
  readonly voters: readonly Stranger[];
  /** `memberFor` gives the name under which a voter counts, or null for one who is struck. */
  table(memberFor: (name: string) => string | null): VoteTable;
}

interface ReadColumns extends VoteColumns {
  readonly readers: readonly BallotReader[];
}

/** For a table with a row for each vote, at a row whose question the meeting does not have. */
function unknownQuestionQuery(
  { questions, votes }: MeetingFile,
  sheet: VoteSheet,
  columns: VoteColumns,
  row: number,
): Query {
  const cellOf = (column: number, own: number): string => sheet.cells[column]?.[own] ?? "";
  const [name, topic] = [cellOf(columns.question, row), cellOf(columns.topic, row)];
  const rows = [...sheet.lines.keys()].filter(
    (own) => cellOf(columns.question, own) === name && cellOf(columns.topic, own) === topic,
  );
  const named = new Set(sheet.cells[columns.question]?.map(keyOf));
  const renamings = questions.flatMap((own, at) =>
    name === "" || named.has(keyOf(own.name))
      ? []
      : [{ label: `It is ${quote(own.name)}`, edits: [set(["questions", at, "name"], name)] }],
  );
  const terms = termsOfColumn(
    rows.map((own) => cellOf(columns.vote, own)),
    votes.blank,
  );
  const further = {
    label: `It is a further question: ${kindInWords(terms)}`,
    edits: [add(["questions"], { name: name || topic, ...(topic && { topic }), ...terms })],
  };
  const skipped = rows.flatMap((own) => skipping(cellOf(sheet.voter, own), sheet.lines[own]).edits);
  return {
    code: "rows",
    file: sheet.rows.source.file,
    line: sheet.lines[row],
    text: `The meeting has no question ${quote(name)}${columns.topic >= 0 ? ` with the topic ${quote(topic)}` : ""}.`,
    advice: "Add it to the meeting file, or mend this row.",
    choices: [
      ...renamings,
      ...(columns.vote >= 0 && (name || topic) ? [further] : []),
      { label: `Leave out its ${counted(rows.length, "row")}`, edits: skipped },
    ],
  };
}

/** The votes of one row, on each question that it is for. */
function votesAt(
  data: MeetingFile,
  sheet: VoteSheet,
  columns: ReadColumns,
  row: number,
): Omit<Vote, "voter">[] {
  const { question, topic, readers } = columns;
  const [asked, subject] = [question, topic].map((column) => answerAt(sheet, column, row));
  const isSame = (text: string, other = ""): boolean => foldCase(text) === foldCase(normalizeName(other));
  const votes = data.questions.flatMap(({ name, kind, topic: own }, at) => {
    if ((question >= 0 && !isSame(asked, name)) || (topic >= 0 && !isSame(subject, own))) return [];
    const ballot = readers[at](row);
    return {
      question: name,
      topic: own,
      vote: ballot && ballotText(ballot, kind),
      ...(ballot && { ballot }),
    };
  });
  if (votes.length > 0) return votes;
  throw stop("bad-vote", [unknownQuestionQuery(data, sheet, columns, row)]);
}

async function sheetOf(
  document: MeetingDocument,
  source: TableSource,
  known: ReadonlySet<string>,
): Promise<VoteSheet> {
  const { data, fault } = document;
  const { encoding, decimal, voter } = data.votes;
  const refuse = async (error: unknown): Promise<never> => {
    throw await askingForNames(error, document, "votes", { table: source, known });
  };
  const table = await openVotes({ ...source, encoding, decimal, voter }, {}).catch((error: unknown) => {
    const isMissing = error instanceof InputError && voter && error.code === "missing-column";
    return refuse(isMissing ? fault(["votes", "voter"], `${error.file}: ${error.problem}`) : error);
  });
  if (table.voter < 0)
    await refuse(fault(["votes"], 'No column of the votes is known to name the voters. Give it as "voter".'));
  return sheetOfVotes(table, undefined, data.strike);
}

const WHY_UNCOUNTED = {
  late: "came after the close",
  struck: "are of names that are struck from the roll",
  skipped: "are skipped by the meeting file",
  untimed: "have no time",
  filtered: "have a status that does not count",
};

function noteUncounted(uncounted: readonly UncountedVote[]): string[] {
  return Object.entries(WHY_UNCOUNTED).flatMap(([reason, why]) => {
    const rows = uncounted
      .filter((row) => row.reason === reason)
      .map(({ voter, line }) => `${quote(voter)} (line ${line})`);
    return rows.length > 0 ? [`Did not count the rows that ${why}: ${listed(rows, 20)}.`] : [];
  });
}

/** `members` are the names, in lower case, that the table of members has. */
export async function readVotes(
  document: MeetingDocument,
  source: TableSource,
  members: ReadonlySet<string>,
): Promise<VoteRows> {
  const { data } = document;
  const sheet = await sheetOf(document, source, members);
  const found = voteColumnsOf(document, source, sheet, (name) => members.has(foldCase(name)));
  const columns = { ...found, readers: found.answers.map((own, at) => ballotReader(sheet, data, at, own)) };
  const reasons = reasonsAgainst(document, sheet);
  const file = sheet.rows.source.file;
  const rows = sheet.lines.map((line, row) => ({ name: answerAt(sheet, sheet.voter, row), file, line }));
  const texts = sheet.cells[columns.time];
  const times = columns.time < 0 ? undefined : timesOf(texts, data.votes);
  const questions = data.questions.map((own) => ({
    name: own.name,
    topic: own.topic,
    procedure: procedureOf(own),
  }));
  const agenda = { title: data.title, chains: data.chains ?? true, questions };

  const seen = new Set<string>();
  const repeated = new Set<string>();
  for (const { name } of rows) (seen.has(name) ? repeated : seen).add(name);
  const cellsAt = (row: number): string =>
    JSON.stringify(sheet.cells.map((own, column) => (column === columns.time ? "" : own[row])));

  const table = (memberFor: (name: string) => string | null): VoteTable => {
    const votes: Vote[] = [];
    const uncounted: UncountedVote[] = [];
    rows.forEach(({ name, line }, row) => {
      const voter = reasons[row] ? null : memberFor(name);
      if (voter === null) uncounted.push({ voter: name, line, reason: reasons[row] ?? "struck" });
      else
        for (const vote of votesAt(data, sheet, columns, row))
          votes.push({
            voter,
            spelling: name,
            line,
            ...vote,
            ...(repeated.has(name) && { cells: cellsAt(row) }),
            ...(times && { times: times[row], time: texts[row] }),
          });
    });
    const notes = [...sheet.notes, ...noteUncounted(uncounted)];
    return {
      votes,
      file,
      notes,
      rows: rows.length,
      agenda: data.version === 4 ? { ...agenda, uncounted } : agenda,
    };
  };
  return { voters: rows.filter((_, row) => !reasons[row]), table };
}

export function doubleVoteQuery(
  { votes }: MeetingFile,
  { problem, earlier, later }: RepeatedVote,
  { file, votes: cast }: VoteTable,
): Query {
  const dropping = [later, earlier].map(({ spelling, voter, line = 0, time }) =>
    skipping(spelling ?? voter, line, `Leave out line ${line}`, time),
  );
  const common = { file, line: later.line };
  if (votes.keepLast)
    return {
      ...common,
      code: "times",
      text: `${problem} The times do not tell which is the later.`,
      advice: TIME_ADVICE,
      choices: [...timeChoices(votes, [earlier.time ?? "", later.time ?? ""]), ...dropping],
    };
  // Ignored columns must agree too, since one of them may yet become a question.
  const own = cast.filter(({ voter }) => voter === later.voter);
  const isRepeat = own.every(({ cells }) => cells !== undefined && cells === later.cells);
  const last = votes.time ? `latest vote by ${quote(votes.time)}` : "lowest row";
  const order = votes.time ? "" : ' If a column says when a vote was cast, name it as "time" first.';
  return {
    ...common,
    code: "double-vote",
    text: problem,
    isHarmless: isRepeat,
    advice: `Give "votes" the key "keepLast": true to count each voter's ${last}, or "skip": [{ "line": ${later.line}, "voter": ${quote(later.spelling ?? later.voter)} }] to leave out this row.${order}`,
    choices: [
      { label: `Count each voter's ${last}`, edits: [set(["votes", "keepLast"], true)], isGuess: !isRepeat },
      { ...dropping[0], isGuess: isRepeat },
      dropping[1],
    ],
  };
}

/** In one form, whether or not the file spells out the defaults. */
function procedureOf({
  kind,
  answers,
  for: inFavour,
  against,
  abstain,
  majority,
  of,
  quorum,
  seats,
}: QuestionData): Procedure {
  return {
    kind,
    ...(kind === "motion"
      ? { for: inFavour, against, majority: majority ?? SIMPLE_MAJORITY, of: of ?? "for-and-against" }
      : { answers }),
    ...(abstain?.length && { abstain }),
    ...(quorum && { quorum }),
    ...(seats && seats > 1 && { seats }),
  };
}
