import { pollsOf } from "../../../../counting/build/polls.js";
import type { UncountedVote } from "../../../../counting/data/uncounted.js";
import type { RuleName, TallyResult } from "../../../../counting/results/count.js";
import { parseMeeting } from "../../../../counting/io/meeting/document.js";
import { formatMeeting } from "../../../../counting/io/meeting/text.js";
import { openMeeting, type Meeting } from "../../../../counting/io/meeting/open.js";
import type { MeetingFile } from "../../../../counting/io/meeting/schema.js";
import { writeJson } from "../../../../io/write/json.js";
import { compare, tally } from "../../../../library.js";
import type { RunOptions } from "../../../../runtime/control.js";
import { totalBars } from "../../../../counting/report/bars.js";
import { reportComparison } from "../../../../counting/report/comparison-page.js";
import { writeFatesCsv } from "../../../../counting/report/fates.js";
import { certaintyOf, headlineOf, stakeAccountOf } from "../../../../counting/report/sentences.js";
import { tallyPage } from "../../../../counting/report/tally-page.js";
import { aside } from "../../../../report/html/blocks.js";
import { markup } from "../../../../report/markup.js";
import type { Download } from "../../protocol.js";
import { download } from "../files.js";
import { fetcherOf } from "./meeting-files.js";
import { personalDetailsIn, type PersonalDetails } from "./personal.js";

interface Ready {
  readonly files: readonly File[];
  readonly data: MeetingFile;
}

export interface Counted {
  readonly title: string;
  readonly questions: readonly { readonly name: string; readonly outcome: string; readonly html: string }[];
  readonly uncounted: readonly UncountedVote[];
  readonly downloads: readonly Download[];
  readonly personal: readonly PersonalDetails[];
}

/** The pages and the table of a result, as the command line writes them. */
export function publishedFiles(meeting: Meeting, result: TallyResult): Download[] {
  const polls = pollsOf(meeting.election, meeting.votes, result);
  const pageOf = (totalsOnly: boolean): string[] => [
    tallyPage(meeting.election, polls, result, { totalsOnly }),
  ];
  return [
    download(
      "Members' page",
      "Shows how people voted, and where each vote went",
      "result.html",
      pageOf(false),
    ),
    download("Totals-only page", "Names nobody", "totals.html", pageOf(true)),
    download(
      "Table",
      "CSV, with a row for each voter and question",
      "result.csv",
      writeFatesCsv(polls.polls, result),
    ),
  ];
}

export async function count({ files, data }: Ready, run: RunOptions): Promise<Counted> {
  const meeting = await openMeeting(data, fetcherOf(files));
  const result = await tally(meeting, run);
  run.onProgress?.({ stage: "Writing the pages", done: 0 });
  return {
    title: result.title ?? "The result",
    questions: result.questions.map((question) => ({
      name: question.question ?? "",
      outcome: headlineOf(question, result),
      html: markup`${[totalBars(question), aside(stakeAccountOf(question)), aside(certaintyOf(question))]}`
        .text,
    })),
    uncounted: result.uncounted ?? [],
    downloads: [
      ...publishedFiles(meeting, result),
      download("Result with its proof", "JSON, which anyone can check", "result.json", writeJson(result)),
      download("Meeting file as counted", "The terms, with your answers", "meeting.json", [
        formatMeeting(parseMeeting(data).data),
      ]),
    ],
    personal: await personalDetailsIn(data, files),
  };
}

/** Who wins one question under each rule. */
export interface Compared {
  readonly question: string;
  readonly winners: Readonly<Partial<Record<RuleName, readonly string[]>>>;
  readonly page: File;
}

export async function compareRules({ files, data }: Ready, run: RunOptions): Promise<Compared[]> {
  const meeting = await openMeeting(data, fetcherOf(files));
  const compared: Compared[] = [];
  for (const { name: question } of data.questions) {
    const result = await compare(meeting, { question, ...run });
    compared.push({
      question,
      winners: Object.fromEntries(result.rules.map(({ rule, winners }) => [rule, winners])),
      page: new File([reportComparison(result, { title: question })], "comparison.html"),
    });
  }
  return compared;
}
