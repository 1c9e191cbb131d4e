// The limits at an answer as tables: one for each family, and one for the single limits. The tightest come first.
import { formatDecimal, fractionValue } from "../../../math/exact/notation.js";
import { RELATION_SIGNS } from "../../../math/lp/writers/text.js";
import { valueText } from "../../../report/alternatives.js";
import { numberOf } from "../../../report/sentences.js";
import { appendTo } from "../../../runtime/arrays.js";
import { shorten } from "../../../runtime/text.js";
import { brief } from "./brief-number.js";
import type { Limit, TextTable } from "./findings.js";

export interface LimitTable extends TextTable {
  /** One for each row. */
  readonly limits: readonly Limit[];
}

/** The slack as a share of the bound, so that limits of any size compare. One that cannot be met comes first. */
function roomOf({ slack, rhs, attainable, drawn }: Limit): number {
  if (attainable !== undefined || drawn?.holds === false) return -1;
  return numberOf(slack ?? "1") / Math.max(1, Math.abs(numberOf(rhs)));
}

const optional = (value?: string | null): string => (value ? valueText(value) : "");

type Columns = Record<string, (limit: Limit) => string>;

function slackText(slack: string | null): string {
  if (slack?.startsWith("-")) return `broken by ${valueText(slack.slice(1))}`;
  return slack === "0" ? "binding" : optional(slack);
}

function tableOf(title: string, given: readonly Limit[]): LimitTable {
  const limits = given.toSorted((a, b) => roomOf(a) - roomOf(b));
  const isAverage = limits.some(({ drawn, dual }) => drawn ?? dual);
  // A lottery has more to say, and its table no more room.
  const values: Columns = isAverage
    ? { "On average": ({ value, slack }) => `${optional(value)}${slack === "0" ? ", binding" : ""}` }
    : { Value: ({ value }) => optional(value), Slack: ({ slack }) => slackText(slack) };
  const columns: Columns = {
    ...values,
    "This draw": ({ drawn }) => `${optional(drawn?.value)}${drawn?.holds === false ? ", breaks it" : ""}`,
    "Shadow price": ({ dual }) => (dual === undefined ? "" : brief(formatDecimal(fractionValue(dual)))),
    "Nearest that works": ({ attainable }) => optional(attainable),
  };
  const used = Object.entries(columns).filter(([, cellOf]) => limits.some(cellOf));
  return {
    title,
    headings: ["Limit", "Bound", ...used.map(([heading]) => heading)],
    rows: limits.map((limit) => [
      shorten(limit.key ?? limit.name ?? limit.row.replace(/\s*[<>]?=\s*[-\d./]+$/, ""), 60),
      `${RELATION_SIGNS[limit.relation]} ${valueText(limit.rhs)}`,
      ...used.map(([, cellOf]) => cellOf(limit)),
    ]),
    limits,
  };
}

export function limitTables(limits: readonly Limit[]): LimitTable[] {
  const byTitle = new Map<string, Limit[]>();
  for (const limit of limits)
    appendTo(byTitle, limit.family === undefined ? "Your limits" : `Your limits: ${limit.family}`, limit);
  return Array.from(byTitle, ([title, own]) => tableOf(title, own));
}
