import type { Objective } from "../election/data/objectives.js";
import { isBuiltIn, type Aim } from "../election/data/problem.js";
import type { Fraction } from "../election/results/common.js";
import type { RowReport } from "../election/results/side-rows.js";
import {
  formatDecimal,
  formatFraction,
  fractionValue,
  parseRational,
  toNumber,
} from "../math/exact/notation.js";
import { RELATION_SIGNS } from "../math/lp/writers/text.js";
import { grouped, printable, shorten } from "../runtime/text.js";
import { byFamily, familyLine, shownKey, tightestFirst } from "./families.js";

const OBJECTIVE_NAMES: Record<Objective, string> = {
  cost: "total cost",
  rank: "sum of ranks",
  direct: "number of direct voters",
  "max-rank": "worst rank used",
  "max-weight": "most votes cast by one voter",
};

/** What follows "the": "total cost", "total travel", "value of cost + 2 travel". */
export function objectiveName(objective: string): string {
  if (isBuiltIn(objective)) return OBJECTIVE_NAMES[objective];
  if (objective === "max-followers") return "most followers of one voter";
  const isOneName = /^\p{L}[\p{L}\p{N}_ ]*$/u.test(objective);
  return `${isOneName ? "total" : "value of"} ${printable(shorten(objective, 100))}`;
}

export const extremeOf = ({ maximize }: Aim): string => (maximize ? "greatest" : "least");

/** A number as a decimal where that is exact, and otherwise as the fraction with its rounded value. */
export function exactText(fraction: Fraction): string {
  const value = fractionValue(fraction);
  const decimal = formatDecimal(value);
  if (!/\.\d{60}/.test(decimal)) return decimal;
  const rounded = `about ${Number(toNumber(value).toPrecision(7))}`;
  return fraction.length > 24 ? rounded : `${fraction} (${rounded})`;
}

const MOST_SINGLE_ROWS = 20;
const MOST_FAMILIES = 20;
const MOST_ATTAINABLE = 8;

const LONGEST_ROW = 40;

/** A row of a family goes by its name, and so does another that is long. */
function rowText({ row, family, name }: RowReport): string {
  const isNamed = name !== undefined && (family !== undefined || row.length > LONGEST_ROW);
  return printable(shorten(isNamed ? name : row, 60));
}

/** The same, with its limit. */
function rowLabel(report: RowReport): string {
  const text = rowText(report);
  return text === report.name ? `${text} ${RELATION_SIGNS[report.relation]} ${exactText(report.rhs)}` : text;
}

/** Rows at an answer: the headings, and a line for each. */
export function singleRowTable(rows: readonly RowReport[], label = rowLabel): string[][] {
  const hasDuals = rows.some(({ dual }) => dual !== undefined);
  const lines = rows.map((report) => {
    const { value, slack, dual = "0" } = report;
    const cells = [
      label(report),
      exactText(value ?? "0"),
      slack === "0" ? "0, binding" : exactText(slack ?? "0"),
    ];
    return hasDuals ? [...cells, exactText(dual)] : cells;
  });
  return [["Row", "value", "slack", ...(hasDuals ? ["dual"] : [])], ...lines];
}

/** For a summary: a line for each family, and for each other row or the tightest of many. Empty where there is no answer. */
export function rowTable(rows: readonly RowReport[] = []): string[][] {
  const { families, single } = byFamily(rows.filter(({ value }) => value !== null));
  const more = (total: number, most: number, what: string): string[][] =>
    total > most ? [[`… and ${grouped(total - most)} ${what}`]] : [];
  const shown = single.length > MOST_SINGLE_ROWS ? tightestFirst(single).slice(0, MOST_SINGLE_ROWS) : single;
  const lines = [...families]
    .slice(0, MOST_FAMILIES)
    .map(([family, own]) => [shownKey(family), familyLine(own)]);
  if (shown.length + lines.length === 0) return [];
  return [
    ...(shown.length > 0 ? singleRowTable(shown) : [["Family", "its rows, the tightest first"]]),
    ...more(single.length, MOST_SINGLE_ROWS, "rows, which are no tighter"),
    ...lines,
    ...more(families.size, MOST_FAMILIES, "more families"),
  ];
}

export const DUALS_EXPLAINED =
  "A row's dual is the rate at which the optimum changes as its right-hand side grows.";

/** Whether the user wrote `rhs` itself after the relation, so that another number can take its place. */
function endsWithRhs({ row, rhs }: RowReport): boolean {
  const written = parseRational(
    row
      .split(/[<>=≤≥]/)
      .at(-1)
      ?.trim() ?? "",
  );
  return written !== null && formatFraction(written) === rhs;
}

/** For each row of a conflict that could be met with another right-hand side. */
export function attainableSentences(rows: readonly RowReport[] = []): string[] {
  const sentences = rows.flatMap((report) => {
    if (report.attainable === undefined) return [];
    const others = rows.length > 1 ? ", with all else unchanged," : "";
    const moved = endsWithRhs(report)
      ? ""
      : `, in place of the ${exactText(report.rhs)} that it has with all terms moved to the left and all numbers to the right`;
    return [
      `The nearest right-hand side that would work${others} for "${rowText(report)}" is ${exactText(report.attainable)}${moved}.`,
    ];
  });
  if (sentences.length <= MOST_ATTAINABLE) return sentences;
  return [
    ...sentences.slice(0, MOST_ATTAINABLE - 1),
    `Each of ${grouped(sentences.length - MOST_ATTAINABLE + 1)} more rows has such a side, too.`,
  ];
}
