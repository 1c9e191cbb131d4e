import type { Account } from "../build/polls.js";
import type { CompareResult, QuestionResult, TallyHead } from "../results/count.js";
import { outcomeOf, turnoutIn } from "../results/minutes.js";
import { fractionValue } from "../../math/exact/notation.js";
import { subtract } from "../../math/exact/rational.js";
import { counted, grouped, listed, quote, percent } from "../../runtime/text.js";
import { amountText, shown } from "../../report/sentences.js";

export const EVEN_COUNT =
  "This is the even count: votes follow only delegations that no others would beat in a majority vote, better ranks first, then delegates nearer to someone who voted, and what is still equal is split evenly.";

/** The first line of a count. Where the winner is open, it says so at once. */
export function headlineOf(question: QuestionResult, { tieSeed }: TallyHead): string {
  if (question.decided !== false || question.winners.length === 0) return outcomeOf(question);
  return `${outcomeOf(question).slice(0, -1)}, but the tie seed ${quote(tieSeed)} chose this outcome: the rule even gives the one answer that no seed can change.`;
}

/** What was read, and for each question where the stake went. It adds up. */
export const accountOf = ({ rows, matched, strangers }: Account): string =>
  `Read ${counted(rows, "row")} of votes from ${counted(matched + strangers, "voter")}: ${grouped(matched)} known from the other files, and ${grouped(strangers)} not.`;

/** Whose earlier votes were dropped. It names voters, so it is for the organiser and on no page. */
export function replacedIn({ replaced }: Account): string[] {
  const rows = new Set(
    replaced.map(({ voter, line }) => `${quote(String(voter))}${line ? ` (line ${line})` : ""}`),
  );
  return rows.size > 0 ? [`A later vote took the place of that of ${listed([...rows], 20)}.`] : [];
}

const WHY_UNCOUNTED = {
  late: "after the close",
  struck: "struck from the roll",
  skipped: "skipped by the meeting file",
  untimed: "without a time",
  filtered: "with a status that does not count",
};

/** How many rows of votes a meeting left out, and why. It names nobody. */
export function uncountedOf({ uncounted = [] }: Pick<TallyHead, "uncounted">): string | false {
  const parts = Object.entries(WHY_UNCOUNTED).flatMap(([reason, why]) => {
    const { length } = uncounted.filter((row) => row.reason === reason);
    return length > 0 ? [`${counted(length, "row")} ${why}`] : [];
  });
  return parts.length > 0 && `Not counted: ${listed(parts)}.`;
}

export function stakeAccountOf(
  question: Pick<QuestionResult, "turnout" | "weights" | "unrepresented">,
): string {
  const { represented, all } = turnoutIn(question);
  const own = fractionValue(question.turnout.stake);
  return `Of a stake of ${amountText(all)} in all, ${amountText(own)} was present (${counted(question.turnout.voters, "voter")}), ${amountText(subtract(represented, own))} delegated and ${amountText(question.unrepresented)} lost.`;
}

export const castOf = ({ weights }: QuestionResult): number =>
  weights.reduce((total, { weight }) => total + weight, 0);

/** What a question's totals are, where that is not plain. */
export const totalsKeyOf = ({ procedure }: QuestionResult): string | false =>
  procedure?.kind === "ranking"
    ? "The totals are first places. Schulze's method by winning votes decides, by how each two answers compare; those that a ballot leaves out tie last."
    : procedure?.kind === "approval" && "Each answer gets all the stake that approves of it.";

/** A ranking's contests: the headings, and then for each answer the stake that prefers it to each other. */
export function contestTable({ procedure, pairwise = [] }: QuestionResult): string[][] {
  const answers = (procedure?.answers ?? []).map(shown);
  return [
    ["preferred to", ...answers],
    ...pairwise.map((row, one) => [
      answers[one],
      ...row.map((stake, other) => (one === other ? "–" : amountText(stake))),
    ]),
  ];
}

export function certaintyOf({ decided, winners }: QuestionResult): string | false {
  if (decided === null || winners.length === 0) return false;
  return decided
    ? "This is decided: no other popular choice of delegations changes it."
    : "Another popular choice of delegations may change this.";
}

export function basisOf({ basis, seed = "", error }: QuestionResult, { rule }: TallyHead): string {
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
  const winnersText = (winners: readonly string[]): string =>
    `${winners.length > 1 ? "tie: " : ""}${listed(winners.map(shown), 3)}`;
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
        ...(winners ? [winnersText(winners)] : []),
      ],
    ),
  ];
}

export const COMPARISON_KEY =
  "Most power is the largest share of the votes that one voter casts, and lost counts the voters whose vote reaches nobody. The margin is the most by which other delegations win a majority vote against the rule's; 0 is popular.";
