// What the drafts of a meeting have asked. A query is open while its sentence is in the meeting's `confirm`.
import { remove, withEdits, type Choice, type Query } from "../../../counting/io/meeting/queries.js";
import type { QuestionData, TableRole } from "../../../counting/io/meeting/schema.js";
import type { Unfinished } from "./meeting-tables.js";

export interface Asked extends Query {
  /** The questions as they stood when it was asked. Its edits name them by their places here. */
  readonly questions: readonly QuestionData[];
}

export const isSameQuestion = (one: QuestionData, other: QuestionData): boolean =>
  one.name === other.name && one.topic === other.topic;

export const isOpen = ({ confirm }: Query, data: Unfinished): boolean =>
  confirm !== undefined && (data.confirm?.includes(confirm) ?? false);

/** The table about whose columns a draft's query is. */
export function roleAskedAbout({ code, choices }: Query): TableRole | undefined {
  if (code === "delegate-columns") return "delegates";
  if (code === "time-column" || code === "answer") return "votes";
  if (code === "roll") return "members";
  if (code !== "voter-column" && code !== "stake-column") return undefined;
  return choices.some(({ edits }) => edits.at(0)?.path[0] === "votes") ? "votes" : "members";
}

/** The question, as it was guessed, whose kind a query is about. */
export function guessOf({ question, questions, choices }: Asked): QuestionData | undefined {
  // Two topics may have questions of one name, and then only the edits tell which is meant.
  const at = choices.flatMap(({ edits }) => edits).at(0)?.path[1];
  if (question === undefined) return undefined;
  return typeof at === "number" ? questions[at] : questions.find(({ name }) => name === question);
}

const termsOf = (question?: QuestionData): string =>
  JSON.stringify([
    question?.kind,
    question?.majority ?? ">1/2",
    question?.of,
    question?.quorum,
    question?.seats,
    question?.values,
  ]);

const COLUMN_ASKED = { "voter-column": "voter", "stake-column": "stake", "time-column": "time" } as const;

/** Whether the meeting no longer has the guess that was asked about. */
function isOutdated(query: Asked, data: Unfinished): boolean {
  const { code, columns } = query;
  const [guess, role] = [guessOf(query), roleAskedAbout(query)];
  if (guess) return termsOf(guess) !== termsOf(data.questions.find((own) => isSameQuestion(own, guess)));
  if (code === "late-vote") return data.votes?.closes !== undefined;
  if (code === "roll") return data.members?.from === undefined;
  if (!role) return false;
  const entry: Readonly<Record<string, unknown>> | undefined = data[role];
  if (!entry) return true;
  return code in COLUMN_ASKED && entry[COLUMN_ASKED[code as keyof typeof COLUMN_ASKED]] !== columns?.[0];
}

export const withoutQueries = (data: Unfinished, queries: readonly Query[]): Unfinished =>
  withEdits(
    data,
    queries.map(({ confirm }) => remove(["confirm"], confirm)),
  );

/** A term that was changed in the form answers what was asked about it. */
export const withoutOutdatedQueries = (asked: readonly Asked[], data: Unfinished): Unfinished =>
  withoutQueries(
    data,
    asked.filter((query) => isOpen(query, data) && isOutdated(query, data)),
  );

/** The choice with its edits aimed at where each question now stands; none if one of them is gone. */
function aimed(choice: Choice, before: readonly QuestionData[], now: readonly QuestionData[]): Choice[] {
  const edits = choice.edits.map((edit) => {
    const [list, at] = edit.path;
    if (list !== "questions" || typeof at !== "number") return edit;
    const place = now.findIndex((own) => isSameQuestion(own, before[at]));
    return { ...edit, path: edit.path.with(1, place) };
  });
  return edits.some(({ path }) => path[1] === -1) ? [] : [{ ...choice, edits }];
}

/** A query for each entry of `confirm`. Of those that came in a meeting file, only the text is known. */
export function openQueries(asked: readonly Asked[], { confirm = [], questions }: Unfinished): Query[] {
  return confirm.map((text): Query => {
    const found = asked.find((own) => own.confirm === text);
    if (!found) return { code: "confirm", text, confirm: text, choices: [{ label: "Confirm", edits: [] }] };
    const { questions: before, ...query } = found;
    const choices = query.choices.flatMap((choice) => aimed(choice, before, questions));
    return {
      ...query,
      choices: choices.length > 0 ? choices : [{ label: "I have settled this", edits: [] }],
    };
  });
}
