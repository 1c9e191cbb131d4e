import { pollsOf } from "../../../election/build/polls.js";
import { openMeeting } from "../../../io/meeting/open.js";
import type { MeetingData } from "../../../io/meeting/schema.js";
import { writeJson } from "../../../io/write/json.js";
import type { RunOptions } from "../../../runtime/control.js";
import { tally } from "../../../tasks/tally.js";
import { totalBars } from "../../report/count/bars.js";
import { writeFatesCsv } from "../../report/count/fates.js";
import { certaintyOf, headlineOf, stakeAccountOf } from "../../report/count/sentences.js";
import { tallyPage } from "../../report/count/tally-page.js";
import { aside } from "../../report/html/blocks.js";
import { markup } from "../../report/markup.js";
import type { Unfinished } from "../protocol.js";
import { fetcherOf } from "./files.js";

export interface Counted {
  readonly title: string;
  readonly questions: readonly { readonly name: string; readonly outcome: string; readonly html: string }[];
  readonly downloads: readonly { readonly label: string; readonly hint: string; readonly file: File }[];
}

/** The count, and its files as the command line writes them. */
export async function count(
  { files, data }: { files: readonly File[]; data: Unfinished },
  run: RunOptions,
): Promise<Counted> {
  const meeting = await openMeeting(data as MeetingData, fetcherOf(files));
  const result = await tally(meeting, run);
  run.onProgress?.({ stage: "Writing the pages", done: 0 });
  const polls = pollsOf(meeting.election, meeting.votes, result);
  const pageOf = (totalsOnly: boolean): string[] => [
    tallyPage(meeting.election, polls, result, { totalsOnly }),
  ];
  const download = (label: string, hint: string, name: string, pieces: Iterable<string>) => ({
    label,
    hint,
    file: new File([...pieces], name),
  });
  return {
    title: result.title ?? "The result",
    questions: result.questions.map((question) => ({
      name: question.question ?? "",
      outcome: headlineOf(question, result),
      html: markup`${[totalBars(question), aside(stakeAccountOf(question)), aside(certaintyOf(question))]}`
        .text,
    })),
    downloads: [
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
      download("Result with its proof", "JSON, which anyone can check", "result.json", writeJson(result)),
    ],
  };
}
