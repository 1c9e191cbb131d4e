import { pollsOf, type VotesInput } from "../../../election/build/votes.js";
import type { Poll } from "../../../election/data/poll.js";
import type { Fraction } from "../../../election/results/common.js";
import type { QuestionResult, TallyResult } from "../../../election/results/count.js";
import { counted, grouped, printable } from "../../../runtime/text.js";
import { asWhole, type ElectionInput } from "../../../tasks/input.js";
import { aside, barTable, notShown, paragraph, table, type Section } from "../html/blocks.js";
import { page } from "../html/page.js";
import { MOST_SEARCHED, searchBox } from "../html/search-box.js";
import { lossSentences } from "../lost-votes.js";
import { markup, type Content } from "../markup.js";
import { label } from "../pictures/picture.js";
import { amountText, numberOf, percent } from "../sentences.js";
import { describeFate, type FateData } from "./fate-script.js";
import { fatesOf } from "./fates.js";
import { basisOf, castOf, certaintyOf, headlineOf, outcomeOf, turnoutOf } from "./sentences.js";
import { mixText } from "./splits.js";

export interface TallyPageOptions {
  /** What the page calls the vote. */
  readonly title?: string;
  /** Leaves out every name, and so how anyone voted. */
  readonly totalsOnly?: boolean;
}

const MOST_BARS = 20;
const MOST_CARRIERS = 10;
/** Voters times questions. */
const MOST_FATES = 1_000_000;

/** A result of `tally` as one HTML page that works offline. Unless `totalsOnly` is set, it shows how people voted. */
export async function reportTally(
  input: ElectionInput,
  votes: VotesInput,
  result: TallyResult,
  { title = "Delegated vote", totalsOnly = false }: TallyPageOptions = {},
): Promise<string> {
  const election = await asWhole(input);
  const { questions } = result;
  const { polls } = pollsOf(election, votes, {
    tieSeed: result.tieSeed,
    keepLast: result.keepLast,
    caseSensitive: result.caseSensitive,
  });
  const searches =
    !totalsOnly && election.voterCount <= MOST_SEARCHED && election.voterCount * polls.length <= MOST_FATES;
  const sections = questions.map((question, index): Section => ({
    id: `question-${index + 1}`,
    title: question.question ?? "The result",
    body: [
      markup`<p><b>${headlineOf(question, result)}</b> ${certaintyOf(question)}</p>`,
      totalBars(question),
      paragraph(turnoutOf(question)),
      aside(basisOf(question, result)),
      !totalsOnly && details(polls[index], question),
    ],
  }));
  if (!totalsOnly)
    sections.push({
      id: "search",
      title: "Where did my vote go?",
      body: searches
        ? fateSearch(polls, questions)
        : paragraph("This vote is too large to search in a page. -o result.csv gives a row to every voter."),
    });
  sections.push({
    id: "checks",
    title: "How to check this",
    body: [
      paragraph(
        markup`With the same files and flags, save the count with <code>popbranch tally FILE VOTES -o result.json</code>, and run <code>popbranch verify FILE result.json --votes VOTES</code>. The check uses exact arithmetic and no solver.`,
      ),
      !totalsOnly && [...election.notes, ...result.notes].map(aside),
    ],
  });
  const privacy = totalsOnly
    ? "This page holds totals only, and names nobody."
    : "This page shows how people voted, and to whom they delegated. For a page with totals only, add --totals-only.";
  return page(
    title,
    questions.length === 1
      ? `${title}: ${outcomeOf(questions[0])}`
      : `${title}: ${counted(questions.length, "question")}`,
    aside(privacy),
    sections,
  );
}

function totalBars(question: QuestionResult): Content {
  const shownTotals = question.totals.slice(0, MOST_BARS);
  const longest = Math.max(...shownTotals.map(({ weight, most }) => numberOf(most ?? weight))) || 1;
  const place = (value: Fraction): number => (100 * numberOf(value)) / longest;
  const hasRanges = shownTotals.some(({ least, most }) => least !== most);
  const rows = shownTotals.map(({ vote, weight, least, most }) => [
    label(vote, 30),
    amountText(weight),
    percent(numberOf(weight) / (castOf(question) || 1)),
    ...(hasRanges ? [`${amountText(least ?? weight)} to ${amountText(most ?? weight)}`] : []),
    markup`<span class="track"><span class="bar" style="width:${place(weight)}%"></span>${least && most && least !== most && markup`<span class="range" style="left:${place(least)}%;width:${place(most) - place(least)}%"></span>`}</span>`,
  ]);
  return [
    rows.length > 0 &&
      table("Totals", ["Vote", "Total", "Share", ...(hasRanges ? ["Bounds"] : []), ""], rows, "bars"),
    notShown(question.totals.length, MOST_BARS, "votes"),
    hasRanges &&
      aside(
        "The line over a bar shows its bounds: no popular choice of delegations gives that vote less, or more.",
      ),
  ];
}

function details(poll: Poll, question: QuestionResult): Content {
  const carriers = question.weights.slice(0, MOST_CARRIERS).map(({ voter, weight, exactWeight }) => ({
    cells: [label(voter), label(poll.votes.get(voter) ?? ""), amountText(exactWeight)],
    share: weight / (castOf(question) || 1),
  }));
  const losses = lossSentences(poll.electorate());
  return [
    carriers.length > 0 && barTable("Who carried how much", ["Voter", "Vote", "Carried", "Share"], carriers),
    notShown(question.weights.length, MOST_CARRIERS, "who voted"),
    losses.length > 0 && [markup`<h3>Votes that were lost</h3>`, losses.map(paragraph)],
  ];
}

function fateSearch(polls: readonly Poll[], results: readonly QuestionResult[]): Content {
  const fates = polls.map((poll, index) => fatesOf(poll, results[index]));
  const names = [...new Set(fates.flatMap((own) => own.map(({ voter }) => voter)))];
  const places = new Map(names.map((name, at) => [name, at]));
  const placeOf = (name = ""): number => places.get(name) ?? -1;
  const questions = fates.map((own, index): FateData["questions"][number] => {
    const rows = names.map((): FateData["questions"][number]["rows"][number] => [
      "0",
      [],
      -1,
      "they had no part in this question",
    ]);
    for (const { voter, stake, status, delegates, caster, vote, reason, shares, mix } of own) {
      const text = mix
        ? `${mixText(mix)}. ${shares ? `They passed on ${mixText(shares, "to ")}, since ${reason}.` : ""}`
        : status === "voted"
          ? vote
          : reason;
      rows[placeOf(voter)] = [
        grouped(stake),
        delegates.map(placeOf),
        mix ? -2 : placeOf(caster),
        printable(text ?? ""),
      ];
    }
    return { title: printable(polls[index].question ?? ""), rows };
  });
  return searchBox({ names: names.map(printable), questions }, describeFate);
}
