import { electorateOf } from "../../../../election/data/electorate.js";
import { writeDelegationsCsv } from "../../../../io/write/csv.js";
import { writeJson } from "../../../../io/write/json.js";
import type { RunOptions } from "../../../../runtime/control.js";
import { commandLine } from "../../../../tasks/options/command-line.js";
import { lossSentences } from "../../../../report/lost-votes.js";
import type { Answer, Job, Question, Source } from "../../workbench.js";
import { download } from "../files.js";
import { auditJob } from "./audit-job.js";
import { inspectJob } from "./inspect-job.js";
import type { JobRunner } from "./job.js";
import { lotteryJob } from "./lottery-job.js";
import { solveJob } from "./solve-job.js";
import { commandInput, electionOf } from "./source.js";
import { tradeoffJob } from "./tradeoff-job.js";

const RUNNERS: Readonly<Record<Job, JobRunner>> = {
  solve: solveJob,
  lottery: lotteryJob,
  tradeoff: tradeoffJob,
  inspect: inspectJob,
  audit: auditJob,
};

/** The answer to the form's question, with its files as the command line writes them. */
export async function answer(
  { source, question }: { source: Source; question: Question },
  run: RunOptions,
): Promise<Answer> {
  const election = await electionOf(source);
  const done = await RUNNERS[question.job](election, question, run);
  const { result, table, findings } = done;
  const { file, reading } = commandInput(source);
  const downloads = [];
  if (result)
    downloads.push(
      download("Result", "JSON, with every number and its proof", "result.json", writeJson(result)),
    );
  if (table)
    downloads.push(
      download("Table", "CSV, with each voter's choice", "delegations.csv", writeDelegationsCsv(table)),
    );
  if (findings.picture) downloads.push(download("Picture", "SVG", "tradeoff.svg", [findings.picture]));
  return {
    ...findings,
    details: [...findings.details, ...lossSentences(electorateOf(election))],
    downloads,
    command: commandLine([question.job, file, ...(done.arguments ?? [])], { ...reading, ...done.options }),
  };
}
