import { Argument, type Command } from "commander";
import type { Family } from "../../../election/build/families.js";
import type { Election } from "../../../election/data/election.js";
import { writeJson } from "../../../io/write/json.js";
import { FAMILIES } from "../../../tasks/choices.js";
import type { StakedGenerateOptions } from "../../../tasks/generate.js";
import { choice, FILE_HELP, taskCommand, withReadingFlags } from "../flags.js";
import { inputsOf, loadElection, type JobFlags } from "../job.js";
import { OutputFile, print } from "../output.js";

const FORMATS = ["csv", "json"] as const;

type Flags = JobFlags & { to?: (typeof FORMATS)[number] };

function withFormatFlags(command: Command): Command {
  return command
    .addOption(choice("--to <format>", "by default csv, or json for partial orders", FORMATS))
    .option("--json", "the same as --to json")
    .option("-o, --output <file>", "write to a file: .csv, .json");
}

async function deliver(
  inputs: readonly string[],
  flags: Pick<Flags, "json" | "to" | "output">,
  make: () => Promise<Election>,
): Promise<void> {
  const chosen = flags.json ? "json" : flags.to;
  const output = flags.output === undefined ? null : new OutputFile(flags.output, FORMATS, inputs, chosen);
  const election = await make();
  const format = output?.format ?? chosen ?? (election.preferences === "partial" ? "json" : "csv");
  const text =
    format === "csv"
      ? (await import("../../../io/write/csv.js")).writeElectionCsv(election)
      : writeJson((await import("../../../election/build/data.js")).dataOf(election));
  await (output ? output.write(text) : print(text));
}

export function addGenerate(program: Command): void {
  const command = taskCommand(program, "generate")
    .description("Print a test election.")
    .addArgument(
      new Argument("<family>", "five random families, the paper's G_k, or everyone tied").choices(FAMILIES),
    );
  withFormatFlags(command).action(
    (family: Family, flags: Omit<Flags, "stakes" | "present"> & StakedGenerateOptions) =>
      deliver([], flags, async () =>
        (await import("../../../tasks/generate.js")).generateElection(family, flags),
      ),
  );
}

export function addConvert(program: Command): void {
  const command = program
    .command("convert")
    .description("Print an election exactly as it was read.")
    .argument("<file>", FILE_HELP);
  withReadingFlags(withFormatFlags(command)).action((file: string, flags: Flags) =>
    deliver(inputsOf([file], flags), flags, () => loadElection([file], flags)),
  );
}
