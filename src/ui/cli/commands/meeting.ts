import { existsSync } from "node:fs";
import { dirname, relative, resolve, sep } from "node:path";
import type { Command } from "commander";
import { displayName, isOutside, readBytes } from "../../../io/files.js";
import type { MeetingTables, NamedFile } from "../../../counting/io/meeting/draft.js";
import { writeJson } from "../../../io/write/json.js";
import { InputError } from "../../../runtime/errors.js";
import { counted, printable } from "../../../runtime/text.js";
import { commandLine } from "../../../tasks/options/command-line.js";
import { withReadingFlags } from "../flags.js";
import type { JobFlags } from "../job.js";
import { OutputFile, print, warn } from "../output.js";

interface MeetingFlags extends Omit<JobFlags, "stakes"> {
  readonly stakes?: string;
  readonly members?: string;
  readonly title?: string;
  readonly overwrite?: boolean;
}

function outputFor(
  { output, overwrite }: MeetingFlags,
  inputs: readonly string[],
): OutputFile<string> | null {
  if (output === undefined) return null;
  const file = new OutputFile(output, ["json", "jsonc"], inputs);
  if (overwrite || !existsSync(output)) return file;
  throw new InputError(
    "This file exists, and may hold what was agreed. Give -o another name, or add --overwrite.",
    {
      code: "unwritable-file",
      file: displayName(output),
    },
  );
}

/** The first file's other sheets supply the tables that were not given. */
async function withOtherSheets(given: MeetingTables, sheet: string | undefined): Promise<MeetingTables> {
  const { delegates: book, members, votes } = given;
  if (!book || sheet !== undefined || (members && votes)) return given;
  const { tablesIn } = await import("../../../counting/io/meeting/tables.js");
  const open = (["members", "votes"] as const).filter((role) => !given[role]);
  const placed = await tablesIn([book], [], ["delegates", ...open]);
  const has = (role: string): boolean => placed.some((table) => table.role === role);
  if (placed.length < 2 || !open.some(has)) return given;
  return {
    members: has("members") ? book : members,
    delegates: has("delegates") ? book : undefined,
    votes: has("votes") ? book : votes,
  };
}

async function draft(
  file: string | undefined,
  second: string | undefined,
  flags: MeetingFlags,
): Promise<void> {
  if (flags.present || flags.fallback)
    throw new InputError("Those who voted are the ones present. Leave out --present and --fallback.", {
      code: "unsupported-option",
    });
  if ((flags.members && flags.stakes) || (second && flags.votes))
    throw new InputError(`The ${second && flags.votes ? "votes" : "members"} are given twice. Keep one.`, {
      code: "conflicting-options",
    });
  const paths = [file, second ?? flags.votes, flags.members ?? flags.stakes];
  const output = outputFor(
    flags,
    paths.filter((path) => path !== undefined),
  );
  // A draft that is only printed belongs beside its files, wherever those are.
  const elsewhere = paths.find((path) => path !== undefined && isOutside(resolve("."), resolve(path)));
  const folder = resolve(dirname(flags.output ?? elsewhere ?? "meeting.json"));
  const named = async (path: string | undefined): Promise<NamedFile | undefined> => {
    if (path === undefined) return undefined;
    if (path === "-" || isOutside(folder, resolve(path)))
      throw new InputError(
        "A meeting's files stay within its folder. Give -o a place beside this file, or move the file.",
        { code: "bad-option", file: displayName(path) },
      );
    return { file: relative(folder, path).replaceAll(sep, "/"), content: await readBytes(path, "textBytes") };
  };
  const given = {
    delegates: await named(paths[0]),
    votes: await named(paths[1]),
    members: await named(paths[2]),
  };
  const { draftMeeting } = await import("../../../counting/io/meeting/draft.js");
  const drafted = await draftMeeting(await withOtherSheets(given, flags.sheet), {
    ...flags,
    stakes: undefined,
  });
  await output?.write([drafted.text]);
  if (output) for (const doubt of drafted.doubts) warn(`confirm: ${doubt}`);
  if (flags.json) return print(writeJson(drafted));
  if (!output) return print([drafted.text]);
  await print([
    `Wrote ${printable(output.path)}, with ${counted(drafted.meeting.questions.length, "question")} and ${counted(drafted.doubts.length, "guess", "guesses")} to confirm. `,
    `Settle each entry of "confirm" and remove it, and then run: ${commandLine(["tally", output.path], {})}\n`,
  ]);
}

export function addMeeting(program: Command): void {
  const command = program
    .command("meeting")
    .description("Draft a meeting file, which says what is counted and how, for you to confirm.")
    .argument(
      "[file]",
      "the delegations: CSV, .xlsx, JSON or a network file; or a workbook with a sheet for each table",
    )
    .argument("[votes]", "the votes, as any table; before the vote, their header alone or nothing")
    .option("--members <file>", "the roll: a table of who may vote, and any stakes; --stakes means the same")
    .option("--votes <file>", "the votes, for a meeting without delegations")
    .option("--title <text>", "what the meeting is called")
    .option("--json", "print the draft and its open questions as JSON")
    .option("-o, --output <file>", "the .json file to write, in the folder of the other files or above it")
    .option("--overwrite", "replace that file if it exists");
  withReadingFlags(command).action(draft);
}
