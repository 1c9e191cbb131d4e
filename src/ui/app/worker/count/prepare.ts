import { pollsOf } from "../../../../counting/build/polls.js";
import { parseMeeting } from "../../../../counting/io/meeting/document.js";
import { openMeeting } from "../../../../counting/io/meeting/open.js";
import { queriesOf, type Query } from "../../../../counting/io/meeting/queries.js";
import type { MeetingFile } from "../../../../counting/io/meeting/schema.js";
import { tablesIn as guessRoles } from "../../../../counting/io/meeting/tables.js";
import { formatMeeting } from "../../../../counting/io/meeting/text.js";
import type { RunOptions } from "../../../../runtime/control.js";
import { accountOf } from "../../../../counting/report/sentences.js";
import {
  ENTRY_KEYS,
  filesNamedIn,
  hasRole,
  keysOf,
  type EntryKey,
  type TableName,
  type Unfinished,
} from "../../count/meeting-tables.js";
import { baseName, type Preview, type Problem } from "../../protocol.js";
import { queriesBeforeVotes } from "./before-votes.js";
import { drafted, openQueries, withoutOutdatedQueries, type Asked } from "./draft.js";
import { bytesOf, problemOf, tablesIn } from "../files.js";
import { fetcherOf, holdsMeeting } from "./meeting-files.js";
import { previewEntry } from "./preview.js";

/** All that the organiser has given and entered. */
export interface Preparation {
  readonly files: readonly File[];
  /** The files that have just been dropped. */
  readonly added: readonly string[];
  /** The files that a reload has lost, since they may hold votes. */
  readonly withheld?: readonly string[];
  readonly data: Unfinished;
  /** Whether the tables' columns and the questions are to be guessed anew. */
  readonly needsDraft: boolean;
  /** Absent for a meeting that came from a file, whose tables are not for the app to guess. */
  readonly asked?: Asked;
}

/** How the meeting stands when it is read as a count would read it. */
interface Reading {
  readonly queries: readonly Query[];
  /** The files and the questions that a count still needs. */
  readonly missing: readonly string[];
  readonly problem?: Problem;
  /** The meeting file, once it can be saved, and its text. */
  readonly meeting?: MeetingFile;
  readonly text?: string;
  /** What was read, once nothing but the draft's questions stands in the way. */
  readonly account?: readonly string[];
  readonly awaitsVotes?: boolean;
}

export interface Prepared extends Reading {
  readonly given: Preparation;
  readonly tables: readonly TableName[];
  readonly previews: Readonly<Partial<Record<EntryKey, Preview | null>>>;
}

const NOTHING_ASKED: Asked = { queries: [], questions: [] };

/** A dropped meeting file becomes the form, and leaves the list of files. */
async function withMeetingFile(given: Preparation): Promise<Preparation> {
  for (const file of given.files) {
    if (!given.added.includes(file.name) || !(await holdsMeeting(file))) continue;
    const { data } = parseMeeting(await bytesOf(file), file.name);
    return { files: given.files.filter((other) => other !== file), added: [], data, needsDraft: false };
  }
  return given;
}

/** A new table takes its likely role if that is free. Any other waits for the organiser's click. */
async function withLikelyRoles(given: Preparation, tables: readonly TableName[]): Promise<Preparation> {
  const { files, added, asked } = given;
  let { data, needsDraft } = given;
  const isDropped = (key: EntryKey): boolean =>
    files.some(({ name }) => filesNamedIn(data, [key]).includes(name));
  const isFromFile = !asked && filesNamedIn(data).length > 0 && !needsDraft;
  const fresh = tables.filter((table) => added.includes(table.file) && !hasRole(data, table));
  if (isFromFile || fresh.length === 0) return given;
  const contents = await Promise.all(
    files.map(async (file) => ({ file: file.name, content: await bytesOf(file) })),
  );
  const fixed = tables
    .filter((table) => hasRole(data, table))
    .map((table) => ({
      ...table,
      role: keysOf(data, table).findLast((key) => key !== "stakes") ?? ("ignore" as const),
    }));
  for (const { file, sheet, role } of await guessRoles(contents, fixed)) {
    const table = fresh.find((own) => own.file === file && (own.sheet === undefined || own.sheet === sheet));
    if (!table || role === "ignore" || isDropped(role)) continue;
    data = { ...data, [role]: table };
    needsDraft = true;
  }
  return { ...given, data, needsDraft };
}

async function settled(dropped: Preparation, tables: readonly TableName[]): Promise<Preparation> {
  // Votes may come under the very name that a draft foresaw for them.
  const bringsQuestions =
    dropped.data.questions.length === 0 &&
    filesNamedIn(dropped.data, ["votes"]).some((name) => dropped.added.includes(name));
  let given: Preparation = { ...dropped, added: [], needsDraft: dropped.needsDraft || bringsQuestions };
  const hasTable = tables.some((table) => keysOf(given.data, table).length > 0);
  if (given.needsDraft && hasTable)
    given = {
      ...given,
      ...(await drafted(given.data, given.files, openQueries(given.asked ?? NOTHING_ASKED, given.data))),
      needsDraft: false,
    };
  return { ...given, data: withoutOutdatedQueries(given.asked ?? NOTHING_ASKED, given.data) };
}

/** The draft may have asked the same already. */
function withQueries(reading: Reading, raised: readonly Query[]): Reading {
  const isNew = ({ text }: Query): boolean => !reading.queries.some((own) => own.text === text);
  return { ...reading, queries: [...reading.queries, ...raised.filter(isNew)] };
}

async function readingOf({ files, data, asked = NOTHING_ASKED }: Preparation): Promise<Reading> {
  const queries = openQueries(asked, data);
  const absent = filesNamedIn(data).filter((name) => !files.some((file) => file.name === name));
  const [votesFile] = filesNamedIn(data, ["votes"]);
  const missing = absent.filter((name) => name !== votesFile);
  if (data.questions.length === 0) missing.push("a question, or the table of votes");
  if (!data.votes) missing.push("the table of votes");
  const awaitsVotes = absent.includes(votesFile);
  if (!data.votes || data.questions.length === 0) return { queries, missing };

  // Version 3 has no list of what is ignored. There, a click only tells the app.
  const meeting = { ...data, votes: data.votes, ignore: data.version === 4 ? data.ignore : undefined };
  let saved: Reading = { queries, missing, awaitsVotes };
  try {
    saved = { ...saved, meeting, text: formatMeeting(parseMeeting(meeting).data) };
    if (missing.length > 0) return saved;
    if (awaitsVotes) return withQueries(saved, await queriesBeforeVotes(meeting, files));
    const { election, votes, settings } = await openMeeting(
      { ...meeting, confirm: undefined },
      fetcherOf(files),
    );
    if (!votes.votes.some(({ vote }) => vote)) return { ...saved, awaitsVotes: true };
    const { account, notes } = pollsOf(election, votes, settings);
    return { ...saved, account: [accountOf(account), ...election.notes, ...notes] };
  } catch (error) {
    const raised = queriesOf(error);
    return raised.length > 0 ? withQueries(saved, raised) : { ...saved, problem: problemOf(error) };
  }
}

/** Takes in dropped files, drafts what is missing, and reads everything as a count would. */
export async function prepare(dropped: Preparation, { onProgress }: RunOptions): Promise<Prepared> {
  const step = (stage: string, done: number): void => onProgress?.({ stage, done, total: 3 });
  const tablesOf = async ({ files }: Preparation): Promise<TableName[]> =>
    (await tablesIn(files)).map(({ file, sheet }) => ({ file: file.name, sheet }));
  let given = dropped;
  let reading: Reading;
  let tables: TableName[] | undefined;
  try {
    given = await withMeetingFile(given);
    tables = await tablesOf(given);
    step("Reading the files", 1);
    given = await withLikelyRoles(given, tables);
    given = await settled(given, tables);
    step("Matching the names", 2);
    reading = await readingOf(given);
  } catch (error) {
    reading = { queries: [], missing: [], problem: problemOf(error) };
  }
  const previews: Partial<Record<EntryKey, Preview | null>> = {};
  for (const key of ENTRY_KEYS) {
    const file = given.files.find(({ name }) => name === baseName(given.data[key]?.file ?? ""));
    if (file) previews[key] = await previewEntry(await bytesOf(file), key, given.data);
  }
  return { ...reading, given, tables: tables ?? (await tablesOf(given)), previews };
}
