import { lazily } from "../../runtime/arrays.js";
import { InputError } from "../../runtime/errors.js";
import { foldCase, normalizeName } from "../../runtime/names.js";
import { nearestName } from "../../runtime/nearest.js";
import { counted, quote } from "../../runtime/text.js";
import type { Election } from "../data/election.js";
import { named, PEOPLE, type DataTable, type TableColumn } from "../data/tables.js";
import { Roll } from "./roll.js";
import { isNearMiss, someOf } from "./typos.js";

/** A table as it was read: its first column holds the keys, which are not yet checked. */
export type TableDraft = Omit<DataTable, "keys" | "rowOf">;

/** The election with one more table. That of `people` must have a row for each voter. */
export function withTable(election: Election, draft: TableDraft): Election {
  const name = foldCase(draft.name) === PEOPLE ? PEOPLE : normalizeName(draft.name);
  if (!/^[\p{L}_][\p{L}\p{M}\p{N}_]*$/u.test(name) || name === "__proto__")
    throw new InputError(
      `A table cannot be called ${quote(name)}. Use letters, digits and _, and begin with a letter.`,
      { code: "bad-option", option: "tables" },
    );
  if (named(election.tables?.values() ?? [], name))
    throw new InputError(`There is a table ${quote(name)} already. Remove one of the two.`, {
      code: "conflicting-options",
      file: draft.file,
    });
  const { table, notes } =
    name === PEOPLE
      ? peopleOf(election, { ...draft, name })
      : { table: keyed({ ...draft, name }), notes: [] };
  return {
    ...election,
    tables: new Map(election.tables).set(name, table),
    notes: [...election.notes, ...notes],
  };
}

function keyed(draft: TableDraft): DataTable {
  const keys = draft.columns[0].texts;
  const exact = new Map<string, number>();
  keys.forEach((key, row) => {
    const earlier = exact.get(key);
    if (earlier !== undefined) throw repeatedKey(draft, key, row, earlier);
    exact.set(key, row);
  });
  const folded = lazily(() => {
    const rows = new Map<string, number>();
    keys.map(foldCase).forEach((key, row) => rows.set(key, rows.has(key) ? -1 : row));
    return rows;
  });
  return { ...draft, keys, rowOf: (key) => exact.get(key) ?? folded().get(foldCase(key)) ?? -1 };
}

function repeatedKey(draft: TableDraft, key: string, row: number, earlier: number): InputError {
  const { line } = draft.placeOf(earlier);
  const where = line === undefined ? `in row ${earlier + 1}` : `on line ${line}`;
  return new InputError(
    `${quote(key)} is also ${where} of the table ${quote(draft.name)}. Keep one row for each name.`,
    { ...draft.placeOf(row), code: "duplicate" },
  );
}

/** Keeps the voters' rows, under the names that the ballots use. */
function peopleOf(election: Election, draft: TableDraft): { table: DataTable; notes: string[] } {
  const roll = new Roll(election);
  const written = draft.columns[0].texts;
  const rowOfVoter = new Int32Array(election.voterCount).fill(-1);
  const [kept, keys, strangers]: [number[], string[], string[]] = [[], [], []];
  written.forEach((name, row) => {
    const voter = roll.find(name);
    if (voter < 0) {
      strangers.push(name);
      return;
    }
    if (rowOfVoter[voter] >= 0) throw repeatedKey(draft, name, row, rowOfVoter[voter]);
    rowOfVoter[voter] = row;
    kept.push(row);
    keys.push(election.names[voter]);
  });
  const without = election.names.filter((_, voter) => rowOfVoter[voter] < 0);
  if (without.length > 0) throw missingPeople(draft, without, strangers);
  const [names, ...others] = draft.columns.map((column) => withRows(column, kept));
  const placeOf: DataTable["placeOf"] = (row) => draft.placeOf(kept[row]);
  return {
    table: keyed({ ...draft, placeOf, columns: [{ ...names, texts: keys }, ...others] }),
    notes:
      strangers.length > 0
        ? [
            `Skipped ${counted(strangers.length, "row")} of ${draft.file ?? PEOPLE} whose name is on no ballot: ${someOf(strangers)}.`,
          ]
        : [],
  };
}

function withRows(column: TableColumn, rows: readonly number[]): TableColumn {
  if (rows.length === column.texts.length) return column;
  const faults = rows.flatMap((row, at) => {
    const fault = column.faults?.get(row);
    return fault ? [[at, fault] as const] : [];
  });
  return {
    name: column.name,
    texts: rows.map((row) => column.texts[row]),
    numbers: rows.map((row) => column.numbers[row]),
    faults: new Map(faults),
  };
}

/** A misspelt row is one that names no voter, so the nearest is sought among those if there are any. */
function missingPeople(
  draft: TableDraft,
  without: readonly string[],
  strangers: readonly string[],
): InputError {
  const written = draft.columns[0].texts;
  const [name] = without;
  const nearest = nearestName(name, strangers.length > 0 ? strangers : written);
  const others = without.length > 1 ? `, nor have ${someOf(without.slice(1))}` : "";
  const problem = `The voter ${quote(name)} has no row in the table of people${others}.`;
  const details = { file: draft.file, code: "unknown-name" } as const;
  if (nearest === undefined || (strangers.length === 0 && !isNearMiss(foldCase(name), foldCase(nearest))))
    return new InputError(`${problem} Give each voter a row, under the name that the ballots use.`, details);
  const mend =
    strangers.length > 0
      ? "Write the names alike in both files."
      : "If the ballots misspell that name, mend it there.";
  return new InputError(`${problem} The nearest name is ${quote(nearest)}. ${mend} Otherwise add the row.`, {
    ...details,
    ...draft.placeOf(written.indexOf(nearest)),
    choices: [nearest],
  });
}
