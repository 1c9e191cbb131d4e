import { createReadStream } from "node:fs";
import { readFile, stat } from "node:fs/promises";
import { isAbsolute, relative, sep } from "node:path";
import { enforceLimit, type Limit } from "../election/build/limits.js";
import type { Election } from "../election/data/election.js";
import type { InputCode } from "../runtime/error-codes.js";
import { InputError } from "../runtime/errors.js";
import { printable } from "../runtime/text.js";
import { parseElection } from "./read/election.js";
import { attachmentsIn, type Attachment, type ReadOptions } from "./read/options.js";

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

/** The bytes of an election's file, and the options with those of every file that they name. */
export async function loadFiles(path: string, options: ReadOptions): Promise<[Uint8Array, ReadOptions]> {
  const bytes = await readBytes(path, /\.json$/i.test(path) ? "jsonBytes" : "textBytes");
  const [stakes, present] = [await attached(options.stakes), await attached(options.present)];
  const attributes: Attachment[] = [];
  for (const file of attachmentsIn(options.attributes)) attributes.push(await attached(file));
  const people = await attached(options.people);
  const tables: [string, Attachment][] = [];
  for (const [name, table] of Object.entries(options.tables ?? {}))
    tables.push([name, await attached(table)]);
  return [
    bytes,
    {
      file: displayName(path),
      ...options,
      stakes,
      present,
      attributes: attributes.length > 0 ? attributes : undefined,
      people,
      tables: Object.fromEntries(tables),
    },
  ];
}

/** Reads an election from a file of any format that `parseElection` knows. */
export async function readElection(path: string, options: ReadOptions = {}): Promise<Election> {
  return parseElection(...(await loadFiles(path, options)));
}

export function isOutside(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way === ".." || way.startsWith(`..${sep}`) || isAbsolute(way);
}
