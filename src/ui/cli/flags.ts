import { Help, InvalidArgumentError, Option, type Command } from "commander";
import { InputError } from "../../runtime/errors.js";
import { listed, quote } from "../../runtime/text.js";
import { flagName, type OptionSpec } from "../../tasks/options/spec.js";
import { ALL_OPTIONS, type AnyTask } from "../../counting/tasks/options/table.js";

export const ELECTION_HELP = "the election: CSV, .xlsx, JSON or a network file; - for standard input";
export const FILE_HELP = `a problem file; or ${ELECTION_HELP}`;

const CONDITION_FLAGS = [
  ...new Set(
    Object.values(ALL_OPTIONS)
      .flatMap((table) => Object.entries(table))
      .filter(([, spec]) => spec.changesProblem && spec.help)
      .map(([name]) => flagName(name)),
  ),
];

export const choice = (flags: string, description: string, choices: readonly string[]): Option =>
  new Option(flags, description).choices(choices);

function wholeNumber(text: string): number {
  if (/^\d{1,15}$/.test(text)) return Number(text);
  throw new InvalidArgumentError("Give a whole number, such as 10.");
}

function decimalNumber(text: string): number {
  if (text.trim() !== "" && Number(text) >= 0) return Number(text);
  throw new InvalidArgumentError("Give a number of 0 or more, such as 0.5.");
}

/** Commander names the flag and its text before the message of its own kind of error. */
function parseOwnSyntax(spec: OptionSpec, text: string, earlier: unknown): unknown {
  try {
    return spec.parse?.(text, earlier as never);
  } catch (error) {
    throw error instanceof InputError ? new InvalidArgumentError(error.problem) : error;
  }
}

function flagOf(name: string, spec: OptionSpec): Option {
  const { type, value = "<value>", repeatable } = spec;
  // A flag such as --project <expressions...> takes its list in one go.
  const help = repeatable && !value.endsWith("...>") ? `${spec.help}; repeatable` : spec.help;
  if (type === "switch") return new Option(flagName(name), help);
  const flag = new Option(`${flagName(name)} ${value}`, help);
  flag.attributeName = () => name;
  if (spec.parse) return flag.argParser((text, earlier) => parseOwnSyntax(spec, text, earlier));
  if (repeatable) return flag.argParser((text, earlier: string[] = []) => [...earlier, text]);
  if (type === "whole") return flag.argParser(wholeNumber);
  if (type === "number") return flag.argParser(decimalNumber);
  return type === "text" ? flag : flag.choices(type);
}

const flagsOf = (task: AnyTask): Option[] =>
  Object.entries(ALL_OPTIONS[task])
    .filter(([, spec]) => spec.help)
    .map(([name, spec]) => flagOf(name, spec));

/** A task's command, with a flag for each of its options in the table. */
export function taskCommand(program: Command, task: AnyTask): Command {
  const command = program.command(task);
  for (const flag of flagsOf(task)) command.addOption(flag);
  return command;
}

const READING_GROUP = "Reading the election:";

/** Stands in for that group. Its flags are not hidden, so that a misspelt one still gets its suggestion. */
export function pointingToReading(heading: string, items: string[], helper: Help): string[] {
  if (heading !== READING_GROUP) return Help.prototype.formatItemList.call(helper, heading, items, helper);
  return ["For columns, stakes, tables and other ways to read a file: popbranch help reading", ""];
}

/** Goes last, since the flags after it would join its group in the help. */
export function withReadingFlags(command: Command, group = READING_GROUP): Command {
  for (const flag of flagsOf("readElection")) command.addOption(flag.helpGroup(group));
  return command;
}

export function withResultFlags(command: Command, formats: readonly string[]): Command {
  const extensions = formats.map((format) => `.${format}`).join(", ");
  command
    .option("--json", "print the full result as JSON")
    .option("-o, --output <file>", `write the result to a file: ${extensions}`);
  // The formats of a branching, of a command that takes rows.
  if (formats.includes("dot") && command.options.some(({ long }) => long === "--subject-to"))
    command.option("--rows", "with -o FILE.csv, write your rows with their values and slacks");
  return withReadingFlags(command);
}

/** Commander would keep the last value of a flag and drop the others. Flags that gather theirs hold a list or a record. */
export function refuseRepeatedFlags(command: Command): void {
  for (const flag of command.options) {
    let earlier: string | undefined;
    command.on(`option:${flag.name()}`, (text: string | null | undefined) => {
      if (typeof text !== "string" || typeof command.getOptionValue(flag.attributeName()) === "object")
        return;
      if (earlier !== undefined && earlier !== text)
        command.error(
          `error: ${flag.long} takes one value, but was given ${quote(earlier)} and ${quote(text)}. Keep one.`,
        );
      earlier = text;
    });
  }
}

/**
 * Says which commands have a condition or an objective that this one lacks. Commander would offer the nearest flag,
 * such as --minimize for --maximize.
 */
export function refuseOthersConditions(command: Command, all: readonly Command[]): void {
  const takes = (other: Command, flag: string): boolean =>
    other.options.some(({ long, hidden }) => long === flag && !hidden);
  for (const flag of CONDITION_FLAGS.filter((flag) => !takes(command, flag))) {
    const refused = new Option(`${flag} [value]`).hideHelp();
    command.addOption(refused).on(`option:${refused.name()}`, () => {
      const owners = all.filter((other) => takes(other, flag)).map((other) => other.name());
      command.error(`error: ${command.name()} cannot honour ${flag}, which is for ${listed(owners)}.`);
    });
  }
}
