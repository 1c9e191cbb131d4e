import type { Command } from "commander";
import type { ApproximateConditions, ApproximateOptions } from "../../../tasks/approximate.js";
import type { LotteryOptions } from "../../../tasks/lottery.js";
import type { RowOptions } from "../../../tasks/problem.js";
import { optionsOf, type WithDelegationTexts } from "../delegation-flags.js";
import { FILE_HELP, taskCommand, withResultFlags } from "../flags.js";
import { spareMemory } from "../heap.js";
import { BRANCHING_FORMATS, EXIT, EXIT_OF, Job, type JobFlags } from "../job.js";
import { withProgress } from "../progress.js";

export function addLottery(program: Command): void {
  const command = taskCommand(program, "lottery")
    .description("Find a popular lottery over branchings. One always exists.")
    .argument("<file>", FILE_HELP);
  withResultFlags(command, BRANCHING_FORMATS).action(
    async (file: string, flags: JobFlags & WithDelegationTexts<LotteryOptions & RowOptions>) => {
      const job = await Job.start([file], flags, BRANCHING_FORMATS);
      if (flags.minimize ?? flags.maximize) spareMemory(job.election, Boolean(flags.subjectTo?.length));
      const { lottery } = await import("../../../tasks/lottery.js");
      const { summariseLottery } = await import("../../../report/text/lottery.js");
      const result = await withProgress(flags, (run) =>
        lottery(job.election, { ...optionsOf(job.election, flags), ...run }),
      );
      await job.finish(result, () => summariseLottery(result), EXIT_OF[result.status ?? "popular"]);
    },
  );
}

const EXIT_OF_APPROXIMATE = { ...EXIT_OF, optimal: EXIT.result, bounded: EXIT.result };

export function addApproximate(program: Command): void {
  const command = taskCommand(program, "approximate")
    .description("Find the least unpopular branching, within any conditions.")
    .argument("<file>", FILE_HELP);
  withResultFlags(command, BRANCHING_FORMATS).action(
    async (
      file: string,
      flags: JobFlags & WithDelegationTexts<ApproximateOptions & ApproximateConditions>,
    ) => {
      const job = await Job.start([file], flags, BRANCHING_FORMATS);
      const { approximate } = await import("../../../tasks/approximate.js");
      const { summariseApproximate } = await import("../../../report/text/approximate.js");
      const result = await withProgress(flags, (run) =>
        approximate(job.election, { ...optionsOf(job.election, flags), ...run }),
      );
      await job.finish(result, () => summariseApproximate(result), EXIT_OF_APPROXIMATE[result.status]);
    },
  );
}
