// Every column of a meeting's tables has a role, or is ignored by name.
import { valueMeantBy } from "../../../election/build/lookalikes.js";
import { someOf } from "../../../election/build/typos.js";
import { foldCase, normalizeName } from "../../../runtime/names.js";
import { listed, quote } from "../../../runtime/text.js";
import { wordsOf } from "../../../io/read/layouts/headings.js";
import { isTimeOfSending } from "../votes/guess-columns.js";
import { hasClock, isMoment } from "../../../io/read/cells/times.js";
import { findColumn, nameOfColumn } from "../../../io/read/layouts/side-table.js";
import { mayBeStatus, nearlyKept } from "../doubts/register-signs.js";
import { IN_FORCE } from "../doubts/words.js";
import type { MeetingDocument } from "./document.js";
import { isBesideTheCount } from "./details.js";
import { columnsOtherThan, missingColumn, noSuchColumn } from "./misfits.js";
import { add, remove, set, type Choice, type Query } from "./queries.js";
import { TABLE_ROLES, type MeetingFile, type TableRole } from "./schema.js";
import { isAmong, type TableSource } from "./sources.js";
import { stop } from "./stops.js";

const MOST_STATES = 6;
/** Under such a heading, "yes" marks the rows that do not count. */
const NEGATIVE_HEADING =
  /revo|cancel|withdr|resign|expir|suspend|inactive|left|void|exclu|delet|ended|spam|test/i;

/** A column that has no role yet. */
export interface SpareColumn {
  /** What the meeting file would call it. */
  readonly name: string;
  readonly heading: string;
  readonly cells: readonly string[];
}

/** The columns that an entry names, other than the voters'. */
function columnsNamedBy(data: MeetingFile, role: TableRole): (string | undefined)[] {
  const entry = data[role];
  const common = [...(entry?.ignore ?? []), ...Object.keys(entry?.only ?? {})];
  if (role === "members") return [...common, data.members?.stake];
  if (role === "delegates") {
    const columns = Object.entries(data.delegates?.columns ?? {}).filter(([key]) => key !== "voter");
    return [...common, data.delegates?.time, ...columns.flatMap(([, names]) => names)];
  }
  const { time, question, vote, topic, stake } = data.votes;
  const answers = data.questions.flatMap(
    ({ name, columns, answerColumns }) => columns ?? Object.values(answerColumns ?? { name }),
  );
  return [...common, time, question, vote, topic, stake, ...answers];
}

/** A column that was to be ignored may have been misspelt. It is then asked about, unless a reader finds it a role. */
const goneQuery = (data: MeetingFile, role: TableRole, name: string): Query => ({
  code: "column",
  file: data[role]?.file,
  text: `The meeting ignores the column ${quote(name)}, which the ${role} no longer have.`,
  isHarmless: role !== "delegates" || data.delegates?.columns?.voter !== undefined,
  choices: [{ label: "Forget that column", edits: [remove([role, "ignore"], name)], isGuess: true }],
});

/** The columns that a reader passes over: those that are ignored, and those of another role that shares the table. */
export function passedOver(
  document: MeetingDocument,
  role: TableRole,
  { sheets }: Pick<TableSource, "sheets">,
  headings: readonly string[],
): number[] {
  const { data } = document;
  const { file, sheet, ignore = [] } = data[role] ?? {};
  ignore.forEach((name, at) => {
    if (findColumn(headings, name) >= 0 || isAmong(name, sheets)) return;
    throw noSuchColumn(document, [role, "ignore", at], { name, headings }, goneQuery(data, role, name));
  });
  const sharing = TABLE_ROLES.filter(
    (other) =>
      data.version === 4 && other !== role && data[other]?.file === file && data[other]?.sheet === sheet,
  );
  // A number in the meeting's own list would mean another column in each table.
  const everywhere = (data.ignore ?? []).filter((name) => isAmong(name, headings));
  const names = [...ignore, ...everywhere, ...sharing.flatMap((other) => columnsNamedBy(data, other))];
  return [...new Set(names.map((name) => (name ? findColumn(headings, name) : -1)))].filter(
    (column) => column >= 0,
  );
}

function nearlyKeptQuery(role: TableRole, column: string, text: string, meant: string): Query {
  return {
    code: "rows",
    text: nearlyKept(column, text, meant),
    advice: `If they mean the same, add it to "only" in "${role}"; if not, write it less alike.`,
    choices: [{ label: "They mean the same", edits: [add([role, "only", column], text)], isGuess: true }],
  };
}

/** Tests a row's cells against the entry's `only`, and gives the columns that it reads. */
export function rowFilter(
  document: MeetingDocument,
  role: "members" | "votes",
  headings: readonly string[],
): { columns: number[]; keeps: (textIn: (column: number) => string) => boolean } {
  const { data } = document;
  const keyOf = (text: string): string => foldCase(normalizeName(text));
  const tests = Object.entries(data[role]?.only ?? {}).map(([name, values]) => {
    const column = findColumn(headings, name);
    if (column >= 0) return { name, column, values: new Set(values.map(keyOf)) };
    const path = [role, "only", name];
    throw missingColumn(document, headings, {
      role,
      path,
      name,
      purpose: `says which rows count, by ${listed(values.map(quote))}`,
      candidates: columnsOtherThan(headings, [data[role]?.voter, data[role]?.stake]),
      taking: (other) => [set(path), set([role, "only", other], values)],
      others: [{ label: "None: all rows count", edits: [set(path)] }],
    });
  });
  return {
    columns: tests.map(({ column }) => column),
    keeps: (textIn) =>
      tests.every(({ name, column, values }) => {
        const text = textIn(column);
        if (values.has(keyOf(text))) return true;
        const meant = valueMeantBy(keyOf(text), values);
        if (meant === undefined) return false;
        throw stop("ambiguous", [{ ...nearlyKeptQuery(role, name, text, meant), file: data[role]?.file }]);
      }),
  };
}

function statusChoices(role: TableRole, { name, heading, cells }: SpareColumn): Choice[] {
  const keeping = (values: readonly string[]): Choice => ({
    label: `Count only the rows with ${listed(values.map((value) => (value === "" ? "a blank" : quote(value))))}`,
    edits: [set([role, "only", name], values)],
  });
  const states = [...new Set(cells)];
  const inForce = NEGATIVE_HEADING.test(heading) ? [] : states.filter((state) => IN_FORCE.test(state));
  const offered = states.length <= MOST_STATES ? states : states.filter((state) => state === "");
  return [
    ...(inForce.length > 0 ? [{ ...keeping(inForce), isGuess: true }] : []),
    ...offered.filter((state) => inForce.join() !== state || state === "").map((state) => keeping([state])),
  ];
}

const ADVICE = {
  members: 'Name it as "stake", keep some rows by it with "only", or add it to "ignore" in "members".',
  delegates:
    'Name it in "columns", as one of the "choices" or as "topic"; name it as "time"; keep some rows by it with "only"; or add it to "ignore" in "delegates".',
  votes:
    'Make it a question, name it as "time", keep some rows by it with "only", or add it to "ignore" in "votes".',
};

/** When a row was sent decides nothing until there is a close, or the latest of several rows counts. */
function isIdleTime(data: MeetingFile, role: TableRole, { heading, cells }: SpareColumn): boolean {
  if (role === "members" || data[role]?.keepLast || (role === "votes" && data.votes.closes)) return false;
  return isTimeOfSending(wordsOf(heading)) && cells.every((text) => hasClock(text) && isMoment(text));
}

/** Stops at the columns that are not `used`. `rolesFor` offers the roles that only this table has. */
export function refuseSpareColumns(
  { data, placeOf }: MeetingDocument,
  role: TableRole,
  table: {
    headings: readonly string[];
    used: ReadonlySet<number>;
    cellsOf: (column: number) => readonly string[];
    isPerson: (name: string) => boolean;
  },
  rolesFor: (column: SpareColumn) => Choice[],
): void {
  const { headings, used, cellsOf, isPerson } = table;
  const file = data[role]?.file;
  const queries = headings.flatMap((heading, at): Query[] => {
    if (used.has(at)) return [];
    const column = { name: nameOfColumn(headings, at), heading, cells: cellsOf(at) };
    const values = [...new Set(column.cells)].filter(Boolean);
    if (heading === "" && values.length === 0) return [];
    const isStatus =
      mayBeStatus(heading, column.cells) || (NEGATIVE_HEADING.test(heading) && values.length > 0);
    const own = rolesFor(column);
    const others =
      own.some(({ isGuess }) => isGuess) || !isStatus ? own : [...statusChoices(role, column), ...own];
    const isGuess = !isStatus && !others.some((choice) => choice.isGuess);
    const ignoring = { label: "Ignore the column", edits: [add([role, "ignore"], column.name)], isGuess };
    return [
      {
        code: "column",
        columns: [column.name],
        file,
        text: `The column ${quote(heading || column.name)} of ${file} has no role. It holds ${someOf(values) || "nothing"}.`,
        advice: ADVICE[role],
        isHarmless: isIdleTime(data, role, column) || (isGuess && isBesideTheCount(role, column, isPerson)),
        choices: isGuess ? [ignoring, ...others] : [...others, ignoring],
      },
    ];
  });
  if (queries.length > 0) throw stop("unused-column", queries, placeOf([role]));
}
