// What each click in the Count view does to the meeting file.
import type { QuestionData } from "../../../../io/meeting/schema.js";
import { foldCase, normalizeName } from "../../../../runtime/names.js";
import {
  baseName,
  columnsOfQuestion,
  FILE_ROLES,
  roleOfFile,
  type FileRole,
  type Preview,
  type PreviewColumn,
  type Unfinished,
} from "../../protocol.js";

export const NO_MEETING: Unfinished = { version: 3, rule: "even", chains: true, questions: [] };

export const withoutFile = (data: Unfinished, file: string): Unfinished => ({
  ...data,
  ...Object.fromEntries(
    FILE_ROLES.filter((role) => baseName(data[role]?.file ?? "") === file).map((role) => [role, undefined]),
  ),
});

/** The file that had the role takes this one's in exchange. */
export function withFileRole(data: Unfinished, file: string, role: FileRole | ""): Unfinished {
  const [before, other] = [roleOfFile(data, file), role && data[role]];
  return {
    ...withoutFile(data, file),
    ...(before && other && { [before]: { file: other.file } }),
    ...(role && { [role]: { file } }),
  };
}

const SHARED_ROLES = ["", "ignore", "answers"];

/** Writes out every column's role, so that nothing is left to a reader's guess. A role that was taken changes hands. */
export function withColumnRole(
  data: Unfinished,
  file: FileRole,
  { columns }: Preview,
  at: number,
  role: string,
): Unfinished {
  const isRival = (other: string): boolean =>
    !SHARED_ROLES.includes(role) &&
    (other === role || [other, role].every((own) => own === "rank" || own === "score"));
  const roles = columns.map((column, place) =>
    place === at
      ? role
      : isRival(column.role)
        ? columns[at].role === "answers"
          ? ""
          : columns[at].role
        : column.role,
  );
  const all = (wanted: string): string[] =>
    columns.filter((_, place) => roles[place] === wanted).map(({ name }) => name);
  const entries = (...keys: string[]) => Object.fromEntries(keys.map((key) => [key, all(key)[0]]));
  const ignore = all("ignore").length > 0 ? all("ignore") : undefined;
  if (file === "stakes")
    return { ...data, stakes: data.stakes && { ...data.stakes, ...entries("voter", "stake") } };
  if (file === "delegates") {
    const choices = columns.flatMap((_, place) => all(`choice ${place + 1}`));
    const own = choices.length > 0 ? { choices } : entries("delegate", "rank", "score", "cost", "id");
    return {
      ...data,
      delegates: data.delegates && {
        ...data.delegates,
        values: undefined,
        columns: { ...entries("voter", "topic", "stake"), ...own, ignore },
      },
    };
  }
  const { name, heading, values } = columns[at];
  const questions = data.questions.flatMap((question) => withoutColumn(question, columns[at]));
  if (role === "answers")
    questions.push({
      name: heading,
      kind: "choice",
      answers: [...values],
      ...(name !== heading && { columns: [name] }),
    });
  return {
    ...data,
    votes: data.votes && {
      ...data.votes,
      ...entries("voter", "time", "question", "topic", "vote", "stake"),
      ignore,
    },
    questions,
  };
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
