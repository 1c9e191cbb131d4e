import { InvalidArgumentError, type Command } from "commander";
import { basename } from "node:path";
import { RULES, type RuleName } from "../../../election/results/count.js";
import { holdsMeeting } from "../../../io/files.js";
import { InputError } from "../../../runtime/errors.js";
import type { CompareOptions } from "../../../tasks/compare.js";
import type { TallyOptions } from "../../../tasks/count.js";
import type { TallyPageOptions } from "../../report/count/tally-page.js";
import {
  choice,
  commandLine,
  FILE_HELP,
  solverFlag,
  threadsFlag,
  tieSeedFlag,
  timeLimitFlag,
  withResultFlags,
} from "../flags.js";
import { EXIT, Job, type JobFlags } from "../job.js";
import { warn } from "../output.js";
import { withProgress } from "../progress.js";

const TALLY_FORMATS = ["json", "html", "csv", "txt"] as const;
const COMPARE_FORMATS = ["json", "html", "txt"] as const;

const titleOf = (title: string | undefined, file: string): string | undefined =>
  title ?? (file === "-" ? undefined : basename(file));

function ruleList(text: string, earlier: RuleName[] = []): RuleName[] {
  const rules = text.split(",").map((name) => RULES.find((rule) => rule === name.trim()));
  if (rules.every((rule) => rule !== undefined)) return [...earlier, ...rules];
  throw new InvalidArgumentError(`The rules are ${RULES.join(", ")}.`);
}

const withRuleFlags = (command: Command): Command =>
  command
    .option("--title <text>", "what a page calls the vote")
    .addOption(tieSeedFlag())
    .addOption(solverFlag("chosen by size"))
    .addOption(threadsFlag())
    .addOption(timeLimitFlag());

export function addTally(program: Command): void {
  const command = program
    .command("tally")
    .description("Count a vote: the totals and the winner of each question.")
    .argument("<file>", `a meeting file; or ${FILE_HELP}`)
    .argument(
      "[votes]",
      "without a meeting file: a table voter,vote[,question][,topic], or a form's export with a column a question",
    )
    .addOption(
      choice(
        "--rule <rule>",
        "how delegations are resolved; by default popular, and even has one answer",
        RULES,
      ),
    )
    .option("--draw <seed>", "where a lottery is needed, count the outcome that this seed draws")
    .option("--totals-only", "leave all names, and so how people voted, out of the .html page");
  withResultFlags(withRuleFlags(command), TALLY_FORMATS).action(
    async (
      file: string,
      votesFile: string | undefined,
      flags: JobFlags & TallyOptions & TallyPageOptions,
    ) => {
      if (flags.totalsOnly && !/\.html$/i.test(flags.output ?? ""))
        throw new InputError(
          "--totals-only is for a page. Add -o result.html; the other formats name voters.",
        );
      if (file !== "-" && votesFile === undefined && !/\.jsonc?$/i.test(file) && !(await holdsMeeting(file)))
        throw new InputError(
          "The votes are missing. Give their file after the election's, or a meeting file alone.",
        );
      if (votesFile !== undefined && (await holdsMeeting(file)))
        throw new InputError("A meeting file names its votes itself. Leave out the second file.");
      const job = await (votesFile === undefined
        ? Job.ofMeeting([file], flags, TALLY_FORMATS)
        : Job.start([file], { ...flags, votes: votesFile }, TALLY_FORMATS));
      const draft = `${commandLine(["meeting", file, votesFile ?? ""], flags)} -o meeting.json`;
      const title = votesFile ? titleOf(flags.title, votesFile) : flags.title;
      await (await import("../counting.js")).countAndDeliver(job, { ...flags, title }, draft);
    },
  );
}

export function addCompare(program: Command): void {
  const command = program
    .command("compare")
    .description("Put delegation rules side by side.")
    .argument("<file>", FILE_HELP)
    .option("--rule <rules>", `only these, with commas between them: ${RULES.join(", ")}`, ruleList)
    .option("--votes <file>", "also count these votes by each rule; those who voted are present")
    .option("--question <name>", "the question to count, where the votes are on several");
  withResultFlags(withRuleFlags(command), COMPARE_FORMATS).action(
    async (file: string, flags: JobFlags & Omit<CompareOptions, "votes"> & { title?: string }) => {
      const job = await Job.start([file], flags, COMPARE_FORMATS);
      const { compare } = await import("../../../tasks/compare.js");
      const { summariseCompare } = await import("../../report/count/text.js");
      const result = await withProgress(flags, (run) =>
        compare(job.election, { ...flags, votes: job.votes, ...run }),
      );
      for (const note of result.notes) warn(`note: ${note}`);
      await job.finish(result, () => summariseCompare(result), EXIT.result, {
        html: async () => [
          (await import("../../report/count/comparison-page.js")).reportComparison(result, {
            title: titleOf(flags.title, file),
          }),
        ],
      });
    },
  );
}
