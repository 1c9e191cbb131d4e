import type { Election } from "../../../../election/data/election.js";
import { electorateOf } from "../../../../election/data/electorate.js";
import { writeJson } from "../../../../io/write/json.js";
import { lossSentences } from "../../../../report/lost-votes.js";
import type { RunOptions } from "../../../../runtime/control.js";
import type { Source } from "../../explore/document.js";
import { RESULT_FILE } from "../../explore/files.js";
import type { Answer, Refusal } from "../../explore/findings.js";
import type { Request } from "../../explore/request.js";
import { problemOf } from "../files.js";
import { approximateJob, auditJob } from "./audit-job.js";
import { inspectJob } from "./inspect-job.js";
import type { Done } from "./job.js";
import { lotteryJob } from "./lottery-job.js";
import { solveJob } from "./solve-job.js";
import { electionOf } from "./source.js";
import { tradeoffJob } from "./tradeoff-job.js";
import { unfitIn } from "./unfit.js";

export interface Asked {
  readonly source: Source;
  readonly request: Request;
}

function runJob(election: Election, request: Request, run: RunOptions): Promise<Done> {
  switch (request.task) {
    case "solve":
      return solveJob(election, request, run);
    case "approximate":
      return approximateJob(election, request, run);
    case "lottery":
      return lotteryJob(election, request, run);
    case "tradeoff":
      return tradeoffJob(election, request, run);
    case "inspect":
      return inspectJob(election, request, run);
    case "audit":
      return auditJob(election, request, run);
  }
}

export async function answer({ source, request }: Asked, run: RunOptions): Promise<Answer | Refusal> {
  const election = await electionOf(source);
  try {
    const { result, findings } = await runJob(election, request, run);
    return {
      ...findings,
      details: [...findings.details, ...lossSentences(electorateOf(election))],
      result: result && new File([...writeJson(result)], RESULT_FILE),
    };
  } catch (error) {
    return { problem: problemOf(error), unfit: unfitIn(electorateOf(election), request) };
  }
}
