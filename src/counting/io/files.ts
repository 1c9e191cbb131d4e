import { readFile, stat } from "node:fs/promises";
import type { Election } from "../../election/data/election.js";
import { attached, displayName, loadFiles, readBytes } from "../../io/files.js";
import { filesBeside } from "../../io/folder-files.js";
import type { ReadOptions } from "../../io/read/options.js";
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
  return openMeeting(content, await filesBeside(path, "meeting"), { file: displayName(path) });
}

/** Whether a file is a meeting, and not an election. */
export async function holdsMeeting(path: string): Promise<boolean> {
  const info = await stat(path).catch(() => null);
  if (!info?.isFile() || info.size > MOST_MEETING_BYTES) return false;
  return looksLikeMeeting(await readFile(path, "latin1").catch(() => ""));
}
