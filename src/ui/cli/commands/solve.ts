import type { Command } from "commander";
import { basename } from "node:path";
import type { Delegation } from "../../../election/data/delegations.js";
import type { Election } from "../../../election/data/election.js";
import { electorateOf } from "../../../election/data/electorate.js";
import { OBJECTIVES } from "../../../election/data/objectives.js";
import { SOLVE_METHODS } from "../../../methods/search/settings.js";
import { InputError } from "../../../runtime/errors.js";
import { printable, quote } from "../../../runtime/text.js";
import { DelegationFinder } from "../../../tasks/input.js";
import type { SolveOptions } from "../../../tasks/solve.js";
import {
  choice,
  commandLine,
  FILE_HELP,
  repeated,
  solverFlag,
  threadsFlag,
  tieSeedFlag,
  timeLimitFlag,
  wholeNumber,
  withReadingFlags,
  withResultFlags,
} from "../flags.js";
import { BRANCHING_FORMATS, EXIT, inputsOf, Job, loadElection, type JobFlags } from "../job.js";
import { OutputFile, print } from "../output.js";
import { withProgress } from "../progress.js";

type Flags = JobFlags &
  Omit<SolveOptions, "force" | "forbid"> &
  Partial<Record<"force" | "forbid", string[]>>;

const EXIT_OF = { popular: EXIT.result, none: EXIT.no, infeasible: EXIT.no, limit: EXIT.limit };

function withSolveFlags(command: Command): Command {
  return command
    .argument("<file>", FILE_HELP)
    .addOption(
      choice("--minimize <objective>", "by default cost if there are costs, otherwise rank", OBJECTIVES),
    )
    .addOption(
      choice(
        "--method <method>",
        "auto, the default, cross-checks the face LP wherever that is quick",
        SOLVE_METHODS,
      ),
    )
    .addOption(solverFlag("glpk, and highs for integer programs"))
    .option(
      "--force <voter:delegate>",
      "require this delegation; voter: alone is the direct vote, and #id picks a parallel one; repeatable",
      repeated,
    )
    .option("--forbid <voter:delegate>", "rule out this delegation; repeatable", repeated)
    .option("--max-followers <k>", "at most k voters delegate straight to one voter", wholeNumber)
    .option(
      "--max-weight <k>",
      "no direct voter casts more than this stake, their own included, or this share, such as 5%",
    )
    .addOption(tieSeedFlag())
    .addOption(threadsFlag())
    .addOption(timeLimitFlag());
}

export function addSolve(program: Command): void {
  const command = program
    .command("solve")
    .description("Find the best popular branching, or the reason why there is none.");
  withResultFlags(withSolveFlags(command), BRANCHING_FORMATS).action(async (file: string, flags: Flags) => {
    const job = await Job.start([file], flags, BRANCHING_FORMATS);
    const { solve } = await import("../../../tasks/solve.js");
    const { summariseSolve } = await import("../../report/text/solve.js");
    const result = await withProgress(flags, (run) =>
      solve(job.election, { ...optionsOf(job.election, flags), ...run }),
    );
    await job.finish(
      result,
      () => summariseSolve(result, (other) => commandLine([other, file], flags, [tieSeedFlag()])),
      EXIT_OF[result.status],
    );
  });
}

export function addReport(program: Command): void {
  const command = program
    .command("report")
    .description("Write the result of solve as one HTML page that works offline.");
  withReadingFlags(
    withSolveFlags(command)
      .option("--title <text>", "what the page calls the election")
      .requiredOption("-o, --output <file>", "the .html file to write"),
  ).action(async (file: string, flags: Flags & { output: string; title?: string }) => {
    const output = new OutputFile(flags.output, ["html", "htm"], inputsOf([file], flags));
    const election = await loadElection([file], flags);
    const { solveAndReport } = await import("../../report/report.js");
    const { answerOf } = await import("../../report/sentences.js");
    const title = flags.title ?? (file === "-" ? undefined : basename(file));
    const { result, html } = await withProgress(flags, (run) =>
      solveAndReport(election, { ...optionsOf(election, flags), title, ...run }),
    );
    await output.write([html]);
    if (result.status === "limit") process.exitCode = EXIT.limit;
    await print([`${answerOf(result)[0]}\nWrote ${printable(output.path)}.\n`]);
  });
}

function optionsOf(
  election: Election,
  { minimize, method, solver, maxFollowers, maxWeight, tieSeed, force = [], forbid = [] }: Flags,
): SolveOptions {
  const finder = new DelegationFinder(electorateOf(election));
  return {
    ...{ minimize, method, solver, maxFollowers, maxWeight, tieSeed },
    force: force.map((text) => delegationIn(finder, "--force", text)),
    forbid: forbid.map((text) => delegationIn(finder, "--forbid", text)),
  };
}

/** Names may hold ":" and "#" themselves, so every way to split the text is tried. */
function delegationIn(finder: DelegationFinder, flag: string, text: string): Delegation {
  const splits = (whole: string, mark: RegExp): string[][] =>
    Array.from(whole.matchAll(mark), ({ index }) => [whole.slice(0, index), whole.slice(index + 1)]);
  const readings = splits(text, /:/g).flatMap(([voter, rest]) =>
    [[rest], ...splits(rest, /#/g)].map(([delegate, id]) => ({
      voter,
      delegate: delegate.trim() || null,
      id,
    })),
  );
  const problems: string[] = [];
  const found = readings.flatMap((reading) => {
    try {
      return [finder.find(reading).delegation];
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      problems.push(error.problem);
      return [];
    }
  });
  if (found.length === 1) return found[0];
  const problem =
    found.length > 1
      ? "This can be read in several ways. Rename a voter whose name holds a colon."
      : problems[0];
  throw new InputError(
    `${flag} ${quote(text)}: ${problem ?? "Write it as voter:delegate, or voter: for the direct vote."}`,
  );
}
