// What dropping a file, or giving it a role, does to the document.
import { nameOfTable as nameOf } from "../../count/meeting-tables.js";
import {
  changed,
  electionTable,
  FIRST_VIEW,
  NO_TERMS,
  type Document,
  type DroppedTable,
  type Source,
  type TableRole,
} from "../../explore/document.js";
import type { Dropped } from "../../explore/findings.js";
import { partsOf } from "../../explore/problem-file.js";

/** The roles that several tables can have. */
const SHARED_ROLES: readonly TableRole[] = ["tables", "attributes", "ignored"];

/** Marks a changed source as one that the worker has not read. */
export const renewed = (source: Omit<Source, "id">): Source => ({
  ...source,
  id: crypto.getRandomValues(new Uint32Array(2)).join(),
});

export const nameOfTable = ({ file, sheet }: DroppedTable): string => nameOf({ file: file.name, sheet });

export const isComplete = (source: Source): boolean =>
  electionTable(source) !== undefined &&
  source.tables.every(({ role, isMissing }) => role !== undefined && !isMissing);

/** A new document, on the same tab. */
const startedWith = ({ view }: Document, tables: readonly DroppedTable[]): Document => ({
  source: renewed({ tables, reading: {} }),
  terms: NO_TERMS,
  view: { ...FIRST_VIEW, job: view.job },
});

/** A file that comes again takes its own place, with its role. Of a new table or sheet, the user is asked. */
function withTables(source: Source, added: readonly DroppedTable[]): Source {
  const twinOf = (old: DroppedTable): DroppedTable | undefined =>
    added.find((table) => nameOfTable(table) === nameOfTable(old));
  const stayed = source.tables.flatMap((old) => {
    const file = added.find((table) => table.file.name === old.file.name)?.file;
    if (!file) return [old];
    return twinOf(old) || old.namedBy ? [{ ...old, file, isMissing: false }] : [];
  });
  // A problem file has said which sheets of its workbooks count.
  const isKnown = (table: DroppedTable): boolean =>
    stayed.some((old) => twinOf(old) === table || (old.namedBy && old.file === table.file));
  const isExample =
    source.isExample && !added.some(({ file }) => file.name === electionTable(source)?.file.name);
  return renewed({ ...source, isExample, tables: [...stayed, ...added.filter((table) => !isKnown(table))] });
}

/** A problem file takes the place of all the work. It finds its tables among the user's files, old and new. */
function withProblem(
  document: Document,
  { name, data }: NonNullable<Dropped["problem"]>,
  added: readonly DroppedTable[],
): Document {
  const { source } = document;
  const old = source.isExample ? [] : source.tables.filter(({ isMissing }) => !isMissing);
  const { tables, reading, terms } = partsOf(
    data,
    name,
    [...added, ...old].map(({ file }) => file),
  );
  const unnamed = added.filter(({ file }) => !tables.some((table) => table.file === file));
  return {
    ...startedWith(document, []),
    source: renewed({ tables: [...tables, ...unnamed], reading }),
    terms,
  };
}

/** A first table by itself is the election. An example makes way for it, unless its ballots were edited. */
export function withDropped(document: Document, { tables: added, problem }: Dropped): Document {
  if (problem) return withProblem(document, problem, added);
  const { source } = document;
  const first = added.length === 1 ? [{ ...added[0], role: "election" as const }] : added;
  if (source.isExample && !source.edits) return startedWith(document, first);
  return changed(document, { source: withTables(source, source.tables.length === 0 ? first : added) });
}

/**
 * A new election takes the old one's place, and its edits go with it. The user's own problem stays, for the new file is
 * often a later version of the old. Any other table that had the role loses it.
 */
export function withRole(document: Document, table: DroppedTable, role: TableRole): Document {
  const { source } = document;
  const isRival = (other: DroppedTable): boolean =>
    other !== table && other.role === role && !SHARED_ROLES.includes(role);
  const isReplaced = (other: DroppedTable): boolean =>
    isRival(other) && role === "election" && other.file.name !== table.file.name;
  const tables = source.tables
    .filter((other) => !isReplaced(other))
    .map((other) => {
      if (other === table) return { ...table, role };
      return isRival(other) ? { ...other, role: undefined } : other;
    });
  if (role !== "election") return changed(document, { source: renewed({ ...source, tables }) });
  if (source.isExample) return startedWith(document, tables);
  return changed(document, { source: renewed({ tables, reading: {} }) });
}

export function withoutFile(source: Source, file: File): Source {
  const tables = source.tables.filter((table) => table.file.name !== file.name);
  return renewed(
    electionTable(source)?.file.name === file.name ? { tables, reading: {} } : { ...source, tables },
  );
}

/** A list of those present is often the file of votes, and a table that has no role or cannot be read could be anything. */
export function withoutVotes(source: Source, isUnreadable: (file: File) => boolean): Source {
  const mayHoldVotes = ({ file, role }: DroppedTable): boolean =>
    isUnreadable(file) || !role || role === "present" || role === "ignored";
  const secret = new Set(source.tables.filter(mayHoldVotes).map(({ file }) => file.name));
  if (secret.size === 0) return source;
  const isNeeded = ({ file, role }: DroppedTable): boolean =>
    !secret.has(file.name) || (role !== undefined && role !== "ignored");
  const emptied = (table: DroppedTable): DroppedTable =>
    secret.has(table.file.name) ? { ...table, file: new File([], table.file.name), isMissing: true } : table;
  return { ...source, tables: source.tables.filter(isNeeded).map(emptied) };
}
