// What the page and its worker say to each other.
import type { Delegation } from "../../election/data/delegations.js";
import type { Progress } from "../../runtime/control.js";
import type { Mend } from "../../runtime/mends.js";

/** What is wrong with an input, and where. */
export interface Problem {
  readonly text: string;
  /** The error's own, by which the page finds its words for it. */
  readonly code?: string;
  readonly option?: string;
  readonly file?: string;
  readonly line?: number;
  /** Changes of the options, any one of which would help. */
  readonly mends?: readonly Mend[];
}

export interface Download {
  readonly label: string;
  readonly hint: string;
  readonly file: File;
}

/** Progress without its function, which cannot be sent between threads. */
export interface SentProgress extends Omit<Progress, "branching"> {
  /** The best branching so far. */
  readonly branching?: readonly Delegation[];
}

export type Reply<Answer> =
  { readonly progress: SentProgress } | { readonly answer: Answer } | { readonly problem: Problem };

/** A browser gives no folders, so a dropped file answers to the last part of a path. */
export const baseName = (path: string): string => path.replace(/.*[/\\]/s, "");

/** A later file takes the place of one with the same name. */
export const withFiles = (files: readonly File[], added: readonly File[]): File[] => [
  ...new Map([...files, ...added].map((file) => [file.name, file])).values(),
];

export interface PreviewColumn {
  readonly heading: string;
  /** What a meeting file calls it. */
  readonly name: string;
  /** A key of the file's entry or its `columns`; "choice 1" and so on; "answers"; "grid"; or empty. */
  readonly role: string;
  readonly cells: readonly string[];
  /** The first few different texts in the whole column. */
  readonly values: readonly string[];
}

/** The top of a file as a table. */
export interface Preview {
  readonly rowCount: number;
  readonly columns: readonly PreviewColumn[];
  /** Where the format itself says what each column is. */
  readonly isFixed: boolean;
}
