import type { Path } from "../../election/build/create.js";
import type { Election } from "../../election/data/election.js";
import { electorateOf } from "../../election/data/electorate.js";
import { fetchFrom, type FolderFiles } from "../../io/folder.js";
import { parseElection } from "../../io/read/election.js";
import type { Content, ReadOptions } from "../../io/read/options.js";
import { PROBLEM_OPTIONS } from "../options/problem-file.js";
import { optionsFor } from "../options/table.js";
import { programOf, type StatedProblem } from "../problem.js";
import type { TieOptions } from "../ties.js";
import { mapFiles, type FileEntry, type ProblemFile } from "./data.js";
import { ProblemDocument } from "./document.js";

/** A problem file, with the election and the tables that it names. */
export interface OpenedProblem {
  /** With its tables. */
  readonly election: Election;
  /** The objectives and conditions, to give to `solve`, `lottery`, `model`, `verify` and the other tasks. */
  readonly options: StatedProblem & TieOptions;
  /** The file as it was written, without its comments. */
  readonly data: ProblemFile;
}

/** What the file says of the problem. An empty list of rows tells `verify` that even a bare file states one. */
export const problemOptionsOf = (data: ProblemFile): OpenedProblem["options"] => ({
  ...Object.fromEntries(Object.entries(data).filter(([key]) => Object.hasOwn(PROBLEM_OPTIONS, key))),
  subjectTo: [data.subjectTo ?? []].flat(),
});

/**
 * Opens a problem file from its text or bytes, or from plain data. `files` has the contents of the files that it names,
 * such as those dropped on a page, or fetches each. `options.file` is the name that messages use.
 *
 * @example
 * const text = '{ "version": 5, "kind": "problem", "election": "b.csv", "maximize": "direct" }';
 * const { election, options } = await openProblem(text, { "b.csv": "voter,delegate,rank\nAda,Ben,1" });
 * console.log((await solve(election, options)).value); // 1
 */
export async function openProblem(
  content: Content | ProblemFile,
  files: FolderFiles,
  options: Pick<ReadOptions, "file"> = {},
): Promise<OpenedProblem> {
  const document = new ProblemDocument(content, options.file);
  const { data } = document;
  const fetched = new Map<string, Content>();
  const attach = async (entry: FileEntry, path: Path) => {
    const side = typeof entry === "string" ? { file: entry } : entry;
    const own =
      fetched.get(side.file) ??
      (await fetchFrom(files, side.file, "problem", (problem) => document.fault(path, problem)));
    fetched.set(side.file, own);
    return { ...side, content: own };
  };
  const ballots = await attach(data.election, ["election"]);
  const reading = {
    ...optionsFor("parseElection", data),
    ...(await mapFiles(data, attach)),
    file: ballots.file,
  };
  try {
    const election = await parseElection(ballots.content, reading as ReadOptions);
    const stated = problemOptionsOf(data);
    // Only here can a faulty row be given its line.
    programOf(electorateOf(election), stated, "all");
    return { election, options: stated, data };
  } catch (error) {
    throw document.located(error);
  }
}
