// An application that cannot afford a wrong guess looks over the tables as they are read, and adds its doubts to the election.
import type { Doubt } from "../../election/data/election.js";
import type { Rational } from "../../math/exact/rational.js";
import type { SideTable } from "./layouts/side-table.js";
import type { Layout } from "./layouts/types.js";
import type { ReadOptions } from "./options.js";

/** A topic of the delegations, and the first line that has it. */
export interface Topic {
  readonly name: string;
  readonly line: number;
}

/** The rows of a table of stakes, as they were read. */
export interface StakeRows {
  readonly names: string[];
  readonly stakes: Rational[];
  readonly texts: string[];
  readonly lines: number[];
}

/** Each table that it is given stands before its first row. */
export interface Scrutiny {
  /** `otherTopics` are those whose rows are left out. */
  ballots(layout: Layout, options: ReadOptions, otherTopics: readonly Topic[]): Doubt[];
  /** `isKnown` tells the names that the ballots have. */
  stakes(
    table: SideTable,
    column: number,
    rows: StakeRows,
    options: ReadOptions,
    isKnown: (name: string) => boolean,
  ): Doubt[];
}

export type ScrutinisedOptions = ReadOptions & { readonly scrutiny?: Scrutiny };
