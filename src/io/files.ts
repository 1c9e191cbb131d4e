import { createReadStream } from "node:fs";
import { readFile, realpath, stat } from "node:fs/promises";
import { dirname, isAbsolute, join, relative, sep } from "node:path";
import { enforceLimit, type Limit } from "../election/build/limits.js";
import type { VoteTable } from "../counting/build/votes.js";
import type { Election } from "../election/data/election.js";
import type { InputCode } from "../runtime/error-codes.js";
import { InputError } from "../runtime/errors.js";
import { printable } from "../runtime/text.js";
import type { Meeting } from "../counting/io/meeting/open.js";
import { looksLikeMeeting, MOST_MEETING_BYTES } from "../counting/io/meeting/recognise.js";
import { parseElection } from "./read/election.js";
import type { Attachment, ReadOptions } from "./read/options.js";
import type { VoteReadOptions } from "../counting/io/votes/plain.js";

const PROBLEMS: Record<string, string> = {
  ENOENT: "There is no such file or folder. Check the path.",
  ENOTDIR: "A part of this path is no folder. Check the path.",
  EISDIR: "This is a folder. Name a file.",
  EACCES: "Permission is denied. Check the file's rights.",
  EPERM: "Permission is denied. Close the file if another program has it open.",
  EROFS: "The disk is read-only. Choose another place.",
  EFBIG: "The file would be larger than the system allows. Raise the limit, or choose another place.",
  ENOSPC: "The disk is full. Free some space, or choose another place.",
};

export const displayName = (path: string): string => (path === "-" ? "standard input" : printable(path));

/** What the system says of a file, as an input error. Other errors stay as they are. */
export function fileError(error: unknown, path: string, kind: InputCode = "unreadable-file"): unknown {
  const { code, syscall } = error as NodeJS.ErrnoException;
  if (!code || !(syscall || code in PROBLEMS)) return error;
  return new InputError(PROBLEMS[code] ?? `The system refused this file (${code}). Check the path.`, {
    code: kind,
    file: displayName(path),
  });
}

/** A whole file, or standard input for "-". One past the limit is refused before it is read. */
export async function readBytes(path: string, limit: Limit): Promise<Uint8Array> {
  const place = { file: displayName(path) };
  try {
    const info = path === "-" ? null : await stat(path);
    if (info?.isFile()) {
      enforceLimit(limit, info.size, place);
      return await readFile(path);
    }
    const chunks: Buffer[] = [];
    let size = 0;
    for await (const chunk of path === "-" ? process.stdin : createReadStream(path)) {
      size += (chunk as Buffer).length;
      enforceLimit(limit, size, place);
      chunks.push(chunk as Buffer);
    }
    return Buffer.concat(chunks);
  } catch (error) {
    throw fileError(error, path);
  }
}

/** Reads the file that text names. */
export const attached = async <Given extends Attachment | undefined>(
  given: Given,
): Promise<Given | Attachment> =>
  typeof given === "string"
    ? { content: await readBytes(given, "textBytes"), file: displayName(given) }
    : given;

/**
 * Reads an election from a file of any format that `parseElection` knows.
 *
 * @example
 * const election = await readElection("examples/committee.csv", {
 *   attributes: "examples/committee-travel.csv",
 * });
 * console.log(election.voterCount, election.delegationCount); // 9 13
 */
export async function readElection(path: string, options: ReadOptions = {}): Promise<Election> {
  const bytes = await readBytes(path, /\.json$/i.test(path) ? "jsonBytes" : "textBytes");
  const [stakes, present] = [await attached(options.stakes), await attached(options.present)];
  const attributes = await attached(options.attributes);
  return parseElection(bytes, { file: displayName(path), ...options, stakes, present, attributes });
}

/**
 * Reads the votes for `tally` from a file.
 *
 * @example
 * const table = await readVotes("examples/cooperative/votes.csv");
 * console.log(table.votes[0].voter, table.votes[0].vote); // Hedda Yes
 */
export async function readVotes(path: string, options: VoteReadOptions = {}): Promise<VoteTable> {
  return (await import("../counting/io/votes/plain.js")).parseVotes(await attached(path), options);
}

/**
 * Reads a meeting file, and the files that it names in its own folder.
 *
 * @example
 * const spring = await readMeeting("examples/cooperative/meeting.json");
 * console.log(spring.settings.rule, spring.files.length); // even 3
 */
export async function readMeeting(path: string): Promise<Meeting> {
  const { openMeeting } = await import("../counting/io/meeting/open.js");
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

export function isOutside(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way === ".." || way.startsWith(`..${sep}`) || isAbsolute(way);
}

/** Whether a file is a meeting, and not an election. */
export async function holdsMeeting(path: string): Promise<boolean> {
  const info = await stat(path).catch(() => null);
  if (!info?.isFile() || info.size > MOST_MEETING_BYTES) return false;
  return looksLikeMeeting(await readFile(path, "latin1").catch(() => ""));
}
