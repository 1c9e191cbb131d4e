import type { Command } from "commander";
import type { TradeoffOptions } from "../../../tasks/tradeoff.js";
import { optionsOf } from "../delegation-flags.js";
import { FILE_HELP, taskCommand, withResultFlags } from "../flags.js";
import { EXIT, Job, type JobFlags } from "../job.js";
import { withProgress } from "../progress.js";

type Flags = JobFlags &
  Omit<TradeoffOptions, "force" | "forbid"> &
  Partial<Record<"force" | "forbid", string[]>>;

const FORMATS = ["json", "svg", "csv", "txt"] as const;
const EXIT_OF = { complete: EXIT.result, none: EXIT.no, infeasible: EXIT.no, limit: EXIT.limit };

export function addTradeoff(program: Command): void {
  const command = taskCommand(program, "tradeoff")
    .description("Find the corners of the trade-off between two objectives.")
    .argument("<file>", FILE_HELP)
    .argument("<a>", "cost, rank, direct, an attribute or an expression, of which less is better")
    .argument("<b>", 'another; write "(-b)" for one of which more is better');
  withResultFlags(command, FORMATS).action(
    async (file: string, first: string, second: string, flags: Flags) => {
      const job = await Job.start([file], flags, FORMATS);
      const { tradeoff } = await import("../../../tasks/tradeoff.js");
      const { summariseTradeoff } = await import("../../../report/text/tradeoff.js");
      const result = await withProgress(flags, (run) =>
        tradeoff(job.election, first, second, { ...optionsOf(job.election, flags), ...run }),
      );
      const writers = {
        svg: async () => [(await import("../../../report/pictures/tradeoff.js")).drawTradeoff(result)],
        csv: async () => (await import("../../../io/write/corners.js")).writeCornersCsv(result),
      };
      // With no corners, a file that is there already is left alone.
      await job.finish(
        result,
        () => summariseTradeoff(result),
        EXIT_OF[result.status],
        result.corners.length > 0 ? writers : {},
      );
    },
  );
}
