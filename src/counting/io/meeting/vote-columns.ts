// Finds the columns of the votes that a meeting file names, and asks about those that it lacks or leaves over.
import { contentOf } from "../../../io/read/layouts/column-content.js";
import { wordsOf } from "../../../io/read/layouts/headings.js";
import { findColumn, nameOfColumn } from "../../../io/read/layouts/side-table.js";
import { foldCase } from "../../../runtime/names.js";
import { quote } from "../../../runtime/text.js";
import { isTimeOfSending } from "../votes/guess-columns.js";
import type { VoteSheet } from "../votes/sheet.js";
import { passedOver, refuseSpareColumns, rowFilter, type SpareColumn } from "./columns.js";
import { answersOf, type MeetingDocument } from "./document.js";
import { kindInWords, termsOfColumn } from "./draft/questions.js";
import { closestHeading, columnsOtherThan, misfitQuery, missingColumn, type Misfit } from "./misfits.js";
import { add, asking, set, type Choice, type MeetingEdit } from "./queries.js";
import { columnsOfQuestion, type MeetingFile } from "./schema.js";
import type { TableSource } from "./sources.js";

/** −1 for a column that is not there. */
export interface VoteColumns extends Record<"time" | "question" | "topic" | "vote", number> {
  /** Those of each question. */
  readonly answers: readonly (readonly number[])[];
}

type Role = keyof typeof PURPOSES;

const PURPOSES = {
  stake: "holds the stakes",
  time: "says when a vote was cast",
  topic: "names the topic",
  question: "names the question",
  vote: "holds the answers",
};
const MOST_ANSWERS = 50;
const STATUS_HEADING = /^\W*(status|progress|finished|completed?|submitted|valid|active|test|spam)\W*$/i;

/** The columns that the meeting file gives no role, or ignores. */
function freeColumnsOf({ votes, questions }: MeetingFile, { headings, voter }: VoteSheet): string[] {
  const roles = (Object.keys(PURPOSES) as Role[]).map((role) => votes[role]);
  const named = [...roles, ...Object.keys(votes.only ?? {}), ...questions.flatMap(columnsOfQuestion)];
  return columnsOtherThan(headings, [nameOfColumn(headings, voter), ...named]);
}

const cellsUnder = ({ headings, cells }: VoteSheet, name: string): readonly string[] =>
  cells[findColumn(headings, name)];

function holdsTimes(sheet: VoteSheet, name: string): boolean {
  const { kind } = contentOf(cellsUnder(sheet, name));
  return kind === "times" || (kind === "empty" && isTimeOfSending(wordsOf(name)));
}

function roleMisfit(data: MeetingFile, sheet: VoteSheet, role: Role): Misfit {
  const free = freeColumnsOf(data, sheet);
  const times = role === "time" ? free.filter((name) => holdsTimes(sheet, name)) : [];
  const dropsClose = role === "time" && data.votes.closes !== undefined;
  const none = {
    label: dropsClose ? "None: count without a close" : "None",
    edits: [set(["votes", role]), ...(dropsClose ? [set(["votes", "closes"])] : [])],
  };
  return {
    role: "votes",
    path: ["votes", role],
    purpose: PURPOSES[role],
    candidates:
      times.length > 0
        ? times
        : free.filter((name) => role !== "time" || cellsUnder(sheet, name).some((text) => /\d/.test(text))),
    likely: times.length === 1 ? times[0] : undefined,
    others: [none],
  };
}

/** A form gives each answer of a grid its own column, such as "Projects [Roof]". */
function gridChoices({ questions }: MeetingFile, at: number, free: readonly string[]): Choice[] {
  const grids = new Map<string, Record<string, string>>();
  for (const heading of free) {
    const [, title, answer] = /^(.+?)\s*\[(.+)\]$/s.exec(heading) ?? [];
    if (title) grids.set(title, { ...grids.get(title), [answer]: heading });
  }
  const path = ["questions", at];
  const listed = answersOf(questions[at]);
  return Array.from(grids, ([title, columns]) => ({
    label: `Those of ${quote(title)}, one for each answer`,
    edits: [
      set([...path, "columns"]),
      set([...path, "answerColumns"], columns),
      ...Object.keys(columns).flatMap((answer) =>
        listed.includes(answer) ? [] : [add([...path, "answers"], answer)],
      ),
    ],
  }));
}

/** The question keeps its name and its terms, whichever column it turns out to have. */
function questionMisfit(data: MeetingFile, sheet: VoteSheet, at: number, name: string): Misfit {
  const question = data.questions[at];
  const { columns, answerColumns } = question;
  const free = freeColumnsOf(data, sheet).filter(
    (own) => contentOf(cellsUnder(sheet, own)).kind !== "addresses",
  );
  const untimed = free.filter((own) => !isTimeOfSending(wordsOf(own)));
  const answer = Object.keys(answerColumns ?? {}).find((own) => answerColumns?.[own] === name);
  const path = ["questions", at];
  const taking = (column: string): MeetingEdit[] => [
    answer === undefined
      ? set(
          [...path, "columns"],
          (columns ?? [name]).map((own) => (own === name ? column : own)),
        )
      : set([...path, "answerColumns", answer], column),
  ];
  return {
    role: "votes",
    path: [...path, (["columns", "answerColumns"] as const).find((key) => question[key]) ?? "name"],
    purpose: `holds the votes ${answer === undefined ? "on" : `for ${quote(answer)} in`} ${quote(question.name)}`,
    candidates: untimed,
    likely: closestHeading(answer ?? question.name, untimed),
    taking,
    others: [
      ...(question.kind === "motion" ? [] : gridChoices(data, at, free)),
      { label: "None: remove the question", edits: [set(path)] },
    ],
  };
}

function timeChoice({ votes }: MeetingFile, sheet: VoteSheet, { name, heading }: SpareColumn): Choice {
  const former = votes.time ? [add(["votes", "ignore"], votes.time)] : [];
  const isOnlyTime = sheet.words.filter(isTimeOfSending).length === 1;
  return {
    label: "It says when a vote was cast",
    edits: [set(["votes", "time"], name), ...former],
    isGuess: !votes.time && isOnlyTime && isTimeOfSending(wordsOf(heading)),
  };
}

function rolesFor(
  data: MeetingFile,
  sheet: VoteSheet,
  column: SpareColumn,
  isMember: (name: string) => boolean,
): Choice[] {
  const { name, heading, cells } = column;
  const { kind, distinct, filled } = contentOf(cells);
  const choices: Choice[] = [];
  if (distinct.size > 0 && distinct.size <= MOST_ANSWERS) {
    const terms = termsOfColumn(cells, data.votes.blank);
    const question = { name: heading || name, ...terms, ...(name !== heading && { columns: [name] }) };
    // Yes and No would otherwise pass for a status, by which rows are left out.
    const isGuess = terms.kind === "motion" && !data.votes.vote && !STATUS_HEADING.test(heading);
    choices.push({
      label: `It is a question: ${kindInWords(terms)}`,
      edits: [add(["questions"], question)],
      isGuess,
    });
  }
  if (kind === "times" || holdsTimes(sheet, name)) choices.push(timeChoice(data, sheet, column));
  if (kind === "numbers" && data.members?.from && !data.votes.stake)
    choices.push({ label: "It holds the stakes", edits: [set(["votes", "stake"], name)] });
  if (filled.some(isMember) && !sheet.cells[sheet.voter].some(isMember))
    choices.push({ label: "It names the voters", edits: [set(["votes", "voter"], name)], isGuess: true });
  return choices;
}

function askingForTimes(document: MeetingDocument, sheet: VoteSheet): Error {
  const misfit = roleMisfit(document.data, sheet, "time");
  const { likely } = misfit;
  const isIgnored = likely !== undefined && document.data.votes.ignore?.includes(likely);
  const query = misfitQuery(document, misfit);
  return asking(
    document.fault(
      ["votes", "closes"],
      '"closes" needs the column that says when a vote was cast. Give it as "time".',
    ),
    {
      ...query,
      code: "time-column",
      text: `Voting closes at ${document.data.votes.closes}. ${query.text}`,
      isHarmless: likely !== undefined && !isIgnored && isTimeOfSending(wordsOf(likely)),
    },
  );
}

/** `isMember` tells the names that the table of members has. */
export function voteColumnsOf(
  document: MeetingDocument,
  source: TableSource,
  sheet: VoteSheet,
  isMember: (name: string) => boolean,
): VoteColumns {
  const { data, fault } = document;
  const { headings } = sheet;
  const used = new Set([sheet.voter]);
  const take = (name: string, misfit: () => Misfit): number => {
    const column = findColumn(headings, name);
    if (column < 0) throw missingColumn(document, headings, { ...misfit(), name });
    const ignoredAs = data.votes.ignore?.find((other) => findColumn(headings, other) === column);
    if (used.has(column) || ignoredAs !== undefined) {
      const own = misfit();
      const problem = `The column ${quote(name)} has two roles.`;
      const query = misfitQuery(document, {
        ...own,
        candidates: [...(ignoredAs ? [ignoredAs] : []), ...own.candidates],
      });
      throw asking(fault([...own.path], `${problem} Give it one.`), {
        ...query,
        text: `${problem} ${query.text}`,
      });
    }
    used.add(column);
    return column;
  };
  const ignored = passedOver(document, "votes", source, headings);
  const roleOf = (role: Role): number => {
    const name = data.votes[role];
    const misfit = (): Misfit => roleMisfit(data, sheet, role);
    if (name) return take(name, misfit);
    // A column that is headed with the very name of its role has that role, unless a question has that name.
    const column =
      name === undefined && role !== "time" && role !== "stake" ? findColumn(headings, role) : -1;
    const isAsked = data.questions.some(({ name: own, columns = [] }) =>
      [own, ...columns].map(foldCase).includes(role),
    );
    return column < 0 || isAsked || used.has(column) || ignored.includes(column) ? -1 : take(role, misfit);
  };
  const [, time, topic, question, vote] = (Object.keys(PURPOSES) as Role[]).map(roleOf);
  if (time < 0 && data.votes.closes !== undefined) throw askingForTimes(document, sheet);

  // With a row a question, the questions share their columns.
  const hasRowEach = question >= 0 || topic >= 0;
  const shared = new Map<string, number>();
  const answers = data.questions.map((own, at) => {
    const isPlaced = own.columns ?? own.answerColumns;
    if (!isPlaced && vote >= 0 && (hasRowEach || data.questions.length === 1)) return [vote];
    return columnsOfQuestion(own).map((name) => {
      const column = shared.get(name) ?? take(name, () => questionMisfit(data, sheet, at, name));
      if (hasRowEach) shared.set(name, column);
      return column;
    });
  });
  for (const column of [...ignored, ...rowFilter(document, "votes", headings).columns]) used.add(column);
  const voters = new Set(sheet.cells[sheet.voter].map(foldCase));
  const table = {
    headings,
    used,
    cellsOf: (column: number): readonly string[] => sheet.cells[column],
    isPerson: (name: string): boolean => isMember(name) || voters.has(foldCase(name)),
  };
  refuseSpareColumns(document, "votes", table, (column) => rolesFor(data, sheet, column, isMember));
  if (vote >= 0 && !hasRowEach && data.questions.length > 1)
    throw fault(
      ["votes"],
      'Several questions cannot share one column of votes. Name the column that tells them apart as "question".',
    );
  return { time, question, topic, vote, answers };
}
