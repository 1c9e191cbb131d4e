import type { CompareResult, QuestionResult, TallyResult } from "../../../election/results/count.js";
import { counted, grouped, listed, quote } from "../../../runtime/text.js";
import { amountText, numberOf, percent, shown } from "../sentences.js";

export const EVEN_COUNT =
  "This is the even count: votes follow only delegations that no others would beat in a majority vote, better ranks first, then delegates nearer to someone who voted, and what is still equal is split evenly.";

export const votesText = (votes: readonly string[]): string => listed(votes.map(quote));

/** The first line of a count. Where the winner is open, it says so at once. */
export function headlineOf(question: QuestionResult, { tieSeed }: TallyResult): string {
  if (question.decided !== false || question.winners.length === 0) return outcomeOf(question);
  return `${outcomeOf(question).slice(0, -1)}, but the tie seed ${quote(tieSeed)} chose this outcome: --rule even gives the one answer that no seed can change.`;
}

export function outcomeOf({ winners }: Pick<QuestionResult, "winners">): string {
  if (winners.length === 0) return "Nobody voted.";
  return winners.length === 1 ? `${votesText(winners)} wins.` : `It is a tie between ${votesText(winners)}.`;
}

export const castOf = ({ totals }: QuestionResult): number =>
  totals.reduce((total, { weight }) => total + numberOf(weight), 0);

export function certaintyOf({ decided, winners }: QuestionResult): string | false {
  if (decided === null || winners.length === 0) return false;
  return decided
    ? "This is decided: no other popular choice of delegations changes it."
    : "Another popular choice of delegations may change this.";
}

export function turnoutOf(result: QuestionResult): string {
  const { turnout, unrepresented } = result;
  const all = castOf(result) + numberOf(unrepresented) || 1;
  const lost =
    unrepresented === "0"
      ? "No vote was lost."
      : `Votes that reached nobody: ${amountText(unrepresented)} (${percent(numberOf(unrepresented) / all)}).`;
  return `${counted(turnout.voters, "voter")} voted, with ${percent(numberOf(turnout.stake) / all)} of all votes as their own and ${percent(castOf(result) / all)} with delegations. ${lost}`;
}

export function basisOf({ basis, seed = "", error }: QuestionResult, { rule }: TallyResult): string {
  if (rule === "even") return `${EVEN_COUNT} No seed, and no order of the rows, changes it.`;
  if (rule !== "popular")
    return `Delegations were resolved by the rule ${rule}.${error ? ` Floats were used, so the totals may be off by up to ${error.toPrecision(1)}.` : ""}`;
  if (basis === "branching")
    return "The votes follow a popular branching: no other choice of delegations wins a majority vote against it.";
  return `No popular branching was found, so the totals are ${basis === "draw" ? `those that the seed ${quote(seed)} draws from` : "what each vote can expect under"} a popular lottery.`;
}

const figure = (value: number | null): string => (value === null ? "–" : grouped(Number(value.toFixed(2))));

/** The headings, and then a row a rule. */
export function comparisonTable({ rules }: CompareResult): string[][] {
  const hasVotes = rules[0]?.winners !== undefined;
  return [
    [
      "rule",
      "worst rank",
      "mean rank",
      "longest chain",
      "mean chain",
      "most power",
      "lost",
      "margin",
      ...(hasVotes ? ["winner"] : []),
    ],
    ...rules.map(
      ({
        rule,
        maxRank,
        meanRank,
        maxLength,
        meanLength,
        weights,
        maxWeight,
        unrepresented,
        margin,
        winners,
      }) => [
        rule,
        ...[maxRank, meanRank, maxLength, meanLength].map(figure),
        percent(maxWeight / (weights.reduce((total, { weight }) => total + weight, 0) || 1)),
        grouped(unrepresented.length),
        figure(margin),
        ...(winners ? [`${winners.length > 1 ? "tie: " : ""}${listed(winners.map(shown), 3)}`] : []),
      ],
    ),
  ];
}

export const COMPARISON_KEY =
  "Most power is the largest share of the votes that one voter casts, and lost counts the voters whose vote reaches nobody. The margin is the most by which other delegations win a majority vote against the rule's; 0 is popular.";
