import type { CompareResult, TallyResult } from "../../../election/results/count.js";
import { listed, printable } from "../../../runtime/text.js";
import { amountText, numberOf, percent, shown } from "../sentences.js";
import { andMore, paragraphs, table, type Paragraph } from "../text/layout.js";
import {
  basisOf,
  castOf,
  certaintyOf,
  COMPARISON_KEY,
  comparisonTable,
  headlineOf,
  turnoutOf,
} from "./sentences.js";

const MOST_VOTES = 20;

export function summariseTally(result: TallyResult): string {
  return paragraphs(
    ...result.questions.flatMap((question): Paragraph[] => {
      const { totals, weights } = question;
      const rows = totals
        .slice(0, MOST_VOTES)
        .map(({ vote, weight, least, most }) => [
          shown(vote),
          amountText(weight),
          percent(numberOf(weight) / (castOf(question) || 1)),
          least && most && least !== most ? `from ${amountText(least)} to ${amountText(most)}` : "",
        ]);
      return [
        [
          `${question.question === null ? "" : `${printable(question.question)}\n`}${headlineOf(question, result)}`,
          ...table(rows, [1, 2]),
          andMore(totals.length, MOST_VOTES),
          certaintyOf(question),
          turnoutOf(question),
          weights.length > 0 &&
            `Most was cast by ${listed(weights.slice(0, 3).map(({ voter, exactWeight }) => `${shown(voter)} (${amountText(exactWeight)})`))}.`,
          basisOf(question, result),
        ],
      ];
    }),
    [
      result.rule === "even" && "Checked exactly against its certificate: the split, and all the totals.",
      result.rule === "popular" &&
        "Checked exactly against its certificate: the popularity, the totals and their bounds.",
    ],
  );
}

export const summariseCompare = (result: CompareResult): string =>
  paragraphs(table(comparisonTable(result), [1, 2, 3, 4, 5, 6, 7]), [
    COMPARISON_KEY,
    ...result.rules.map(
      ({ rule, error }) =>
        error !== undefined &&
        `${rule} used floats, and its weights may be off by up to ${error.toPrecision(1)}.`,
    ),
  ]);
