// Reads the delegations as a meeting file says.
import { ElectionBuilder } from "../../../election/build/builder.js";
import type { Election } from "../../../election/data/election.js";
import type { Place } from "../../../runtime/errors.js";
import { foldCase } from "../../../runtime/names.js";
import { listed, quote } from "../../../runtime/text.js";
import { readTable } from "../../../io/read/ballots/table.js";
import { open } from "../../../io/read/cells/open.js";
import type { Source } from "../../../io/read/cells/rows.js";
import { hasClock, isMoment } from "../../../io/read/cells/times.js";
import { parseElection } from "../../../io/read/election.js";
import { columnsIn, contentOf, isStampHeading } from "../../../io/read/layouts/column-content.js";
import { findHeader, namedColumn, sampleOf } from "../../../io/read/layouts/header.js";
import { columnsFor, wordsOf } from "../../../io/read/layouts/headings.js";
import { holdsBallots, layoutOf } from "../../../io/read/layouts/layout.js";
import { findColumn, nameOfColumn } from "../../../io/read/layouts/side-table.js";
import { delegateColumnsOf, type Layout } from "../../../io/read/layouts/types.js";
import type { ReadOptions } from "../../../io/read/options.js";
import { forCounting } from "../doubts/scrutiny.js";
import { otherNamesIn } from "../doubts/tables.js";
import { passedOver, refuseSpareColumns, type SpareColumn } from "./columns.js";
import type { MeetingDocument } from "./document.js";
import { askingForDelegateColumn, misfitQuery } from "./misfits.js";
import { add, asking, set, type Choice, type Query } from "./queries.js";
import { aliasesOf, keyOf } from "./roll.js";
import type { DelegatesEntry } from "./schema.js";
import type { TableSource } from "./sources.js";
import { inTermsOf, reading } from "./stops.js";

/** The delegations under the names that their table gives. */
export interface Delegations {
  readonly election: Election;
  /** Where a name first stands. */
  readonly placeOf: (name: string) => Place;
  /** In a table whose columns go by number: the names in its first row, which may be headings. */
  readonly firstRow: readonly string[];
}

export const noDelegations = (): Delegations => ({
  election: new ElectionBuilder({ ignoreCase: true }).build(),
  placeOf: () => ({}),
  firstRow: [],
});

/** With all that the meeting ignores among the ignored columns. */
function optionsFor(
  document: MeetingDocument,
  entry: DelegatesEntry,
  given: TableSource,
  source: Source,
): ReadOptions {
  const headings = findHeader(source, entry.columns)?.headings;
  const options = forCounting(entry);
  if (!headings || source.network) return options;
  const named = [...Object.values(entry.columns ?? {}).flat(), ...Object.keys(entry.only ?? {})];
  const taken = named.map((name) => (name ? namedColumn(name, headings) : -1));
  const ignored = passedOver(document, "delegates", given, headings).filter(
    (column) => !taken.includes(column),
  );
  if (ignored.length === 0) return options;
  const ignore = [
    ...(entry.columns?.ignore ?? []),
    ...ignored.map((column) => nameOfColumn(headings, column)),
  ];
  return { ...options, columns: { ...entry.columns, ignore } };
}

function rolesFor(
  { data }: MeetingDocument,
  layout: Layout,
  { name, heading, cells }: SpareColumn,
  isMember: (name: string) => boolean,
): Choice[] {
  const { kind, filled, hasBlanks } = contentOf(cells);
  const words = wordsOf(heading);
  const topics = { label: "It holds topics", edits: [set(["delegates", "columns", "topic"], name)] };
  if (findColumn(layout.headings ?? [], name) === layout.topic) return [{ ...topics, isGuess: true }];
  if (kind === "times" && !data.delegates?.time) {
    const isSent =
      !hasBlanks && (isStampHeading(words) || filled.every(hasClock)) && !/start|until|expir/.test(words);
    return [
      { label: "It says when a row was sent", edits: [set(["delegates", "time"], name)], isGuess: isSent },
    ];
  }
  if (kind === "numbers" && data.members?.from && !data.votes.stake && !data.delegates?.columns?.stake) {
    const isGuess = columnsFor("stake", [words]).length > 0;
    return [{ label: "It holds the stakes", edits: [set(["delegates", "columns", "stake"], name)], isGuess }];
  }
  const choices = delegateColumnsOf(layout);
  const others = kind === "text" && layout.headings && (layout.topic ?? -1) < 0 ? [topics] : [];
  if (
    !layout.headings ||
    choices.length === 0 ||
    ("delegate" in layout && layout.value >= 0) ||
    kind === "times"
  )
    return others;
  const used = columnsIn(layout, [layout.voter, ...choices]).cells;
  const known = new Set(used.flat().map(foldCase));
  const names = otherNamesIn(cells, used);
  const edits = [
    set(["delegates", "columns", "delegate"]),
    ...[...choices.map((column) => nameOfColumn(layout.headings ?? [], column)), name].map((column) =>
      add(["delegates", "columns", "choices"], column),
    ),
  ];
  const isGuess = kind === "text" && names.some((own) => known.has(foldCase(own)) || isMember(own));
  return [{ label: "It holds the next choice of delegate", edits, isGuess }, ...others];
}

/** The columns without a role; in a table without a header, these are the further cells of its rows. */
function spareColumnsOf(layout: Layout): { headings: readonly string[]; spare: number[] } {
  if (layout.headings || !("delegate" in layout))
    return { headings: layout.headings ?? [], spare: [...(layout.spare ?? [])] };
  const { voter, delegate, value, cost, id, stake, topic } = layout;
  const width = Math.max(0, ...sampleOf(layout.rows).map(({ length }) => length));
  const headings = Array.from({ length: width }, () => "");
  const used = [voter, delegate, value, cost, id, stake, topic];
  return { headings, spare: [...headings.keys()].filter((column) => !used.includes(column)) };
}

function checkColumns(
  document: MeetingDocument,
  given: TableSource,
  layout: Layout,
  isMember: (name: string) => boolean,
): void {
  const { data, fault } = document;
  const { time, keepLast, columns } = data.delegates ?? {};
  const { headings, spare } = spareColumnsOf(layout);
  const { topic = -1 } = layout;
  // By its heading alone, a column of topics that no question has would take rows out of the count.
  const isTopicNamed =
    !columns?.voter || columns.topic !== undefined || data.questions.some((own) => own.topic);
  if (topic >= 0 && !isTopicNamed && data.delegates?.topic === undefined && !data.delegates?.general)
    spare.push(topic);
  const cellsOf = (column: number): string[] => columnsIn(layout, [column]).cells[0];
  const timeColumn = time ? findColumn(headings, time) : -1;
  if (time && !spare.includes(timeColumn)) {
    const path = ["delegates", "time"];
    const times = spare.filter((column) => contentOf(cellsOf(column)).kind === "times");
    const candidates = times.map((column) => nameOfColumn(headings, column));
    throw asking(
      fault(
        path,
        `${given.file} has no free column ${quote(time)}, among ${listed(headings.map(quote), 20)}. Mend the name.`,
      ),
      misfitQuery(document, {
        role: "delegates",
        path,
        name: time,
        purpose: "says when a row was sent",
        candidates,
        likely: candidates.length === 1 ? candidates[0] : undefined,
        others: [{ label: "None", edits: [set(path)] }],
      }),
    );
  }
  const unreadable =
    keepLast && time ? cellsOf(timeColumn).find((text) => text !== "" && !isMoment(text)) : undefined;
  if (unreadable !== undefined)
    throw fault(
      ["delegates", "time"],
      `${given.file} has the time ${quote(unreadable)}, which cannot be put in order. Write the times as 2026-05-20 19:30.`,
    );
  const ignored = [
    timeColumn,
    ...(layout.headings ? [] : passedOver(document, "delegates", given, headings)),
    ...(columns?.ignore ?? []).map((name) => findColumn(headings, name)),
  ];
  const used = new Set(
    [...headings.keys()].filter((column) => !spare.includes(column) || ignored.includes(column)),
  );
  const people =
    used.size < headings.length ? columnsIn(layout, [layout.voter, ...delegateColumnsOf(layout)]).cells : [];
  const names = new Set(people.flat().map(foldCase));
  const isPerson = (name: string): boolean => isMember(name) || names.has(foldCase(name));
  refuseSpareColumns(document, "delegates", { headings, used, cellsOf, isPerson }, (column) =>
    rolesFor(document, layout, column, isMember),
  );
}

function placeIn(layout: Layout, name: string): Place {
  const rows = layout.rows.fork();
  while (rows.next()) {
    const pieces = rows.texts().flatMap((text) => [text, ...text.split(/[;,|\n]/)]);
    if (pieces.some((piece) => keyOf(piece) === foldCase(name))) return rows.place();
  }
  return { file: rows.source.file };
}

/** Asks whether the first row is a ballot. */
export const headerQuery = (file: string, names: readonly string[]): Query => ({
  code: "reading",
  file,
  text: `${listed(names.map(quote))} are only in the first row of ${file}, and may be its headings.`,
  advice: 'If so, name the "columns" by these headings; if not, give "delegates" the key "layout": "edges".',
  choices: [
    {
      label: "They are headings",
      edits: ["voter", "delegate"].map((role, at) => set(["delegates", "columns", role], names[at])),
      isGuess: true,
    },
    { label: "They are voters", edits: [set(["delegates", "layout"], "edges")] },
  ],
});

function loneFirstRow(layout: Layout): string[] {
  if (
    layout.headings ||
    !("delegate" in layout) ||
    layout.notes.some((note) => note.includes("for a header"))
  )
    return [];
  const [voters, delegates] = columnsIn(layout, [layout.voter, layout.delegate]).cells;
  const names = [voters[0], delegates[0]];
  const isLone = (name = ""): boolean =>
    /\p{L}/u.test(name) && voters.lastIndexOf(name) < 1 && delegates.lastIndexOf(name) < 1;
  return names.every(isLone) ? names : [];
}

/** `isMember` tells the names that the table of members has. */
export async function readDelegates(
  document: MeetingDocument,
  entry: DelegatesEntry,
  given: TableSource,
  isMember: (name: string) => boolean,
): Promise<Delegations> {
  const { data } = document;
  const settings = { ...entry, sheet: given.sheet };
  const refuse = (error: unknown): never => {
    throw inTermsOf("delegates", error);
  };
  const opened = await open(given.content, settings, (sheet) => holdsBallots(sheet, settings)).catch(refuse);
  if (opened.format === "json") {
    const election = await parseElection(given.content, { ...settings, awaitsPresence: true }).catch(refuse);
    return { election, placeOf: () => ({ file: given.file }), firstRow: [] };
  }
  const agreed = {
    aliases: aliasesOf(data),
    general: entry.general?.map(keyOf),
    dates: entry.dates,
    zone: entry.zone,
    hasTime: entry.time !== undefined,
  };
  const source = { ...opened.source, agreed };
  const options = optionsFor(document, entry, given, source);
  let layout: Layout;
  try {
    layout = reading("delegates", () => layoutOf(source, options));
  } catch (error) {
    throw await askingForDelegateColumn(error, document, given);
  }
  if (data.version === 4 && !source.network) checkColumns(document, given, layout, isMember);
  const electionFor = (topic: string | undefined): Election => {
    const { election, topics } = reading("delegates", () =>
      readTable(source, { ...options, topic }, opened.notes, true),
    );
    return topics.length > 0 ? { ...election, topics: { names: topics, election: electionFor } } : election;
  };
  return {
    election: electionFor(entry.topic ?? (data.questions.some(({ topic }) => topic) ? "" : undefined)),
    placeOf: (name) => placeIn(layout, name),
    firstRow: entry.layout || source.network ? [] : loneFirstRow(layout),
  };
}

/** Changes the election, and that of each of its topics. */
export function inEveryTopic(election: Election, change: (own: Election) => Election): Election {
  const { topics } = election;
  if (!topics) return change(election);
  const electionFor = (topic: string): Election => inEveryTopic(topics.election(topic), change);
  return { ...change(election), topics: { names: topics.names, election: electionFor } };
}
