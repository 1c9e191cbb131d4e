import { mendsOfCountNote } from "../../counting/build/spelled-texts.js";
import type { QuestionResult } from "../../counting/results/count.js";
import { itemPieces, WrittenList } from "../../io/write/json.js";
import { Count, type TallyOptions } from "../../counting/tasks/count.js";
import { accountOf, replacedIn, stakeAccountOf, uncountedOf } from "../../counting/report/sentences.js";
import type { TallyPageOptions } from "../../counting/report/tally-page.js";
import { checkedLines, questionLines } from "../../counting/report/text.js";
import { paragraphs, type Paragraph } from "../../report/text/layout.js";
import { EXIT, type Job, type JobFlags } from "./job.js";
import { withAdvice } from "./advice.js";
import { warn } from "./output.js";
import { withProgress } from "./progress.js";
import { Spool } from "./spool.js";

/** Counts, checks and writes out one question at a time. */
export async function countAndDeliver(
  job: Job,
  flags: JobFlags & TallyOptions & TallyPageOptions,
): Promise<void> {
  const { election, votes = [], meeting, format } = job;
  const [json, csv] = [new Spool(), new Spool()];
  const summaries: Paragraph[] = [];
  const forPage: QuestionResult[] = [];
  const pages = format === "html" ? await import("../../counting/report/tally-page.js") : undefined;
  const fates = format === "csv" ? await import("../../counting/report/fates.js") : undefined;
  const count = await withProgress(flags, async (run) => {
    const own = new Count(election, votes, { ...flags, ...run, ...meeting?.settings });
    const { polls, notes, account } = own.polls;
    for (const note of notes) warn(`note: ${withAdvice(note, mendsOfCountNote(note))}`);
    for (const line of [...replacedIn(account), accountOf(account)]) warn(line);
    for await (const question of own.questions()) {
      const at = summaries.length;
      summaries.push(questionLines(question, own.result(null)));
      if (flags.json) warn(stakeAccountOf(question));
      if (flags.json || format === "json") json.add(itemPieces(question, at));
      if (fates) csv.add(fates.writeFatesCsv([polls[at]], { questions: [question] }, at === 0));
      if (pages)
        forPage.push(pages.isSearchable(election, polls) ? question : { ...question, ...NO_EVIDENCE });
    }
    return own;
  });
  const result = count.result(new WrittenList(json.text));
  await job.finish(
    result,
    () => paragraphs(...summaries, [uncountedOf(result)], checkedLines(result)),
    EXIT.result,
    {
      html: async () => [pages?.tallyPage(election, count.polls, count.result(forPage), flags) ?? ""],
      csv: async () => csv.text(),
    },
  );
  if (pages && !flags.totalsOnly)
    warn("note: The page shows how people voted. For one with totals only, add --totals-only.");
  json.close();
  csv.close();
}

const NO_EVIDENCE = {
  branching: undefined,
  parts: undefined,
  marginals: undefined,
  casters: undefined,
  certificate: undefined,
};
