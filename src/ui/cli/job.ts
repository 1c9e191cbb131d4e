import { dirname, join } from "node:path";
import type { VoteTable } from "../../counting/build/votes.js";
import { readMeeting } from "../../counting/io/files.js";
import type { Meeting } from "../../counting/io/meeting/open.js";
import type { Conditions } from "../../election/data/conditions.js";
import type { Delegation } from "../../election/data/delegations.js";
import type { Election } from "../../election/data/election.js";
import { electorateOf } from "../../election/data/electorate.js";
import type { RowReport } from "../../election/results/side-rows.js";
import { attached, readElection } from "../../io/files.js";
import type { ReadOptions } from "../../io/read/options.js";
import { writeJson } from "../../io/write/json.js";
import { InputError } from "../../runtime/errors.js";
import { printable } from "../../runtime/text.js";
import { noteText } from "./advice.js";
import { OutputFile, print, warn } from "./output.js";
import type { ProblemOrigin } from "./problem-file.js";

export const EXIT = { result: 0, no: 1, badInput: 2, limit: 3, fault: 4 } as const;

/** The exit code for each `status` of a search. */
export const EXIT_OF = { popular: EXIT.result, none: EXIT.no, infeasible: EXIT.no, limit: EXIT.limit };

export const RESULT_FORMATS = ["json", "txt"] as const;
export const BRANCHING_FORMATS = ["json", "csv", "svg", "dot", "txt"] as const;
type Format = (typeof BRANCHING_FORMATS)[number] | "html";

/** The formats that a command writes in its own way. */
type Writers = Partial<Record<Format, () => Promise<Iterable<string>>>>;

export interface JobFlags extends ReadOptions {
  readonly json?: boolean;
  readonly output?: string;
  readonly rows?: boolean;
  readonly subjectTo?: string | readonly string[];
  readonly timeLimit?: number;
  readonly votes?: string;
  readonly threads?: number;
  /** Set where the file that was given is a problem file. */
  readonly origin?: ProblemOrigin;
}

interface Deliverable {
  readonly kind: string;
  readonly unrepresented?: readonly string[];
  readonly branching?: readonly Delegation[] | null;
  readonly marginals?: readonly Delegation[];
  readonly rows?: readonly RowReport[];
  readonly conflict?: Conditions;
}

/** With the files that flags name. */
export const inputsOf = (
  files: readonly string[],
  { stakes, present, attributes, people, tables = {}, votes, origin }: JobFlags,
): string[] =>
  [...files, stakes, present, attributes, people, ...Object.values(tables), votes, origin?.files]
    .flat()
    .filter((file) => typeof file === "string");

export async function loadElection(files: readonly string[], flags: ReadOptions): Promise<Election> {
  if (inputsOf(files, flags).filter((file) => file === "-").length > 1)
    throw new InputError("Only one file can come from standard input. Name the other.", {
      code: "conflicting-options",
    });
  const election = await readElection(files[0], flags);
  for (const note of election.notes) warn(`note: ${noteText(election, note)}`);
  return election;
}

/** A command that reads an election, and prints or writes a result. */
export class Job {
  private constructor(
    readonly election: Election,
    private readonly flags: JobFlags,
    private readonly output: OutputFile<Format> | null,
    readonly votes?: VoteTable,
    readonly meeting?: Meeting,
  ) {}

  /** A meeting file says how to read and to count, so no flag may. */
  static async ofMeeting(
    files: readonly string[],
    flags: JobFlags,
    formats: readonly Format[],
  ): Promise<Job> {
    const own = [
      "json",
      "output",
      "timeLimit",
      "threads",
      "solver",
      "title",
      "totalsOnly",
      "published",
      "strict",
    ];
    const other = Object.keys(flags).find((flag) => !own.includes(flag));
    if (other)
      throw new InputError(
        `The meeting file says how to read and to count. Leave out --${other.replace(/[A-Z]/g, "-$&").toLowerCase()}, or change the file.`,
        { code: "conflicting-options", option: other },
      );
    const meeting = await readMeeting(files[0]);
    const inputs = [...files, ...meeting.files.map((name) => join(dirname(files[0]), name))];
    const output = flags.output === undefined ? null : new OutputFile(flags.output, formats, inputs);
    for (const note of meeting.election.notes) warn(`note: ${note}`);
    return new Job(meeting.election, flags, output, meeting.votes, meeting);
  }

  /** The first of `files` is the election. */
  static async start(files: readonly string[], flags: JobFlags, formats: readonly Format[]): Promise<Job> {
    const output =
      flags.output === undefined ? null : new OutputFile(flags.output, formats, inputsOf(files, flags));
    if (flags.rows && (output?.format !== "csv" || !flags.subjectTo?.length))
      throw new InputError("--rows writes a problem's rows as CSV, so it needs some rows, and -o FILE.csv.", {
        code: "missing-option",
      });
    if (flags.votes === undefined) return new Job(await loadElection(files, flags), flags, output);
    if (flags.present)
      throw new InputError("Those who voted are the ones present.", {
        code: "conflicting-options",
        mends: [{ option: "present", value: null }],
      });
    const { hasTopics, openVotes, votesIn } = await import("../../counting/io/votes/plain.js");
    const { forCounting } = await import("../../counting/io/doubts/scrutiny.js");
    const table = await openVotes(await attached(flags.votes), { encoding: flags.encoding });
    // Votes with topics pick the delegations for each question; the others take those without a topic.
    const topic = flags.topic ?? (hasTopics(table) ? "" : undefined);
    const election = await loadElection(files, forCounting({ ...flags, topic }));
    return new Job(election, flags, output, votesIn(table, election));
  }

  /** That of the output file. */
  get format(): Format | undefined {
    return this.output?.format;
  }

  async finish(
    result: Deliverable,
    answer: () => string,
    exitCode: number = EXIT.result,
    writers: Writers = {},
  ): Promise<void> {
    const { output } = this;
    const losses = result.unrepresented?.length
      ? (await import("../../report/lost-votes.js")).lossSentences
      : null;
    const summary = (): string =>
      `${answer()}${losses ? `\n${losses(electorateOf(this.election)).join("\n  ")}\n` : ""}`;
    const content =
      output && (await (writers[output.format]?.() ?? this.content(result, output.format, summary)));
    if (output && content) await output.write(content);
    else if (output)
      warn(
        `There is no branching to write, so ${output.path} was left alone. A .json file would hold the reason.`,
      );
    process.exitCode = exitCode;
    const written = output && content ? `\nWrote ${printable(output.path)}.\n` : "";
    await print(this.flags.json ? writeJson(result) : [summary(), written]);
  }

  private async content(
    result: Deliverable,
    format: Format,
    summary: () => string,
  ): Promise<Iterable<string> | null> {
    if (format === "json") return writeJson(result);
    if (format === "txt") return [summary()];
    if (this.flags.rows) {
      const { writeRowsCsv } = await import("../../io/write/rows.js");
      return result.rows
        ? writeRowsCsv(result.rows, result.conflict && (result.conflict.subjectTo ?? []))
        : null;
    }
    const rows = result.branching ?? result.marginals;
    if (!rows || ("expectedValue" in result && result.expectedValue === null)) return null;
    if (format === "csv") return (await import("../../io/write/csv.js")).writeDelegationsCsv(rows);
    if (rows.length > electorateOf(this.election).voterCount)
      throw new InputError(
        "This lottery has several branchings. Add --draw SEED to draw one, or write .json or .csv.",
        { code: "unwritable-file" },
      );
    return [
      await (
        await import("../../report/drawings.js")
      ).drawForest(this.election, rows, format === "dot" ? format : "svg"),
    ];
  }
}
