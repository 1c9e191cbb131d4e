import { Roll } from "../../election/build/roll.js";
import { someOf } from "../../election/build/typos.js";
import type { Election } from "../../election/data/election.js";
import { InputError } from "../../runtime/errors.js";
import { foldCase, normalizeName } from "../../runtime/names.js";
import { counted, quote } from "../../runtime/text.js";
import { withStakes } from "../read/ballots/stakes.js";
import { utf8Text } from "../read/cells/encoding.js";
import { parseElection } from "../read/election.js";
import { columnsIn, contentOf } from "../read/layouts/column-content.js";
import { columnsFor } from "../read/layouts/headings.js";
import { columnNamed, nameOfColumn, openSideTable, withVoterColumn } from "../read/layouts/side-table.js";
import type { Content, ReadOptions, SideOptions } from "../read/options.js";
import { guessColumns } from "../read/votes/guess-columns.js";
import { hasTopics } from "../read/votes/plain.js";
import { openVotes, sheetOfVotes } from "../read/votes/sheet.js";
import { draftQuestions } from "./draft-questions.js";
import { meetingSchema, type MeetingData } from "./schema.js";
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

async function draftDelegates({ file, content }: NamedFile, given: DraftOptions, votesHaveTopics: boolean) {
  const keys = Object.keys(meetingSchema.shape.delegates.unwrap().shape);
  const settings = Object.entries(given).filter(
    ([key, value]) => key !== "file" && keys.includes(key) && value !== undefined,
  );
  let entry: MeetingData["delegates"] = { file, ...Object.fromEntries(settings) };
  const read = (): Promise<Election> =>
    parseElection(content, {
      ...entry,
      topic: given.topic ?? (votesHaveTopics ? "" : undefined),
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
  const doubts = (first.doubts ?? [])
    .filter(({ ifKnown }) => !ifKnown)
    .map(({ problem, likely }) => {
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
  const listedNames = new Set(cells[voter].map((name) => foldCase(normalizeName(name))));
  const unlisted = ballots.names.filter((name) => !listedNames.has(foldCase(name)));
  if (unlisted.length > 0 && election.voterCount > ballots.voterCount)
    doubts.push(
      `The stakes lack ${someOf(unlisted)}, who would have 0, and name ${someOf(election.names.slice(ballots.voterCount))}, whom the delegations lack. These may be the same people, spelt differently.`,
    );
  return { election, entry, doubts };
}
