// Reads a meeting as a count would, to find what is still open.
import { pollsOf } from "../../../../counting/build/polls.js";
import type { UncountedVote } from "../../../../counting/data/uncounted.js";
import { parseMeeting } from "../../../../counting/io/meeting/document.js";
import { openMeeting } from "../../../../counting/io/meeting/open.js";
import {
  harmlessEditsOf,
  queriesOf,
  set,
  withEdits,
  type Query,
} from "../../../../counting/io/meeting/queries.js";
import { TABLE_ROLES, type MeetingFile } from "../../../../counting/io/meeting/schema.js";
import { formatMeeting } from "../../../../counting/io/meeting/text.js";
import { accountOf, replacedIn, uncountedOf } from "../../../../counting/report/sentences.js";
import { listed, quote } from "../../../../runtime/text.js";
import { openQueries } from "../../count/asked.js";
import { ENTRY_KEYS, filesNamedIn, type EntryKey, type Unfinished } from "../../count/meeting-tables.js";
import type { Preparation } from "../../count/preparation.js";
import type { Problem } from "../../protocol.js";
import { problemOf } from "../files.js";
import { queriesBeforeVotes } from "./before-votes.js";
import { fetcherOf } from "./meeting-files.js";

export interface Reading {
  readonly queries: readonly Query[];
  /** The tables, other than the votes, that the meeting names and that are not there. */
  readonly missing: readonly EntryKey[];
  readonly lacksRoll?: boolean;
  readonly problem?: Problem;
  /** The meeting file, once it can be saved, and its text. */
  readonly meeting?: MeetingFile;
  readonly text?: string;
  /** What was read, once nothing but the draft's questions stands in the way. */
  readonly account?: readonly string[];
  readonly awaitsVotes?: boolean;
}

/** Each round reads all the files, and settles the harmless queries of one table. */
const MOST_ROUNDS = 12;

/** The draft may have asked the same already. */
function withQueries(reading: Reading, raised: readonly Query[]): Reading {
  const isNew = ({ text }: Query): boolean => !reading.queries.some((own) => own.text === text);
  return { ...reading, queries: [...reading.queries, ...raised.filter(isNew)] };
}

function nothingCountsQuery({ votes }: MeetingFile, uncounted: readonly UncountedVote[]): Query {
  const hasLate = uncounted.some(({ reason }) => reason === "late");
  return {
    code: "rows",
    text: `There are votes, but none of them counts. ${uncountedOf({ uncounted })}${hasLate ? ` Is the close, ${votes.closes}, right?` : ""}`,
    choices: hasLate ? [{ label: "Count without a close", edits: [set(["votes", "closes"])] }] : [],
  };
}

function ignoredIn(meeting: MeetingFile): string[] {
  const columns = TABLE_ROLES.flatMap((role) => {
    const { ignore = [] } = meeting[role] ?? {};
    return ignore.length > 0 ? [`${listed(ignore.map(quote), 20)} of the ${role}`] : [];
  });
  return columns.length > 0 ? [`Not read: ${columns.join("; ")}.`] : [];
}

async function readOnce({ files, data, asked = [] }: Preparation): Promise<Reading> {
  const isAbsent = (key: EntryKey): boolean =>
    filesNamedIn(data, [key]).some((name) => !files.some((file) => file.name === name));
  const missing = ENTRY_KEYS.filter((key) => key !== "votes" && isAbsent(key));
  let reading: Reading = { queries: openQueries(asked, data), missing };
  // No roll can be drawn from tables that are not there.
  if (!data.votes || (data.version === 4 && !data.members)) return { ...reading, lacksRoll: !data.members };

  // Version 3 has no list of what is ignored. There, a click only tells the app.
  const meeting = { ...data, votes: data.votes, ignore: data.version === 4 ? data.ignore : undefined };
  const hasQuestions = data.questions.length > 0;
  try {
    if (hasQuestions) {
      reading = { ...reading, awaitsVotes: isAbsent("votes") };
      reading = { ...reading, meeting, text: formatMeeting(parseMeeting(meeting).data) };
    }
    if (missing.length > 0) return reading;
    if (!hasQuestions || isAbsent("votes"))
      return withQueries(reading, await queriesBeforeVotes(meeting, files));
    const { election, votes, settings } = await openMeeting(
      { ...meeting, confirm: undefined },
      fetcherOf(files),
    );
    if (votes.votes.some(({ vote }) => vote)) {
      const { account, notes } = pollsOf(election, votes, settings);
      const { members } = meeting;
      const oneEach = members?.file && !members.stake ? ["Each member has one vote."] : [];
      const lines = [accountOf(account), ...oneEach, ...ignoredIn(meeting), ...election.notes, ...notes];
      return { ...reading, account: [...lines, ...replacedIn(account)] };
    }
    const { uncounted = [] } = votes.agenda ?? {};
    if (uncounted.length === 0) return { ...reading, awaitsVotes: true };
    return withQueries(reading, [nothingCountsQuery(meeting, uncounted)]);
  } catch (error) {
    const raised = queriesOf(error);
    return raised.length > 0 ? withQueries(reading, raised) : { ...reading, problem: problemOf(error) };
  }
}

/** How the meeting stands once the queries are settled whose answers cannot change the count. */
export async function readingOf(given: Preparation): Promise<{ data: Unfinished; reading: Reading }> {
  for (let [data, round] = [given.data, 1]; ; round++) {
    const reading = await readOnce({ ...given, data });
    // In version 3 an answer may change the version, and that is the organiser's to do.
    const edits = data.version === 4 ? harmlessEditsOf(reading.queries) : [];
    if (edits.length === 0 || round === MOST_ROUNDS) return { data, reading };
    data = withEdits(data, edits);
  }
}
