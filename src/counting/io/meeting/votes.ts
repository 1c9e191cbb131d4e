// Reads the votes as a meeting file says. Every column must have a role, and every answer be listed.
import type { Path } from "../../../election/build/create.js";
import type { RepeatedVote } from "../../build/polls.js";
import type { Vote, VoteTable } from "../../build/votes.js";
import { SIMPLE_MAJORITY } from "../../data/questions/motion.js";
import type { Procedure } from "../../data/questions/procedure.js";
import type { UncountedVote } from "../../data/uncounted.js";
import { InputError } from "../../../runtime/errors.js";
import { foldCase, normalizeName } from "../../../runtime/names.js";
import { listed, quote } from "../../../runtime/text.js";
import { timesOf } from "../../../io/read/cells/times.js";
import { contentOf } from "../../../io/read/layouts/column-content.js";
import { findColumn } from "../../../io/read/layouts/side-table.js";
import { answerAt, faultAt, openVotes, sheetOfVotes, type VoteSheet } from "../votes/sheet.js";
import { ballotReader, ballotText, type BallotReader } from "./ballots.js";
import { passedOver, refuseSpareColumns, rowFilter, type SpareColumn } from "./columns.js";
import type { MeetingDocument } from "./document.js";
import { add, set, type Choice, type Query } from "./queries.js";
import type { Stranger } from "./roll.js";
import type { MeetingFile, QuestionData } from "./schema.js";
import type { TableSource } from "./sources.js";
import { reasonsAgainst, skipping, TIME_ADVICE, timeChoices } from "./vote-rows.js";

/** The votes, before their names are held against the roll. */
export interface VoteRows {
  /** Those of the rows that count. */
  readonly voters: readonly Stranger[];
  /** `memberFor` gives the name under which a voter counts, or null for one who is struck. */
  table(memberFor: (name: string) => string | null): VoteTable;
}

/** −1 for a column that is not there. */
interface VoteColumns extends Record<"time" | "question" | "topic", number> {
  readonly readers: readonly BallotReader[];
}

const MOST_ANSWERS = 50;

function rolesFor(data: MeetingFile, { name, heading, cells }: SpareColumn): Choice[] {
  const { kind, filled } = contentOf(cells);
  const answers = [...new Map(filled.map((text) => [foldCase(text), text])).values()];
  const question = {
    name: heading || name,
    kind: "choice",
    answers,
    ...(name !== heading && { columns: [name] }),
  };
  const choices: Choice[] = [];
  if (answers.length > 0 && answers.length <= MOST_ANSWERS)
    choices.push({ label: "It is a question", edits: [add(["questions"], question)] });
  if (kind === "times") {
    const former = data.votes.time ? [add(["votes", "ignore"], data.votes.time)] : [];
    choices.push({ label: "It says when a vote was cast", edits: [set(["votes", "time"], name), ...former] });
  }
  if (kind === "numbers" && data.members?.from && !data.votes.stake)
    choices.push({ label: "It holds the stakes", edits: [set(["votes", "stake"], name)] });
  return choices;
}

function columnsOf(document: MeetingDocument, source: TableSource, sheet: VoteSheet): VoteColumns {
  const { data, fault } = document;
  const { headings } = sheet;
  const used = new Set([sheet.voter]);
  const take = (name: string, path: Path): number => {
    const column = findColumn(headings, name);
    if (column < 0)
      throw fault(
        path,
        `${sheet.rows.source.file} has no column ${quote(name)}, only ${listed(headings.map(quote), 20)}. Mend the name.`,
      );
    if (used.has(column) || (data.votes.ignore ?? []).some((other) => findColumn(headings, other) === column))
      throw fault(path, `The column ${quote(name)} has two roles. Give it one.`);
    used.add(column);
    return column;
  };
  const ignored = passedOver(document, "votes", source, headings);
  const roleOf = (role: "time" | "question" | "topic" | "vote" | "stake"): number => {
    const name = data.votes[role];
    if (name) return take(name, ["votes", role]);
    // A column that is headed with the very name of its role has that role, unless a question has that name.
    const column =
      name === undefined && role !== "time" && role !== "stake" ? findColumn(headings, role) : -1;
    const isAsked = data.questions.some(({ name: own, columns = [] }) =>
      [own, ...columns].map(foldCase).includes(role),
    );
    return column < 0 || isAsked || used.has(column) || ignored.includes(column) ? -1 : take(role, ["votes"]);
  };
  const [, time, topic, question, vote] = (["stake", "time", "topic", "question", "vote"] as const).map(
    roleOf,
  );

  // With a row a question, the questions share their columns.
  const hasRowEach = question >= 0 || topic >= 0;
  const shared = new Map<string, number>();
  const answerColumns = data.questions.map((own, at) => {
    const named = own.columns ?? (own.answerColumns && Object.values(own.answerColumns));
    if (!named && vote >= 0 && (hasRowEach || data.questions.length === 1)) return [vote];
    const key = (["columns", "answerColumns"] as const).find((field) => own[field]) ?? "name";
    return (named ?? [own.name]).map((name) => {
      const column = shared.get(name) ?? take(name, ["questions", at, key]);
      if (hasRowEach) shared.set(name, column);
      return column;
    });
  });
  for (const column of [...ignored, ...rowFilter(document, "votes", headings).columns]) used.add(column);
  const cellsOf = (column: number): readonly string[] => sheet.cells[column];
  refuseSpareColumns(document, "votes", { headings, used, cellsOf }, (column) => rolesFor(data, column));
  if (vote >= 0 && !hasRowEach && data.questions.length > 1)
    throw fault(
      ["votes"],
      'Several questions cannot share one column of votes. Name the column that tells them apart as "question".',
    );
  return {
    time,
    question,
    topic,
    readers: answerColumns.map((columns, at) => ballotReader(sheet, data, at, columns)),
  };
}

/** The votes of one row, on each question that it is for. */
function votesAt(
  { questions }: MeetingFile,
  sheet: VoteSheet,
  { question, topic, readers }: VoteColumns,
  row: number,
): Omit<Vote, "voter">[] {
  const [asked, subject] = [question, topic].map((column) => answerAt(sheet, column, row));
  const isSame = (text: string, other = ""): boolean => foldCase(text) === foldCase(normalizeName(other));
  const votes = questions.flatMap(({ name, kind, topic: own }, at) => {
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
  throw faultAt(
    sheet,
    row,
    `The meeting has no question ${quote(asked)}${topic >= 0 ? ` with the topic ${quote(subject)}` : ""}. Add it to the meeting file, or mend this row.`,
  );
}

async function sheetOf({ data, fault }: MeetingDocument, source: TableSource): Promise<VoteSheet> {
  const { encoding, decimal, voter } = data.votes;
  const table = await openVotes({ ...source, encoding, decimal, voter }, {}).catch((error: unknown) => {
    const isMissing = error instanceof InputError && voter && error.code === "missing-column";
    throw isMissing ? fault(["votes", "voter"], `${error.file}: ${error.problem}`) : error;
  });
  if (table.voter < 0)
    throw fault(["votes"], 'No column of the votes is known to name the voters. Give it as "voter".');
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

export async function readVotes(document: MeetingDocument, source: TableSource): Promise<VoteRows> {
  const { data } = document;
  const sheet = await sheetOf(document, source);
  const columns = columnsOf(document, source, sheet);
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
  file?: string,
): Query {
  const dropping = [later, earlier].map(({ spelling, voter, line = 0 }) =>
    skipping(spelling ?? voter, line, `Leave out line ${line}`),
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
  const last = votes.time ? "latest vote" : "lowest row";
  const order = votes.time ? "" : ' If a column says when a vote was cast, name it as "time" first.';
  return {
    ...common,
    code: "double-vote",
    text: problem,
    advice: `Give "votes" the key "keepLast": true to count each voter's ${last}, or "skip": [{ "line": ${later.line}, "voter": ${quote(later.spelling ?? later.voter)} }] to leave out this row.${order}`,
    choices: [
      { label: `Count each voter's ${last}`, edits: [set(["votes", "keepLast"], true)], isGuess: true },
      ...dropping,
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
