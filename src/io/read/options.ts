export const VALUE_MEANINGS = ["rank", "score"] as const;
export const EDGE_VALUES = [...VALUE_MEANINGS, "cost"] as const;
export const LAYOUTS = ["edges", "lists", "matrix"] as const;
export const LIST_MEANINGS = ["ranked", "tied"] as const;
export const NODE_NAMES = ["labels", "numbers"] as const;
export const FALLBACKS = ["direct", "abstain"] as const;
export const DECIMAL_MARKS = ["point", "comma"] as const;

/** Columns by their heading, or by their number from 1. An empty text says that there is no such column. */
export interface Columns {
  /** The column that names who delegates. */
  readonly voter?: string;
  /** The column that names to whom. */
  readonly delegate?: string;
  /** A column of preferences in which lower is better. */
  readonly rank?: string;
  /** A column of preferences in which higher is better. */
  readonly score?: string;
  /** The column of each delegation's cost. */
  readonly cost?: string;
  /** The column that tells parallel delegations apart. */
  readonly id?: string;
  /** The column that says for which topic a row holds. */
  readonly topic?: string;
  /** Takes the stakes from the election's own table. */
  readonly stake?: string;
  /** Columns that hold no preferences, whatever they look like. */
  readonly ignore?: readonly string[];
  /** For one row a delegation: columns of numbers that become attributes, named by their headings. */
  readonly attributes?: readonly string[];
  /** For one row a voter: the columns of the first choice, the second … */
  readonly choices?: readonly string[];
}

/** Text, or the bytes of a file. */
export type Content = string | Uint8Array | ArrayBuffer;

/** A second file: its content, alone or with the name that messages use. To `readElection`, text alone is its path. */
export type Attachment =
  | Content
  | (SideOptions & {
      /** The file's text or bytes. */
      readonly content: Content;
      /** The name that messages use. */
      readonly file?: string;
    });

/** How to read a second file, where that is not as the election is read. Columns go by heading or number. */
export interface SideOptions extends Pick<ReadOptions, "sheet" | "encoding" | "decimal"> {
  /** The column of the voters' names. */
  readonly voter?: string;
  /** The column of their stakes. */
  readonly stake?: string;
  /** Among stakes: whether a voter may have several rows with the same stake, as in a file of votes. */
  readonly repeats?: boolean;
  /** Among stakes: the name in a last row that holds their sum. */
  readonly total?: string;
}

/** Each settles something that a file can leave open. The reader asks for it when it is needed. */
export interface ReadOptions {
  /** The name that messages use. */
  readonly file?: string;
  /** What the numbers of an edge list, matrix or network mean: `rank`, lower is better; `score`, higher is better; `cost`, and all delegates tie. */
  readonly values?: (typeof EDGE_VALUES)[number];
  /** The cells that hold no value, such as `[9, 10]` or `"9,10"`. `"none"` says that there are no such codes. */
  readonly missing?: string | number | readonly (string | number)[];
  /** What a delegation's cost of NA, NaN or infinity means: `"forbid"`, or a number. Without it, such a cost is an error. */
  readonly missingCost?: number | string;
  /** Which column has which role, where the headings do not say. */
  readonly columns?: Columns;
  /** For a table without a header: an edge a line, a voter and then their delegates, or a square matrix. */
  readonly layout?: (typeof LAYOUTS)[number];
  /** Whether several names in one cell or line are in order or tie. */
  readonly lists?: (typeof LIST_MEANINGS)[number];
  /** One of a network's relations or matrices, by name or by number from 1. */
  readonly relation?: string;
  /** What a network's voters are called. `numbers` serves where labels repeat. */
  readonly nodes?: (typeof NODE_NAMES)[number];
  /** Counts only the rows that have one of these values under each of these headings, such as { status: ["active"] }. */
  readonly only?: Readonly<Record<string, readonly string[]>>;
  /** Takes each voter's rows for this topic or, if they have none, their rows with no topic. */
  readonly topic?: string;
  /** A workbook's sheet, by name or by number from 1. */
  readonly sheet?: string;
  /** Keeps names apart that differ only in letter case. */
  readonly caseSensitive?: boolean;
  /** Takes the last answer of a voter who gave several, or changed their delegation: by the times, where there are any. */
  readonly keepLast?: boolean;
  /** With one row a voter: what stands between tied delegates in one cell. */
  readonly tieSeparator?: string;
  /** Whether the decimal mark is a `point` or a `comma`, where the file leaves it open. */
  readonly decimal?: (typeof DECIMAL_MARKS)[number];
  /** Such as `windows-1250`, for a file that is not UTF-8, UTF-16 or Windows-1252. */
  readonly encoding?: string;
  /** `direct`, the default: anyone may vote directly as a last resort. `abstain`: only those whose ballot says so. */
  readonly fallback?: (typeof FALLBACKS)[number];
  /** A table `voter,stake`. A voter without a row has 0. */
  readonly stakes?: Attachment;
  /** A table or list of those who vote themselves. Their delegations are void, and nobody else votes directly. */
  readonly present?: Attachment;
  /** A table with the columns `voter`, `delegate`, maybe `id`, and one for each attribute. An empty delegate means the direct vote. Or a matrix, or several of either. */
  readonly attributes?: Attachment | readonly Attachment[];
  /** A table with a row for each voter: their name, and any columns of numbers or text. Expressions call it `people`. */
  readonly people?: Attachment;
  /** Other tables, by the names that expressions use. Each has a header, and its first column names its rows. */
  readonly tables?: Readonly<Record<string, Attachment>>;
  /** For `tally`, whose votes say who is present: the ballots alone need not let anyone vote. It saves the count a second reading of the files. */
  readonly awaitsPresence?: boolean;
}

/** One file or several, as a list. */
export const attachmentsIn = (given: Attachment | readonly Attachment[] | undefined): Attachment[] =>
  [given ?? []].flat();
