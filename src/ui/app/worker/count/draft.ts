// Has the library draft a meeting, and keeps through a new draft what the organiser has already entered.
import { draftMeeting, type NamedFile } from "../../../../counting/io/meeting/draft.js";
import { remove, withEdits, type Query } from "../../../../counting/io/meeting/queries.js";
import { TABLE_ROLES, type QuestionData, type TableRole } from "../../../../counting/io/meeting/schema.js";
import type { Unfinished } from "../../count/meeting-tables.js";
import { baseName } from "../../protocol.js";
import { fetcherOf } from "./meeting-files.js";

/** What a draft asked. Its edits name questions by their places in `questions`. */
export interface Asked {
  readonly queries: readonly Query[];
  readonly questions: readonly QuestionData[];
}

/** The place of the question that a query's answers would change. */
function questionOf({ choices }: Query): number | undefined {
  const path = choices.flatMap(({ edits }) => edits).find((edit) => edit.path[0] === "questions")?.path;
  return typeof path?.[1] === "number" ? path[1] : undefined;
}

const termsOf = (question?: QuestionData): string =>
  JSON.stringify([
    question?.kind,
    question?.majority ?? ">1/2",
    question?.of,
    question?.quorum,
    question?.seats,
  ]);

/** A question whose terms were changed in the form, or that is gone, is no longer the guess that the draft asked about. */
export function withoutOutdatedQueries({ queries, questions: guesses }: Asked, data: Unfinished): Unfinished {
  const changed = guesses.filter(
    (guess) => termsOf(guess) !== termsOf(data.questions.find(({ name }) => name === guess.name)),
  );
  const outdated = queries.filter(
    ({ code, question }) => code === "question-kind" && changed.some(({ name }) => name === question),
  );
  return withEdits(
    data,
    outdated.map(({ confirm }) => remove(["confirm"], confirm)),
  );
}

/** The draft's queries that are still open, with their edits aimed at where each question now stands. */
export function openQueries(
  { queries, questions: guesses }: Asked,
  { confirm = [], questions }: Unfinished,
): Query[] {
  return confirm.map((text): Query => {
    const plain: Query = { code: "confirm", text, confirm: text, choices: [{ label: "Confirm", edits: [] }] };
    const query = queries.find((own) => own.confirm === text) ?? plain;
    const before = questionOf(query);
    if (query.choices.length === 0)
      return { ...query, choices: [{ label: "I have settled this", edits: [] }] };
    if (before === undefined) return query;
    const now = questions.findIndex(({ name }) => name === guesses[before].name);
    if (now < 0) return plain;
    const choices = query.choices.map((choice) => ({
      ...choice,
      edits: choice.edits.map((edit) =>
        edit.path[0] === "questions" && edit.path[1] === before
          ? { ...edit, path: edit.path.with(1, now) }
          : edit,
      ),
    }));
    return { ...query, choices };
  });
}

/**
 * A mistake that the draft has left as it is stops every reading of the meeting until it is mended. Asked from there, it
 * also goes when its cause does, as when a column gets its right role.
 */
const isAskedAnyway = ({ code, choices }: Query): boolean =>
  ["name", "double-vote", "changed-delegation", "answer", "column", "reading"].includes(code) &&
  !choices.some(({ isGuess }) => isGuess);

/** So that a key without a value hides no other when it is spread. */
const withoutBlanks = <Entry extends object>(entry: Entry): Partial<Entry> =>
  Object.fromEntries(Object.entries(entry).filter(([, value]) => value !== undefined)) as Partial<Entry>;

function withEnteredTerms(guess: QuestionData, entered?: QuestionData): QuestionData {
  if (entered?.kind !== guess.kind) return { ...guess, quorum: entered?.quorum };
  const { majority = guess.majority, of = guess.of, seats = guess.seats, quorum } = entered;
  return { ...guess, majority, of, seats, quorum };
}

/** `open` are the last draft's unanswered queries. How a table is read stays as it was said, unless one of them is about it. */
export async function drafted(
  data: Unfinished,
  files: readonly File[],
  open: readonly Query[],
): Promise<{ data: Unfinished; asked: Asked }> {
  const isSettled = (file?: string): boolean => !open.some((query) => query.file === file);
  const tables: Partial<Record<TableRole, NamedFile>> = {};
  for (const role of TABLE_ROLES) {
    const { file, sheet, encoding, decimal } = data[role] ?? {};
    if (file === undefined || !files.some(({ name }) => name === baseName(file))) continue;
    tables[role] = {
      file,
      sheet,
      content: await fetcherOf(files)(file),
      ...(isSettled(file) && withoutBlanks({ encoding, decimal })),
    };
  }
  const reading = isSettled(data.delegates?.file) ? data.delegates : {};
  const { meeting, queries: all } = await draftMeeting(tables, { ...reading, title: data.title });
  const queries = all.filter((query) => query.code !== "sheet" && !isAskedAnyway(query));
  const enteredAs = ({ name }: QuestionData): QuestionData | undefined =>
    data.questions.find((own) => own.name === name);
  const questions = tables.votes
    ? meeting.questions.map((guess) => withEnteredTerms(guess, enteredAs(guess)))
    : data.questions;
  const { rule, chains, tieSeed, draw, aliases, admit, strike, ignore } = data;
  const entered = withoutBlanks({ rule, chains, tieSeed, draw, admit, strike });
  return {
    data: {
      ...meeting,
      ...entered,
      // A sheet is ignored by a click on its card, and never by a guess.
      ignore,
      confirm: queries.length > 0 ? queries.flatMap(({ confirm }) => confirm ?? []) : undefined,
      aliases: aliases ? { ...meeting.aliases, ...aliases } : meeting.aliases,
      votes: { ...meeting.votes, closes: data.votes?.closes ?? meeting.votes.closes },
      questions,
    },
    asked: { queries, questions: meeting.questions },
  };
}
