#!/usr/bin/env node
import { Command, CommanderError } from "commander";
import { version } from "../../../package.json";
import { InputError, InternalError, LimitError } from "../../runtime/errors.js";
import { printable } from "../../runtime/text.js";
import { allowThreads } from "../../counting/threads/workers.js";
import { errorLines } from "./advice.js";
import { addApp } from "./commands/app.js";
import { addAudit, addCrosscheck, addVerify } from "./commands/checks.js";
import { addCompare, addTally } from "./commands/count.js";
import { addConvert, addGenerate } from "./commands/elections.js";
import { addMeeting } from "./commands/meeting.js";
import { addInspect, addModel } from "./commands/polytope.js";
import { addReadingTopic } from "./commands/reading.js";
import { addReport, addSolve } from "./commands/solve.js";
import { addTradeoff } from "./commands/tradeoff.js";
import { addApproximate, addLottery } from "./commands/unpopular.js";
import { pointingToReading, refuseOthersConditions, refuseRepeatedFlags } from "./flags.js";
import { EXIT } from "./job.js";
import { warn } from "./output.js";
import { locatedInProblem, takeProblemFile } from "./problem-file.js";

const EPILOGUE = `
An election is, at its simplest, CSV with the header voter,delegate,rank. Try:
  popbranch generate uniform --voters 12 -o votes.csv
  popbranch solve votes.csv -o result.json
  popbranch verify votes.csv result.json

Exit codes: 0 a result, 1 the answer is no, 2 bad input, 3 a limit, 4 an internal fault.`;

function exitCodeFor(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.result : EXIT.badInput;
  const message = error instanceof Error ? error.message : String(error);
  if (error instanceof InputError || error instanceof LimitError) {
    errorLines(error).forEach((line, at) => warn(at === 0 ? `error: ${line}` : `  ${line}`));
    return error instanceof InputError ? EXIT.badInput : EXIT.limit;
  }
  if (error instanceof RangeError && /allocation failed|string length/i.test(message)) {
    warn(
      "error: This is too large for the memory that Node can use. Use a smaller election, or leave out parts of the result.",
    );
    return EXIT.limit;
  }
  warn(
    `internal error: ${message}${error instanceof InternalError ? "" : "."} Please report this, with the election.`,
  );
  return EXIT.fault;
}

// `print` hears of a failed write itself.
for (const stream of [process.stdout, process.stderr]) stream.on("error", () => undefined);

allowThreads(() => new URL("question-worker.js", import.meta.url));

const program = new Command("popbranch")
  .description(
    "Optimise cost over popular branchings, compute popular lotteries and inspect their polytope, for liquid democracy with ranked delegates.",
  )
  .version(version)
  .addHelpText("after", EPILOGUE)
  .configureHelp({ formatItemList: pointingToReading })
  .showHelpAfterError("Add --help for the usage.")
  .configureOutput({ outputError: (text, write) => write(text.replace(/[^\n]+/g, printable)) })
  .hook("preAction", (_, command) => takeProblemFile(command))
  .exitOverride();
const commandGroups = {
  "Optimise over popular branchings:": [addSolve, addTradeoff, addReport],
  "Lotteries, and elections with no popular branching:": [addLottery, addApproximate],
  "Inspect the polytope:": [addInspect, addModel],
  "Check an answer:": [addVerify, addCrosscheck, addAudit],
  "All of it in a browser:": [addApp],
  "Count a meeting's votes:": [addMeeting, addTally, addCompare],
  "Files and help:": [addGenerate, addConvert, addReadingTopic],
};
for (const [heading, commands] of Object.entries(commandGroups)) {
  program.commandsGroup(heading);
  for (const add of commands) add(program);
}
program.helpCommand(true);
for (const command of program.commands) {
  refuseRepeatedFlags(command);
  refuseOthersConditions(command, program.commands);
}

try {
  await program.parseAsync();
} catch (error) {
  process.exitCode = exitCodeFor(locatedInProblem(error));
}
