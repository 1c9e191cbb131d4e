import { pollsOf, type Polls } from "../build/polls.js";
import type { VotesInput } from "../build/votes.js";
import { type Election } from "../../election/data/election.js";
import type { Poll } from "../data/poll.js";
import type { QuestionResult, TallyResult } from "../results/count.js";
import { outcomeOf } from "../results/minutes.js";
import type { Meeting } from "../io/meeting/open.js";
import { counted, grouped, printable } from "../../runtime/text.js";
import { asFullElection, type ElectionInput } from "../../tasks/input.js";
import { aside, barTable, notShown, paragraph, type Section } from "../../report/html/blocks.js";
import { page } from "../../report/html/page.js";
import { MOST_SEARCHED, searchBox } from "../../report/html/search-box.js";
import SCRIPTS from "./page-scripts.json";
import { lossSentences } from "../../report/lost-votes.js";
import { markup, type Content } from "../../report/markup.js";
import { label } from "../../report/pictures/picture.js";
import { amountText } from "../../report/sentences.js";
import { totalBars } from "./bars.js";
import type { FateData } from "./fate-script.js";
import { fatesOf } from "./fates.js";
import {
  accountOf,
  basisOf,
  castOf,
  certaintyOf,
  EVEN_COUNT,
  headlineOf,
  stakeAccountOf,
  uncountedOf,
} from "./sentences.js";
import { mixText } from "./splits.js";
import { withoutOwnAnswers } from "./withheld.js";
import { isMeeting } from "../tasks/input.js";
import { asCounted } from "../data/countable.js";

/** What the page of a count shows. */
export interface TallyPageOptions {
  /** What the page calls the vote. */
  readonly title?: string;
  /** Leaves out every name, and so how anyone voted. */
  readonly totalsOnly?: boolean;
}

const MOST_CARRIERS = 10;
/** Voters times questions. */
const MOST_FATES = 1_000_000;

/**
 * A result of `tally` as one HTML page that works offline. Unless `totalsOnly` is set, it shows how people voted.
 *
 * @example
 * const spring = await readMeeting("examples/cooperative/meeting.json");
 * const page = await reportTally(spring, await tally(spring));
 * console.log(page.includes("Spring meeting")); // true
 */
export function reportTally(
  meeting: Meeting,
  result: TallyResult,
  options?: TallyPageOptions,
): Promise<string>;
/** The same for a count of an election and its votes, without a meeting file. */
export function reportTally(
  input: ElectionInput,
  votes: VotesInput,
  result: TallyResult,
  options?: TallyPageOptions,
): Promise<string>;
export async function reportTally(input: ElectionInput | Meeting, ...rest: unknown[]): Promise<string> {
  const [votes, result, options] = (isMeeting(input) ? [input.votes, ...rest] : rest) as [
    VotesInput,
    TallyResult,
    TallyPageOptions?,
  ];
  const election = isMeeting(input) ? input.election : asCounted(await asFullElection(input));
  return tallyPage(election, pollsOf(election, votes, result), result, options);
}

/** Whether a page has room for every vote's way. Otherwise it needs only the totals and the weights. */
export const isSearchable = ({ voterCount }: Election, polls: readonly Poll[]): boolean =>
  voterCount <= MOST_SEARCHED && voterCount * polls.length <= MOST_FATES;

export function tallyPage(
  election: Election,
  { polls, account }: Polls,
  result: TallyResult,
  { title = result.title ?? "Delegated vote", totalsOnly = false }: TallyPageOptions = {},
): string {
  const questions = result.questions.map((question, at) =>
    totalsOnly ? withoutOwnAnswers(question, polls[at]) : question,
  );
  const searches = !totalsOnly && isSearchable(election, polls);
  const sections = questions.map((question, index): Section => ({
    id: `question-${index + 1}`,
    title: question.question ?? "The result",
    body: [
      markup`<p class="outcome"><b>${headlineOf(question, result)}</b> ${certaintyOf(question)}</p>`,
      totalBars(question),
      paragraph(stakeAccountOf(question)),
      result.rule !== "even" && aside(basisOf(question, result)),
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
      result.rule === "even" && paragraph(EVEN_COUNT),
      paragraph(
        result.chains === undefined
          ? markup`With the same files and flags, save the count with <code>popbranch tally FILE VOTES -o result.json</code>, and run <code>popbranch verify FILE result.json --votes VOTES</code>. The check uses exact arithmetic and no solver.`
          : markup`You need not trust whoever counted. Ask for the meeting file, the files that it names, and the result as JSON. Open the counting app, <code>app.html</code>, in any browser, choose <b>Check</b>, and drop them all on it. It works offline, and says whether the count is right. Get the app from someone you trust, or write it with <code>popbranch app -o app.html</code>. In a terminal, <code>popbranch verify meeting.json result.json</code> does the same.`,
      ),
      !totalsOnly && [...election.notes, ...result.notes].map(aside),
    ],
  });
  const privacy = totalsOnly
    ? "This page holds totals only, and names nobody."
    : "This page shows how people voted, and to whom they delegated.";
  return page(
    title,
    questions.length === 1
      ? `${title}: ${outcomeOf(questions[0])}`
      : `${title}: ${counted(questions.length, "question")}`,
    [paragraph(accountOf(account)), aside(uncountedOf(result)), aside(privacy)],
    sections,
  );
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
      let text = status === "voted" ? vote : reason;
      if (mix) {
        const passedOn = shares ? `They passed on ${mixText(shares, "to ")}, since ${reason}.` : "";
        text = `${mixText(mix)}. ${passedOn}`;
      }
      rows[placeOf(voter)] = [
        grouped(stake),
        delegates.map(placeOf),
        mix ? -2 : placeOf(caster),
        printable(text ?? ""),
      ];
    }
    return { title: printable(polls[index].question ?? ""), rows };
  });
  const data: FateData = { names: names.map(printable), questions };
  return searchBox(data, { name: "describeFate", source: SCRIPTS.describeFate });
}
