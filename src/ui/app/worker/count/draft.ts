// Has the library guess at the tables, and takes from its guess only what nobody has decided.
import { answersOf } from "../../../../counting/io/meeting/document.js";
import {
  firstGuess,
  sentenceOf,
  topicQueries,
  type NamedFile,
} from "../../../../counting/io/meeting/draft.js";
import { add, withEdits, type Query } from "../../../../counting/io/meeting/queries.js";
import {
  columnsOfQuestion,
  TABLE_ROLES,
  type MeetingFile,
  type QuestionData,
  type TableRole,
} from "../../../../counting/io/meeting/schema.js";
import { isAmong } from "../../../../counting/io/meeting/sources.js";
import { InputError } from "../../../../runtime/errors.js";
import {
  guessOf,
  isOpen,
  isSameQuestion,
  roleAskedAbout,
  withoutQueries,
  type Asked,
} from "../../count/asked.js";
import type { Unfinished } from "../../count/meeting-tables.js";
import {
  COLUMN_KEYS,
  entryWith,
  nameToCome,
  withoutColumns,
  type Preparation,
} from "../../count/preparation.js";
import { baseName } from "../../protocol.js";
import { fetcherOf } from "./meeting-files.js";

type Tables = Partial<Record<TableRole, NamedFile>>;
type Guess = Awaited<ReturnType<typeof firstGuess>>;

async function tablesAtHand({ data, files }: Preparation): Promise<Tables> {
  const tables: Tables = {};
  for (const role of TABLE_ROLES) {
    const { file, sheet, encoding, decimal } = data[role] ?? {};
    if (file !== undefined && files.some(({ name }) => name === baseName(file)))
      tables[role] = { file, sheet, encoding, decimal, content: await fetcherOf(files)(file) };
  }
  return tables;
}

/** Those that the organiser has typed, changed or confirmed, or that came in a meeting file. */
function decidedQuestions({ data, asked = [] }: Preparation): QuestionData[] {
  const guesses = asked.filter((query) => isOpen(query, data)).map((query) => JSON.stringify(guessOf(query)));
  return data.questions.filter((question) => !guesses.includes(JSON.stringify(question)));
}

/** The tables whose columns this draft fills in. A roll that is taken `from` the other tables follows them. */
function rolesToFill({ data, guessed }: Preparation, tables: Tables): TableRole[] {
  const { members, delegates } = data;
  const isRollStale = !members?.from || members.from.includes("delegates") !== (delegates !== undefined);
  const drawsRoll = members?.file === undefined && (isRollStale || guessed.includes("members"));
  const isRollKnown = delegates === undefined || tables.delegates !== undefined;
  return TABLE_ROLES.filter((role) =>
    tables[role] ? guessed.includes(role) : role === "members" && drawsRoll && isRollKnown,
  );
}

/** Leaves out what would take a column or an answer away from a decided question. */
function withoutClashes({ entry, ...guess }: Guess, decided: readonly QuestionData[]): Guess {
  const [columns, answers] = [decided.flatMap(columnsOfQuestion), decided.flatMap(answersOf)];
  const { blank = [], vote, ...votes } = entry.votes;
  const blanks = blank.filter((text) => !isAmong(text, answers));
  const isFree = (column?: string): boolean => column === undefined || !isAmong(column, columns);
  const isShared = votes.question !== undefined || votes.topic !== undefined || decided.length < 2;
  const isKept = ({ code, choices }: Query): boolean =>
    code !== "answer" || choices.some(({ edits }) => blanks.includes(edits.at(0)?.value as string));
  return {
    ...guess,
    queries: guess.queries.filter(isKept),
    entry: {
      ...entry,
      votes: {
        ...votes,
        time: isFree(votes.time) ? votes.time : undefined,
        stake: isFree(votes.stake) ? votes.stake : undefined,
        vote: isShared && isFree(vote) ? vote : undefined,
        blank: blanks.length > 0 ? blanks : undefined,
      },
    },
  };
}

function withColumns(data: Unfinished, role: TableRole, guess: MeetingFile): Unfinished {
  const columns = entryWith(guess[role], (key) => COLUMN_KEYS[role].includes(key));
  return { ...data, [role]: { ...withoutColumns(data, role), ...columns } };
}

/** Once a question is decided, the list is the organiser's: a further column of the votes is asked about, and not added. */
function questionsAfter(
  { data, removed }: Preparation,
  decided: readonly QuestionData[],
  guesses: readonly QuestionData[],
): QuestionData[] {
  const { ignore = [], only = {}, voter, time, stake } = data.votes ?? {};
  const taken = [...ignore, ...Object.keys(only), voter, time, stake];
  const wanted = guesses.filter(
    (guess) =>
      !removed.includes(guess.name) && !columnsOfQuestion(guess).some((name) => isAmong(name, taken)),
  );
  if (decided.length === 0) return wanted;
  return data.questions.flatMap((question) =>
    decided.includes(question) ? [question] : wanted.filter((guess) => isSameQuestion(guess, question)),
  );
}

/** `reopens` tells the earlier queries that the new ones take the place of. An answered one is not asked again. */
function withQueries(
  given: Preparation,
  raised: readonly Asked[],
  reopens: (query: Asked) => boolean,
): Preparation {
  const { asked = [], data } = given;
  const isAboutGuess = (query: Asked): boolean =>
    roleAskedAbout(query) !== undefined || query.question !== undefined;
  const dropped = asked.filter((query) => reopens(query) && (isAboutGuess(query) || isOpen(query, data)));
  const kept = asked.filter((query) => !dropped.includes(query));
  const fresh = raised
    .filter(
      (query) => reopens(query) && (isAboutGuess(query) || !kept.some(({ text }) => text === query.text)),
    )
    .map((query) => ({ ...query, confirm: sentenceOf(query) }));
  return {
    ...given,
    asked: [...kept.filter((query) => !fresh.some(({ confirm }) => confirm === query.confirm)), ...fresh],
    data: withEdits(
      withoutQueries(data, dropped),
      fresh.map(({ confirm }) => add(["confirm"], confirm)),
    ),
  };
}

function filled(
  given: Preparation,
  tables: Tables,
  guess: Guess,
  decided: readonly QuestionData[],
): Preparation {
  const roles = rolesToFill(given, tables);
  let data = roles.reduce((own, role) => withColumns(own, role, guess.entry), given.data);
  data = { ...data, votes: data.votes ?? { file: nameToCome(given, "votes") } };
  // Without the votes at hand their guessed questions stay, unless the table was none of votes after all.
  const renewsQuestions = tables.votes !== undefined || data.votes?.voter === undefined;
  const guesses = tables.votes ? guess.entry.questions : [];
  if (renewsQuestions) data = { ...data, questions: questionsAfter({ ...given, data }, decided, guesses) };

  const isDraftedHere = given.asked !== undefined;
  const reopens = (query: Asked): boolean => {
    const [role, question] = [roleAskedAbout(query), guessOf(query)];
    if (role) return roles.includes(role);
    if (question) return renewsQuestions && !decided.some((own) => isSameQuestion(own, question));
    if (query.code === "late-vote") return isDraftedHere && tables.votes !== undefined;
    return query.code === "topic" && isDraftedHere && tables.delegates !== undefined;
  };
  const topics = guess.topics.filter((topic) => !isAmong(topic, data.delegates?.general ?? []));
  const raised = [
    ...guess.queries.map((query) => ({ ...query, questions: guess.entry.questions })),
    ...(data.questions.length > 0 ? topicQueries(topics, data.questions) : []).map((query) => ({
      ...query,
      questions: data.questions,
    })),
  ];
  return withQueries({ ...given, data }, raised, reopens);
}

/** The meeting with the guesses that its tables call for. Those that prove needless are dropped with the outdated queries. */
export async function drafted(given: Preparation): Promise<Preparation> {
  const { data, asked, guessed } = given;
  const tables = await tablesAtHand(given);
  const isAgreed = data.version === 3 || (!asked && guessed.length === 0);
  if (isAgreed || Object.keys(tables).length === 0) return { ...given, needsDraft: false };
  const decided = decidedQuestions(given);
  const reading = guessed.includes("delegates") ? withoutColumns(data, "delegates") : data.delegates;
  const attempt = async (own: Tables): Promise<Preparation> => ({
    ...filled(given, own, withoutClashes(await firstGuess(own, { ...reading }), decided), decided),
    needsDraft: false,
  });
  return attempt(tables).catch((error: unknown) => {
    // Votes of which no guess can be made may still be read by the decided questions.
    if (!(error instanceof InputError) || !tables.votes || decided.length === 0) throw error;
    return attempt({ ...tables, votes: undefined });
  });
}
