import { Roll } from "../../election/build/roll.js";
import { SpelledTexts } from "../../election/build/spelled-texts.js";
import { someOf } from "../../election/build/typos.js";
import { isAbstention } from "../../election/build/votes.js";
import type { Election } from "../../election/data/election.js";
import { SIMPLE_MAJORITY } from "../../election/data/questions/motion.js";
import { InputError } from "../../runtime/errors.js";
import { foldCase, normalizeName } from "../../runtime/names.js";
import { byText, counted, listed, quote } from "../../runtime/text.js";
import { piecesOf } from "../read/ballots/lists.js";
import { withStakes } from "../read/ballots/stakes.js";
import { utf8Text } from "../read/cells/encoding.js";
import { withoutOrdinal } from "../read/cells/numbers.js";
import { parseElection } from "../read/election.js";
import { columnsIn, contentOf, NO_TICK } from "../read/layouts/column-content.js";
import { columnsFor } from "../read/layouts/headings.js";
import { columnNamed, findColumn, openSideTable, withVoterColumn } from "../read/layouts/side-table.js";
import type { Content, ReadOptions, SideOptions } from "../read/options.js";
import { guessColumns, separatorIn, type ColumnGuess } from "../read/votes/guess-columns.js";
import { hasTopics } from "../read/votes/plain.js";
import { openVotes, sheetOfVotes, type VoteSheet } from "../read/votes/sheet.js";
import type { MeetingData, QuestionData } from "./schema.js";
import { formatMeeting, type Comments } from "./text.js";

export interface MeetingDraft {
  readonly meeting: MeetingData;
  /** The meeting file, with what was seen and what to check in comments. */
  readonly text: string;
  /** The guesses that could change a winner. They are among the comments too. */
  readonly doubts: readonly string[];
}

/** A file, with the name by which the meeting will call it. */
export type NamedFile = SideOptions & { readonly file: string; readonly content: Content };

export interface DraftOptions extends Omit<
  ReadOptions,
  "file" | "stakes" | "present" | "fallback" | "awaitsPresence"
> {
  readonly stakes?: NamedFile;
  readonly title?: string;
}

const FOR =
  /^(yes|y|for|aye|yea|yay|agree|approve|accept|in favou?r|ja|dafür|oui|pour|sí|si|sì|sim|a favor|favorevole|voor|tak|да|за)\.?$/iu;
const AGAINST =
  /^(no|n|against|nay|disagree|reject|oppose|nein|dagegen|non|contre|não|en contra|contra|contrario|nee|tegen|nej|nei|nie|нет|против)\.?$/iu;

/** Drafts a meeting file from its files, with every guess written out for the organiser to confirm. */
export async function meeting(
  delegates: NamedFile,
  votes: NamedFile,
  options: DraftOptions = {},
): Promise<MeetingDraft> {
  const table = await openVotes(votes, options);
  const { election: ballots, entry, doubts } = await draftDelegates(delegates, options, hasTopics(table));
  const stakes = options.stakes && (await draftStakes(options.stakes, ballots, options));
  const election = stakes?.election ?? ballots;
  const sheet = sheetOfVotes(table, election);
  const guess = guessColumns(sheet, election);
  const headingOf = (column: number): string | undefined =>
    column < 0 ? undefined : nameOfColumn(sheet.headings, column);
  const questions = draftQuestions(sheet, guess);
  const keys = sheet.lines.map((_, row) =>
    [sheet.voter, guess.question, guess.topic]
      .map((column) => foldCase(sheet.cells[column]?.[row] ?? ""))
      .join("\0"),
  );
  const repeats = keys.length - new Set(keys).size;
  const [
    {
      columns: [only, more],
      answers,
    },
  ] = guess.questions;
  const data: MeetingData = {
    version: 3,
    title: options.title,
    rule: "even",
    chains: true,
    delegates: entry,
    stakes: stakes?.entry,
    votes: {
      file: votes.file,
      sheet: votes.sheet,
      encoding:
        votes.encoding ??
        (sheet.notes.length === 0 && !isUnicode(votes.content) ? options.encoding : undefined),
      voter: headingOf(sheet.voter),
      time: headingOf(guess.time),
      question: headingOf(guess.question),
      topic: headingOf(guess.topic),
      stake: headingOf(guess.stake),
      vote: guess.questions[0].name === "" && more === undefined && !answers ? headingOf(only) : undefined,
      ignore:
        guess.ignored.size > 0
          ? Array.from(guess.ignored.keys(), (column) => nameOfColumn(sheet.headings, column))
          : undefined,
      blank: guess.blankNa.size > 0 ? ["NA"] : undefined,
      keepLast: repeats > 0 || undefined,
      caseSensitive: options.caseSensitive,
    },
    questions: questions.map(({ question }) => question),
  };
  const roll = new Roll(election);
  const voters = [...new Set(sheet.cells[sheet.voter])];
  const strangers = voters.filter((name) => roll.find(name) < 0);
  const voteDoubts = [
    ...guess.doubts,
    ...(repeats > 0 && !options.keepLast
      ? [
          `${counted(repeats, "row")} came from someone who had voted before. "keepLast" counts each voter's latest.`,
        ]
      : []),
    ...(strangers.length > 0
      ? [
          `No other file has ${someOf(strangers)}. Each would vote with the stake ${election.hasStakes ? 0 : guess.stake < 0 ? 1 : "of their row"}.`,
        ]
      : []),
  ];
  const check = (list: readonly string[] = []): string[] => list.map((doubt) => `CHECK: ${doubt}`);
  const comments: Comments = {
    head: [
      "A draft. Read each line and mend what is wrong, above all what is marked CHECK. Then count it with popbranch tally.",
    ],
    rule: ["even has one answer, which no seed can change."],
    chains: ["With false, a delegate cannot pass votes on."],
    delegates: [
      `Saw ${counted(ballots.voterCount, "name")} and ${counted(ballots.delegationCount, "delegation")}.`,
      ...ballots.notes,
      ...check(doubts),
    ],
    stakes: stakes && [...election.notes.slice(ballots.notes.length), ...check(stakes.doubts)],
    votes: [
      `Saw ${counted(sheet.lines.length, "row")} from ${counted(voters.length, "voter")}, of whom the other files know ${voters.length - strangers.length}.`,
      ...sheet.notes,
      ...Array.from(
        guess.ignored,
        ([column, what]) => `${quote(sheet.headings[column])} seems to hold ${what}, and is ignored.`,
      ),
      ...check(voteDoubts),
    ],
    questions: questions.map(({ comments: own }) => own),
  };
  // Keys without a value go.
  const drafted: MeetingData = JSON.parse(JSON.stringify(data));
  return {
    meeting: drafted,
    text: formatMeeting(drafted, comments),
    doubts: [...doubts, ...(stakes?.doubts ?? []), ...voteDoubts],
  };
}

function isUnicode(content: Content): boolean {
  return typeof content === "string" || !utf8Text(new Uint8Array(content)).includes("\ufffd");
}

/** Its heading, or its number where that would not tell it from another. */
export const nameOfColumn = (headings: readonly string[], column: number): string =>
  headings[column] !== "" && findColumn(headings, headings[column]) === column
    ? headings[column]
    : String(column + 1);

async function draftDelegates({ file, content }: NamedFile, given: DraftOptions, votesHaveTopics: boolean) {
  const {
    sheet,
    encoding,
    decimal,
    values,
    columns,
    layout,
    lists,
    nodes,
    relation,
    topic,
    tieSeparator,
    only,
    caseSensitive,
    keepLast,
  } = given;
  let entry: MeetingData["delegates"] = JSON.parse(
    JSON.stringify({
      file,
      sheet,
      encoding,
      decimal,
      values,
      columns,
      layout,
      lists,
      nodes,
      relation,
      topic,
      tieSeparator,
      only,
      caseSensitive,
      keepLast,
    }),
  );
  const read = (): Promise<Election> =>
    parseElection(content, {
      ...entry,
      topic: topic ?? (votesHaveTopics ? "" : undefined),
      awaitsPresence: true,
    });
  const first = await read().catch((error: unknown) => {
    if (!(error instanceof InputError) || !error.problem.includes("answered twice")) throw error;
    entry = { ...entry, keepLast: true };
    return read().then(
      (election) =>
        ({
          ...election,
          doubts: [{ problem: error.problem, likely: { keepLast: true } }, ...(election.doubts ?? [])],
        }) as Election,
    );
  });
  const doubts = (first.doubts ?? []).map(({ problem, likely }) => {
    // Stakes that a file of their own gives are not taken from here too.
    if (!likely || (likely.columns && given.stakes))
      return likely ? "" : `${problem} The count stops until this is settled.`;
    entry = {
      ...entry,
      ...likely,
      ...(likely.columns && { columns: { ...entry.columns, ...likely.columns } }),
      ...(likely.only && { only: { ...entry.only, ...likely.only } }),
    };
    return `${problem.replace(/\. (If so|Give|Remove).*/, ".")} The draft takes it so: ${JSON.stringify(likely).slice(1, -1)}.`;
  });
  return { election: first.doubts ? await read() : first, entry, doubts: doubts.filter(Boolean) };
}

async function draftStakes(given: NamedFile, ballots: Election, options: DraftOptions) {
  const table = withVoterColumn(await openSideTable(given, "stake", options), ballots);
  const { headings, voter } = table;
  const { cells } = columnsIn(table, headings ? [...headings.keys()] : [0, 1]);
  const numeric = cells.flatMap((own, column) =>
    column !== voter && ["numbers", "row-numbers"].includes(contentOf(own).kind) ? [column] : [],
  );
  const named = given.stake
    ? columnNamed(table, given.stake)
    : headings
      ? (columnsFor("stake", table.words)[0] ?? -1)
      : 1;
  const column = named >= 0 ? named : (numeric.at(-1) ?? -1);
  const doubts =
    headings && named < 0 && column >= 0
      ? [`The column ${quote(headings[column])} was taken for the stakes, as it holds numbers.`]
      : [];
  const { file, sheet, encoding, decimal = options.decimal } = given;
  let entry: NonNullable<MeetingData["stakes"]> = {
    file,
    sheet,
    encoding: encoding ?? (isUnicode(given.content) ? undefined : options.encoding),
    decimal,
    ...(headings &&
      column >= 0 && { voter: nameOfColumn(headings, voter), stake: nameOfColumn(headings, column) }),
  };
  const read = async (): Promise<Election> =>
    withStakes(ballots, await openSideTable({ ...entry, content: given.content }, "stake", {}), {});
  const election = await read().catch((error: unknown) => {
    if (!(error instanceof InputError) || !error.problem.includes("row of totals")) throw error;
    entry = { ...entry, total: cells[voter].at(-1) };
    doubts.push(
      `The last row, ${quote(entry.total ?? "")}, was taken for the sum of the others, and not for a voter.`,
    );
    return read();
  });
  return { election, entry, doubts };
}

function draftQuestions(
  sheet: VoteSheet,
  guess: ColumnGuess,
): { question: QuestionData; comments: string[] }[] {
  const groups = new Map<string, { name: string; topic: string; rows: number[] }>();
  sheet.lines.forEach((_, row) => {
    const [name, topic] = [guess.question, guess.topic].map((column) => sheet.cells[column]?.[row] ?? "");
    const key = foldCase(`${name}\0${topic}`);
    if (!groups.get(key)?.rows.push(row)) groups.set(key, { name, topic, rows: [row] });
  });
  return [...groups.values()].flatMap(({ name, topic, rows }) =>
    guess.questions.map((own) => {
      const lists = rows.map((row) =>
        own.columns.map((column) =>
          sheet.cells[column][row].replace(/^NA$/, guess.blankNa.has(column) ? "" : "NA"),
        ),
      );
      const headings = own.columns.map((column) => nameOfColumn(sheet.headings, column));
      const isPlaced =
        own.answers ||
        headings.length > 1 ||
        (own.name !== "" && headings[0] !== own.name && normalizeName(headings[0]) !== own.name);
      const { comments, ...terms } = termsFor(lists, own.answers);
      const question: QuestionData = {
        name: name || own.name || topic || "Vote",
        topic: topic || undefined,
        ...terms,
        ...(isPlaced &&
          (own.answers
            ? { answerColumns: Object.fromEntries(own.answers.map((answer, at) => [answer, headings[at]])) }
            : { columns: headings })),
      };
      return { question, comments };
    }),
  );
}

/** A question's kind and answers, from each row's cells. `owners` are the answers, where each has its own column. */
function termsFor(
  rows: readonly (readonly string[])[],
  owners?: readonly string[],
): Omit<QuestionData, "name"> & { comments: string[] } {
  const separator = owners ? undefined : separatorIn([...new Set(rows.flat().filter(Boolean))])?.mark;
  const ballots = rows
    .map((cells) =>
      owners
        ? owners.filter((_, at) => !NO_TICK.test(cells[at]))
        : cells.flatMap((text) =>
            separator ? piecesOf(text.replace(/^\[(.*)\]$/s, "$1"), separator) : text ? [text] : [],
          ),
    )
    .filter(({ length }) => length > 0);
  const spelled = new SpelledTexts();
  const counts = new Map<string, number>((owners ?? []).map((answer) => [spelled.keyOf(answer), 0]));
  for (const key of ballots.flat().map((answer) => spelled.keyOf(answer)))
    counts.set(key, (counts.get(key) ?? 0) + 1);
  const given = Array.from(counts.keys(), (key) => spelled.textOf(key)).sort(byText);
  const [abstain, answers] = [given.filter(isAbstention), given.filter((answer) => !isAbstention(answer))];
  const seen = `Saw ${
    listed(
      given.map((answer) => `${quote(answer)} (${counts.get(foldCase(answer))})`),
      12,
    ) || "no answer"
  }.`;
  const common = abstain.length > 0 ? { abstain } : {};
  const isSingle = ballots.every(({ length }) => length === 1);
  if (isSingle && answers.every((answer) => FOR.test(answer) || AGAINST.test(answer))) {
    const [inFavour, against] = [
      answers.filter((answer) => FOR.test(answer)),
      answers.filter((answer) => AGAINST.test(answer)),
    ];
    return {
      kind: "motion",
      for: inFavour.length > 0 ? inFavour : ["Yes"],
      against: against.length > 0 ? against : ["No"],
      ...common,
      majority: SIMPLE_MAJORITY,
      comments: [
        seen,
        'CHECK: the majority, such as ">=2/3", and whether it needs a "quorum", such as ">=25%".',
      ],
    };
  }
  if (isSingle)
    return {
      kind: "choice",
      answers,
      ...common,
      comments: [
        seen,
        'CHECK: add answers that nobody gave, and "seats" or a "quorum" if there are any. A yes or no is a "motion".',
      ],
    };
  const isRanked =
    separator === ">" ||
    (owners
      ? rows.flat().some((text) => Number(withoutOrdinal(text)) > 1)
      : ballots.length > 1 &&
        ballots
          .filter(([first]) => !abstain.includes(first))
          .every(({ length }) => length === answers.length));
  return {
    kind: isRanked ? "ranking" : "approval",
    answers,
    ...common,
    separator,
    comments: [
      seen,
      `CHECK: ballots hold several answers. In a "ranking" their order counts; in an "approval" it does not, and it may have "seats".`,
    ],
  };
}
