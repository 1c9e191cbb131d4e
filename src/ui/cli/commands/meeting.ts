import { dirname, relative, resolve, sep } from "node:path";
import type { Command } from "commander";
import { displayName, isOutside, readBytes } from "../../../io/files.js";
import type { NamedFile } from "../../../io/meeting/draft.js";
import { writeJson } from "../../../io/write/json.js";
import { InputError } from "../../../runtime/errors.js";
import { counted, printable } from "../../../runtime/text.js";
import { commandLine, withReadingFlags } from "../flags.js";
import { inputsOf, type JobFlags } from "../job.js";
import { OutputFile, print, warn } from "../output.js";

export function addMeeting(program: Command): void {
  const command = program
    .command("meeting")
    .description("Draft a meeting file, which says what is counted and how, for you to confirm.")
    .argument("<file>", "the delegations: CSV, .xlsx, JSON or a network file")
    .argument("<votes>", "the votes, as any table")
    .option("--title <text>", "what the meeting is called")
    .option("--json", "print the draft and its doubts as JSON")
    .option("-o, --output <file>", "the .json file to write, in the folder of the other files or above it");
  withReadingFlags(command).action(
    async (file: string, votesFile: string, flags: JobFlags & { stakes?: string; title?: string }) => {
      if (flags.present || flags.fallback)
        throw new InputError("Those who voted are the ones present. Leave out --present and --fallback.", {
          code: "conflicting-options",
        });
      const output =
        flags.output === undefined
          ? null
          : new OutputFile(flags.output, ["json", "jsonc"], inputsOf([file, votesFile], flags));
      const folder = resolve(dirname(flags.output ?? "meeting.json"));
      const named = async (path: string): Promise<NamedFile> => {
        if (path === "-" || (output && isOutside(folder, resolve(path))))
          throw new InputError(
            "A meeting's files stay within its folder. Give -o a place beside this file, or move the file.",
            { code: "unwritable-file", file: displayName(path) },
          );
        return {
          file: relative(folder, path).replaceAll(sep, "/"),
          content: await readBytes(path, "textBytes"),
        };
      };
      const { meeting } = await import("../../../io/meeting/draft.js");
      const draft = await meeting(await named(file), await named(votesFile), {
        ...flags,
        stakes: flags.stakes === undefined ? undefined : await named(flags.stakes),
      });
      await output?.write([draft.text]);
      for (const doubt of draft.doubts) warn(`check: ${doubt}`);
      await print(
        flags.json
          ? writeJson(draft)
          : [
              output
                ? `Wrote ${printable(output.path)}, with ${counted(draft.meeting.questions.length, "question")}. Read it, mend what is wrong, and then run: ${commandLine(["tally", output.path], {})}\n`
                : draft.text,
            ],
      );
    },
  );
}
