// What is asked where a table lacks a column that the meeting file names, as when a form's real export arrives.
import { namedColumn } from "../../../io/read/layouts/header.js";
import { wordsOf } from "../../../io/read/layouts/headings.js";
import { findColumn, nameOfColumn } from "../../../io/read/layouts/side-table.js";
import { InputError, unlessBadInput } from "../../../runtime/errors.js";
import { listed, quote } from "../../../runtime/text.js";
import type { MeetingDocument } from "./document.js";
import { peek, voterColumnOf, type NamedFile } from "./draft/peek.js";
import { asking, remove, set, type Choice, type MeetingEdit, type Query } from "./queries.js";
import type { TableRole } from "./schema.js";

/** A column that the meeting needs, and those that could be it. */
export interface Misfit {
  readonly role: TableRole;
  /** Where the meeting file names it. */
  readonly path: MeetingEdit["path"];
  /** Absent where it names none. */
  readonly name?: string;
  /** Ends "Which column …?" */
  readonly purpose: string;
  readonly candidates: readonly string[];
  readonly likely?: string;
  /** The answers that name no single column. */
  readonly others?: readonly Choice[];
  /** Gives a column this role. By default, its name goes to `path`. */
  readonly taking?: (column: string) => MeetingEdit[];
}

/** The columns, as a meeting file names them, that have none of these roles. */
export function columnsOtherThan(
  headings: readonly string[],
  named: readonly (string | undefined)[],
): string[] {
  const taken = named.map((name) => (name ? findColumn(headings, name) : -1));
  return [...headings.keys()].filter((at) => !taken.includes(at)).map((at) => nameOfColumn(headings, at));
}

/** The one candidate that shares most with the name, as "Motion 1: Roof" does with "Mend the roof". */
export function closestHeading(name: string, candidates: readonly string[]): string | undefined {
  const wanted = wordsOf(name).split(" ");
  const shares = candidates.map((own) => {
    const words = wordsOf(own).split(" ");
    // Short words, such as "the", tell nothing, unless they are all of the name.
    const common = wanted.filter((word) => words.includes(word));
    return common.filter((word) => word.length > 3 || common.length === wanted.length).join("").length;
  });
  const most = Math.max(0, ...shares);
  return most > 0 && shares.indexOf(most) === shares.lastIndexOf(most)
    ? candidates[shares.indexOf(most)]
    : undefined;
}

export function misfitQuery({ data }: MeetingDocument, misfit: Misfit): Query {
  const { role, path, name, purpose, candidates, likely, others = [] } = misfit;
  const { taking = (column: string) => [set(path, column)] } = misfit;
  const file = data[role]?.file;
  const choices = candidates
    .toSorted((one, other) => Number(other === likely) - Number(one === likely))
    .map((column) => ({
      label: quote(column),
      edits: [...taking(column), remove([role, "ignore"], column)],
      isGuess: column === likely,
    }));
  return {
    code: "column",
    file,
    text:
      name === undefined
        ? `Which column of ${file} ${purpose}?`
        : `${file} has no column ${quote(name)}. Which one ${purpose}?`,
    choices: [...choices, ...others],
  };
}

/** The error at a key that names no column of its table. */
export function noSuchColumn(
  document: MeetingDocument,
  path: MeetingEdit["path"],
  { name, headings }: { name: string; headings: readonly string[] },
  query: Query,
): InputError {
  const problem = `${query.file} has no column ${quote(name)}, only ${listed(headings.map(quote), 20)}. Mend the name.`;
  return asking(document.fault([...path], problem), query);
}

export const missingColumn = (
  document: MeetingDocument,
  headings: readonly string[],
  misfit: Misfit & { readonly name: string },
): InputError => noSuchColumn(document, misfit.path, { ...misfit, headings }, misfitQuery(document, misfit));

/** Adds to a reader's error the question which column names the people, if that is its cause. `known` are names in lower case. */
export async function askingForNames(
  error: unknown,
  document: MeetingDocument,
  role: "members" | "votes",
  { table, known }: { table: NamedFile; known: ReadonlySet<string> },
): Promise<unknown> {
  const { voter: name, encoding, stake } = document.data[role] ?? {};
  const seen = error instanceof InputError && (await peek({ ...table, encoding }).catch(unlessBadInput));
  if (!seen || seen.headings.length === 0 || (name && findColumn(seen.headings, name) >= 0)) return error;
  const { column, isHeaded } = voterColumnOf(seen, known);
  const query = misfitQuery(document, {
    role,
    path: [role, "voter"],
    name,
    purpose: `names the ${role === "votes" ? "voters" : role}`,
    candidates: columnsOtherThan(seen.headings, [stake]),
    likely: nameOfColumn(seen.headings, column),
  });
  return asking(error, { ...query, code: "voter-column", isHarmless: name === undefined && isHeaded });
}

const DELEGATE_PURPOSES: Readonly<Record<string, string>> = {
  voter: "names who delegates",
  delegate: "names the delegates",
  id: "tells parallel delegations apart",
};

/** The same for any of the delegations' `columns`. */
export async function askingForDelegateColumn(
  error: unknown,
  document: MeetingDocument,
  table: NamedFile,
): Promise<unknown> {
  const { columns = {}, encoding } = document.data.delegates ?? {};
  const seen = error instanceof InputError && (await peek({ ...table, encoding }).catch(unlessBadInput));
  if (!seen) return error;
  const named = Object.entries(columns).flatMap(([key, names = []]) =>
    [names].flat().map((name, at) => ({ key, name, at, isInList: Array.isArray(names) })),
  );
  const missing = named.find(({ name }) => namedColumn(name, seen.headings) < 0);
  if (!missing) return error;
  const { key, name, at, isInList } = missing;
  const path = ["delegates", "columns", key, ...(isInList ? [at] : [])];
  const candidates = columnsOtherThan(
    seen.headings,
    named.map((own) => own.name),
  );
  const listPurpose = key === "choices" ? `holds choice ${at + 1} of delegate` : "is to be ignored";
  const isNeeded = key === "voter" || key === "delegate" || (key === "choices" && at === 0);
  const query = misfitQuery(document, {
    role: "delegates",
    path,
    name,
    purpose: isInList ? listPurpose : (DELEGATE_PURPOSES[key] ?? `holds the ${key}s`),
    candidates,
    others: isNeeded ? [] : [{ label: "None", edits: [set(path)] }],
  });
  return asking(error, { ...query, code: "delegate-columns" });
}
