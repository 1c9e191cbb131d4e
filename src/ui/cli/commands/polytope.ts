import { Argument, type Command } from "commander";
import {
  MODEL_FORMATS,
  MODEL_KINDS,
  type ModelFormat,
  type ModelKind,
} from "../../../election/results/model.js";
import { INSPECTED_POLYTOPES } from "../../../election/results/polytope.js";
import { InputError } from "../../../runtime/errors.js";
import { printable } from "../../../runtime/text.js";
import type { InspectOptions } from "../../../tasks/inspect.js";
import type { ModelOptions } from "../../../tasks/model.js";
import { optionsOf, type WithDelegationTexts } from "../delegation-flags.js";
import { choice, FILE_HELP, taskCommand, withReadingFlags, withResultFlags } from "../flags.js";
import { EXIT, inputsOf, Job, loadElection, RESULT_FORMATS, type JobFlags } from "../job.js";
import { OutputFile, print, warn } from "../output.js";
import { withProgress } from "../progress.js";
import { loadBranching, loadPoint } from "../solutions.js";

const INSPECT_FORMATS = [...RESULT_FORMATS, "svg"] as const;

export function addInspect(program: Command): void {
  const command = taskCommand(program, "inspect")
    .description("Show the safe sets and the polytope of popular branchings.")
    .argument("<file>", FILE_HELP);
  withResultFlags(command, INSPECT_FORMATS).action(
    async (file: string, flags: JobFlags & Omit<InspectOptions, "point"> & { point?: string }) => {
      if (flags.output !== undefined && /\.(ine|ext)$/i.test(flags.output))
        throw new InputError(
          `The command model writes files for cddlib and lrs, as in: model ${flags.polytope ?? "face"} FILE -o FILE.ine`,
          { code: "unwritable-file" },
        );
      const job = await Job.start([file, ...(flags.point ? [flags.point] : [])], flags, INSPECT_FORMATS);
      const point = flags.point === undefined ? undefined : await loadPoint(job.election, flags.point, flags);
      const { inspect } = await import("../../../tasks/inspect.js");
      const { summariseInspect } = await import("../../../report/text/inspect.js");
      // A picture is of the projection if there is one, and otherwise of the factors.
      const facets = flags.facets || (job.format === "svg" && !flags.project);
      const options = { ...flags, point, facets };
      const result = await withProgress(flags, (run) => inspect(job.election, { ...options, ...run }));
      await job.finish(result, () => summariseInspect(result, flags), EXIT.result, {
        svg: async () => [(await import("../../../report/pictures/inspect.js")).drawInspection(result)],
      });
    },
  );
}

type ModelFlags = JobFlags &
  WithDelegationTexts<Omit<ModelOptions, "branching">> & { branching?: string; format?: ModelFormat };

export function addModel(program: Command): void {
  const command = taskCommand(program, "model")
    .description("Write one of the paper's programs, or your own problem, for another solver.")
    .addArgument(new Argument("<kind>", "lp1 and lp2 judge a branching; lottery is LP3").choices(MODEL_KINDS))
    .argument("<file>", FILE_HELP)
    .addOption(
      choice(
        "--format <format>",
        "CPLEX LP (the default), free MPS, JSON, text with the voters' names, or for cddlib and lrs ine (rows) or ext (vertices)",
        MODEL_FORMATS,
      ),
    )
    .option("--json", "the same as --format json")
    .option("-o, --output <file>", "write to a file: .lp, .mps, .json, .txt, .ine, .ext");
  withReadingFlags(command).action(async (kind: ModelKind, file: string, flags: ModelFlags) => {
    const files = [file, ...(flags.branching ? [flags.branching] : [])];
    const chosen = flags.json ? "json" : flags.format;
    const output =
      flags.output === undefined
        ? null
        : new OutputFile<ModelFormat | "txt">(
            flags.output,
            ["lp", "mps", "json", "txt", "ine", "ext"],
            inputsOf(files, flags),
            chosen,
          );
    const election = await loadElection(files, flags);
    const branching =
      flags.branching === undefined ? undefined : await loadBranching(election, flags.branching, flags);
    const { model } = await import("../../../tasks/model.js");
    const { writeModel } = await import("../../../io/write/model.js");
    const format = output?.format ?? chosen ?? "lp";
    const hasFacets = !flags.compact && INSPECTED_POLYTOPES.some((name) => name === kind);
    const options = {
      ...(["ine", "ext"].includes(format) && { integer: false }),
      ...optionsOf(election, flags),
      branching,
      ...(hasFacets && format === "ine" && { irredundant: true }),
      ...(hasFacets && format === "ext" && { vertices: true }),
    };
    const result = await withProgress(flags, (run) => model(election, kind, { ...options, ...run }));
    const tell = (note: string): void => warn(`note: ${printable(note)}`);
    const text = writeModel(result, format === "txt" ? "text" : format, tell);
    result.notes.forEach(tell);
    await (output ? output.write(text) : print(text));
  });
}
