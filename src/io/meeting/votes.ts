import type { Path } from "../../election/build/create.js";
import type { Vote, VoteTable } from "../../election/build/votes.js";
import { SIMPLE_MAJORITY } from "../../election/data/questions/motion.js";
import type { Procedure } from "../../election/data/questions/procedure.js";
import { foldCase, normalizeName } from "../../runtime/names.js";
import { listed, quote } from "../../runtime/text.js";
import { timesOf } from "../read/cells/times.js";
import { findColumn } from "../read/layouts/side-table.js";
import { answerAt, faultAt, type VoteSheet } from "../read/votes/sheet.js";
import { ballotReader, ballotText } from "./ballots.js";
import type { MeetingDocument } from "./document.js";
import type { QuestionData } from "./schema.js";

/** Reads the votes as the meeting says. Every column must have a role, and every answer be listed. */
export function meetingVotes(sheet: VoteSheet, { data, fault }: MeetingDocument): VoteTable {
  const { headings } = sheet;
  const file = sheet.rows.source.file;
  const used = new Set([sheet.voter]);
  const take = (name: string, path: Path): number => {
    const column = findColumn(headings, name);
    if (column < 0)
      throw fault(
        path,
        `${file ?? "The votes"} has no column ${quote(name)}, only ${listed(headings.map(quote), 20)}. Mend the name.`,
      );
    if (used.size === used.add(column).size)
      throw fault(path, `The column ${quote(name)} has two roles. Give it one.`);
    return column;
  };
  const roleOf = (role: "time" | "question" | "topic" | "vote" | "stake", isOwn = false): number => {
    const name = data.votes[role];
    return name
      ? take(name, ["votes", role])
      : name === undefined &&
          isOwn &&
          findColumn(headings, role) >= 0 &&
          !used.has(findColumn(headings, role))
        ? take(role, ["votes"])
        : -1;
  };
  data.votes.ignore?.forEach((name, at) => take(name, ["votes", "ignore", at]));
  roleOf("stake");
  // A column that is headed with the very name of its role has that role, unless a question has that name.
  const mayDefault = (role: string): boolean =>
    !data.questions.some(({ name, columns = [] }) =>
      [name, ...columns].some((own) => foldCase(own) === role),
    );
  const [time, topic, question, vote] = [
    roleOf("time"),
    ...(["topic", "question", "vote"] as const).map((role) => roleOf(role, mayDefault(role))),
  ];

  const shared = new Map<string, number>();
  const readers = data.questions.map((own, at) => {
    const named = own.columns ?? (own.answerColumns && Object.values(own.answerColumns));
    const path = ["questions", at, named ? (own.columns ? "columns" : "answerColumns") : "name"];
    // With a row a question, the questions share their columns.
    const columnFor = (name: string): number =>
      shared.get(name) ??
      (question >= 0 || topic >= 0 ? (shared.set(name, take(name, path)).get(name) ?? -1) : take(name, path));
    const isInVote = !named && vote >= 0 && (question >= 0 || topic >= 0 || data.questions.length === 1);
    return ballotReader(sheet, own, isInVote ? [vote] : (named ?? [own.name]).map(columnFor), data.votes);
  });
  const spare = headings.findIndex(
    (heading, column) => !used.has(column) && (heading !== "" || sheet.cells[column].some(Boolean)),
  );
  if (spare >= 0)
    throw fault(
      ["votes"],
      `The column ${quote(headings[spare] || String(spare + 1))} of ${file ?? "the votes"} has no role. Make it a question, or add it to "ignore".`,
    );
  if (vote >= 0 && question < 0 && topic < 0 && data.questions.length > 1)
    throw fault(
      ["votes"],
      'Several questions cannot share one column of votes. Name the column that tells them apart as "question".',
    );

  const times = time < 0 ? undefined : timesOf(sheet.cells[time]);
  const isSame = (text: string, other = ""): boolean => foldCase(text) === foldCase(normalizeName(other));
  const votes: Vote[] = [];
  sheet.lines.forEach((line, row) => {
    const [voter, asked, subject] = [sheet.voter, question, topic].map((column) =>
      answerAt(sheet, column, row),
    );
    const before = votes.length;
    data.questions.forEach(({ name, kind, topic: own }, at) => {
      if ((question >= 0 && !isSame(asked, name)) || (topic >= 0 && !isSame(subject, own))) return;
      const ballot = readers[at](row);
      votes.push({
        voter,
        line,
        question: name,
        topic: own,
        vote: ballot && ballotText(ballot, kind),
        ...(ballot && { ballot }),
        ...(times && { times: times[row] }),
      });
    });
    if (votes.length === before)
      throw faultAt(
        sheet,
        row,
        `The meeting has no question ${quote(asked)}${topic >= 0 ? ` with the topic ${quote(subject)}` : ""}. Add it to the meeting file, or mend this row.`,
      );
  });
  const questions = data.questions.map((own) => ({
    name: own.name,
    topic: own.topic,
    procedure: procedureOf(own),
  }));
  return {
    votes,
    file,
    notes: sheet.notes,
    rows: sheet.lines.length,
    agenda: { title: data.title, chains: data.chains ?? true, questions },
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
