// Writes the rows that the menus and the table of limits ask for, in the grammar of expressions.
import { Parser } from "../../../../election/data/expressions/parser.js";
import { inQuotes, spelledName, type RowStatement } from "../../../../election/data/expressions/syntax.js";
import { formatFraction, parseRational } from "../../../../math/exact/notation.js";
import { InputError } from "../../../../runtime/errors.js";
import type { Grouping, Limit } from "../../explore/findings.js";

export interface FamilyDraft {
  readonly grouping: Grouping;
  /** One of the election's sums; or, if absent, the followers. */
  readonly sum?: string;
  readonly relation: "<=" | ">=";
  /** A column of the grouping's table, or one number for all. */
  readonly bound: { readonly column: string } | { readonly number: string };
}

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

/** Only the places of a row's parts are wanted, and the election's names do not move those. */
function parsed(row: string): RowStatement | undefined {
  try {
    return new Parser(row, { isQuantity: () => false, isColumn: () => false }).row();
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** Whether `withBound` can change it: its bound must stand by itself on the right. */
export function isChangeable({ row, entry, rhs }: Limit): boolean {
  const right = parsed(row)?.right;
  const written = right && parseRational(row.slice(right.at, right.end).replace(/[()\s]/g, ""));
  const loops = parsed(entry)?.loops;
  return (
    (written ?? null) !== null &&
    formatFraction(written ?? 0) === rhs &&
    loops !== undefined &&
    loops.length <= 1
  );
}

const exclusionOf = ({ loops }: RowStatement, key: string): string =>
  `${loops[0].variable.text} != ${inQuotes(key)}`;

function withRightSide(row: string, number: string): string {
  const { at = 0, end = 0 } = parsed(row)?.right ?? {};
  return row.slice(0, at) + number + row.slice(end);
}

/** The rows after one limit has got another bound. One of a family leaves the loop, and gets a row of its own. */
export function withBound(rows: readonly string[], limit: Limit, siblings: number, number: string): string[] {
  const { entry, row, key = "" } = limit;
  const [at, family] = [rows.indexOf(entry), parsed(entry)];
  // A loop must have a round, so the last of a family takes its place.
  if (!family || siblings === 0) return rows.with(at, withRightSide(row, number));
  const [{ where }] = family.loops;
  const keywordEnd = where && entry.toLowerCase().lastIndexOf("where", where.at) + "where".length;
  const grouped =
    where?.kind === "or" ? `${entry.slice(0, keywordEnd)} (${entry.slice(keywordEnd).trim()})` : entry;
  const narrowed = `${grouped} ${where ? "and" : "where"} ${exclusionOf(family, key)}`;
  return rows.toSpliced(at, 1, narrowed, withRightSide(row, number));
}

/** A row that had left its family goes back to it, so that nobody is left with no limit unawares. */
export function withoutLimits(rows: readonly string[], removed: readonly string[]): string[] {
  const left = rows.filter((row) => !removed.includes(row));
  const leavers = removed.flatMap((row) => parsed(row) ?? []);
  return left.map((row) => {
    const family = parsed(row);
    if (family?.loops.length !== 1) return row;
    return leavers.reduce((text, { name, key }) => {
      if (key === undefined || (family.name ?? name) !== name) return text;
      const test = exclusionOf(family, key);
      return text.replace(` and ${test}`, "").replace(`${test} and `, "").replace(` where ${test}`, "");
    }, row);
  });
}
