import { pollsOf, repeatedVoteOf } from "../../build/polls.js";
import type { VoteTable } from "../../build/votes.js";
import type { Doubt, Election } from "../../../election/data/election.js";
import type { RuleName } from "../../results/count.js";
import { InputError } from "../../../runtime/errors.js";
import { counted, quote } from "../../../runtime/text.js";
import type { Content } from "../../../io/read/options.js";
import { parseMeeting, type MeetingDocument } from "./document.js";
import { add, set, type Query } from "./queries.js";
import { readTables } from "./read-tables.js";
import { lookalikeQuery } from "./roll.js";
import type { MeetingFile } from "./schema.js";
import { Sources, type MeetingFiles } from "./sources.js";
import { inLines, readerQuery, stop, withUpgrade } from "./stops.js";
import { doubleVoteQuery } from "./votes.js";
import type { AgreedSettings } from "../../verify/terms.js";

export type { MeetingFiles };

/** A meeting with its files read: all that `tally` and `verify` need. */
export interface Meeting {
  /** Tells a meeting from an election. */
  readonly kind: "meeting";
  /** The members, their stakes and their delegations. */
  readonly election: Election;
  /** The votes that count, and the questions. */
  readonly votes: VoteTable;
  /** The names of its files. */
  readonly files: readonly string[];
  /** As agreed. */
  readonly settings: AgreedSettings & {
    /** The counting rule. */
    readonly rule: RuleName;
  };
}

/**
 * Reads a meeting file, given as text or as plain objects, and the files that it names. Nothing is guessed: it
 * throws at whatever they leave open, and `queriesOf` gives what the error asks.
 *
 * @example
 * const data = {
 *   version: 4,
 *   members: { file: "members.csv", voter: "Name", stake: "Shares" },
 *   votes: { file: "votes.csv", voter: "Name" },
 *   questions: [{ name: "Roof", kind: "motion", for: ["Yes"], against: ["No"] }],
 * };
 * const files = { "members.csv": "Name,Shares\nAda,3\nBen,2\n", "votes.csv": "Name,Roof\nAda,Yes\nBen,No\n" };
 * const { questions } = await tally(await openMeeting(data, files));
 * console.log(questions[0].passed); // true
 */
export async function openMeeting(
  content: Content | MeetingFile,
  files: MeetingFiles,
  options: {
    /** The meeting file's name, for messages. */
    readonly file?: string;
  } = {},
): Promise<Meeting> {
  const document = parseMeeting(content, options.file);
  const { data } = document;
  refuseUnconfirmed(document);
  try {
    const sources = new Sources(document, files);
    const { election, votes } = await readTables(document, sources);
    const { rule = "even", tieSeed = "", draw } = data;
    const { keepLast = false, caseSensitive = false } = data.votes;
    const settings = { rule, tieSeed, draw, keepLast, caseSensitive };
    const meeting: Meeting = { kind: "meeting", election, votes, files: sources.names, settings };
    refuseDoubts(data, meeting);
    return meeting;
  } catch (error) {
    throw data.version === 3 && error instanceof InputError ? withUpgrade(error, data) : error;
  }
}

function refuseUnconfirmed({ data: { confirm = [] }, placeOf }: MeetingDocument): void {
  if (confirm.length === 0) return;
  const queries = confirm.map((text): Query => ({
    code: "confirm",
    text,
    confirm: text,
    choices: [{ label: "Confirm", edits: [] }],
  }));
  const lines = [
    `The meeting has ${counted(confirm.length, "open question")}. Settle each, and remove it from "confirm":`,
    ...confirm.map((text, at) => `(${at + 1}) ${text}`),
  ];
  throw inLines(lines, { code: "unconfirmed", ...placeOf(["confirm"]) }, queries);
}

/** For stakes in the table of delegations, where a voter has several rows. */
function holdingsQuery({ delegates }: MeetingFile, text: string): Query {
  const { file, sheet, encoding, decimal, columns } = delegates ?? {};
  const members = { file, sheet, encoding, decimal, voter: columns?.voter, stake: columns?.stake };
  const taking = (repeats: string) => [
    set(["members"], { ...members, repeats }),
    set(["delegates", "columns", "stake"]),
  ];
  return {
    code: "repeated-member",
    text,
    advice:
      'Make this table the "members" too, with its "stake", and "repeats": "sum" if they add up, or "same" if each row has the whole.',
    choices: [
      { label: "A member's rows add up", edits: taking("sum"), isGuess: true },
      { label: "Each row has the whole stake", edits: taking("same") },
    ],
  };
}

function queryOn(data: MeetingFile, doubt: Doubt): Query {
  const { problem, topic, lookalikes } = doubt;
  if (lookalikes) return lookalikeQuery(...lookalikes, true);
  if (doubt.code === "duplicate") return holdingsQuery(data, problem);
  if (topic === undefined) return readerQuery("delegates", doubt);
  return {
    code: "topic",
    text: problem,
    advice: `If it does, give "delegates" the key "general": [${quote(topic)}]; if not, "general": [].`,
    choices: [
      { label: "It stands for every topic", edits: [add(["delegates", "general"], topic)], isGuess: true },
      { label: "It is a topic of its own", edits: [set(["delegates", "general"], [])] },
    ],
  };
}

/** Stops at what shows only once the votes are put beside the delegations. */
function refuseDoubts(data: MeetingFile, { election, votes, settings }: Meeting): void {
  let doubts: readonly Doubt[];
  try {
    const hasVotes = votes.votes.some(({ vote }) => vote);
    doubts = hasVotes
      ? pollsOf(election, votes, settings).doubts
      : (election.doubts ?? []).filter(({ ifKnown }) => !ifKnown);
  } catch (error) {
    const repeat = repeatedVoteOf(error);
    throw repeat ? stop("answered-twice", [doubleVoteQuery(data, repeat, votes)]) : error;
  }
  if (doubts.length === 0) return;
  const alike = doubts[0].lookalikes ? doubts.filter(({ lookalikes }) => lookalikes) : doubts.slice(0, 1);
  throw stop(
    doubts[0].code ?? "ambiguous",
    alike.map((doubt) => queryOn(data, doubt)),
  );
}
