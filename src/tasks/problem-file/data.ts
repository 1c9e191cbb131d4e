import type { Path } from "../../election/build/create.js";
import type { ReadOptions, SideOptions } from "../../io/read/options.js";
import type { StatedProblem } from "../problem.js";
import type { TieOptions } from "../ties.js";

/** A file by its path from the problem file's folder, alone or with how to read it. */
export type FileEntry =
  | string
  | (SideOptions & {
      /** The path, with `/` between folders. */
      readonly file: string;
    });

/** The options for reading that name files. */
export interface FileEntries<Entry = FileEntry> {
  /** A table `voter,stake`. */
  readonly stakes?: Entry;
  /** A table or list of those who vote themselves. */
  readonly present?: Entry;
  /** One or several tables or matrices of further numbers on the options. */
  readonly attributes?: Entry | readonly Entry[];
  /** A table with a row for each voter. */
  readonly people?: Entry;
  /** Other tables, by the names that expressions use. */
  readonly tables?: Readonly<Record<string, Entry>>;
}

/** What a problem file holds: the options for reading an election, and those that state a problem. */
export interface ProblemFile
  extends
    Omit<ReadOptions, keyof FileEntries | "file" | "awaitsPresence">,
    FileEntries,
    StatedProblem,
    TieOptions {
  /** For editors: the path or address of `problem.schema.json`. */
  readonly $schema?: string;
  /** Of the format. */
  readonly version: 5;
  /** Tells it from an election and a result. */
  readonly kind: "problem";
  /** The path of the ballots. */
  readonly election: string;
}

/** Each file that is named, changed by `change`. Only the options that name files are returned. */
export async function mapFiles<From, To>(
  { stakes, present, attributes, people, tables }: FileEntries<From>,
  change: (entry: From, path: Path) => To | Promise<To>,
): Promise<FileEntries<To>> {
  const changed: Record<string, unknown> = {};
  for (const [option, entry] of Object.entries({ stakes, present, people }))
    if (entry !== undefined) changed[option] = await change(entry, [option]);
  if (attributes !== undefined) {
    const list: To[] = [];
    for (const entry of [attributes].flat() as From[])
      list.push(await change(entry, ["attributes", list.length]));
    changed.attributes = list.length === 1 ? list[0] : list;
  }
  const named: [string, To][] = [];
  for (const [name, entry] of Object.entries(tables ?? {}))
    named.push([name, await change(entry, ["tables", name])]);
  if (named.length > 0) changed.tables = Object.fromEntries(named);
  return changed;
}
