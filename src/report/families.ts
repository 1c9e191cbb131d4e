// Thousands of rows are told by family, and within each family the tightest first.
import type { Fraction } from "../election/results/common.js";
import type { RowReport } from "../election/results/side-rows.js";
import { fractionValue, toNumber } from "../math/exact/notation.js";
import { RELATION_SIGNS } from "../math/lp/writers/text.js";
import { appendTo } from "../runtime/arrays.js";
import { counted, grouped, listed, printable, shorten } from "../runtime/text.js";

const LINE = 76;
const MOST_KEYS_IN_A_CONFLICT = 40;

const numberOf = (fraction: Fraction | null = null): number =>
  fraction ? toNumber(fractionValue(fraction)) : 0;

const brief = (fraction: Fraction | null, digits = 7): string =>
  fraction && /^-?\d{1,15}$/.test(fraction)
    ? fraction
    : String(Number(numberOf(fraction).toPrecision(digits)));

export const shownKey = (key = ""): string => printable(shorten(key, 40));

/** The rows of each family by its name, and those of none. */
export function byFamily(rows: readonly RowReport[]): {
  families: Map<string, RowReport[]>;
  single: RowReport[];
} {
  const families = new Map<string, RowReport[]>();
  for (const row of rows) if (row.family !== undefined) appendTo(families, row.family, row);
  return { families, single: rows.filter(({ family }) => family === undefined) };
}

/** The binding rows come first, by what they cost and then by their size. The others follow by their share of slack. */
export function tightestFirst(rows: readonly RowReport[]): RowReport[] {
  const measured = rows.map((row) => {
    const size = Math.max(Math.abs(numberOf(row.value)), Math.abs(numberOf(row.rhs)));
    return { row, size, slack: size && numberOf(row.slack) / size, dual: Math.abs(numberOf(row.dual)) };
  });
  return measured
    .sort((a, b) => a.slack - b.slack || b.dual - a.dual || b.size - a.size)
    .map(({ row }) => row);
}

/** "12 rows, 2 binding". */
export function familyCount(rows: readonly RowReport[]): string {
  const binding = rows.filter(({ slack }) => slack === "0").length;
  return `${counted(rows.length, "row")}, ${binding === 0 ? "none" : grouped(binding)} binding`;
}

function briefRow({ key, value, slack, relation, rhs, dual = "0" }: RowReport): string {
  const standing =
    slack === "0" ? `at ${brief(rhs)}` : `${brief(value)} ${RELATION_SIGNS[relation]} ${brief(rhs)}`;
  return `${shownKey(key)} ${standing}${dual === "0" ? "" : ` (dual ${brief(dual, 3)})`}`;
}

/** "12 rows, 1 binding: Sales at 14, IT 9.5 ≤ 10, …", with as many rows as fit a line. */
export function familyLine(rows: readonly RowReport[]): string {
  const [first, ...others] = tightestFirst(rows);
  let line = `${familyCount(rows)}: ${briefRow(first)}`;
  for (const row of others) {
    const longer = `${line}, ${briefRow(row)}`;
    if (longer.length > LINE) return `${line}, …`;
    line = longer;
  }
  return line;
}

/** For each family in a conflict: "budget for Sales (≤ 14) and IT (≤ 10)". */
export const familiesInConflict = (families: ReadonlyMap<string, readonly RowReport[]>): string[] =>
  Array.from(families, ([family, rows]) => {
    const members = rows.map(
      ({ key, relation, rhs }) => `${shownKey(key)} (${RELATION_SIGNS[relation]} ${brief(rhs)})`,
    );
    return `${shownKey(family)} for ${listed(members, MOST_KEYS_IN_A_CONFLICT)}`;
  });
