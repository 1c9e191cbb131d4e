import { parseMeeting } from "../../../../counting/io/meeting/document.js";
import { tablesIn as guessRoles } from "../../../../counting/io/meeting/tables.js";
import type { RunOptions } from "../../../../runtime/control.js";
import { withoutOutdatedQueries } from "../../count/asked.js";
import {
  ENTRY_KEYS,
  filesNamedIn,
  hasRole,
  keysOf,
  type EntryKey,
  type TableName,
} from "../../count/meeting-tables.js";
import { NOTHING_DROPPED, withTableRole, type Preparation } from "../../count/preparation.js";
import { baseName, type Preview } from "../../protocol.js";
import { bytesOf, problemOf, tablesIn } from "../files.js";
import { drafted } from "./draft.js";
import { holdsMeeting } from "./meeting-files.js";
import { previewEntry } from "./preview.js";
import { readingOf, type Reading } from "./reading.js";

export interface Prepared extends Reading {
  readonly given: Preparation;
  readonly tables: readonly TableName[];
  readonly previews: Readonly<Partial<Record<EntryKey, Preview | null>>>;
}

/** A dropped meeting file becomes the form, and leaves the list of files. */
async function withMeetingFile(given: Preparation): Promise<Preparation> {
  const { files, added } = given;
  for (const file of files) {
    if (!added.includes(file.name) || !(await holdsMeeting(file))) continue;
    const { data } = parseMeeting(await bytesOf(file), file.name);
    const others = files.filter((other) => other !== file);
    return { ...NOTHING_DROPPED, files: others, added, data, guessed: [], asked: undefined };
  }
  return given;
}

/** A new table takes its likely role if that is free. Any other waits for the organiser's click. */
async function withLikelyRoles(given: Preparation, tables: readonly TableName[]): Promise<Preparation> {
  const { files, added, asked, data } = given;
  const fresh = tables.filter((table) => added.includes(table.file) && !hasRole(data, table));
  if (fresh.length === 0) return given;
  const isFree = (key: EntryKey): boolean => {
    const [name] = filesNamedIn(data, [key]);
    // A meeting that was agreed without such a table gets none by a guess.
    return name === undefined ? asked !== undefined : !files.some((file) => file.name === name);
  };
  const contents = await Promise.all(
    files.map(async (file) => ({ file: file.name, content: await bytesOf(file) })),
  );
  const fixed = tables
    .filter((table) => hasRole(data, table))
    .map((table) => ({
      ...table,
      role: keysOf(data, table).findLast((key) => key !== "stakes") ?? ("ignore" as const),
    }));
  let placed = given;
  for (const { file, sheet, role } of await guessRoles(contents, fixed)) {
    const table = fresh.find((own) => own.file === file && (own.sheet === undefined || own.sheet === sheet));
    if (!table || role === "ignore" || !isFree(role)) continue;
    // A second table of members must not pass for the votes, just because only those are missing.
    const alone =
      fixed.length > 0 ? await guessRoles(contents.filter((own) => own.file === file)) : undefined;
    if (alone?.some((own) => own.sheet === sheet && own.role === role) ?? true)
      placed = withTableRole(placed, table, role);
  }
  return placed;
}

/** Takes in dropped files, drafts what nobody has decided, and reads everything as a count would. */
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
    given = { ...(await withLikelyRoles(given, tables)), added: [] };
    if (given.needsDraft) given = await drafted(given);
    step("Matching the names", 2);
    const read = await readingOf({ ...given, data: withoutOutdatedQueries(given.asked ?? [], given.data) });
    [given, reading] = [{ ...given, data: read.data }, read.reading];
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
