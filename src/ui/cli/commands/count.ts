import type { Command } from "commander";
import { basename } from "node:path";
import { amended, InputError } from "../../../runtime/errors.js";
import type { CompareOptions } from "../../../counting/tasks/compare.js";
import type { TallyOptions } from "../../../counting/tasks/count.js";
import { commandLine } from "../../../tasks/options/command-line.js";
import type { TallyPageOptions } from "../../../counting/report/tally-page.js";
import { withAdvice } from "../advice.js";
import { ELECTION_HELP, taskCommand, withResultFlags } from "../flags.js";
import { EXIT, Job, type JobFlags } from "../job.js";
import { warn } from "../output.js";
import { withProgress } from "../progress.js";
import { holdsMeeting } from "../../../counting/io/files.js";

const TALLY_FORMATS = ["json", "html", "csv", "txt"] as const;
const COMPARE_FORMATS = ["json", "html", "txt"] as const;

const titleOf = (title: string | undefined, file: string): string | undefined =>
  title ?? (file === "-" ? undefined : basename(file));

const withTitleFlag = (command: Command): Command =>
  command.option("--title <text>", "what a page calls the vote");

const IN_A_MEETING = "in a meeting file";

/** The toolkit's readers know of no meetings, so what one could settle for them is added here. */
function withMeetingAdvice({ problem, code }: InputError): string {
  if (problem.includes(IN_A_MEETING)) return problem;
  if (code === "totals-row") return `${problem} Or name it as "total" ${IN_A_MEETING}.`;
  return code === "missing-column" ? `${problem} Or name the columns ${IN_A_MEETING}.` : problem;
}

/** An error that advises a meeting file ends with the command that drafts one. */
function withDraftCommand(error: unknown, draft: string): unknown {
  if (!(error instanceof InputError)) return error;
  const problem = withMeetingAdvice(error);
  if (!problem.includes(IN_A_MEETING)) return error;
  return amended(error, {
    problem: `${withAdvice(problem, error.mends)} For the draft, run: ${draft}`,
    mends: [],
  });
}

export function addTally(program: Command): void {
  const command = taskCommand(program, "tally")
    .description("Count a vote: the totals and the winner of each question.")
    .argument("<file>", `a meeting file; or ${ELECTION_HELP}`)
    .argument(
      "[votes]",
      "without a meeting file: a table voter,vote[,question][,topic], or a form's export with a column a question",
    )
    .option("--totals-only", "leave all names, and so how people voted, out of the .html page");
  withResultFlags(withTitleFlag(command), TALLY_FORMATS).action(
    async (
      file: string,
      votesFile: string | undefined,
      flags: JobFlags & TallyOptions & TallyPageOptions,
    ) => {
      if (flags.totalsOnly && !/\.html$/i.test(flags.output ?? ""))
        throw new InputError(
          "--totals-only is for a page. Add -o result.html; the other formats name voters.",
          { code: "conflicting-options", option: "totalsOnly" },
        );
      if (file !== "-" && votesFile === undefined && !/\.jsonc?$/i.test(file) && !(await holdsMeeting(file)))
        throw new InputError(
          "The votes are missing. Give their file after the election's, or a meeting file alone.",
          { code: "missing-option", option: "votes" },
        );
      if (votesFile !== undefined && (await holdsMeeting(file)))
        throw new InputError("A meeting file names its votes itself. Leave out the second file.", {
          code: "conflicting-options",
          option: "votes",
        });
      const { countAndDeliver } = await import("../counting.js");
      if (votesFile === undefined)
        return countAndDeliver(await Job.ofMeeting([file], flags, TALLY_FORMATS), flags);
      try {
        const job = await Job.start([file], { ...flags, votes: votesFile }, TALLY_FORMATS);
        await countAndDeliver(job, { ...flags, title: titleOf(flags.title, votesFile) });
      } catch (error) {
        throw withDraftCommand(error, `${commandLine(["meeting", file, votesFile], flags)} -o meeting.json`);
      }
    },
  );
}

export function addCompare(program: Command): void {
  const command = taskCommand(program, "compare")
    .description("Put delegation rules side by side.")
    .argument("<file>", `a meeting file; or ${ELECTION_HELP}`);
  withResultFlags(withTitleFlag(command), COMPARE_FORMATS).action(
    async (file: string, flags: JobFlags & Omit<CompareOptions, "votes"> & { title?: string }) => {
      const { rule, question, ...others } = flags;
      const job = await ((await holdsMeeting(file))
        ? Job.ofMeeting([file], others, COMPARE_FORMATS)
        : Job.start([file], flags, COMPARE_FORMATS));
      const { compare } = await import("../../../counting/tasks/compare.js");
      const { summariseCompare } = await import("../../../counting/report/text.js");
      const result = await withProgress(flags, (run) =>
        compare(job.meeting ?? job.election, { ...others, rule, question, votes: job.votes, ...run }),
      );
      for (const note of result.notes) warn(`note: ${note}`);
      await job.finish(result, () => summariseCompare(result), EXIT.result, {
        html: async () => [
          (await import("../../../counting/report/comparison-page.js")).reportComparison(result, {
            title: titleOf(flags.title, file),
          }),
        ],
      });
    },
  );
}
