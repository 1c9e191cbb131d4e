// All that the organiser has given and entered, and what each of their acts does to it.
// Only these acts change a term. A draft may fill in the columns of the tables in `guessed`, and questions that
// nobody has touched or confirmed; a table that does not fit the rest raises a query.
import { add, remove, set, withEdits, type Query } from "../../../counting/io/meeting/queries.js";
import { TABLE_ROLES, type QuestionData, type TableRole } from "../../../counting/io/meeting/schema.js";
import { withFiles } from "../protocol.js";
import { isOpen, isSameQuestion, roleAskedAbout, type Asked } from "./asked.js";
import {
  filesNamedIn,
  filesWithoutVotes,
  isIgnored,
  keysOf,
  type EntryKey,
  type TableName,
  type Unfinished,
} from "./meeting-tables.js";

export interface Preparation {
  readonly files: readonly File[];
  /** The files that have just been dropped. */
  readonly added: readonly string[];
  /** The files that a reload has lost, since they may hold votes. */
  readonly withheld: readonly string[];
  readonly data: Unfinished;
  /** Whether a table has come or gone since the last draft. */
  readonly needsDraft: boolean;
  /** The tables of whose columns nobody has changed, confirmed, saved or counted anything. */
  readonly guessed: readonly TableRole[];
  /** The names of the questions that were removed. */
  readonly removed: readonly string[];
  /** Absent for a meeting that came from a file, and so was agreed as a whole. */
  readonly asked?: readonly Asked[];
}

export const NOTHING_DROPPED: Preparation = {
  files: [],
  added: [],
  withheld: [],
  data: { version: 4, rule: "even", chains: true, questions: [] },
  needsDraft: false,
  guessed: TABLE_ROLES,
  removed: [],
  asked: [],
};

/** The keys of each entry that say what its columns are. A draft fills in no others. */
export const COLUMN_KEYS: Readonly<Record<TableRole, readonly string[]>> = {
  members: ["from", "header", "voter", "stake", "ignore"],
  delegates: ["columns", "time", "ignore"],
  votes: ["voter", "time", "question", "topic", "vote", "stake", "ignore", "blank"],
};

export const entryWith = (entry: object = {}, keeps: (key: string) => boolean): Record<string, unknown> =>
  Object.fromEntries(Object.entries(entry).filter(([key, value]) => value !== undefined && keeps(key)));

export const withoutColumns = (data: Unfinished, role: TableRole): Record<string, unknown> =>
  entryWith(data[role], (key) => !COLUMN_KEYS[role].includes(key));

/** A name for a table that is yet to come, which none of the dropped files has. */
export const nameToCome = ({ files }: Preparation, key: EntryKey): string =>
  files.some(({ name }) => name === `${key}.csv`) ? `${key} to come.csv` : `${key}.csv`;

/** The meeting as the organiser has changed it. Whatever they touched or confirmed is theirs from now on. */
export function withData(given: Preparation, data: Unfinished): Preparation {
  const answered = (given.asked ?? []).filter((query) => isOpen(query, given.data) && !isOpen(query, data));
  const columnsIn = (own: Unfinished, role: TableRole): string =>
    JSON.stringify(entryWith(own[role], (key) => key === "only" || COLUMN_KEYS[role].includes(key)));
  const isUntouched = (role: TableRole): boolean =>
    columnsIn(given.data, role) === columnsIn(data, role) &&
    !answered.some((query) => roleAskedAbout(query) === role);
  const gone = given.data.questions.filter((old) => !data.questions.some((own) => isSameQuestion(own, old)));
  return {
    ...given,
    data,
    guessed: given.guessed.filter(isUntouched),
    removed: [...given.removed, ...gone.map(({ name }) => name)],
  };
}

/** Saving or counting agrees to how the tables at hand are read. */
export function asAgreed(given: Preparation): Preparation {
  const isToCome = (role: TableRole): boolean =>
    !given.data[role] || (role === "votes" && given.data.votes?.voter === undefined);
  return { ...given, guessed: given.guessed.filter(isToCome) };
}

export function withDropped(given: Preparation, dropped: readonly File[]): Preparation {
  const names = dropped.map(({ name }) => name);
  return {
    ...given,
    files: withFiles(given.files, dropped),
    added: [...given.added, ...names],
    withheld: given.withheld.filter((name) => !names.includes(name)),
    needsDraft: given.needsDraft || filesNamedIn(given.data).some((name) => names.includes(name)),
  };
}

/** Has the next draft guess a table's columns, whatever was said of them. */
export function withNewGuess(given: Preparation, key: EntryKey): Preparation {
  if (key === "stakes" || given.data.version === 3) return given;
  return { ...given, guessed: [...new Set([...given.guessed, key])], needsDraft: true };
}

/** The meeting goes on with no table of members, or of delegations. */
export function withoutEntry(given: Preparation, key: EntryKey): Preparation {
  const rest = withNewGuess({ ...given, data: withEdits(given.data, [set([key])]) }, key);
  return key === "delegates" && rest.data.members?.from ? withoutEntry(rest, "members") : rest;
}

function holdsNothingDecided({ data, guessed }: Preparation, key: EntryKey): boolean {
  if (key === "stakes" || !guessed.includes(key)) return false;
  return Object.keys(withoutColumns(data, key)).every((own) => own === "file" || own === "sheet");
}

const withoutIgnoring = (given: Preparation, { file, sheet }: TableName): Preparation => ({
  ...given,
  data: withEdits(given.data, [remove(["ignore"], sheet ?? file)]),
});

/** What was decided about a file's tables stays in the meeting, for the next file that takes their place. */
export function withoutFile(given: Preparation, file: string, tables: readonly TableName[]): Preparation {
  const keys = keysOf(given.data, { file }).filter(
    (key) => key !== "votes" && holdsNothingDecided(given, key),
  );
  const rest = { ...given, files: given.files.filter(({ name }) => name !== file) };
  return keys.reduce(
    withoutEntry,
    tables.filter((table) => table.file === file).reduce(withoutIgnoring, rest),
  );
}

/** `wasMistaken` if the table turns out to hold something else, so that its columns say nothing of the next. */
function vacated(given: Preparation, key: EntryKey, wasMistaken: boolean): Preparation {
  const isVoid = wasMistaken || holdsNothingDecided(given, key);
  if (isVoid && key !== "votes") return withoutEntry(given, key);
  const entry = isVoid ? withoutColumns(given.data, "votes") : given.data[key];
  const data = { ...given.data, [key]: { ...entry, file: nameToCome(given, key), sheet: undefined } };
  return isVoid ? withNewGuess({ ...given, data }, key) : { ...given, data };
}

/** A table that takes another's place inherits all that was decided about it. */
export function withTableRole(given: Preparation, table: TableName, role: EntryKey | "ignore"): Preparation {
  const freed = keysOf(given.data, table)
    .filter((key) => key !== role)
    .reduce((own, key) => vacated(own, key, role !== "ignore"), withoutIgnoring(given, table));
  if (role === "ignore")
    return { ...freed, data: withEdits(freed.data, [add(["ignore"], table.sheet ?? table.file)]) };
  const inherited = freed.data[role]?.file === undefined ? undefined : freed.data[role];
  const data = { ...freed.data, [role]: { ...inherited, file: table.file, sheet: table.sheet } };
  if (!inherited) return withNewGuess({ ...freed, data }, role);
  // A file that a reload has lost is no longer missed once another has its place.
  const replaced = filesNamedIn(freed.data, [role]).filter((name) => !filesNamedIn(data).includes(name));
  return {
    ...freed,
    data,
    needsDraft: true,
    withheld: freed.withheld.filter((name) => !replaced.includes(name)),
  };
}

/** What may be kept on the device without the organiser's leave. */
export function withoutVotes(given: Preparation, tables: readonly TableName[]): Preparation {
  const harmless = filesWithoutVotes(given.data, tables).filter((name) => !given.added.includes(name));
  const secret = given.files
    .map(({ name }) => name)
    .filter((name) => !harmless.includes(name) && !isIgnored(given.data, { file: name }));
  return {
    ...given,
    added: [],
    files: given.files.filter(({ name }) => harmless.includes(name)),
    withheld: [...given.withheld, ...secret],
  };
}

/** As the releases kept it that drafted a meeting anew with each table. */
export interface EarlierPreparation extends Pick<Preparation, "files" | "added" | "data" | "needsDraft"> {
  readonly withheld?: readonly string[];
  readonly asked?: { readonly queries: readonly Query[]; readonly questions: readonly QuestionData[] };
}

/** They did not record what was decided, so all that they had filled in counts as that. */
export function fromKept(kept: Preparation | EarlierPreparation): Preparation {
  if ("guessed" in kept) return kept;
  const { asked, data, needsDraft, withheld = [] } = kept;
  const isFromFile = !asked && !needsDraft && filesNamedIn(data).length > 0;
  const isBare = (role: TableRole): boolean =>
    Object.keys(entryWith(data[role], (key) => COLUMN_KEYS[role].includes(key))).length === 0;
  return {
    ...kept,
    withheld,
    guessed: isFromFile || data.version === 3 ? [] : TABLE_ROLES.filter(isBare),
    removed: [],
    asked: isFromFile
      ? undefined
      : (asked?.queries.map((query) => ({ ...query, questions: asked.questions })) ?? []),
  };
}
