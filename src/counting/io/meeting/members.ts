// Reads the table of members.
import { formatDecimal } from "../../../math/exact/notation.js";
import { add as plus, equal, sign, type Rational } from "../../../math/exact/rational.js";
import { InputError } from "../../../runtime/errors.js";
import { foldCase } from "../../../runtime/names.js";
import { counted, listed, quote } from "../../../runtime/text.js";
import { isFiller, missingVoter, refuseExtraCells } from "../../../io/read/ballots/odd-rows.js";
import { nameIn } from "../../../io/read/cells/cells.js";
import { looksNumeric, NumberReader } from "../../../io/read/cells/numbers.js";
import { Rows } from "../../../io/read/cells/rows.js";
import { columnsIn, contentOf } from "../../../io/read/layouts/column-content.js";
import { headerlessRows, sampleOf } from "../../../io/read/layouts/header.js";
import { isKnown } from "../../../io/read/layouts/headings.js";
import {
  findColumn,
  nameOfColumn,
  openAttachment,
  openSideTable,
  type SideTable,
} from "../../../io/read/layouts/side-table.js";
import { thousandsDoubts } from "../doubts/tables.js";
import { StakeSum, totalRowsIn } from "../doubts/register-signs.js";
import { passedOver, refuseSpareColumns, rowFilter, type SpareColumn } from "./columns.js";
import type { MeetingDocument } from "./document.js";
import { missingColumn, type Misfit } from "./misfits.js";
import { add, set, type Choice, type Query } from "./queries.js";
import type { Register } from "./roll.js";
import type { MembersEntry } from "./schema.js";
import type { TableSource } from "./sources.js";
import { readerQuery, stop } from "./stops.js";

/** Without a header, the headings are the columns' numbers. `voter` is −1 where no heading tells it. */
type MembersTable = SideTable & { readonly headings: readonly string[] };

interface MemberRow {
  readonly name: string;
  readonly line: number;
  readonly stake: Rational | null;
  readonly text: string;
  readonly kind: "member" | "total" | "left-out";
}

export async function openMembers(
  entry: MembersEntry,
  given: Omit<TableSource, "sheets">,
): Promise<MembersTable> {
  const { voter, stake, encoding, decimal } = entry;
  const attachment = { ...given, encoding, decimal };
  if (entry.header === false) {
    const { source, ...common } = await openAttachment(attachment, "stake", {}, () => true);
    const isList = !stake && !entry.ignore && !source.isSheet;
    const rows = isList ? new Rows(source, "\t", 0, 1, "#") : headerlessRows(source);
    const width = Math.max(1, ...sampleOf(rows).map(({ length }) => length));
    const headings = Array.from({ length: width }, (_, at) => String(at + 1));
    return { ...common, rows, headings, words: headings, voter: findColumn(headings, voter ?? "1") };
  }
  const attempts = [
    // A list of one column must not be split at the spaces and commas of its names.
    ...(stake ? [] : [() => openSideTable(attachment, "present", {})]),
    ...(stake ? [] : [() => openSideTable({ ...attachment, voter }, "present", {})]),
    () => openSideTable({ ...attachment, voter, stake: stake ?? "" }, "stake", {}),
  ];
  for (const attempt of attempts) {
    const table = await attempt().catch((error: unknown) => {
      if (attempt === attempts.at(-1) || !(error instanceof InputError)) throw error;
    });
    if (!table?.headings) continue;
    const column = voter ? findColumn(table.headings, voter) : table.voter;
    if (column >= 0 || attempt === attempts.at(-1))
      return { ...table, headings: table.headings, voter: column };
  }
  throw new InputError("The table of members is empty. Give a row to each member.", {
    code: "malformed-file",
    file: given.file,
  });
}

/** Stops unless it is clear where the table begins, and which column names the members. */
function checkHeader({ data, placeOf }: MeetingDocument, { headings, words, voter }: MembersTable): void {
  const { file, header, ...named } = data.members ?? {};
  const mayBeMember = headings[voter] !== named.voter && !words.some(isKnown);
  if (header === undefined && (headings.some(looksNumeric) || voter >= 0) && mayBeMember) {
    const query: Query = {
      code: "reading",
      file,
      text: `Is the first row of ${file}, with ${listed(headings.map(quote))}, a header or a member?`,
      advice: 'Give "members" the key "header": true or "header": false.',
      choices: [
        { label: "A header", edits: [set(["members", "header"], true)] },
        { label: "A member", edits: [set(["members", "header"], false)] },
      ],
    };
    throw stop("ambiguous", [query], placeOf(["members"]));
  }
  if (voter >= 0) return;
  const query: Query = {
    code: "voter-column",
    file,
    text: `Which of the columns ${listed(headings.map(quote), 20)} of ${file} names the members?`,
    advice: 'Give it as "voter" in "members". For a table without a header, give "header": false.',
    choices: headings.map((label, at) => ({
      label,
      edits: [set(["members", "voter"], nameOfColumn(headings, at))],
    })),
  };
  throw stop("missing-column", [query], placeOf(["members"]));
}

function rolesFor({ stake }: MembersEntry, { name, cells }: SpareColumn): Choice[] {
  if (!["numbers", "row-numbers"].includes(contentOf(cells).kind)) return [];
  const former = stake ? [add(["members", "ignore"], stake)] : [];
  return [
    {
      label: `It holds the stakes, in place of ${stake ? quote(stake) : "one vote each"}`,
      edits: [set(["members", "stake"], name), ...former],
    },
  ];
}

function stakesMisfit(table: MembersTable): Misfit {
  const { headings, voter } = table;
  const { cells } = columnsIn(table, [...headings.keys()]);
  const candidates = [...headings.keys()]
    .filter((column) => column !== voter && cells[column].some(looksNumeric))
    .map((column) => nameOfColumn(headings, column));
  return {
    role: "members",
    path: ["members", "stake"],
    purpose: "holds the stakes",
    candidates,
    likely: candidates.length === 1 ? candidates[0] : undefined,
    others: [{ label: "None: each member has one vote", edits: [set(["members", "stake"])] }],
  };
}

function rowsOf(document: MeetingDocument, table: MembersTable, stakeColumn: number): MemberRow[] {
  const { members = {}, strike = [] } = document.data;
  const rows = table.rows.fork();
  const cursor = { ...table, rows };
  const { keeps } = rowFilter(document, "members", table.headings);
  const [totals, struck] = [[members.total ?? []].flat(), strike].map(
    (names) => new Set(names.map(foldCase)),
  );
  const numbers = new NumberReader(rows, [stakeColumn], table.settings.decimal);
  const kindOf = (name: string): MemberRow["kind"] => {
    if (totals.has(foldCase(name))) return "total";
    return struck.has(foldCase(name)) || !keeps((column) => rows.text(column)) ? "left-out" : "member";
  };
  const all: MemberRow[] = [];
  while (rows.next()) {
    if (isFiller(cursor)) continue;
    refuseExtraCells(cursor);
    const name = nameIn(rows, table.voter);
    const [kind, text] = [kindOf(name), rows.text(stakeColumn)];
    if (name === "" && kind === "member") throw missingVoter(rows);
    const isRead = stakeColumn >= 0 && (kind !== "left-out" || looksNumeric(text));
    const stake = isRead ? numbers.stake(stakeColumn, name) : null;
    if (kind === "member" && sign(stake ?? 0) < 0)
      throw rows.fault(`The stake of ${quote(name)} is negative. Give 0 or more.`, { code: "bad-number" });
    all.push({ name, line: rows.line, stake, text, kind });
  }
  return all;
}

/** A row of totals holds the sum of the block above it, of the one below, or of the whole table. */
function checkTotals(all: readonly MemberRow[], file: string): void {
  const blocks: MemberRow[][] = [[]];
  for (const row of all) {
    if (row.kind === "total") blocks.push([]);
    else blocks[blocks.length - 1].push(row);
  }
  const sumsOf = (rows: readonly MemberRow[]): StakeSum[] =>
    [rows.filter(({ kind }) => kind === "member"), rows].map(
      (some) => new StakeSum(some.map(({ stake }) => stake ?? 0)),
    );
  const totals = all.filter(({ kind }) => kind === "total");
  const whole = totals.length > 0 ? sumsOf(blocks.flat()) : [];
  totals.forEach(({ name, stake, line }, at) => {
    const sums = [...sumsOf(blocks[at]), ...sumsOf(blocks[at + 1]), ...whole];
    if (stake === null || sums.some((own) => own.isRoughly(stake))) return;
    const query: Query = {
      code: "total-row",
      file,
      line,
      text: `The stakes above ${quote(name)} add up to ${formatDecimal(sums[0].value)}, not to this total.`,
      advice: 'Mend the table, or move the name from "total" to "strike".',
      choices: [
        {
          label: "Pass over the row",
          edits: [{ action: "remove", path: ["members", "total"], value: name }, add(["strike"], name)],
        },
      ],
    };
    throw stop("bad-number", [query]);
  });
}

function repeatQuery(file: string, earlier: MemberRow, { name, line, stake }: MemberRow): Query {
  const isSame = stake === null || equal(stake, earlier.stake ?? 0);
  return {
    code: "repeated-member",
    file,
    line,
    text: `${quote(name)} is also on line ${earlier.line} of ${file}. Two members cannot have one name.`,
    advice: `If it is one member, give "members" the key "repeats": "sum" to add the rows up${isSame ? ', or "same" to count one' : ""}.`,
    choices: [
      { label: "A member's rows add up", edits: [set(["members", "repeats"], "sum")] },
      ...(isSame ? [{ label: "A member counts once", edits: [set(["members", "repeats"], "same")] }] : []),
    ],
  };
}

/** One row for each member. */
function merged({ data }: MeetingDocument, rows: readonly MemberRow[], file: string): MemberRow[] {
  const { repeats, stake: column } = data.members ?? {};
  const byName = new Map<string, MemberRow>();
  for (const given of rows) {
    const row = column ? given : { ...given, stake: 1 };
    const key = data.delegates?.caseSensitive ? row.name : foldCase(row.name);
    const earlier = byName.get(key);
    if (row.stake === null && !(earlier && repeats))
      throw new InputError(`${quote(row.name)} has no stake. Give a number, or 0.`, {
        code: "bad-number",
        file,
        line: row.line,
      });
    if (!earlier) byName.set(key, row);
    else if (repeats === "sum")
      byName.set(key, { ...earlier, stake: plus(earlier.stake ?? 0, row.stake ?? 0) });
    else if (!repeats || (row.stake !== null && !equal(row.stake, earlier.stake ?? 0)))
      throw stop("duplicate", [repeatQuery(file, earlier, row)]);
  }
  return [...byName.values()];
}

function totalQueries(all: readonly MemberRow[], file: string, isPerson: (name: string) => boolean): Query[] {
  const suspectsIn = (rows: readonly MemberRow[]): MemberRow[] => {
    const [names, stakes] = [rows.map(({ name }) => name), rows.map(({ stake }) => stake ?? 0)];
    return totalRowsIn(names, stakes, (row) => isPerson(names[row])).map((row) => rows[row]);
  };
  // A total that was named closes a block, and one may also sum up rows that are left out.
  const suspects = new Set([...suspectsIn(all), ...suspectsIn(all.filter(({ kind }) => kind === "member"))]);
  return [...suspects]
    .filter(({ kind }) => kind === "member")
    .map(({ name, line }) => ({
      code: "total-row",
      file,
      line,
      text: `${quote(name)} looks like a row of totals.`,
      advice: 'Add the name to "total" in "members" if it is one, or to "admit" if it is a member.',
      choices: [
        { label: "It is a total", edits: [add(["members", "total"], name)], isGuess: true },
        { label: "It is a member", edits: [add(["admit"], name)] },
      ],
    }));
}

/** `isPerson` tells the names that another table has, which are no rows of totals. */
export function readMembers(
  document: MeetingDocument,
  source: TableSource,
  table: MembersTable,
  isPerson: (name: string) => boolean,
): Register {
  const { data, fault } = document;
  const { members = {} } = data;
  const { headings } = table;
  const file = table.rows.source.file ?? source.file;
  checkHeader(document, table);
  const stakeColumn = members.stake ? findColumn(headings, members.stake) : -1;
  if (members.stake && (stakeColumn < 0 || stakeColumn === table.voter))
    throw missingColumn(document, headings, { ...stakesMisfit(table), name: members.stake });
  const { columns: filtered } = rowFilter(document, "members", headings);
  const used = new Set([
    table.voter,
    stakeColumn,
    ...filtered,
    ...passedOver(document, "members", source, headings),
  ]);
  const cellsOf = (column: number): string[] => columnsIn(table, [column]).cells[0];
  const names = new Set(used.size < headings.length ? cellsOf(table.voter).map(foldCase) : []);
  const columns = {
    headings,
    used,
    cellsOf,
    isPerson: (name: string) => isPerson(name) || names.has(foldCase(name)),
  };
  refuseSpareColumns(document, "members", columns, (column) => rolesFor(members, column));

  const all = rowsOf(document, table, stakeColumn);
  const rows = all.filter(({ kind }) => kind === "member");
  if (rows.length === 0)
    throw fault(
      ["members"],
      `${file} has no member${members.only ? ' that "only" keeps' : ""}. Give a row to each.`,
    );
  const unclear = table.settings.decimal
    ? []
    : thousandsDoubts(
        table,
        rows.map(({ text }) => text),
      );
  if (unclear.length > 0) throw stop("ambiguous", [readerQuery("members", unclear[0])]);
  const totals = totalQueries(all, file, isPerson);
  if (totals.length > 0) throw stop("totals-row", totals);
  checkTotals(all, file);

  const counting = merged(document, rows, file);
  const leftOut = all.filter(({ kind }) => kind === "left-out").map(({ name }) => name);
  return {
    names: counting.map(({ name }) => name),
    stakes: counting.map(({ stake }) => stake ?? 0),
    leftOut,
    notes: [
      ...table.notes,
      ...(leftOut.length > 0
        ? [`Left out ${counted(leftOut.length, "row")} of the members: ${listed(leftOut.map(quote))}.`]
        : []),
    ],
  };
}
