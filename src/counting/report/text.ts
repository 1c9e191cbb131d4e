import type { CompareResult, QuestionResult, TallyHead } from "../results/count.js";
import { listed, printable, percent } from "../../runtime/text.js";
import { amountText, numberOf, shown } from "../../report/sentences.js";
import { andMore, paragraphs, table, type Paragraph } from "../../report/text/layout.js";
import {
  basisOf,
  castOf,
  certaintyOf,
  COMPARISON_KEY,
  comparisonTable,
  contestTable,
  EVEN_COUNT,
  headlineOf,
  stakeAccountOf,
  totalsKeyOf,
} from "./sentences.js";

const MOST_VOTES = 20;

export function questionLines(question: QuestionResult, result: TallyHead): Paragraph {
  const { totals, weights, pairwise } = question;
  const rows = totals
    .slice(0, MOST_VOTES)
    .map(({ vote, weight, least, most }) => [
      shown(vote),
      amountText(weight),
      percent(numberOf(weight) / (castOf(question) || 1)),
      least && most && least !== most ? `from ${amountText(least)} to ${amountText(most)}` : "",
    ]);
  return [
    `${question.question === null ? "" : `${printable(question.question)}\n`}${headlineOf(question, result)}`,
    ...table(rows, [1, 2]),
    andMore(totals.length, MOST_VOTES),
    totalsKeyOf(question),
    ...(pairwise && pairwise.length <= 8
      ? table(
          contestTable(question),
          pairwise.map((_, at) => at + 1),
        )
      : []),
    certaintyOf(question),
    stakeAccountOf(question),
    weights.length > 0 &&
      `Most was cast by ${listed(weights.slice(0, 3).map(({ voter, exactWeight }) => `${shown(voter)} (${amountText(exactWeight)})`))}.`,
    result.rule !== "even" && basisOf(question, result),
  ];
}

export function checkedLines(result: TallyHead): Paragraph {
  return [
    result.rule === "even" && EVEN_COUNT,
    result.rule === "even" && "Checked exactly against its certificate: the split, and all the totals.",
    result.rule === "popular" &&
      "Checked exactly against its certificate: the popularity, the totals and their bounds.",
  ];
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
