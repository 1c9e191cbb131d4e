import type { Command } from "commander";
import { basename } from "node:path";
import type { Election } from "../../../election/data/election.js";
import { isLargest } from "../../../election/data/problem.js";
import type { SolveResult } from "../../../election/results/solve.js";
import { printable } from "../../../runtime/text.js";
import { commandLine } from "../../../tasks/options/command-line.js";
import { flagName } from "../../../tasks/options/spec.js";
import { optionsFor, TASK_OPTIONS, type Task } from "../../../tasks/options/table.js";
import type { SolveOptions } from "../../../tasks/solve.js";
import type { NextStep } from "../../../report/text/solve.js";
import { optionsOf, type WithDelegationTexts } from "../delegation-flags.js";
import { FILE_HELP, taskCommand, withReadingFlags, withResultFlags } from "../flags.js";
import { BRANCHING_FORMATS, EXIT, EXIT_OF, inputsOf, Job, loadElection, type JobFlags } from "../job.js";
import { OutputFile, print, warn } from "../output.js";
import { withProgress } from "../progress.js";
import { loadBranching } from "../solutions.js";

type Flags = JobFlags & WithDelegationTexts<Omit<SolveOptions, "start">> & { start?: string };

const filesOf = (file: string, { start }: Flags): string[] => (start === undefined ? [file] : [file, start]);

const startOf = async (election: Election, flags: Flags): Promise<SolveOptions["start"]> =>
  flags.start === undefined ? undefined : loadBranching(election, flags.start, flags);

const ranOutOfTime = ({ status, bestStatus, sensitivity }: SolveResult): boolean =>
  [status, bestStatus, sensitivity?.status].includes("limit");

/** Runs another task on as much of the same problem as it can honour. */
function nextStep(task: Task, file: string, flags: Flags): NextStep {
  const isAsked = ([name, value]: [string, unknown]): boolean =>
    Boolean(TASK_OPTIONS.solve[name]?.changesProblem) && [value].flat().length > 0;
  const asked = Object.entries(flags).filter(isAsked);
  const isHonoured = ([name, value]: [string, unknown]): boolean => {
    if (!Object.hasOwn(TASK_OPTIONS[task], name) || isLargest(String(value))) return false;
    // A second objective cannot stay without the first.
    return !name.startsWith("then") || !isLargest(flags.minimize ?? "");
  };
  const typed = flags.origin?.flags ?? flags;
  const options = {
    ...optionsFor("readElection", typed),
    ...Object.fromEntries(Object.entries(typed).filter((entry) => isAsked(entry) && isHonoured(entry))),
    tieSeed: typed.tieSeed,
  };
  return {
    line: commandLine([task, flags.origin?.path ?? file], options),
    leftOut: asked.filter((entry) => !isHonoured(entry)).map(([name]) => flagName(name)),
  };
}

export function addSolve(program: Command): void {
  const command = taskCommand(program, "solve")
    .description("Find the best popular branching, or the reason why there is none.")
    .argument("<file>", FILE_HELP);
  withResultFlags(command, BRANCHING_FORMATS).action(async (file: string, flags: Flags) => {
    const job = await Job.start(filesOf(file, flags), flags, BRANCHING_FORMATS);
    const start = await startOf(job.election, flags);
    const { solve } = await import("../../../tasks/solve.js");
    const { summariseSolve } = await import("../../../report/text/solve.js");
    const result = await withProgress(flags, (run) =>
      solve(job.election, { ...optionsOf(job.election, flags), start, ...run }),
    );
    const hasAlternatives = result.best !== undefined || result.sensitivity !== undefined;
    if (hasAlternatives && job.format !== undefined && !["json", "txt"].includes(job.format))
      warn(
        `note: A .${job.format} file holds the best branching alone. A .json file would hold its alternatives too.`,
      );
    await job.finish(
      result,
      () => summariseSolve(result, (other) => nextStep(other, file, flags)),
      ranOutOfTime(result) ? EXIT.limit : EXIT_OF[result.status],
    );
  });
}

export function addReport(program: Command): void {
  const command = taskCommand(program, "report").description(
    "Write the result of solve as one HTML page that works offline.",
  );
  withReadingFlags(
    command.argument("<file>", FILE_HELP).requiredOption("-o, --output <file>", "the .html file to write"),
  ).action(async (file: string, flags: Flags & { output: string; title?: string }) => {
    const output = new OutputFile(flags.output, ["html", "htm"], inputsOf(filesOf(file, flags), flags));
    const election = await loadElection(filesOf(file, flags), flags);
    const start = await startOf(election, flags);
    const { solveAndReport } = await import("../../../report/report.js");
    const { answerOf } = await import("../../../report/sentences.js");
    const title = flags.title ?? (file === "-" ? undefined : basename(flags.origin?.path ?? file));
    const { result, html } = await withProgress(flags, (run) =>
      solveAndReport(election, { ...optionsOf(election, flags), start, title, ...run }),
    );
    await output.write([html]);
    if (ranOutOfTime(result)) process.exitCode = EXIT.limit;
    await print([`${answerOf(result)[0]}\nWrote ${printable(output.path)}.\n`]);
  });
}
