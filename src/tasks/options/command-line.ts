import { printable } from "../../runtime/text.js";
import { READ_OPTIONS } from "./reading.js";
import { flagName, type OptionSpec } from "./spec.js";
import { isTask, TASK_OPTIONS } from "./table.js";

const forShell = (word: string): string =>
  /^[\w./=,:-]+$/.test(word) ? word : `'${printable(word).replaceAll("'", "'\\''")}'`;

function wordsFor(name: string, spec: OptionSpec, value: unknown): string[] {
  if (value === undefined || value === null || value === false) return [];
  if (value === true) return [flagName(name)];
  const texts = spec.format ? spec.format(value as never) : [value].flat().map(String);
  return texts.flatMap((text) =>
    text.startsWith("-") ? [`${flagName(name)}=${text}`] : [flagName(name), text],
  );
}

/**
 * The command that does what these options do, as a shell would take it. `start` is the command's name and its
 * arguments. It gets the flags of that task and those for reading; where a flag names a file, give the file's name.
 * `output` is the file for -o.
 */
export function commandLine(start: readonly string[], options: object, output?: string): string {
  const [command, ...operands] = start;
  const given: Record<string, unknown> = { ...options };
  const own = isTask(command) ? TASK_OPTIONS[command] : {};
  const reading: Record<string, OptionSpec> = command === "generate" ? {} : READ_OPTIONS;
  const flags = [...Object.entries(reading), ...Object.entries(own)].filter(([, spec]) => spec.help);
  const words = [...new Map(flags)].flatMap(([name, spec]) => wordsFor(name, spec, given[name]));
  if (output !== undefined) words.push("-o", output);
  // An argument such as the formula -cost would be taken for a flag, unless it comes after "--".
  const hasDash = operands.some((operand) => /^-./.test(operand));
  const rest = hasDash ? [...words, "--", ...operands] : [...operands, ...words];
  return ["popbranch", command, ...rest].map(forShell).join(" ");
}
