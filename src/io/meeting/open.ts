import type { VoteTable } from "../../election/build/votes.js";
import type { Election } from "../../election/data/election.js";
import type { RuleName } from "../../election/results/count.js";
import { InputError } from "../../runtime/errors.js";
import { quote } from "../../runtime/text.js";
import type { AgreedSettings } from "../../verify/terms.js";
import { parseElection } from "../read/election.js";
import type { Content } from "../read/options.js";
import { openVotes, sheetOfVotes } from "../read/votes/sheet.js";
import { parseMeeting } from "./document.js";
import type { MeetingFile } from "./schema.js";
import { meetingVotes } from "./votes.js";

/** A meeting with its files read: all that `tally` and `verify` need. */
export interface Meeting {
  readonly kind: "meeting";
  readonly election: Election;
  readonly votes: VoteTable;
  /** The names of its files. */
  readonly files: readonly string[];
  /** As agreed. */
  readonly settings: AgreedSettings & { readonly rule: RuleName };
}

/** The contents of a meeting's files by the names that it gives them, or a function that fetches each. */
export type MeetingFiles = Readonly<Record<string, Content>> | ((name: string) => Content | Promise<Content>);

/** Reads a meeting file, given as text or as plain objects, and the files that it names. Nothing is guessed. */
export async function openMeeting(
  content: Content | MeetingFile,
  files: MeetingFiles,
  options: { readonly file?: string } = {},
): Promise<Meeting> {
  const document = parseMeeting(content, options.file);
  const { data, fault } = document;
  if (data.version === 4 || !data.delegates) throw fault(["version"], "This meeting cannot be counted yet.");
  const contentOfEntry = async (key: "delegates" | "stakes" | "votes", name: string): Promise<Content> => {
    const refuse = (problem: string): InputError => fault([key, "file"], `${quote(name)}: ${problem}`);
    if (/^([/\\]|[a-z]:)|(^|[/\\])\.\.([/\\]|$)/i.test(name))
      throw refuse("A meeting's files stay within its folder. Move the file there.");
    if (typeof files !== "function" && !Object.hasOwn(files, name))
      throw refuse("This file was not given. Add it, or mend its name.");
    try {
      return await (typeof files === "function" ? files(name) : files[name]);
    } catch (error) {
      throw error instanceof InputError ? refuse(error.problem) : error;
    }
  };
  try {
    const ballots = await contentOfEntry("delegates", data.delegates.file);
    const {
      file,
      sheet,
      encoding,
      decimal,
      voter,
      stake,
      keepLast = false,
      caseSensitive = false,
    } = data.votes;
    const cast = { file, sheet, encoding, decimal, voter, content: await contentOfEntry("votes", file) };
    const stakes = data.stakes
      ? { ...data.stakes, content: await contentOfEntry("stakes", data.stakes.file) }
      : stake
        ? { ...cast, stake, repeats: true }
        : undefined;
    const topic =
      data.delegates.topic ?? (data.questions.some((question) => question.topic) ? "" : undefined);
    const election = await parseElection(ballots, { ...data.delegates, topic, stakes, awaitsPresence: true });
    const doubt = election.doubts?.find(({ ifKnown }) => !ifKnown);
    if (doubt) throw new InputError(doubt.problem);
    const table = await openVotes(cast, {}).catch((error: unknown) => {
      throw error instanceof InputError && voter && error.problem.startsWith("There is no column")
        ? fault(["votes", "voter"], `${error.file}: ${error.problem}`)
        : error;
    });
    if (table.voter < 0)
      throw fault(["votes"], 'No column of the votes is known to name the voters. Give it as "voter".');
    const votes = meetingVotes(sheetOfVotes(table), document);
    const { rule = "even", tieSeed = "", draw } = data;
    return {
      kind: "meeting",
      election,
      votes,
      files: [data.delegates.file, file, ...(data.stakes ? [data.stakes.file] : [])],
      settings: { rule, tieSeed, draw, keepLast, caseSensitive },
    };
  } catch (error) {
    throw inMeetingTerms(error);
  }
}

/** The readers name flags, and a meeting has keys. */
export function inMeetingTerms(error: unknown): unknown {
  if (!(error instanceof InputError) || !/ --[a-z]/.test(error.problem)) return error;
  return new InputError(
    `${error.problem} In a meeting file, such a flag is a key of that file's entry: "keepLast": true, "values": "rank", "columns": { "ignore": ["4"] }.`,
    error,
  );
}
