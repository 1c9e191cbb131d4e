// The names of the downloads, and how a command refers to them and to the user's own files.
import { commandLine } from "../../../tasks/options/command-line.js";
import { electionTable, sideOptions, type Source } from "./document.js";
import { judgesBranching, type ModelRequest } from "./model-request.js";
import type { Request } from "./request.js";

export const RESULT_FILE = "result.json";
/** The plan at which the search was stopped. */
export const START_FILE = "stopped-at.csv";
export const ELECTION_FILE = "election.json";

/** The download "Table" goes into one folder with the user's files, so it takes none of their names. */
export function tableFile({ tables }: Source): string {
  const taken = tables.map(({ file }) => file.name);
  let name = "delegations.csv";
  while (taken.includes(name)) name = `chosen-${name}`;
  return name;
}

export interface Command {
  readonly line: string;
  /** The names of the files that it reads: the user's own, and downloads. */
  readonly needs: readonly string[];
  /** Whether the first of them is the download "Election", and not a file of the user's that has the same name. */
  readonly isElectionWritten: boolean;
  readonly output: string;
}

/** Where flags cannot say how to read the tables, or there are edits, the downloaded election stands in for them. */
function inputOf(source: Source): {
  file: string;
  reading: object;
  needs: string[];
  isElectionWritten: boolean;
} {
  const main = electionTable(source);
  const used = source.tables.filter(({ role }) => role !== "ignored");
  if (
    !main ||
    source.edits ||
    used.some((table) => table !== main && (table.sheet ?? table.reading) !== undefined)
  )
    return { file: ELECTION_FILE, reading: {}, needs: [ELECTION_FILE], isElectionWritten: true };
  return {
    file: main.file.name,
    reading: { sheet: main.sheet, ...source.reading, ...sideOptions(source, ({ file }) => file.name) },
    needs: used.map(({ file }) => file.name),
    isElectionWritten: false,
  };
}

/** The command that writes the result. */
export function answerCommand(source: Source, request: Request): Command {
  const { file, reading, needs, isElectionWritten } = inputOf(source);
  const tables = request.task === "audit" ? [tableFile(source)] : [];
  const stopped = request.task === "solve" && request.options.start ? [START_FILE] : [];
  const start = [request.task, file, ...tables, ...(request.task === "tradeoff" ? request.axes : [])];
  return {
    line: commandLine(start, { ...reading, ...request.options, start: stopped.at(0) }, RESULT_FILE),
    needs: [...needs, ...tables, ...stopped],
    isElectionWritten,
    output: RESULT_FILE,
  };
}

export function modelCommand(source: Source, { kind, options, fileName }: ModelRequest): Command {
  const { file, reading, needs, isElectionWritten } = inputOf(source);
  const tables = judgesBranching(kind) ? [tableFile(source)] : [];
  return {
    line: commandLine(["model", kind, file], { ...reading, ...options, branching: tables.at(0) }, fileName),
    needs: [...needs, ...tables],
    isElectionWritten,
    output: fileName,
  };
}
