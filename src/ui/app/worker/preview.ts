import type { MeetingData } from "../../../io/meeting/schema.js";
import { utf8Text } from "../../../io/read/cells/encoding.js";
import { looksNumeric } from "../../../io/read/cells/numbers.js";
import { open } from "../../../io/read/cells/open.js";
import type { Rows } from "../../../io/read/cells/rows.js";
import { parseElection } from "../../../io/read/election.js";
import { findHeader, headerlessRows, sampleOf } from "../../../io/read/layouts/header.js";
import { columnsFor } from "../../../io/read/layouts/headings.js";
import { holdsBallots, layoutOf } from "../../../io/read/layouts/layout.js";
import {
  findColumn,
  nameOfColumn,
  openSideTable,
  type SideTable,
} from "../../../io/read/layouts/side-table.js";
import type { Layout, Table } from "../../../io/read/layouts/types.js";
import { writeElectionCsv } from "../../../io/write/csv.js";
import { InputError } from "../../../runtime/errors.js";
import { columnsOfQuestion, type FileRole, type Preview, type Unfinished } from "../protocol.js";

const ROWS_SHOWN = 5;
const MOST_COLUMNS = 200;
const MOST_VALUES = 30;

/** Gives null in place of a reader's complaint, which is heard when the meeting is opened. */
function unlessBadInput(error: unknown): null {
  if (error instanceof InputError) return null;
  throw error;
}

function previewOf(
  { rows, headings }: Pick<Table, "rows" | "headings">,
  roles: ReadonlyMap<number, string>,
  isFixed = false,
): Preview {
  const top = sampleOf(rows, ROWS_SHOWN);
  const width = Math.min(MOST_COLUMNS, Math.max(headings?.length ?? 0, ...top.map(({ length }) => length)));
  const values = Array.from({ length: width }, () => new Set<string>());
  let rowCount = 0;
  for (const cursor = rows.fork(); cursor.next(); rowCount++)
    values.forEach((own, column) => own.size < MOST_VALUES && own.add(cursor.text(column)));
  const columns = values.map((own, column) => ({
    heading: headings?.[column] || `Column ${column + 1}`,
    name: headings?.[column] ? nameOfColumn(headings, column) : String(column + 1),
    role: roles.get(column) ?? "",
    cells: top.map((cells) => cells[column] ?? ""),
    values: [...own].filter(Boolean),
  }));
  return { rowCount, columns, isFixed };
}

type Named = readonly [name: string | undefined, role: string];

const rolesByName = (headings: readonly string[] | null, named: readonly Named[]): Map<number, string> =>
  new Map(
    named.map(([name, role]) => [
      !name ? -1 : headings ? findColumn(headings, name) : Number(name) - 1,
      role,
    ]),
  );

function rolesIn(layout: Layout): [column: number, role: string][] {
  const own: [number, string][] =
    "choices" in layout
      ? (layout.choices ?? Array.from({ length: MOST_COLUMNS }, (_, at) => at + 1)).map((column, at) => [
          column,
          `choice ${at + 1}`,
        ])
      : "delegates" in layout
        ? layout.delegates.map(({ column }) => [column, "grid"])
        : [
            [layout.delegate, "delegate"],
            [layout.value, layout.meaning],
            [layout.cost, "cost"],
            [layout.id, "id"],
          ];
  return [...own, [layout.voter, "voter"], [layout.topic ?? -1, "topic"], [layout.stake ?? -1, "stake"]];
}

async function previewDelegates(content: Uint8Array, entry: MeetingData["delegates"]): Promise<Preview> {
  const { format, source } = await open(content, entry, (sheet) => holdsBallots(sheet, entry));
  if (format === "json") {
    const election = await parseElection(content, { ...entry, awaitsPresence: true });
    return {
      ...(await previewDelegates(new TextEncoder().encode([...writeElectionCsv(election)].join("")), {
        file: "election.csv",
      })),
      isFixed: true,
    };
  }
  const layout = await Promise.resolve()
    .then(() => layoutOf(source, entry))
    .catch(unlessBadInput);
  const table =
    layout ??
    findHeader(source, entry.columns) ??
    withFirstRowAsHeader(headerlessRows(source), entry.layout !== undefined);
  const { ignore = [], choices = [], ...columns } = entry.columns ?? {};
  const named = rolesByName(table.headings, [
    ...Object.entries(columns).map(([role, name]): Named => [name, role]),
    ...choices.map((name, at): Named => [name, `choice ${at + 1}`]),
    ...ignore.map((name): Named => [name, "ignore"]),
  ]);
  const isFixed =
    source.network !== undefined || entry.layout === "lists" || (layout !== null && "delegates" in layout);
  return previewOf(table, new Map([...named, ...(layout ? rolesIn(layout) : [])]), isFixed);
}

/** Words that no reader knows may still be headings. Shown as such, they are not counted as a ballot by mistake. */
function withFirstRowAsHeader(rows: Rows, hasNone: boolean): Pick<Table, "rows" | "headings"> {
  const rest = rows.fork();
  return !hasNone && rest.next() && !rest.texts().some(looksNumeric)
    ? { rows: rest, headings: rest.texts() }
    : { rows, headings: null };
}

async function previewSideTable(
  content: Uint8Array,
  role: "stakes" | "votes",
  data: Unfinished,
): Promise<Preview> {
  const opened = (settings: object): Promise<SideTable> =>
    openSideTable({ ...data[role], ...settings, content }, role === "votes" ? "vote" : "stake", {});
  const table = (await opened({}).catch(unlessBadInput)) ?? (await opened({ voter: undefined }));
  const { headings, words, voter } = table;
  const byHeading = (own: "stake" | "vote" | "question" | "topic"): [number, string] => [
    own === "stake" ? (headings ? (columnsFor(own, words)[0] ?? -1) : 1) : findColumn(headings ?? [], own),
    own,
  ];
  if (role === "stakes")
    return previewOf(
      table,
      new Map([
        [voter, "voter"],
        ...(data.stakes?.stake
          ? rolesByName(headings, [[data.stakes.stake, "stake"]])
          : [byHeading("stake")]),
      ]),
      !headings,
    );
  const named = rolesByName(headings, [
    ...data.questions.flatMap(columnsOfQuestion).map((name): Named => [name, "answers"]),
    ...(["time", "question", "topic", "vote", "stake"] as const).map((own): Named => [
      data.votes?.[own],
      own,
    ]),
    ...(data.votes?.ignore ?? []).map((name): Named => [name, "ignore"]),
  ]);
  const unnamed = (["vote", "question", "topic"] as const).filter((own) => data.votes?.[own] === undefined);
  return previewOf(table, new Map([...unnamed.map(byHeading), ...named, [voter, "voter"]]));
}

/** Null for a file that cannot be opened at all. */
export const preview = (content: Uint8Array, role: FileRole, data: Unfinished): Promise<Preview | null> =>
  (role === "delegates"
    ? previewDelegates(content, data.delegates ?? { file: "" })
    : previewSideTable(content, role, data)
  ).catch(unlessBadInput);

/** What a file most likely holds, best first. The page shows the choice, and lets it be changed. */
export async function likelyRoles(content: Uint8Array, file: string): Promise<FileRole[]> {
  const opened = await open(content, { file }, (sheet) => holdsBallots(sheet, {})).catch(unlessBadInput);
  if (
    opened?.format === "json"
      ? utf8Text(content).includes('"delegations"')
      : opened && holdsBallots(opened.source, {})
  )
    return ["delegates", "votes"];
  const table = await openSideTable({ content, file }, "stake", {}).catch(unlessBadInput);
  if (table && columnsFor("stake", table.words).length > 0 && columnsFor("vote", table.words).length === 0)
    return ["stakes", "votes"];
  if (/stake|share|weight/i.test(file)) return ["stakes"];
  return /vote|ballot/i.test(file) || (table?.headings && !/deleg|prox/i.test(file))
    ? ["votes", "delegates"]
    : ["delegates", "votes", "stakes"];
}
