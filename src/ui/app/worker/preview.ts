import { looksNumeric } from "../../../io/read/cells/numbers.js";
import { open } from "../../../io/read/cells/open.js";
import type { Rows } from "../../../io/read/cells/rows.js";
import { parseElection } from "../../../io/read/election.js";
import { findHeader, headerlessRows, sampleOf } from "../../../io/read/layouts/header.js";
import { holdsBallots, layoutOf } from "../../../io/read/layouts/layout.js";
import { findColumn, nameOfColumn } from "../../../io/read/layouts/side-table.js";
import type { Layout, Table } from "../../../io/read/layouts/types.js";
import type { ReadOptions } from "../../../io/read/options.js";
import { writeElectionCsv } from "../../../io/write/csv.js";
import { unlessBadInput } from "../../../runtime/errors.js";
import type { Preview } from "../protocol.js";

const ROWS_SHOWN = 5;
const MOST_COLUMNS = 200;
const MOST_VALUES = 30;

export function previewOf(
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

export type Named = readonly [name: string | undefined, role: string];

/** How a table of delegations is read, by itself or for a meeting. */
type BallotsEntry = ReadOptions & { readonly time?: string; readonly ignore?: readonly string[] };

/** The columns that are ignored, or that only say which rows count. */
export const passedOver = (
  entry: Pick<BallotsEntry, "ignore" | "only"> = {},
  alsoIgnored: readonly string[] = [],
): Named[] => [
  ...[...alsoIgnored, ...(entry.ignore ?? [])].map((name): Named => [name, "ignore"]),
  ...Object.keys(entry.only ?? {}).map((name): Named => [name, "filter"]),
];

export function rolesByName(
  headings: readonly string[] | null,
  named: readonly Named[],
): Map<number, string> {
  const columnOf = (name: string): number => (headings ? findColumn(headings, name) : Number(name) - 1);
  return new Map(named.map(([name, role]) => [name ? columnOf(name) : -1, role]));
}

function ballotRolesIn(layout: Layout): [column: number, role: string][] {
  if ("choices" in layout) {
    const columns = layout.choices ?? Array.from({ length: MOST_COLUMNS }, (_, at) => at + 1);
    return columns.map((column, at) => [column, `choice ${at + 1}`]);
  }
  if ("delegates" in layout) return layout.delegates.map(({ column }) => [column, "grid"]);
  return [
    [layout.delegate, "delegate"],
    [layout.value, layout.meaning],
    [layout.cost, "cost"],
    [layout.id, "id"],
  ];
}

function rolesIn(layout: Layout): [column: number, role: string][] {
  return [
    ...ballotRolesIn(layout),
    [layout.voter, "voter"],
    [layout.topic ?? -1, "topic"],
    [layout.stake ?? -1, "stake"],
  ];
}

async function previewBallots(content: Uint8Array, entry: BallotsEntry): Promise<Preview> {
  const { format, source } = await open(content, entry, (sheet) => holdsBallots(sheet, entry));
  if (format === "json") {
    const election = await parseElection(content, { ...entry, awaitsPresence: true });
    return {
      ...(await previewBallots(new TextEncoder().encode([...writeElectionCsv(election)].join("")), {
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
  const { ignore = [], choices = [], attributes = [], ...columns } = entry.columns ?? {};
  const named = rolesByName(table.headings, [
    ...Object.entries(columns).map(([role, name]): Named => [name, role]),
    ...choices.map((name, at): Named => [name, `choice ${at + 1}`]),
    ...attributes.map((name): Named => [name, "attribute"]),
    ...passedOver(entry, ignore),
    [entry.time, "time"],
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

/** Null for a file that cannot be opened at all. */
export const previewDelegates = (content: Uint8Array, entry: BallotsEntry): Promise<Preview | null> =>
  previewBallots(content, entry).catch(unlessBadInput);
