// What each click in the Count view does to the meeting file.
import { add, remove, set, withEdits, type Query } from "../../../../counting/io/meeting/queries.js";
import { columnsOfQuestion, TABLE_ROLES, type QuestionData } from "../../../../counting/io/meeting/schema.js";
import { foldCase, normalizeName } from "../../../../runtime/names.js";
import { keysOf, type EntryKey, type TableName, type Unfinished } from "../../count/meeting-tables.js";
import type { Preview, PreviewColumn } from "../../protocol.js";
import { ballotColumns, columnsAfter } from "../preview-table.js";

export const NO_MEETING: Unfinished = { version: 4, rule: "even", chains: true, questions: [] };

export function withoutRole(data: Unfinished, table: TableName): Unfinished {
  const edits = keysOf(data, table).map((key) => set([key]));
  return withEdits(data, [...edits, remove(["ignore"], table.sheet ?? table.file)]);
}

/** A table that takes another's place inherits its columns and mends, as when the votes follow an empty form. */
export function withTableRole(data: Unfinished, table: TableName, role: EntryKey | "ignore"): Unfinished {
  const freed = withoutRole(data, table);
  if (role === "ignore") return withEdits(freed, [add(["ignore"], table.sheet ?? table.file)]);
  const isSwap = keysOf(data, table).length > 0;
  const inherited = !isSwap && data[role]?.file !== undefined ? data[role] : {};
  return { ...freed, [role]: { ...inherited, file: table.file, sheet: table.sheet } };
}

/** Whether the meeting has lost a table, or has one of which nothing is known yet but its name. */
export function callsForDraft(before: Unfinished, after: Unfinished): boolean {
  if (after.version !== 4) return false;
  return TABLE_ROLES.some((role) => {
    const [old, entry] = [before[role], after[role]];
    if (old?.file === entry?.file && old?.sheet === entry?.sheet) return false;
    return !entry || Object.keys(entry).every((key) => key === "file" || key === "sheet");
  });
}

/** A role that is set by hand answers what the draft asked about that column. */
export function withoutQueriesOn(
  data: Unfinished,
  queries: readonly Query[],
  { file }: TableName,
  { name }: PreviewColumn,
): Unfinished {
  const answered = queries.filter((query) => query.file === file && query.columns?.includes(name));
  return withEdits(
    data,
    answered.map(({ confirm }) => remove(["confirm"], confirm)),
  );
}

/** Writes out every column's role, so that nothing is left to a reader's guess. */
export function withColumnRole(
  data: Unfinished,
  key: EntryKey,
  preview: Preview,
  at: number,
  role: string,
): Unfinished {
  const named = columnsAfter(preview, at, role);
  const column = preview.columns[at];
  const ignore = named("ignore").length > 0 ? named("ignore") : undefined;
  const roles = (...names: string[]) => names.map((name) => set([key, name], named(name)[0]));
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
  const questions = data.questions.flatMap((question) => withoutColumn(question, column));
  if (role === "answers")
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
