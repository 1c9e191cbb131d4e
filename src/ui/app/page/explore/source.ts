// What dropping a file, or giving it a role, does to the source of the election.
import { nameOfTable as nameOf } from "../../count/meeting-tables.js";
import type { DroppedTable, Source, TableRole } from "../../workbench.js";

/** Marks a changed source as one that the worker has not read. */
export const renewed = (source: Omit<Source, "id">): Source => ({
  ...source,
  id: crypto.getRandomValues(new Uint32Array(2)).join(),
});

export const nameOfTable = ({ file, sheet }: DroppedTable): string => nameOf({ file: file.name, sheet });

export const electionTable = ({ tables }: Source): DroppedTable | undefined =>
  tables.find(({ role }) => role === "election");

export const isComplete = (source: Source): boolean =>
  electionTable(source) !== undefined &&
  source.tables.every(({ role, isMissing }) => role !== undefined && !isMissing);

/** A first table by itself is the election, and a table that comes again keeps its role. Of any other, the user is asked. */
export function withTables(source: Source | undefined, added: readonly DroppedTable[]): Source {
  const { tables = [], reading = {} } = source && !source.isExample ? source : {};
  if (tables.length === 0 && added.length === 1)
    return renewed({ tables: [{ ...added[0], role: "election" }], reading: {} });
  const roles = new Map(tables.map((table) => [nameOfTable(table), table.role]));
  const others = tables.filter(({ file }) => !added.some((table) => table.file.name === file.name));
  const fresh = added.map((table) => ({ ...table, role: roles.get(nameOfTable(table)) }));
  return renewed({ tables: [...others, ...fresh], reading });
}

/** A new election takes the old one's place. Any other table that had the role loses it. */
export function withRole(source: Source, table: DroppedTable, role: TableRole): Source {
  const isRival = (other: DroppedTable): boolean =>
    other !== table && other.role === role && role !== "ignored";
  const isReplaced = (other: DroppedTable): boolean =>
    isRival(other) && role === "election" && other.file.name !== table.file.name;
  const tables = source.tables
    .filter((other) => !isReplaced(other))
    .map((other) => {
      if (other === table) return { ...table, role };
      return isRival(other) ? { ...other, role: undefined } : other;
    });
  return renewed({ tables, reading: role === "election" ? {} : source.reading });
}

export const withoutFile = (source: Source, file: File): Source =>
  renewed({
    reading: source.reading,
    tables: source.tables.filter((table) => table.file.name !== file.name),
  });

/** A list of those present is often the file of votes, and a table that has no role or cannot be read could be anything. */
export function withoutVotes(source: Source, isUnreadable: boolean): Source {
  const mayHoldVotes = ({ role }: DroppedTable): boolean =>
    isUnreadable || !role || role === "present" || role === "ignored";
  const secret = new Set(source.tables.filter(mayHoldVotes).map(({ file }) => file.name));
  if (secret.size === 0) return source;
  const isNeeded = ({ file, role }: DroppedTable): boolean =>
    !secret.has(file.name) || (role !== undefined && role !== "ignored");
  const emptied = (table: DroppedTable): DroppedTable =>
    secret.has(table.file.name) ? { ...table, file: new File([], table.file.name), isMissing: true } : table;
  return { ...source, tables: source.tables.filter(isNeeded).map(emptied) };
}
