import { distance } from "fastest-levenshtein";
import {
  DECIMAL_MARKS,
  EDGE_VALUES,
  FALLBACKS,
  LAYOUTS,
  LIST_MEANINGS,
  NODE_NAMES,
  type Columns,
  type ReadOptions,
} from "../../io/read/options.js";
import { InputError } from "../../runtime/errors.js";
import { nearestName } from "../../runtime/nearest.js";
import { quote } from "../../runtime/text.js";
import { LIBRARY_ONLY, type OptionTable } from "./spec.js";

const COLUMN_ROLES = [
  "voter",
  "delegate",
  "rank",
  "score",
  "cost",
  "id",
  "topic",
  "stake",
  "attribute",
  "choice",
  "ignore",
];

/** The roles that several columns can have, and their lists in `Columns`. */
const LISTS = new Map<string, "attributes" | "choices" | "ignore">([
  ["attribute", "attributes"],
  ["choice", "choices"],
  ["ignore", "ignore"],
]);

/** A heading may hold commas, so only a comma before the next role ends one. */
function parseColumns(text: string, earlier: Columns = {}): Columns {
  return text.split(/,\s*(?=\w+\s*=)/).reduce((given, pair) => {
    const [, role, heading] = /^\s*(\w+)\s*=(.*)$/s.exec(pair) ?? [];
    if (!COLUMN_ROLES.includes(role))
      throw new InputError(
        `Write it as voter=HEADING,delegate=HEADING. The roles are ${COLUMN_ROLES.join(", ")}.`,
        { code: "bad-option", option: "columns" },
      );
    const list = LISTS.get(role);
    if (!list) return { ...given, [role]: heading.trim() };
    return { ...given, [list]: [...(given[list] ?? []), heading] };
  }, earlier);
}

function parseOnly(text: string, earlier: ReadOptions["only"] = {}): ReadOptions["only"] {
  const [, heading, value] = /^(.+?)=(.*)$/s.exec(text) ?? [];
  if (!heading) throw new InputError("Write it as HEADING=VALUE.", { code: "bad-option", option: "only" });
  return { ...earlier, [heading]: [...(Object.hasOwn(earlier, heading) ? earlier[heading] : []), value] };
}

function parseTable(text: string, earlier: ReadOptions["tables"] = {}): ReadOptions["tables"] {
  const [, name, file] = /^\s*(.+?)\s*=(.+)$/s.exec(text) ?? [];
  const refuse = (problem: string): InputError =>
    new InputError(problem, { code: "bad-option", option: "tables" });
  if (!name) throw refuse("Write it as NAME=FILE, as in departments=budgets.csv.");
  if (Object.hasOwn(earlier, name)) throw refuse(`There is a table ${quote(name)} already. Keep one.`);
  return { ...earlier, [name]: file };
}

function checkTables(given: unknown): string[] {
  return partsOf("tables", given, '{ departments: "budgets.csv" }').flatMap(([name, table]) =>
    refusePlainRows(`tables.${name}`, table),
  );
}

function refusePlainRows(option: string, given: unknown): string[] {
  if (!Array.isArray(given)) return [];
  throw new InputError(
    `${option} is a file, by its path or its content. Give plain rows as { content: JSON.stringify(rows) }, or in the election's own data.`,
    { code: "bad-option", option },
  );
}

/** The fields of `Columns`. */
const COLUMN_FIELDS = COLUMN_ROLES.map((role) => LISTS.get(role) ?? role);

function partsOf(option: string, given: unknown, example: string): [string, unknown][] {
  if (typeof given === "object" && given !== null && !Array.isArray(given))
    return Object.entries(given).filter(([, value]) => value !== undefined && value !== null);
  throw new InputError(`${option} must be an object, such as ${example}.`, { code: "bad-option", option });
}

function demandList(option: string, given: unknown): void {
  if (!Array.isArray(given))
    throw new InputError(`${option} must be a list, even of one entry.`, { code: "bad-option", option });
}

function checkColumns(given: unknown): string[] {
  const lists: string[] = [...LISTS.values()];
  return partsOf("columns", given, '{ voter: "Name" }').flatMap(([field, heading]) => {
    if (lists.includes(field)) demandList(`columns.${field}`, heading);
    if (COLUMN_FIELDS.includes(field)) return [];
    const meant = nearestName(field, COLUMN_FIELDS) ?? "";
    if (distance(field.toLowerCase(), meant) > Math.floor(meant.length / 4))
      return [`Ignored ${quote(field)}, which is no role of a column.`];
    throw new InputError(`columns has no field ${quote(field)}. Did you mean ${meant}?`, {
      code: "unknown-option",
      option: `columns.${field}`,
      choices: [meant],
    });
  });
}

function checkOnly(given: unknown): string[] {
  for (const [heading, values] of partsOf("only", given, '{ status: ["active"] }'))
    demandList(`only.${heading}`, values);
  return [];
}

function formatColumns({ attributes = [], choices = [], ignore = [], ...named }: Columns): string[] {
  const roles = [
    ...Object.entries(named).filter(([, heading]) => heading !== undefined),
    ...attributes.map((heading) => ["attribute", heading]),
    ...choices.map((heading) => ["choice", heading]),
    ...ignore.map((heading) => ["ignore", heading]),
  ];
  return roles.length === 0 ? [] : [roles.map((pair) => pair.join("=")).join(",")];
}

const formatOnly = (only: NonNullable<ReadOptions["only"]>): string[] =>
  Object.entries(only).flatMap(([heading, values]) => values.map((value) => `${heading}=${value}`));

/** The options of `readElection` and `parseElection`, and the flags of every command that reads an election. */
export const READ_OPTIONS = {
  values: {
    type: EDGE_VALUES,
    value: "<meaning>",
    help: "what the numbers of an edge list or matrix are: ranks (lower is better), scores (higher is better), or costs",
  },
  missing: {
    type: "text",
    value: "<codes>",
    help: "the cells that hold no value, such as 9,10",
    format: (codes: NonNullable<ReadOptions["missing"]>) => [[codes].flat().join()],
  },
  missingCost: {
    type: "text",
    value: "<forbid|number>",
    help: "what a delegation's cost of NA, NaN or infinity means",
  },
  columns: {
    type: "text",
    value: "<roles>",
    help: 'columns by heading or number, as in "voter=Name,delegate=Proxy,rank=3"; attribute=…, choice=… and ignore=… may repeat',
    check: checkColumns,
    parse: parseColumns,
    format: formatColumns,
  },
  layout: {
    type: LAYOUTS,
    value: "<layout>",
    help: "for a table without a header: an edge a line, a voter and their delegates, or a square",
  },
  lists: {
    type: LIST_MEANINGS,
    value: "<meaning>",
    help: "whether several names in one cell or line are in order or tie",
  },
  relation: {
    type: "text",
    value: "<name>",
    help: "one of a network's relations or matrices, by name or number",
  },
  nodes: {
    type: NODE_NAMES,
    value: "<names>",
    help: "what a network's voters are called; numbers serves where labels repeat",
  },
  only: {
    type: "text",
    value: "<heading=value>",
    help: "count only the rows with this value, as in status=active",
    repeatable: true,
    check: checkOnly,
    parse: parseOnly,
    format: formatOnly,
  },
  topic: {
    type: "text",
    value: "<name>",
    help: "take each voter's rows for this topic, or else their rows with none",
  },
  stakes: { type: "text", value: "<file>", help: "a table voter,stake; a voter without a row has 0" },
  present: {
    type: "text",
    value: "<file>",
    help: "a table or list of those who vote themselves; nobody else can",
  },
  attributes: {
    type: "text",
    value: "<file>",
    help: "a table voter,delegate and a column for each further number on an option, such as travel; no delegate means the direct vote. Or a matrix of one such number",
    repeatable: true,
  },
  people: {
    type: "text",
    value: "<file>",
    help: "a table with a row for each voter: their name, and columns such as department or capacity",
    check: (given) => refusePlainRows("people", given),
  },
  tables: {
    type: "text",
    value: "<name=file>",
    help: "another table for expressions, whose first column names its rows, as in departments=budgets.csv",
    repeatable: true,
    check: checkTables,
    parse: parseTable,
    format: (tables: Record<string, string>) => Object.entries(tables).map((pair) => pair.join("=")),
  },
  fallback: {
    type: FALLBACKS,
    value: "<choice>",
    help: "whether anyone may vote directly as a last resort (the default), or only those who say so",
  },
  sheet: { type: "text", value: "<name>", help: "the workbook's sheet, by name or number" },
  caseSensitive: { type: "switch", help: "keep names apart that differ only in letter case" },
  keepLast: {
    type: "switch",
    help: "count the last answer, vote or delegation of someone who gave several, by the times if there are any",
  },
  tieSeparator: {
    type: "text",
    value: "<text>",
    help: "with one row a voter: what stands between tied names in a cell",
  },
  decimal: { type: DECIMAL_MARKS, value: "<mark>", help: "the decimal mark, where the file leaves it open" },
  encoding: { type: "text", value: "<name>", help: "for text that is not UTF-8, UTF-16 or Windows-1252" },
  file: LIBRARY_ONLY,
  awaitsPresence: LIBRARY_ONLY,
} satisfies OptionTable<ReadOptions>;
