import { Argument, type Command } from "commander";
import type { Family } from "../../../election/build/families.js";
import type { Election } from "../../../election/data/election.js";
import { writeJson } from "../../../io/write/json.js";
import { InputError } from "../../../runtime/errors.js";
import { FAMILIES } from "../../../tasks/choices.js";
import type { StakedGenerateOptions } from "../../../tasks/generate.js";
import { flagName } from "../../../tasks/options/spec.js";
import { optionsFor } from "../../../tasks/options/table.js";
import type { StatedProblem } from "../../../tasks/problem.js";
import type { WithDelegationTexts } from "../delegation-flags.js";
import { choice, FILE_HELP, taskCommand, withReadingFlags } from "../flags.js";
import { inputsOf, loadElection, type JobFlags } from "../job.js";
import { OutputFile, print } from "../output.js";

const FORMATS = ["csv", "json"] as const;

type Flags = JobFlags & { to?: (typeof FORMATS)[number] };

function withFormatFlags(command: Command, formats: readonly string[] = FORMATS): Command {
  return command
    .addOption(choice("--to <format>", "by default csv, or json for partial orders", formats))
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

async function deliverProblem(
  file: string,
  flags: JobFlags & WithDelegationTexts<StatedProblem>,
): Promise<void> {
  const output =
    flags.output === undefined ? null : new OutputFile(flags.output, ["json"], inputsOf([file], flags));
  const text = await (await import("../convert-problem.js")).problemTextOf(file, flags);
  await (output ? output.write([text]) : print([text]));
}

export function addConvert(program: Command): void {
  const command = taskCommand(program, "convert")
    .description(
      "Print an election exactly as it was read, or with --to problem, a problem file of these flags.",
    )
    .argument("<file>", FILE_HELP);
  withReadingFlags(withFormatFlags(command, [...FORMATS, "problem"])).action(
    (file: string, flags: Flags | (JobFlags & { to: "problem" })) => {
      if (flags.to === "problem") return deliverProblem(file, flags);
      const [stray] = Object.keys(optionsFor("convert", flags));
      if (stray)
        throw new InputError(`convert cannot honour ${flagName(stray)}, unless it writes a problem file.`, {
          code: "unsupported-option",
          mends: [{ option: "to", value: "problem" }],
        });
      return deliver(inputsOf([file], flags), flags, () => loadElection([file], flags));
    },
  );
}
