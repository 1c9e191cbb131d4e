// What a draft or a count asks of the organiser, with the edit of the meeting file that each answer makes.
import { InputError } from "../../../runtime/errors.js";
import type { Mend } from "../../../runtime/mends.js";
import type { MeetingFile } from "./schema.js";

/** One change to a meeting file. */
export interface MeetingEdit {
  /**
   * - `set`: gives the key this value, or removes it where there is no value.
   * - `add`, `remove`: puts the value into the list at the key, or takes it out.
   */
  readonly action: "set" | "add" | "remove";
  /** The keys from the top of the file, such as `["votes", "keepLast"]`. */
  readonly path: readonly (string | number)[];
  /** Plain JSON. */
  readonly value?: unknown;
}

/** One answer to a query. */
export interface Choice {
  /** The answer in a few words, for a button. */
  readonly label: string;
  /** None where the meeting file says so already. */
  readonly edits: readonly MeetingEdit[];
  /** Whether this is the likely answer, which a draft takes. */
  readonly isGuess?: boolean;
  /** Where the answer sets an option for reading a table: which, and to what. The label then names its key. */
  readonly mend?: Mend;
}

/** What a query is about. `confirm` is an entry of that list of which only the text is known. */
export type QueryCode =
  | "confirm"
  | "roll"
  | "voter-column"
  | "stake-column"
  | "delegate-columns"
  | "time-column"
  | "column"
  | "sheet"
  | "rows"
  | "total-row"
  | "repeated-member"
  | "decimal"
  | "name"
  | "topic"
  | "question-kind"
  | "ranks-or-scores"
  | "answer"
  | "double-vote"
  | "changed-delegation"
  | "times"
  | "late-vote"
  | "reading";

/** Something that the files leave open, and that could change a winner. */
export interface Query {
  /** What it is about. */
  readonly code: QueryCode;
  /** What is asked, in words that name no flag and no key. */
  readonly text: string;
  /** How to answer it by hand in the meeting file. */
  readonly advice?: string;
  /** For a query of a draft: its entry of `confirm`, which any answer removes. */
  readonly confirm?: string;
  /** The table that it is about. */
  readonly file?: string;
  /** The line there. */
  readonly line?: number;
  /** For a query on the roles of columns: those columns, as a meeting file names them. */
  readonly columns?: readonly string[];
  /** For a query on how a question is decided: that question's name. */
  readonly question?: string;
  /** Set where the likely choice is the only one that makes sense, or the others count alike. A draft takes it without asking. */
  readonly isHarmless?: boolean;
  /** Empty where only a change of the table, or a value that must be typed, settles it. */
  readonly choices: readonly Choice[];
}

export const set = (path: MeetingEdit["path"], value?: unknown): MeetingEdit => ({
  action: "set",
  path,
  value,
});

export const add = (path: MeetingEdit["path"], value: unknown): MeetingEdit => ({
  action: "add",
  path,
  value,
});

export const remove = (path: MeetingEdit["path"], value: unknown): MeetingEdit => ({
  action: "remove",
  path,
  value,
});

type Container = Record<string | number, unknown>;

const childOf = (parent: unknown, key: string | number): unknown =>
  typeof parent === "object" && parent !== null && Object.hasOwn(parent, key)
    ? (parent as Container)[key]
    : undefined;

export const valueAt = (data: unknown, path: MeetingEdit["path"]): unknown => path.reduce(childOf, data);

function editedValue(old: unknown, { action, value }: MeetingEdit): unknown {
  if (action === "set") return value;
  const items = [old ?? []].flat();
  const others = items.filter((item) => JSON.stringify(item) !== JSON.stringify(value));
  if (action === "add") return others.length < items.length ? items : [...items, value];
  return others.length > 0 ? others : undefined;
}

function withEdit(parent: unknown, edit: MeetingEdit, depth = 0): unknown {
  if (depth === edit.path.length) return editedValue(parent, edit);
  const key = edit.path[depth];
  const child = withEdit(childOf(parent, key), edit, depth + 1);
  if (Array.isArray(parent))
    return parent.map((item, at) => (at === key ? child : item)).filter((item) => item !== undefined);
  const entries = Object.entries({ ...(parent as Container), [key]: child });
  const kept = entries.filter(([, item]) => item !== undefined);
  return kept.length > 0 ? Object.fromEntries(kept) : undefined;
}

export const withEdits = <Data>(data: Data, edits: readonly MeetingEdit[]): Data =>
  edits.reduce((edited, edit) => withEdit(edited, edit) as Data, data);

/**
 * A copy of the meeting in which a query is answered by one of its choices.
 *
 * @example
 * const draft = await meeting({
 *   members: { file: "members.csv", content: "Name,Shares\nAda,3\nBen,2\n" },
 *   votes: { file: "votes.csv", content: "Name,Roof\nAda,Yes\nBen,No\n" },
 * });
 * const [query] = draft.queries;
 * const mended = applyChoice(draft.meeting, query, query.choices[0]);
 * console.log(mended.confirm?.includes(query.confirm) ?? false); // false
 */
export function applyChoice<Data extends Partial<MeetingFile>>(
  data: Data,
  query: Query,
  choice: Choice,
): Data {
  const ticked = query.confirm === undefined ? [] : [remove(["confirm"], query.confirm)];
  return withEdits(data, [...choice.edits, ...ticked]);
}

/**
 * What an error of `openMeeting` asks. The list is empty for any other error.
 *
 * @example
 * const data = {
 *   version: 4,
 *   members: { file: "members.csv", voter: "Name" },
 *   votes: { file: "votes.csv", voter: "Name" },
 *   questions: [{ name: "Roof", kind: "motion", for: ["Yes"], against: ["No"] }],
 * };
 * const files = { "members.csv": "Name\nAda\nBen\n", "votes.csv": "Name,Roof\nAda,Yes\nBenn,No\n" };
 * const queries = await openMeeting(data, files).catch(queriesOf);
 * console.log(queries[0].code); // name
 */
export function queriesOf(error: unknown): readonly Query[] {
  return error instanceof InputError && "queries" in error ? (error.queries as Query[]) : [];
}

/** The error, with what `queriesOf` is to give for it. */
export const asking = <Fault extends Error>(error: Fault, ...queries: readonly Query[]): Fault =>
  Object.assign(error, { queries });

/** The edits of the answers that need no asking. */
export const harmlessEditsOf = (queries: readonly Query[]): MeetingEdit[] =>
  queries.flatMap(
    ({ isHarmless, choices }) => (isHarmless && choices.find(({ isGuess }) => isGuess)?.edits) || [],
  );
