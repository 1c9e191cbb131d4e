import { formatDecimal, formatFraction, fractionValue, toNumber } from "../../math/exact/notation.js";
import { add, divide, equal, less, multiply, sum, type Rational } from "../../math/exact/rational.js";
import { listed, quote } from "../../runtime/text.js";
import { baseOf, SIMPLE_MAJORITY } from "../data/questions/motion.js";
import { parseThreshold, type Procedure, type Turnout } from "../data/questions/procedure.js";
import type { QuestionResult } from "./count.js";

const SHARES: Record<string, string> = {
  "1/2": "half",
  "1/3": "a third",
  "2/3": "two thirds",
  "1/4": "a quarter",
  "3/4": "three quarters",
  "1": "all",
};

/** "two thirds", or "more than 60%". */
export function thresholdText(text: string): string {
  const { share = 0, isStrict = false } = parseThreshold(text) ?? {};
  const words = text.includes("%")
    ? `${formatDecimal(multiply(share, 100))}%`
    : (SHARES[formatFraction(share)] ?? formatFraction(share));
  return `${isStrict ? "more than " : ""}${words}`;
}

/** All that those who voted cast, and with it the stake that was lost. */
export function turnoutIn({
  weights,
  unrepresented,
}: Pick<QuestionResult, "weights" | "unrepresented">): Turnout {
  const represented = sum(weights.map(({ exactWeight = "0" }) => fractionValue(exactWeight)));
  return { represented, all: add(represented, fractionValue(unrepresented)) };
}

/** The stake for a motion, and that of which its majority is a share. */
export function supportIn(
  question: QuestionResult,
  procedure: Procedure,
): [inFavour: Rational, base: Rational] {
  const [inFavour, against] = [procedure.for, procedure.against].map((answers) =>
    sum(
      question.totals
        .filter(({ vote }) => answers?.includes(vote))
        .map(({ weight }) => fractionValue(weight)),
    ),
  );
  return [inFavour, baseOf(procedure, inFavour, against, turnoutIn(question))];
}

/** With as many digits as it takes not to look like the threshold that it is held against. */
function shareText(part: Rational, whole: Rational, threshold: string): string {
  const [share, needed] = [divide(part, whole || 1), parseThreshold(threshold)?.share ?? 0];
  const rounded = (value: Rational, digits: number): number =>
    Number((100 * toNumber(value)).toFixed(digits));
  const digits = [1, 2, 3, 4, 6, 9].find(
    (places) => equal(share, needed) || rounded(share, places) !== rounded(needed, places),
  );
  if (digits) return `${rounded(share, digits)}%`;
  return `just ${less(share, needed) ? "under" : "over"} ${rounded(needed, 1)}%`;
}

/** The outcome of a question in one sentence. */
export function outcomeOf(question: QuestionResult): string {
  const { winners, procedure, quorate = true, passed, tied = [] } = question;
  if (!quorate && procedure?.quorum) {
    const { represented, all } = turnoutIn(question);
    return `${passed === false ? "Not passed" : "No result"}: no quorum, with ${shareText(represented, all, procedure.quorum)} represented and ${thresholdText(procedure.quorum)} needed.`;
  }
  const end = procedure?.quorum ? "; quorum met." : ".";
  if (procedure && passed !== undefined) {
    const { majority = SIMPLE_MAJORITY, of } = procedure;
    let base = "";
    if (of === "all") base = " of all the stake";
    if (of === "voting") base = " of those voting";
    return `${passed ? "Passed" : "Not passed"}: ${shareText(...supportIn(question, procedure), majority)}${base} for, ${thresholdText(majority)} needed${end}`;
  }
  const names = (answers: readonly string[]): string => listed(answers.map(quote), 20);
  if (winners.length === 0)
    return question.turnout.voters === 0
      ? "Nobody voted."
      : `Nothing wins, as no stake is behind any answer${end}`;
  const seats = procedure?.seats ?? 1;
  if (seats === 1 && winners.length > 1) return `It is a tie between ${names(winners)}${end}`;
  const sure = winners.filter((winner) => !tied.includes(winner));
  const left = seats - sure.length;
  const parts = [
    sure.length > 0 && `${names(sure)} ${sure.length === 1 ? "wins" : "win"}`,
    tied.length > 0 && `${names(tied)} tie for ${left === 1 ? "the last seat" : `${left} seats`}`,
  ];
  return `${parts.filter(Boolean).join("; ")}${end}`;
}
