// Which of the dropped tables a meeting file uses for what.
import type { MeetingFile } from "../../../counting/io/meeting/schema.js";
import { foldCase } from "../../../runtime/names.js";
import { baseName } from "../protocol.js";

/** The keys under which a meeting file names a table. Version 3 has `stakes` in place of `members`. */
export const ENTRY_KEYS = ["members", "stakes", "delegates", "votes"] as const;
export type EntryKey = (typeof ENTRY_KEYS)[number];

/** What the table under each key holds, in words. */
export const HOLDS = { members: "members", stakes: "stakes", delegates: "delegations", votes: "votes" };

/** A meeting file that may still lack its tables and questions. */
export type Unfinished = Omit<MeetingFile, "votes"> & Partial<Pick<MeetingFile, "votes">>;

/** A dropped file, or one of several sheets in it. */
export interface TableName {
  readonly file: string;
  readonly sheet?: string;
}

export const nameOfTable = ({ file, sheet }: TableName): string =>
  sheet === undefined ? file : `${file}, sheet ${sheet}`;

/** One table can serve twice, as when the delegations also hold the stakes. */
export const keysOf = (data: Unfinished, { file, sheet }: TableName): EntryKey[] =>
  ENTRY_KEYS.filter((key) => {
    const entry = data[key];
    if (entry?.file === undefined || baseName(entry.file) !== file) return false;
    return sheet === undefined || foldCase(entry.sheet ?? "") === foldCase(sheet);
  });

export const isIgnored = (data: Unfinished, { file, sheet }: TableName): boolean =>
  data.ignore?.includes(sheet ?? file) ?? false;

export const hasRole = (data: Unfinished, table: TableName): boolean =>
  keysOf(data, table).length > 0 || isIgnored(data, table);

/** The files that the meeting names, by the names that they have when dropped. */
export const filesNamedIn = (data: Unfinished, keys: readonly EntryKey[] = ENTRY_KEYS): string[] => [
  ...new Set(keys.flatMap((key) => data[key]?.file ?? []).map(baseName)),
];

/** The files that the meeting takes for members and delegations alone. Any other may show how people voted. */
export function filesWithoutVotes(data: Unfinished, tables: readonly TableName[]): string[] {
  const unknown = tables.filter((table) => keysOf(data, table).length === 0).map(({ file }) => file);
  const secret = [...filesNamedIn(data, ["votes"]), ...unknown];
  return filesNamedIn(data).filter((file) => !secret.includes(file));
}
