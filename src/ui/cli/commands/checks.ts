import type { Command } from "commander";
import { displayName, readBytes } from "../../../io/files.js";
import type { AuditOptions } from "../../../tasks/audit.js";
import type { CrosscheckOptions } from "../../../tasks/crosscheck.js";
import { withAdvice } from "../advice.js";
import { optionsOf, type WithDelegationTexts } from "../delegation-flags.js";
import { FILE_HELP, taskCommand, withResultFlags } from "../flags.js";
import { BRANCHING_FORMATS, EXIT, Job, RESULT_FORMATS, type JobFlags } from "../job.js";
import { withProgress } from "../progress.js";
import { loadBranching } from "../solutions.js";
import { holdsMeeting } from "../../../counting/io/files.js";
import type { AgreedSettings } from "../../../counting/verify/terms.js";

export function addAudit(program: Command): void {
  const command = taskCommand(program, "audit")
    .description(
      "Judge any branching: its margin, its factor and its strongest rival; and its value and the rows that it breaks.",
    )
    .argument("<file>", FILE_HELP)
    .argument(
      "<branching>",
      "a solver's solution of our model, a result's JSON, or CSV with voter,delegate, where a voter left out votes directly",
    );
  withResultFlags(command, BRANCHING_FORMATS).action(
    async (file: string, branchingFile: string, flags: JobFlags & WithDelegationTexts<AuditOptions>) => {
      const job = await Job.start([file, branchingFile], flags, BRANCHING_FORMATS);
      const branching = await loadBranching(job.election, branchingFile, flags);
      const { audit } = await import("../../../tasks/audit.js");
      const { summariseAudit } = await import("../../../report/text/audit.js");
      const result = await withProgress(flags, (run) =>
        audit(job.election, branching, { ...optionsOf(job.election, flags), ...run }),
      );
      await job.finish(result, () => summariseAudit(result));
    },
  );
}

async function loadResult(path: string): Promise<unknown> {
  const { parseSavedResult } = await import("../../../io/read/cells/json.js");
  return parseSavedResult(await readBytes(path, "resultBytes"), displayName(path));
}

type VerifyFlags = WithDelegationTexts<JobFlags & AgreedSettings & { published?: string }>;

export function addVerify(program: Command): void {
  const command = taskCommand(program, "verify")
    .description("Check a saved result against its certificate, with no solver.")
    .argument("<file>", `a meeting file, which is checked strictly; ${FILE_HELP}`)
    .argument("<result>", "the JSON of solve, lottery, tradeoff, audit, approximate or tally");
  withResultFlags(command, RESULT_FORMATS).action(
    async (file: string, resultFile: string, flags: VerifyFlags) => {
      const files = [file, resultFile, ...(flags.published ? [flags.published] : [])];
      const job = await Job[(await holdsMeeting(file)) ? "ofMeeting" : "start"](files, flags, RESULT_FORMATS);
      const { verifyByRecount } = await import("../../../counting/tasks/recount.js");
      const { summariseVerify } = await import("../../../counting/report/verdict.js");
      const published = flags.published === undefined ? undefined : await loadResult(flags.published);
      const saved = await loadResult(resultFile);
      // Even an empty list would say that the whole problem is agreed.
      const { force, forbid } = (flags.force ?? flags.forbid) ? optionsOf(job.election, flags) : {};
      const result = job.meeting
        ? await verifyByRecount(job.meeting, saved, { published })
        : await verifyByRecount(job.election, saved, {
            ...flags,
            force,
            forbid,
            votes: job.votes,
            published,
          });
      const advice = result.mends ? `\n${withAdvice("", result.mends).trim()}\n` : "";
      await job.finish(result, () => summariseVerify(result) + advice, result.valid ? EXIT.result : EXIT.no);
    },
  );
}

export function addCrosscheck(program: Command): void {
  const command = taskCommand(program, "crosscheck")
    .description("Run every method and solver that fits, and compare their answers.")
    .argument("<file>", FILE_HELP);
  withResultFlags(command, RESULT_FORMATS).action(
    async (file: string, flags: JobFlags & WithDelegationTexts<CrosscheckOptions>) => {
      const job = await Job.start([file], flags, RESULT_FORMATS);
      const { crosscheck } = await import("../../../tasks/crosscheck.js");
      const { summariseCrosscheck } = await import("../../../report/text/checks.js");
      const result = await withProgress(flags, (run) =>
        crosscheck(job.election, { ...optionsOf(job.election, flags), ...run }),
      );
      await job.finish(result, () => summariseCrosscheck(result), result.agree ? EXIT.result : EXIT.fault);
    },
  );
}
