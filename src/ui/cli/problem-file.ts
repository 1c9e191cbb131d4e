// A problem file stands in for the election's file. Its keys become the command's flags before the command runs.
import type { Command } from "commander";
import { dirname, join } from "node:path";
import { displayName, readBytes } from "../../io/files.js";
import { fetchFrom } from "../../io/folder.js";
import { filesBeside, holdsProblem } from "../../io/folder-files.js";
import { amended, InputError } from "../../runtime/errors.js";
import { foldCase } from "../../runtime/names.js";
import { nearestName } from "../../runtime/nearest.js";
import { listed, quote } from "../../runtime/text.js";
import { PROBLEM_OPTIONS } from "../../tasks/options/problem-file.js";
import { isTask, optionsFor, TASK_OPTIONS } from "../../tasks/options/table.js";
import { mapFiles, type FileEntry } from "../../tasks/problem-file/data.js";
import type { ProblemDocument } from "../../tasks/problem-file/document.js";
import { warn } from "./output.js";

type Flags = Record<string, unknown>;

/** What a command knows of the problem file that it was given. */
export interface ProblemOrigin {
  readonly path: string;
  /** Itself, and those that it names. */
  readonly files: readonly string[];
  /** The flags that were typed. */
  readonly flags: Flags;
}

/** Flags add to these lists. */
const LISTS = ["subjectTo", "force", "forbid"];
const CONDITIONS = [...LISTS, "maxFollowers", "maxWeight"];
/** A flag replaces the file's objective, whichever way that goes. */
const OPPOSITES: Partial<Record<string, string>> = {
  minimize: "maximize",
  maximize: "minimize",
  thenMinimize: "thenMaximize",
  thenMaximize: "thenMinimize",
};

let opened: { readonly document: ProblemDocument; readonly kept: Flags } | undefined;

/** An error about an option that came from the problem file gets its line there. */
export function locatedInProblem(error: unknown): unknown {
  if (!opened || !(error instanceof InputError)) return error;
  const value = opened.kept[error.option ?? ""];
  const isOfFile = Array.isArray(value) ? (error.item ?? 0) < value.length : value !== undefined;
  return isOfFile ? opened.document.located(error) : error;
}

/** Runs before every command. */
export async function takeProblemFile(command: Command): Promise<void> {
  const place = command.registeredArguments.findIndex((argument) => argument.name() === "file");
  const path: unknown = command.processedArgs[place];
  const name = command.name();
  if (name === "verify" && (await holdsProblem(String(command.processedArgs[place + 1]))))
    throw new InputError("The problem file comes first, and then the result: verify plan.json result.json.", {
      code: "bad-result",
    });
  if (typeof path !== "string" || !(await holdsProblem(path))) return;
  if (!isTask(name))
    throw new InputError(
      `This is a problem file, which ${name} has no use for. Give the election's own file.`,
      {
        code: "not-applicable",
        file: displayName(path),
      },
    );
  const { ProblemDocument } = await import("../../tasks/problem-file/document.js");
  const document = new ProblemDocument(await readBytes(path, "jsonBytes"), displayName(path));
  const { data } = document;
  const flags: Flags = { ...command.opts() };
  const typedTables = Object.keys(flags.tables ?? {});
  if (name !== "convert") for (const table of typedTables) demandUsed(table, document, command);
  const isReplaced = (key: string): boolean =>
    !LISTS.includes(key) && key !== "tables" && (flags[key] ?? flags[OPPOSITES[key] ?? key]) !== undefined;
  const kept: Flags = Object.fromEntries(Object.entries(data).filter(([key]) => !isReplaced(key)));
  kept.subjectTo = [data.subjectTo ?? []].flat();
  kept.tables = Object.fromEntries(
    Object.entries(data.tables ?? {}).filter(
      ([table]) => !typedTables.some((own) => foldCase(own) === foldCase(table)),
    ),
  );
  opened = { document, kept };

  const [read, files] = [await filesBeside(path, "problem"), [path]];
  const attach = async (entry: FileEntry, keys: readonly (string | number)[]) => {
    const side = typeof entry === "string" ? { file: entry } : entry;
    const content = await fetchFrom(read, side.file, "problem", (problem) => document.fault(keys, problem));
    const file = join(dirname(path), side.file);
    files.push(file);
    return { ...side, content, file };
  };
  const ballots = await attach(data.election, ["election"]);
  command.processedArgs[place] = ballots.file === "-" ? "./-" : ballots.file;
  const sides = await mapFiles(kept, attach);
  const values: Flags = {
    ...optionsFor("readElection", kept),
    ...sides,
    tables: { ...sides.tables, ...(flags.tables as object) },
    ...honoured(command, flags, kept, document),
  };
  for (const [key, value] of Object.entries(values))
    command.setOptionValue(key, LISTS.includes(key) ? [value, flags[key] ?? []].flat() : value);
  command.setOptionValue("origin", { path, files, flags } satisfies ProblemOrigin);
}

/** A table that replaces none of the file's, and that nothing uses, is misspelt. The answer would be that of the old one. */
function demandUsed(table: string, { data }: ProblemDocument, command: Command): void {
  const own = Object.keys(data.tables ?? {});
  const texts = JSON.stringify([data, command.args.slice(1), { ...command.opts(), tables: null }]);
  const used = Array.from(texts.matchAll(/\bin\W+([\p{L}\p{M}\p{N}_]+)/giu), ([, name]) => name);
  if ([...own, ...used].some((name) => foldCase(name) === foldCase(table))) return;
  const nearest = nearestName(table, own);
  throw new InputError(
    `The problem has no table ${quote(table)}, and no loop runs over one.${nearest === undefined ? "" : ` The nearest name is ${nearest}.`}`,
    { code: "unknown-name", choices: own },
  );
}

/** The command's options that have a meaning in this call. */
function optionsInUse(command: Command, flags: Flags): string[] {
  const name = command.name();
  const isAboutElection =
    (name === "inspect" && !flags.constraints && !flags.families) ||
    (name === "model" && /^lp[12]$/.test(String(command.processedArgs[0]))) ||
    (name === "convert" && flags.to !== "problem");
  return isTask(name) && !isAboutElection ? Object.keys(TASK_OPTIONS[name]) : [];
}

/** The file's objectives and conditions that the command takes. To drop one of several conditions would answer another question. */
function honoured(command: Command, flags: Flags, kept: Flags, document: ProblemDocument): Flags {
  const inUse = optionsInUse(command, flags);
  const stated = Object.entries(kept).filter(([key]) => Object.hasOwn(PROBLEM_OPTIONS, key));
  const unused = stated
    .filter(([key, value]) => !inUse.includes(key) && [value].flat().length > 0)
    .map(([key]) => key);
  const refused = inUse.includes("subjectTo") && unused.find((key) => CONDITIONS.includes(key));
  if (refused)
    throw amended(
      document.fault([refused], `${command.name()} cannot honour "${refused}". Remove it, or use solve.`),
      {
        code: "unsupported-option",
      },
    );
  if (unused.length > 0)
    warn(
      `note: Here ${command.name()} does not use the problem file's ${listed(unused.map((key) => `"${key}"`))}.`,
    );
  return Object.fromEntries(stated.filter(([key]) => inUse.includes(key)));
}
