import type { Command } from "commander";
import { SUM_OBJECTIVES } from "../../../election/data/objectives.js";
import type { ApproximateOptions } from "../../../tasks/approximate.js";
import { LOTTERY_METHODS, MEASURES } from "../../../tasks/choices.js";
import type { LotteryOptions } from "../../../tasks/lottery.js";
import {
  choice,
  FILE_HELP,
  solverFlag,
  threadsFlag,
  tieSeedFlag,
  timeLimitFlag,
  withResultFlags,
} from "../flags.js";
import { spareMemory } from "../heap.js";
import { BRANCHING_FORMATS, EXIT, Job, type JobFlags } from "../job.js";
import { withProgress } from "../progress.js";

export function addLottery(program: Command): void {
  const command = program
    .command("lottery")
    .description("Find a popular lottery over branchings. One always exists.")
    .argument("<file>", FILE_HELP)
    .addOption(
      choice(
        "--minimize <objective>",
        "the least expected value; without it, any popular lottery",
        SUM_OBJECTIVES,
      ),
    )
    .addOption(
      choice("--method <method>", "games, the default, scales; cuts is the paper's LP3", LOTTERY_METHODS),
    )
    .addOption(solverFlag("glpk, and highs for large games"))
    .option("--even", "the one most even popular lottery; with --minimize, among the cheapest")
    .option("--expand", "also list whole branchings with their probabilities")
    .option("--draw <seed>", "draw one branching; anyone with the seed gets the same")
    .addOption(tieSeedFlag())
    .addOption(threadsFlag())
    .addOption(timeLimitFlag());
  withResultFlags(command, BRANCHING_FORMATS).action(
    async (file: string, flags: JobFlags & LotteryOptions) => {
      const job = await Job.start([file], flags, BRANCHING_FORMATS);
      if (flags.minimize) spareMemory(job.election);
      const { lottery } = await import("../../../tasks/lottery.js");
      const { summariseLottery } = await import("../../report/text/lottery.js");
      const result = await withProgress(flags, (run) => lottery(job.election, { ...flags, ...run }));
      await job.finish(result, () => summariseLottery(result));
    },
  );
}

export function addApproximate(program: Command): void {
  const command = program
    .command("approximate")
    .description("Find the least unpopular branching.")
    .argument("<file>", FILE_HELP)
    .addOption(
      choice(
        "--measure <measure>",
        "by how many votes a rival wins (margin, the default), or by what ratio (factor)",
        MEASURES,
      ),
    )
    .addOption(solverFlag("glpk; only partial orders need one"))
    .addOption(tieSeedFlag())
    .addOption(threadsFlag())
    .addOption(timeLimitFlag());
  withResultFlags(command, BRANCHING_FORMATS).action(
    async (file: string, flags: JobFlags & ApproximateOptions) => {
      const job = await Job.start([file], flags, BRANCHING_FORMATS);
      const { approximate } = await import("../../../tasks/approximate.js");
      const { summariseApproximate } = await import("../../report/text/audit.js");
      const result = await withProgress(flags, (run) => approximate(job.election, { ...flags, ...run }));
      await job.finish(
        result,
        () => summariseApproximate(result),
        result.status === "limit" ? EXIT.limit : EXIT.result,
      );
    },
  );
}
