// The first guess at each table's entry. The columns that it leaves without a role are asked about later.
import { ElectionBuilder } from "../../../../election/build/builder.js";
import type { Election } from "../../../../election/data/election.js";
import { InputError } from "../../../../runtime/errors.js";
import { foldCase } from "../../../../runtime/names.js";
import { counted, listed, quote } from "../../../../runtime/text.js";
import { looksNumeric } from "../../../../io/read/cells/numbers.js";
import { open } from "../../../../io/read/cells/open.js";
import { hasClock, stragglersIn } from "../../../../io/read/cells/times.js";
import { contentOf } from "../../../../io/read/layouts/column-content.js";
import { columnsFor, isBookkeeping } from "../../../../io/read/layouts/headings.js";
import { holdsBallots, layoutOf } from "../../../../io/read/layouts/layout.js";
import { findColumn, nameOfColumn } from "../../../../io/read/layouts/side-table.js";
import type { Layout } from "../../../../io/read/layouts/types.js";
import { guessColumns, type ColumnGuess } from "../../votes/guess-columns.js";
import { isCalledLikeStakes } from "../../doubts/register-signs.js";
import { openVotes, sheetOfVotes, type VoteSheet } from "../../votes/sheet.js";
import { NO_ANSWER } from "../../doubts/words.js";
import { add, remove, set, type Choice, type Query } from "../queries.js";
import type { DelegatesEntry, MembersEntry, QuestionData, TableRole, VotesEntry } from "../schema.js";
import { knownIn, voterColumnOf, type NamedFile, type Peek } from "./peek.js";
import { draftQuestions } from "./questions.js";

/** An entry, and the guesses that went into it. */
export interface Drafted<Entry> {
  readonly entry: Entry;
  readonly queries: readonly Query[];
}

/** The choice that the draft has made already. */
export const asDrafted = (label: string): Choice => ({ label, edits: [], isGuess: true });

/** Moves a role from one column to another, which may have been ignored. */
const inPlaceOf = (role: TableRole, key: string, drafted: string, other: string): Choice => ({
  label: `No, ${quote(other)}`,
  edits: [set([role, key], other), remove([role, "ignore"], other), add([role, "ignore"], drafted)],
});

function voterQuery(role: TableRole, file: string, names: readonly string[], column: number): Query {
  const others = names.filter((_, at) => at !== column);
  return {
    code: "voter-column",
    columns: [names[column]],
    file,
    text: `Does the column ${quote(names[column])} of ${file} name the ${role === "votes" ? "voters" : role}?`,
    advice: `If not, change "voter" in "${role}".`,
    choices: [asDrafted("Yes"), ...others.map((other) => inPlaceOf(role, "voter", names[column], other))],
  };
}

function stakeQuery(role: TableRole, file: string, stake: string, others: readonly string[]): Query {
  return {
    code: "stake-column",
    columns: [stake, ...others],
    file,
    text: `Is the column ${quote(stake)} of ${file} the stake${others.length > 0 ? `, and not ${listed(others.map(quote))}` : ""}?`,
    advice: `If not, change "stake" in "${role}". Without it, each member has one vote.`,
    choices: [
      asDrafted("Yes"),
      ...others.map((other) => inPlaceOf(role, "stake", stake, other)),
      { label: "No, each member has one vote", edits: [set([role, "stake"]), add([role, "ignore"], stake)] },
    ],
  };
}

/** `known` are the texts of the other tables. */
export function draftMembers(
  given: NamedFile,
  seen: Peek,
  known: ReadonlySet<string>,
): Drafted<MembersEntry> & { readonly names: readonly string[] } {
  const { file, sheet, encoding, decimal, total } = given;
  const isData = (heading: string): boolean => looksNumeric(heading) || known.has(foldCase(heading));
  const hasHeader = columnsFor("voter", seen.words).length > 0 || !seen.headings.some(isData);
  const headings = seen.headings.map((heading) => (hasHeader ? heading : ""));
  const cells = seen.cells.map((own, column) => (hasHeader ? own : [seen.headings[column], ...own]));
  const words = seen.words.map((word) => (hasHeader ? word : "unnamed"));
  const names = headings.map((_, column) => nameOfColumn(headings, column));
  const voter = given.voter
    ? { column: findColumn(headings, given.voter), isHeaded: true }
    : voterColumnOf({ headings, words, cells }, known);
  const numeric = [...cells.keys()].filter(
    (column) => column !== voter.column && ["numbers", "row-numbers"].includes(contentOf(cells[column]).kind),
  );
  const isLabel = (column: number): boolean =>
    isBookkeeping(words[column]) || /\b(id|no|nr|number|year|zip|plz)\b/.test(words[column]);
  const amounts = numeric.filter((own) => !isLabel(own));
  const column =
    columnsFor("stake", words).at(0) ??
    amounts.find((own) => isCalledLikeStakes(headings[own])) ??
    amounts.at(-1) ??
    -1;
  const stake = given.stake ?? names.find((_, at) => at === column);
  const others = numeric.filter((own) => own !== column).map((own) => names[own]);
  // Where all have the same, one vote each gives the same shares.
  const isPlain = words[column] === "stake" || new Set(cells[column]).size === 1;
  const isStakeSure = given.stake !== undefined || (isPlain && others.length === 0);
  const entry = { file, sheet, encoding, decimal, voter: given.voter ?? names[voter.column], stake, total };
  return {
    entry: hasHeader ? entry : { ...entry, header: false },
    queries: [
      ...(voter.isHeaded ? [] : [voterQuery("members", file, names, voter.column)]),
      ...(stake === undefined || isStakeSure ? [] : [stakeQuery("members", file, stake, others)]),
    ],
    names: cells[voter.column] ?? [],
  };
}

function columnsOf(layout: Layout): DelegatesEntry["columns"] {
  const { headings } = layout;
  if (!headings || layout.rows.source.network || "delegates" in layout) return undefined;
  const nameOf = (column = -1): string | undefined =>
    column < 0 ? undefined : nameOfColumn(headings, column);
  const common = { voter: nameOf(layout.voter), topic: nameOf(layout.topic), stake: nameOf(layout.stake) };
  if ("choices" in layout)
    return { ...common, choices: layout.choices?.map((column) => nameOfColumn(headings, column)) };
  return { ...common, delegate: nameOf(layout.delegate), [layout.meaning]: nameOf(layout.value) };
}

/** Where no heading is known: the voters' column, and those that name people after it. */
function columnsByContent(seen: Peek, known: ReadonlySet<string>): DelegatesEntry["columns"] {
  const { headings, cells } = seen;
  const texts = [...cells.keys()].filter((column) =>
    ["text", "addresses"].includes(contentOf(cells[column]).kind),
  );
  const namesPeople = (column: number): boolean =>
    knownIn(cells[column], known) > 0 ||
    texts.some(
      (other) =>
        other !== column && knownIn(cells[column], new Set(cells[other].filter(Boolean).map(foldCase))) > 0,
    );
  const naming = texts.filter(namesPeople);
  const kinds = cells.map((own) => contentOf(own).kind);
  const choicesAfter = (voter: number): number[] =>
    naming.filter((column) => column > voter && kinds[column] === kinds[voter]);
  // Those who delegate may be in no other table, but their column has no gap and comes before the delegates'.
  const full = texts.filter((column) => !cells[column].includes("") && choicesAfter(column).length > 0);
  const voter = full.find(namesPeople) ?? full.at(-1);
  if (voter === undefined || headings.some((heading) => known.has(foldCase(heading)))) return undefined;
  const choices = choicesAfter(voter).map((column) => nameOfColumn(headings, column));
  return {
    voter: nameOfColumn(headings, voter),
    ...(choices.length > 1 ? { choices } : { delegate: choices[0] }),
  };
}

/** `settings` are the reading options that were given. */
export async function draftDelegates(
  { file, content, sheet }: NamedFile,
  settings: Omit<DelegatesEntry, "file">,
  seen: Peek | null,
  known: ReadonlySet<string>,
): Promise<Drafted<DelegatesEntry>> {
  const entry: DelegatesEntry = { file, ...settings, sheet: sheet ?? settings.sheet };
  const { format, source } = await open(content, entry, (own) => holdsBallots(own, entry));
  if (format === "json") return { entry, queries: [] };
  try {
    const columns = columnsOf(layoutOf(source, entry));
    return { entry: columns ? { ...entry, columns: { ...columns, ...entry.columns } } : entry, queries: [] };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
  }
  const isOpen =
    seen && !entry.layout && !entry.columns?.voter && !source.network && !holdsBallots(source, entry);
  const columns = isOpen ? columnsByContent(seen, known) : undefined;
  if (!columns) return { entry, queries: [] };
  const delegates = columns.choices ?? [columns.delegate ?? ""];
  const choices = delegates.map(quote);
  const query: Query = {
    code: "delegate-columns",
    columns: [columns.voter ?? "", ...delegates],
    file,
    text: `In ${file}, does ${quote(columns.voter ?? "")} name who delegates, and ${listed(choices)} to whom${choices.length > 1 ? ", best first" : ""}?`,
    advice: 'If not, change "columns" in "delegates".',
    choices: [asDrafted("Yes")],
  };
  return { entry: { ...entry, columns: { ...columns, ...entry.columns } }, queries: [query] };
}

function electionOfNames(names: Iterable<string>, hasStakes: boolean): Election {
  const builder = new ElectionBuilder({ ignoreCase: true });
  for (const name of names) builder.openBallot(builder.register.numberOf(name));
  return { ...builder.build(), hasStakes };
}

/** Whether it could change the count if the column were something else: a question, or not the order of a voter's rows. */
function doesTimeMatter(
  { headings, cells, voter, lines }: VoteSheet,
  { time, question, topic, doubts }: ColumnGuess,
): boolean {
  const keys = lines.map((_, row) =>
    foldCase([voter, question, topic].map((own) => cells[own]?.[row]).join("\0")),
  );
  return (
    new Set(keys).size < keys.length ||
    !cells[time].every(hasClock) ||
    doubts.some((doubt) => doubt.includes(quote(headings[time])))
  );
}

function timeQueries(sheet: VoteSheet, guess: ColumnGuess, file: string): Query[] {
  const { headings, cells, voter } = sheet;
  const column = guess.time;
  if (column < 0) return [];
  const name = nameOfColumn(headings, column);
  const example = cells[column].find(Boolean);
  const onColumn: Query = {
    code: "time-column",
    columns: [name],
    file,
    text: `Does the column ${quote(name)} of ${file} say when a vote was cast${example ? `, as in ${quote(example)}` : ""}?`,
    advice:
      'If not, change "time" in "votes". Its "dates" and "zone" say how times are written, and "closes" when voting ends.',
    choices: [
      asDrafted("Yes"),
      { label: "No, ignore it", edits: [set(["votes", "time"]), add(["votes", "ignore"], name)] },
    ],
  };
  const queries = doesTimeMatter(sheet, guess) ? [onColumn] : [];
  const late = stragglersIn(cells[column]);
  if (!late) return queries;
  const names = listed(late.rows.map((row) => `${quote(cells[voter][row])} (${cells[column][row]})`));
  const query: Query = {
    code: "late-vote",
    file,
    text: `${counted(late.rows.length, "vote")} came long after the others: ${names}. Was voting still open?`,
    advice: `If not, give "votes" the key "closes", such as ${quote(late.last)}.`,
    choices: [
      asDrafted("Yes, all count"),
      { label: `No, it closed at ${late.last}`, edits: [set(["votes", "closes"], late.last)] },
    ],
  };
  return [...queries, query];
}

function blanksIn({ cells }: VoteSheet, { questions, blankNa }: ColumnGuess): string[] {
  const answers = questions.flatMap(({ columns, answers: own }) =>
    own ? [] : columns.flatMap((column) => cells[column]),
  );
  return [
    ...(blankNa.size > 0 ? ["NA"] : []),
    ...[...new Set(answers)].filter((text) => NO_ANSWER.test(text)),
  ];
}

const blankQuery = (file: string, text: string): Query => ({
  code: "answer",
  file,
  text: `Does ${quote(text)} in ${file} mean that no vote was cast, so that the voter's delegates decide?`,
  advice: 'If not, move it from "blank" to the question\'s "abstain" or "answers".',
  choices: [asDrafted("Yes"), { label: "No", edits: [remove(["votes", "blank"], text)] }],
});

/** `people` are the names that the other tables have. */
export async function draftVotes(
  given: NamedFile,
  seen: Peek,
  people: readonly string[],
  hasStakes: boolean,
): Promise<Drafted<VotesEntry> & { readonly questions: QuestionData[]; readonly voters: readonly string[] }> {
  const { file, sheet: tab, encoding, decimal } = given;
  const found = voterColumnOf(seen, new Set(people.map(foldCase)));
  const voter = given.voter ?? nameOfColumn(seen.headings, found.column);
  const sheet = sheetOfVotes(await openVotes({ ...given, voter }, {}));
  const guess = guessColumns(sheet, electionOfNames(people, hasStakes));
  const names = sheet.headings.map((_, column) => nameOfColumn(sheet.headings, column));
  const blank = blanksIn(sheet, guess);
  const drafted = draftQuestions(sheet, guess, blank);
  const [{ name, columns, answers }] = guess.questions;
  const entry: VotesEntry = {
    file,
    sheet: tab,
    encoding,
    decimal,
    voter,
    time: names[guess.time],
    question: names[guess.question],
    topic: names[guess.topic],
    stake: names[guess.stake],
    vote: name === "" && columns.length === 1 && !answers ? names[columns[0]] : undefined,
    blank: blank.length > 0 ? blank : undefined,
  };
  return {
    entry,
    questions: drafted.map(({ question }) => question),
    voters: sheet.cells[sheet.voter],
    queries: [
      ...(given.voter || found.isHeaded ? [] : [voterQuery("votes", file, names, sheet.voter)]),
      ...(entry.stake ? [stakeQuery("votes", file, entry.stake, [])] : []),
      ...timeQueries(sheet, guess, file),
      ...blank.map((text) => blankQuery(file, text)),
      ...drafted.map(({ query }) => ({ ...query, file })),
    ],
  };
}
