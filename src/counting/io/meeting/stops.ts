// The errors at which a meeting's count stops, each with what it asks.
import type { Doubt } from "../../../election/data/election.js";
import type { InputCode } from "../../../runtime/error-codes.js";
import { amended, InputError, type ErrorDetails, type Place } from "../../../runtime/errors.js";
import { advice, type Mend } from "../../../runtime/mends.js";
import { listed, quote } from "../../../runtime/text.js";
import {
  add,
  queriesOf,
  set,
  withEdits,
  type Choice,
  type MeetingEdit,
  type Query,
  type QueryCode,
} from "./queries.js";
import { laterKeyIn, meetingSchema, type MeetingFile, type TableRole } from "./schema.js";

/** The key of a table's entry, in either version. */
export type EntryKey = TableRole | "stakes";

const MOST_SAID = 8;
const LISTS = /^(only\..*|columns\.(ignore|choices))$/s;

/** An error whose sentences a terminal can put on a line each. */
export function inLines(
  lines: readonly string[],
  details: ErrorDetails,
  queries: readonly Query[],
): InputError {
  return Object.assign(new InputError(lines.join(" "), details), { queries, lines });
}

/** An error that says each of the queries, and how to answer the first. */
export function stop(code: InputCode, queries: readonly Query[], place: Place = queries[0]): InputError {
  const sentences = [
    ...queries.slice(0, MOST_SAID).map(({ text }) => text),
    ...(queries.length > MOST_SAID ? [`(And ${queries.length - MOST_SAID} more.)`] : []),
    ...(queries[0].advice ? [queries[0].advice] : []),
  ];
  const lines = queries.length > 1 ? sentences : [sentences.join(" ")];
  return inLines(lines, { code, file: place.file, line: place.line }, queries);
}

function pathOf(key: EntryKey, option: string): string[] {
  const dot = option.indexOf(".");
  return dot < 0 ? [key, option] : [key, option.slice(0, dot), option.slice(dot + 1)];
}

function choicesFor(key: EntryKey, mend: Mend): Choice[] {
  const { option, value, choices = [], when } = mend;
  const path = pathOf(key, option);
  const editFor = (own: unknown): MeetingEdit =>
    LISTS.test(option) ? add(path, own) : set(path, own ?? undefined);
  if (value === undefined)
    return choices.map((own) => ({
      label: `${path.at(-1)}: ${own}`,
      edits: [editFor(own)],
      mend: { ...mend, value: own },
    }));
  const edits = [editFor(value)];
  if (option === "keepLast") return [{ label: "Count each voter's last answer", edits, isGuess: true, mend }];
  return [{ label: `${path.at(-1)}: ${value ?? "none"}${when ? `, ${when}` : ""}`, edits, mend }];
}

/** A reader's option, as the key that it is in a meeting file. */
function inKeys(key: EntryKey, { option, value, choices }: Mend): string {
  const [, name, inner] = pathOf(key, option);
  if (value === null) return `remove ${quote(inner ?? name)} from "${key}"`;
  const values = value === undefined ? (choices?.slice(0, 3) ?? ["…"]) : [value];
  const entries = values.map((own) => {
    const text = JSON.stringify(LISTS.test(option) ? [own] : own);
    return inner === undefined ? `"${name}": ${text}` : `"${name}": { ${JSON.stringify(inner)}: ${text} }`;
  });
  return `give "${key}" the key ${entries.join(" or ")}`;
}

function queryCodeFor(mends: readonly Mend[]): QueryCode {
  if (mends[0]?.option === "decimal") return "decimal";
  return mends[0]?.option === "keepLast" ? "changed-delegation" : "reading";
}

/** What a reader's error or doubt asks about one of the tables. */
export function readerQuery(key: EntryKey, { problem, mends = [] }: Pick<Doubt, "problem" | "mends">): Query {
  const keys = Object.keys(
    key === "votes" ? meetingSchema.shape.votes.shape : meetingSchema.shape[key].unwrap().shape,
  );
  const usable = mends.filter(({ option }) => keys.includes(option.split(".")[0]));
  return {
    code: queryCodeFor(usable),
    text: problem,
    advice: advice(usable, (mend) => inKeys(key, mend)).trim() || undefined,
    choices: usable.flatMap((mend) => choicesFor(key, mend)),
  };
}

/** The readers advise options, and a meeting has keys. */
export function inTermsOf(key: EntryKey, error: unknown): unknown {
  if (!(error instanceof InputError) || error.mends.length === 0) return error;
  return stop(error.code, [{ ...readerQuery(key, error), file: error.file, line: error.line }]);
}

export function reading<Value>(key: EntryKey, read: () => Value): Value {
  try {
    return read();
  } catch (error) {
    throw inTermsOf(key, error);
  }
}

/** The edits that make a meeting of version 3 one of version 4, which then asks about all that is open. */
export function upgradeOf({ stakes, delegates }: MeetingFile): MeetingEdit[] {
  const members = stakes ?? { from: delegates ? ["delegates", "votes"] : ["votes"] };
  return [set(["version"], 4), set(["stakes"]), set(["members"], members)];
}

export function upgradeAdvice({ stakes, delegates }: MeetingFile): string {
  const tables = delegates ? '["delegates", "votes"]' : '["votes"]';
  return stakes
    ? 'give the meeting "version": 4, and rename "stakes" to "members"'
    : `give the meeting "version": 4, and "members": { "from": ${tables} } or a file of members`;
}

/** For a meeting of version 3, where the answers need keys that only version 4 has. */
export function withUpgrade(error: InputError, data: MeetingFile): InputError {
  const needsUpgrade = ({ edits }: Choice): boolean => {
    const edited = withEdits(data, edits);
    return edited.version === 3 && laterKeyIn(edited) !== undefined;
  };
  const queries = queriesOf(error);
  if (!queries.some(({ choices }) => choices.some(needsUpgrade))) return error;
  const upgraded = (choice: Choice): Choice =>
    needsUpgrade(choice) ? { ...choice, edits: [...upgradeOf(data), ...choice.edits] } : choice;
  const keys = new Set(
    queries[0].choices.map(({ edits }) => laterKeyIn(withEdits(data, edits))?.at(-1) ?? ""),
  );
  const names = listed([...keys].filter(Boolean).map((key) => quote(String(key))));
  const problem = `${error.problem} For ${names || "that"}, ${upgradeAdvice(data)}.`;
  return Object.assign(amended(error, { problem }), {
    queries: queries.map((query) => ({ ...query, choices: query.choices.map(upgraded) })),
  });
}
