// Writes the rows that the menus and the table of limits ask for, in the grammar of expressions.
import { spelledName } from "../../../../election/data/expressions/syntax.js";
import { formatFraction, parseRational } from "../../../../math/exact/notation.js";
import type { Grouping, Limit } from "../../explore/findings.js";

export interface FamilyDraft {
  readonly grouping: Grouping;
  /** One of the election's sums; or, if absent, the followers. */
  readonly sum?: string;
  readonly relation: "<=" | ">=";
  /** A column of the grouping's table, or one number for all. */
  readonly bound: { readonly column: string } | { readonly number: string };
}

const inQuotes = (text: string): string => `"${text.replace(/["\\]/g, "\\$&")}"`;

/** A name that no row has yet, and that an LP file can keep. */
function freeName(wanted: string, rows: readonly string[]): string {
  const plain = wanted.replace(/[^\p{L}\p{N}]+/gu, "_").replace(/^_|_$/g, "") || "limit";
  const isTaken = (name: string): boolean => rows.some((row) => row.startsWith(`${name}:`));
  let name = plain;
  for (let number = 2; isTaken(name); number++) name = `${plain}_${number}`;
  return name;
}

export function familyText({ grouping, sum, relation, bound }: FamilyDraft, rows: readonly string[]): string {
  const { column, table } = grouping;
  const each = column === undefined ? "p" : "g";
  const member = column === undefined ? "" : `.${spelledName(column)}`;
  let left = `sum(${spelledName(sum ?? "")} where voter${member} = ${each})`;
  if (sum === undefined)
    left = member ? `sum(count where delegate${member} = ${each})` : `followers(${each})`;
  const right = "column" in bound ? `${each}.${spelledName(bound.column)}` : bound.number.trim();
  const name = freeName("column" in bound ? bound.column : (sum ?? "followers"), rows);
  return `${name}: ${left} ${relation} ${right} for each ${each} in ${table ? spelledName(table) : `people${member}`}`;
}

const QUOTED = String.raw`"(?:[^"\\]|\\.)*"`;
/** A row that ends in a number or a table's cell, and then perhaps in its loop, which may have a condition. */
const ROW = new RegExp(
  String.raw`^(?<left>.*?[=≤≥]\s*)(?<bound>-?[\d./]+|\w+\.(?:${QUOTED}|[\p{L}\p{N}_ ]+?))` +
    String.raw`(?<loop>\s+for each (?<each>\w+) in .+?(?: where (?<condition>.+))?)?$`,
  "su",
);

const partsOf = (row: string): Partial<Record<string, string>> => ROW.exec(row.trim())?.groups ?? {};

/** Whether `withBound` can change it: its right-hand side must stand in the row as it is. */
export function isChangeable({ entry, rhs, key }: Limit): boolean {
  const { bound, loop } = partsOf(entry);
  if (bound === undefined || (loop === undefined) !== (key === undefined)) return false;
  const number = parseRational(bound);
  return number === null ? loop !== undefined : formatFraction(number) === rhs;
}

/** Such as ` where d != "Sales"`, to follow a loop that may have a condition already. */
function narrowed(row: string, test: string): string {
  const { condition } = partsOf(row);
  if (condition === undefined) return `${row.trim()} where ${test}`;
  const start = row.trim().slice(0, -condition.length);
  return `${start}${/\bor\b/.test(condition) ? `(${condition})` : condition} and ${test}`;
}

/** The rows after one limit has got another bound. One of a family leaves it, as an exception with a row of its own. */
export function withBound(rows: readonly string[], limit: Limit, siblings: number, number: string): string[] {
  const { entry, key } = limit;
  const { left = "", loop = "", each, condition } = partsOf(entry);
  const at = rows.indexOf(entry);
  if (key === undefined || siblings === 0) return rows.with(at, `${left}${number}${loop}`);
  const [, name = "limit", unnamed] = /^(?:([\p{L}\p{N}_ .-]+):)?\s*(.*)$/su.exec(left) ?? [];
  const bareLoop = condition === undefined ? loop : loop.slice(0, -` where ${condition}`.length);
  const exception = `${freeName(`${name} ${key}`, rows)}: ${unnamed}${number}${bareLoop} where ${each} = ${inQuotes(key)}`;
  return rows.toSpliced(at, 1, narrowed(entry, `${each} != ${inQuotes(key)}`), exception);
}

/** An exception that is removed goes back into its family, which is the nearest row before it that leaves it out. */
export function withoutLimits(rows: readonly string[], removed: readonly string[]): string[] {
  const left = [...rows];
  rows.forEach((row, at) => {
    const [, each, key] = new RegExp(`^(\\w+) = (${QUOTED})$`).exec(partsOf(row).condition ?? "") ?? [];
    if (!removed.includes(row) || !key) return;
    const test = `${each} != ${key}`;
    const family = left.findLastIndex((other, place) => place < at && other.includes(test));
    if (family >= 0)
      left[family] = left[family]
        .replace(` and ${test}`, "")
        .replace(`${test} and `, "")
        .replace(` where ${test}`, "");
  });
  return left.filter((_, at) => !removed.includes(rows[at]));
}
