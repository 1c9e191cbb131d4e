import { someOf } from "../../../election/build/typos.js";
import { isAbstention } from "../../build/votes.js";
import type { Election } from "../../../election/data/election.js";
import { foldCase, normalizeName } from "../../../runtime/names.js";
import { quote } from "../../../runtime/text.js";
import { isOrdinal } from "../../../io/read/cells/numbers.js";
import { hasClock } from "../../../io/read/cells/times.js";
import {
  contentOf,
  isCommentHeading,
  isStampHeading,
  TICK,
  type ColumnContent,
} from "../../../io/read/layouts/column-content.js";
import { choiceNumber, columnsFor } from "../../../io/read/layouts/headings.js";
import { columnOf, namesKnown } from "../../../io/read/layouts/side-table.js";
import { joinedAnswersIn, separatorIn } from "./several-answers.js";
import type { VoteSheet } from "./sheet.js";
import { NO, NO_ANSWER, YES } from "../doubts/words.js";

/** What forms and blockchains add to the answers. */
const FORM_COLUMN =
  /^(|id|no|nr|row|index|unnamed \d+|e ?mail( address)?|user ?name|phone|status|progress|duration|finished|ip address|respon(se|dent) (id|type)|collector id|recipient .*|external .*|location (latitude|longitude)|distribution channel|user language|(first|last|given|family) name|surname|.*\bhash|block( number)?)$/;

/** Of several times, the one that tells which of two votes is the later. */
const SENT = /^(complet|end |submi|date submitted|recorded|last modified|updated)/;
const FOREIGN_STAMP =
  /^(zeitstempel|horodateur|marca temporal|tijdstempel|informazioni cronologiche|carimbo de data hora)$/;
const PROGRESS = /^(status|progress|finished|completed?)$/;

/** Whether a heading's words say when a row was sent. */
export const isTimeOfSending = (words: string): boolean =>
  isStampHeading(words) || FOREIGN_STAMP.test(words) || words === "date submitted";

/** One question, and where its answers stand. */
export interface QuestionColumns {
  readonly name: string;
  readonly columns: readonly number[];
  /** Set where each column stands for an answer: those answers. */
  readonly answers?: readonly string[];
}

/** The likeliest role of each column. −1 is none. */
export interface ColumnGuess extends Record<"time" | "question" | "topic" | "stake", number> {
  /** Further columns of times, where no heading tells which is that of the vote. */
  readonly rivalTimes: readonly number[];
  /** With a `question` column there is one, with no name. */
  readonly questions: readonly QuestionColumns[];
  /** With what each seems to hold. */
  readonly ignored: ReadonlyMap<number, string>;
  /** The columns in which NA most likely stands for a blank. */
  readonly blankNa: ReadonlySet<number>;
  /** Guesses that could change a winner. */
  readonly doubts: readonly string[];
}

/** Goes by what the cells hold, since headings differ with the language. A heading only settles what the cells leave open. */
export function guessColumns(sheet: VoteSheet, election?: Election): ColumnGuess {
  const { headings, words, voter } = sheet;
  const contents = sheet.cells.map(contentOf);
  const [ignored, blankNa, doubts] = [new Map<number, string>(), new Set<number>(), [] as string[]];
  const doubt = (column: number, problem: string): number =>
    doubts.push(`The column ${quote(headings[column])} ${problem}.`);
  const roleOf = (role: "vote" | "question" | "topic"): number => {
    // Governors call a voter's weight "votes", and their answer "support".
    const column = columnOf(sheet, role);
    const isWeight = role === "vote" && words[column] === "votes" && contents[column].kind === "numbers";
    return column === voter || (isWeight && words.length > 2) ? -1 : column;
  };
  const [vote, question, topic] = [roleOf("vote"), roleOf("question"), roleOf("topic")];
  const known = election && words.length > 2 ? namesKnown(sheet, election) : [];
  const asked: number[] = [];
  const stamps: number[] = [];
  let stake = -1;

  contents.forEach(({ kind, filled, distinct, hasBlanks, allDiffer }, column) => {
    if ([voter, vote, question, topic].includes(column)) return;
    const [word, isAsked] = [words[column], /[?？]/.test(headings[column])];
    const ignore = (what: string): unknown => ignored.set(column, what);
    const repeats = filled.length > 3 && 2 * distinct.size <= filled.length;
    if (
      known[column]?.known > known[voter]?.known &&
      known[column].distinct >= known[voter].distinct &&
      kind !== "numbers" &&
      kind !== "row-numbers"
    )
      doubt(
        column,
        `has more of the delegations' names than ${quote(headings[voter])}, and may name the voters`,
      );
    if (
      kind === "addresses" &&
      (allDiffer ||
        (!isAsked && !repeats) ||
        FORM_COLUMN.test(word) ||
        contents[voter].distinct.size === distinct.size)
    )
      return ignore("addresses");
    const isStamp = !isAsked && isTimeOfSending(word);
    if (
      isStamp &&
      (["times", "numbers", "row-numbers", "marks"].includes(kind) || sheet.lines.length === 0)
    ) {
      stamps.push(column);
      return;
    }
    if (!isAsked && kind === "times" && filled.every(hasClock) && !hasBlanks) {
      if (repeats && question < 0)
        doubt(column, "holds the same few times again and again, so it may be a question");
      stamps.push(column);
      return;
    }
    // "Issue loan notes" is no column of notes.
    const isMotion =
      distinct.size > 1 && filled.every((text) => YES.test(text) || NO.test(text) || isAbstention(text));
    if (isMotion && !isAsked && !PROGRESS.test(word) && isCommentHeading(word))
      doubt(column, "holds yes and no, so it may be a question");
    else if (
      !isAsked &&
      (FORM_COLUMN.test(word) ||
        isStampHeading(word) ||
        isCommentHeading(word) ||
        columnsFor("voter", [word]).length > 0)
    ) {
      const isAnswers =
        (kind === "text" || PROGRESS.test(word)) &&
        distinct.size > 1 &&
        (PROGRESS.test(word) ||
          isStampHeading(word) ||
          (repeats && !hasBlanks && question < 0 && isCommentHeading(word)));
      if (isAnswers)
        doubt(column, `holds ${someOf([...new Set(filled)])}, which may be answers or say which votes count`);
      return ignore(isCommentHeading(word) ? "comments" : "details of the form or the voter");
    }
    if (kind === "row-numbers" && !isAsked && column === 0) return ignore("row numbers");
    const isNumbers = kind === "numbers" || kind === "row-numbers";
    if (isNumbers && !isAsked && (columnsFor("stake", [word]).length > 0 || vote >= 0)) {
      if (election?.hasStakes || (distinct.size === 1 && columnsFor("stake", [word]).length === 0))
        return ignore("numbers");
      doubt(column, "holds numbers, which may be stakes");
      if (stake < 0 && columnsFor("stake", [word]).length > 0) stake = column;
      else ignore("numbers");
      return;
    }
    if (vote >= 0) {
      if (
        isAsked
          ? filled.length > 0
          : [...distinct].some(
              (text) => contents[vote].distinct.has(text) || /^(yes|no|true|false)$/.test(text),
            )
      )
        doubt(column, "may be another question, or say which votes count");
      return ignore("other text");
    }
    const isFreeText =
      allDiffer &&
      (filled.length >= (isAsked ? 5 : 3) ||
        (!isAsked && filled.length > 0 && 2 * filled.length < sheet.lines.length));
    // Ranks in a grid, and lists of the same few answers, differ by their nature.
    const isPart =
      choiceNumber(word) > 0 ||
      kind === "marks" ||
      (/\]$| - /.test(headings[column]) && filled.every((text) => isOrdinal(text) || /^\d\d?$/.test(text)));
    if (isFreeText && !isPart && !isMotion && !separatorIn(filled)?.overlaps) {
      doubt(
        column,
        `has ${isNumbers ? "numbers that all differ, which may be stakes" : "answers that all differ, so it may hold names or comments"}`,
      );
      if (words.length > 2) return ignore("text that differs on every row");
    }
    if (isNumbers && !isAsked && !isPart && question < 0)
      doubt(column, "holds numbers, which may be answers or stakes");
    asked.push(column);
  });

  const unnamed = stamps.length > 0 ? undefined : orderOfRepeats(sheet, contents, [voter, question, topic]);
  if (unnamed !== undefined && unnamed !== vote && asked.join() !== String(unnamed)) {
    doubt(unnamed, "holds times, and may say which of a voter's rows is the later");
    stamps.push(unnamed);
    ignored.delete(unnamed);
  }
  const sent = stamps.findLast((column) => SENT.test(words[column]));
  const time = sent ?? stamps.at(0) ?? -1;
  const otherTimes = stamps.filter((column) => column !== time);
  for (const column of otherTimes) ignored.set(column, "times");
  if (time >= 0 && contents[time].hasBlanks && contents[time].filled.length > 0)
    doubt(time, "has gaps, so some rows may never have been submitted");

  const answered = asked.filter((column) => column !== time);
  const questions = vote >= 0 ? [{ name: "", columns: [vote] }] : spreadQuestions(sheet, contents, answered);
  if (questions.length === 0)
    throw sheet.rows.fault(
      `There is no column of votes${doubts.length > 0 ? ` for sure. ${doubts[0]}` : "."} Call one "vote", or end each question's heading with a question mark.`,
      { code: "missing-column" },
    );
  if (vote < 0 && question >= 0)
    doubt(questions[0].columns[0], `may hold the votes on each ${quote(headings[question])}`);
  for (const { columns, answers } of questions) {
    const [first] = columns;
    if (answers || columns.length > 1)
      doubt(
        first,
        answers
          ? "may stand for one answer, with a column for each"
          : "may hold only a part of an answer that goes on in the next",
      );
    const given = [...new Set(columns.flatMap((column) => contents[column].filled))];
    const list = separatorIn(given) ?? joinedAnswersIn(given);
    if (list) doubt(first, `has cells such as ${quote(list.example)}, which may hold several answers`);
    const isYesOrNo = given.some((text) => YES.test(text) || NO.test(text));
    const noAnswer = given.find((text) => NO_ANSWER.test(text) || (isYesOrNo && /^(none|nil)$/i.test(text)));
    if (noAnswer !== undefined && !answers)
      doubt(first, `holds ${quote(noAnswer)}, which may be an answer or a blank`);
    if (
      !given.includes("NA") ||
      (given.every((text) => /^[A-Z]{2,5}$/.test(text) && !/^(YES|FOR)$/.test(text)) && given.length > 1)
    )
      continue;
    doubt(first, "holds NA, which may be an answer or a blank");
    for (const column of columns) blankNa.add(column);
  }
  return {
    time,
    rivalTimes: sent === undefined ? otherTimes : [],
    question,
    topic,
    stake,
    questions: question >= 0 ? [{ ...questions[0], name: "" }] : questions,
    ignored,
    blankNa,
    doubts,
  };
}

/** A column of dates or times under any heading, in which two rows differ that are the same in the `keys` columns. */
function orderOfRepeats(
  { headings, lines, cells }: VoteSheet,
  contents: readonly ColumnContent[],
  keys: readonly number[],
): number | undefined {
  const keyOf = (row: number): string => foldCase(keys.map((column) => cells[column]?.[row]).join("\0"));
  return [...contents.keys()].find((column) => {
    const { kind, filled } = contents[column];
    const isTimes = kind === "times" || (filled.length > 0 && filled.every(hasClock));
    if (!isTimes || /[?？]/.test(headings[column])) return false;
    const last = new Map(lines.map((_, row) => [keyOf(row), cells[column][row]]));
    return lines.some((_, row) => last.get(keyOf(row)) !== cells[column][row]);
  });
}

/** Joins the columns over which one answer is spread: a column of ticks or ranks for each answer, or numbered choices. */
function spreadQuestions(
  { headings, words, lines, cells }: VoteSheet,
  contents: readonly ColumnContent[],
  asked: readonly number[],
): QuestionColumns[] {
  const flags = asked.filter(
    (column) =>
      contents[column].filled.length > 0 &&
      [...contents[column].distinct].every((text) => /^(true|false|0|1)$/.test(text)),
  );
  const isOneOf =
    flags.length > 1 &&
    lines.every((_, row) => flags.filter((column) => TICK.test(cells[column][row])).length <= 1);
  const hasMarks = asked.some((column) => contents[column].kind === "marks");
  const questions = new Map<string, { name: string; columns: number[]; answers?: string[] }>();
  for (const column of asked) {
    const [heading, { kind, filled, distinct }] = [normalizeName(headings[column]), contents[column]];
    const [, title = "", answer = heading] =
      /^(.+?)\s*\[(.+)\]$/s.exec(heading) ?? /^(.+) - (.+)$/s.exec(heading) ?? [];
    const isMarked =
      kind === "marks" ||
      (isOneOf && flags.includes(column)) ||
      (kind === "empty" && hasMarks && !heading.endsWith("?")) ||
      (distinct.size === 1 && distinct.has(foldCase(answer))) ||
      (title !== "" && filled.length > 0 && filled.every((text) => isOrdinal(text) || /^\d\d?$/.test(text)));
    const isNumbered =
      !isMarked &&
      choiceNumber(words[column]) > 0 &&
      asked.filter((other) => choiceNumber(words[other]) > 0).length > 1;
    let [key, name] = [String(column), heading];
    if (isMarked) [key, name] = [`marks ${title}`, title || "Vote"];
    else if (isNumbered) [key, name] = [`numbered ${title}`, title || "Choices"];
    const own = questions.get(key) ?? {
      name,
      columns: [],
      ...(isMarked && { answers: [] }),
    };
    own.columns.push(column);
    own.answers?.push(answer);
    questions.set(key, own);
  }
  return [...questions.values()];
}
