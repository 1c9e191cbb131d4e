import { InputError, unlessBadInput } from "../../../runtime/errors.js";
import { foldCase } from "../../../runtime/names.js";
import { counted, listed, quote } from "../../../runtime/text.js";
import { utf8Text } from "../../../io/read/cells/encoding.js";
import { parseElection } from "../../../io/read/election.js";
import type { Content, ReadOptions } from "../../../io/read/options.js";
import { EVERY_TOPIC } from "../doubts/words.js";
import { asDrafted, draftDelegates, draftMembers, draftVotes, type Drafted } from "./draft/entries.js";
import { peek, textsIn, type NamedFile } from "./draft/peek.js";
import { tryOut } from "./draft/trial.js";
import { add, set, type Query } from "./queries.js";
import { WHOEVER_VOTES } from "./roll.js";
import {
  meetingSchema,
  TABLE_ROLES,
  type DelegatesEntry,
  type MeetingData,
  type MeetingFile,
  type MembersEntry,
  type QuestionData,
  type TableRole,
} from "./schema.js";
import { isAmong, sheetsIn } from "./sources.js";
import { tablesIn } from "./tables.js";
import { formatMeeting } from "./text.js";

export type { NamedFile };

/** The answer of `meeting`: a meeting file to read, mend and confirm. */
export interface MeetingDraft<Data extends MeetingFile = MeetingData> {
  /** A meeting of version 4. It is not counted until its `confirm` is empty. */
  readonly meeting: Data;
  /** The meeting file. */
  readonly text: string;
  /** The guesses that could change a winner: the entries of `confirm`. */
  readonly doubts: readonly string[];
  /** The same, each with its choices and the edits that they make. */
  readonly queries: readonly Query[];
}

/** A meeting's tables. One workbook may be given for several, with or without the `sheet` of each. */
export interface MeetingTables {
  /** The roll. Without it, whoever the other tables name is a member. */
  readonly members?: NamedFile;
  /** Without it, nobody delegates. */
  readonly delegates?: NamedFile;
  /** Without it, the draft names a file that is yet to come. A header alone gives the questions' names. */
  readonly votes?: NamedFile;
}

/** How to read the delegations, as for `parseElection`, and the following. */
export interface DraftOptions extends Omit<
  ReadOptions,
  "file" | "stakes" | "present" | "fallback" | "awaitsPresence"
> {
  /** The table of members. */
  readonly stakes?: NamedFile;
  /** What the meeting is called. */
  readonly title?: string;
}

const VOTES_TO_COME = { file: "votes.csv", content: "Name,First question?\n" };

const COMMENTS = {
  head: ['A draft. Settle each entry of "confirm" and remove it. Then count with popbranch tally.'],
  rule: [
    "even has one answer, which no seed can change. But under it, turning up can hurt one's own side,",
    "and splitting a stake can change the winner. docs/counting/rules.md says which rules are free of that.",
  ],
  chains: ["With false, a delegate cannot pass votes on."],
};

/**
 * Drafts a meeting file from its tables, with every guess that could change a winner written into `confirm`.
 *
 * @example
 * const draft = await meeting({
 *   members: { file: "members.csv", content: "Name,Shares\nAda,3\nBen,2\n" },
 *   votes: { file: "votes.csv", content: "Name,Roof\nAda,Yes\nBen,No\n" },
 * });
 * console.log(draft.meeting.members.stake, draft.meeting.questions[0].kind); // Shares motion
 */
export function meeting(tables: MeetingTables, options?: DraftOptions): Promise<MeetingDraft<MeetingFile>>;
/** The same for delegations and votes, with the members as the option `stakes`. */
export function meeting(
  delegates: NamedFile,
  votes: NamedFile,
  options?: DraftOptions,
): Promise<MeetingDraft>;
export function meeting(
  first: MeetingTables | NamedFile,
  second?: NamedFile | DraftOptions,
  options?: DraftOptions,
): Promise<MeetingDraft<MeetingFile>> {
  return "content" in first
    ? draftMeeting({ delegates: first, votes: second as NamedFile | undefined }, options)
    : draftMeeting(first, second as DraftOptions | undefined);
}

const isUnicode = (content: Content): boolean =>
  typeof content === "string" || !utf8Text(new Uint8Array(content)).includes("\ufffd");

/** Gives a sheet to each table that is in a workbook of several. */
async function withSheets(given: MeetingTables): Promise<Drafted<MeetingTables>> {
  const tables: Partial<Record<TableRole, NamedFile>> = { ...given };
  const queries: Query[] = [];
  for (const role of TABLE_ROLES) {
    const table = given[role];
    const sheets = table ? await sheetsIn(table.content, table.file) : [];
    if (!table || sheets.length < 2) continue;
    const { file } = table;
    if (table.sheet !== undefined) {
      if (!isAmong(table.sheet, sheets))
        tables[role] = { ...table, sheet: sheets[Number(table.sheet) - 1] ?? table.sheet };
      continue;
    }
    const fixed = TABLE_ROLES.flatMap((other) =>
      tables[other]?.file === file && tables[other].sheet
        ? [{ file, sheet: tables[other].sheet, role: other }]
        : [],
    );
    const placed = await tablesIn(
      [table],
      fixed,
      TABLE_ROLES.filter((other) => given[other]?.file === file),
    );
    const { sheet = sheets[0] } =
      placed.find((own) => own.role === role) ?? placed.find((own) => own.role === "ignore") ?? {};
    tables[role] = { ...table, sheet };
    queries.push({
      code: "sheet",
      file,
      text: `Does the sheet ${quote(sheet)} of ${file} hold the ${role}?`,
      advice: `If not, change "sheet" in "${role}", and its columns.`,
      choices: [asDrafted("Yes")],
    });
  }
  return { entry: tables, queries };
}

function delegateSettings(options: DraftOptions): Omit<DelegatesEntry, "file"> {
  const keys = Object.keys(meetingSchema.shape.delegates.unwrap().shape);
  if (options.attributes !== undefined || options.columns?.attributes?.length)
    throw new InputError("A count uses no attributes.", {
      code: "unsupported-option",
      mends: [
        { option: options.attributes === undefined ? "columns.attributes" : "attributes", value: null },
      ],
    });
  return Object.fromEntries(
    Object.entries(options).filter(
      ([key, value]) => key !== "file" && keys.includes(key) && value !== undefined,
    ),
  );
}

/** Where there is no table of members. `known` are the names of the delegations, if there are any. */
function rollFrom(known: readonly string[] | undefined, voters: readonly string[]): Drafted<MembersEntry> {
  const keys = new Set(known?.map(foldCase));
  const strangers = [...new Set(voters)].filter((name) => !keys.has(foldCase(name)));
  const from: MembersEntry["from"] = known ? ["delegates"] : [];
  if (!known || strangers.length > 0) from.push("votes");
  const whom = [
    ...(known ? [`the ${counted(known.length, "name")} in the delegations`] : []),
    ...(known && strangers.length > 0 ? [`${listed(strangers.map(quote))}, who only voted`] : []),
  ];
  const narrower = {
    label: "Only those in the delegations",
    edits: [set(["members", "from"], ["delegates"])],
  };
  const other = strangers.length > 0 ? narrower : WHOEVER_VOTES;
  const query: Query = {
    code: "roll",
    text: `There is no table of members. Are they ${whom.join(" and ") || "whoever votes"}, and nobody else?`,
    advice: 'If not, give "members" a "file" in place of "from".',
    choices: [asDrafted("Yes"), ...(known ? [other] : [])],
  };
  return { entry: { from }, queries: [query] };
}

export function topicQueries(topics: readonly string[], questions: readonly QuestionData[]): Query[] {
  const asked = questions.map(({ topic }) => topic);
  return topics
    .filter((topic) => !isAmong(topic, asked) && !EVERY_TOPIC.test(topic))
    .map((topic) => ({
      code: "topic",
      text: `Some delegations are for the topic ${quote(topic)}. Is no question about it?`,
      advice:
        'If one is, give it that "topic". If it stands for every topic, list it as "general" in "delegates".',
      choices: [
        asDrafted("None is"),
        { label: "It stands for every topic", edits: [add(["delegates", "general"], topic)] },
        ...questions.flatMap(({ name, topic: own }, at) =>
          own ? [] : [{ label: `${quote(name)} is`, edits: [set(["questions", at, "topic"], topic)] }],
        ),
      ],
    }));
}

/** The query as an entry of `confirm`. */
export function sentenceOf({ text, advice, choices }: Query): string {
  const guess = choices.find(({ isGuess }) => isGuess);
  const taken = guess ? `The draft's answer: ${guess.label}.` : "This is not settled.";
  const lead = guess && advice && !advice.startsWith("If ") && "To answer otherwise:";
  const parts = guess?.label === "Yes" ? [text, advice] : [text, taken, lead, advice];
  return parts.filter(Boolean).join(" ");
}

/** Each table's columns and the questions, before any trial. `topics` are those of the delegations. */
export async function firstGuess(
  tables: MeetingTables,
  options: DraftOptions,
): Promise<Drafted<MeetingFile> & { readonly topics: readonly string[] }> {
  const { delegates: ballots, votes: cast = VOTES_TO_COME } = tables;
  // Votes that carry their own stakes are no list of members.
  const register =
    tables.members?.file === cast.file && tables.members.sheet === tables.votes?.sheet
      ? undefined
      : tables.members;
  const settings = delegateSettings(options);
  const [seenVotes, seenMembers] = [await peek(cast), register && (await peek(register))];
  const seenBallots = ballots ? await peek({ ...settings, ...ballots }).catch(unlessBadInput) : null;
  const members =
    register && seenMembers && draftMembers(register, seenMembers, textsIn(seenBallots, seenVotes));
  const people = members ? new Set(members.names.map(foldCase)) : textsIn(seenVotes);
  const delegates = ballots && (await draftDelegates(ballots, settings, seenBallots, people));
  const reading = { ...delegates?.entry, keepLast: true, topic: settings.topic ?? "", awaitsPresence: true };
  const election = ballots && (await parseElection(ballots.content, reading).catch(unlessBadInput));
  const delegating = ballots && (election?.names ?? [...textsIn(seenBallots)]);
  const hasStakes = members !== undefined || Boolean(election?.hasStakes);
  const votes = await draftVotes(cast, seenVotes, members?.names ?? delegating ?? [], hasStakes);
  const roll = members ?? rollFrom(delegating, votes.voters);
  const waiting: Query = {
    code: "reading",
    text: `Will the votes be in ${cast.file}, with the column "Name" and one headed with each question's name?`,
    advice: 'If not, change "votes". Write the real questions into "questions".',
    choices: [asDrafted("Yes")],
  };
  return {
    entry: {
      version: 4,
      title: options.title,
      rule: "even",
      chains: true,
      members: roll.entry,
      delegates: delegates?.entry,
      votes: { ...votes.entry, keepLast: options.keepLast, caseSensitive: options.caseSensitive },
      questions: votes.questions,
    },
    queries: [
      ...roll.queries,
      ...(delegates?.queries ?? []),
      ...(tables.votes ? [] : [waiting]),
      ...votes.queries,
    ],
    topics: settings.topic ? [] : (election?.topics?.names ?? []),
  };
}

/** Keys without a value go. */
export const plain = <Data>(data: Data): Data => JSON.parse(JSON.stringify(data));

export async function draftMeeting(
  given: MeetingTables,
  options: DraftOptions = {},
): Promise<MeetingDraft<MeetingFile>> {
  const { members = options.stakes, delegates, votes } = given;
  if (!members && !delegates && !votes)
    throw new InputError("A meeting needs a table of members, of delegations or of votes. Give one.", {
      code: "missing-option",
    });
  const withEncoding = (table: NamedFile): NamedFile => ({
    encoding: isUnicode(table.content) ? undefined : options.encoding,
    ...table,
  });
  const sheets = await withSheets({
    members: members && { decimal: options.decimal, ...withEncoding(members) },
    delegates: delegates && { sheet: options.sheet, ...delegates },
    votes: votes && withEncoding(votes),
  });
  const guess = await firstGuess(sheets.entry, options);
  const files = [votes ?? VOTES_TO_COME, members, delegates].flatMap((table) =>
    table ? [[table.file, table.content] as const] : [],
  );
  const tried = await tryOut(plain(guess.entry), Object.fromEntries(files));
  const onTopics = topicQueries(guess.topics, guess.entry.questions);
  const queries = [...sheets.queries, ...guess.queries, ...onTopics, ...tried.queries].map((query) => ({
    ...query,
    confirm: sentenceOf(query),
  }));
  const doubts = queries.map(({ confirm }) => confirm);
  const drafted = plain({ ...tried.data, confirm: doubts });
  return { meeting: drafted, text: formatMeeting(drafted, COMMENTS), doubts, queries };
}
