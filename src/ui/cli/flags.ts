import { InvalidArgumentError, Option, type Command } from "commander";
import {
  DECIMAL_MARKS,
  FALLBACKS,
  LAYOUTS,
  LIST_MEANINGS,
  NODE_NAMES,
  VALUE_MEANINGS,
  type Columns,
  type ReadOptions,
} from "../../io/read/options.js";
import { SOLVERS } from "../../math/lp/solver.js";
import { printable } from "../../runtime/text.js";

const COLUMN_ROLES = [
  "voter",
  "delegate",
  "rank",
  "score",
  "cost",
  "id",
  "topic",
  "stake",
  "choice",
  "ignore",
];

export const choice = (flags: string, description: string, choices: readonly string[]): Option =>
  new Option(flags, description).choices(choices);

export function wholeNumber(text: string): number {
  if (/^\d{1,15}$/.test(text)) return Number(text);
  throw new InvalidArgumentError("Give a whole number, such as 10.");
}

export function decimalNumber(text: string): number {
  if (text.trim() !== "" && Number(text) >= 0) return Number(text);
  throw new InvalidArgumentError("Give a number of 0 or more, such as 0.5.");
}

export const repeated = (text: string, earlier: string[] = []): string[] => [...earlier, text];

/** A heading may hold commas, so only a comma before the next role ends one. */
function columns(text: string, earlier: Columns = {}): Columns {
  return text.split(/,\s*(?=\w+\s*=)/).reduce((given, pair) => {
    const [, role, heading] = /^\s*(\w+)\s*=(.*)$/s.exec(pair) ?? [];
    if (!COLUMN_ROLES.includes(role))
      throw new InvalidArgumentError(
        `Write it as voter=HEADING,delegate=HEADING. The roles are ${COLUMN_ROLES.join(", ")}.`,
      );
    if (role !== "choice" && role !== "ignore") return { ...given, [role]: heading.trim() };
    const list = role === "choice" ? "choices" : role;
    return { ...given, [list]: [...(given[list] ?? []), heading] };
  }, earlier);
}

function only(text: string, earlier: ReadOptions["only"] = {}): ReadOptions["only"] {
  const [, heading, value] = /^(.+?)=(.*)$/s.exec(text) ?? [];
  if (!heading) throw new InvalidArgumentError("Write it as HEADING=VALUE.");
  return { ...earlier, [heading]: [...(Object.hasOwn(earlier, heading) ? earlier[heading] : []), value] };
}

export const solverFlag = (otherwise: string): Option =>
  choice("--solver <name>", `the LP solver; by default ${otherwise}`, SOLVERS);

export const tieSeedFlag = (): Option =>
  new Option(
    "--tie-seed <seed>",
    "choose among equally good answers by this text, not by the order of the rows",
  );

export const timeLimitFlag = (): Option =>
  new Option("--time-limit <seconds>", "stop searching after this long").argParser(decimalNumber);

export const threadsFlag = (): Option =>
  new Option(
    "--threads <count>",
    "for the questions of a count; by default one a core, up to 8. The result is the same",
  ).argParser(wholeNumber);

export const FILE_HELP = "the election: CSV, .xlsx, JSON or a network file; - for standard input";

export const readingFlags = (): Option[] => [
  choice(
    "--values <meaning>",
    "what an edge list's numbers are: ranks (lower is better) or scores (higher is better)",
    VALUE_MEANINGS,
  ),
  new Option(
    "--columns <roles>",
    'columns by heading or number, as in "voter=Name,delegate=Proxy,rank=3"; choice=… and ignore=… may repeat',
  ).argParser(columns),
  choice(
    "--layout <layout>",
    "for a table without a header: an edge a line, a voter and their delegates, or a square",
    LAYOUTS,
  ),
  choice("--lists <meaning>", "whether several names in one cell or line are in order or tie", LIST_MEANINGS),
  new Option("--relation <name>", "one of a network's relations or matrices, by name or number"),
  choice(
    "--nodes <names>",
    "what a network's voters are called; numbers serves where labels repeat",
    NODE_NAMES,
  ),
  new Option(
    "--only <heading=value>",
    "count only the rows with this value, as in status=active; repeatable",
  ).argParser(only),
  new Option("--topic <name>", "take each voter's rows for this topic, or else their rows with none"),
  new Option("--stakes <file>", "a table voter,stake; a voter without a row has 0"),
  new Option("--present <file>", "a table or list of those who vote themselves; nobody else can"),
  choice(
    "--fallback <choice>",
    "whether anyone may vote directly as a last resort (the default), or only those who say so",
    FALLBACKS,
  ),
  new Option("--sheet <name>", "the workbook's sheet, by name or number"),
  new Option("--case-sensitive", "keep names apart that differ only in letter case"),
  new Option(
    "--keep-last",
    "count the last answer, vote or delegation of someone who gave several, by the times if there are any",
  ),
  new Option("--tie-separator <text>", "with one row a voter: what stands between tied names in a cell"),
  choice("--decimal <mark>", "the decimal mark, where the file leaves it open", DECIMAL_MARKS),
  new Option("--encoding <name>", "for text that is not UTF-8, UTF-16 or Windows-1252"),
];

/** Goes last, since the flags after it would join its group in the help. */
export function withReadingFlags(command: Command): Command {
  for (const flag of readingFlags()) command.addOption(flag.helpGroup("Reading the election:"));
  return command;
}

export function withResultFlags(command: Command, formats: readonly string[]): Command {
  const extensions = formats.map((format) => `.${format}`).join(", ");
  return withReadingFlags(
    command
      .option("--json", "print the full result as JSON")
      .option("-o, --output <file>", `write the result to a file: ${extensions}`),
  );
}

/** Another command, with the reading flags of this one and `more`, as a shell would take it. */
export function commandLine(
  start: readonly string[],
  flags: ReadOptions,
  more: readonly Option[] = [],
): string {
  const { choices = [], ignore = [], ...named } = flags.columns ?? {};
  const roles = [
    ...Object.entries(named),
    ...choices.map((heading) => ["choice", heading]),
    ...ignore.map((heading) => ["ignore", heading]),
  ];
  const given: Record<string, unknown> = {
    ...flags,
    columns: roles.map((pair) => pair.join("=")).join(",") || undefined,
    only: Object.entries(flags.only ?? {}).flatMap(([heading, values]) =>
      values.map((value) => `${heading}=${value}`),
    ),
  };
  const words = [...readingFlags(), ...more].flatMap((flag) =>
    [given[flag.attributeName()] ?? []]
      .flat()
      .flatMap((value) => [`--${flag.name()}`, ...(value === true ? [] : [String(value)])]),
  );
  const quoted = (word: string): string =>
    /^[\w./=,:-]+$/.test(word) ? word : `'${printable(word).replaceAll("'", "'\\''")}'`;
  return ["popbranch", ...start, ...words].map(quoted).join(" ");
}
