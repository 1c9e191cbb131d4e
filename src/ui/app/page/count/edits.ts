// What each click in the Count view does to the meeting file.
import { add, remove, set, withEdits, type Query } from "../../../../counting/io/meeting/queries.js";
import { columnsOfQuestion, type QuestionData } from "../../../../counting/io/meeting/schema.js";
import { NO, YES } from "../../../../counting/io/doubts/words.js";
import { foldCase, normalizeName } from "../../../../runtime/names.js";
import { type EntryKey, type TableName, type Unfinished } from "../../count/meeting-tables.js";
import type { Preview, PreviewColumn } from "../../protocol.js";
import { withoutQueries } from "../../count/asked.js";
import { ballotColumns, columnsAfter } from "../preview-table.js";

/** Its columns would have no role then, so they are ignored, unless other questions share them. */
export function withoutQuestion(data: Unfinished, at: number): Unfinished {
  const { voter, question, topic, vote } = data.votes ?? {};
  const hasOwnColumns = voter !== undefined && (question ?? topic ?? vote) === undefined;
  const columns = hasOwnColumns ? columnsOfQuestion(data.questions[at]) : [];
  return withEdits(data, [set(["questions", at]), ...columns.map((name) => add(["votes", "ignore"], name))]);
}

/** A question that had that column gets this one's in exchange. */
export function withColumnOfQuestion(data: Unfinished, at: number, column: string): Unfinished {
  const [former] = columnsOfQuestion(data.questions[at]);
  const placing = (place: number, own: string) =>
    set(["questions", place, "columns"], own === data.questions[place].name ? undefined : [own]);
  const rival = data.questions.findIndex(
    (own) => !own.answerColumns && columnsOfQuestion(own).join() === column,
  );
  return withEdits(data, [
    ...(rival < 0 ? [] : [placing(rival, former)]),
    placing(at, column),
    remove(["votes", "ignore"], column),
  ]);
}

/** A motion, until the organiser says otherwise. */
export function withQuestion(data: Unfinished, name: string): Unfinished {
  if (name === "" || data.questions.some((question) => question.name === name)) return data;
  const motion = { name, kind: "motion", for: ["Yes"], against: ["No"], abstain: ["Abstain"] };
  return withEdits(data, [add(["questions"], motion), remove(["votes", "ignore"], name)]);
}

/** A role that is set by hand answers what the draft asked about that column. */
export function withoutQueriesOn(
  data: Unfinished,
  queries: readonly Query[],
  { file }: TableName,
  { name }: PreviewColumn,
): Unfinished {
  const answered = queries.filter((query) => query.file === file && query.columns?.includes(name));
  return withoutQueries(data, answered);
}

/** Writes out every column's role, so that nothing is left to a reader's guess. `guesses` name the unconfirmed questions. */
export function withColumnRole(
  data: Unfinished,
  key: EntryKey,
  preview: Preview,
  at: number,
  role: string,
  guesses: readonly string[] = [],
): Unfinished {
  const named = columnsAfter(preview, at, role);
  const column = preview.columns[at];
  const ignore = named("ignore").length > 0 ? named("ignore") : undefined;
  // A role whose column this table lacks stays as it was decided, and is asked about.
  const isShown = (name: string): boolean =>
    name === role || preview.columns.some((own) => own.role === name);
  const roles = (...names: string[]) => names.filter(isShown).map((name) => set([key, name], named(name)[0]));
  const freed = withEdits(data, [remove(["ignore"], column.name), set([key, "only", column.name])]);
  if (key === "stakes") return withEdits(freed, roles("voter", "stake"));
  if (key === "members") return withEdits(freed, [...roles("voter", "stake"), set([key, "ignore"], ignore)]);
  if (key === "delegates") {
    const stake = data.version === 3 ? named("stake")[0] : undefined;
    const columns = { ...ballotColumns(preview, named), stake, ignore };
    return withEdits(freed, [
      set([key, "columns"], columns),
      set([key, "values"]),
      set([key, "ignore"]),
      ...roles("time"),
    ]);
  }
  const { name, heading, values } = column;
  const questions = data.questions.flatMap((question) => {
    const rest = withoutColumn(question, column);
    // A decided question outlives its column, and is then asked about.
    return rest.length > 0 || guesses.includes(question.name) ? rest : [question];
  });
  const isAskedFor = questions.some((question) => columnsOfQuestion(question).includes(name));
  // A column of Yes and No without a role is offered as a motion, with its majority in words.
  const isMotion = values.some((text) => YES.test(text) || NO.test(text));
  if (role === "answers" && !isAskedFor && !isMotion)
    questions.push({
      name: heading,
      kind: "choice",
      answers: [...values],
      ...(name !== heading && { columns: [name] }),
    });
  const edits = [
    ...roles("voter", "time", "question", "topic", "vote", "stake"),
    set([key, "ignore"], ignore),
  ];
  return { ...withEdits(freed, edits), questions };
}

function withoutColumn(question: QuestionData, { name, heading, role }: PreviewColumn): QuestionData[] {
  const isOther = (column: string): boolean =>
    role !== "answers" ||
    ![name, heading].some((own) => foldCase(normalizeName(own)) === foldCase(normalizeName(column)));
  if (!columnsOfQuestion(question).some(isOther)) return [];
  const { columns, answerColumns } = question;
  return [
    {
      ...question,
      columns: columns?.filter(isOther),
      answerColumns:
        answerColumns &&
        Object.fromEntries(Object.entries(answerColumns).filter(([, column]) => isOther(column))),
    },
  ];
}

/** Keeps the answers, and drops the keys that mean nothing to the new kind. */
export function withKind(question: QuestionData, kind: QuestionData["kind"]): QuestionData {
  const { name, topic, abstain, quorum, columns, answerColumns, seats, separator } = question;
  const answers = question.answers ?? [...(question.for ?? []), ...(question.against ?? [])];
  const common = { name, kind, topic, abstain, quorum, columns, answerColumns };
  // Which answers are for a motion is not ours to guess, so the form asks.
  if (kind === "motion") return { ...common, for: [], against: answers, majority: ">1/2" };
  return {
    ...common,
    answers,
    ...(kind !== "ranking" && { seats }),
    ...(kind !== "choice" && { separator }),
  };
}
