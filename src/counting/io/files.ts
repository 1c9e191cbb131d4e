import { readFile, realpath, stat } from "node:fs/promises";
import { dirname, join } from "node:path";
import type { Election } from "../../election/data/election.js";
import { attached, displayName, fileError, isOutside, loadFiles, readBytes } from "../../io/files.js";
import type { ReadOptions } from "../../io/read/options.js";
import { InputError } from "../../runtime/errors.js";
import type { VoteTable } from "../build/votes.js";
import { parseCountable } from "./election.js";
import type { Meeting } from "./meeting/open.js";
import { looksLikeMeeting, MOST_MEETING_BYTES } from "./meeting/recognise.js";
import type { VoteReadOptions } from "./votes/plain.js";

/**
 * Reads an election from a file of any format that `parseElection` knows.
 *
 * @example
 * const election = await readElection("examples/committee.csv", {
 *   attributes: "examples/committee-travel.csv",
 * });
 * console.log(election.voterCount, election.delegationCount); // 9 13
 */
export async function readCountable(path: string, options: ReadOptions = {}): Promise<Election> {
  return parseCountable(...(await loadFiles(path, options)));
}

/**
 * Reads the votes for `tally` from a file.
 *
 * @example
 * const table = await readVotes("examples/cooperative/votes.csv");
 * console.log(table.votes[0].voter, table.votes[0].vote); // Hedda Yes
 */
export async function readVotes(path: string, options: VoteReadOptions = {}): Promise<VoteTable> {
  return (await import("./votes/plain.js")).parseVotes(await attached(path), options);
}

/**
 * Reads a meeting file, and the files that it names in its own folder.
 *
 * @example
 * const spring = await readMeeting("examples/cooperative/meeting.json");
 * console.log(spring.settings.rule, spring.files.length); // even 3
 */
export async function readMeeting(path: string): Promise<Meeting> {
  const { openMeeting } = await import("./meeting/open.js");
  const content = await readBytes(path, "jsonBytes");
  const folder = await realpath(path === "-" ? "." : dirname(path));
  const load = async (name: string): Promise<Uint8Array> => {
    const target = await realpath(join(folder, name)).catch((error: unknown) =>
      Promise.reject(fileError(error, name)),
    );
    if (isOutside(folder, target))
      throw new InputError("This link leads out of the meeting's folder. Put the file itself there.", {
        code: "bad-meeting",
      });
    return readBytes(target, "textBytes");
  };
  return openMeeting(content, load, { file: displayName(path) });
}

/** Whether a file is a meeting, and not an election. */
export async function holdsMeeting(path: string): Promise<boolean> {
  const info = await stat(path).catch(() => null);
  if (!info?.isFile() || info.size > MOST_MEETING_BYTES) return false;
  return looksLikeMeeting(await readFile(path, "latin1").catch(() => ""));
}
