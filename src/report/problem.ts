import { isBuiltIn, type Aim } from "../election/data/problem.js";
import type { Objective } from "../election/data/objectives.js";
import type { Fraction } from "../election/results/common.js";
import type { RowReport } from "../election/results/side-rows.js";
import {
  formatDecimal,
  formatFraction,
  fractionValue,
  parseRational,
  toNumber,
} from "../math/exact/notation.js";
import { printable, shorten } from "../runtime/text.js";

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
  const isOneName = /^\p{L}[\p{L}\p{N}_ ]*$/u.test(objective);
  return `${isOneName ? "total" : "value of"} ${printable(shorten(objective, 60))}`;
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

const rowText = ({ row }: RowReport): string => printable(shorten(row, 60));

/** The rows at an answer: the headings, and a line for each. Empty where there is no answer. */
export function rowTable(rows: readonly RowReport[] = []): string[][] {
  const hasDuals = rows.some(({ dual }) => dual !== undefined);
  const lines = rows.flatMap((report) => {
    const { value, slack, dual = "0" } = report;
    if (value === null || slack === null) return [];
    const cells = [rowText(report), exactText(value), slack === "0" ? "0, binding" : exactText(slack)];
    return [hasDuals ? [...cells, exactText(dual)] : cells];
  });
  if (lines.length === 0) return [];
  return [["Row", "value", "slack", ...(hasDuals ? ["dual"] : [])], ...lines];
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
export const attainableSentences = (rows: readonly RowReport[] = []): string[] =>
  rows.flatMap((report) => {
    if (report.attainable === undefined) return [];
    const others = rows.length > 1 ? ", with all else unchanged," : "";
    const moved = endsWithRhs(report)
      ? ""
      : `, in place of the ${exactText(report.rhs)} that it has with all terms moved to the left and all numbers to the right`;
    return [
      `The nearest right-hand side that would work${others} for "${rowText(report)}" is ${exactText(report.attainable)}${moved}.`,
    ];
  });
